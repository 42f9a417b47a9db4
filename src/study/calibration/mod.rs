//! Fitting the kinds' constants to observed shares, and lots' constants to their counts.
//!
//! A target that the network cannot carry is set aside first, and no constant may go far from its
//! estimate. So a fit can fall short, and says why, but it cannot be absurd.

mod counts;
mod observed;
mod shares;

pub use observed::{Miss, NOTHING_OBSERVED, Observed, Subject, Unusable};

use super::assignment::Assignment;
use super::assignment::equilibrium::{self, LotTarget, Reach, ShareTarget, Targets};
use super::assignment::logit::{Logit, Prices};
use super::skims::Skims;
use crate::error::Error;
use crate::network::Network;
use crate::network::choice::{ChoiceModel, Count, Standing};
use crate::progress::Progress;
use crate::routing::TripKind;
use shares::{Role, SharePlan};
use std::sync::Arc;

/// No kind's constant goes further from its built-in value.
pub const FARTHEST_MOVE_MIN: f64 = 120.0;

/// A target is met within this share of itself, or else within the least that a report shows.
const MET_WITHIN: f64 = 0.005;
const LEAST_SHOWN_SHARE: f64 = 1e-3;
const LEAST_SHOWN_VEHICLES: f64 = 0.5;
/// Constants are stored to a ten-thousandth of a minute.
const STEPS_IN_A_MINUTE: f64 = 1e4;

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
    pub network: Arc<Network>,
    /// The four kinds, then the counted lots.
    pub fits: Vec<Fit>,
    /// The demand under the fitted model.
    pub loaded: Arc<Assignment>,
}

/// One calibration under way.
struct Fitting<'a> {
    /// The demand as it is loaded with no fit.
    before: &'a Assignment,
    wanted_shares: [Option<f64>; 4],
    plan: SharePlan,
    built_in_min: [f64; 4],
    counts: Vec<(Count, Result<LotTarget, Unusable>)>,
}

impl Calibration {
    /// Starts from `model`, whose sensitivities and terms stay. `network` must be one that the skims
    /// serve.
    pub fn new(
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        observed: &Observed,
        progress: &Progress,
    ) -> Result<Self, Error> {
        observed.checked_shares()?;
        if skims.inquiry.settings.weights.time == 0.0 {
            return Err(Error::request(
                "constants are in minutes, so calibration needs some weight on time",
            ));
        }
        let before = Assignment::of(skims, network, model, progress)?;
        progress.begin("Fitting the constants", 0)?;
        Self::starting_at(&before, skims, network, model, observed, progress)
    }

    /// `before` is a loading of the same skims, by this model or one near it.
    pub(super) fn starting_at(
        before: &Assignment,
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        observed: &Observed,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let wanted_shares = observed.checked_shares()?;
        let plan = SharePlan::new(wanted_shares, skims, before, model.occupancy);
        let built_in_min = model.built_in_constants_min(network);
        let mut model = *model;
        // An earlier fit says nothing of a kind that is now set aside.
        for (kind, role) in plan.roles.iter().enumerate() {
            if matches!(role, Role::SetAside(_)) && model.standing != Standing::None {
                model.constants_min[kind] = built_in_min[kind];
            }
        }
        let mut network = network.with_lot_constants_for(&model);
        let logit = Logit::new(skims, &network, &model)?;
        let with_target = |count: &Count| (*count, counts::target(count, &logit, &network, before));
        let counts = observed.counts.iter().map(with_target).collect();
        let fitting = Fitting { before, wanted_shares, plan, built_in_min, counts };

        let start = Prices { lots: before.prices.lots.clone(), ..logit.first_prices() };
        let mut prices =
            equilibrium::find(&logit, &start, &fitting.targets(&logit), progress)?.prices;
        let in_minutes =
            |total: f64| (total / logit.minute * STEPS_IN_A_MINUTE).round() / STEPS_IN_A_MINUTE;
        model.constants_min = prices.kinds.map(in_minutes);
        for (count, target) in &fitting.counts {
            let Ok(target) = target else { continue };
            let constant = counts::constant_in(prices.lots[target.lot], target, &logit);
            prices.lots[target.lot] -= constant;
            for parking in &mut network[count.lot].parking {
                if parking.mode == count.mode {
                    parking.constant_min =
                        in_minutes(parking.constant_min * logit.minute + constant);
                }
            }
        }
        network.calibration = Some(model);

        let fitted = Logit::new(skims, &network, &model)?;
        let mut after = Assignment::settled(&fitted, &network, &prices.lots, progress)?;
        let fits = fitting.fits(&network, &after);
        after.model.standing = fitting.standing(&fits);
        network.calibration = Some(after.model);
        Ok(Self { network: Arc::new(network), fits, loaded: Arc::new(after) })
    }

