//! The nested logit: each pair's shares among the kinds of trip and the parking places.
//!
//! Everything here is in generalized cost, so that it also works with no weight on time. A lot's
//! weight is that of the drive times that of the egress, so most pairs need no exponential for each
//! lot.

use crate::error::Error;
use crate::network::choice::ChoiceModel;
use crate::network::{Cost, Network};
use crate::routing::TripKind;
use crate::study::skims::{Column, EgressSkim, Pair, Skims};
use rayon::prelude::*;
use std::sync::Arc;

/// With a dispersion, how many times sharper the choice among one kind's lots is than that among
/// the kinds.
const NESTING: f64 = 2.0;
/// A lot of so many spaces draws what the street does at the same cost.
const USUAL_SPACES: f64 = 100.0;
/// Staying at home is chosen only when all is full. It costs a day, whatever lots there are, so
/// that scenarios can be compared; and at least this much more than the dearest choice, times 1/λ.
const LAST_RESORT: f64 = 25.0;
const STAYING_MIN: f64 = 1_440.0;
/// Factors below this are dropped, and a sum near it is worked out again from the costs.
const LEAST_FACTOR: f64 = 1e-150;
/// The columns are summed in so many parts, so that the result is the same on any number of
/// threads.
const PARTS: usize = 8;

/// The kinds that park, as positions in a list by kind.
pub const NESTS: [usize; 2] = [TripKind::ParkAndRide as usize, TripKind::Drive as usize];

/// A lot that can be chosen.
#[derive(Clone, Copy)]
pub struct LotTerms {
    pub fee: f64,
    pub capacity: Option<f64>,
    /// Its fee, its constant and its size, as generalized cost.
    pub extra: f64,
}

/// What is added to the costs: for each lot its shadow price, and for each kind its constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Prices {
    pub lots: Vec<f64>,
    pub kinds: [f64; 4],
}

#[derive(Clone)]
pub struct Logit<'a> {
    pub skims: &'a Skims,
    pub model: ChoiceModel,
    /// The generalized cost of a minute.
    pub minute: f64,
    pub lambda: f64,
    pub mu: f64,
    /// For each of the skims' lots.
    pub terms: Vec<Option<LotTerms>>,
    /// For each origin: its cheapest drive, and each lot's factor relative to that.
    drive_factors: Arc<Vec<(f64, Vec<f64>)>>,
}

/// One kind's lots for one destination.
pub struct Nest<'a> {
    pub egresses: Vec<&'a EgressSkim>,
    lots: Vec<u32>,
    /// For each egress, what is added to its trip's total.
    added: Vec<f64>,
    /// The least egress and each one's factor relative to that, unless some depend on the drive.
    factors: Option<(f64, Vec<f64>)>,
    /// For the pair last weighed: each egress's part of the kind's trips is its weight times
    /// `per_weight`.
    pub weights: Vec<f64>,
    pub per_weight: f64,
    /// That pair's logsum over the kind's places; infinite with none.
    pub cost: f64,
}

/// One pair's choice.
pub struct Split {
    /// Of its trips, by kind. What they leave of 1 is unserved.
    pub shares: [f64; 4],
    /// Of the drive trips.
    pub street_share: f64,
    /// With the constants; infinite for a kind that has no trip.
    pub costs: [f64; 4],
    /// For a traveller with a vehicle, and for one without; infinite for one who has no trip.
    pub expected: [f64; 2],
}

fn factor(exponent: f64) -> f64 {
    Some(exponent.exp()).filter(|&factor| factor >= LEAST_FACTOR).unwrap_or(0.0)
}

fn least(costs: impl IntoIterator<Item = f64>) -> f64 {
    costs.into_iter().fold(f64::INFINITY, f64::min)
}

/// −(1/sharpness) ln Σ exp(−sharpness × cost).
pub fn logsum<const N: usize>(sharpness: f64, costs: [f64; N]) -> f64 {
    let best = least(costs);
    if best.is_infinite() {
        return best;
    }
    best - costs
        .iter()
        .filter(|cost| cost.is_finite())
        .map(|cost| (sharpness * (best - cost)).exp())
        .sum::<f64>()
        .ln()
        / sharpness
}

/// The share of a choice of this cost, among choices with this logsum.
pub fn share(sharpness: f64, cost: f64, logsum: f64) -> f64 {
    if cost.is_finite() { (sharpness * (logsum - cost)).exp() } else { 0.0 }
}

