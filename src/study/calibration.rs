//! Fitting the kinds' constants to observed shares, and lots' constants to their counts.

use super::assignment::Assignment;
use super::assignment::equilibrium::{self, LotTarget, Targets};
use super::assignment::logit::{Logit, NESTS};
use super::skims::Skims;
use crate::error::Error;
use crate::network::choice::{ChoiceModel, Count, KINDS};
use crate::network::{InterchangeId, ModeId, Network};
use crate::progress::Progress;
use crate::routing::TripKind;

pub const NOTHING_OBSERVED: &str = "there is nothing to calibrate to: give shares, counts or both";

/// A target is met within this share of itself.
const MET_WITHIN: f64 = 0.005;
/// Shares that are typed rounded may sum this far from 1.
const SUM_WITHIN: f64 = 0.021;
/// A target out of reach is drawn back by this share from the limit, where the constants are still
/// sane.
const RETREAT: f64 = 0.02;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Observed {
    /// Of the served trips, by kind.
    pub shares: [Option<f64>; 4],
    pub counts: Vec<Count>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Kind(TripKind),
    Lot(InterchangeId, ModeId),
}

/// Why a target cannot be met. Shares are of the served trips.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Miss {
    /// The question has every trip park.
    MustPark,
    OnlyPossibleFor {
        share: f64,
    },
    OnlyWayFor {
        share: f64,
    },
    TooFewSpaces {
        spaces: f64,
    },
    /// It is closed, only proposed, of a mode that is off, or on nobody's way.
    Unused,
    /// The shares sum to 1, and another is out of reach.
    MakesUpForAnother,
    AgainstTheOthers,
}

#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub subject: Subject,
    /// Shares for a kind, and vehicles for a lot.
    pub target: Option<f64>,
    pub before: f64,
    pub after: f64,
    pub constant_min: f64,
    pub miss: Option<Miss>,
}

pub struct Calibration {
    /// With the model and the lots' constants stored.
    pub network: Network,
    pub fits: Vec<Fit>,
}

impl Observed {
    /// The shares, made to sum to 1 where all four are given.
    pub fn checked_shares(&self) -> Result<[Option<f64>; 4], Error> {
        let (sum, is_whole) =
            (self.shares.iter().flatten().sum::<f64>(), self.shares.iter().all(Option::is_some));
        if let Some((kind, share)) = KINDS.iter().zip(self.shares).find_map(|(kind, share)| {
            Some((kind, share.filter(|share| !(0.0..=1.0).contains(share))?))
        }) {
            Err(Error::request(format!(
                "the share of {kind} is {share}, and a share runs from 0 to 1; for a percentage \
                 add the % sign"
            )))
        } else if sum > 1.0 + SUM_WITHIN || (is_whole && sum < 1.0 - SUM_WITHIN) {
            Err(Error::request(format!("the shares sum to {sum:.3}, not to 1")))
        } else if self.counts.is_empty() && self.shares == [None; 4] {
            Err(Error::request(NOTHING_OBSERVED))
        } else {
            Ok(self.shares.map(|share| {
                share.map(|share| if is_whole || sum > 1.0 { share / sum } else { share })
            }))
        }
    }
}

fn shares(assignment: &Assignment) -> [f64; 4] {
    assignment
        .trips
        .map(|trips| trips / assignment.trips.iter().sum::<f64>().max(f64::MIN_POSITIVE))
}

fn vehicles(assignment: &Assignment, position: usize) -> f64 {
    assignment.loads.iter().find(|load| load.position == position).map_or(0.0, |load| load.vehicles)
}

