//! What differs between two networks, in the file's terms and in plain words. Items are matched by
//! id, not by position.

mod fields;
mod routes;

use super::to_schema::{self, Records};
use crate::network::{LineId, Network};
use routes::Side;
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
    /// What people call it: "Dinegro", or a line's route.
    pub topic: String,
    /// "car fee €6 → €4". The lines of a route all tell the route's change.
    pub words: String,
    key: String,
    differences: Vec<Difference>,
}

/// A field with two values.
#[derive(Clone, Debug, PartialEq)]
struct Difference {
    path: Vec<String>,
    old: Value,
    new: Value,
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
                let entries =
                    $network.$list.iter().map(|$item| ($names, Records($network).$record($item)));
                entries
                    .map(|((key, name), record)| (key.to_string(), name.to_string(), record))
                    .collect()
            }));
        };
    }
    compare!("Interchange", interchanges, interchange, |network, interchange| (
        &network[interchange.node].id,
        network[interchange.node].label()
    ));
    let first_line = changes.len();
    compare!("Line", lines, line, |network, line| (&line.id, line.label()));
    tell_by_route(&mut changes[first_line..], both);
    compare!("Node", nodes, node, |network, node| (&node.id, node.label()));
    compare!("Link", links, link, |network, link| {
        let [from, to] = [link.from, link.to].map(|end| &network[end]);
        (
            format!("{}\n{}\n{}", from.id, to.id, link.is_road()),
            link.name.as_deref().map(str::to_owned).unwrap_or_else(|| {
                format!("{} – {}", network.place_name(link.from), network.place_name(link.to))
            }),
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
    before
        .iter()
        .enumerate()
        .for_each(|(position, entry)| unmatched.entry(&entry.0).or_default().push(position));
    let mut take = |(key, _, record): &Entry<R>, must_be_equal: bool| {
        let same_key = unmatched.get_mut(key.as_str())?;
        let found = same_key
            .iter()
            .position(|&position| !must_be_equal || before[position].2 == *record)?;
        Some(&before[same_key.remove(found)])
    };
    let change = |(key, name, record): &Entry<R>, what: String, words: String, differences| {
        let subject = format!("{noun} {name}").trim_end().to_owned();
        let topic = match noun {
            "Interchange" | "Node" | "Link" => name.clone(),
            "Street parking for" => json!(record)["name"]
                .as_str()
                .map_or(subject.clone(), |zone| format!("{subject}, {zone}")),
            _ => subject.clone(),
        };
        Change { subject, what, topic, words, key: key.clone(), differences }
    };
    let thing = if matches!(noun, "Interchange" | "Node" | "Link") {
        noun.to_lowercase() + " "
    } else {
        String::new()
    };
    // Equal items pair off first, since several may share a key.
    let differing: Vec<&Entry<R>> =
        after.iter().filter(|entry| take(entry, true).is_none()).collect();
    let described = |entry: &Entry<R>| {
        let new = json!(entry.2);
        match (take(entry, false), new.get("parking")) {
            (Some(old), _) => {
                let found = differences(&[], &json!(old.2), &new);
                change(entry, details(&found), joined(fields::in_words(both[1], &found)), found)
            }
            // A new lot says what was built.
            (None, Some(lots)) => {
                let words = joined(fields::lots(both[1], &Value::Null, lots));
                change(entry, format!("added, with parking: {}", shown(lots)), words, Vec::new())
            }
            (None, None) => change(entry, "added".to_owned(), format!("{thing}added"), Vec::new()),
        }
    };
    let mut changes: Vec<Change> = differing.into_iter().map(described).collect();
    let mut removed: Vec<usize> = unmatched.into_values().flatten().collect();
    removed.sort_unstable();
    let removal = |position: usize| {
        change(&before[position], "removed".to_owned(), format!("{thing}removed"), Vec::new())
    };
    changes.extend(removed.into_iter().map(removal));
    changes
}

/// Gives each changed line the name and the words of its whole route.
fn tell_by_route(changes: &mut [Change], both: [&Network; 2]) {
    let ids = both.map(|network| {
        LineId::all(&network.lines)
            .map(|line| (&*network[line].id, line))
            .collect::<FxHashMap<&str, LineId>>()
    });
    let side_of = |which: usize, id: &str| {
        Some(Side(both[which], both[which].groups().route_of(*ids[which].get(id)?)))
    };
    let mut routes = FxHashMap::default();
    for change in changes {
        let Some(Side(network, route)) =
            side_of(1, &change.key).or_else(|| side_of(0, &change.key))
        else {
            continue;
        };
        let sides = [0, 1]
            .map(|which| route.lines.iter().find_map(|&line| side_of(which, &network[line].id)));
        change.topic = route.title(network);
        routes
            .entry(sides.map(|side| Some(side?.1.lines[0])))
            .or_insert((sides, Vec::<&mut Change>::new()))
            .1
            .push(change);
    }
    for (sides, members) in routes.into_values() {
        let words = match sides {
            [Some(before), Some(after)] => {
                // A two-way line that became a line each way still runs both ways.
                let is_parted =
                    before.has_a_two_way_line() && after.1.lines.len() > before.1.lines.len();
                let is_told = |field: &str| {
                    routes::FIELDS.contains(&field) || (is_parted && field == "two_way")
                };
                let others: Vec<Difference> = members
                    .iter()
                    .flat_map(|line| &line.differences)
                    .filter(|found| !is_told(&found.path[0]))
                    .cloned()
                    .collect();
                let mut phrases =
                    [fields::in_words(after.0, &others), routes::in_words(before, after)].concat();
                let [old, new] = [before, after].map(|side| side.1.lines.len());
                phrases.extend(
                    (old != new && !is_parted)
                        .then(|| format!("{old} → {}", crate::phrases::counted(new, "line"))),
                );
                if phrases.is_empty() {
                    "other times, stops or course on some lines".to_owned()
                } else {
                    joined(phrases)
                }
            }
            [None, _] => "new route".to_owned(),
            [_, None] => "route removed".to_owned(),
        };
        members.into_iter().for_each(|change| change.words.clone_from(&words));
    }
}

fn joined(details: Vec<String>) -> String {
    let more = (details.len() > DETAILS_LISTED)
        .then(|| format!("and {} more", details.len() - DETAILS_LISTED));
    details.into_iter().take(DETAILS_LISTED).chain(more).collect::<Vec<_>>().join("; ")
}

fn shown(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::Array(items)
            if items.iter().all(Value::is_object) && items.len() <= DETAILS_LISTED =>
        {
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
        Value::Number(number) => {
            number.as_f64().map_or(0.0, |value| (value * 1e5).round() / 1e5).to_string()
        }
        other => other.to_string(),
    }
}

fn details(found: &[Difference]) -> String {
    let detail = |Difference { path, old, new }: &Difference| {
        format!("{}: {} → {}", path.join(" "), shown(old), shown(new))
    };
    joined(found.iter().map(detail).collect())
}

fn differences(path: &[String], old: &Value, new: &Value) -> Vec<Difference> {
    let within =
        |part: String, old: &Value, new: &Value| differences(&[path, &[part]].concat(), old, new);
    match (old, new) {
        _ if old == new => Vec::new(),
        (Value::Object(before), Value::Object(after)) => {
            let keys = before.keys().chain(after.keys().filter(|key| !before.contains_key(*key)));
            keys.flat_map(|key| within(key.clone(), &old[key], &new[key])).collect()
        }
        (Value::Array(before), Value::Array(after)) if before.len() == after.len() => {
            let item = |(position, (old, new)): (usize, (&Value, &Value))| {
                within(
                    old["mode"].as_str().map_or_else(|| (position + 1).to_string(), str::to_owned),
                    old,
                    new,
                )
            };
            before.iter().zip(after).enumerate().flat_map(item).collect()
        }
        _ => vec![Difference { path: path.to_vec(), old: old.clone(), new: new.clone() }],
    }
}
