//! The appraisal again, with one assumption changed at a time. None needs a new search.

use super::appraisal::Effects;
use super::assignment::Assignment;
use super::assignment::logit::{NESTING, PARK_AND_RIDE};
use super::calibration::{Calibration, Observed};
use super::comparison::Comparison;
use super::skims::Skims;
use crate::error::Error;
use crate::network::Network;
use crate::network::choice::{ChoiceModel, Standing};
use crate::progress::Progress;
use std::sync::Arc;

/// How far each assumption is moved either way: as a share of itself, or in minutes.
const TRIPS_SHARE: f64 = 0.25;
const SENSITIVITY_SHARE: f64 = 1.0 / 3.0;
const CONSTANT_MIN: f64 = 20.0;
pub const COSTS_SHARE: f64 = 0.4;
pub const VALUE_SHARE: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    Trips,
    Sensitivity,
    LotSensitivity,
    Constant,
    /// Of travellers' gains in money. Their choices stay.
    ValueOfTime,
    Costs,
    /// Tried only where the fit fell short.
    Calibration,
}

impl Assumption {
    /// What follows "with" in a sentence. `change` is a share, or minutes for the constant.
    pub fn name(self, change: f64) -> String {
        let percent = (100.0 * change.abs()).round();
        let way = |less: &'static str, more: &'static str| if change < 0.0 { less } else { more };
        match self {
            Self::Trips => format!("{percent}% {} trips", way("fewer", "more")),
            Self::Sensitivity => {
                format!("travellers {percent}% {} ready to change mode (λ)", way("less", "more"))
            }
            Self::LotSensitivity => {
                format!("drivers {percent}% {} ready to change lot (μ)", way("less", "more"))
            }
            Self::Constant => {
                let liking = way("more", "less");
                format!("park and ride liked {} min {liking} (its constant)", change.abs())
            }
            Self::ValueOfTime => {
                format!("travellers' gains worth {percent}% {}", way("less", "more"))
            }
            Self::Costs => format!("costs {percent}% {}", way("lower", "higher")),
            Self::Calibration => "no calibration".to_owned(),
        }
    }
}

/// The demand loaded again under one changed assumption.
#[derive(Clone, Debug)]
pub struct Reloading {
    pub assumption: Assumption,
    pub change: f64,
    /// For each option.
    pub effects: Vec<Effects>,
}

/// A study as it was first worked out.
#[derive(Clone, Copy)]
pub struct Varied<'a> {
    pub comparison: &'a Comparison,
    /// The base's, then each option's.
    pub skims: &'a [Arc<Skims>],
    pub observed: Option<&'a Observed>,
}

impl Varied<'_> {
    /// `unfitted` is the base and its model before any calibration.
    pub fn reloadings(
        &self,
        unfitted: (&Network, &ChoiceModel),
        progress: &Progress,
    ) -> Result<Vec<Reloading>, Error> {
        let (network, base) = self.comparison.base.loaded();
        let mut trials = trials(&spelled_out(base), base.minute > 0.0);
        let network = network.with_lot_constants_for(&base.model);
        if matches!(base.model.standing, Standing::Partly | Standing::Failed) {
            trials.push(Trial {
                assumption: Assumption::Calibration,
                change: 0.0,
                model: *unfitted.1,
            });
        }
        progress.begin("Varying the assumptions", trials.len())?;
        let mut reloadings = Vec::new();
        for mut trial in trials {
            let start = match trial.assumption {
                Assumption::Calibration => uncalibrated(unfitted.0, &mut trial.model),
                _ => network.clone(),
            };
            reloadings.push(self.reloading(trial, start, progress)?);
            progress.step()?;
        }
        Ok(reloadings)
    }

    fn reloading(
        &self,
        Trial { assumption, change, model }: Trial,
        network: Network,
        progress: &Progress,
    ) -> Result<Reloading, Error> {
        let Comparison { base, options, .. } = self.comparison;
        let first = &base.assignment;
        // A fit would undo a change of the very constant that it fits.
        let is_refitted = !matches!(assumption, Assumption::Constant | Assumption::Calibration);
        let (network, loaded) = match self.observed.filter(|_| is_refitted) {
            Some(observed) => {
                let skims = &self.skims[0];
                let fit =
                    Calibration::starting_at(first, skims, &network, &model, observed, progress)?;
                (fit.network, fit.loaded)
            }
            None => {
                let loaded = first.again(&self.skims[0], &network, &model, progress)?;
                (Arc::new(network), Arc::new(loaded))
            }
        };
        let mut effects = Vec::new();
        for ((option, _), skims) in options.iter().zip(&self.skims[1..]) {
            let like_the_base =
                option.network.with_lot_constants_for(&first.model).with_constants_of(&network);
            let after = option.assignment.again(skims, &like_the_base, &loaded.model, progress)?;
            let found = Effects::new(&loaded, &after);
            let is_of_trips = assumption == Assumption::Trips;
            effects.push(if is_of_trips { for_all_trips(found, 1.0 + change) } else { found });
        }
        Ok(Reloading { assumption, change, effects })
    }
}

