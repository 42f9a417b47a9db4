//! Edits to all the lines of a route at once.

mod extension;
mod headways;
mod timetable;

pub use extension::extend;

use crate::network::clock::DAY_S;
use crate::network::directions::Course;
use crate::network::{Clock, Line, LineId, Network, Run, Service};
use std::ops::{Range, RangeInclusive};

pub const FACTORS: RangeInclusive<f64> = 0.1..=10.0;
pub const HEADWAYS_MIN: RangeInclusive<f64> = 0.5..=720.0;
pub const SHIFTS_MIN: RangeInclusive<f64> = -720.0..=720.0;

/// Times of day: `to` is excluded, it may wrap midnight, and it holds 24:30 if it holds 00:30.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hours {
    pub from: Clock,
    pub to: Clock,
}

impl Hours {
    pub fn contains(self, at: Clock) -> bool {
        self.on_each_day_s().iter().any(|span| span.contains(&i64::from(at.0)))
    }

    /// Starting on the day before, on the day itself and on the next.
    pub fn on_each_day_s(self) -> [Range<i64>; 3] {
        let [from_s, to_s, day_s] = [self.from.0, self.to.0, DAY_S].map(i64::from);
        let to_s = if to_s < from_s { to_s + day_s } else { to_s };
        [-day_s, 0, day_s].map(|start_s| start_s + from_s..start_s + to_s)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frequency {
    /// 2 halves the gaps.
    Times(f64),
    /// At the busiest station. Branches keep their shares.
    Every { headway_min: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RouteChange {
    Frequency(Hours, Frequency),
    /// Multiplies the time between stops. A run starts when it did, and stands as long.
    RidingTime(f64),
    Shift {
        later_min: f64,
    },
    Closed(bool),
}

impl RouteChange {
    pub fn label(self) -> &'static str {
        match self {
            Self::Frequency(..) => "change a route's frequency",
            Self::RidingTime(_) => "change a route's speed",
            Self::Shift { .. } => "shift a route",
            Self::Closed(true) => "close a route",
            Self::Closed(false) => "reopen a route",
        }
    }

    fn check(self) -> Result<(), String> {
        let (name, value, range) = match self {
            Self::Frequency(hours, _) if hours.on_each_day_s()[1].is_empty() => {
                return Err(format!("from {} to {} is no time at all", hours.from, hours.to));
            }
            Self::Frequency(_, Frequency::Times(factor)) | Self::RidingTime(factor) => {
                ("factor", factor, FACTORS)
            }
            Self::Frequency(_, Frequency::Every { headway_min }) => {
                ("headway in minutes", headway_min, HEADWAYS_MIN)
            }
            Self::Shift { later_min } => ("shift in minutes", later_min, SHIFTS_MIN),
            Self::Closed(_) => return Ok(()),
        };
        let refusal =
            || format!("the {name} must be from {} to {}, not {value}", range.start(), range.end());
        range.contains(&value).then_some(()).ok_or_else(refusal)
    }

    fn why_nothing_changed(self) -> String {
        match self {
            Self::Frequency(Hours { from, to }, Frequency::Times(_)) => format!(
                "the route has no gap between departures from {from} to {to} that this factor \
                 changes; give a headway"
            ),
            Self::Shift { .. } => "the route has no times that this shift would move".to_owned(),
            _ => "the route runs like that already".to_owned(),
        }
    }
}

/// Changes the route of `member`, in one of its directions or in both.
pub fn change(
    network: &mut Network,
    member: LineId,
    direction: Option<usize>,
    change: RouteChange,
) -> Result<(), String> {
    change.check()?;
    let directions = network.groups().route_of(member).directions(network);
    let mut chosen: Vec<Vec<Course>> = (directions.into_iter().enumerate())
        .filter(|(number, courses)| {
            direction.is_none_or(|only| only == *number) && !courses.is_empty()
        })
        .map(|(_, courses)| courses)
        .collect();
    if chosen.is_empty() {
        return Err("the route does not run in that direction".to_owned());
    }
    if direction.is_some() {
        chosen[0].iter_mut().for_each(|course| part_from_way_back(network, course));
        network.derived = Default::default();
    }
    let mut lines: Vec<LineId> = chosen.iter().flatten().map(|course| course.line).collect();
    lines.sort_unstable();
    lines.dedup();
    let before: Vec<Line> = lines.iter().map(|&line| network[line].clone()).collect();
    match change {
        RouteChange::Frequency(hours, frequency) => {
            chosen
                .iter_mut()
                .for_each(|courses| courses.retain(|course| !network[course.line].closed));
            if chosen.iter().all(Vec::is_empty) {
                return Err("the route is closed; reopen it first".to_owned());
            }
            headways::set_frequency(network, &chosen, hours, frequency)?;
            chosen
                .iter()
                .for_each(|courses| timetable::set_frequency(network, courses, hours, frequency));
        }
        RouteChange::RidingTime(factor) => {
            lines.iter().for_each(|&line| stretch(&mut network[line], factor))
        }
        RouteChange::Shift { later_min } => lines
            .iter()
            .for_each(|&line| shift(&mut network[line], (later_min * 60.0).round() as i64)),
        RouteChange::Closed(is_closed) => {
            lines.iter().for_each(|&line| network[line].closed = is_closed)
        }
    }
    if lines.iter().map(|&line| &network[line]).eq(&before) {
        Err(change.why_nothing_changed())
    } else {
        Ok(())
    }
}

/// Makes a two-way line two lines, so that one direction can change alone.
fn part_from_way_back(network: &mut Network, course: &mut Course) {
    if !network[course.line].two_way {
        return;
    }
    let line = &mut network[course.line];
    line.two_way = false;
    let mut back = Line { name: Some(line.label().to_owned()), ..line.clone() };
    reverse(&mut back);
    back.id =
        super::fresh_id(&format!("{}-back", back.id), network.lines.iter().map(|line| &line.id));
    if course.is_reversed {
        *course = Course { line: LineId::new(network.lines.len()), is_reversed: false };
    }
    network.lines.push(back);
}

/// All but its runs.
fn reverse(line: &mut Line) {
    let last = line.stops.len() - 1;
    line.stops.reverse();
    line.hop_lists().for_each(|hops| hops.reverse());
    line.shapes.reverse();
    line.shapes.iter_mut().for_each(|shape| shape.reverse());
    line.no_boarding
        .iter_mut()
        .chain(&mut line.no_alighting)
        .for_each(|position| *position = last - *position);
}

fn stretch(line: &mut Line, factor: f64) {
    line.hop_lists().flatten().for_each(|hop| hop.time = (hop.time * factor * 1e4).round() / 1e4);
    for run in line.runs_mut() {
        let mut riding_s = 0;
        let gains_s: Vec<i64> = (0..run.departs.len())
            .map(|stop| {
                riding_s += stop
                    .checked_sub(1)
                    .map_or(0, |before| run.arrivals()[stop].0 - run.departs[before].0);
                (f64::from(riding_s) * (factor - 1.0)).round() as i64
            })
            .collect();
        for times in run.time_lists() {
            times
                .iter_mut()
                .zip(&gains_s)
                .for_each(|(time, gain_s)| time.0 = (i64::from(time.0) + gain_s) as u32);
        }
    }
}

fn shift(line: &mut Line, later_s: i64) {
    let moved =
        |time: Clock| Clock((i64::from(time.0) + later_s).rem_euclid(i64::from(DAY_S)) as u32);
    match &mut line.service {
        Service::Runs(runs) => {
            *runs = runs.iter().map(|run| shifted(run, later_s)).collect();
            put_in_order(runs);
        }
        Service::Periods(periods) => {
            for period in
                periods.iter_mut().filter(|period| period.from.wrapped() != period.to.wrapped())
            {
                (period.from, period.to) = (moved(period.from), moved(period.to));
            }
        }
        Service::Continuous | Service::Every { .. } => {}
    }
}

/// A run pushed off either end of the timetable comes round by a day.
fn shifted(run: &Run, later_s: i64) -> Run {
    let [first_s, last_s] =
        [run.arrivals()[0], run.departs[run.departs.len() - 1]].map(|time| i64::from(time.0));
    let days =
        i64::from(first_s + later_s < 0) - i64::from(last_s + later_s > i64::from(Clock::LATEST.0));
    let mut run = run.clone();
    for time in run.time_lists().flatten() {
        time.0 = (i64::from(time.0) + later_s + days * i64::from(DAY_S)).max(0) as u32;
    }
    run
}

/// A run that came round may meet its twin of the other day.
fn put_in_order(runs: &mut Vec<Run>) {
    runs.sort_by_key(|run| run.departs[0]);
    runs.dedup();
}

#[cfg(test)]
mod tests;
