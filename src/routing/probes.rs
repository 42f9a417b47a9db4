//! Single parts of an answer, for analyses and experiments.

use super::ends::Ends;
use super::exact::Exact;
use super::heuristic::{self, Shortlists};
use super::lots;
use super::query::Query;
use super::router::Router;
use super::trip::{DirectedLink, Leg, Trip, TripKind};
use crate::network::{Cost, ModeId, NodeId, Settings};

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
        let Some((searches, Exact { ends, .. })) = self.exact(settings) else { return Vec::new() };
        searches.search_rides(&ends.query, &ends.last_stops.places, &ends.lots, &[]);
        let mut trips = Vec::new();
        for &reached in &ends.lots {
            let onward = reached.onward(ends.query.context(&searches.prepared), &*searches.rides);
            trips.extend(
                onward.map(|(_, boarding)| searches.park_and_ride(&ends.query, ends.origin, reached, boarding)),
            );
            let park = reached.lot.leg(&searches.prepared.network, settings.time, None);
            if let Some(walk) = searches.last_walk(&ends.query, park.to) {
                let legs = vec![
                    Leg::drive(reached.lot.mode, ends.origin, park.to, reached.drive),
                    park.clone(),
                    Leg::walk(park.to, ends.query.destination, walk),
                ];
                trips.push(Trip::new(TripKind::Drive, legs, &ends.query.scale));
            }
        }
        trips
    }

    /// Whether any line that runs calls within a walk of the destination: a quick test that a ride needs.
    pub fn may_ride(&mut self, settings: &Settings) -> bool {
        let (Some(destination), prepared) = (settings.to, &self.searches.prepared) else { return false };
        let near = prepared.places.within(self.searches.walks.toward(destination, settings));
        near.flat_map(|walk| prepared.lines.calls_at.row(walk.place))
            .map(|&call| &prepared.network[prepared.lines.line_of(call).line])
            .any(|line| settings.allows(line.mode) && line.running_at(settings.time).is_some())
    }

    /// The cost of the drive to each target.
    pub fn drives(&mut self, settings: &Settings, origin: NodeId, targets: &[(ModeId, NodeId)]) -> Vec<Option<Cost>> {
        let mut costs = Vec::with_capacity(targets.len());
        for same_mode in targets.chunk_by(|a, b| a.0 == b.0) {
            let tree = self.searches.drives.out_of(origin, same_mode[0].0, settings);
            costs.extend(same_mode.iter().map(|target| tree.cost(target.1)));
        }
        costs
    }

    pub fn drive_path(
        &mut self,
        settings: &Settings,
        origin: NodeId,
        (mode, node): (ModeId, NodeId),
    ) -> Vec<DirectedLink> {
        self.searches.drives.out_of(origin, mode, settings).path(node)
    }

    /// The cost of the park-and-ride trip by one method, doing only that method's work.
    pub fn park_and_ride_by(&mut self, method: Method, settings: &Settings) -> Option<Cost> {
        let searches = &mut self.searches;
        let query = Query::new(&searches.prepared, settings.unscreened(), settings.to?);
        let ends = Ends::new(searches, query, settings.from?);
        let mut cheapest = |lots: &[lots::ReachedLot], last_stops: &[_]| {
            searches.search_rides(&ends.query, last_stops, lots, &[]);
            let (lot, boarding) = lots::cheapest(lots, ends.query.context(&searches.prepared), &*searches.rides)?;
            Some(searches.park_and_ride(&ends.query, ends.origin, lot, boarding).cost)
        };
        match method {
            Method::Exact => cheapest(&ends.lots, &ends.last_stops.places),
            Method::Exhaustive => {
                let pairs =
                    ends.lots.iter().flat_map(|lot| ends.last_stops.places.iter().map(move |stop| (*lot, *stop)));
                pairs
                    .filter_map(|(lot, stop)| cheapest(&[lot], &[stop]))
                    .min_by_key(|&cost| ends.query.scale.rank(cost))
            }
            Method::Heuristic => {
                let shortlists = Shortlists::new(&searches.prepared, &ends, settings);
                heuristic::search(searches, &ends, &shortlists).map(|trip| trip.cost)
            }
        }
    }
}
