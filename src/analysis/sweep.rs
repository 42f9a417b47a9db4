//! Table 1 again, over families of networks and several k, to find what the paper's figures depend
//! on.

use super::experiments::{Instance, TABLE_1, graph_seed};
use super::generate::{Family, unshaped};
use super::inquiry::Gaps;
use crate::error::Error;
use crate::network::{Settings, Shortlist};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared, Router};
use rayon::prelude::*;
use std::sync::Arc;

pub const USUAL_SHORTLISTS: [Shortlist; 7] = {
    use Shortlist::{All, First};
    [First(1), First(2), First(3), First(5), First(10), First(40), All]
};

/// Each but the last differs from the usual one in a single thing.
pub const FAMILIES: [(&str, Family); 6] = [
    ("usual", Family::USUAL),
    ("even-lots", Family { lot_spread: 0.0, ..Family::USUAL }),
    ("all-interchanges", Family { interchange_share: 1.0, ..Family::USUAL }),
    ("driving-x3", Family { driving_factor: 3.0, ..Family::USUAL }),
    ("driving-x10", Family { driving_factor: 10.0, ..Family::USUAL }),
    ("combined", Family { lot_spread: 0.5, driving_factor: 3.0, interchange_share: 1.0 }),
];

#[derive(Clone, PartialEq)]
pub struct Design {
    pub families: Vec<(&'static str, Family)>,
    pub shortlists: Vec<Shortlist>,
    /// Of each size.
    pub graphs: usize,
    pub seed: u64,
}

/// One family, k and size.
pub struct Row {
    pub family: &'static str,
    pub k: Shortlist,
    pub nodes: usize,
    pub gaps: Gaps,
    /// The cases that are not optimal and whose optimum parks outside Ω.
    pub lots_missed: usize,
    /// Those whose optimum alights outside Δ.
    pub last_stops_missed: usize,
}

pub struct Sweep {
    pub design: Design,
    /// By family, then k, then size.
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy)]
struct Case {
    gap_percent: Option<f64>,
    misses_lot: bool,
    misses_last_stop: bool,
}

impl Case {
    fn new(router: &mut Router, settings: &Settings) -> Option<Self> {
        let answer = router.answer(settings)?;
        let exact = answer.trip(Choice::Exact)?;
        let is_missed = answer.missed_optimum().is_some();
        let last_stop = router.prepared().interchange_at(exact.last_stop()?);
        Some(Self {
            gap_percent: answer.gap_percent(),
            misses_lot: is_missed && !answer.shortlists.has_lot(exact.parked()?.0, exact.lot()?),
            misses_last_stop: is_missed
                && last_stop.is_none_or(|stop| !answer.shortlists.destination.contains(&stop)),
        })
    }
}

impl Design {
    /// One graph's cases, by family and then k. The families share its streets and lines.
    fn cases(&self, nodes: usize, arcs: usize, seed: u64) -> Result<Vec<Option<Case>>, Error> {
        let whole = Prepared::new(Arc::new(unshaped(nodes, arcs, seed)?));
        let mut cases = Vec::new();
        for (_, family) in &self.families {
            // There are no thresholds to read δ¹ and δ², so they need not be computed again.
            let prepared =
                whole.with_other_costs(Arc::new(family.applied((*whole.network).clone())));
            let mut router = Router::new(&prepared);
            let instance = Instance::new(&mut router, Shortlist::First(1), seed);
            for &k in &self.shortlists {
                let settings =
                    instance.as_ref().map(|instance| Settings { k, ..instance.settings.clone() });
                cases.push(settings.and_then(|settings| Case::new(&mut router, &settings)));
            }
        }
        Ok(cases)
    }
}

impl Sweep {
    pub fn new(design: Design, progress: &Progress) -> Result<Self, Error> {
        design.families.iter().try_for_each(|(_, family)| family.check())?;
        progress.begin("Routing on families of random graphs", TABLE_1.len() * design.graphs)?;
        let mut by_size = Vec::new();
        for size in &TABLE_1 {
            let one = |graph: usize| {
                let cases =
                    design.cases(size.nodes, size.arcs, graph_seed(design.seed, size, graph))?;
                progress.step().map(|()| cases)
            };
            by_size.push(
                (0..design.graphs).into_par_iter().map(one).collect::<Result<Vec<_>, Error>>()?,
            );
        }
        let settings = design
            .families
            .iter()
            .flat_map(|(name, _)| design.shortlists.iter().map(move |&k| (*name, k)));
        let mut rows = Vec::new();
        for (position, (family, k)) in settings.enumerate() {
            for (size, graphs) in TABLE_1.iter().zip(&by_size) {
                let cases = || graphs.iter().filter_map(|cases| cases[position]);
                rows.push(Row {
                    family,
                    k,
                    nodes: size.nodes,
                    gaps: cases().map(|case| case.gap_percent).collect(),
                    lots_missed: cases().filter(|case| case.misses_lot).count(),
                    last_stops_missed: cases().filter(|case| case.misses_last_stop).count(),
                });
            }
        }
        Ok(Self { design, rows })
    }

    /// The five sizes of each family and k.
    pub fn tables(&self) -> impl Iterator<Item = &[Row]> + Clone {
        self.rows.chunks(TABLE_1.len())
    }
}
