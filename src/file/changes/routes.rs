//! What differs in a route's service, over all its lines, in plain words.

use crate::network::clock::DAY_S;
use crate::network::directions::{Course, Departure, joint_headway_min, streams};
use crate::network::groups::Route;
use crate::network::{Clock, Line, Network, Run, Service};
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
pub struct Side<'a>(pub &'a Network, pub &'a Route);

impl<'a> Side<'a> {
    fn lines(self) -> impl Iterator<Item = &'a Line> {
        self.1.lines.iter().map(move |&line| &self.0[line])
    }

    pub fn has_a_two_way_line(self) -> bool {
        self.lines().any(|line| line.two_way)
    }

    /// The name of each stop where people get on or off, by its id.
    fn calls(self) -> BTreeMap<&'a str, String> {
        let served = |line: &'a Line| {
            let is_served = move |call: &usize| {
                !(line.no_boarding.contains(call) && line.no_alighting.contains(call))
            };
            (0..line.stops.len()).filter(is_served).map(move |call| line.stops[call])
        };
        self.lines()
            .flat_map(served)
            .map(|stop| (&*self.0[stop].id, self.0.station_name(stop)))
            .collect()
    }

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
    let (old_calls, new_calls) = (before.calls(), after.calls());
    for (verb, these, those) in
        [("now calls", &new_calls, &old_calls), ("no longer calls", &old_calls, &new_calls)]
    {
        let names: BTreeSet<&String> =
            these.iter().filter(|(id, _)| !those.contains_key(*id)).map(|(_, name)| name).collect();
        phrases.extend(
            (!names.is_empty())
                .then(|| format!("{verb} at {}", some_of(names.into_iter().cloned().collect()))),
        );
    }
    // A further stop moves the starts of the runs, and not their times at the others.
    let is_longer = |old: &Line| {
        after.lines().any(|new| new.id == old.id && new.stops.len() != old.stops.len())
    };
    if !before.lines().any(is_longer) || before.starts().len() != after.starts().len() {
        phrases.extend(runs(before, after));
    }
    if phrases.is_empty()
        || !before.lines().any(|line| line.closed) && !after.lines().any(|line| line.closed)
    {
        phrases.extend(headways(before, after));
    }
    phrases.extend(riding(before, after));
    phrases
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
        _ if new == after.1.lines.len() => Some("closed".to_owned()),
        _ => Some(format!("{new} of its {} closed", counted(after.1.lines.len(), "line"))),
    }
}

fn runs(before: Side, after: Side) -> Option<String> {
    let (old, new) = (before.starts(), after.starts());
    // Told by the times at the busiest station, as an edit's hours are.
    let missing = |Side(network, route): Side, others: &[(&str, Clock)]| -> Vec<Clock> {
        let streams =
            route.directions(network).into_iter().flat_map(|courses| streams(network, &courses));
        let start = |run: &Departure| {
            (&*network[run.line].id, network[run.line].runs()[run.run].departs[0])
        };
        let runs = streams.flat_map(|stream| stream.departures);
        runs.filter(|run| others.binary_search(&start(run)).is_err()).map(|run| run.at).collect()
    };
    let (gone, come) = (missing(before, &new), missing(after, &old));
    let [first, last] = [gone.iter().chain(&come).min()?, gone.iter().chain(&come).max()?]
        .map(|at| clock(at.minutes()));
    let when = if first == last { format!("at {first}") } else { format!("{first} to {last}") };
    let shifts_s: BTreeSet<i64> = old
        .iter()
        .zip(&new)
        .map(|(old, new)| i64::from(new.1.0) - i64::from(old.1.0))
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
    let mut cuts = BTreeSet::from([Clock(0), Clock(DAY_S)]);
    for line in before.lines().chain(after.lines()) {
        if let Service::Periods(periods) = &line.service {
            cuts.extend(periods.iter().flat_map(|period| [period.from, period.to]));
        }
    }
    let (cuts, [old, new]) =
        (Vec::from_iter(cuts), [before, after].map(|side| side.1.directions(side.0)));
    let [out, back] = [0, 1].map(|direction| {
        let mut spans: Vec<(String, Clock, Clock)> = Vec::new();
        for piece in cuts.windows(2) {
            let headway = |side: Side, courses: &[Course]| {
                joint_headway_min(side.0, courses, piece[0])
                    .map(|headway_min| trimmed(headway_min, 1))
            };
            let change = match (headway(before, &old[direction]), headway(after, &new[direction])) {
                (old, new) if old == new => continue,
                (Some(old), Some(new)) => format!("every {old} → {new} min"),
                (None, Some(new)) => format!("now runs every {new} min"),
                (_, None) => "no longer runs".to_owned(),
            };
            match spans.last_mut().filter(|last| last.0 == change && last.2 == piece[0]) {
                Some(last) => last.2 = piece[1],
                None => spans.push((change, piece[0], piece[1])),
            }
        }
        let phrase = |(change, from, to): (String, Clock, Clock)| match to.0 - from.0 {
            DAY_S => format!("{change}, all day"),
            _ => format!("{change}, {from} to {to}"),
        };
        spans.into_iter().map(phrase).collect::<Vec<_>>()
    });
    if out == back || old[1].is_empty() || new[1].is_empty() {
        return out;
    }
    let toward = |(phrases, courses): (Vec<String>, &Vec<Course>)| {
        let end = courses[0]
            .stops(after.0)
            .pop()
            .map(|stop| after.0.station_name(stop))
            .unwrap_or_default();
        phrases.into_iter().map(move |phrase| format!("{phrase}, toward {end}"))
    };
    [out, back].into_iter().zip(&new).flat_map(toward).collect()
}

/// Of the longest line whose hops changed.
fn riding(before: Side, after: Side) -> Option<String> {
    let whole_min = |line: &Line| match line.runs() {
        [] => line.hops.iter().map(|hop| hop.time).sum::<f64>(),
        runs => {
            runs.iter()
                .map(Run::span)
                .map(|[start, end]| end.minutes() - start.minutes())
                .sum::<f64>()
                / runs.len() as f64
        }
    };
    let pairs =
        before.lines().filter_map(|old| Some((old, after.lines().find(|new| new.id == old.id)?)));
    let (old, new) =
        pairs.filter(|(old, new)| old.hops != new.hops).max_by_key(|(_, new)| new.stops.len())?;
    let [old_min, new_min] = [old, new].map(|line| trimmed(whole_min(line), 1));
    Some(if old_min == new_min {
        "other costs between stops".to_owned()
    } else {
        format!("end to end {old_min} → {new_min} min")
    })
}
