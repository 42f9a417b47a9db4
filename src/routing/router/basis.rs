//! The part of an answer that no threshold or k changes: the exact optimum, the single-mode trips,
//! and the order in which each side meets the interchanges.

use super::searches::{Searches, tree_for};
use crate::network::{Cost, InterchangeId, NodeId, Settings};

use crate::routing::graph::Direction;
use crate::routing::lots::{self, Lot, ReachedLot};
use crate::routing::places::{PlaceWalk, PlaceWalks};
use crate::routing::prepared::Prepared;
use crate::routing::scale::Scale;
use crate::routing::transit::{Held, TransitContext};
use crate::routing::trip::{Action, Leg, Trip, TripKind};
use std::sync::Arc;

pub struct Basis {
    pub settings: Settings,
    pub scale: Scale,
    pub origin: NodeId,
    pub destination: NodeId,
    walks: Arc<PlaceWalks>,
    /// The lots that can be driven to: mode by mode, in the order of Ω.
    pub lots: Vec<ReachedLot>,
    /// The places within a walk of the destination.
    pub last_stops: Vec<PlaceWalk>,
    /// The interchanges among them, in the order of Δ.
    pub near_destination: Vec<(InterchangeId, PlaceWalk)>,
    /// Exact, drive, transit and walk.
    pub trips: [Option<Trip>; 4],
}

impl Basis {
    pub fn new(searches: &mut Searches, settings: Settings, origin: NodeId, destination: NodeId) -> Self {
        let mut basis = Self::with_lots(searches, settings, origin, destination);
        let [exact, transit] = basis.riding_trips(searches);
        let trips = [exact, basis.drive_trip(searches), transit, basis.walk_trip(searches)];
        basis.trips = trips.map(|trip| Some(searches.traced(trip?)));
        basis
    }

    /// Both sides, with no trips.
    pub fn with_lots(searches: &mut Searches, settings: Settings, origin: NodeId, destination: NodeId) -> Self {
        let basis = Self { origin, ..Self::toward(searches, settings, destination) };
        Self { lots: basis.drive_to_lots(searches), ..basis }
    }

    /// Only the destination's side, with no lots and no trips.
    pub fn toward(searches: &mut Searches, settings: Settings, destination: NodeId) -> Self {
        let prepared = Arc::clone(&searches.prepared);
        let scale = Scale::new(settings.weights);
        searches.timetable.set_time(&prepared.transit, &prepared.network, settings.depart);
        searches.to_destination.grow(&prepared.walk_graph, destination, Direction::Inward, settings.max_walk_min);
        let last_stops: Vec<PlaceWalk> = prepared.places.within(&searches.to_destination).collect();
        let interchanges = last_stops
            .iter()
            .filter_map(|&walk| Some((prepared.interchange_at(prepared.places.nodes[walk.place as usize])?, walk)));
        let mut near_destination: Vec<(InterchangeId, PlaceWalk)> = interchanges.collect();
        near_destination.sort_by_cached_key(|(interchange, walk)| (scale.rank(walk.cost), *interchange));
        let walks = prepared.walks(settings.change_walk_min);
        Self {
            settings,
            scale,
            origin: destination,
            destination,
            walks,
            lots: Vec::new(),
            last_stops,
            near_destination,
            trips: Default::default(),
        }
    }

    pub fn context<'a>(&'a self, prepared: &'a Prepared) -> TransitContext<'a> {
        let Prepared { network, places, transit, .. } = prepared;
        TransitContext {
            network,
            places,
            index: transit,
            walks: &self.walks,
            settings: &self.settings,
            scale: &self.scale,
        }
    }

    fn drive_to_lots(&self, searches: &mut Searches) -> Vec<ReachedLot> {
        let network = &searches.prepared.network;
        let mut reached = Vec::new();
        for (vehicle, tree) in searches.prepared.vehicles.iter().zip(&mut searches.drives) {
            if !self.settings.allows(vehicle.mode) {
                continue;
            }
            let tree = tree_for(tree, vehicle, network);
            tree.grow_from(network, self.origin, &self.scale, self.settings.depart);
            reached.extend(vehicle.lots.iter().filter_map(|&interchange| {
                let drive = tree.cost(network[interchange].node)?;
                Some(ReachedLot { lot: Lot::new(network, interchange, vehicle.mode, self.settings.depart)?, drive })
            }));
        }
        reached
            .sort_by_cached_key(|reached| (reached.lot.mode, self.scale.rank(reached.drive), reached.lot.interchange));
        reached
    }

    /// The exact park-and-ride trip and the transit trip, from one search.
    fn riding_trips(&self, searches: &mut Searches) -> [Option<Trip>; 2] {
        let prepared = Arc::clone(&searches.prepared);
        let first_walks = searches.first_walks(&self.settings, self.origin);
        searches.search_transit(self, &self.last_stops, self.lots.iter(), &first_walks);
        let context = self.context(&prepared);
        let exact = lots::cheapest(self.lots.iter(), context, &searches.transit);
        let on_foot = searches.transit.best_boarding(context, first_walks.iter(), Held::new(None), |_| 0.0);
        [
            exact.map(|(lot, boarding)| searches.park_and_ride(self, lot, boarding)),
            on_foot.map(|boarding| {
                Trip::new(TripKind::Transit, searches.transit_legs(self, self.origin, boarding), &self.scale)
            }),
        ]
    }

    fn drive_trip(&self, searches: &mut Searches) -> Option<Trip> {
        let prepared = &searches.prepared;
        let (network, depart) = (&prepared.network, self.settings.depart);
        let mut least_key = f64::INFINITY;
        let mut best = None;
        for (vehicle, tree) in prepared.vehicles.iter().zip(&mut searches.drives) {
            let Some(tree) = tree.as_mut().filter(|_| self.settings.allows(vehicle.mode)) else { continue };

            for &(node, walk) in searches.to_destination.reached() {
                let lot = prepared
                    .interchange_at(node)
                    .and_then(|interchange| Lot::new(network, interchange, vehicle.mode, depart));
                let options = [
                    lot.map(|lot| (Some(lot), lot.parking_cost)),
                    vehicle.street_parking(network, node).map(|cost| (None, cost)),
                ];
                for (lot, parking) in options.into_iter().flatten() {
                    if self.scale.key(parking + walk) < least_key
                        && let Some(drive) = tree.cost(node)
                        && self.scale.key(drive + parking + walk) < least_key
                    {
                        least_key = self.scale.key(drive + parking + walk);
                        best = Some((vehicle.mode, node, lot, [drive, parking, walk]));
                    }
                }
            }
        }
        let (mode, node, lot, [drive, parking, walk]): (_, _, Option<Lot>, [Cost; 3]) = best?;
        let in_street = || Leg {
            from: node,
            to: node,
            cost: parking,
            action: Action::Park { mode, interchange: None, queue_min: 0.0, ticket: None },
        };
        let park = lot.map_or_else(in_street, |lot| lot.leg(network, depart, None));
        let legs = vec![Leg::drive(mode, self.origin, node, drive), park, Leg::walk(node, self.destination, walk)];
        Some(Trip::new(TripKind::Drive, legs, &self.scale))
    }

    fn walk_trip(&self, searches: &Searches) -> Option<Trip> {
        let cost = searches.to_destination.cost(self.origin).filter(|_| !self.settings.must_park)?;
        Some(Trip::new(TripKind::Walk, vec![Leg::walk(self.origin, self.destination, cost)], &self.scale))
    }
}
