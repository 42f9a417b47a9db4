//! The rules for nodes, links and banned turns.

use super::Checker;
use crate::network::{Link, Means, ModeClass};

impl Checker<'_> {
    pub(super) fn streets(&mut self) {
        let network = self.network;
        self.unique_ids("nodes", &network.nodes, |node| &node.id);
        self.each("nodes", &network.nodes, |this, node| this.points("at", &[node.at]));
        self.each("links", &network.links, Self::link);
    }

    fn link(&mut self, link: &Link) {
        self.nodes("from", &[link.from]);
        self.nodes("to", &[link.to]);
        self.profile(link.profile);
        self.points("shape", &link.shape);
        for mode in link.no_through.iter() {
            self.mode("no_through", mode, Some(ModeClass::Private));
        }
        self.once_each("costs", link.costs.iter().map(|&(means, _)| means));
        for &(means, cost) in &link.costs {
            if let Means::Vehicle(mode) = means {
                self.mode("costs", mode, Some(ModeClass::Private));
                self.require("costs", !self.is_drop_off(mode), || {
                    "a drop-off uses the costs of the mode that drives it".to_owned()
                });
            }
            self.cost("costs", cost);
        }
    }

    pub(super) fn banned_turns(&mut self) {
        self.each("banned_turns", &self.network.banned_turns, |this, turn| {
            this.nodes("from", &[turn.from]);
            this.nodes("via", &[turn.via]);
            this.nodes("to", &[turn.to]);
            for &mode in turn.modes.iter().flatten() {
                this.mode("modes", mode, Some(ModeClass::Private));
            }
        });
    }
}