impl<'a> Logit<'a> {
    /// `network` gives the fees, capacities and constants, and must be one that the skims serve.
    pub fn new(skims: &'a Skims, network: &Network, model: &ChoiceModel) -> Result<Self, Error> {
        let minute = skims.inquiry.settings.weights.normalised().time;
        let (lambda, mu) = match model.dispersion {
            Some(dispersion) => (dispersion, NESTING * dispersion),
            None if minute > 0.0 => (model.sensitivity / minute, model.lot_sensitivity / minute),
            None => {
                return Err(Error::request(
                    "with no weight on time there are no equivalent minutes, so only --dispersion \
                     works; give it, or some weight to time",
                ));
            }
        };
        let drive_factors = skims.drives.par_iter().map(|drives| {
            let best = least(drives.iter().map(|drive| drive.total));
            (
                best,
                drives
                    .iter()
                    .map(|drive| {
                        if drive.total.is_finite() {
                            factor(mu * (best - drive.total))
                        } else {
                            0.0
                        }
                    })
                    .collect(),
            )
        });
        let mut logit = Self {
            skims,
            model: *model,
            minute,
            lambda,
            mu,
            terms: Vec::new(),
            drive_factors: drive_factors.collect::<Vec<_>>().into(),
        };
        let has_constants = model.dispersion.is_none()
            || network.calibration.is_some_and(|stored| stored.dispersion == model.dispersion);
        let terms = skims.lots.iter().map(|lot| {
            let parking = network[lot.interchange?].parking_for(lot.mode)?;
            logit.terms_of(
                skims.fee(network, lot)?,
                parking.capacity,
                if has_constants { parking.constant_min } else { 0.0 },
            )
        });
        logit.terms = terms.collect();
        Ok(logit)
    }

    /// `None` for a lot with no spaces.
    pub fn terms_of(&self, fee: f64, capacity: Option<f64>, constant_min: f64) -> Option<LotTerms> {
        let size = Some(capacity.map_or(1.0, |spaces| spaces / USUAL_SPACES))
            .filter(|&size| size > 0.0)?;
        let extra = self.skims.scale.total(Cost::price(fee)) + self.minute * constant_min
            - size.ln() / self.mu;
        Some(LotTerms { fee, capacity, extra })
    }

    /// With no lot full.
    pub fn first_prices(&self) -> Prices {
        Prices {
            lots: vec![0.0; self.terms.len()],
            kinds: self.model.constants_min.map(|minutes| minutes * self.minute),
        }
    }

    /// One sum for each part of the columns, in order.
    pub fn in_parts<S: Send>(
        &self,
        start: impl Fn() -> S + Sync,
        add: impl Fn(&mut S, &'a Column) + Sync,
    ) -> Vec<S> {
        let columns = &self.skims.columns;
        // Threads cost more than they save on a small demand.
        let size =
            if self.skims.work() < 50_000 { columns.len() } else { columns.len().div_ceil(PARTS) };
        let part = |columns: &'a [Column]| {
            let mut sum = start();
            columns.iter().for_each(|column| add(&mut sum, column));
            sum
        };
        columns.par_chunks(size.max(1)).map(part).collect()
    }

    pub fn nests(&self, column: &'a Column, prices: &Prices) -> [Nest<'a>; 2] {
        NESTS.map(|kind| {
            let open = column.egresses.iter().filter(|egress| egress.kind as usize == kind);
            let priced = open.filter_map(|egress| {
                Some((
                    egress,
                    self.terms[egress.lot as usize]?.extra + prices.lots[egress.lot as usize],
                ))
            });
            let (egresses, added): (Vec<&EgressSkim>, Vec<f64>) = priced.unzip();
            let costs: Option<Vec<f64>> = egresses
                .iter()
                .zip(&added)
                .map(|(egress, added)| Some(egress.steady_total()? + added))
                .collect();
            let factors = costs.map(|costs| {
                let best = least(costs.iter().copied());
                (best, costs.into_iter().map(|cost| factor(self.mu * (best - cost))).collect())
            });
            let (lots, weights) =
                (egresses.iter().map(|egress| egress.lot).collect(), vec![0.0; egresses.len()]);
            Nest { egresses, lots, added, factors, weights, per_weight: 0.0, cost: f64::INFINITY }
        })
    }

    /// Sets the nest's weights for an origin, and gives the logsum over its lots with the sum of
    /// the weights.
    fn weigh(&self, nest: &mut Nest, origin: u32) -> (f64, f64) {
        let (best_drive, drive_factors) = &self.drive_factors[origin as usize];
        if let Some((best_egress, factors)) = &nest.factors {
            for ((weight, &lot), factor) in nest.weights.iter_mut().zip(&nest.lots).zip(factors) {
                *weight = drive_factors[lot as usize] * factor;
            }
            let (fours, rest) = nest.weights.as_chunks::<4>();
            let lanes = fours
                .iter()
                .fold([0.0; 4], |lanes, four| std::array::from_fn(|lane| lanes[lane] + four[lane]));
            let sum: f64 = lanes.iter().chain(rest).sum();
            if sum > LEAST_FACTOR * 1e20 {
                return (best_drive + best_egress - sum.ln() / self.mu, sum);
            }
        }
        let drives = &self.skims.drives[origin as usize];
        for ((cost, egress), added) in nest.weights.iter_mut().zip(&nest.egresses).zip(&nest.added)
        {
            *cost = egress.total_after(&drives[egress.lot as usize], &self.skims.scale) + added;
        }
        let best = least(nest.weights.iter().copied());
        nest.weights.iter_mut().for_each(|cost| *cost = share(self.mu, *cost, best));
        let sum: f64 = nest.weights.iter().sum();
        (if sum > 0.0 { best - sum.ln() / self.mu } else { f64::INFINITY }, sum)
    }

