//! The paper's Tables 1 and 4, rerun on networks from [`super::generate`].

use super::generate::generate;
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
pub const TABLE_4: [[f64; 3]; 5] =
    [[5.0, 100.0, 0.0], [10.0, 90.0, 3.52], [15.0, 90.0, 3.52], [20.0, 80.0, 5.23], [25.0, 75.0, 6.21]];
pub const GRAPHS_SEARCHED_EXHAUSTIVELY: usize = 2;
const PAIRS_TRIED: usize = 50;

#[derive(Clone, Copy)]
pub struct Design {
    /// Of each size.
    pub graphs: usize,
    pub k: Shortlist,
    pub seed: u64,
}

/// One graph, with the first of its seeded trips whose exact optimum exists and is not pointless.
struct Instance {
    prepared: Arc<Prepared>,
    settings: Settings,
    answer: Answer,
    seed: u64,
}

impl Design {
    fn each_instance<R: Send>(
        self,
        size: &Size,
        progress: &Progress,
        measure: impl Fn(usize, Instance) -> R + Sync,
    ) -> Result<Vec<R>, Error> {
        let one = |graph: usize| {
            let seed = self.seed.wrapping_mul(1_000_003).wrapping_add((size.nodes * 100_000 + graph) as u64);
            let prepared = Prepared::new(Arc::new(generate(size.nodes, size.arcs, seed)?));
            let mut router = Router::new(&prepared);
            let instance = seeded_pairs(&prepared.network, PAIRS_TRIED, seed).into_iter().find_map(|(from, to)| {
                let settings = Settings { k: self.k, ..prepared.network.defaults.between(from, to) };
                let answer = router
                    .answer(&settings)
                    .filter(|answer| answer.trip(Choice::Exact).is_some_and(|exact| !exact.is_pointless))?;
                Some(Instance { prepared: Arc::clone(&prepared), settings, answer, seed })
            });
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

    /// For each size: the heuristic's gaps, and the mean milliseconds of the heuristic, exact and exhaustive searches.
    pub fn random(self, progress: &Progress) -> Result<Vec<(Gaps, [f64; 3])>, Error> {
        progress.begin("Routing on random graphs", TABLE_1.len() * self.graphs)?;
        let measure = |graph: usize, instance: Instance| {
            let time_ms = |method: Method| {
                let (mut router, started) = (Router::new(&instance.prepared), Instant::now());
                router.park_and_ride_by(method, &instance.settings);
                started.elapsed().as_secs_f64() * 1e3
            };
            let exhaustive_ms = (graph < GRAPHS_SEARCHED_EXHAUSTIVELY).then(|| time_ms(Method::Exhaustive));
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

    /// For each level of noise: the gaps to the optimum without noise, of the heuristic's trip and of the exact search's.
    pub fn noise(self, progress: &Progress) -> Result<Vec<[Gaps; 2]>, Error> {
        progress.begin("Routing under noise", TABLE_1.len() * self.graphs)?;
        let measure = |_, Instance { prepared, settings, answer, seed }: Instance| {
            TABLE_4.map(|[percent, ..]| {
                let noisy =
                    Noise { percent, spread_min: 0.0, seed }.applied(&prepared, settings.timing, percent as u64);
                let found = Router::new(&noisy).answer(&settings);
                [Choice::Heuristic, Choice::Exact].map(|choice| {
                    let cost = true_cost(found.as_ref()?.trip(choice)?, &noisy.network, &prepared.network, &settings)?;
                    excess_percent(answer.scale.total(cost), answer.trip(Choice::Exact)?.total)
                })
            })
        };
        let cases = TABLE_1
            .iter()
            .map(|size| self.each_instance(size, progress, measure))
            .collect::<Result<Vec<_>, _>>()?
            .concat();
        Ok((0..TABLE_4.len())
            .map(|level| [0, 1].map(|method| cases.iter().map(|case| case[level][method]).collect()))
            .collect())
    }
}
