//! What differs between two networks, in the file's terms and in plain words. Items are matched by
//! id, not by position.

mod by_route;
mod differences;
mod entries;
mod fields;
mod frequency;
mod often;
mod places;
mod routes;
mod side;
#[cfg(test)]
mod tests;

use super::to_schema::{self, Records};
use crate::network::{Network, NodeId, Point};
use differences::Difference;
use entries::{Entry, Noun, Unmatched};
use places::Locate;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Change {
    /// "Interchange Dinegro".
    pub subject: String,
    /// "added", "removed", or "parking car cost money: 6 → 4".
    pub what: String,
    /// What people call it: "Dinegro", or a line's route.
    pub topic: String,
    /// "car fee €6 → €4". The lines of a route all tell the route's change.
    pub words: String,
    /// Where it is on the map: one point, a course, or nothing.
    pub outline: Vec<Point>,
    key: String,
    differences: Vec<Difference>,
}

pub fn between(before: &Network, after: &Network) -> Vec<Change> {
    let mut comparison = Comparison { before, after, changes: Vec::new() };
    comparison.list(Noun::Thing("Network"), places::nowhere, std::slice::from_ref, |_, network| {
        Entry::new("", "", own_values(network))
    });
    comparison.interchanges();
    let first_of_lines = comparison.changes.len();
    comparison.lines();
    comparison.streets();
    let (lots, others) = comparison.changes.split_at_mut(first_of_lines);
    places::retell_driveways(others, lots);
    comparison.catalogues();
    comparison.rules();
    comparison.changes
}

/// What a network has outside its lists.
fn own_values(network: &Network) -> Value {
    json!({
        "name": network.name,
        "currency": network.currency,
        "change": to_schema::cost(&network.change),
        "wait_discomfort": network.wait_discomfort_per_min,
        "attributes_at": network.attributes_at.to_string(),
        "attributes_walk": network.attributes_walk_min,
    })
}

/// Stands for the nodes together. A line break parts their ids.
fn key_of(network: &Network, nodes: &[NodeId]) -> String {
    nodes.iter().map(|&node| network[node].id.as_str()).collect::<Vec<_>>().join("\n")
}

struct Comparison<'a> {
    before: &'a Network,
    after: &'a Network,
    changes: Vec<Change>,
}

impl<'a> Comparison<'a> {
    fn interchanges(&mut self) {
        self.list(
            Noun::Place("Interchange"),
            places::interchange,
            |network| &network.interchanges[..],
            |network, site| {
                let node = &network[site.node];
                Entry::new(&node.id, node.label(), Records(network).interchange(site))
            },
        );
    }

    fn lines(&mut self) {
        let first = self.changes.len();
        self.list(
            Noun::Thing("Line"),
            places::line,
            |network| &network.lines[..],
            |network, line| Entry::new(&line.id, line.label(), Records(network).line(line)),
        );
        by_route::retell(&mut self.changes[first..], self.before, self.after);
    }

    fn streets(&mut self) {
        self.list(
            Noun::Place("Node"),
            places::node,
            |network| &network.nodes[..],
            |network, node| Entry::new(&node.id, node.label(), Records(network).node(node)),
        );
        self.list(
            Noun::Place("Link"),
            places::link,
            |network| &network.links[..],
            |network, link| {
                let key = format!(
                    "{}\n{}\n{}",
                    network[link.from].id,
                    network[link.to].id,
                    link.is_road()
                );
                let name = match link.name.as_deref() {
                    Some(name) => name.to_owned(),
                    None => format!(
                        "{} – {}",
                        network.place_name(link.from),
                        network.place_name(link.to)
                    ),
                };
                Entry::new(key, name, Records(network).link(link))
            },
        );
    }

    fn catalogues(&mut self) {
        self.list(
            Noun::Thing("Mode"),
            places::nowhere,
            |network| &network.modes[..],
            |network, mode| Entry::new(&mode.id, &mode.id, Records(network).mode(mode)),
        );
        self.list(
            Noun::Thing("Ticket"),
            places::nowhere,
            |network| &network.tickets[..],
            |network, ticket| Entry::new(&ticket.id, &ticket.id, Records(network).ticket(ticket)),
        );
        self.list(
            Noun::Thing("Profile"),
            places::nowhere,
            |network| &network.profiles[..],
            |network, profile| {
                Entry::new(&profile.id, &profile.id, Records(network).profile(profile))
            },
        );
        self.list(
            Noun::StreetParking,
            places::parking_zone,
            |network| &network.street_parking[..],
            |network, entry| {
                let mode = &network[entry.mode].id;
                Entry::new(mode, mode, Records(network).street_parking(entry))
            },
        );
    }

    fn rules(&mut self) {
        self.list(
            Noun::Thing("Transfer"),
            places::nowhere,
            |network| &network.transfers[..],
            |network, rule| {
                let key = key_of(network, &[rule.from, rule.to]);
                let name = format!("{} – {}", network[rule.from].label(), network[rule.to].label());
                Entry::new(key, name, Records(network).transfer(rule))
            },
        );
        self.list(
            Noun::Thing("Banned turn at"),
            places::nowhere,
            |network| &network.banned_turns[..],
            |network, turn| {
                let key = key_of(network, &[turn.from, turn.via, turn.to]);
                Entry::new(key, network[turn.via].label(), Records(network).banned_turn(turn))
            },
        );
    }

    /// Adds the changes to one list: what was changed or added, then what was removed.
    fn list<T: 'a, R: PartialEq + Serialize>(
        &mut self,
        noun: Noun,
        locate: Locate,
        items: impl Fn(&'a Network) -> &'a [T],
        entry: impl Fn(&'a Network, &'a T) -> Entry<R>,
    ) {
        let entries = |network: &'a Network| -> Vec<Entry<R>> {
            let items = items(network).iter().enumerate();
            items.map(|(position, item)| Entry { position, ..entry(network, item) }).collect()
        };
        let before = entries(self.before);
        let after = entries(self.after);
        let mut unmatched = Unmatched::new(&before);
        // Equal items pair off first, since several may share a key.
        let differing: Vec<&Entry<R>> = after
            .iter()
            .filter(|new| unmatched.take(&new.key, |old| *old == new.record).is_none())
            .collect();
        for new in differing {
            let mut change = match unmatched.take(&new.key, |_| true) {
                Some(old) => noun.changed(self.after, old, new),
                None => noun.added(self.after, new),
            };
            locate(self.after, new.position, &mut change);
            self.changes.push(change);
        }
        for old in unmatched.rest() {
            let mut change = noun.plain(old, "removed");
            locate(self.before, old.position, &mut change);
            self.changes.push(change);
        }
    }
}
