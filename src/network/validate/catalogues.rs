//! The rules for what belongs to the whole network: its own values, modes, profiles, scenery and
//! losses.

use super::{Checker, check_amount};
use crate::network::losses::Loss;
use crate::network::{Mode, ModeClass, Profile, Scenery, WALK};

impl Checker<'_> {
    pub(super) fn catalogues(&mut self) {
        let network = self.network;
        self.cost("change", network.change);
        self.check("wait_discomfort", check_amount(network.wait_discomfort_per_min));
        self.check("attributes_walk", check_amount(network.attributes_walk_min));
        if let Some(model) = &network.calibration {
            self.check("calibration", model.check());
        }
        self.clock("attributes_at", network.attributes_at);
        self.unique_ids("modes", &network.modes, |mode| &mode.id);
        self.unique_ids("profiles", &network.profiles, |profile| &profile.id);
        self.unique_ids("tickets", &network.tickets, |ticket| &ticket.id);
        self.unique_ids("lines", &network.lines, |line| &line.id);
        self.each("modes", &network.modes, Self::declared_mode);
        self.each("profiles", &network.profiles, Self::declared_profile);
        self.each("scenery", &network.scenery, Self::scenery);
        self.each("losses", &network.losses, Self::loss);
    }

    fn loss(&mut self, loss: &Loss) {
        self.require("places", (1..=loss.out_of).contains(&loss.places.len()), || {
            "there must be at least one, and no more than out_of".to_owned()
        });
        for place in &loss.places {
            self.points("places", &[place.at]);
        }
    }

    fn declared_mode(&mut self, mode: &Mode) {
        if let Some(driven) = mode.drop_off_by {
            self.mode("drop_off_by", driven, Some(ModeClass::Private));
            let is_allowed = mode.class == ModeClass::Private && !self.is_drop_off(driven);
            self.require("drop_off_by", is_allowed, || {
                "only a private mode is a drop-off, and by a mode that is none itself".to_owned()
            });
        }
        self.require("id", mode.id != WALK, || {
            "\"walk\" is built in; leave it out of the modes".to_owned()
        });
    }

    fn declared_profile(&mut self, profile: &Profile) {
        self.require("points", !profile.points.is_empty(), || {
            "the profile is empty; give it at least one point".to_owned()
        });
        self.require("points", profile.points.is_sorted_by_key(|point| point.0), || {
            "the points are not in time order".to_owned()
        });
        for &(clock, factor) in &profile.points {
            self.clock("points", clock);
            self.check("points", check_amount(factor));
        }
    }

    fn scenery(&mut self, scenery: &Scenery) {
        let fewest = scenery.kind.fewest_points();
        self.require("points", scenery.points.len() >= fewest, || {
            format!("{:?} needs at least {fewest} points", scenery.kind)
        });
        self.points("points", &scenery.points);
    }
}
