//! What differs in a route's service, over all its lines, in plain words.

use super::frequency;
use super::side::Side;
use crate::network::{Line, Run};
use crate::phrases::{counted, listed, trimmed};
use std::collections::{BTreeMap, BTreeSet};

/// The fields of a line that are told here.
pub const FIELDS: [&str; 9] = [
    "runs",
    "service",
    "headway",
    "hops",
    "stops",
    "shapes",
    "closed",
    "no_boarding",
    "no_alighting",
];
const ITEMS_LISTED: usize = 3;

pub fn in_words(before: Side, after: Side) -> Vec<String> {
    let mut phrases = Vec::from_iter(closure(before, after));
    let old_calls = before.calls();
    let new_calls = after.calls();
    if let Some(stops) = only_in(&new_calls, &old_calls) {
        phrases.push(format!("now calls at {stops}"));
    }
    if let Some(stops) = only_in(&old_calls, &new_calls) {
        phrases.push(format!("no longer calls at {stops}"));
    }
    // A further stop moves the starts of the runs, and not their times at the others.
    let is_longer = |old: &Line| {
        after.lines().any(|new| new.id == old.id && new.stops.len() != old.stops.len())
    };
    if before.starts().len() != after.starts().len() {
        phrases.extend(frequency::of_runs(before, after));
    } else if !before.lines().any(is_longer) {
        phrases.extend(moved_runs(before, after));
    }
    // A closure changes the headways too, which goes without saying.
    let has_a_closed_line = before.lines().chain(after.lines()).any(|line| line.closed);
    if phrases.is_empty() || !has_a_closed_line {
        phrases.extend(frequency::of_headways(before, after));
    }
    phrases.extend(riding(before, after));
    phrases
}

/// The names of the calls that `those` lack, if there are any.
fn only_in(these: &BTreeMap<&str, String>, those: &BTreeMap<&str, String>) -> Option<String> {
    let names: BTreeSet<&String> =
        these.iter().filter(|(id, _)| !those.contains_key(*id)).map(|(_, name)| name).collect();
    (!names.is_empty()).then(|| some_of(names.into_iter().cloned().collect()))
}

fn some_of(mut items: Vec<String>) -> String {
    if items.len() > ITEMS_LISTED + 1 {
        let rest = items.split_off(ITEMS_LISTED);
        items.push(format!("{} more", rest.len()));
    }
    listed(&items, "and")
}

fn closure(before: Side, after: Side) -> Option<String> {
    let [old, new] = [before, after].map(|side| side.lines().filter(|line| line.closed).count());
    match new {
        _ if old == new => None,
        0 => Some("reopened".to_owned()),
        _ if new == after.route.lines.len() => Some("closed".to_owned()),
        _ => Some(format!("{new} of its {} closed", counted(after.route.lines.len(), "line"))),
    }
}

/// For a route that has as many runs as before.
fn moved_runs(before: Side, after: Side) -> Option<String> {
    let old = before.starts();
    let new = after.starts();
    let come = new.iter().filter(|start| old.binary_search(start).is_err()).count();
    if come == 0 {
        return None;
    }
    let shifts_s: BTreeSet<i64> = old
        .iter()
        .zip(&new)
        .map(|((_, old), (_, new))| i64::from(new.0) - i64::from(old.0))
        .filter(|&by_s| by_s != 0)
        .collect();
    let moved = old.iter().zip(&new).filter(|(old, new)| old != new).count();
    Some(match shifts_s.first() {
        Some(&by_s) if shifts_s.len() == 1 => {
            let which =
                if moved == new.len() { String::new() } else { counted(moved, "run") + " " };
            let way = if by_s > 0 { "later" } else { "earlier" };
            format!("{which}{} min {way}", trimmed(by_s.abs() as f64 / 60.0, 1))
        }
        _ => format!("{} at other times", counted(come, "run")),
    })
}

/// Of the longest line whose hops changed.
fn riding(before: Side, after: Side) -> Option<String> {
    let pairs =
        before.lines().filter_map(|old| Some((old, after.lines().find(|new| new.id == old.id)?)));
    let (old, new) =
        pairs.filter(|(old, new)| old.hops != new.hops).max_by_key(|(_, new)| new.stops.len())?;
    let [old_min, new_min] = [old, new].map(|line| trimmed(end_to_end_min(line), 1));
    Some(if old_min == new_min {
        "other costs between stops".to_owned()
    } else {
        format!("end to end {old_min} → {new_min} min")
    })
}

/// On a line with runs, their mean.
fn end_to_end_min(line: &Line) -> f64 {
    let runs = line.runs();
    if runs.is_empty() {
        return line.hops.iter().map(|hop| hop.time).sum();
    }
    let times_min = runs.iter().map(Run::span).map(|[start, end]| end.minutes() - start.minutes());
    times_min.sum::<f64>() / runs.len() as f64
}
