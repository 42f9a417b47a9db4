//! Single parts of an answer, for analyses and experiments.

use super::Router;
use super::basis::Basis;
use super::searches::{Searches, tree_for};
use crate::network::{Cost, ModeId, NodeId, Settings};
use crate::routing::drive::DriveTree;
use crate::routing::graph::Direction;
use crate::routing::heuristic::{self, Shortlists};
use crate::routing::lots;
use crate::routing::scale::Scale;
use crate::routing::trip::{Leg, Step, Trip, TripKind};

/// A way of finding a park-and-ride trip.
#[derive(Clone, Copy)]
pub enum Method {
    Heuristic,
    Exact,
    /// A search of its own for each pair of lot and last stop.
    Exhaustive,
}

impl Router {
    /// For each lot that can be driven to, the cheapest trip that rides on from there, and the one that walks. They have no paths.
    pub fn trips_by_lot(&mut self, settings: &Settings) -> Vec<Trip> {
        let Some((searches, basis)) = self.ready(settings) else { return Vec::new() };
        searches.search_transit(basis, &basis.last_stops, basis.lots.iter(), &[]);
        let mut trips = Vec::new();
        for &reached in &basis.lots {
            let onward = reached.onward(basis.context(&searches.prepared), &searches.transit);
            trips.extend(onward.map(|(_, boarding)| searches.park_and_ride(basis, reached, boarding)));
            let park = reached.lot.leg(&searches.prepared.network, settings.depart, None);
            if let Some(walk) = searches.to_destination.cost(park.to) {
                let legs = vec![
                    Leg::drive(reached.lot.mode, basis.origin, park.to, reached.drive),
                    park.clone(),
                    Leg::walk(park.to, basis.destination, walk),
                ];
                trips.push(Trip::new(TripKind::Drive, legs, &basis.scale));
            }
        }
        trips
    }

    /// Whether any line that runs calls within a walk of the destination: a quick test that a ride needs.
    pub fn may_ride(&mut self, settings: &Settings) -> bool {
        let (Some(destination), Searches { prepared, to_destination, .. }) = (settings.to, &mut self.searches) else {
            return false;
        };
        self.basis = None;
        to_destination.grow(&prepared.walk_graph, destination, Direction::Inward, settings.max_walk_min);
        let calls = prepared.places.within(to_destination).flat_map(|walk| prepared.transit.calls_at.row(walk.place));
        calls
            .map(|&call| &prepared.network[prepared.transit.run_of(call).line])
            .any(|line| settings.allows(line.mode) && line.running_at(settings.depart).is_some())
    }

    /// The cost of the drive to each target.
    pub fn drives(&mut self, settings: &Settings, origin: NodeId, targets: &[(ModeId, NodeId)]) -> Vec<Option<Cost>> {
        let mut costs = Vec::with_capacity(targets.len());
        for same_mode in targets.chunk_by(|a, b| a.0 == b.0) {
            let mut tree = self.drive_tree(settings, origin, same_mode[0].0);
            costs.extend(same_mode.iter().map(|target| tree.as_mut()?.cost(target.1)));
        }
        costs
    }

    pub fn drive_path(&mut self, settings: &Settings, origin: NodeId, (mode, node): (ModeId, NodeId)) -> Vec<Step> {
        self.drive_tree(settings, origin, mode).map(|tree| tree.path(node)).unwrap_or_default()
    }

    fn drive_tree(&mut self, settings: &Settings, origin: NodeId, mode: ModeId) -> Option<&mut DriveTree> {
        self.basis = None;
        let Searches { prepared, drives, .. } = &mut self.searches;
        let (vehicle, slot) = prepared.vehicles.iter().zip(drives).find(|(vehicle, _)| vehicle.mode == mode)?;
        let tree = tree_for(slot, vehicle, &prepared.network);
        tree.grow_from(&prepared.network, origin, &Scale::new(settings.weights), settings.depart);
        Some(tree)
    }

    /// The cost of the park-and-ride trip by one method, doing only that method's work.
    pub fn park_and_ride_by(&mut self, method: Method, settings: &Settings) -> Option<Cost> {
        self.basis = None;
        let searches = &mut self.searches;
        let basis = Basis::with_lots(searches, settings.unscreened(), settings.from?, settings.to?);
        let mut cheapest = |lots: &[lots::ReachedLot], last_stops: &[_]| {
            searches.search_transit(&basis, last_stops, lots.iter(), &[]);
            let (lot, boarding) = lots::cheapest(lots.iter(), basis.context(&searches.prepared), &searches.transit)?;
            Some(searches.park_and_ride(&basis, lot, boarding).cost)
        };
        match method {
            Method::Exact => cheapest(&basis.lots, &basis.last_stops),
            Method::Exhaustive => {
                let pairs = basis.lots.iter().flat_map(|lot| basis.last_stops.iter().map(move |stop| (*lot, *stop)));
                pairs.filter_map(|(lot, stop)| cheapest(&[lot], &[stop])).min_by_key(|&cost| basis.scale.rank(cost))
            }
            Method::Heuristic => {
                let shortlists = Shortlists::new(&searches.prepared, &basis, settings);
                heuristic::search(searches, &basis, &shortlists).map(|trip| trip.cost)
            }
        }
    }
}
