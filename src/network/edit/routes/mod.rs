//! Edits to all the lines of a route at once.

mod extension;
mod headways;
mod lines;
mod timetable;

pub use extension::extend;

use crate::network::clock::DAY_S;
use crate::network::directions::Course;
use crate::network::{Clock, Line, LineId, Network};
use lines::{reverse, shift, stretch};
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
        if range.contains(&value) {
            Ok(())
        } else {
            Err(format!(
                "the {name} must be from {} to {}, not {value}",
                range.start(),
                range.end()
            ))
        }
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
    let chosen = choose_directions(network, member, direction)?;
    let mut lines: Vec<LineId> = chosen.iter().flatten().map(|course| course.line).collect();
    lines.sort_unstable();
    lines.dedup();
    let before: Vec<Line> = lines.iter().map(|&line| network[line].clone()).collect();
    match change {
        RouteChange::Frequency(hours, frequency) => {
            set_frequency(network, chosen, hours, frequency)?
        }
        RouteChange::RidingTime(factor) => {
            for &line in &lines {
                stretch(&mut network[line], factor);
            }
        }
        RouteChange::Shift { later_min } => {
            for &line in &lines {
                shift(&mut network[line], (later_min * 60.0).round() as i64);
            }
        }
        RouteChange::Closed(is_closed) => {
            for &line in &lines {
                network[line].closed = is_closed;
            }
        }
    }
    if lines.iter().map(|&line| &network[line]).eq(&before) {
        Err(change.why_nothing_changed())
    } else {
        Ok(())
    }
}

/// The courses of each direction to change. One that is chosen alone gets lines of its own.
fn choose_directions(
    network: &mut Network,
    member: LineId,
    only: Option<usize>,
) -> Result<Vec<Vec<Course>>, String> {
    let directions = network.groups().route_of(member).directions(network);
    let mut chosen = Vec::new();
    for (number, courses) in directions.into_iter().enumerate() {
        if only.is_none_or(|only| only == number) && !courses.is_empty() {
            chosen.push(courses);
        }
    }
    if chosen.is_empty() {
        return Err("the route does not run in that direction".to_owned());
    }
    if only.is_some() {
        for course in &mut chosen[0] {
            part_from_way_back(network, course);
        }
        network.derived = Default::default();
    }
    Ok(chosen)
}

/// Closed lines are left as they are.
fn set_frequency(
    network: &mut Network,
    mut directions: Vec<Vec<Course>>,
    hours: Hours,
    frequency: Frequency,
) -> Result<(), String> {
    for courses in &mut directions {
        courses.retain(|course| !network[course.line].closed);
    }
    if directions.iter().all(Vec::is_empty) {
        return Err("the route is closed; reopen it first".to_owned());
    }
    headways::set_frequency(network, &directions, hours, frequency)?;
    for courses in &directions {
        timetable::set_frequency(network, courses, hours, frequency);
    }
    Ok(())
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

#[cfg(test)]
mod tests;