impl Calibration {
    /// Starts from `model`, whose sensitivities stay. `network` must be one that the skims serve.
    pub fn new(
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        observed: &Observed,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let (logit, wanted_shares) =
            (Logit::new(skims, network, model)?, observed.checked_shares()?);
        if logit.minute == 0.0 {
            return Err(Error::request(
                "constants are in minutes, so calibration needs some weight on time",
            ));
        }
        let before = Assignment::of(skims, network, model, progress)?;
        let position = |count: &Count| {
            skims
                .lots
                .iter()
                .position(|lot| (lot.interchange, lot.mode) == (Some(count.lot), count.mode))
        };
        let reachable = observed.counts.iter().filter_map(|count| {
            let position = position(count).filter(|&position| vehicles(&before, position) > 0.0)?;
            let spaces = logit.terms[position]?.capacity.unwrap_or(f64::INFINITY);
            Some(LotTarget { lot: position, vehicles: count.vehicles.min(spaces) })
        });
        let mut targets =
            Targets { shares: within_reach(wanted_shares, &before), counts: reachable.collect() };
        let aimed_shares = targets.shares;
        progress.begin("Fitting the constants", 0)?;
        let (mut fitted, has_converged) = fit(&logit, network, &targets, progress)?;
        let mut after =
            Assignment::of(skims, &fitted, &fitted.calibration.unwrap_or(*model), progress)?;
        if !has_converged {
            // What was reached, drawn back toward the start, can be met together.
            let drawn_back = |wanted: f64, reached: f64, start: f64| {
                if is_met(wanted, reached, 0.0) {
                    wanted
                } else {
                    reached + RETREAT * (start - reached)
                }
            };
            let [reached, start] = [&after, &before].map(shares);
            targets.shares = std::array::from_fn(|kind| {
                aimed_shares[kind].map(|_| reached[kind] + RETREAT * (start[kind] - reached[kind]))
            });
            for LotTarget { lot: position, vehicles: count } in &mut targets.counts {
                *count =
                    drawn_back(*count, vehicles(&after, *position), vehicles(&before, *position));
            }
            progress.begin("Fitting what can be met", 0)?;
            fitted = fit(&logit, network, &targets, progress)?.0;
            after =
                Assignment::of(skims, &fitted, &fitted.calibration.unwrap_or(*model), progress)?;
        }

        let kinds =
            TripKind::ALL.into_iter().map(|kind| {
                let (target, [before, reached]) = (
                    wanted_shares[kind as usize],
                    [&before, &after].map(|side| shares(side)[kind as usize]),
                );
                let miss = target.filter(|&target| !is_met(target, reached, 1e-3)).map(|target| {
                    match kind_miss(kind, target, &after, skims.inquiry.settings.must_park) {
                        Miss::AgainstTheOthers if has_converged => Miss::MakesUpForAnother,
                        miss => miss,
                    }
                });
                Fit {
                    subject: Subject::Kind(kind),
                    target,
                    before,
                    after: reached,
                    constant_min: after.model.constants_min[kind as usize],
                    miss,
                }
            });
        let lots = observed.counts.iter().map(|count| {
            let [before, after] = [&before, &after]
                .map(|side| position(count).map_or(0.0, |position| vehicles(side, position)));
            let parking = fitted[count.lot].parking_for(count.mode);
            let miss = (!is_met(count.vehicles, after, 0.5)).then(|| {
                match parking.and_then(|parking| parking.capacity) {
                    Some(spaces) if count.vehicles > spaces => Miss::TooFewSpaces { spaces },
                    _ if before == 0.0 => Miss::Unused,
                    _ => Miss::AgainstTheOthers,
                }
            });
            let constant_min = parking.map_or(0.0, |parking| parking.constant_min);
            Fit {
                subject: Subject::Lot(count.lot, count.mode),
                target: Some(count.vehicles),
                before,
                after,
                constant_min,
                miss,
            }
        });
        Ok(Self { fits: kinds.chain(lots).collect(), network: fitted })
    }
}

