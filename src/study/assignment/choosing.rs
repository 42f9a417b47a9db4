//! Each pair's shares among the kinds of trip and the parking places.
//!
//! A lot's weight is that of the drive to it times that of the egress from it, so most pairs need
//! no exponential for each lot.

use super::logit::{DRIVE, Logit, NESTS, PARK_AND_RIDE, Prices, TRANSIT, WALK};
use super::logsum::{Factors, least, logsum, share, sum_of};
use crate::study::skims::{Column, EgressSkim, Pair};

/// Staying at home is chosen only when all is full. It costs a day, whatever lots there are, so
/// that scenarios can be compared.
const STAYING_MIN: f64 = 1_440.0;
/// It also costs at least this much more than the dearest choice, times 1/λ.
const LAST_RESORT: f64 = 25.0;

/// One kind's lots for one destination. Its lists are in step.
pub struct Nest<'a> {
    kind: usize,
    pub egresses: Vec<&'a EgressSkim>,
    /// Each egress's lot, kept apart for speed.
    pub lots: Vec<usize>,
    /// What the lot's terms and price add to a trip's total.
    added: Vec<f64>,
    /// `None` if some egress depends on the drive.
    factors: Option<Factors>,
    /// For the pair last weighed: each egress's part of the kind's trips is its weight times
    /// `per_weight`.
    pub weights: Vec<f64>,
    pub per_weight: f64,
    /// That pair's logsum over the kind's places; infinite with none.
    pub cost: f64,
}

/// A traveller's expected cost; infinite for one who has no trip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Expected {
    pub with_vehicle: f64,
    pub without_vehicle: f64,
}

impl Expected {
    pub const NOTHING: Self = Self { with_vehicle: 0.0, without_vehicle: 0.0 };

    /// For the mean traveller. One who has no trip before or after gains nothing.
    pub fn fall_to(self, after: Self, car_share: f64) -> f64 {
        let known = |fall: f64| if fall.is_finite() { fall } else { 0.0 };
        car_share * known(self.with_vehicle - after.with_vehicle)
            + (1.0 - car_share) * known(self.without_vehicle - after.without_vehicle)
    }
}

/// One pair's choice.
pub struct Split {
    /// Of its trips, by kind. What they leave of 1 is unserved.
    pub shares: [f64; 4],
    /// Of the drive trips.
    pub street_share: f64,
    /// With the constants; infinite for a kind that has no trip.
    pub costs: [f64; 4],
    pub expected: Expected,
}

/// The choice at one destination, ready for each of its pairs in turn.
pub struct Chooser<'a, 'b> {
    logit: &'b Logit<'a>,
    /// For each kind.
    pub constants: [f64; 4],
    /// For each of [`NESTS`].
    pub nests: [Nest<'a>; 2],
}

impl<'a> Nest<'a> {
    fn new(logit: &Logit, column: &'a Column, kind: usize, prices: &Prices) -> Self {
        let mut egresses = Vec::new();
        let mut added = Vec::new();
        for egress in column.egresses.iter().filter(|egress| egress.kind as usize == kind) {
            if let Some(terms) = logit.terms[egress.lot] {
                egresses.push(egress);
                added.push(terms.extra + prices.lots[egress.lot]);
            }
        }
        let steady_costs: Option<Vec<f64>> = egresses
            .iter()
            .zip(&added)
            .map(|(egress, added)| Some(egress.steady_total()? + added))
            .collect();
        Self {
            lots: egresses.iter().map(|egress| egress.lot).collect(),
            factors: steady_costs.map(|costs| Factors::of(logit.mu, costs.iter().copied())),
            weights: vec![0.0; egresses.len()],
            per_weight: 0.0,
            cost: f64::INFINITY,
            kind,
            egresses,
            added,
        }
    }

    /// Shares a pair's trips of this kind among the lots and the street.
    fn weigh(&mut self, logit: &Logit, pair: &Pair, street_total: f64) {
        let base_cost = match self.weigh_by_factors(logit, pair) {
            Some(base_cost) => base_cost,
            None => self.weigh_by_costs(logit, pair),
        };
        let sum = sum_of(&self.weights);
        if sum == 0.0 {
            self.cost = street_total;
            self.per_weight = 0.0;
            return;
        }
        let in_lots = base_cost - sum.ln() / logit.mu;
        if street_total.is_finite() {
            self.cost = logsum(logit.mu, [in_lots, street_total]);
            self.per_weight = share(logit.mu, in_lots, self.cost) / sum;
        } else {
            self.cost = in_lots;
            self.per_weight = sum.recip();
        }
    }

