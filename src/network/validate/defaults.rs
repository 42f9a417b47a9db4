//! The rules for the default question and the presets.

use super::{Checker, Within, check_amount};
use crate::network::settings::{LONGEST_WINDOW_MIN, MOST_CHANGES};
use crate::network::{Attribute, Clock};

impl Checker<'_> {
    pub(super) fn presets(&mut self) {
        self.each("presets", &self.network.presets, |this, preset| {
            this.nodes("from", &[preset.from]);
            this.nodes("to", &[preset.to]);
        });
    }

    pub(super) fn defaults(&mut self) {
        let defaults = &self.network.defaults;
        self.within = Within::Defaults;
        for (field, spot) in [("from", defaults.from), ("to", defaults.to)] {
            self.nodes(field, spot.map(|spot| spot.node).as_slice());
            self.points(field, spot.and_then(|spot| spot.at).as_slice());
        }
        self.check("weights", defaults.weights.check());
        self.require("k", defaults.k.limit() > 0, || "k must be 1 or more".to_owned());
        for attribute in Attribute::ALL {
            self.check(attribute.key(), defaults.bounds[attribute as usize].check());
        }
        self.clock(if defaults.arrives_by { "arrive" } else { "depart" }, defaults.time);
        self.check("return", defaults.check_return());
        self.require("return", defaults.return_at <= Some(Clock::LATEST), || {
            format!("the time is past {}", Clock::LATEST)
        });
        self.check("stay", check_amount(defaults.stay_min));
        self.check("margin", check_amount(defaults.margin_min));
        self.check("horizon", check_amount(defaults.horizon_min));
        self.require("window", defaults.window_min <= LONGEST_WINDOW_MIN, || {
            format!("give up to {LONGEST_WINDOW_MIN} minutes")
        });
        self.require("max_changes", defaults.max_changes <= MOST_CHANGES, || {
            format!("give 0 to {MOST_CHANGES} changes, not {}", defaults.max_changes)
        });
        self.check("max_walk", check_amount(defaults.max_walk_min));
        self.check("change_walk", check_amount(defaults.change_walk_min));
        for &mode in &defaults.without {
            self.mode("without", mode, None);
        }
        self.within = Within::Network;
    }
}
