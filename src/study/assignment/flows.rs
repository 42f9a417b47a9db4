//! The assigned trips, summed on each link and hop.

use super::tally::Tally;
use crate::analysis::pairs::Routers;
use crate::error::Error;
use crate::network::{LinkId, ModeId, Network, NodeId, Point};
use crate::progress::Progress;
use crate::routing::Passage;
use crate::study::skims::Skims;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Fewer trips than this are not traced.
const LEAST_TRIPS: f64 = 1e-4;
/// So many origins' paths are held at once.
const ORIGINS_IN_A_BATCH: usize = 64;

/// Both directions together.
pub struct Flow {
    /// `None` for private vehicles.
    pub mode: Option<ModeId>,
    pub trips: f64,
    pub polyline: Vec<Point>,
}

/// The thinnest first.
pub(super) fn trace(skims: &Skims, tally: &Tally, progress: &Progress) -> Result<Vec<Flow>, Error> {
    let network = skims.inquiry.network();
    let mut flows = Vec::new();
    for (link, trips) in driven(skims, tally, progress)? {
        flows.push(Flow { mode: None, trips, polyline: network.link_polyline(link) });
    }
    flows.extend(ridden(network, &tally.passages));
    flows.sort_by(|a, b| a.trips.total_cmp(&b.trips));
    Ok(flows)
}

/// For each origin, the trips that leave a vehicle at each place.
fn drive_ends(skims: &Skims, tally: &Tally) -> Vec<BTreeMap<(ModeId, NodeId), f64>> {
    let lots = || skims.lots.iter().map(|lot| (lot.mode, lot.node));
    let mut ends: Vec<BTreeMap<_, f64>> =
        tally.parked.iter().map(|by_lot| lots().zip(by_lot.iter().copied()).collect()).collect();
    let pairs = skims.columns.iter().flat_map(|column| &column.pairs);
    for (pair, &trips) in pairs.zip(&tally.in_street) {
        if let Some(end) = pair.street_end() {
            *ends[pair.origin as usize].entry(end).or_default() += f64::from(trips);
        }
    }
    ends
}

fn driven(
    skims: &Skims,
    tally: &Tally,
    progress: &Progress,
) -> Result<BTreeMap<LinkId, f64>, Error> {
    let origins: Vec<_> = skims.spots.iter().zip(drive_ends(skims, tally)).collect();
    let routers = Routers::new(&skims.inquiry.prepared);
    progress.begin("Tracing the flows", origins.len())?;
    let mut on_links: BTreeMap<LinkId, f64> = BTreeMap::new();
    for batch in origins.chunks(ORIGINS_IN_A_BATCH) {
        let traced = routers.map(batch, progress, |router, (origin, ends)| {
            let mut on_paths: FxHashMap<LinkId, f64> = FxHashMap::default();
            let Some(origin) = **origin else { return on_paths };
            for (&end, trips) in ends.iter().filter(|(_, trips)| **trips >= LEAST_TRIPS) {
                for step in router.drive_path(&skims.inquiry.settings, origin, end) {
                    *on_paths.entry(step.link()).or_default() += trips;
                }
            }
            on_paths
        })?;
        for (link, trips) in traced.into_iter().flatten() {
            *on_links.entry(link).or_default() += trips;
        }
    }
    Ok(on_links)
}

/// Lines of one mode between the same two stops share a flow.
fn ridden(network: &Network, passages: &FxHashMap<Passage, f64>) -> Vec<Flow> {
    let in_order: BTreeMap<_, _> = passages.iter().collect();
    let mut hops: BTreeMap<(ModeId, NodeId, NodeId), Flow> = BTreeMap::new();
    for (passage, trips) in in_order.into_iter().filter(|(_, trips)| **trips >= LEAST_TRIPS) {
        let line = &network[passage.line];
        for hop in passage.hops() {
            let from = line.stops[hop];
            let to = line.stops[hop + 1];
            let flow =
                hops.entry((line.mode, from.min(to), from.max(to))).or_insert_with(|| Flow {
                    mode: Some(line.mode),
                    trips: 0.0,
                    polyline: network.hop_polyline(passage.line, hop),
                });
            flow.trips += trips;
        }
    }
    hops.into_values().collect()
}
