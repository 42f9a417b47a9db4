//! Finding the ways on from every parking place to the destination.

use super::AllToOne;
use crate::network::{Cost, ModeId, NodeId};
use crate::routing::basics::summary::TripSummary;
use crate::routing::basics::trip::TripKind;
use crate::routing::heuristic::passes;
use crate::routing::rides::{Approach, RideContext};
use crate::routing::search::egress::{Egress, TimedRides};
use crate::routing::search::ends::LastStops;
use crate::routing::search::lots::{Lot, approach_from, open_lots};
use crate::routing::search::query::Query;
use crate::routing::search::searches::{Minutes, Reach, Searches};
use crate::routing::streets::places::PlaceWalk;
use std::sync::Arc;

/// Every egress. It leaves both halves' rides searched everywhere, to every last stop.
pub(super) fn search(searches: &mut Searches, query: &Query, is_screened: bool) -> Vec<Egress> {
    let prepared = Arc::clone(&searches.prepared);
    let settings = &query.settings;
    let last_stops = LastStops::new(searches, query);
    let lots: Vec<Lot> = open_lots(&prepared, settings).collect();
    if let Some(back) = &query.back {
        searches.search_back(query, back, None);
    }

    let mut egresses = if is_screened {
        let screen = settings.screen;
        let passing_stops: Vec<PlaceWalk> = last_stops
            .interchanges
            .iter()
            .filter(|&&(site, _)| passes(&prepared, settings, site, screen.at_destination()))
            .map(|&(_, walk)| walk)
            .collect();
        let passing_lots = lots
            .iter()
            .filter(|lot| passes(&prepared, settings, lot.interchange, screen.at_origin()));
        let egresses = riding_from_lots(searches, query, passing_lots, &passing_stops);
        // The thresholds do not bind those who come on foot.
        searches.search_out(query, &last_stops.places, Reach::Everywhere, Minutes::WholeWindow);
        egresses
    } else {
        riding_from_lots(searches, query, lots.iter(), &last_stops.places)
    };

    for lot in lots.iter().filter(|lot| lot.takes_walkers(&prepared.network)) {
        egresses.extend(walking(searches, query, in_lot(TripKind::Drive, lot)));
    }

    let near = searches.walks.at_destination(query).reached().to_vec();
    for vehicle in prepared.allowed_vehicles(settings) {
        for &(node, _) in &near {
            if let Some(cost) = vehicle.street_parking(&prepared.network, node, settings.stay()) {
                let in_street = parked_at(TripKind::Drive, vehicle.mode, node, cost);
                egresses.extend(walking(searches, query, in_street));
            }
        }
    }
    egresses
}

impl AllToOne<'_> {
    /// Riding on from a lot that could be built at a place. It is for riders, and has no ticket.
    pub fn egresses_from(&mut self, mode: ModeId, place: NodeId, parking: Cost) -> Option<Egress> {
        let parked = parked_at(TripKind::ParkAndRide, mode, place, parking);
        riding(self.searches, &self.query, parked, |context| approach_from(context, place))
    }
}

/// A trip of which only the parking is paid so far.
fn parked_at(kind: TripKind, mode: ModeId, node: NodeId, cost: Cost) -> TripSummary {
    TripSummary { kind, parked: Some((mode, node)), lot: None, cost, drive_min: 0.0 }
}

fn in_lot(kind: TripKind, lot: &Lot) -> TripSummary {
    let parked = parked_at(kind, lot.mode, lot.node, lot.parking_cost);
    TripSummary { lot: Some(lot.interchange), ..parked }
}

fn riding_from_lots<'a>(
    searches: &mut Searches,
    query: &Query,
    lots: impl Iterator<Item = &'a Lot>,
    last_stops: &[PlaceWalk],
) -> Vec<Egress> {
    searches.search_out(query, last_stops, Reach::Everywhere, Minutes::WholeWindow);
    let from_lot = |lot: &Lot| {
        let parked = in_lot(TripKind::ParkAndRide, lot);
        riding(searches, query, parked, |context| lot.approach(context))
    };
    lots.filter_map(from_lot).collect()
}

/// Riding on from where a vehicle is left, by both halves' last searches.
fn riding(
    searches: &mut Searches,
    query: &Query,
    parked: TripSummary,
    approach: impl Fn(RideContext) -> Approach,
) -> Option<Egress> {
    let prepared = Arc::clone(&searches.prepared);
    let mut egress = Egress::on_foot(parked);
    for (position, half) in query.halves().enumerate() {
        let context = half.context(&prepared);
        let onward = searches.rides(half).onward_until(context, approach(context), f64::INFINITY);
        if onward.follows_the_drive() {
            // With no run at all, there is no egress.
            onward.last()?;
            egress.timed = Some(TimedRides { onward, parking_min: parked.cost.time });
        } else {
            let (_, boarding) = onward.cheapest(0.0)?;
            egress.fixed.cost += onward.mean(0.0, &query.scale)?.cost;
            egress.rides[position] = boarding.rides;
        }
    }
    egress.walking_instead = walking(searches, query, parked).map(|on_foot| on_foot.fixed.cost);
    Some(egress)
}

/// Walking on from where a vehicle is left, if that is within the limit.
fn walking(searches: &mut Searches, query: &Query, parked: TripSummary) -> Option<Egress> {
    let (_, node) = parked.parked?;
    let cost = parked.cost + searches.walks_to_destination(query, node)?;
    Some(Egress::on_foot(TripSummary { cost, ..parked }))
}
