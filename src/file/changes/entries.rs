//! Matching the items of two lists, and saying what became of one.

use super::differences::{details, differences, joined, shown};
use super::{Change, fields};
use crate::network::Network;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

/// One item of a network.
pub struct Entry<R> {
    /// What matches it with an item of the other network. Several items may share a key.
    pub key: String,
    /// For a person.
    pub name: String,
    pub record: R,
    /// In its network's list.
    pub position: usize,
}

impl<R> Entry<R> {
    pub fn new(key: impl Into<String>, name: impl Into<String>, record: R) -> Self {
        Self { key: key.into(), name: name.into(), record, position: 0 }
    }
}

/// The old entries that no new one has been matched with.
pub struct Unmatched<'a, R> {
    entries: &'a [Entry<R>],
    positions_by_key: FxHashMap<&'a str, Vec<usize>>,
}

impl<'a, R> Unmatched<'a, R> {
    pub fn new(entries: &'a [Entry<R>]) -> Self {
        let mut positions_by_key = FxHashMap::<&str, Vec<usize>>::default();
        for (position, entry) in entries.iter().enumerate() {
            positions_by_key.entry(&entry.key).or_default().push(position);
        }
        Self { entries, positions_by_key }
    }

    /// Takes out the first with this key whose record `fits`.
    pub fn take(&mut self, key: &str, fits: impl Fn(&R) -> bool) -> Option<&'a Entry<R>> {
        let entries = self.entries;
        let positions = self.positions_by_key.get_mut(key)?;
        let found = positions.iter().position(|&position| fits(&entries[position].record))?;
        Some(&entries[positions.remove(found)])
    }

    /// In their list's order.
    pub fn rest(self) -> Vec<&'a Entry<R>> {
        let mut positions: Vec<usize> = self.positions_by_key.into_values().flatten().collect();
        positions.sort_unstable();
        positions.into_iter().map(|position| &self.entries[position]).collect()
    }
}

/// What the items of a list are called.
#[derive(Clone, Copy)]
pub enum Noun {
    /// People know it by its name alone: "Dinegro", "interchange added".
    Place(&'static str),
    /// Its name needs the noun: "Ticket single", "added".
    Thing(&'static str),
    /// It is named by its mode and, if it has one, its zone.
    StreetParking,
}

impl Noun {
    pub fn changed<R: Serialize>(self, after: &Network, old: &Entry<R>, new: &Entry<R>) -> Change {
        let found = differences(&[], &json!(old.record), &json!(new.record));
        Change {
            what: details(&found),
            words: joined(fields::in_words(after, &found)),
            differences: found,
            ..self.plain(new, "changed")
        }
    }

    /// A new lot says what was built.
    pub fn added<R: Serialize>(self, after: &Network, new: &Entry<R>) -> Change {
        let mut change = self.plain(new, "added");
        if let Some(lots) = json!(new.record).get("parking") {
            change.what = format!("added, with parking: {}", shown(lots));
            change.words = joined(fields::lots(after, &Value::Null, lots));
        }
        change
    }

    /// A change with no details. `fate` is a word such as "removed".
    pub fn plain<R: Serialize>(self, entry: &Entry<R>, fate: &str) -> Change {
        let noun = match self {
            Self::Place(noun) | Self::Thing(noun) => noun,
            Self::StreetParking => "Street parking for",
        };
        let subject = format!("{noun} {}", entry.name).trim_end().to_owned();
        let topic = match self {
            Self::Place(_) => entry.name.clone(),
            Self::Thing(_) => subject.clone(),
            Self::StreetParking => match json!(entry.record)["name"].as_str() {
                Some(zone) => format!("{subject}, {zone}"),
                None => subject.clone(),
            },
        };
        let words = match self {
            Self::Place(_) => format!("{} {fate}", noun.to_lowercase()),
            Self::Thing(_) | Self::StreetParking => fate.to_owned(),
        };
        let key = entry.key.clone();
        Change { subject, what: fate.to_owned(), topic, words, key, ..Change::default() }
    }
}
