//! What an origin reaches, whatever the destination.

use crate::network::{Cost, InterchangeId, Means, ModeId, NodeId, Spot};
use crate::routing::search::egress::Drive;
use crate::routing::search::lots::{Lot, open_lots};
use crate::routing::search::query::{Pass, Query};
use crate::routing::search::searches::Searches;
use crate::routing::streets::joins::Joined;
use crate::routing::streets::places::PlaceWalk;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Access {
    pub spot: Spot,
    pub(super) on_foot: Joined,
    /// For each allowed private mode.
    pub(super) by_road: Vec<(ModeId, Joined)>,
    /// For each half of the trip, the walks to or from the places near the origin.
    pub(super) walks: Vec<Vec<PlaceWalk>>,
    /// The drives to the lots. Empty where one tree finds the best lot for every origin.
    pub(super) drives: FxHashMap<(InterchangeId, ModeId), Drive>,
}

impl Access {
    pub(in crate::routing) fn new(searches: &mut Searches, query: &Query, spot: Spot) -> Self {
        let prepared = Arc::clone(&searches.prepared);
        let (network, settings) = (&prepared.network, &query.settings);
        let modes = || prepared.allowed_vehicles(settings).map(|vehicle| vehicle.mode);
        let has_drop_off = modes().any(|mode| network[mode].drop_off_by.is_some());
        let joined = |mode: ModeId| (mode, Joined::new(network, spot, network.means(mode)));
        Self {
            spot,
            on_foot: Joined::new(network, spot, Means::Walk),
            by_road: modes().map(joined).collect(),
            walks: query.halves().map(|half| searches.stops_near_origin(half, spot)).collect(),
            drives: if settings.ties_lots_to_origins() || has_drop_off {
                drives_to_lots(searches, query, spot)
            } else {
                FxHashMap::default()
            },
        }
    }
}

fn drives_to_lots(
    searches: &mut Searches,
    query: &Query,
    origin: Spot,
) -> FxHashMap<(InterchangeId, ModeId), Drive> {
    let lots: Vec<Lot> = open_lots(&searches.prepared, &query.settings).collect();
    let targets: Vec<(ModeId, NodeId)> = lots.iter().map(|lot| (lot.mode, lot.node)).collect();
    lots.iter()
        .zip(drives(searches, query, origin, &targets))
        .filter_map(|(lot, drive)| Some(((lot.interchange, lot.mode), drive?)))
        .collect()
}

/// The drives between an origin and each target.
pub(in crate::routing) fn drives(
    searches: &mut Searches,
    query: &Query,
    origin: Spot,
    targets: &[(ModeId, NodeId)],
) -> Vec<Option<Drive>> {
    let mut found = Vec::with_capacity(targets.len());
    for same_mode in targets.chunk_by(|a, b| a.0 == b.0) {
        let (mode, _) = same_mode[0];
        found.extend(summed(query.passes(&searches.prepared.network, mode), |pass| {
            let tree = searches.drives.at_origin(pass, origin, mode);
            same_mode.iter().map(|&(_, node)| tree.cost(node)).collect()
        }));
    }
    found
}

/// Adds up the passes of several trips, given each pass's cost for all of them. The first pass is
/// the traveller's way out, and the rest count as the way back.
pub(super) fn summed<'a>(
    mut passes: impl Iterator<Item = Pass<'a>>,
    mut costs_of: impl FnMut(Pass) -> Vec<Option<Cost>>,
) -> Vec<Option<Drive>> {
    let Some(way_out) = passes.next() else { return Vec::new() };
    let one_way = |out: Option<Cost>| Some(Drive { out: out?, back: Cost::ZERO });
    let mut drives: Vec<Option<Drive>> = costs_of(way_out).into_iter().map(one_way).collect();
    for pass in passes {
        for (drive, cost) in drives.iter_mut().zip(costs_of(pass)) {
            *drive =
                drive.zip(cost).map(|(drive, cost)| Drive { back: drive.back + cost, ..drive });
        }
    }
    drives
}