    /// Sets the weights the quick way, where that is sound, and gives the cost of a weight of 1.
    fn weigh_by_factors(&mut self, logit: &Logit, pair: &Pair) -> Option<f64> {
        let egresses = self.factors.as_ref()?;
        let drives = &logit.drive_factors[pair.origin as usize][self.kind];
        for ((weight, &lot), egress) in
            self.weights.iter_mut().zip(&self.lots).zip(&egresses.relative)
        {
            *weight = drives.relative[lot] * egress;
        }
        let is_sound = self.weights.iter().any(|&weight| weight > Factors::LEAST_SOUND_SUM);
        is_sound.then_some(drives.least_cost + egresses.least_cost)
    }

    /// Sets the weights from each trip's own cost, and gives the cost of a weight of 1.
    fn weigh_by_costs(&mut self, logit: &Logit, pair: &Pair) -> f64 {
        let drives = logit.skims.drives_of(pair);
        let costs = &mut self.weights;
        for ((cost, egress), added) in costs.iter_mut().zip(&self.egresses).zip(&self.added) {
            let drive = &drives[egress.lot];
            *cost = egress.total_after(drive, &logit.skims.scale)
                + logit.dislike(self.kind, drive)
                + added;
        }
        let least_cost = least(costs.iter().copied());
        for weight in &mut self.weights {
            *weight = share(logit.mu, *weight, least_cost);
        }
        least_cost
    }
}

impl<'a, 'b> Chooser<'a, 'b> {
    pub fn new(logit: &'b Logit<'a>, column: &'a Column, prices: &Prices) -> Self {
        let nests = NESTS.map(|kind| Nest::new(logit, column, kind, prices));
        Self { logit, constants: logit.constants_at(column, prices), nests }
    }

    /// Leaves each lot's part in the nests.
    pub fn split(&mut self, pair: &Pair) -> Split {
        let Logit { lambda, mu, model, .. } = *self.logit;
        self.nests[PARK_AND_RIDE].weigh(self.logit, pair, f64::INFINITY);
        self.nests[DRIVE].weigh(self.logit, pair, pair.street.total);
        let totals = [
            self.nests[PARK_AND_RIDE].cost,
            self.nests[DRIVE].cost,
            pair.transit.total,
            pair.walk_total,
        ];
        let costs: [f64; 4] = std::array::from_fn(|kind| totals[kind] + self.constants[kind]);

        let without_vehicle = logsum(lambda, [costs[TRANSIT], costs[WALK]]);
        let has_only_lots = pair.street.total.is_infinite() && without_vehicle.is_infinite();
        let staying = if has_only_lots { self.cost_of_staying(pair) } else { f64::INFINITY };
        let with_vehicle =
            logsum(lambda, [costs[PARK_AND_RIDE], costs[DRIVE], without_vehicle, staying]);

        let mut shares = costs.map(|cost| model.car_share * share(lambda, cost, with_vehicle));
        if model.car_share < 1.0 {
            for kind in [TRANSIT, WALK] {
                shares[kind] +=
                    (1.0 - model.car_share) * share(lambda, costs[kind], without_vehicle);
            }
        }
        Split {
            shares,
            street_share: share(mu, pair.street.total, totals[DRIVE]),
            costs,
            expected: Expected { with_vehicle, without_vehicle },
        }
    }

    /// For a pair that has only lots to choose from; infinite if one has no limit, or it has none.
    fn cost_of_staying(&self, pair: &Pair) -> f64 {
        let logit = self.logit;
        let drives = logit.skims.drives_of(pair);
        let mut dearest = f64::NEG_INFINITY;
        for egress in self.nests.iter().flat_map(|nest| &nest.egresses) {
            let total = egress.total_after(&drives[egress.lot], &logit.skims.scale);
            let Some(terms) = logit.terms[egress.lot].filter(|_| total.is_finite()) else {
                continue;
            };
            if terms.crowding.is_none() {
                return f64::INFINITY;
            }
            let kind = egress.kind as usize;
            let added =
                terms.extra + logit.dislike(kind, &drives[egress.lot]) + self.constants[kind];
            dearest = dearest.max(total + added);
        }
        if dearest == f64::NEG_INFINITY {
            return f64::INFINITY;
        }
        let day = if logit.model.dispersion.is_none() { STAYING_MIN * logit.minute } else { 0.0 };
        (dearest + LAST_RESORT / logit.lambda).max(day)
    }
}
