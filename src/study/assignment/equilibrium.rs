//! The prices at which every lot's load goes with its price, so that none is over its capacity.
//! Calibration finds its constants the same way: they are the prices at which shares and counts are
//! met.
//!
//! Each step moves a price by the logarithm of its load over its target. Nesterov's momentum,
//! dropped whenever it points the wrong way, speeds the case in which all lots must rise together.

use super::crowding::Crowding;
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

/// A target of next to nothing can only be neared, so a miss is measured against at least this
/// share of all trips; and for a count, against no more vehicles than these.
const LEAST_TARGET_SHARE: f64 = 1e-2;
const FEW_VEHICLES: f64 = 200.0;

/// Loads that are to be met exactly, by prices of either sign.
#[derive(Clone, Default)]
pub struct Targets {
    pub shares: Vec<ShareTarget>,
    /// By kind, whether its trips are among those that the shares are of.
    pub is_in_the_whole: [bool; 4],
    pub counts: Vec<LotTarget>,
}

/// The range that a price stays within. A target that needs more is missed.
#[derive(Clone, Copy)]
pub struct Reach {
    pub least: f64,
    pub most: f64,
}

#[derive(Clone, Copy)]
pub struct ShareTarget {
    pub kind: usize,
    pub share: f64,
    pub reach: Reach,
}

#[derive(Clone, Copy)]
pub struct LotTarget {
    /// Its position among the skims' lots.
    pub lot: usize,
    pub vehicles: f64,
    pub reach: Reach,
}

impl Targets {
    /// The trips that the shares are of.
    fn whole(&self, round: &Round) -> f64 {
        let counted = round.trips.iter().zip(self.is_in_the_whole).filter(|(_, is_in)| *is_in);
        counted.map(|(trips, _)| trips).sum::<f64>().max(f64::MIN_POSITIVE)
    }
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
    /// A lot's load goes with its price.
    Limit {
        lot: usize,
        crowding: Crowding,
    },
    Count(LotTarget),
    Share(ShareTarget),
}

/// One price that the search turns.
struct Dial {
    aim: Aim,
    /// By how much the logarithm of the load falls, at most, for a unit of price.
    sharpness: f64,
    reach: Reach,
    /// Where the last step led, before momentum carried the price further.
    stepped_to: f64,
}

/// A dial's load and its target, in vehicles or trips, at its present price.
#[derive(Clone, Copy)]
struct Reading {
    load: f64,
    target: f64,
    /// A miss is measured against at least this.
    least_target: f64,
    price: f64,
}

impl Reach {
    fn clamp(self, price: f64) -> f64 {
        price.clamp(self.least, self.most)
    }
}

impl Dial {
    fn price_in<'a>(&self, prices: &'a mut Prices) -> &'a mut f64 {
        match self.aim {
            Aim::Limit { lot, .. } | Aim::Count(LotTarget { lot, .. }) => &mut prices.lots[lot],
            Aim::Share(ShareTarget { kind, .. }) => &mut prices.kinds[kind],
        }
    }

    fn read(&self, round: &Round, targets: &Targets, prices: &Prices) -> Reading {
        let few_trips = LEAST_TARGET_SHARE * round.trips.iter().sum::<f64>();
        let of_lot = |lot: usize, target: f64| Reading {
            load: round.vehicles[lot],
            target,
            least_target: few_trips.min(FEW_VEHICLES),
            price: prices.lots[lot],
        };
        match self.aim {
            Aim::Limit { lot, crowding } => of_lot(lot, crowding.spaces),
            Aim::Count(LotTarget { lot, vehicles, .. }) => of_lot(lot, vehicles),
            Aim::Share(ShareTarget { kind, share, .. }) => Reading {
                load: round.trips[kind],
                target: share * targets.whole(round),
                least_target: few_trips,
                price: prices.kinds[kind],
            },
        }
    }

    /// How far it is from settled, as a share. A price that has gone as far as it may is settled.
    fn miss(&self, Reading { load, target, least_target, price }: Reading) -> f64 {
        if let Aim::Limit { crowding, .. } = self.aim {
            return crowding.miss(load, price, self.sharpness);
        }
        let is_at_its_end =
            if load > target { price >= self.reach.most } else { price <= self.reach.least };
        if is_at_its_end || load == target {
            return 0.0;
        }
        (load - target).abs() / target.max(least_target)
    }

    /// `stride` is the share of a whole step that is taken.
    fn next_price(&self, Reading { load, target, price, .. }: Reading, stride: f64) -> f64 {
        let sharpness = self.sharpness / stride;
        let next = match self.aim {
            Aim::Limit { crowding, .. } => crowding.next_price(load, price, sharpness),
            _ if load == target => price,
            _ => price + (load / target).ln() / sharpness,
        };
        let longest = LONGEST_STEP / sharpness;
        self.reach.clamp(next.clamp(price - longest, price + longest))
    }
}