/// A share that too few trips could have, or too many must, moves to just inside that limit, and
/// the others make up for it in proportion. A kind that no trip can have gets no target.
fn within_reach(wanted: [Option<f64>; 4], before: &Assignment) -> [Option<f64>; 4] {
    let served = before.trips.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let limits: [Option<f64>; 4] = std::array::from_fn(|kind| {
        let [least, most] =
            [before.tally.captive[kind], before.tally.possible[kind]].map(|trips| trips / served);
        match wanted[kind]? {
            share if share >= most => Some(most - RETREAT * (most - least)),
            share => (share < least).then_some(least + RETREAT * (most - least)),
        }
    });
    let free: f64 = wanted
        .iter()
        .zip(limits)
        .filter_map(|(share, limit)| share.filter(|_| limit.is_none()))
        .sum();
    let factor = if wanted.iter().all(Option::is_some) && free > 0.0 {
        (1.0 - limits.iter().flatten().sum::<f64>()) / free
    } else {
        1.0
    };
    std::array::from_fn(|kind| {
        limits[kind]
            .or(wanted[kind].map(|share| share * factor))
            .filter(|_| before.tally.possible[kind] > 0.0)
    })
}

fn is_met(target: f64, reached: f64, near_enough: f64) -> bool {
    (reached - target).abs() <= near_enough.max(MET_WITHIN * target)
}

/// The network with the constants that come nearest, and whether they meet every target.
fn fit(
    logit: &Logit,
    network: &Network,
    targets: &Targets,
    progress: &Progress,
) -> Result<(Network, bool), Error> {
    let start = logit.first_prices();
    let found = equilibrium::find(logit, &start, targets, progress)?;
    let in_minutes =
        |total: f64| ((total / logit.minute * 1e4).round() / 1e4).clamp(-1_440.0, 1_440.0);
    // Only differences between the kinds matter, so where all have moved, driving keeps its
    // constant.
    let drive = TripKind::Drive as usize;
    let shift = if targets.shares.iter().flatten().sum::<f64>() > 1.0 - 1e-9 {
        found.prices.kinds[drive] - start.kinds[drive]
    } else {
        0.0
    };
    let mut fitted = network.clone();
    if !logit.model.uses_lot_constants_of(network) {
        fitted
            .interchanges
            .iter_mut()
            .flat_map(|site| &mut site.parking)
            .for_each(|parking| parking.constant_min = 0.0);
    }
    fitted.calibration = Some(ChoiceModel {
        constants_min: std::array::from_fn(|kind| {
            in_minutes(found.prices.kinds[kind] - targets.shares[kind].map_or(0.0, |_| shift))
        }),
        ..logit.model
    });
    for &LotTarget { lot: position, vehicles: count } in &targets.counts {
        let (lot, price) = (logit.skims.lots[position], found.prices.lots[position]);
        let parking = lot.interchange.and_then(|site| {
            fitted[site].parking.iter_mut().find(|parking| parking.mode == lot.mode)
        });
        // What keeps drivers from a lot that is counted full is its shadow price, and no dislike of
        // it.
        if let Some(parking) = parking
            .filter(|parking| price < 0.0 || parking.capacity.is_none_or(|spaces| count < spaces))
        {
            parking.constant_min = in_minutes(parking.constant_min * logit.minute + price);
        }
    }
    Ok((fitted, found.has_converged()))
}

fn kind_miss(kind: TripKind, target: f64, after: &Assignment, must_park: bool) -> Miss {
    let served = after.trips.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let [possible, captive] =
        [after.tally.possible, after.tally.captive].map(|trips| trips[kind as usize] / served);
    let spaces: f64 = after
        .loads
        .iter()
        .filter(|load| load.vehicles > 0.0)
        .map(|load| load.capacity.unwrap_or(f64::INFINITY))
        .sum();
    match target {
        _ if must_park && !NESTS.contains(&(kind as usize)) => Miss::MustPark,
        _ if target >= possible => Miss::OnlyPossibleFor { share: possible },
        _ if target <= captive => Miss::OnlyWayFor { share: captive },
        _ if kind as usize == NESTS[0] && target * served / after.model.occupancy > spaces => {
            Miss::TooFewSpaces { spaces }
        }
        _ => Miss::AgainstTheOthers,
    }
}
