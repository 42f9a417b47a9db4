//! What a user gives in place of a network's calibration, or of the built-in estimates.

use super::{ChoiceModel, ChoiceTerms, PLAIN_CONSTANTS_MIN, Standing};
use crate::network::Network;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ChoiceChanges {
    pub sensitivity: Option<f64>,
    pub lot_sensitivity: Option<f64>,
    pub dispersion: Option<f64>,
    pub constants_min: [Option<f64>; 4],
    pub car_share: Option<f64>,
    pub occupancy: Option<f64>,
    pub drive_weight: Option<f64>,
    pub search_when_full_min: Option<f64>,
    pub centre_pull_min: Option<f64>,
}

impl ChoiceChanges {
    /// The model in force. It keeps the standing of the network's calibration only if it is that
    /// very model.
    pub fn applied(&self, network: &Network) -> Result<ChoiceModel, String> {
        let gives_sensitivity = self.sensitivity.or(self.lot_sensitivity).is_some();
        if gives_sensitivity && self.dispersion.is_some() {
            return Err(
                "a dispersion replaces both sensitivities; give one or the other".to_owned()
            );
        }
        let usual = self.starting_model(network);
        let mut model = ChoiceModel {
            sensitivity: self.sensitivity.unwrap_or(usual.sensitivity),
            lot_sensitivity: self.lot_sensitivity.unwrap_or(usual.lot_sensitivity),
            dispersion: self.dispersion.or(usual.dispersion.filter(|_| !gives_sensitivity)),
            constants_min: std::array::from_fn(|kind| {
                self.constants_min[kind].unwrap_or(usual.constants_min[kind])
            }),
            car_share: self.car_share.unwrap_or(usual.car_share),
            occupancy: self.occupancy.unwrap_or(usual.occupancy),
            terms: ChoiceTerms {
                drive_weight: self.drive_weight.unwrap_or(usual.terms.drive_weight),
                search_when_full_min: self
                    .search_when_full_min
                    .unwrap_or(usual.terms.search_when_full_min),
                centre_pull_min: self.centre_pull_min.unwrap_or(usual.terms.centre_pull_min),
            },
            standing: usual.standing,
        };
        if network.calibration != Some(model) {
            model.standing = Standing::None;
        }
        model.check().map(|()| model)
    }

    /// What is not given comes from here. Constants belong to a model, so those that a user brings
    /// do not meet terms that they were not made for.
    fn starting_model(&self, network: &Network) -> ChoiceModel {
        let usual = network.calibration.unwrap_or_else(|| ChoiceModel::built_in(network));
        let neutral = ChoiceModel { terms: ChoiceTerms::NEUTRAL, ..usual };
        let constant_count = self.constants_min.iter().flatten().count();
        let terms = [self.drive_weight, self.search_when_full_min, self.centre_pull_min];
        if self.dispersion.is_some() && self.dispersion != usual.dispersion {
            ChoiceModel { constants_min: [0.0; 4], ..neutral }
        } else if constant_count == 0 || terms.iter().all(Option::is_some) {
            usual
        } else if network.calibration.is_none() {
            ChoiceModel { constants_min: PLAIN_CONSTANTS_MIN, ..neutral }
        } else if constant_count == self.constants_min.len() {
            neutral
        } else {
            // The calibration's other constants stay, and so do the terms that they were fitted to.
            usual
        }
    }

    /// Spells out a model's constants and terms, so that one can be changed alone.
    #[cfg(any(test, feature = "gui"))]
    pub fn pin_constants(&mut self, model: &ChoiceModel) {
        self.constants_min = model.constants_min.map(Some);
        self.drive_weight = Some(model.terms.drive_weight);
        self.search_when_full_min = Some(model.terms.search_when_full_min);
        self.centre_pull_min = Some(model.terms.centre_pull_min);
    }
}
