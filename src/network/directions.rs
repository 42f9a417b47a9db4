//! A route's two directions, and the departures in each.

use super::clock::DAY_S;
use super::groups::Route;
use super::{Clock, Line, LineId, Network, NodeId, Projection, Service};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// A line, travelled one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Course {
    pub line: LineId,
    /// The way back of a two-way line.
    pub is_reversed: bool,
}

/// A run, and when it leaves the station of its [`Stream`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Departure {
    pub at: Clock,
    pub line: LineId,
    pub run: usize,
}

/// The runs that leave one station in one direction, whatever their lines.
#[derive(Clone, Debug)]
pub struct Stream {
    pub stop: NodeId,
    /// In order.
    pub departures: Vec<Departure>,
}

impl Course {
    pub fn stops(self, network: &Network) -> Vec<NodeId> {
        let stops = network[self.line].stops.iter().copied();
        if self.is_reversed { stops.rev().collect() } else { stops.collect() }
    }

    /// By their numbers in the network's groups.
    pub fn stations(self, network: &Network) -> Vec<usize> {
        self.stops(network)
            .into_iter()
            .filter_map(|stop| network.groups().station_number(stop))
            .collect()
    }

    /// Each station that it leaves, once.
    fn stations_left(self, network: &Network) -> Vec<usize> {
        let mut stations = self.stations(network);
        stations.pop();
        stations.sort_unstable();
        stations.dedup();
        stations
    }

    /// Above 0 if the two go the same way, and 0 if they share no stretch.
    fn agreement(self, other: Self, network: &Network) -> isize {
        let theirs = other.stations(network);
        let shared: Vec<usize> = (self.stations(network).iter())
            .filter_map(|station| theirs.iter().position(|their| their == station))
            .collect();
        shared.windows(2).map(|pair| pair[1].cmp(&pair[0]) as isize).sum()
    }

    fn heading(self, network: &Network) -> [f64; 2] {
        let stops = self.stops(network);
        Projection::centred_on(network.coordinates, network[stops[0]].at)
            .flatten(network[stops[stops.len() - 1]].at)
    }
}

/// Its calls in a day, taking a line with headways as one run.
fn weight(line: &Line) -> usize {
    line.stops.len() * line.runs().len().max(1)
}

impl Route {
    /// The line that stands for it.
    pub fn main_line(&self, network: &Network) -> LineId {
        self.lines
            .iter()
            .copied()
            .min_by_key(|&line| Reverse(weight(&network[line])))
            .unwrap_or(self.lines[0])
    }

    /// The first goes the way of the route's first line. Each starts with its main line; the second
    /// may be empty.
    pub fn directions(&self, network: &Network) -> [Vec<Course>; 2] {
        let mut lines = self.lines.clone();
        lines.sort_by_key(|&line| Reverse(weight(&network[line])));
        let mut directions = [Vec::<Course>::new(), Vec::new()];
        for line in lines {
            let course = Course { line, is_reversed: false };
            let [with, against] = (directions.each_ref()).map(|placed| {
                placed.iter().map(|&other| course.agreement(other, network)).sum::<isize>()
            });
            let heads_back = |main: &Course| {
                let [ours, theirs] = [course, *main].map(|course| course.heading(network));
                ours[0] * theirs[0] + ours[1] * theirs[1] < 0.0
            };
            let is_back = if with == against {
                directions[0].first().is_some_and(heads_back)
            } else {
                with < against
            };
            directions[usize::from(is_back)].push(course);
            if network[line].two_way {
                directions[usize::from(!is_back)].push(Course { line, is_reversed: true });
            }
        }
        // So that an edit to the runs never swaps them.
        if directions[1].contains(&Course { line: self.lines[0], is_reversed: false }) {
            directions.swap(0, 1);
        }
        directions
    }

    /// A stop of each station where the route ends: some line starts or ends there, and none runs
    /// through.
    pub fn termini(&self, network: &Network) -> Vec<NodeId> {
        let station = |stop: NodeId| network.groups().station_number(stop);
        let courses = self.directions(network).concat();
        let ends = |course: &Course| {
            let stops = &network[course.line].stops;
            [stops[0], stops[stops.len() - 1]]
        };
        let is_passed = |end: NodeId| {
            self.lines.iter().map(|&line| &network[line].stops).any(|stops| {
                stops[1..stops.len() - 1].iter().any(|&stop| station(stop) == station(end))
            })
        };
        let mut termini: Vec<NodeId> = Vec::new();
        // The main line's ends count even where a depot run goes past them.
        for (number, end) in courses.iter().flat_map(ends).enumerate() {
            if (number < 2 || !is_passed(end))
                && termini.iter().all(|&known| station(known) != station(end))
            {
                termini.push(end);
            }
        }
        termini
    }
}

/// Every run once: first those that leave the busiest station, then the same of the rest.
pub fn streams(network: &Network, courses: &[Course]) -> Vec<Stream> {
    let mut unplaced: Vec<Course> = courses.to_vec();
    unplaced.retain(|course| !network[course.line].runs().is_empty());
    let mut streams = Vec::new();
    while let Some((busiest, stop)) = busiest_station(network, &unplaced) {
        let mut departures = Vec::new();
        for course in std::mem::take(&mut unplaced) {
            let line = course.line;
            let mut stations = course.stations(network);
            stations.pop();
            let Some(position) = stations.iter().position(|&station| station == busiest) else {
                unplaced.push(course);
                continue;
            };
            for (run, times) in network[line].runs().iter().enumerate() {
                departures.push(Departure { at: times.departs[position], line, run });
            }
        }
        departures.sort_by_key(|departure| departure.at);
        streams.push(Stream { stop, departures });
    }
    streams
}

/// The station that most runs leave, with a stop of it. A tie goes to the first call.
fn busiest_station(network: &Network, courses: &[Course]) -> Option<(usize, NodeId)> {
    let mut runs_at = FxHashMap::<usize, usize>::default();
    let mut calls = Vec::new();
    for course in courses {
        let line = &network[course.line];
        for station in course.stations_left(network) {
            *runs_at.entry(station).or_default() += line.runs().len();
        }
        calls.extend(course.stations(network).into_iter().zip(line.stops.iter().copied()));
        // Nothing leaves the last stop.
        calls.pop();
    }
    calls.into_iter().min_by_key(|(station, _)| Reverse(runs_at[station]))
}

/// The times of day between which no headway of these lines changes, from 00:00 to 24:00, with
/// `more` among them.
pub fn period_bounds<'a>(lines: impl Iterator<Item = &'a Line>, more: &[Clock]) -> Vec<Clock> {
    let mut bounds = vec![Clock(0), Clock(DAY_S)];
    bounds.extend(more);
    for line in lines {
        if let Service::Periods(periods) = &line.service {
            bounds.extend(periods.iter().flat_map(|period| [period.from, period.to]));
        }
    }
    bounds.sort_unstable();
    bounds.dedup();
    bounds
}

/// The headway that the lines without runs give together at their busiest station. It is 0 for no
/// wait.
pub fn joint_headway_min(network: &Network, courses: &[Course], at: Clock) -> Option<f64> {
    let mut per_min = FxHashMap::<usize, f64>::default();
    for course in courses.iter().filter(|course| network[course.line].runs().is_empty()) {
        let Some(running) = network[course.line].running_at(at) else { continue };
        for station in course.stations_left(network) {
            *per_min.entry(station).or_default() +=
                running.headway_min.map_or(f64::INFINITY, f64::recip);
        }
    }
    per_min.into_values().reduce(f64::max).map(f64::recip)
}