    /// Leaves each lot's part in the nests.
    pub fn split(&self, nests: &mut [Nest; 2], pair: &Pair, prices: &Prices) -> Split {
        let street = pair.street.map_or(f64::INFINITY, |street| street.total);
        for (nest, street) in nests.iter_mut().zip([f64::INFINITY, street]) {
            let (in_lots, sum) = self.weigh(nest, pair.origin);
            nest.cost =
                if street.is_finite() { logsum(self.mu, [in_lots, street]) } else { in_lots };
            nest.per_weight =
                if sum > 0.0 { share(self.mu, in_lots, nest.cost) / sum } else { 0.0 };
        }
        let plain = [
            nests[0].cost,
            nests[1].cost,
            pair.transit.map_or(f64::INFINITY, |transit| transit.total),
            pair.walk.unwrap_or(f64::INFINITY),
        ];
        let costs: [f64; 4] = std::array::from_fn(|kind| plain[kind] + prices.kinds[kind]);
        let [park_and_ride, drive, transit, walk] = costs;
        let without_vehicle = logsum(self.lambda, [transit, walk]);
        let staying = if street.min(without_vehicle).is_infinite() {
            self.staying(nests, pair, prices)
        } else {
            f64::INFINITY
        };
        let expected = [
            logsum(self.lambda, [park_and_ride, drive, without_vehicle, staying]),
            without_vehicle,
        ];
        let shares = std::array::from_fn(|kind| {
            let has_no_vehicle =
                if NESTS.contains(&kind) { 0.0 } else { 1.0 - self.model.car_share };
            let among = |travellers: f64, expected: f64| {
                if travellers > 0.0 {
                    travellers * share(self.lambda, costs[kind], expected)
                } else {
                    0.0
                }
            };
            among(self.model.car_share, expected[0]) + among(has_no_vehicle, expected[1])
        });
        Split { shares, street_share: share(self.mu, street, nests[1].cost), costs, expected }
    }

    /// The cost of staying at home, for a pair that has only lots to choose from; infinite if one
    /// has no limit.
    fn staying(&self, nests: &[Nest; 2], pair: &Pair, prices: &Prices) -> f64 {
        let drives = &self.skims.drives[pair.origin as usize];
        let costs = nests.iter().flat_map(|nest| &nest.egresses).filter_map(|egress| {
            let (terms, total) = (
                self.terms[egress.lot as usize]?,
                egress.total_after(&drives[egress.lot as usize], &self.skims.scale),
            );
            total.is_finite().then(|| {
                terms.capacity.map_or(f64::INFINITY, |_| {
                    total + terms.extra + prices.kinds[egress.kind as usize]
                })
            })
        });
        let day = if self.model.dispersion.is_none() { STAYING_MIN * self.minute } else { 0.0 };
        costs
            .reduce(f64::max)
            .map_or(f64::INFINITY, |dearest| (dearest + LAST_RESORT / self.lambda).max(day))
    }

    /// The vehicles in each lot, and the trips of each kind.
    pub fn loads(&self, prices: &Prices) -> (Vec<f64>, [f64; 4]) {
        let empty = || (vec![0.0; self.terms.len()], [0.0; 4]);
        let parts = self.in_parts(empty, |(loads, kinds), column| {
            let mut nests = self.nests(column, prices);
            let mut flows = nests.each_ref().map(|nest| vec![0.0; nest.weights.len()]);
            for pair in &column.pairs {
                let split = self.split(&mut nests, pair, prices);
                kinds
                    .iter_mut()
                    .zip(split.shares)
                    .for_each(|(trips, share)| *trips += pair.trips * share);
                for ((nest, flows), share) in nests.iter().zip(&mut flows).zip(split.shares) {
                    let per_weight = pair.trips * share * nest.per_weight;
                    flows
                        .iter_mut()
                        .zip(&nest.weights)
                        .for_each(|(flow, weight)| *flow += per_weight * weight);
                }
            }
            for (nest, flows) in nests.iter().zip(flows) {
                nest.lots
                    .iter()
                    .zip(flows)
                    .for_each(|(&lot, flow)| loads[lot as usize] += flow / self.model.occupancy);
            }
        });
        parts.into_iter().fold(empty(), |(mut loads, kinds), part| {
            loads.iter_mut().zip(part.0).for_each(|(load, more)| *load += more);
            (loads, std::array::from_fn(|kind| kinds[kind] + part.1[kind]))
        })
    }
}