#[derive(Clone, Copy)]
struct Trial {
    assumption: Assumption,
    change: f64,
    model: ChoiceModel,
}

/// The model with its two sensitivities in place of a dispersion, where minutes allow that.
fn spelled_out(base: &Assignment) -> ChoiceModel {
    let mut model = ChoiceModel { standing: Standing::None, ..base.model };
    if let Some(dispersion) = model.dispersion.filter(|_| base.minute > 0.0) {
        model.sensitivity = dispersion * base.minute;
        model.lot_sensitivity = NESTING * model.sensitivity;
        model.dispersion = None;
    }
    model
}

fn trials(model: &ChoiceModel, has_minutes: bool) -> Vec<Trial> {
    let mut trials = Vec::new();
    for side in [-1.0, 1.0] {
        // More trips fill the lots just as fewer travellers in each vehicle do.
        let change = side * TRIPS_SHARE;
        let busier = ChoiceModel { occupancy: model.occupancy / (1.0 + change), ..*model };
        trials.push(Trial { assumption: Assumption::Trips, change, model: busier });

        // λ may not pass μ.
        let factor = 1.0 + side * SENSITIVITY_SHARE;
        let sensitivity = (factor * model.sensitivity).min(model.lot_sensitivity);
        let dispersion = model.dispersion.map(|dispersion| factor * dispersion);
        trials.push(Trial {
            assumption: Assumption::Sensitivity,
            change: sensitivity / model.sensitivity - 1.0,
            model: ChoiceModel { sensitivity, dispersion, ..*model },
        });
        if !has_minutes {
            continue;
        }
        let lot_sensitivity = (factor * model.lot_sensitivity).max(model.sensitivity);
        trials.push(Trial {
            assumption: Assumption::LotSensitivity,
            change: lot_sensitivity / model.lot_sensitivity - 1.0,
            model: ChoiceModel { lot_sensitivity, ..*model },
        });

        let change = side * CONSTANT_MIN;
        let mut shifted = *model;
        shifted.constants_min[PARK_AND_RIDE] += change;
        trials.push(Trial { assumption: Assumption::Constant, change, model: shifted });
    }
    trials.retain(|trial| trial.change != 0.0);
    trials.sort_by_key(|trial| trial.assumption);
    trials
}

/// The base as it would be with no fit at all, stored or new.
fn uncalibrated(network: &Network, model: &mut ChoiceModel) -> Network {
    let mut plain = network.with_lot_constants_for(model);
    if model.standing != Standing::None {
        model.constants_min = model.built_in_constants_min(network);
        model.standing = Standing::None;
        for parking in plain.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
            parking.constant_min = 0.0;
        }
    }
    plain
}

/// The changed occupancy has scaled all that goes by vehicles. This scales what goes by travellers.
fn for_all_trips(effects: Effects, factor: f64) -> Effects {
    Effects {
        benefit_min: effects.benefit_min.map(|minutes| factor * minutes),
        benefit_money: effects.benefit_money.map(|money| factor * money),
        fare_revenue: factor * effects.fare_revenue,
        ..effects
    }
}
