//! Reads ids and times, and notes each problem with its path so that reading can go on.

use crate::file::schema;
use crate::network::lookup::nearest_word;
use crate::network::validate::Problem;
use crate::network::{Clock, ModeId, NodeId, ProfileId, TicketId};
use rustc_hash::FxHashMap;
use std::str::FromStr;

/// Suggestions search a whole list, so only the first few unknown ids get one.
const SUGGESTIONS: usize = 20;

struct Ids {
    noun: &'static str,
    positions: FxHashMap<String, u32>,
}

impl Ids {
    fn new<'a>(noun: &'static str, ids: impl Iterator<Item = &'a String>) -> Self {
        Self { noun, positions: ids.cloned().zip(0..).collect() }
    }
}

pub(super) struct Resolver {
    modes: Ids,
    nodes: Ids,
    profiles: Ids,
    tickets: Ids,
    /// The list and position being read; `None` outside any list.
    item: Option<(&'static str, usize)>,
    pub problems: Vec<Problem>,
}

impl Resolver {
    pub(super) fn new(file: &schema::Network) -> Self {
        Self {
            modes: Ids::new("mode", file.modes.iter().map(|mode| &mode.id)),
            nodes: Ids::new("node", file.nodes.iter().map(|node| &node.id)),
            profiles: Ids::new("profile", file.profiles.iter().map(|profile| &profile.id)),
            tickets: Ids::new("ticket", file.tickets.iter().map(|ticket| &ticket.id)),
            item: None,
            problems: Vec::new(),
        }
    }

    pub(super) fn list<A, B>(
        &mut self,
        name: &'static str,
        items: Vec<A>,
        mut convert: impl FnMut(&mut Self, A) -> B,
    ) -> Vec<B> {
        let mut converted = Vec::with_capacity(items.len());
        for (index, item) in items.into_iter().enumerate() {
            self.item = Some((name, index));
            converted.push(convert(self, item));
        }
        self.item = None;
        converted
    }

    pub(super) fn report(&mut self, field: &str, cause: String) {
        let path = match self.item {
            None => field.to_owned(),
            Some((list, index)) => format!("{list}[{index}].{field}"),
        };
        self.problems.push(Problem { path, cause });
    }

    pub(super) fn parse<T: FromStr<Err = String>>(&mut self, field: &str, text: &str) -> Option<T> {
        self.reported(field, text.parse())
    }

    pub(super) fn reported<T>(&mut self, field: &str, read: Result<T, String>) -> Option<T> {
        read.map_err(|cause| self.report(field, cause)).ok()
    }

    /// An empty list could mean "none allowed" or "no rule", so it is refused.
    pub(super) fn entries<T>(&mut self, field: &str, list: Option<Vec<T>>) -> Vec<T> {
        if list.as_ref().is_some_and(Vec::is_empty) {
            self.report(field, "the list is empty; give an entry, or leave it out".to_owned());
        }
        list.unwrap_or_default()
    }

    pub(super) fn clock(&mut self, field: &str, text: &str) -> Clock {
        self.parse(field, text).unwrap_or(Clock(0))
    }

    /// An unknown id gets a position of its own past any list's end, so that reading can go on.
    fn position(&mut self, ids: fn(&Self) -> &Ids, field: &str, id: &str) -> u32 {
        let Ids { noun, positions } = ids(self);
        if let Some(&position) = positions.get(id) {
            return position;
        }
        let nearest = if self.problems.len() < SUGGESTIONS {
            nearest_word(id, positions.keys().map(String::as_str))
        } else {
            None
        };
        let hint = nearest.map(|word| format!("; the nearest is \"{word}\"")).unwrap_or_default();
        self.report(field, format!("unknown {noun} \"{id}\"{hint}"));
        u32::MAX - self.problems.len() as u32
    }

    pub(super) fn node_id(&mut self, field: &str, id: &str) -> NodeId {
        NodeId(self.position(|this| &this.nodes, field, id))
    }

    pub(super) fn mode_id(&mut self, field: &str, id: &str) -> ModeId {
        ModeId(self.position(|this| &this.modes, field, id))
    }

    pub(super) fn ticket_id(&mut self, field: &str, id: &str) -> TicketId {
        TicketId(self.position(|this| &this.tickets, field, id))
    }

    pub(super) fn profile_id(&mut self, id: Option<String>) -> Option<ProfileId> {
        id.map(|id| ProfileId(self.position(|this| &this.profiles, "profile", &id)))
    }
}
