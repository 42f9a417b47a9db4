//! The cheapest trip of each kind, with no thresholds and no k.
//!
//! A trip through a lot is a drive plus a way on. One forward search gives every drive and one backward
//! search every way on, so the optimum is the lot where the two sum least.

use super::ends::Ends;
use super::lots::{self, Lot};
use super::rides::Approach;
use super::searches::Searches;
use super::trip::{Action, Leg, Trip, TripKind};
use crate::network::{Cost, ModeId, NodeId};
use std::sync::Arc;

pub struct Exact {
    pub ends: Ends,
    pub park_and_ride: Option<Trip>,
    pub drive: Option<Trip>,
    pub transit: Option<Trip>,
    pub walk: Option<Trip>,
    /// For each of [`Ends::lots`], the total of its cheapest park-and-ride trip.
    pub lot_totals: Vec<Option<f64>>,
}

impl Exact {
    pub fn new(searches: &mut Searches, ends: Ends) -> Self {
        let (prepared, query, origin) = (Arc::clone(&searches.prepared), &ends.query, ends.origin);
        let first_walks = searches.first_walks(&query.settings, origin);
        searches.search_rides(query, &ends.last_stops.places, &ends.lots, &first_walks);
        let context = query.context(&prepared);
        let lot_totals =
            ends.lots.iter().map(|reached| reached.onward(context, &*searches.rides).map(|(key, _)| key)).collect();
        let park_and_ride = lots::cheapest(&ends.lots, context, &*searches.rides)
            .map(|(reached, boarding)| searches.park_and_ride(query, origin, reached, boarding));
        let transit = searches
            .rides
            .cheapest(context, Approach::on_foot(&first_walks))
            .map(|boarding| Trip::new(TripKind::Transit, searches.transit_legs(query, origin, boarding), &query.scale));
        let [park_and_ride, transit, drive, walk] =
            [park_and_ride, transit, drive_trip(searches, &ends), walk_trip(searches, &ends)]
                .map(|trip| Some(searches.traced(query, trip?)));
        Self { ends, park_and_ride, drive, transit, walk, lot_totals }
    }
}

/// Where a drive trip leaves its vehicle.
struct Parked {
    mode: ModeId,
    node: NodeId,
    /// `None` in the street.
    lot: Option<Lot>,
    drive: Cost,
    parking: Cost,
    walk: Cost,
}

fn drive_trip(searches: &mut Searches, Ends { query, origin, .. }: &Ends) -> Option<Trip> {
    let (prepared, settings, scale) = (&searches.prepared, &query.settings, &query.scale);
    let (network, near) = (&prepared.network, searches.walks.toward(query.destination, settings).reached());
    let (mut least_key, mut best) = (f64::INFINITY, None);
    for vehicle in prepared.allowed_vehicles(settings) {
        let (mode, tree) = (vehicle.mode, searches.drives.out_of(*origin, vehicle.mode, settings));
        for &(node, walk) in near {
            let lot = prepared.interchange_at(node).and_then(|site| Lot::new(network, site, mode, settings.time));
            let in_street = vehicle.street_parking(network, node).map(|cost| (None, cost));
            for (lot, parking) in lot.map(|lot| (Some(lot), lot.parking_cost)).into_iter().chain(in_street) {
                if scale.key(parking + walk) < least_key
                    && let Some(drive) = tree.cost(node)
                    && scale.key(drive + parking + walk) < least_key
                {
                    least_key = scale.key(drive + parking + walk);
                    best = Some(Parked { mode, node, lot, drive, parking, walk });
                }
            }
        }
    }
    let Parked { mode, node, lot, drive, parking, walk } = best?;
    let action = Action::Park { mode, interchange: None, queue_min: 0.0, ticket: None };
    let park =
        lot.map_or(Leg { from: node, to: node, cost: parking, action }, |lot| lot.leg(network, settings.time, None));
    let legs = vec![Leg::drive(mode, *origin, node, drive), park, Leg::walk(node, query.destination, walk)];
    Some(Trip::new(TripKind::Drive, legs, scale))
}

fn walk_trip(searches: &mut Searches, Ends { query, origin, .. }: &Ends) -> Option<Trip> {
    let cost = searches.last_walk(query, *origin).filter(|_| !query.settings.must_park)?;
    Some(Trip::new(TripKind::Walk, vec![Leg::walk(*origin, query.destination, cost)], &query.scale))
}
