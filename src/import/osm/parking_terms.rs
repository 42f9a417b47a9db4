//! Who may use a car park, and when, on the day imported.

use super::hours::{self, Moment};
use super::tags::Tags;
use crate::import::car_park::ParkingTerms;
use crate::network::{Clock, OpenSpan};
use std::collections::BTreeSet;

pub const CAR_KEYS: [&str; 4] = ["motorcar", "motor_vehicle", "vehicle", "access"];
pub const MOTORCYCLE_KEYS: [&str; 4] = ["motorcycle", "motor_vehicle", "vehicle", "access"];
const PUBLIC: [&str; 7] =
    ["yes", "permissive", "designated", "destination", "public", "official", "unknown"];

/// At a lot for park and ride, the customers are the passengers.
pub fn admits(value: &str, is_for_passengers: bool) -> bool {
    value
        .split(';')
        .map(str::trim)
        .any(|value| PUBLIC.contains(&value) || (is_for_passengers && value == "customers"))
}

/// Reads one car park's tags, and remembers what it could not follow.
pub struct Reader<'a> {
    pub tags: &'a Tags,
    pub moment: Moment,
    pub is_for_passengers: bool,
    /// For the report.
    pub doubts: BTreeSet<String>,
    /// The codes of those that its prices name.
    pub currencies: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    pub fn new(tags: &'a Tags, moment: Moment, is_for_passengers: bool) -> Self {
        Self {
            tags,
            moment,
            is_for_passengers,
            doubts: BTreeSet::new(),
            currencies: BTreeSet::new(),
        }
    }

    pub(super) fn note_unread(&mut self, key: &str) {
        self.doubts.insert(format!("`{key}` could not be read"));
    }

    /// Whether the most specific of these keys lets the public in at some time of the day.
    pub fn is_public(&self, keys: &[&str]) -> bool {
        !self.admitted_spans(keys).is_empty()
    }

    /// `None` if it is closed all day.
    pub fn terms(&mut self) -> Option<ParkingTerms> {
        Some(ParkingTerms {
            open: self.open()?,
            longest_stay_min: self.longest_stay_min(),
            fee: self.fee(),
        })
    }

    pub(super) fn at(&self, minute: u32) -> Moment {
        Moment { clock: Clock::from_minutes(minute), ..self.moment }
    }

    fn admitted_spans(&self, keys: &[&str]) -> Vec<OpenSpan> {
        spans_where(self.has_conditions(keys), |minute| self.admits_at(keys, minute))
    }

    fn has_conditions(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| !self.clauses(key).is_empty())
    }

    fn admits_at(&self, keys: &[&str], minute: u32) -> bool {
        let value = keys.iter().find_map(|key| self.tags.at(key, self.at(minute)));
        value.is_none_or(|value| admits(value, self.is_for_passengers))
    }

    pub(super) fn clauses(&self, key: &str) -> Vec<(&'a str, &'a str)> {
        self.tags.get(&format!("{key}:conditional")).map(hours::clauses).unwrap_or_default()
    }

    /// Empty for always.
    fn open(&mut self) -> Option<Vec<OpenSpan>> {
        let stated =
            self.tags.get("opening_hours").map(|text| hours::open_spans(text, self.moment.date));
        if stated == Some(None) {
            self.note_unread("opening_hours");
        }
        for key in CAR_KEYS.map(|key| format!("{key}:conditional")) {
            if self.tags.get(&key).is_some_and(|text| !hours::is_timed(text, self.moment)) {
                self.note_unread(&key);
            }
        }
        let stated = stated.flatten().unwrap_or(vec![WHOLE_DAY]);
        let is_stated =
            |minute: u32| stated.iter().any(|span| span.contains(f64::from(minute) + 0.5));
        let open = match self.has_conditions(&CAR_KEYS) {
            true => {
                spans_where(true, |minute| is_stated(minute) && self.admits_at(&CAR_KEYS, minute))
            }
            false => stated,
        };
        (!open.is_empty()).then(|| open.into_iter().filter(|&span| span != WHOLE_DAY).collect())
    }
}

const STEP_MIN: u32 = 5;
const WHOLE_DAY: OpenSpan =
    OpenSpan { from: Clock::from_minutes(0), to: Clock::from_minutes(24 * 60) };

/// The spans in which a test holds, tried every few minutes if it varies. One across midnight
/// wraps.
fn spans_where(varies: bool, holds: impl Fn(u32) -> bool) -> Vec<OpenSpan> {
    if !varies {
        return holds(0).then_some(WHOLE_DAY).into_iter().collect();
    }
    let minutes: Vec<u32> =
        (0..24 * 60).step_by(STEP_MIN as usize).filter(|&minute| holds(minute)).collect();
    let span = |run: &[u32]| OpenSpan {
        from: Clock::from_minutes(run[0]),
        to: Clock::from_minutes(run[run.len() - 1] + STEP_MIN),
    };
    let mut spans: Vec<OpenSpan> = minutes.chunk_by(|a, b| a + STEP_MIN == *b).map(span).collect();
    if let [first, .., last] = &mut spans[..]
        && (first.from, last.to) == (WHOLE_DAY.from, WHOLE_DAY.to)
    {
        last.to = first.to;
        spans.remove(0);
    }
    spans
}
