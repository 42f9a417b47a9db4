//! Trips from everywhere to one destination, by backward searches.

use super::ends::LastStops;
use super::graph::Direction;
use super::heuristic::passes;
use super::lots::Lot;
use super::places::PlaceWalk;
use super::query::Query;
use super::rides::{Approach, Boarding};
use super::scale::Scale;
use super::searches::Searches;
use super::summary::{Rides, TripSummary};
use super::trip::{Action, TripKind};
use crate::network::{Cost, ModeId, NodeId, Settings};
use std::sync::Arc;

/// An origin, with its walks to the places near it.
pub struct Access {
    pub node: NodeId,
    walks: Vec<PlaceWalk>,
}

impl Access {
    pub(super) fn new(searches: &mut Searches, settings: &Settings, node: NodeId) -> Self {
        Self { node, walks: searches.first_walks(settings, node) }
    }
}

/// A trip from where its vehicle is left, the parking included.
pub struct Egress {
    pub trip: TripSummary,
    pub rides: Rides,
}

/// A boarding, with its cost and rides once they are asked for.
type Onward = (Boarding, Option<(Cost, Rides)>);

pub struct AllToOne<'a> {
    searches: &'a mut Searches,
    query: Query,
    pub egresses: Vec<Egress>,
    /// For each place: the cheapest boarding with no ticket in hand.
    boardings: Vec<Option<Onward>>,
    /// For each mode whose drive tree is grown, the trips at its roots.
    grown: Vec<(ModeId, Vec<TripSummary>)>,
}

/// The cost and the rides from a boarding's first walk to the destination.
fn riding(searches: &mut Searches, query: &Query, boarding: Boarding) -> (Cost, Rides) {
    let legs = searches.transit_legs(query, query.destination, boarding);
    let rides =
        legs.iter().filter_map(|leg| if let Action::Ride(ride) = &leg.action { Some(ride.passages[0]) } else { None });
    (legs.iter().map(|leg| leg.cost).sum(), rides.collect())
}

impl<'a> AllToOne<'a> {
    pub(super) fn new(searches: &'a mut Searches, query: Query, is_screened: bool) -> Self {
        let (prepared, settings) = (Arc::clone(&searches.prepared), &query.settings);
        let (network, context, last_stops) =
            (&prepared.network, query.context(&prepared), LastStops::new(searches, &query));
        let lots: Vec<Lot> = prepared
            .allowed_vehicles(settings)
            .flat_map(|vehicle| {
                vehicle.lots.iter().filter_map(|&lot| Lot::new(network, lot, vehicle.mode, settings.time))
            })
            .collect();
        let from_lot = |kind: TripKind, lot: &Lot, cost: Cost| TripSummary {
            kind,
            parked: Some((lot.mode, network[lot.interchange].node)),
            lot: Some(lot.interchange),
            cost,
            drive_min: 0.0,
        };

        let passing = last_stops
            .interchanges
            .iter()
            .filter(|near| passes(&prepared, settings, near.0, settings.screen.at_destination()));
        searches.search_rides_from_everywhere(
            &query,
            &if is_screened { passing.map(|near| near.1).collect() } else { last_stops.places.clone() },
        );
        let mut egresses = Vec::new();
        for lot in lots
            .iter()
            .filter(|lot| !is_screened || passes(&prepared, settings, lot.interchange, settings.screen.at_origin()))
        {
            let Some(boarding) = searches.rides.cheapest(context, lot.approach(context)) else { continue };
            let (cost, rides) = riding(searches, &query, boarding);
            let parking = lot.leg(network, settings.time, Some(boarding.mode)).cost;
            egresses.push(Egress { trip: from_lot(TripKind::ParkAndRide, lot, parking + cost), rides });
        }
        if is_screened {
            searches.search_rides_from_everywhere(&query, &last_stops.places);
        }

        let walks = searches.walks.toward(query.destination, settings);
        let at_lots = lots.iter().filter_map(|lot| {
            Some(from_lot(TripKind::Drive, lot, lot.parking_cost + walks.cost(network[lot.interchange].node)?))
        });
        let in_streets = prepared.allowed_vehicles(settings).flat_map(|vehicle| {
            walks.reached().iter().filter_map(move |&(node, walk)| {
                Some(TripSummary {
                    kind: TripKind::Drive,
                    parked: Some((vehicle.mode, node)),
                    lot: None,
                    cost: vehicle.street_parking(network, node)? + walk,
                    drive_min: 0.0,
                })
            })
        });
        let no_rides = Rides::default();
        egresses.extend(at_lots.chain(in_streets).map(|trip| Egress { trip, rides: Arc::clone(&no_rides) }));

        let boarding =
            |place: u32| searches.rides.cheapest(context, Approach::on_foot(&[PlaceWalk { place, cost: Cost::ZERO }]));
        let boardings = (0..prepared.places.count() as u32).map(|place| Some((boarding(place)?, None))).collect();
        Self { searches, query, egresses, boardings, grown: Vec::new() }
    }

    pub fn scale(&self) -> Scale {
        self.query.scale
    }

