//! The fields of a record that differ, in plain words.

use super::differences::{Difference, differences};
use crate::network::Network;
use crate::phrases::{counted, duration, listed, money, trimmed};
use serde_json::Value;

const ITEMS_LISTED: usize = 4;

/// What a switch says when it is turned on, and off.
const SWITCHES: [(&str, &str, &str); 7] = [
    ("two_way", "now two-way", "now one-way"),
    ("closed", "closed", "reopened"),
    ("proposed", "now only proposed", "now built"),
    ("banned", "now forbidden", "now allowed"),
    ("single", "now for one ride", "now for several rides"),
    ("no_frontage", "nobody stops along it now", "people may stop along it now"),
    ("ignores_profiles", "no longer slowed by traffic", "now slowed by traffic"),
];

/// The parts of a path that people call otherwise. An empty one is left out.
const NAMES: [(&str, &str); 17] = [
    ("cost", ""),
    ("costs", ""),
    ("parking", ""),
    ("capacity", "spaces"),
    ("open", "hours"),
    ("up_to", "longest stay"),
    ("zone", "fare zone"),
    ("prices", "zone price"),
    ("change", "a change's"),
    ("wait_discomfort", "discomfort of a minute's wait"),
    ("attributes_at", "time of the attributes"),
    ("attributes_walk", "walk for the attributes"),
    ("service_time", "time to serve one"),
    ("no_through", "closed to through traffic for"),
    ("drop_off_by", "driven as"),
    ("minutes", "least time"),
    ("points", "point"),
];

/// Without the decimals of a round sum.
fn price(network: &Network, amount: f64) -> String {
    let text = money(network, amount);
    text.strip_suffix(".00").map_or_else(|| text.replace(".00 ", " "), str::to_owned)
}

pub fn in_words(network: &Network, differences: &[Difference]) -> Vec<String> {
    let mut phrases: Vec<String> = Vec::new();
    for phrase in differences.iter().flat_map(|difference| phrases_for(network, difference)) {
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    phrases
}

fn phrases_for(network: &Network, Difference { path, old, new }: &Difference) -> Vec<String> {
    let has = |part: &str| path.iter().any(|known| known == part);
    let key = path.last().map_or("", String::as_str);
    let phrase = match key {
        _ if has("at") => "moved".to_owned(),
        _ if has("shape") || has("outline") => "redrawn".to_owned(),
        _ if has("nodes") => "covers other streets".to_owned(),
        "estimated_fee" if new.is_null() => "the fee is no longer an estimate".to_owned(),
        _ if has("estimated_fee") => "the fee is estimated anew".to_owned(),
        "name" | "station" if old.is_string() && new.is_string() => {
            format!("renamed from {}", shown(network, key, old))
        }
        "parking" => return lots(network, old, new),
        _ if old.is_boolean() || new.is_boolean() => switched(path, key, *new == true),
        _ => format!("{} {} → {}", name(path), shown(network, key, old), shown(network, key, new)),
    };
    vec![phrase]
}

fn switched(path: &[String], key: &str, is_on: bool) -> String {
    match SWITCHES.iter().find(|(field, _, _)| *field == key) {
        Some(&(_, on, off)) => (if is_on { on } else { off }).to_owned(),
        None => format!("{} turned {}", name(path), if is_on { "on" } else { "off" }),
    }
}

/// The lots that came, went or changed, where their number differs.
pub fn lots(network: &Network, old: &Value, new: &Value) -> Vec<String> {
    let [old, new] = [old, new].map(|lots| lots.as_array().map_or(&[][..], Vec::as_slice));
    let mut phrases = Vec::new();
    for lot in new {
        match old.iter().find(|known| mode_of(known) == mode_of(lot)) {
            Some(known) => {
                let path = ["parking".to_owned(), mode_of(lot).to_owned()];
                phrases.extend(in_words(network, &differences(&path, known, lot)));
            }
            None => phrases.push(new_lot(network, lot)),
        }
    }
    for lot in old {
        if new.iter().all(|kept| mode_of(kept) != mode_of(lot)) {
            phrases.push(format!("no more {} parking", mode_of(lot).replace('_', " ")));
        }
    }
    phrases
}

fn mode_of(lot: &Value) -> &str {
    lot["mode"].as_str().unwrap_or_default()
}

fn new_lot(network: &Network, lot: &Value) -> String {
    let mode = mode_of(lot).replace('_', " ");
    let time = shown(network, "time", &lot["cost"]["time"]);
    let fee = match lot["cost"]["money"].as_f64().unwrap_or(0.0) {
        _ if lot["tariff"].as_array().is_some_and(|steps| !steps.is_empty()) => {
            "priced by the length of the stay".to_owned()
        }
        0.0 => "free".to_owned(),
        fee => format!("at a fee of {}", price(network, fee)),
    };
    let lot = match lot["capacity"].as_f64() {
        Some(spaces) => format!("a new {mode} lot of {}", counted(spaces as usize, "space")),
        None => format!("a new {mode} lot"),
    };
    format!("{lot}, {fee}, {time} to park")
}

fn name(path: &[String]) -> String {
    let is_parking = path.iter().any(|part| part == "parking" || part == "cost");
    let word = |part: &String| match (part.as_str(), NAMES.iter().find(|name| name.0 == part)) {
        ("money", _) => (if is_parking { "fee" } else { "cost" }).to_owned(),
        ("time", _) if is_parking && !path.iter().any(|part| part == "boarding") => {
            "parking time".to_owned()
        }
        (_, Some(name)) => name.1.to_owned(),
        (part, None) => part.replace('_', " "),
    };
    path.iter().map(word).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn shown(network: &Network, key: &str, value: &Value) -> String {
    let number = value.as_f64().unwrap_or(0.0);
    let field = |key: &str| shown(network, key, &value[key]);
    match (key, value) {
        ("money" | "price", _) => price(network, number),
        ("time" | "minutes" | "spread" | "service_time" | "attributes_walk", _) => {
            format!("{} min", trimmed(number, 2))
        }
        ("up_to", _) => duration(number),
        ("discomfort" | "wait_discomfort", _) | (_, Value::Number(_)) => trimmed(number, 3),
        ("capacity", Value::Null) => "no limit".to_owned(),
        ("open", Value::Null) => "always open".to_owned(),
        (_, Value::Null) => "none".to_owned(),
        (_, Value::Bool(is_on)) => (if *is_on { "yes" } else { "no" }).to_owned(),
        (_, Value::String(text)) => text.clone(),
        (_, Value::Array(items)) if items.len() > ITEMS_LISTED => {
            format!("{} entries", items.len())
        }
        (_, Value::Array(items)) => {
            listed(&items.iter().map(|item| shown(network, key, item)).collect::<Vec<_>>(), "and")
        }
        ("tariff", _) => format!("{} up to {}", field("price"), field("up_to")),
        ("open", _) => format!("{} to {}", field("from"), field("to")),
        (_, Value::Object(fields)) => {
            let named = fields
                .keys()
                .map(|key| format!("{} {}", name(std::slice::from_ref(key)), field(key)));
            named.collect::<Vec<_>>().join(", ")
        }
    }
}
