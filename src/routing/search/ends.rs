//! What each end of a trip can reach, in the order in which the heuristic meets it.

use super::lots::{Lot, ReachedLot, open_lots};
use super::query::Query;
use super::searches::Searches;
use crate::network::{Cost, InterchangeId, ModeId, Spot};
use crate::routing::rides::Mean;
use crate::routing::streets::places::PlaceWalk;
use std::sync::Arc;

pub struct LastStops {
    /// The places within a walk of the destination.
    pub places: Vec<PlaceWalk>,
    /// The interchanges among them, in the order of Δ.
    pub interchanges: Vec<(InterchangeId, PlaceWalk)>,
}

impl LastStops {
    pub fn new(searches: &mut Searches, query: &Query) -> Self {
        let prepared = &searches.prepared;
        let places: Vec<PlaceWalk> =
            prepared.places.within(searches.walks.at_destination(query)).collect();
        let mut interchanges: Vec<(InterchangeId, PlaceWalk)> = places
            .iter()
            .filter_map(|&walk| {
                Some((prepared.interchange_at(prepared.places.nodes[walk.place as usize])?, walk))
            })
            .filter(|&(interchange, _)| query.settings.counts(&prepared.network[interchange]))
            .collect();
        interchanges
            .sort_by_cached_key(|(interchange, walk)| (query.scale.rank(walk.cost), *interchange));
        Self { places, interchanges }
    }

    pub fn in_order(&self) -> impl Iterator<Item = InterchangeId> + Clone {
        self.interchanges.iter().map(|&(interchange, _)| interchange)
    }
}

pub struct Ends {
    pub query: Query,
    pub origin: Spot,
    /// The lots that can be driven to: mode by mode, in the order of Ω.
    pub lots: Vec<ReachedLot>,
    /// For each of them, its way back over the window.
    pub mean_ways_back: Vec<Option<Mean>>,
    pub last_stops: LastStops,
}

impl Ends {
    pub fn new(searches: &mut Searches, query: Query, origin: Spot) -> Self {
        let prepared = Arc::clone(&searches.prepared);
        let scale = &query.scale;
        let reached = open_lots(&prepared, &query.settings).filter_map(|lot| {
            Some(ReachedLot {
                lot,
                drive: searches.drives.at_origin(&query, origin, lot.mode).cost(lot.node)?,
                escort: searches.escort(&query, origin, lot.mode, lot.node)?,
                back: Some(Cost::ZERO),
            })
        });
        let mut lots: Vec<ReachedLot> = reached.collect();
        lots.sort_by_cached_key(|reached| {
            (reached.lot.mode, scale.rank(reached.drive), reached.lot.interchange)
        });
        let mut mean_ways_back = vec![Some(Mean::steady(Cost::ZERO, scale)); lots.len()];
        if let Some(back) = query.back.as_deref() {
            searches.search_back(&query, back, Some(origin));
            for (reached, mean) in lots.iter_mut().zip(&mut mean_ways_back) {
                (reached.back, *mean) = way_back(searches, back, origin, &reached.lot);
            }
        }
        Self { last_stops: LastStops::new(searches, &query), query, origin, lots, mean_ways_back }
    }

    pub fn lots_in_order(&self, mode: ModeId) -> impl Iterator<Item = InterchangeId> + Clone {
        self.lots
            .iter()
            .filter(move |reached| reached.lot.mode == mode)
            .map(|reached| reached.lot.interchange)
    }
}

/// What the whole way back through a lot costs: at the return time, and over the window.
fn way_back(
    searches: &mut Searches,
    back: &Query,
    origin: Spot,
    lot: &Lot,
) -> (Option<Cost>, Option<Mean>) {
    let drive = searches.drives.at_origin(back, origin, lot.mode).cost(lot.node);
    let escort = searches.escort(back, origin, lot.mode, lot.node);
    let (Some(drive), Some(escort)) = (drive, escort) else { return (None, None) };
    let driving = drive + escort;
    let onward = searches.onward_from(back, lot, 0.0);
    let cost = onward.cheapest(0.0).map(|(riding, _)| riding + driving);
    let mean = onward.mean(0.0, &back.scale);
    (cost, mean.map(|riding| riding + Mean::steady(driving, &back.scale)))
}
