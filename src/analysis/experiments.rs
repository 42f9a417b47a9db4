//! The paper's Tables 1 and 4, rerun on networks from [`super::generate`].

use super::generate::{Family, generate};
use super::inquiry::{Gaps, excess_percent};
use super::noise::{Noise, true_cost};
use super::pairs::seeded_pairs;
use crate::error::Error;
use crate::network::{Settings, Shortlist};
use crate::progress::Progress;
use crate::routing::{Answer, Choice, Method, Prepared, Router};
use rayon::prelude::*;
use std::sync::Arc;
use std::time::Instant;

/// A row of the paper's Table 1.
pub struct Size {
    pub nodes: usize,
    pub arcs: usize,
    pub optimal_percent: f64,
    pub gap_percent: f64,
    /// `None` where the paper prints "< 0.01 s".
    pub heuristic_ms: Option<f64>,
    pub exhaustive_ms: f64,
}

#[rustfmt::skip]
pub const TABLE_1: [Size; 5] = [
    Size { nodes: 100, arcs: 2_500, optimal_percent: 66.0, gap_percent: 6.52, heuristic_ms: None, exhaustive_ms: 1_490.0 },
    Size { nodes: 200, arcs: 5_000, optimal_percent: 64.0, gap_percent: 7.91, heuristic_ms: None, exhaustive_ms: 7_170.0 },
    Size { nodes: 300, arcs: 11_000, optimal_percent: 64.0, gap_percent: 8.40, heuristic_ms: Some(16.0), exhaustive_ms: 35_890.0 },
    Size { nodes: 400, arcs: 17_000, optimal_percent: 68.0, gap_percent: 5.51, heuristic_ms: Some(40.0), exhaustive_ms: 67_000.0 },
    Size { nodes: 500, arcs: 23_000, optimal_percent: 62.0, gap_percent: 5.32, heuristic_ms: Some(55.0), exhaustive_ms: 136_000.0 },
];
/// The paper's Table 4: noise, optimal solutions and gap, in percent.
pub const TABLE_4: [[f64; 3]; 5] = [
    [5.0, 100.0, 0.0],
    [10.0, 90.0, 3.52],
    [15.0, 90.0, 3.52],
    [20.0, 80.0, 5.23],
    [25.0, 75.0, 6.21],
];
pub const GRAPHS_SEARCHED_EXHAUSTIVELY: usize = 2;
/// Of each size, as in the paper.
pub const TABLE_1_GRAPHS: usize = 100;
pub const TABLE_4_GRAPHS: usize = 10;
pub const USUAL_K: Shortlist = Shortlist::First(3);
const PAIRS_TRIED: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub struct Design {
    pub family: Family,
    /// Of each size.
    pub graphs: usize,
    pub k: Shortlist,
    pub seed: u64,
}

/// One graph, with the first of its seeded trips whose exact optimum exists and is not pointless.
pub(super) struct Instance {
    prepared: Arc<Prepared>,
    pub settings: Settings,
    answer: Answer,
    seed: u64,
}

impl Instance {
    pub fn new(router: &mut Router, k: Shortlist, seed: u64) -> Option<Self> {
        let prepared = Arc::clone(router.prepared());
        seeded_pairs(&prepared.network, PAIRS_TRIED, seed).into_iter().find_map(|(from, to)| {
            let settings = Settings { k, ..prepared.network.defaults.between(from, to) };
            let answer = router.answer(&settings).filter(|answer| {
                answer.trip(Choice::Exact).is_some_and(|exact| !exact.is_pointless)
            })?;
            Some(Self { prepared: Arc::clone(&prepared), settings, answer, seed })
        })
    }
}

pub(super) fn graph_seed(seed: u64, size: &Size, graph: usize) -> u64 {
    seed.wrapping_mul(1_000_003).wrapping_add((size.nodes * 100_000 + graph) as u64)
}

