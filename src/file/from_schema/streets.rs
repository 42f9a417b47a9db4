//! Nodes, links and banned turns.

use super::{Resolver, cost, points};
use crate::file::schema;
use crate::network::{BannedTurn, Link, Means, Node, WALK};

pub(super) fn node(node: schema::Node) -> Node {
    Node {
        id: node.id,
        name: node.name,
        at: node.at.into(),
        station: node.station,
        zone: node.zone,
    }
}

impl Resolver {
    pub(super) fn link(&mut self, link: schema::Link) -> Link {
        let mut means = |id: &str| {
            if id == WALK { Means::Walk } else { Means::Vehicle(self.mode_id("costs", id)) }
        };
        Link {
            costs: link.costs.0.into_iter().map(|(id, given)| (means(&id), cost(given))).collect(),
            from: self.node_id("from", &link.from),
            to: self.node_id("to", &link.to),
            two_way: link.two_way,
            profile: self.profile_id(link.profile),
            closed: link.closed,
            name: link.name.map(Into::into),
            class: link.class,
            no_frontage: link.no_frontage,
            no_through: link.no_through.iter().map(|id| self.mode_id("no_through", id)).collect(),
            shape: points(link.shape),
        }
    }

    pub(super) fn banned_turn(&mut self, turn: schema::BannedTurn) -> BannedTurn {
        BannedTurn {
            from: self.node_id("from", &turn.from),
            via: self.node_id("via", &turn.via),
            to: self.node_id("to", &turn.to),
            modes: turn.modes.map(|ids| ids.iter().map(|id| self.mode_id("modes", id)).collect()),
        }
    }
}
