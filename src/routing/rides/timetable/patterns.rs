//! The day's runs as flat arrays, in the order in which a search meets them.
//!
//! For a search against time, every line is reversed and every time negated, so that times always rise.

use super::runs::{self, TimedRun};
use crate::network::{Cost, Network};
use crate::routing::graph::{Direction, Rows};
use crate::routing::rides::lines::LineIndex;
use std::ops::Range;

/// Runs of one directed line that share their hop costs and never overtake, earliest first.
pub struct Pattern {
    pub visits: Range<u32>,
    /// For each run, its position in the line's `runs`.
    pub runs: Vec<Option<u32>>,
}

/// A pattern at one stop.
#[derive(Clone, Copy)]
pub struct Visit {
    pub pattern: u32,
    pub call: u32,
    pub place: u32,
    pub enters: bool,
    pub leaves: bool,
    /// The money and discomfort of the hops up to here.
    pub so_far: Cost,
}

#[derive(Default)]
pub struct Timetable {
    pub patterns: Vec<Pattern>,
    pub visits: Vec<Visit>,
    /// For each place, the visits that can be entered there.
    pub entered_at: Rows<u32>,
    /// For each visit, when each run can be entered, and when left.
    pub enter_min: Rows<f64>,
    pub leave_min: Rows<f64>,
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
            without_overtaking(runs).iter().for_each(|runs| timetable.add(lines, direction, &calls, runs));
        }
        let entered = timetable.visits.iter().zip(0..).filter(|(visit, _)| visit.enters);
        let entered: Vec<(u32, u32)> = entered.map(|(visit, number)| (visit.place, number)).collect();
        Self { entered_at: Rows::grouped(lines.calls_at.row_count(), &entered), ..timetable }
    }

    fn add(&mut self, lines: &LineIndex, direction: Direction, calls: &[u32], runs: &[TimedRun]) {
        let (first, mut so_far) = (self.visits.len() as u32, Cost::ZERO);
        for (position, &call) in calls.iter().enumerate() {
            if let Some(before) = position.checked_sub(1) {
                so_far += Cost { time: 0.0, ..runs[0].hops[lines.line_of(call).hop_before(call.max(calls[before]))] };
            }
            let stop = lines.calls[call as usize];
            let (enters, leaves) =
                if direction == Direction::Outward { (stop.boards, stop.alights) } else { (stop.alights, stop.boards) };
            let enters = enters && position + 1 < calls.len();
            self.visits.push(Visit {
                pattern: self.patterns.len() as u32,
                call,
                place: stop.place,
                enters,
                leaves,
                so_far,
            });
            self.leave_min.push_row(runs.iter().map(|run| run.times_min[position][0]));
            self.enter_min.push_row(runs.iter().map(|run| run.times_min[position][1]));
        }
        self.patterns.push(Pattern {
            visits: first..self.visits.len() as u32,
            runs: runs.iter().map(|run| run.number).collect(),
        });
    }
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
