//! The shadow prices at which no lot is over its capacity, and only full lots have one. Calibration
//! finds its constants the same way: they are the prices at which shares and counts are met.
//!
//! Each step moves a price by the logarithm of its load over its target. Nesterov's momentum,
//! dropped whenever it points the wrong way, speeds the case in which all lots must rise together.

use super::logit::{Logit, Prices};
use super::round::Round;
use crate::error::Error;
use crate::progress::Progress;

/// Loads are settled when none is further than this share from its target.
const TOLERANCE: f64 = 1e-4;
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

/// A target of next to nothing can only be neared, so a miss is measured against at least this
/// share of all trips.
const LEAST_TARGET_SHARE: f64 = 1e-2;

/// Loads that are to be met exactly, by prices of either sign.
#[derive(Clone, Default)]
pub struct Targets {
    /// Of the served trips, by kind.
    pub shares: [Option<f64>; 4],
    pub counts: Vec<LotTarget>,
}

#[derive(Clone, Copy)]
pub struct LotTarget {
    /// Its position among the skims' lots.
    pub lot: usize,
    pub vehicles: f64,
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

/// What a price is to bring about.
#[derive(Clone, Copy)]
enum Aim {
    /// A lot holds no more than its spaces.
    Limit {
        lot: usize,
        spaces: f64,
    },
    Count(LotTarget),
    Share {
        kind: usize,
        share: f64,
    },
}

/// One price that the search turns.
struct Dial {
    aim: Aim,
    /// By how much the logarithm of the load falls, at most, for a unit of price.
    sharpness: f64,
    least: f64,
    most: f64,
    /// Where the last step led, before momentum carried the price further.
    stepped_to: f64,
}

impl Aim {
    fn price_in(self, prices: &mut Prices) -> &mut f64 {
        match self {
            Self::Limit { lot, .. } | Self::Count(LotTarget { lot, .. }) => &mut prices.lots[lot],
            Self::Share { kind, .. } => &mut prices.kinds[kind],
        }
    }

    /// The load and its target, in vehicles or trips.
    fn amounts(self, round: &Round) -> (f64, f64) {
        match self {
            Self::Limit { lot, spaces } => (round.vehicles[lot], spaces),
            Self::Count(LotTarget { lot, vehicles }) => (round.vehicles[lot], vehicles),
            Self::Share { kind, share } => (round.trips[kind], share * served(round)),
        }
    }

    /// How far it is from being met, as a share.
    fn miss(self, round: &Round, prices: &Prices) -> f64 {
        let (load, target) = self.amounts(round);
        match self {
            // A lot with no price may have room to spare.
            Self::Limit { lot, .. } if prices.lots[lot] == 0.0 => load / target - 1.0,
            Self::Limit { .. } => (load / target - 1.0).abs(),
            _ => (load - target).abs() / target.max(LEAST_TARGET_SHARE * served(round)),
        }
    }
}

fn served(round: &Round) -> f64 {
    round.trips.iter().sum::<f64>().max(f64::MIN_POSITIVE)
}

fn dials(logit: &Logit, start: &Prices, targets: &Targets) -> Vec<Dial> {
    let reach = FARTHEST_CONSTANT / logit.lambda;
    let mut dials = Vec::new();
    for (lot, terms) in logit.terms.iter().enumerate() {
        let is_counted = targets.counts.iter().any(|count| count.lot == lot);
        if let Some(spaces) = terms.and_then(|terms| terms.capacity).filter(|_| !is_counted) {
            dials.push(Dial {
                aim: Aim::Limit { lot, spaces },
                sharpness: logit.mu,
                least: 0.0,
                most: f64::INFINITY,
                stepped_to: start.lots[lot],
            });
        }
    }
    for &count in &targets.counts {
        dials.push(Dial {
            aim: Aim::Count(count),
            sharpness: logit.mu,
            least: -reach,
            most: reach,
            stepped_to: start.lots[count.lot],
        });
    }
    for (kind, share) in targets.shares.into_iter().enumerate() {
        let Some(share) = share else { continue };
        dials.push(Dial {
            aim: Aim::Share { kind, share },
            sharpness: logit.lambda,
            least: start.kinds[kind] - reach,
            most: start.kinds[kind] + reach,
            stepped_to: start.kinds[kind],
        });
    }
    dials
}

/// The dials, with what their steps remember.
struct Search {
    dials: Vec<Dial>,
    /// The share of a whole step that is taken.
    stride: f64,
    /// Since the momentum last pointed the wrong way.
    steps_in_a_row: f64,
}

impl Search {
    fn step(&mut self, round: &Round, prices: &mut Prices) {
        let mut next_prices = Vec::with_capacity(self.dials.len());
        let mut agreement = 0.0;
        for dial in &self.dials {
            let (load, target) = dial.aim.amounts(round);
            let excess = if load == target { 0.0 } else { (load / target).ln() };
            let step = self.stride * excess.clamp(-LONGEST_STEP, LONGEST_STEP) / dial.sharpness;
            let price = *dial.aim.price_in(prices);
            let next = (price + step).clamp(dial.least, dial.most);
            agreement += target * dial.sharpness * (next - price) * (next - dial.stepped_to);
            next_prices.push(next);
        }
        self.steps_in_a_row = if agreement < 0.0 { 0.0 } else { self.steps_in_a_row + 1.0 };
        let momentum = self.steps_in_a_row / (self.steps_in_a_row + 3.0);
        for (dial, next) in self.dials.iter_mut().zip(next_prices) {
            let carried = next + momentum * (next - dial.stepped_to);
            *dial.aim.price_in(prices) = carried.clamp(dial.least, dial.most);
            dial.stepped_to = next;
        }
    }
}

pub fn find(
    logit: &Logit,
    start: &Prices,
    targets: &Targets,
    progress: &Progress,
) -> Result<Equilibrium, Error> {
    let has_shares = targets.shares.iter().any(Option::is_some);
    let has_targets = has_shares || !targets.counts.is_empty();
    let most_iterations = if has_targets { MOST_ITERATIONS_TO_TARGETS } else { MOST_ITERATIONS };
    let is_small = logit.skims.work() <= MOST_WORK_SETTLED_FINELY;
    let wanted_miss = if is_small { FINE_TOLERANCE } else { TOLERANCE };
    let mut search = Search {
        dials: dials(logit, start, targets),
        stride: if has_shares { SHARED_STEP } else { 1.0 },
        steps_in_a_row: 0.0,
    };
    let mut prices = start.clone();
    let mut convergence = Vec::new();
    let mut fine_iterations = 0;
    loop {
        progress.check()?;
        let round = Round::at(logit, &prices);
        let miss =
            search.dials.iter().map(|dial| dial.aim.miss(&round, &prices)).fold(0.0, f64::max);
        convergence.push(miss);
        fine_iterations += usize::from(miss <= TOLERANCE);
        let is_fine_enough = miss <= TOLERANCE && fine_iterations > MOST_FINE_ITERATIONS;
        if miss <= wanted_miss || is_fine_enough || convergence.len() >= most_iterations {
            return Ok(Equilibrium { prices, admitted: admitted(logit, &round), convergence });
        }
        search.step(&round, &mut prices);
    }
}

fn admitted(logit: &Logit, round: &Round) -> Vec<f64> {
    let lots = round.vehicles.iter().zip(&logit.terms);
    lots.map(|(&vehicles, terms)| match terms.and_then(|terms| terms.capacity) {
        Some(spaces) if vehicles > spaces * (1.0 + TOLERANCE) => spaces / vehicles,
        _ => 1.0,
    })
    .collect()
}
