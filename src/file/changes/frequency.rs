//! A change in how often a route runs, told as the edit that would make it: "twice as often, 07:00
//! to 09:30".

use super::often::{self, Spell};
use super::side::Side;
use crate::network::Clock;
use crate::network::clock::DAY_S;
use crate::network::directions::{Course, joint_headway_min, period_bounds, streams};
use crate::phrases::{counted, trimmed};
use rustc_hash::FxHashMap;

/// More spells than this are a new timetable, and no edit.
const MOST_SPELLS: usize = 3;

/// For a route whose number of runs has changed.
pub fn of_runs(before: Side, after: Side) -> Vec<String> {
    let old = before.route.directions(before.network);
    let new = after.route.directions(after.network);
    let [out, back] = [0, 1].map(|way| spells((before, &old[way]), (after, &new[way])));
    if !(1..=MOST_SPELLS).contains(&out.len().max(back.len())) {
        return vec![in_a_day(before.starts().len(), after.starts().len())];
    }
    let shared: Option<Vec<Spell>> =
        out.iter().zip(&back).map(|(out, back)| out.shared_with(back)).collect();
    let told = |spells: &[Spell]| spells.iter().map(Spell::in_words).collect();
    match shared {
        Some(shared) if out.len() == back.len() => told(&shared),
        _ => by_direction(after, &new, [told(&out), told(&back)]),
    }
}

fn in_a_day(old_runs: usize, new_runs: usize) -> String {
    if new_runs > old_runs {
        format!("{} a day", counted(new_runs - old_runs, "more run"))
    } else {
        format!("{} fewer a day", counted(old_runs - new_runs, "run"))
    }
}

/// One direction's changes at its busiest station, which is where an edit's hours apply.
fn spells(before: (Side, &[Course]), after: (Side, &[Course])) -> Vec<Spell> {
    let busiest = [before, after].into_iter().find_map(|(side, courses)| {
        Some(side.network.station_name(streams(side.network, courses).first()?.stop))
    });
    let Some(station) = busiest else { return Vec::new() };
    let old = departures(before, &station);
    // A run that starts as it did is the same run, even if it is now quicker.
    let old_times_s: FxHashMap<_, _> = old.iter().copied().collect();
    let mut old_s: Vec<i64> = old.iter().map(|&(_, at_s)| at_s).collect();
    let mut new_s: Vec<i64> = departures(after, &station)
        .into_iter()
        .map(|(start, at_s)| old_times_s.get(&start).copied().unwrap_or(at_s))
        .collect();
    old_s.sort_unstable();
    new_s.sort_unstable();
    often::spells(&old_s, &new_s)
}

/// A run, by its line's id and the second at which it starts.
type Start<'a> = (&'a str, u32);

/// When each run leaves a station, in seconds.
fn departures<'a>((side, courses): (Side<'a>, &[Course]), station: &str) -> Vec<(Start<'a>, i64)> {
    let network = side.network;
    let mut departures = Vec::new();
    for course in courses {
        let line = &network[course.line];
        let left = &line.stops[..line.stops.len() - 1];
        let Some(call) = left.iter().position(|&stop| network.station_name(stop) == station) else {
            continue;
        };
        for run in line.runs() {
            departures.push(((&*line.id, run.departs[0].0), i64::from(run.departs[call].0)));
        }
    }
    departures
}

/// For the lines that have headways.
pub fn of_headways(before: Side, after: Side) -> Vec<String> {
    let cuts = period_bounds(before.lines().chain(after.lines()), &[]);
    let old = before.route.directions(before.network);
    let new = after.route.directions(after.network);
    let [out, back] = [0, 1].map(|way| {
        let told_by = |words: fn(f64, f64) -> String| {
            spans(&cuts, |at| {
                let old_min = joint_headway_min(before.network, &old[way], at);
                let new_min = joint_headway_min(after.network, &new[way], at);
                headway_change(old_min, new_min, words)
            })
        };
        // The edit was a factor or a headway: whichever says it in fewer spans.
        let by_factor = told_by(as_a_factor);
        let by_headway = told_by(|_, new_min| now_every(new_min));
        if by_headway.len() < by_factor.len() { by_headway } else { by_factor }
    });
    if out == back || old[1].is_empty() {
        return out;
    }
    by_direction(after, &new, [out, back])
}

fn now_every(headway_min: f64) -> String {
    format!("now every {} min", trimmed(headway_min, 1))
}

fn as_a_factor(old_min: f64, new_min: f64) -> String {
    match often::round_factor(old_min / new_min) {
        Some(words) => words.to_owned(),
        None => format!("every {} min instead of {}", trimmed(new_min, 1), trimmed(old_min, 1)),
    }
}

/// `None` where the two headways read the same.
fn headway_change(
    old_min: Option<f64>,
    new_min: Option<f64>,
    words: fn(f64, f64) -> String,
) -> Option<String> {
    match (old_min, new_min) {
        (None, None) => None,
        (Some(old_min), Some(new_min)) => {
            (trimmed(old_min, 1) != trimmed(new_min, 1)).then(|| words(old_min, new_min))
        }
        (None, Some(new_min)) => Some(now_every(new_min)),
        (Some(_), None) => Some("no longer runs".to_owned()),
    }
}

/// Says where each direction heads, if there are two.
fn by_direction(side: Side, ways: &[Vec<Course>; 2], changes: [Vec<String>; 2]) -> Vec<String> {
    if ways[1].is_empty() {
        let [out, _] = changes;
        return out;
    }
    let mut phrases = Vec::new();
    for (changes, courses) in changes.into_iter().zip(ways) {
        let last_stop = courses[0].stops(side.network).pop();
        let end = last_stop.map(|stop| side.network.station_name(stop)).unwrap_or_default();
        phrases.extend(changes.iter().map(|change| format!("{change}, toward {end}")));
    }
    phrases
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
