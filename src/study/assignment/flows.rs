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

/// Both directions together.
pub struct Flow {
    /// `None` for private vehicles.
    pub mode: Option<ModeId>,
    pub trips: f64,
    pub polyline: Vec<Point>,
}

/// The thinnest first.
pub(super) fn trace(skims: &Skims, tally: &Tally, progress: &Progress) -> Result<Vec<Flow>, Error> {
    let (inquiry, network) = (&skims.inquiry, skims.inquiry.network());
    let to_lots = |by_lot: &Vec<f64>| {
        skims.lots.iter().map(|lot| (lot.mode, lot.node)).zip(by_lot.iter().copied()).collect()
    };
    let mut ends: Vec<BTreeMap<(ModeId, NodeId), f64>> = tally.parked.iter().map(to_lots).collect();
    for (pair, &trips) in
        skims.columns.iter().flat_map(|column| &column.pairs).zip(&tally.in_street)
    {
        pair.street.into_iter().for_each(|street| {
            *ends[pair.origin as usize].entry(street.parked).or_default() += f64::from(trips)
        });
    }
    let (origins, routers) =
        (skims.spots.iter().zip(ends).collect::<Vec<_>>(), Routers::new(&inquiry.prepared));
    progress.begin("Tracing the flows", origins.len())?;
    let mut on_links: BTreeMap<LinkId, f64> = BTreeMap::new();
    for batch in origins.chunks(64) {
        let traced = routers.map(batch, progress, |router, (origin, ends)| {
            let mut on_path: FxHashMap<LinkId, f64> = FxHashMap::default();
            let Some(origin) = **origin else { return on_path };
            for (&end, trips) in ends.iter().filter(|(_, trips)| **trips >= LEAST_TRIPS) {
                router
                    .drive_path(&inquiry.settings, origin, end)
                    .into_iter()
                    .for_each(|step| *on_path.entry(step.link()).or_default() += trips);
            }
            on_path
        })?;
        traced
            .into_iter()
            .flatten()
            .for_each(|(link, trips)| *on_links.entry(link).or_default() += trips);
    }
    let driven = on_links.into_iter().map(|(link, trips)| Flow {
        mode: None,
        trips,
        polyline: network.link_polyline(link),
    });
    let mut flows: Vec<Flow> = driven.chain(ridden(network, &tally.passages)).collect();
    flows.sort_by(|a, b| a.trips.total_cmp(&b.trips));
    Ok(flows)
}

/// Lines of one mode between the same two stops share a flow.
fn ridden(
    network: &Network,
    passages: &FxHashMap<Passage, f64>,
) -> impl Iterator<Item = Flow> + use<> {
    let mut hops: BTreeMap<(ModeId, NodeId, NodeId), Flow> = BTreeMap::new();
    for (passage, trips) in
        passages.iter().filter(|(_, trips)| **trips >= LEAST_TRIPS).collect::<BTreeMap<_, _>>()
    {
        let (id, line) = (passage.line, &network[passage.line]);
        for hop in passage.hops() {
            let (a, b) = (line.stops[hop], line.stops[hop + 1]);
            hops.entry((line.mode, a.min(b), a.max(b)))
                .or_insert_with(|| Flow {
                    mode: Some(line.mode),
                    trips: 0.0,
                    polyline: network.hop_polyline(id, hop),
                })
                .trips += trips;
        }
    }
    hops.into_values()
}
