//! The paper's Tables 1 and 4, rerun on networks from [`super::generate`].

use super::catchment::mean;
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

pub const TABLE_1: [Size; 5] = [
    Size {
        nodes: 100,
        arcs: 2_500,
        optimal_percent: 66.0,
        gap_percent: 6.52,
        heuristic_ms: None,
        exhaustive_ms: 1_490.0,
    },
    Size {
        nodes: 200,
        arcs: 5_000,
        optimal_percent: 64.0,
        gap_percent: 7.91,
        heuristic_ms: None,
        exhaustive_ms: 7_170.0,
    },
    Size {
        nodes: 300,
        arcs: 11_000,
        optimal_percent: 64.0,
        gap_percent: 8.40,
        heuristic_ms: Some(16.0),
        exhaustive_ms: 35_890.0,
    },
    Size {
        nodes: 400,
        arcs: 17_000,
        optimal_percent: 68.0,
        gap_percent: 5.51,
        heuristic_ms: Some(40.0),
        exhaustive_ms: 67_000.0,
    },
    Size {
        nodes: 500,
        arcs: 23_000,
        optimal_percent: 62.0,
        gap_percent: 5.32,
        heuristic_ms: Some(55.0),
        exhaustive_ms: 136_000.0,
    },
];

/// A row of the paper's Table 4.
pub struct NoiseLevel {
    pub noise_percent: f64,
    pub optimal_percent: f64,
    pub gap_percent: f64,
}

pub const TABLE_4: [NoiseLevel; 5] = [
    NoiseLevel { noise_percent: 5.0, optimal_percent: 100.0, gap_percent: 0.0 },
    NoiseLevel { noise_percent: 10.0, optimal_percent: 90.0, gap_percent: 3.52 },
    NoiseLevel { noise_percent: 15.0, optimal_percent: 90.0, gap_percent: 3.52 },
    NoiseLevel { noise_percent: 20.0, optimal_percent: 80.0, gap_percent: 5.23 },
    NoiseLevel { noise_percent: 25.0, optimal_percent: 75.0, gap_percent: 6.21 },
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

    fn time_ms(&self, method: Method) -> f64 {
        let mut router = Router::new(&self.prepared);
        let started = Instant::now();
        router.park_and_ride_by(method, &self.settings);
        started.elapsed().as_secs_f64() * 1e3
    }

    fn under_noise(&self, percent: f64) -> NoisyCase {
        let Self { prepared, settings, answer, seed } = self;
        let noise = Noise { percent, spread_min: 0.0, seed: *seed };
        let noisy = noise.applied(prepared, settings.timing, percent as u64);
        let found = Router::new(&noisy).answer(settings);
        let gap_percent = |choice: Choice| {
            let trip = found.as_ref()?.trip(choice)?;
            let cost = true_cost(trip, &noisy.network, &prepared.network, settings)?;
            excess_percent(answer.scale.total(cost), answer.trip(Choice::Exact)?.total)
        };
        let choice = |answer: &Answer| {
            answer.trip(Choice::Heuristic).map(|trip| (trip.lot(), trip.last_stop()))
        };
        NoisyCase {
            heuristic_gap_percent: gap_percent(Choice::Heuristic),
            exact_gap_percent: gap_percent(Choice::Exact),
            is_unchanged: found.as_ref().and_then(choice) == choice(answer),
        }
    }
}

/// One graph's part in a row of Table 1.
struct TimedCase {
    gap_percent: Option<f64>,
    exhaustive_ms: Option<f64>,
    heuristic_ms: f64,
    exact_ms: f64,
}

/// One graph's part in a row of Table 4.
#[derive(Clone, Copy)]
struct NoisyCase {
    heuristic_gap_percent: Option<f64>,
    exact_gap_percent: Option<f64>,
    is_unchanged: bool,
}

pub(super) fn graph_seed(seed: u64, size: &Size, graph: usize) -> u64 {
    seed.wrapping_mul(1_000_003).wrapping_add((size.nodes * 100_000 + graph) as u64)
}

/// Our row of Table 1. The times are means over the graphs.
pub struct AtSize {
    pub gaps: Gaps,
    pub heuristic_ms: f64,
    pub exact_ms: f64,
    pub exhaustive_ms: f64,
}

/// Our row of Table 4. The gaps are to the optimum without noise.
pub struct UnderNoise {
    pub heuristic: Gaps,
    pub exact: Gaps,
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
        let cases: Result<Vec<_>, Error> = (0..self.graphs).into_par_iter().map(one).collect();
        Ok(cases?.into_iter().flatten().collect())
    }

    /// A row for each size.
    pub fn random(self, progress: &Progress) -> Result<Vec<AtSize>, Error> {
        progress.begin("Routing on random graphs", TABLE_1.len() * self.graphs)?;
        let measure = |graph: usize, instance: Instance| TimedCase {
            gap_percent: instance.answer.gap_percent(),
            exhaustive_ms: (graph < GRAPHS_SEARCHED_EXHAUSTIVELY)
                .then(|| instance.time_ms(Method::Exhaustive)),
            heuristic_ms: instance.time_ms(Method::Heuristic),
            exact_ms: instance.time_ms(Method::Exact),
        };
        let mut rows = Vec::new();
        for size in &TABLE_1 {
            let cases = self.each_instance(size, progress, measure)?;
            rows.push(AtSize {
                gaps: cases.iter().map(|case| case.gap_percent).collect(),
                heuristic_ms: mean(cases.iter().map(|case| case.heuristic_ms)).unwrap_or(0.0),
                exact_ms: mean(cases.iter().map(|case| case.exact_ms)).unwrap_or(0.0),
                exhaustive_ms: mean(cases.iter().filter_map(|case| case.exhaustive_ms))
                    .unwrap_or(0.0),
            });
        }
        Ok(rows)
    }

    /// A row for each level of noise.
    pub fn noise(self, progress: &Progress) -> Result<Vec<UnderNoise>, Error> {
        progress.begin("Routing under noise", TABLE_1.len() * self.graphs)?;
        let measure =
            |_, instance: Instance| TABLE_4.map(|level| instance.under_noise(level.noise_percent));
        let mut graphs = Vec::new();
        for size in &TABLE_1 {
            graphs.extend(self.each_instance(size, progress, measure)?);
        }
        let row = |level: usize| {
            let cases = || graphs.iter().map(|by_level| by_level[level]);
            UnderNoise {
                heuristic: cases().map(|case| case.heuristic_gap_percent).collect(),
                exact: cases().map(|case| case.exact_gap_percent).collect(),
                unchanged: cases().filter(|case| case.is_unchanged).count(),
            }
        };
        Ok((0..TABLE_4.len()).map(row).collect())
    }
}