/// A row of Table 4.
pub struct UnderNoise {
    /// The gaps to the optimum without noise, of the heuristic's trip and of the exact search's.
    pub gaps: [Gaps; 2],
    /// The cases in which the heuristic keeps the lot and last stop that it chose without noise,
    /// or again finds none.
    pub unchanged: usize,
}

impl Design {
    fn each_instance<R: Send>(
        self,
        size: &Size,
        progress: &Progress,
        measure: impl Fn(usize, Instance) -> R + Sync,
    ) -> Result<Vec<R>, Error> {
        let one = |graph: usize| {
            let seed = graph_seed(self.seed, size, graph);
            let prepared =
                Prepared::new(Arc::new(generate(size.nodes, size.arcs, seed, self.family)?));
            let instance = Instance::new(&mut Router::new(&prepared), self.k, seed);
            progress.step().map(|()| instance.map(|instance| measure(graph, instance)))
        };
        Ok((0..self.graphs)
            .into_par_iter()
            .map(one)
            .collect::<Result<Vec<_>, Error>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    /// For each size: the heuristic's gaps, and the mean milliseconds of the heuristic, exact and
    /// exhaustive searches.
    pub fn random(self, progress: &Progress) -> Result<Vec<(Gaps, [f64; 3])>, Error> {
        progress.begin("Routing on random graphs", TABLE_1.len() * self.graphs)?;
        let measure = |graph: usize, instance: Instance| {
            let time_ms = |method: Method| {
                let (mut router, started) = (Router::new(&instance.prepared), Instant::now());
                router.park_and_ride_by(method, &instance.settings);
                started.elapsed().as_secs_f64() * 1e3
            };
            let exhaustive_ms =
                (graph < GRAPHS_SEARCHED_EXHAUSTIVELY).then(|| time_ms(Method::Exhaustive));
            (
                instance.answer.gap_percent(),
                [Some(time_ms(Method::Heuristic)), Some(time_ms(Method::Exact)), exhaustive_ms],
            )
        };
        let row = |size: &Size| {
            let cases = self.each_instance(size, progress, measure)?;
            let mean_ms = |method: usize| {
                let times_ms: Vec<f64> = cases.iter().filter_map(|case| case.1[method]).collect();
                times_ms.iter().sum::<f64>() / times_ms.len().max(1) as f64
            };
            Ok((cases.iter().map(|case| case.0).collect(), [0, 1, 2].map(mean_ms)))
        };
        TABLE_1.iter().map(row).collect()
    }

    /// For each level of noise.
    pub fn noise(self, progress: &Progress) -> Result<Vec<UnderNoise>, Error> {
        progress.begin("Routing under noise", TABLE_1.len() * self.graphs)?;
        let measure = |_, Instance { prepared, settings, answer, seed }: Instance| {
            TABLE_4.map(|[percent, ..]| {
                let noisy = Noise { percent, spread_min: 0.0, seed }.applied(
                    &prepared,
                    settings.timing,
                    percent as u64,
                );
                let found = Router::new(&noisy).answer(&settings);
                let gaps = [Choice::Heuristic, Choice::Exact].map(|choice| {
                    let cost = true_cost(
                        found.as_ref()?.trip(choice)?,
                        &noisy.network,
                        &prepared.network,
                        &settings,
                    )?;
                    excess_percent(answer.scale.total(cost), answer.trip(Choice::Exact)?.total)
                });
                let choice = |answer: &Answer| {
                    answer.trip(Choice::Heuristic).map(|trip| (trip.lot(), trip.last_stop()))
                };
                (gaps, found.as_ref().and_then(choice) == choice(&answer))
            })
        };
        let cases = TABLE_1
            .iter()
            .map(|size| self.each_instance(size, progress, measure))
            .collect::<Result<Vec<_>, _>>()?
            .concat();
        let row = |level: usize| UnderNoise {
            gaps: [0, 1].map(|method| cases.iter().map(|case| case[level].0[method]).collect()),
            unchanged: cases.iter().filter(|case| case[level].1).count(),
        };
        Ok((0..TABLE_4.len()).map(row).collect())
    }
}