    /// Makes [`Self::driving`] give the cheapest trip through the egresses that are `wanted`.
    pub fn drive_to(&mut self, wanted: impl Fn(&TripSummary) -> bool) {
        let (Searches { prepared, drives, .. }, settings) = (&mut *self.searches, &self.query.settings);
        self.grown.clear();
        for mode in prepared.allowed_vehicles(settings).map(|vehicle| vehicle.mode) {
            let trips = self.egresses.iter().map(|egress| egress.trip);
            let ends: Vec<TripSummary> = trips.filter(|trip| trip.way().mode == Some(mode) && wanted(trip)).collect();
            if !ends.is_empty() {
                let roots = ends.iter().filter_map(|trip| Some((trip.parked?.1, trip.cost)));
                drives.tree(mode).grow_toward(&prepared.network, roots, &self.query.scale, settings.time);
                self.grown.push((mode, ends));
            }
        }
    }

    pub fn driving(&mut self, origin: NodeId) -> Option<TripSummary> {
        let trips = self.grown.iter().filter_map(|(mode, ends)| {
            let (end, cost) = self.searches.drives.grown(*mode)?.end(origin)?;
            Some(TripSummary { cost, drive_min: cost.time - ends[end].cost.time, ..ends[end] })
        });
        TripSummary::cheapest(trips, &self.query.scale)
    }

    fn riding_from(&mut self, place: u32) -> Option<&(Cost, Rides)> {
        let (boarding, cost) = self.boardings[place as usize].as_mut()?;
        Some(cost.get_or_insert_with(|| riding(self.searches, &self.query, *boarding)))
    }

    pub fn transit(&mut self, access: &Access) -> Option<(TripSummary, Rides)> {
        let keyed = access.walks.iter().filter_map(|walk| {
            Some((self.query.scale.key(walk.cost) + self.boardings[walk.place as usize].as_ref()?.0.key, walk))
        });
        let (_, walk) = keyed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (riding, rides) = self.riding_from(walk.place)?;
        Some((TripSummary::without_vehicle(TripKind::Transit, walk.cost + *riding), Arc::clone(rides)))
    }

    pub fn walking(&mut self, origin: NodeId) -> Option<TripSummary> {
        let cost = self.searches.last_walk(&self.query, origin).filter(|_| !self.query.settings.must_park)?;
        Some(TripSummary::without_vehicle(TripKind::Walk, cost))
    }

    /// The cheapest of [`Self::driving`], transit and walking.
    pub fn best(&mut self, access: &Access) -> Option<TripSummary> {
        let trips = [self.driving(access.node), self.transit(access).map(|(trip, _)| trip), self.walking(access.node)];
        TripSummary::cheapest(trips.into_iter().flatten(), &self.query.scale)
    }

    /// The cheapest way on, by rides or on foot, for one who has parked at this stop with no ticket; and whether it rides.
    pub fn onward_from(&mut self, stop: NodeId) -> Option<(f64, bool)> {
        let walking = self.searches.last_walk(&self.query, stop).map(|walk| (self.query.scale.key(walk), false));
        let (context, scale) = (self.query.context(&self.searches.prepared), &self.query.scale);
        let near =
            context.walks.around(context.places.number(stop), Direction::Outward, self.query.settings.change_walk_min);
        let riding = near
            .iter()
            .filter_map(|walk| Some(scale.key(walk.cost) + self.boardings[walk.place as usize].as_ref()?.0.key));

        walking.into_iter().chain(riding.map(|key| (key, true))).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The transit trip from every node. Walks spread back from the stops, the best placed first.
    pub fn transit_from_everywhere(&mut self) -> Vec<Option<TripSummary>> {
        let (prepared, scale) = (Arc::clone(&self.searches.prepared), self.query.scale);
        let mut stops: Vec<(NodeId, Cost)> = prepared
            .places
            .nodes
            .iter()
            .zip(0..)
            .filter_map(|(&node, place)| Some((node, self.riding_from(place)?.0)))
            .collect();
        stops.retain(|_| !self.query.settings.must_park);
        stops.sort_by(|a, b| scale.key(a.1).total_cmp(&scale.key(b.1)));
        // For each node: the cheapest trip and the one with the shortest walk, each as its key and its walk's minutes.
        let mut marks = vec![[(f64::INFINITY, f64::INFINITY); 2]; prepared.network.nodes.len()];
        let mut trips = vec![None; marks.len()];
        for (stop, riding) in stops {
            self.searches.walks.spare.grow_while(
                &prepared.walk_graph,
                stop,
                Direction::Inward,
                self.query.settings.max_walk_min,
                |node, walk| {
                    let (offered, [cheapest, nearest]) =
                        ((scale.key(walk + riding), walk.time), &mut marks[node.index()]);
                    let is_outdone =
                        [*cheapest, *nearest].iter().any(|mark| mark.0 <= offered.0 && mark.1 <= offered.1);
                    if offered.0 < cheapest.0 {
                        (*cheapest, trips[node.index()]) =
                            (offered, Some(TripSummary::without_vehicle(TripKind::Transit, walk + riding)));
                    }
                    *nearest = if offered.1 < nearest.1 { offered } else { *nearest };
                    // Only where a walk's cost goes by its time is all beyond an outdone node outdone too.
                    !(is_outdone && prepared.walk_graph.is_uniform)
                },
            );
        }
        trips
    }
}