fn dials(logit: &Logit, start: &Prices, targets: &Targets) -> Vec<Dial> {
    let mut dials = Vec::new();
    for lot in 0..logit.terms.len() {
        let count = targets.counts.iter().find(|count| count.lot == lot);
        let (aim, reach) = match (count, logit.crowding(lot)) {
            (Some(&count), _) => (Aim::Count(count), count.reach),
            (None, Some(crowding)) => {
                (Aim::Limit { lot, crowding }, Reach { least: 0.0, most: f64::INFINITY })
            }
            (None, None) => continue,
        };
        dials.push(Dial { aim, sharpness: logit.mu, reach, stepped_to: start.lots[lot] });
    }
    for &target in &targets.shares {
        dials.push(Dial {
            aim: Aim::Share(target),
            sharpness: logit.lambda,
            reach: target.reach,
            stepped_to: start.kinds[target.kind],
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
    fn step(&mut self, readings: &[Reading], prices: &mut Prices) {
        let mut next_prices = Vec::with_capacity(self.dials.len());
        let mut agreement = 0.0;
        for (dial, &reading) in self.dials.iter().zip(readings) {
            let Reading { target, price, .. } = reading;
            let next = dial.next_price(reading, self.stride);
            agreement += target * dial.sharpness * (next - price) * (next - dial.stepped_to);
            next_prices.push(next);
        }
        self.steps_in_a_row = if agreement < 0.0 { 0.0 } else { self.steps_in_a_row + 1.0 };
        let momentum = self.steps_in_a_row / (self.steps_in_a_row + 3.0);
        for (dial, next) in self.dials.iter_mut().zip(next_prices) {
            let carried = next + momentum * (next - dial.stepped_to);
            *dial.price_in(prices) = dial.reach.clamp(carried);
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
    let has_shares = !targets.shares.is_empty();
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
    for dial in &mut search.dials {
        dial.stepped_to = dial.reach.clamp(dial.stepped_to);
        *dial.price_in(&mut prices) = dial.stepped_to;
    }
    let mut convergence = Vec::new();
    let mut fine_iterations = 0;
    loop {
        progress.check()?;
        let round = Round::at(logit, &prices);
        let readings: Vec<Reading> =
            search.dials.iter().map(|dial| dial.read(&round, targets, &prices)).collect();
        let misses = search.dials.iter().zip(&readings).map(|(dial, &reading)| dial.miss(reading));
        let miss = misses.fold(0.0, f64::max);
        convergence.push(miss);
        fine_iterations += usize::from(miss <= TOLERANCE);
        let is_fine_enough = miss <= TOLERANCE && fine_iterations > MOST_FINE_ITERATIONS;
        if miss <= wanted_miss || is_fine_enough || convergence.len() >= most_iterations {
            return Ok(Equilibrium { prices, admitted: admitted(logit, &round), convergence });
        }
        search.step(&readings, &mut prices);
    }
}

fn admitted(logit: &Logit, round: &Round) -> Vec<f64> {
    let lots = round.vehicles.iter().zip(&logit.terms);
    lots.map(|(&vehicles, terms)| match terms.and_then(|terms| terms.crowding) {
        Some(Crowding { spaces, .. }) if vehicles > spaces * (1.0 + TOLERANCE) => spaces / vehicles,
        _ => 1.0,
    })
    .collect()
}
