//! The day's runs as flat arrays, in the order in which a search meets them.
//!
//! For a search against time, every line is reversed and every time negated, so that times always
//! rise.

use super::runs::{self, TimedRun};
use crate::network::{Cost, ModeId, Network};
use crate::routing::basics::graph::{Direction, Rows};
use crate::routing::rides::fares::{Held, Needs};
use crate::routing::rides::lines::LineIndex;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Times this close differ only by rounding.
const SAME_TIMES_PER_MIN: f64 = 6e10;

/// Runs of one directed line that share their hop costs and never overtake, earliest first.
pub struct Pattern {
    pub visits: Range<u32>,
    pub runs: Range<u32>,
    pub mode: ModeId,
    pub needs: Held,
    /// The most that any run gains on its quickest, between any two visits.
    pub most_gained_min: f64,
    /// When its first run sets out, and how many do in a minute on average.
    first_min: f64,
    runs_per_min: f64,
}

impl Pattern {
    /// An estimate.
    pub fn stop_times_within(&self, length_min: f64) -> f64 {
        (self.runs_per_min * length_min).min(self.runs.len() as f64) * self.visits.len() as f64
    }
}

#[derive(Clone, Copy)]
pub struct PatternRun {
    pub pattern: u32,
    /// Its position in the line's `runs`, if it has any.
    pub number: Option<u32>,
    pub start_min: f64,
    /// Where its row of `since_start_min` starts.
    pub timing: u32,
}

/// A pattern at one stop.
#[derive(Clone, Copy)]
pub struct Visit {
    pub pattern: u32,
    pub call: u32,
    pub place: u32,
    pub enters: bool,
    pub leaves: bool,
    /// The hops up to here, with the time that the pattern's quickest run takes.
    pub so_far: Cost,
}

#[derive(Default)]
pub struct Timetable {
    pub patterns: Vec<Pattern>,
    pub visits: Vec<Visit>,
    pub runs: Vec<PatternRun>,
    /// For each place, the visits that can be entered there, and those that can be left.
    pub entered_at: Rows<u32>,
    pub left_at: Rows<u32>,
    /// How long after its start a run can be left and entered at each visit, row after row. Runs
    /// that keep the same times share a row.
    pub since_start_min: Vec<[f64; 2]>,
    /// In step with `runs`: how many of a pattern's runs set out before this one would, were they
    /// evenly spread. It gives a close guess at a run, where a binary search would miss the
    /// cache at every step.
    runs_before: Vec<u32>,
    /// For each place, the tickets that the lines entered there need.
    pub needed_at: Vec<Needs>,
}

impl Timetable {
    pub fn new(network: &Network, lines: &LineIndex, direction: Direction) -> Self {
        let mut timetable = Self::default();
        for directed in &lines.directed_lines {
            let mut calls: Vec<u32> = directed.calls.clone().collect();
            let mut runs = runs::of_line(network, directed);
            if direction == Direction::Inward {
                calls.reverse();
                for run in &mut runs {
                    run.times_min.reverse();
                    run.times_min.iter_mut().for_each(|times| *times = [-times[1], -times[0]]);
                }
            }
            without_overtaking(runs)
                .iter()
                .for_each(|runs| timetable.add(lines, direction, &calls, runs));
        }
        let by_place = |is_listed: fn(&Visit) -> bool| {
            let listed = timetable.visits.iter().zip(0..).filter(|(visit, _)| is_listed(visit));
            let listed: Vec<(u32, u32)> =
                listed.map(|(visit, number)| (visit.place, number)).collect();
            Rows::grouped(lines.calls_at.row_count(), &listed)
        };
        let mut needed_at = vec![Needs::default(); lines.calls_at.row_count()];
        for visit in timetable.visits.iter().filter(|visit| visit.enters) {
            needed_at[visit.place as usize].add(timetable.patterns[visit.pattern as usize].needs);
        }
        Self {
            needed_at,
            entered_at: by_place(|visit| visit.enters),
            left_at: by_place(|visit| visit.leaves),
            ..timetable
        }
    }

    /// The runs of a visit's pattern from the `first`th on, with when each can be entered there.
    #[inline]
    pub fn entering(&self, visit: u32, first: u32) -> impl Iterator<Item = (u32, f64)> {
        let Pattern { runs, visits, .. } =
            &self.patterns[self.visits[visit as usize].pattern as usize];
        (runs.start + first..runs.end)
            .map(move |run| (run, self.at_min(run, visit - visits.start)[1]))
    }

    /// When a run is left and entered, after so many visits.
    #[inline]
    fn at_min(&self, run: u32, position: u32) -> [f64; 2] {
        let PatternRun { start_min, timing, .. } = self.runs[run as usize];
        self.since_start_min[(timing + position) as usize].map(|minutes| start_min + minutes)
    }

    /// How many runs are entered at a visit before a time, with the times of the last of them and
    /// of the next.
    #[inline]
    pub fn gap_before(&self, visit: u32, at_min: f64) -> (u32, [f64; 2]) {
        let Visit { pattern, so_far, .. } = &self.visits[visit as usize];
        let Pattern { runs, visits, first_min, runs_per_min, .. } =
            &self.patterns[*pattern as usize];
        let evenly =
            (((at_min - so_far.time - first_min) * runs_per_min) as u32).min(runs.len() as u32 - 1);
        let time_min = |run: u32| self.at_min(run, visit - visits.start)[1];
        let before =
            |next: u32| if next > runs.start { time_min(next - 1) } else { f64::NEG_INFINITY };
        let after = |next: u32| if next < runs.end { time_min(next) } else { f64::INFINITY };
        let mut next = runs.start + self.runs_before[(runs.start + evenly) as usize];
        let mut gap_min = [before(next), after(next)];
        while gap_min[1] < at_min {
            next += 1;
            gap_min = [gap_min[1], after(next)];
        }
        while gap_min[0] >= at_min {
            next -= 1;
            gap_min = [before(next), gap_min[0]];
        }
        (next - runs.start, gap_min)
    }

