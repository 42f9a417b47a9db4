//! What the readers of the Fares v2 tables share.

use crate::import::gtfs::archive::Archive;
use crate::import::gtfs::fares::rules::{Subjects, Tariff};
use crate::import::report::Report;
use crate::progress::Progress;
use std::collections::BTreeMap;

/// By `leg_group_id`: the positions of its rules.
pub type Groups = BTreeMap<String, Vec<usize>>;

/// A row of `fare_leg_rules.txt`. Any id but the product's may be empty.
pub struct LegRule {
    pub product: String,
    pub group: String,
    pub leg: Leg,
    pub priority: Option<i64>,
    /// At the leg's start and end.
    pub timeframes: [String; 2],
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Leg {
    pub network: String,
    /// At its start and end.
    pub areas: [String; 2],
}

impl LegRule {
    pub fn is_timed(&self) -> bool {
        self.timeframes.iter().any(|id| !id.is_empty())
    }

    /// With no priorities, an empty field stands for what no other rule names. So a rule ranks by
    /// what it names: a network counts for more than both areas, and an area for more than a time.
    pub fn rank(&self) -> i64 {
        let [from, to] = &self.leg.areas;
        let named = |id: &str| i64::from(!id.is_empty());
        6 * named(&self.leg.network) + 2 * (named(from) + named(to)) + i64::from(self.is_timed())
    }
}

pub struct Reader<'a> {
    pub archive: &'a mut Archive,
    pub feed: Subjects<'a>,
    pub report: &'a mut Report,
    pub progress: &'a Progress,
    pub tariff: Tariff,
}
