//! The default question, the presets and the calibration.

use super::{Resolver, cost};
use crate::file::schema;
use crate::network::choice::{ChoiceModel, ChoiceTerms};
use crate::network::{Bounds, Preset, Settings, Weights, settings};

pub(super) fn calibration(file: schema::Calibration) -> ChoiceModel {
    let schema::Constants { park_and_ride, drive, transit, walk } = file.constants;
    ChoiceModel {
        sensitivity: file.sensitivity,
        lot_sensitivity: file.lot_sensitivity,
        dispersion: file.dispersion,
        constants_min: [park_and_ride, drive, transit, walk],
        car_share: file.car_share,
        occupancy: file.occupancy,
        terms: ChoiceTerms {
            drive_weight: file.drive_weight.unwrap_or(ChoiceTerms::NEUTRAL.drive_weight),
            search_when_full_min: file.search_when_full,
            centre_pull_min: file.centre_pull,
        },
        standing: file.fit,
    }
}

impl Resolver {
    /// Leaves out the two ends, which can be found only in the whole network.
    pub(super) fn defaults(&mut self, file: schema::Defaults) -> Settings {
        let built_in = Settings::default();
        if file.depart.is_some() && file.arrive.is_some() {
            self.report("defaults.arrive", "give `depart` or `arrive`, not both".to_owned());
        }
        let time = [("defaults.arrive", &file.arrive), ("defaults.depart", &file.depart)]
            .into_iter()
            .find_map(|(field, text)| Some(self.clock(field, text.as_ref()?)));
        let given = [file.connectivity, file.accessibility, file.expected_time];
        Settings {
            from: None,
            to: None,
            weights: file
                .weights
                .map_or(built_in.weights, |given| Weights::from_parts(cost(given).parts())),
            k: file.k.and_then(|raw| self.parse("defaults.k", &raw.0)).unwrap_or(built_in.k),
            bounds: std::array::from_fn(|index| match &given[index] {
                Some(bounds) => Bounds {
                    min: bounds.min.unwrap_or(0.0),
                    max: bounds.max.unwrap_or(f64::INFINITY),
                },
                None => built_in.bounds[index],
            }),
            screen: file.screen.unwrap_or(built_in.screen),
            timing: file.timing.unwrap_or(built_in.timing),
            time: time.unwrap_or(built_in.time),
            arrives_by: file.arrive.is_some(),
            return_at: file
                .r#return
                .and_then(|text| self.reported("defaults.return", settings::parse_return(&text)))
                .flatten(),
            stay_min: file.stay.unwrap_or(built_in.stay_min),
            margin_min: file.margin.unwrap_or(built_in.margin_min),
            window_min: file
                .window
                .and_then(|minutes| {
                    self.reported("defaults.window", settings::whole_window(minutes))
                })
                .unwrap_or(built_in.window_min),
            horizon_min: file.horizon.unwrap_or(built_in.horizon_min),
            max_changes: file.max_changes.unwrap_or(built_in.max_changes),
            max_walk_min: file.max_walk.unwrap_or(built_in.max_walk_min),
            change_walk_min: file.change_walk.unwrap_or(built_in.change_walk_min),
            must_park: file.must_park,
            with_proposed: file.proposed,
            without: file.without.iter().map(|id| self.mode_id("defaults.without", id)).collect(),
        }
    }

    pub(super) fn preset(&mut self, preset: schema::Preset) -> Preset {
        Preset {
            from: self.node_id("from", &preset.from),
            to: self.node_id("to", &preset.to),
            name: preset.name,
            must_park: preset.must_park,
        }
    }
}
