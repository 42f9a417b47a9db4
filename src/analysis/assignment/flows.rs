//! The assigned trips, summed on each link and hop.

use super::logit::{Alternative, Target};
use super::options::{Column, Options, Pair};
use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Routers;
use crate::error::Error;
use crate::network::{LineId, LinkId, ModeId, Network, NodeId, Point};
use crate::progress::Progress;
use crate::routing::{Rides, TripKind};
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
#[derive(Default)]
pub struct Flows(pub Vec<Flow>);

#[derive(Default)]
pub struct Tally {
    /// By the position of the origin, then by where the vehicle is left.
    drives: BTreeMap<usize, BTreeMap<(ModeId, NodeId), f64>>,
    /// By line and the positions of the first and last stop.
    passages: FxHashMap<(LineId, usize, usize), f64>,
}

impl Tally {
    pub fn add(&mut self, options: &Options, column: &Column, pair: &Pair, alternative: &Alternative, trips: f64) {
        let Some(origin) = options.origins[pair.origin].as_ref().filter(|_| trips >= LEAST_TRIPS) else { return };
        let (parked, rides): (_, Option<[Rides; 2]>) = match (alternative.target, alternative.kind) {
            (Target::Lot(egress), _) => {
                let egress = &column.egresses[egress];
                (
                    Some((options.lots[egress.lot].mode, options.lots[egress.lot].node)),
                    origin.drives[egress.lot].map(|drive| egress.egress.rides_after(drive)),
                )
            }
            (_, TripKind::Drive) => (pair.street.and_then(|(_, way)| way.parked), None),
            (_, TripKind::Transit) => (None, pair.transit.as_ref().map(|&(_, rides)| rides)),
            _ => (None, None),
        };
        parked
            .into_iter()
            .for_each(|parked| *self.drives.entry(pair.origin).or_default().entry(parked).or_default() += trips);
        for passage in rides.into_iter().flatten().flat_map(Rides::iter) {
            *self.passages.entry((passage.line, passage.hops().start, passage.hops().end)).or_default() += trips;
        }
    }

    pub fn traced(
        self,
        options: &Options,
        inquiry: &Inquiry,
        routers: &Routers,
        progress: &Progress,
    ) -> Result<Flows, Error> {
        let (network, origins) = (inquiry.network(), self.drives.into_iter().collect::<Vec<_>>());
        progress.begin("Tracing the flows", origins.len())?;
        let mut on_links: BTreeMap<LinkId, f64> = BTreeMap::new();
        for batch in origins.chunks(64) {
            let traced = routers.map(batch, progress, |router, (origin, ends)| {
                let mut on_path: FxHashMap<LinkId, f64> = FxHashMap::default();
                let Some(origin) = &options.origins[*origin] else { return on_path };
                for (&end, trips) in ends {
                    router
                        .drive_path(&inquiry.settings, origin.access.spot, end)
                        .into_iter()
                        .for_each(|step| *on_path.entry(step.link()).or_default() += trips);
                }
                on_path
            })?;
            traced.into_iter().flatten().for_each(|(link, trips)| *on_links.entry(link).or_default() += trips);
        }
        let driven =
            on_links.into_iter().map(|(link, trips)| Flow { mode: None, trips, polyline: network.link_polyline(link) });
        let mut flows: Vec<Flow> = driven.chain(ridden(network, self.passages)).collect();
        flows.sort_by(|a, b| a.trips.total_cmp(&b.trips));
        Ok(Flows(flows))
    }
}

/// Lines of one mode between the same two stops share a flow.
fn ridden(network: &Network, passages: FxHashMap<(LineId, usize, usize), f64>) -> impl Iterator<Item = Flow> {
    let mut hops: BTreeMap<(ModeId, NodeId, NodeId), Flow> = BTreeMap::new();
    for ((id, first, last), trips) in passages.into_iter().collect::<BTreeMap<_, _>>() {
        let line = &network[id];
        for hop in first..last {
            let (a, b) = (line.stops[hop], line.stops[hop + 1]);
            hops.entry((line.mode, a.min(b), a.max(b)))
                .or_insert_with(|| Flow { mode: Some(line.mode), trips: 0.0, polyline: network.hop_polyline(id, hop) })
                .trips += trips;
        }
    }
    hops.into_values()
}