    pub fn model(&self) -> &ChoiceModel {
        &self.loaded.model
    }
}

impl Fitting<'_> {
    fn targets(&self, logit: &Logit) -> Targets {
        let anchor = self.plan.anchor();
        let target = |(kind, share): (usize, f64)| {
            let at = |move_min: f64| logit.minute * (self.built_in_min[kind] + move_min);
            let reach = Reach { least: at(-FARTHEST_MOVE_MIN), most: at(FARTHEST_MOVE_MIN) };
            ShareTarget { kind, share, reach }
        };
        let moved = self.plan.fitted().filter(|&(kind, _)| Some(kind) != anchor);
        Targets {
            shares: moved.map(target).collect(),
            is_in_the_whole: self.plan.is_in_the_whole(),
            counts: self.counts.iter().filter_map(|(_, target)| target.ok()).collect(),
        }
    }

    fn fits(&self, network: &Network, after: &Assignment) -> Vec<Fit> {
        let kinds = TripKind::ALL.into_iter().map(|kind| self.fit_of_kind(kind, after));
        let lots = self.counts.iter().map(|(count, target)| {
            let reached = counts::vehicles(after, count);
            let constant_min = counts::constant_min(network, count);
            let miss = match *target {
                _ if is_met(count.vehicles, reached, LEAST_SHOWN_VEHICLES) => None,
                Err(cause) => Some(Miss::Unusable(cause)),
                Ok(LotTarget { vehicles, .. }) if vehicles < count.vehicles => {
                    Some(Miss::OverItsSpaces { spaces: vehicles })
                }
                Ok(_) => Some(missed_with(constant_min, counts::FARTHEST_CONSTANT_MIN)),
            };
            Fit {
                subject: Subject::Lot(count.lot, count.mode),
                target: Some(count.vehicles),
                before: counts::vehicles(self.before, count),
                after: reached,
                constant_min,
                miss,
            }
        });
        kinds.chain(lots).collect()
    }

    fn fit_of_kind(&self, trip_kind: TripKind, after: &Assignment) -> Fit {
        let kind = trip_kind as usize;
        let target = self.wanted_shares[kind];
        let reached = after.shares()[kind];
        let constant_min = after.model.constants_min[kind];
        let meets = |share: f64| is_met(share, reached, LEAST_SHOWN_SHARE);
        let miss = match self.plan.roles[kind] {
            Role::Free | Role::Outside | Role::Absent => None,
            Role::SetAside(miss) => Some(miss),
            Role::Fitted(_) if target.is_some_and(meets) => None,
            Role::Fitted(share) => {
                let share = share * self.plan.whole(after.shares());
                Some(match meets(share) {
                    true => Miss::Rescaled { share },
                    false => missed_with(constant_min - self.built_in_min[kind], FARTHEST_MOVE_MIN),
                })
            }
        };
        let before = self.before.shares()[kind];
        Fit {
            subject: Subject::Kind(trip_kind),
            target,
            before,
            after: reached,
            constant_min,
            miss,
        }
    }

    fn standing(&self, fits: &[Fit]) -> Standing {
        if fits.iter().all(|fit| fit.miss.is_none()) {
            return Standing::Met;
        }
        // That an impossible kind has no trips says nothing for the fit.
        let is_telling = |fit: &&Fit| match fit.subject {
            Subject::Kind(kind) => matches!(self.plan.roles[kind as usize], Role::Fitted(_)),
            Subject::Lot(..) => true,
        };
        let is_reached = |fit: &Fit| match fit.miss {
            None | Some(Miss::Rescaled { .. }) => true,
            Some(Miss::OverItsSpaces { spaces }) => is_met(spaces, fit.after, LEAST_SHOWN_VEHICLES),
            Some(_) => false,
        };
        if fits.iter().filter(is_telling).any(is_reached) {
            Standing::Partly
        } else {
            Standing::Failed
        }
    }
}

fn is_met(target: f64, reached: f64, near_enough: f64) -> bool {
    (reached - target).abs() <= near_enough.max(MET_WITHIN * target)
}

fn missed_with(moved_min: f64, farthest_min: f64) -> Miss {
    match moved_min.abs() >= farthest_min - 2.0 / STEPS_IN_A_MINUTE {
        true => Miss::ConstantAtItsLimit,
        false => Miss::AgainstTheOthers,
    }
}
