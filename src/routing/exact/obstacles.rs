//! Why a lot cannot be used, however it ranks.

use super::Exact;
use crate::network::fees::Unavailable;
use crate::network::lots::Refusal;
use crate::network::settings::LONGEST_WINDOW_MIN;
use crate::network::{Clock, InterchangeId, ModeId, NodeId, Settings, Weights};
use crate::routing::basics::trip::Action;
use crate::routing::search::lots::Lot;
use crate::routing::search::query::Query;
use crate::routing::search::searches::Searches;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The first ride of the last way back before the return time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LastRide {
    pub mode: ModeId,
    pub from: NodeId,
    pub leaves_min: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    Unavailable(Unavailable),
    /// The question does not ask for proposed sites.
    OnlyProposed,
    NoRoadBack,
    NoRideBack(Option<LastRide>),
}

impl Obstacle {
    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Unavailable(Unavailable::Closed) => "closed",
            Self::Unavailable(Unavailable::StayTooLong { .. }) => "stay_too_long",
            Self::OnlyProposed => "proposed",
            Self::NoRoadBack | Self::NoRideBack(_) => "no_way_back",
        }
    }
}

pub type Obstacles = FxHashMap<(InterchangeId, ModeId), Obstacle>;

/// A missing way back counts only for a lot that has a way out.
pub fn obstacles(searches: &mut Searches, exact: &Exact) -> Obstacles {
    let (network, query) = (Arc::clone(&searches.prepared.network), &exact.ends.query);
    let mut found = Obstacles::default();
    for vehicle in searches.prepared.allowed_vehicles(&query.settings) {
        for &site in &vehicle.lots {
            let obstacle = match network.lot_cost(site, vehicle.mode, &query.settings) {
                Ok(_) | Err(Refusal::NotForTheMode) => continue,
                Err(Refusal::OnlyProposed) => Obstacle::OnlyProposed,
                Err(Refusal::Unavailable(why)) => Obstacle::Unavailable(why),
            };
            found.insert((site, vehicle.mode), obstacle);
        }
    }
    let Some(back) = query.back.as_deref() else { return found };
    let mut without_a_ride = Vec::new();
    for (reached, through) in exact.ends.lots.iter().zip(&exact.lots) {
        if !through.has_way_out || reached.back.is_some() {
            continue;
        }
        let lot = reached.lot;
        if searches.drives.at_origin(back, exact.ends.origin, lot.mode).cost(lot.node).is_some() {
            without_a_ride.push(lot);
        } else {
            found.insert((lot.interchange, lot.mode), Obstacle::NoRoadBack);
        }
    }
    let last_rides = last_rides(searches, query, back, &without_a_ride);
    for (lot, last) in without_a_ride.iter().zip(last_rides) {
        found.insert((lot.interchange, lot.mode), Obstacle::NoRideBack(last));
    }
    found
}

/// One search, whose window is the stay.
fn last_rides(
    searches: &mut Searches,
    query: &Query,
    back: &Query,
    lots: &[Lot],
) -> Vec<Option<LastRide>> {
    if lots.is_empty() {
        return Vec::new();
    }
    let window_min = ((back.settings.time.0 - query.settings.time.0) / 60).min(LONGEST_WINDOW_MIN);
    let time = Clock(back.settings.time.0 - 60 * window_min);
    let settings =
        Settings { time, window_min, weights: Weights::TIME_ONLY, ..back.settings.clone() };
    let earlier = Query::way_back(&searches.prepared, settings, back.destination);
    searches.search_back_to(&earlier, lots);
    let last_ride = |lot: &Lot| {
        let onward = searches.onward_from(&earlier, lot, 0.0);
        searches.transit_legs(&earlier, lot.node, onward.last()?).into_iter().find_map(|leg| {
            match leg.action {
                Action::Ride(ride) => Some(LastRide {
                    mode: ride.mode,
                    from: leg.from,
                    leaves_min: ride.schedule?.departs_min,
                }),
                _ => None,
            }
        })
    };
    lots.iter().map(last_ride).collect()
}
