//! A lot's count as a target, and the constant that meets it.

use super::observed::Unusable;
use crate::network::Network;
use crate::network::choice::Count;
use crate::study::assignment::Assignment;
use crate::study::assignment::equilibrium::{LotTarget, Reach};
use crate::study::assignment::logit::Logit;
use crate::study::skims::Skims;

/// No lot's own constant goes further from 0.
pub const FARTHEST_CONSTANT_MIN: f64 = 120.0;

pub fn vehicles(assignment: &Assignment, count: &Count) -> f64 {
    let mut loads = assignment.loads.iter();
    let load = loads.find(|load| (load.lot, load.mode) == (count.lot, count.mode));
    load.map_or(0.0, |load| load.vehicles)
}

pub fn constant_min(network: &Network, count: &Count) -> f64 {
    network[count.lot].parking_for(count.mode).map_or(0.0, |parking| parking.constant_min)
}

/// `before` is the demand as it is loaded with no fit.
pub fn target(
    count: &Count,
    logit: &Logit,
    network: &Network,
    before: &Assignment,
) -> Result<LotTarget, Unusable> {
    let skims = logit.skims;
    network.lot_cost(count.lot, count.mode, &skims.inquiry.settings).map_err(Unusable::Refused)?;
    let mut places = skims.lots.iter();
    let lot = places
        .position(|place| (place.interchange, place.mode) == (Some(count.lot), count.mode))
        .filter(|&lot| logit.terms[lot].is_some())
        .ok_or(Unusable::NoSpaces)?;
    if vehicles(before, count) == 0.0 {
        return Err(why_unused(skims, lot));
    }
    let crowding = logit.crowding(lot);
    let spaces = crowding.map_or(f64::INFINITY, |crowding| crowding.spaces);
    let search = crowding.map_or(0.0, |crowding| crowding.search_at(count.vehicles));
    let price_for = |minutes: f64| search + logit.minute * (minutes - constant_min(network, count));
    let is_full = count.vehicles >= spaces;
    let reach = Reach {
        least: price_for(-FARTHEST_CONSTANT_MIN),
        most: if is_full { f64::INFINITY } else { price_for(FARTHEST_CONSTANT_MIN) },
    };
    Ok(LotTarget { lot, vehicles: count.vehicles.min(spaces), reach })
}

fn why_unused(skims: &Skims, lot: usize) -> Unusable {
    let mut egresses = skims.columns.iter().flat_map(|column| &column.egresses);
    if skims.drives.iter().all(|drives| drives[lot].total.is_infinite()) {
        Unusable::NoRoad
    } else if egresses.all(|egress| egress.lot != lot) {
        Unusable::NoWayOn
    } else {
        Unusable::OnNobodysWay
    }
}

/// The part of the price that met a count which is the lot's own constant. The search for a space
/// is not. Nor is what keeps drivers from a lot that was counted full: that is its shadow price.
pub fn constant_in(price: f64, target: &LotTarget, logit: &Logit) -> f64 {
    let Some(crowding) = logit.crowding(target.lot) else { return price };
    let beyond_the_search = price - crowding.search_at(target.vehicles);
    if target.vehicles >= crowding.spaces { beyond_the_search.min(0.0) } else { beyond_the_search }
}
