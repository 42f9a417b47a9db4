//! What differs between two networks, in the file's own terms. Items are matched by id, not by position.

use super::to_schema::{self, Records};
use crate::network::Network;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

const DETAILS_LISTED: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    /// "Interchange Dinegro".
    pub subject: String,
    /// "added", "removed", or "parking car cost money: 6 → 4".
    pub what: String,
}

/// An item's key, its name for a person, and its record.
type Entry<R> = (String, String, R);

pub fn between(before: &Network, after: &Network) -> Vec<Change> {
    let both = [before, after];
    let mut changes = list("Network", both, |network| {
        let whole = json!({
            "name": network.name, "currency": network.currency, "change": to_schema::cost(&network.change),
            "wait_discomfort": network.wait_discomfort_per_min, "attributes_at": network.attributes_at.to_string(),
            "attributes_walk": network.attributes_walk_min,
        });
        vec![(String::new(), String::new(), whole)]
    });
    macro_rules! compare {
        ($noun:literal, $list:ident, $record:ident, |$network:ident, $item:ident| $names:expr) => {
            changes.extend(list($noun, both, |$network| {
                let entries = $network.$list.iter().map(|$item| ($names, Records($network).$record($item)));
                entries.map(|((key, name), record)| (key.to_string(), name.to_string(), record)).collect()
            }));
        };
    }
    compare!("Interchange", interchanges, interchange, |network, interchange| (
        &network[interchange.node].id,
        network[interchange.node].label()
    ));
    compare!("Line", lines, line, |network, line| (&line.id, line.label()));
    compare!("Node", nodes, node, |network, node| (&node.id, node.label()));
    compare!("Link", links, link, |network, link| {
        let [from, to] = [link.from, link.to].map(|end| &network[end]);
        (
            format!("{}\n{}\n{}", from.id, to.id, link.is_road()),
            link.name.clone().unwrap_or_else(|| format!("{} – {}", from.label(), to.label())),
        )
    });
    compare!("Mode", modes, mode, |network, mode| (&mode.id, &mode.id));
    compare!("Ticket", tickets, ticket, |network, ticket| (&ticket.id, &ticket.id));
    compare!("Profile", profiles, profile, |network, profile| (&profile.id, &profile.id));
    compare!("Street parking for", street_parking, street_parking, |network, entry| (
        &network[entry.mode].id,
        &network[entry.mode].id
    ));
    compare!("Transfer", transfers, transfer, |network, rule| (
        format!("{}\n{}", network[rule.from].id, network[rule.to].id),
        format!("{} – {}", network[rule.from].label(), network[rule.to].label())
    ));
    compare!("Banned turn at", banned_turns, banned_turn, |network, turn| (
        [turn.from, turn.via, turn.to].map(|node| &network[node].id[..]).join("\n"),
        network[turn.via].label()
    ));
    changes
}

fn list<R: PartialEq + Serialize>(
    noun: &str,
    both: [&Network; 2],
    entries: impl Fn(&Network) -> Vec<Entry<R>>,
) -> Vec<Change> {
    let [before, after] = both.map(entries);
    let mut unmatched: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    before.iter().enumerate().for_each(|(position, entry)| unmatched.entry(&entry.0).or_default().push(position));
    let mut take = |(key, _, record): &Entry<R>, must_be_equal: bool| {
        let same_key = unmatched.get_mut(key.as_str())?;
        let found = same_key.iter().position(|&position| !must_be_equal || before[position].2 == *record)?;
        Some(&before[same_key.remove(found)])
    };
    let change = |name: &str, what: String| Change { subject: format!("{noun} {name}").trim_end().to_owned(), what };
    // Equal items pair off first, since several may share a key.
    let differing: Vec<&Entry<R>> = after.iter().filter(|entry| take(entry, true).is_none()).collect();
    let described = |entry: &Entry<R>| {
        let new = json!(entry.2);
        change(&entry.1, take(entry, false).map_or_else(|| addition(&new), |old| details(&json!(old.2), &new)))
    };
    let mut changes: Vec<Change> = differing.into_iter().map(described).collect();
    let mut removed: Vec<usize> = unmatched.into_values().flatten().collect();
    removed.sort_unstable();
    changes.extend(removed.into_iter().map(|position| change(&before[position].1, "removed".to_owned())));
    changes
}

/// A new lot says what was built.
fn addition(record: &Value) -> String {
    record.get("parking").map_or("added".to_owned(), |parking| format!("added, with parking: {}", shown(parking)))
}

fn shown(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::Array(items) if items.iter().all(Value::is_object) && items.len() <= DETAILS_LISTED => {
            items.iter().map(shown).collect::<Vec<_>>().join(" and ")
        }
        Value::Array(items) => format!("a list of {}", items.len()),
        Value::Object(fields) => {
            let field = |(key, value): (&String, &Value)| match key.as_str() {
                "mode" | "cost" => shown(value).replace('"', ""),
                _ => format!("{key} {}", shown(value)),
            };
            fields.iter().map(field).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ")
        }
        Value::Number(number) => number.as_f64().map_or(0.0, |value| (value * 1e5).round() / 1e5).to_string(),
        other => other.to_string(),
    }
}

fn details(old: &Value, new: &Value) -> String {
    let mut found = Vec::new();
    differences("", old, new, &mut found);
    let more = (found.len() > DETAILS_LISTED).then(|| format!("and {} more", found.len() - DETAILS_LISTED));
    found.into_iter().take(DETAILS_LISTED).chain(more).collect::<Vec<_>>().join("; ")
}

fn differences(path: &str, old: &Value, new: &Value, found: &mut Vec<String>) {
    match (old, new) {
        _ if old == new => {}
        (Value::Object(before), Value::Object(after)) => {
            for key in before.keys().chain(after.keys().filter(|key| !before.contains_key(*key))) {
                differences(format!("{path} {key}").trim_start(), &old[key], &new[key], found);
            }
        }
        (Value::Array(before), Value::Array(after)) if before.len() == after.len() => {
            for (position, (old, new)) in before.iter().zip(after).enumerate() {
                let name = old["mode"].as_str().map_or_else(|| (position + 1).to_string(), str::to_owned);
                differences(&format!("{path} {name}"), old, new, found);
            }
        }
        _ => found.push(format!("{path}: {} → {}", shown(old), shown(new))),
    }
}
