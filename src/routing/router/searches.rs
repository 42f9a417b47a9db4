//! A router's search memory, and turning what it holds into trips.

use super::basis::Basis;
use super::inflow::Rides;
use crate::network::{Cost, ModeId, Network, NodeId, Settings};
use crate::routing::drive::DriveTree;
use crate::routing::graph::Direction;
use crate::routing::lots::ReachedLot;
use crate::routing::places::PlaceWalk;
use crate::routing::prepared::{Prepared, Vehicle};
use crate::routing::transit::{Boarding, Timetable, TransitContext, TransitSearch};
use crate::routing::trip::{Action, Leg, Step, Trip, TripKind};
use crate::routing::walk::WalkTree;
use std::sync::Arc;

pub struct Searches {
    pub prepared: Arc<Prepared>,
    pub from_origin: WalkTree,
    pub to_destination: WalkTree,
    /// For the short walks at interchanges.
    pub short_walk: WalkTree,
    /// One for each of [`Prepared::vehicles`], once it has been driven.
    pub drives: Vec<Option<DriveTree>>,
    pub timetable: Timetable,
    pub transit: TransitSearch,
    first_stops: Vec<bool>,
}

impl Searches {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        let tree = || WalkTree::new(&prepared.walk_graph);
        Self {
            prepared: Arc::clone(prepared),
            from_origin: tree(),
            to_destination: tree(),
            short_walk: tree(),
            drives: prepared.vehicles.iter().map(|_| None).collect(),
            timetable: Timetable::default(),
            transit: TransitSearch::default(),
            first_stops: Vec::new(),
        }
    }

    /// Searches back from `last_stops`, far enough to board from `lots` and after `first_walks`.
    pub fn search_transit<'a>(
        &mut self,
        basis: &Basis,
        last_stops: &[PlaceWalk],
        lots: impl Iterator<Item = &'a ReachedLot>,
        first_walks: &[PlaceWalk],
    ) {
        let context = basis.context(&self.prepared);
        self.first_stops.clear();
        self.first_stops.resize(context.places.count(), false);
        lots.for_each(|reached| reached.lot.flag_stops(context, &mut self.first_stops));
        first_walks.iter().for_each(|walk| self.first_stops[walk.place as usize] = true);
        self.transit.run(context, &mut self.timetable, last_stops, &self.first_stops);
    }

    /// The same, far enough to board anywhere.
    pub fn search_from_everywhere(&mut self, basis: &Basis, last_stops: &[PlaceWalk]) {
        self.first_stops.clear();
        self.first_stops.resize(self.prepared.places.count(), true);
        self.transit.run(basis.context(&self.prepared), &mut self.timetable, last_stops, &self.first_stops);
    }

    /// The walks from an origin to the places where a transit trip may start.
    pub fn first_walks(&mut self, settings: &Settings, origin: NodeId) -> Vec<PlaceWalk> {
        if settings.must_park {
            return Vec::new();
        }
        self.from_origin.grow(&self.prepared.walk_graph, origin, Direction::Outward, settings.max_walk_min);
        self.prepared.places.within(&self.from_origin).collect()
    }

    /// The cost and the rides from a boarding's first walk to the destination, by the last transit search.
    pub fn riding(&mut self, basis: &Basis, boarding: Boarding) -> (Cost, Rides) {
        let legs = self.transit_legs(basis, basis.destination, boarding);
        let rides = legs
            .iter()
            .filter_map(|leg| if let Action::Ride(ride) = &leg.action { Some(ride.passages[0]) } else { None });
        (legs.iter().map(|leg| leg.cost).sum(), rides.collect())
    }

    /// The legs from `start` to the destination, by the last transit search.
    pub fn transit_legs(&mut self, basis: &Basis, start: NodeId, boarding: Boarding) -> Vec<Leg> {
        let context: TransitContext = basis.context(&self.prepared);
        let mut legs = vec![Leg::walk(start, context.places.nodes[boarding.walk.place as usize], boarding.walk.cost)];
        legs.extend(self.transit.legs(context, &mut self.timetable, boarding));
        let last_stop = legs[legs.len() - 1].to;
        legs.push(Leg::walk(last_stop, basis.destination, self.to_destination.cost(last_stop).unwrap_or(Cost::ZERO)));
        legs
    }

    /// A park-and-ride trip by the last transit search, without its paths.
    pub fn park_and_ride(&mut self, basis: &Basis, reached: ReachedLot, boarding: Boarding) -> Trip {
        let (network, lot) = (&self.prepared.network, reached.lot);
        let node = network[lot.interchange].node;
        let mut legs = vec![
            Leg::drive(lot.mode, basis.origin, node, reached.drive),
            lot.leg(network, basis.settings.depart, Some(boarding.mode)),
        ];
        legs.extend(self.transit_legs(basis, node, boarding));
        let mut trip = Trip::new(TripKind::ParkAndRide, legs, &basis.scale);
        let walking_instead = self.to_destination.cost(node).map(|walk| reached.drive + lot.parking_cost + walk);
        trip.is_pointless = walking_instead.is_some_and(|cost| basis.scale.rank(cost) < basis.scale.rank(trip.cost));
        trip
    }

    /// The same trip with the path of each drive and walk.
    pub fn traced(&mut self, mut trip: Trip) -> Trip {
        let last = trip.legs.len().saturating_sub(1);
        for (position, leg) in trip.legs.iter_mut().enumerate() {
            let graph = &self.prepared.walk_graph;
            match &mut leg.action {
                Action::Drive { mode, path } => *path = self.drive_path(*mode, leg.to),
                Action::Walk { path } if position == last => *path = self.to_destination.path(graph, leg.from),
                Action::Walk { path } if position == 0 => *path = self.from_origin.path(graph, leg.to),
                Action::Walk { path } => {
                    self.short_walk.grow(graph, leg.from, Direction::Outward, leg.cost.time);
                    *path = self.short_walk.path(graph, leg.to);
                }
                Action::Park { .. } | Action::Ride(_) => {}
            }
        }
        trip
    }

    fn drive_path(&mut self, mode: ModeId, to: NodeId) -> Vec<Step> {
        let mut trees = self.prepared.vehicles.iter().zip(&mut self.drives);
        match trees.find(|(vehicle, _)| vehicle.mode == mode) {
            Some((_, Some(tree))) => tree.path(to),
            _ => Vec::new(),
        }
    }
}

/// The tree in `slot`, made anew if the vehicle has a faster graph by now.
pub fn tree_for<'a>(slot: &'a mut Option<DriveTree>, vehicle: &Vehicle, network: &Network) -> &'a mut DriveTree {
    let roads = vehicle.roads(network);
    slot.take_if(|tree| !Arc::ptr_eq(&tree.graph, &roads));
    slot.get_or_insert_with(|| DriveTree::new(roads))
}
