//! Gathers problems with their paths, and checks the kinds of value that many items have.

use super::limits::MOST_MODES;
use super::{Problem, check_amount, check_point};
use crate::network::clock::DAY_S;
use crate::network::{Clock, Cost, ModeClass, ModeId, Network, NodeId, Point, ProfileId, TicketId};
use rustc_hash::FxHashSet;

/// What is being checked. Its path is spelled out only for a problem.
#[derive(Clone, Copy)]
pub(super) enum Within {
    Network,
    Defaults,
    Item { list: &'static str, index: usize },
}

pub(super) struct Checker<'a> {
    pub network: &'a Network,
    pub reports_dangling: bool,
    pub within: Within,
    pub found: Vec<Problem>,
}

impl<'a> Checker<'a> {
    pub(super) fn each<T>(
        &mut self,
        list: &'static str,
        items: &'a [T],
        mut rules: impl FnMut(&mut Self, &'a T),
    ) {
        for (index, item) in items.iter().enumerate() {
            self.within = Within::Item { list, index };
            rules(self, item);
        }
        self.within = Within::Network;
    }

    pub(super) fn check(&mut self, field: &str, outcome: Result<(), String>) {
        let Err(cause) = outcome else { return };
        let path = match self.within {
            Within::Network => field.to_owned(),
            Within::Defaults => format!("defaults.{field}"),
            Within::Item { list, index } => format!("{list}[{index}].{field}"),
        };
        self.found.push(Problem { path, cause });
    }

    pub(super) fn require(&mut self, field: &str, holds: bool, cause: impl FnOnce() -> String) {
        if !holds {
            self.check(field, Err(cause()));
        }
    }

    pub(super) fn unique_ids<T>(
        &mut self,
        list: &'static str,
        items: &'a [T],
        id_of: fn(&T) -> &String,
    ) {
        let mut seen = FxHashSet::default();
        self.each(list, items, |this, item| {
            let id = id_of(item);
            this.require("id", !id.is_empty(), || "the id is empty".to_owned());
            this.require("id", seen.insert(id), || format!("duplicate id \"{id}\""));
        });
    }

    pub(super) fn once_each<T: PartialEq>(
        &mut self,
        field: &str,
        modes: impl Iterator<Item = T> + Clone,
    ) {
        // A longer list must repeat a mode within its first entries.
        let modes = modes.take(MOST_MODES + 2);
        let repeats = modes
            .clone()
            .enumerate()
            .any(|(index, mode)| modes.clone().take(index).any(|earlier| earlier == mode));
        self.require(field, !repeats, || "duplicate: a mode is given twice".to_owned());
    }

    pub(super) fn cost(&mut self, field: &str, cost: Cost) {
        for (part, value) in ["time", "money", "discomfort"].into_iter().zip(cost.parts()) {
            self.check(field, check_amount(value).map_err(|cause| format!("{part}: {cause}")));
        }
    }

    pub(super) fn clock(&mut self, field: &str, clock: Clock) {
        self.require(field, clock.0 <= DAY_S, || "the time is past 24:00".to_owned());
    }

    pub(super) fn points(&mut self, field: &str, points: &[Point]) {
        let coordinates = self.network.coordinates;
        self.check(field, points.iter().try_for_each(|&point| check_point(coordinates, point)));
    }

    fn reference(&mut self, field: &str, is_known: bool, noun: &str) {
        self.require(field, is_known || !self.reports_dangling, || format!("unknown {noun}"));
    }

    pub(super) fn nodes(&mut self, field: &str, nodes: &[NodeId]) {
        let count = self.network.nodes.len();
        self.reference(field, nodes.iter().all(|node| node.index() < count), "node");
    }

    pub(super) fn mode(&mut self, field: &str, mode: ModeId, wanted: Option<ModeClass>) {
        match (self.network.modes.get(mode.index()), wanted) {
            (None, _) => self.reference(field, false, "mode"),
            (Some(mode), Some(class)) => self.require(field, mode.class == class, || {
                format!(
                    "\"{}\" is a {:?} mode, and a {class:?} one is needed here",
                    mode.id, mode.class
                )
            }),
            (Some(_), None) => {}
        }
    }

    /// `false` for an unknown mode, which is a problem of its own.
    pub(super) fn is_drop_off(&self, mode: ModeId) -> bool {
        self.network.modes.get(mode.index()).is_some_and(|mode| mode.drop_off_by.is_some())
    }

    pub(super) fn ticket(&mut self, field: &str, ticket: Option<TicketId>) {
        let count = self.network.tickets.len();
        self.reference(field, ticket.is_none_or(|ticket| ticket.index() < count), "ticket");
    }

    pub(super) fn profile(&mut self, profile: Option<ProfileId>) {
        let count = self.network.profiles.len();
        self.reference("profile", profile.is_none_or(|profile| profile.index() < count), "profile");
    }
}
