//! A router's search memory, and turning what it holds into trips.
//!
//! A tree is reached only through a method that names what it is wanted for, and regrows itself if it
//! was grown for anything else. So nothing here can be stale, whoever used it last.

use super::drive::DriveTree;
use super::graph::Direction;
use super::lots::ReachedLot;
use super::places::PlaceWalk;
use super::prepared::Prepared;
use super::query::Query;
use super::rides::{self, Boarding, RideSearch};
use super::scale::Scale;
use super::trip::{Action, Leg, Trip, TripKind};
use super::walk::WalkTree;
use crate::network::{Cost, ModeId, NodeId, Settings};
use std::sync::Arc;

pub struct Searches {
    pub prepared: Arc<Prepared>,
    pub walks: Walks,
    pub drives: Drives,
    /// Holds the last [`Self::search_rides`].
    pub rides: Box<dyn RideSearch>,
    first_stops: Vec<bool>,
}

pub struct Walks {
    prepared: Arc<Prepared>,
    from_origin: WalkTree,
    to_destination: WalkTree,
    /// For any other walk.
    pub spare: WalkTree,
}

impl Walks {
    pub fn out_of(&mut self, origin: NodeId, settings: &Settings) -> &WalkTree {
        self.from_origin.grow(&self.prepared.walk_graph, origin, Direction::Outward, settings.max_walk_min);
        &self.from_origin
    }

    pub fn toward(&mut self, destination: NodeId, settings: &Settings) -> &WalkTree {
        self.to_destination.grow(&self.prepared.walk_graph, destination, Direction::Inward, settings.max_walk_min);
        &self.to_destination
    }
}

/// A tree for each private mode that has been driven.
pub struct Drives {
    prepared: Arc<Prepared>,
    trees: Vec<Option<DriveTree>>,
}

impl Drives {
    /// As it was left, or new if the mode has a faster graph by now.
    pub fn tree(&mut self, mode: ModeId) -> &mut DriveTree {
        let roads = self.prepared.vehicle(mode).roads(&self.prepared.network);
        let slot = &mut self.trees[mode.index()];
        slot.take_if(|tree| !Arc::ptr_eq(&tree.graph, &roads));
        slot.get_or_insert_with(|| DriveTree::new(roads))
    }

    /// As it was left, whatever graph the mode has by now.
    pub fn grown(&mut self, mode: ModeId) -> Option<&mut DriveTree> {
        self.trees[mode.index()].as_mut()
    }

    pub fn out_of(&mut self, origin: NodeId, mode: ModeId, settings: &Settings) -> &mut DriveTree {
        let network = Arc::clone(&self.prepared.network);
        let tree = self.tree(mode);
        tree.grow_from(&network, origin, &Scale::new(settings.weights), settings.time);
        tree
    }
}

impl Searches {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        let [from_origin, to_destination, spare] = [(); 3].map(|()| WalkTree::new(&prepared.walk_graph));
        let trees = prepared.network.modes.iter().map(|_| None).collect();
        Self {
            prepared: Arc::clone(prepared),
            walks: Walks { prepared: Arc::clone(prepared), from_origin, to_destination, spare },
            drives: Drives { prepared: Arc::clone(prepared), trees },
            rides: rides::new_search(),
            first_stops: Vec::new(),
        }
    }

    /// Searches back from `last_stops`, far enough to board from `lots` and after `first_walks`.
    pub fn search_rides(
        &mut self,
        query: &Query,
        last_stops: &[PlaceWalk],
        lots: &[ReachedLot],
        first_walks: &[PlaceWalk],
    ) {
        let context = query.context(&self.prepared);
        self.first_stops.clear();
        self.first_stops.resize(context.places.count(), false);
        let near = lots.iter().flat_map(|reached| reached.lot.approach(context).walks);
        near.chain(first_walks).for_each(|walk| self.first_stops[walk.place as usize] = true);
        self.rides.run(context, last_stops, &self.first_stops);
    }

    /// The same, far enough to board anywhere.
    pub fn search_rides_from_everywhere(&mut self, query: &Query, last_stops: &[PlaceWalk]) {
        self.first_stops.clear();
        self.first_stops.resize(self.prepared.places.count(), true);
        self.rides.run(query.context(&self.prepared), last_stops, &self.first_stops);
    }

    /// The walks from an origin to the places where a transit trip may start.
    pub fn first_walks(&mut self, settings: &Settings, origin: NodeId) -> Vec<PlaceWalk> {
        if settings.must_park {
            return Vec::new();
        }
        self.prepared.places.within(self.walks.out_of(origin, settings)).collect()
    }

    /// The walk to the destination, if it is within the limit.
    pub fn last_walk(&mut self, query: &Query, from: NodeId) -> Option<Cost> {
        self.walks.toward(query.destination, &query.settings).cost(from)
    }

    /// The legs from `start` to the destination, by the last search for rides.
    pub fn transit_legs(&mut self, query: &Query, start: NodeId, boarding: Boarding) -> Vec<Leg> {
        let context = query.context(&self.prepared);
        let first_stop = context.places.nodes[boarding.walk.place as usize];
        let mut legs = vec![Leg::walk(start, first_stop, boarding.walk.cost)];
        legs.extend(self.rides.legs(context, boarding));
        let last_stop = legs.last().map_or(first_stop, |leg| leg.to);
        legs.push(Leg::walk(last_stop, query.destination, self.last_walk(query, last_stop).unwrap_or(Cost::ZERO)));
        legs
    }

    /// A park-and-ride trip by the last search for rides, without its paths.
    pub fn park_and_ride(&mut self, query: &Query, origin: NodeId, reached: ReachedLot, boarding: Boarding) -> Trip {
        let (network, lot) = (&self.prepared.network, reached.lot);
        let node = network[lot.interchange].node;
        let mut legs = vec![
            Leg::drive(lot.mode, origin, node, reached.drive),
            lot.leg(network, query.settings.time, Some(boarding.mode)),
        ];
        legs.extend(self.transit_legs(query, node, boarding));
        let mut trip = Trip::new(TripKind::ParkAndRide, legs, &query.scale);
        let walking_instead = self.last_walk(query, node).map(|walk| reached.drive + lot.parking_cost + walk);
        trip.is_pointless = walking_instead.is_some_and(|cost| query.scale.rank(cost) < query.scale.rank(trip.cost));
        trip
    }

    /// The same trip with the path of each drive and walk.
    pub fn traced(&mut self, query: &Query, mut trip: Trip) -> Trip {
        let (graph, settings) = (&self.prepared.walk_graph, &query.settings);
        let last = trip.legs.len().saturating_sub(1);
        for (position, leg) in trip.legs.iter_mut().enumerate() {
            match &mut leg.action {
                Action::Drive { mode, path } => *path = self.drives.out_of(leg.from, *mode, settings).path(leg.to),
                Action::Walk { path } if position == last => {
                    *path = self.walks.toward(leg.to, settings).path(graph, leg.from);
                }
                Action::Walk { path } if position == 0 => {
                    *path = self.walks.out_of(leg.from, settings).path(graph, leg.to)
                }
                Action::Walk { path } => {
                    self.walks.spare.grow(graph, leg.from, Direction::Outward, leg.cost.time);
                    *path = self.walks.spare.path(graph, leg.to);
                }
                Action::Park { .. } | Action::Ride(_) => {}
            }
        }
        trip
    }
}
