//! The shadow prices at which no lot is over its capacity, and only full lots have one. Calibration
//! finds its constants the same way: they are the prices at which shares and counts are met.
//!
//! Each step moves a price by the logarithm of its load over its target. Nesterov's momentum,
//! dropped whenever it points the wrong way, speeds the case in which all lots must rise together.

use super::logit::{Logit, Prices};
use crate::error::Error;
use crate::progress::Progress;

pub const TOLERANCE: f64 = 1e-4;
/// Two scenarios differ by little, so a small demand is settled more finely, for a few more
/// iterations.
const FINE_TOLERANCE: f64 = 1e-8;
const MOST_WORK_SETTLED_FINELY: usize = 5_000_000;
const MOST_FINE_ITERATIONS: usize = 200;
const MOST_ITERATIONS: usize = 5_000;
const MOST_ITERATIONS_TO_TARGETS: usize = 600;
const LONGEST_STEP: f64 = 3.0;
/// A kind's constant and its lots' prices move the same trips, so together they take shorter steps.
const SHARED_STEP: f64 = 0.6;
/// A target that needs more than this, times 1/λ, is out of reach.
const FARTHEST_CONSTANT: f64 = 14.0;

/// Loads that are to be met exactly, by prices of either sign.
#[derive(Clone, Default)]
pub struct Targets {
    /// Of the served trips, by kind.
    pub shares: [Option<f64>; 4],
    /// Vehicles, by position among the skims' lots.
    pub counts: Vec<(usize, f64)>,
}

#[derive(Clone)]
pub struct Equilibrium {
    pub prices: Prices,
    /// For each lot, the share of its drivers that it lets in: 1, unless the prices have not
    /// settled.
    pub admitted: Vec<f64>,
    /// After each iteration, the most that anything is off, as a share.
    pub convergence: Vec<f64>,
}

impl Equilibrium {
    pub fn has_converged(&self) -> bool {
        self.convergence.last().is_some_and(|&off| off <= TOLERANCE)
    }
}

/// One price, and what it is to bring about.
struct Dial {
    /// Among the lots, then the kinds.
    position: usize,
    /// Vehicles for a lot, and a share for a kind.
    target: f64,
    sharpness: f64,
    range: [f64; 2],
    is_a_limit: bool,
}

fn dials(logit: &Logit, start: &Prices, targets: &Targets) -> Vec<Dial> {
    let around =
        |price: f64| [-1.0, 1.0].map(|side| price + side * FARTHEST_CONSTANT / logit.lambda);
    let is_counted = |lot: usize| targets.counts.iter().any(|&(counted, _)| counted == lot);
    let limits = logit.terms.iter().enumerate().filter(|&(lot, _)| !is_counted(lot)).filter_map(
        |(position, terms)| {
            Some(Dial {
                position,
                target: terms.as_ref()?.capacity?,
                sharpness: logit.mu,
                range: [0.0, f64::INFINITY],
                is_a_limit: true,
            })
        },
    );
    let counts = targets.counts.iter().map(|&(position, target)| Dial {
        position,
        target,
        sharpness: logit.mu,
        range: around(0.0),
        is_a_limit: false,
    });
    let shares = targets.shares.iter().enumerate().filter_map(|(kind, share)| {
        Some(Dial {
            position: start.lots.len() + kind,
            target: (*share)?,
            sharpness: logit.lambda,
            range: around(start.kinds[kind]),
            is_a_limit: false,
        })
    });
    limits.chain(counts).chain(shares).collect()
}

pub fn find(
    logit: &Logit,
    start: &Prices,
    targets: &Targets,
    progress: &Progress,
) -> Result<Equilibrium, Error> {
    let (dials, lot_count) = (dials(logit, start, targets), start.lots.len());
    let has_shares = targets.shares.iter().any(Option::is_some);
    let most_iterations = if has_shares || !targets.counts.is_empty() {
        MOST_ITERATIONS_TO_TARGETS
    } else {
        MOST_ITERATIONS
    };
    let tolerance =
        if logit.skims.work() <= MOST_WORK_SETTLED_FINELY { FINE_TOLERANCE } else { TOLERANCE };
    let mut values: Vec<f64> = start.lots.iter().chain(&start.kinds).copied().collect();
    let (mut settled, mut convergence, mut steps_in_a_row, mut fine_iterations) =
        (values.clone(), Vec::new(), 0.0, 0);
    loop {
        progress.check()?;
        let prices = Prices {
            lots: values[..lot_count].to_vec(),
            kinds: std::array::from_fn(|kind| values[lot_count + kind]),
        };
        let (loads, trips) = logit.loads(&prices);
        let served = trips.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        // Each dial's load and its target, in trips or vehicles.
        let amounts = |dial: &Dial| {
            loads.get(dial.position).map_or_else(
                || [trips[dial.position - lot_count], dial.target * served],
                |&load| [load, dial.target],
            )
        };
        let off = dials.iter().map(|dial| match amounts(dial) {
            [load, target] if dial.is_a_limit && values[dial.position] == 0.0 => {
                load / target - 1.0
            }
            [load, target] if dial.is_a_limit => (load / target - 1.0).abs(),
            // A target of nothing can only be neared.
            [load, target] => (load - target).abs() / target.max(1e-2 * served),
        });
        let off = off.fold(0.0, f64::max);
        convergence.push(off);
        fine_iterations += usize::from(off <= TOLERANCE);
        if off <= tolerance
            || (off <= TOLERANCE && fine_iterations > MOST_FINE_ITERATIONS)
            || convergence.len() >= most_iterations
        {
            let fullness = loads.iter().zip(&logit.terms).map(|(load, terms)| {
                terms.and_then(|terms| terms.capacity).map_or(0.0, |spaces| load / spaces)
            });
            let admitted = fullness
                .map(|full| if full > 1.0 + TOLERANCE { full.recip() } else { 1.0 })
                .collect();
            return Ok(Equilibrium { prices, admitted, convergence });
        }
        let (mut next, mut agreement) = (values.clone(), 0.0);
        for dial in &dials {
            let ([load, target], at) = (amounts(dial), dial.position);
            let step = if load == target {
                0.0
            } else {
                (load / target).ln().clamp(-LONGEST_STEP, LONGEST_STEP)
            };
            next[at] = (values[at]
                + step * if has_shares { SHARED_STEP } else { 1.0 } / dial.sharpness)
                .clamp(dial.range[0], dial.range[1]);
            agreement +=
                target * dial.sharpness * (next[at] - values[at]) * (next[at] - settled[at]);
        }
        steps_in_a_row = if agreement < 0.0 { 0.0 } else { steps_in_a_row + 1.0 };
        let momentum = steps_in_a_row / (steps_in_a_row + 3.0);
        for &Dial { position: at, range: [low, high], .. } in &dials {
            values[at] = (next[at] + momentum * (next[at] - settled[at])).clamp(low, high);
        }
        settled = next;
    }
}
