//! Tells the changes to lines as changes to their routes, which is what people know.

use super::differences::{Difference, joined};
use super::side::Side;
use super::{Change, fields, routes};
use crate::network::{LineId, Network};
use crate::phrases::counted;
use rustc_hash::FxHashMap;

/// One network's lines, by id.
struct Lines<'a> {
    network: &'a Network,
    by_id: FxHashMap<&'a str, LineId>,
}

impl<'a> Lines<'a> {
    fn new(network: &'a Network) -> Self {
        let by_id = LineId::all(&network.lines).map(|line| (&*network[line].id, line)).collect();
        Self { network, by_id }
    }

    fn route_of(&self, line_id: &str) -> Option<Side<'a>> {
        let route = self.network.groups().route_of(*self.by_id.get(line_id)?);
        Some(Side { network: self.network, route })
    }

    /// The route here that shares a line with `other`, which may be of either network.
    fn counterpart(&self, other: Side) -> Option<Side<'a>> {
        other.lines().find_map(|line| self.route_of(&line.id))
    }
}

/// A route in both networks, with the changes to its lines.
struct ChangedRoute<'a> {
    before: Option<Side<'a>>,
    after: Option<Side<'a>>,
    changes: Vec<&'a mut Change>,
}

/// Gives each changed line the name and the words of its whole route.
pub fn retell(changes: &mut [Change], before: &Network, after: &Network) {
    let old_lines = Lines::new(before);
    let new_lines = Lines::new(after);
    let mut by_first_lines = FxHashMap::default();
    for change in changes {
        let id = &change.key;
        let Some(side) = new_lines.route_of(id).or_else(|| old_lines.route_of(id)) else {
            continue;
        };
        change.topic = side.route.title(side.network);
        let before = old_lines.counterpart(side);
        let after = new_lines.counterpart(side);
        let first_lines = [before, after].map(|side| side.map(|side| side.route.lines[0]));
        let route = ChangedRoute { before, after, changes: Vec::new() };
        by_first_lines.entry(first_lines).or_insert(route).changes.push(change);
    }
    for route in by_first_lines.into_values() {
        let words = route.in_words();
        for change in route.changes {
            change.words.clone_from(&words);
        }
    }
}

impl ChangedRoute<'_> {
    fn in_words(&self) -> String {
        let Some(before) = self.before else { return "new route".to_owned() };
        let Some(after) = self.after else { return "route removed".to_owned() };
        let old_count = before.route.lines.len();
        let new_count = after.route.lines.len();
        // A two-way line that became a line each way still runs both ways.
        let is_parted = before.has_a_two_way_line() && new_count > old_count;
        let is_told =
            |field: &str| routes::FIELDS.contains(&field) || (is_parted && field == "two_way");
        let others: Vec<Difference> = self
            .changes
            .iter()
            .flat_map(|line| &line.differences)
            .filter(|found| !is_told(&found.path[0]))
            .cloned()
            .collect();
        let mut phrases = fields::in_words(after.network, &others);
        phrases.extend(routes::in_words(before, after));
        if old_count != new_count && !is_parted {
            phrases.push(format!("{old_count} → {}", counted(new_count, "line")));
        }
        if phrases.is_empty() {
            "other times, stops or course on some lines".to_owned()
        } else {
            joined(phrases)
        }
    }
}