    /// When a run is entered at one visit, and when left at another.
    pub fn times_min(&self, run: u32, [entered, left]: [u32; 2]) -> [f64; 2] {
        let PatternRun { pattern, number, .. } = self.runs[run as usize];
        let first = self.patterns[pattern as usize].visits.start;
        let times_min = [self.at_min(run, entered - first)[1], self.at_min(run, left - first)[0]];
        // A line's own runs keep to whole seconds.
        if number.is_some() {
            times_min.map(|at_min| (at_min * 60.0).round() / 60.0)
        } else {
            times_min
        }
    }

    fn add(&mut self, lines: &LineIndex, direction: Direction, calls: &[u32], runs: &[TimedRun]) {
        let (first, mut so_far) = (self.visits.len() as u32, Cost::ZERO);
        let length_min = |run: &&TimedRun| run.times_min[calls.len() - 1][0] - run.times_min[0][1];
        let quickest =
            runs.iter().min_by(|a, b| length_min(a).total_cmp(&length_min(b))).unwrap_or(&runs[0]);
        for (position, &call) in calls.iter().enumerate() {
            if let Some(before) = position.checked_sub(1) {
                so_far += Cost {
                    time: 0.0,
                    ..runs[0].hops[lines.line_of(call).hop_before(call.max(calls[before]))]
                };
            }
            let stop = lines.calls[call as usize];
            let (enters, leaves) = if direction == Direction::Outward {
                (stop.boards, stop.alights)
            } else {
                (stop.alights, stop.boards)
            };
            let (enters, leaves) = (enters && position + 1 < calls.len(), leaves && position > 0);
            self.visits.push(Visit {
                pattern: self.patterns.len() as u32,
                call,
                place: stop.place,
                enters,
                leaves,
                so_far: Cost {
                    time: quickest.times_min[position][0] - quickest.times_min[0][0],
                    ..so_far
                },
            });
        }
        let (first_run, pattern, line) =
            (self.runs.len() as u32, self.patterns.len() as u32, lines.line_of(calls[0]));
        let mut timings: FxHashMap<Vec<i64>, u32> = FxHashMap::default();
        for run in runs {
            let start_min = run.times_min[0][0];
            let since_start_min =
                run.times_min.iter().map(|times| times.map(|at_min| at_min - start_min));
            let rounded = since_start_min
                .clone()
                .flatten()
                .map(|minutes| (minutes * SAME_TIMES_PER_MIN + 0.5) as i64);
            let timing = *timings.entry(rounded.collect()).or_insert_with(|| {
                self.since_start_min.extend(since_start_min);
                (self.since_start_min.len() - calls.len()) as u32
            });
            self.runs.push(PatternRun { pattern, number: run.number, start_min, timing });
        }
        let [first_min, last_min] = [0, runs.len() - 1].map(|run| runs[run].times_min[0][1]);
        let runs_per_min = runs.len() as f64 / (last_min - first_min).max(1.0);
        self.runs_before.extend((0..runs.len()).map(|evenly| {
            runs.partition_point(|run| {
                run.times_min[0][1] < first_min + evenly as f64 / runs_per_min
            }) as u32
        }));
        self.patterns.push(Pattern {
            first_min,
            runs_per_min,
            visits: first..self.visits.len() as u32,
            runs: first_run..self.runs.len() as u32,
            mode: line.mode,
            needs: line.needs,
            most_gained_min: runs.iter().map(|run| gained_min(run, quickest)).fold(0.0, f64::max),
        });
    }
}

/// The most by which a ride on `run` is shorter than the time between `other`'s arrivals at the
/// same two stops.
fn gained_min(run: &TimedRun, other: &TimedRun) -> f64 {
    let (mut most_behind_min, mut gained_min) = (f64::NEG_INFINITY, 0.0_f64);
    for (&[arrives_min, departs_min], &[other_min, _]) in run.times_min.iter().zip(&other.times_min)
    {
        gained_min = gained_min.max(most_behind_min - (arrives_min - other_min));
        most_behind_min = most_behind_min.max(departs_min - other_min);
    }
    gained_min
}

fn without_overtaking(mut runs: Vec<TimedRun>) -> Vec<Vec<TimedRun>> {
    runs.sort_by(|a, b| a.times_min[0][1].total_cmp(&b.times_min[0][1]));
    let mut groups: Vec<Vec<TimedRun>> = Vec::new();
    for run in runs {
        let follows = |last: &TimedRun| {
            std::ptr::eq(last.hops, run.hops)
                && last
                    .times_min
                    .as_flattened()
                    .iter()
                    .zip(run.times_min.as_flattened())
                    .all(|(before, after)| before <= after)
        };
        match groups.iter_mut().find(|group| group.last().is_some_and(follows)) {
            Some(group) => group.push(run),
            None => groups.push(vec![run]),
        }
    }
    groups
}
