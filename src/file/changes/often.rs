//! How much more often a route runs, and between which hours, worked out from two timetables.

use crate::network::Clock;
use crate::phrases::{counted, trimmed};
use std::ops::RangeInclusive;

/// The factors that people give, the likeliest first.
const ROUND_FACTORS: [(f64, &str); 9] = [
    (2.0, "twice as often"),
    (0.5, "half as often"),
    (3.0, "three times as often"),
    (4.0, "four times as often"),
    (1.5, "50% more often"),
    (1.0 / 3.0, "a third as often"),
    (0.25, "a quarter as often"),
    (1.25, "25% more often"),
    (0.75, "25% less often"),
];
/// So many unchanged departures in a row lie between two edits.
const KEPT_BETWEEN_SPELLS: usize = 4;
/// The times that people give are multiples of these, the likeliest first.
const ROUND_TIMES_MIN: [i64; 5] = [60, 30, 15, 5, 1];
/// How far an edit's hours may reach beyond the departures that it changed.
const LONGEST_REACH_S: i64 = 3_600;

/// "twice as often", if the factor is one that people give.
pub fn round_factor(factor: f64) -> Option<&'static str> {
    ROUND_FACTORS.iter().find(|(round, _)| (factor / round - 1.0).abs() < 1e-4).map(|found| found.1)
}

/// A stretch of the day in which one direction's departures differ.
#[derive(Clone)]
pub struct Spell {
    /// "twice as often".
    change: String,
    /// The times at which the edit may have begun, and ended.
    from_s: RangeInclusive<i64>,
    to_s: RangeInclusive<i64>,
    is_all_day: bool,
}

impl Spell {
    /// The one edit that gives both, if there is one.
    pub fn shared_with(&self, other: &Self) -> Option<Self> {
        let common = |one: &RangeInclusive<i64>, other: &RangeInclusive<i64>| {
            *one.start().max(other.start())..=*one.end().min(other.end())
        };
        let mut shared = Self {
            change: self.change.clone(),
            from_s: common(&self.from_s, &other.from_s),
            to_s: common(&self.to_s, &other.to_s),
            is_all_day: self.is_all_day && other.is_all_day,
        };
        // One direction may start its day later than the other, or end it sooner.
        let overlap = self.from_s.end() < other.to_s.end() && other.from_s.end() < self.to_s.end();
        let is_near = |one: i64, other: i64| (one - other).abs() <= LONGEST_REACH_S;
        if shared.from_s.is_empty() && is_near(*self.from_s.end(), *other.from_s.end()) {
            let earlier = if self.from_s.end() < other.from_s.end() { self } else { other };
            shared.from_s = earlier.from_s.clone();
        }
        if shared.to_s.is_empty() && is_near(*self.to_s.start(), *other.to_s.start()) {
            let later = if self.to_s.start() > other.to_s.start() { self } else { other };
            shared.to_s = later.to_s.clone();
        }
        let has_hours = overlap && !shared.from_s.is_empty() && !shared.to_s.is_empty();
        (self.change == other.change && (has_hours || shared.is_all_day)).then_some(shared)
    }

    /// "twice as often, 07:00 to 09:30".
    pub fn in_words(&self) -> String {
        if self.is_all_day {
            return format!("{}, all day", self.change);
        }
        // The roundest times that give these departures, and of those the closest together.
        let from_s = roundest(&self.from_s, |step_s| self.from_s.end().div_euclid(step_s) * step_s);
        let to_s =
            roundest(&self.to_s, |step_s| (self.to_s.start() + step_s - 1) / step_s * step_s);
        format!("{}, {} to {}", self.change, Clock(from_s as u32), Clock(to_s as u32))
    }
}

fn roundest(within_s: &RangeInclusive<i64>, multiple_of: impl Fn(i64) -> i64) -> i64 {
    let mut times_s = ROUND_TIMES_MIN.into_iter().map(|step_min| multiple_of(60 * step_min));
    times_s.find(|at_s| within_s.contains(at_s)).unwrap_or(multiple_of(60))
}

/// A departure of either timetable, or of both.
#[derive(Clone, Copy)]
struct Slot {
    at_s: i64,
    is_old: bool,
    is_new: bool,
}

/// Both lists are the departures from one station, in order.
pub fn spells(old_s: &[i64], new_s: &[i64]) -> Vec<Spell> {
    let slots = merged(old_s, new_s);
    let changed: Vec<usize> =
        (0..slots.len()).filter(|&slot| slots[slot].is_old != slots[slot].is_new).collect();
    changed
        .chunk_by(|earlier, later| later - earlier <= KEPT_BETWEEN_SPELLS)
        .map(|chunk| spell(&slots, chunk[0], chunk[chunk.len() - 1]))
        .collect()
}

