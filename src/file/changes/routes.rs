//! What differs in a route's service, over all its lines, in plain words.

use crate::network::clock::DAY_S;
use crate::network::directions::{joint_headway_min, period_bounds, streams};
use crate::network::groups::Route;
use crate::network::{Clock, Line, Network, Run};
use crate::phrases::{clock, counted, listed, trimmed};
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

/// A route in one of the two networks.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub network: &'a Network,
    pub route: &'a Route,
}

impl<'a> Side<'a> {
    pub fn lines(self) -> impl Iterator<Item = &'a Line> {
        self.route.lines.iter().map(move |&line| &self.network[line])
    }

    pub fn has_a_two_way_line(self) -> bool {
        self.lines().any(|line| line.two_way)
    }

    /// The name of each stop where people get on or off, by its id.
    fn calls(self) -> BTreeMap<&'a str, String> {
        let mut calls = BTreeMap::new();
        for line in self.lines() {
            for (position, &stop) in line.stops.iter().enumerate() {
                if !line.no_boarding.contains(&position) || !line.no_alighting.contains(&position) {
                    calls.insert(&*self.network[stop].id, self.network.station_name(stop));
                }
            }
        }
        calls
    }

    /// When each run that `others` lack leaves the busiest station, which is where an edit's hours
    /// apply. `others` are sorted [`Self::starts`].
    fn departures_not_in(self, others: &[(&str, Clock)]) -> Vec<Clock> {
        let mut times = Vec::new();
        for courses in self.route.directions(self.network) {
            let streams = streams(self.network, &courses);
            for departure in streams.iter().flat_map(|stream| &stream.departures) {
                let line = &self.network[departure.line];
                let start = (&*line.id, line.runs()[departure.run].departs[0]);
                if others.binary_search(&start).is_err() {
                    times.push(departure.at);
                }
            }
        }
        times
    }

    /// Each run's line and first departure, sorted.
    fn starts(self) -> Vec<(&'a str, Clock)> {
        let mut starts: Vec<_> = self
            .lines()
            .flat_map(|line| line.runs().iter().map(|run| (&*line.id, run.departs[0])))
            .collect();
        starts.sort_unstable();
        starts
    }
}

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
    if !before.lines().any(is_longer) || before.starts().len() != after.starts().len() {
        phrases.extend(runs(before, after));
    }
    // A closure changes the headways too, which goes without saying.
    let has_a_closed_line = before.lines().chain(after.lines()).any(|line| line.closed);
    if phrases.is_empty() || !has_a_closed_line {
        phrases.extend(headways(before, after));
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

fn runs(before: Side, after: Side) -> Option<String> {
    let old = before.starts();
    let new = after.starts();
    let gone = before.departures_not_in(&new);
    let come = after.departures_not_in(&old);
    let first = clock(gone.iter().chain(&come).min()?.minutes());
    let last = clock(gone.iter().chain(&come).max()?.minutes());
    let when = if first == last { format!("at {first}") } else { format!("{first} to {last}") };
    let shifts_s: BTreeSet<i64> = old
        .iter()
        .zip(&new)
        .map(|((_, old), (_, new))| i64::from(new.0) - i64::from(old.0))
        .filter(|&by_s| by_s != 0)
        .collect();
    let moved = old.iter().zip(&new).filter(|(old, new)| old != new).count();
    Some(match shifts_s.first() {
        _ if old.len() != new.len() => {
            format!("{} → {}, {when}", old.len(), counted(new.len(), "run"))
        }
        Some(&by_s) if shifts_s.len() == 1 => {
            let which =
                if moved == new.len() { String::new() } else { counted(moved, "run") + " " };
            let way = if by_s > 0 { "later" } else { "earlier" };
            format!("{which}{} min {way}", trimmed(by_s.abs() as f64 / 60.0, 1))
        }
        _ => format!("{} at other times, {when}", counted(come.len(), "run")),
    })
}

fn headways(before: Side, after: Side) -> Vec<String> {
    let cuts = period_bounds(before.lines().chain(after.lines()), &[]);
    let old = before.route.directions(before.network);
    let new = after.route.directions(after.network);
    let [out, back] = [0, 1].map(|direction| {
        spans(&cuts, |at| {
            let old_min = joint_headway_min(before.network, &old[direction], at);
            let new_min = joint_headway_min(after.network, &new[direction], at);
            headway_change(old_min, new_min)
        })
    });
    if out == back || old[1].is_empty() || new[1].is_empty() {
        return out;
    }
    let mut phrases = Vec::new();
    for (changes, courses) in [out, back].into_iter().zip(&new) {
        let last_stop = courses[0].stops(after.network).pop();
        let end = last_stop.map(|stop| after.network.station_name(stop)).unwrap_or_default();
        phrases.extend(changes.iter().map(|change| format!("{change}, toward {end}")));
    }
    phrases
}

/// `None` where the two headways read the same.
fn headway_change(old_min: Option<f64>, new_min: Option<f64>) -> Option<String> {
    let shown = |headway_min: f64| trimmed(headway_min, 1);
    match (old_min.map(shown), new_min.map(shown)) {
        (old, new) if old == new => None,
        (Some(old), Some(new)) => Some(format!("every {old} → {new} min")),
        (None, Some(new)) => Some(format!("now runs every {new} min")),
        (_, None) => Some("no longer runs".to_owned()),
    }
}

/// Each change with its hours. Neighbouring pieces of the day with one change are told together.
fn spans(cuts: &[Clock], change_at: impl Fn(Clock) -> Option<String>) -> Vec<String> {
    struct Span {
        change: String,
        from: Clock,
        to: Clock,
    }
    let mut spans: Vec<Span> = Vec::new();
    for piece in cuts.windows(2) {
        let Some(change) = change_at(piece[0]) else { continue };
        match spans.last_mut() {
            Some(last) if last.change == change && last.to == piece[0] => last.to = piece[1],
            _ => spans.push(Span { change, from: piece[0], to: piece[1] }),
        }
    }
    let phrase = |Span { change, from, to }| match to.0 - from.0 {
        DAY_S => format!("{change}, all day"),
        _ => format!("{change}, {from} to {to}"),
    };
    spans.into_iter().map(phrase).collect()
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