fn merged(old_s: &[i64], new_s: &[i64]) -> Vec<Slot> {
    let mut slots = Vec::new();
    let mut old = old_s.iter().copied().peekable();
    let mut new = new_s.iter().copied().peekable();
    while let Some(at_s) = old.peek().into_iter().chain(new.peek()).min().copied() {
        let is_old = old.next_if_eq(&at_s).is_some();
        let is_new = new.next_if_eq(&at_s).is_some();
        slots.push(Slot { at_s, is_old, is_new });
    }
    slots
}

/// `first` and `last` are the positions of the first and the last slot that changed.
fn spell(slots: &[Slot], first: usize, last: usize) -> Spell {
    // The unchanged departure at either end closes the first gap and the last.
    let closed = &slots[first.saturating_sub(1)..slots.len().min(last + 2)];
    let old_gaps = closed.iter().filter(|slot| slot.is_old).count().saturating_sub(1);
    let new_gaps = closed.iter().filter(|slot| slot.is_new).count().saturating_sub(1);
    let factor = new_gaps as f64 / old_gaps.max(1) as f64;
    // Had the edit reached one new gap beyond that departure, more would have changed.
    let reach_s = |kept: Option<&Slot>, beyond: Option<&Slot>, changed: &Slot| {
        let reach_s = kept.zip(beyond).map_or(LONGEST_REACH_S, |(kept, beyond)| {
            let gap_s = (beyond.at_s - kept.at_s).abs() as f64 / factor.max(1.0);
            (kept.at_s - changed.at_s).abs() + gap_s as i64
        });
        reach_s.clamp(1, LONGEST_REACH_S)
    };
    let before = |steps: usize| slots.get(first.checked_sub(steps)?);
    let early_s = reach_s(before(1), before(2), &slots[first]);
    let late_s = reach_s(slots.get(last + 1), slots.get(last + 2), &slots[last]);
    let [first_s, last_s] = [slots[first].at_s, slots[last].at_s];
    Spell {
        change: change(&slots[first..=last], old_gaps, new_gaps),
        from_s: first_s - early_s + 1..=first_s,
        to_s: last_s + 1..=last_s + late_s,
        is_all_day: first <= 1 && last + 2 >= slots.len() && old_gaps > KEPT_BETWEEN_SPELLS,
    }
}

fn change(slots: &[Slot], old_gaps: usize, new_gaps: usize) -> String {
    let new_s: Vec<i64> = slots.iter().filter(|slot| slot.is_new).map(|slot| slot.at_s).collect();
    let old_count = slots.iter().filter(|slot| slot.is_old).count();
    let new_count = new_s.len();
    let is_even = new_count > 2
        && new_s.windows(2).all(|pair| pair[1] - pair[0] == new_s[1] - new_s[0])
        && new_s[1] > new_s[0];
    let headway = is_even.then(|| trimmed((new_s[1] - new_s[0]) as f64 / 60.0, 1));
    let round = ROUND_FACTORS.iter().find(|(factor, _)| gives(*factor, old_gaps, new_gaps));
    match (round, headway) {
        _ if new_count == 0 && old_count > 1 => "no longer runs".to_owned(),
        // Other factors fit almost any even headway by chance.
        (Some((factor, words)), Some(_)) if factor.fract() == 0.0 || *factor == 0.5 => {
            (*words).to_owned()
        }
        (_, Some(headway)) => format!("now every {headway} min"),
        (Some((_, words)), None) => (*words).to_owned(),
        _ if new_count > old_count => counted(new_count - old_count, "more run"),
        _ if new_count < old_count => format!("{} fewer", counted(old_count - new_count, "run")),
        _ => format!("{} at other times", counted(new_count, "run")),
    }
}

/// Whether a factor turns so many gaps into so many. The hours may cut the first gap and the last.
fn gives(factor: f64, old_gaps: usize, new_gaps: usize) -> bool {
    let shortfall = factor * old_gaps as f64 - new_gaps as f64;
    if factor >= 2.0 {
        old_gaps >= 2 && (0.0..=2.0 * (factor - 2.0)).contains(&shortfall)
    } else {
        let is_clear = old_gaps.abs_diff(new_gaps) >= 2;
        is_clear && shortfall.abs() <= if factor <= 0.5 { 0.75 } else { 1.0 }
    }
}
