//! The day's runs as flat arrays, in the order in which a search meets them.
//!
//! For a search against time, every line is reversed and every time negated, so that times always
//! rise. A run then *departs* where the search enters it, and *arrives* where the search leaves it.

use super::runs::{self, StopTime, TimedRun};
use crate::network::{Cost, ModeId, Network};
use crate::routing::basics::graph::{Direction, Rows};
use crate::routing::rides::front::Threshold;
use crate::routing::rides::ids::{CallNumber, Id, Place, position_in};
use crate::routing::rides::lines::{Call, LineIndex};
use crate::routing::rides::tickets::{Held, Needs};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Two runs keep the same times if those agree to the nanosecond, which is only rounding.
const NANOSECONDS_PER_MIN: f64 = 6e10;

position_in!(PatternId, Timetable.patterns, Pattern);
position_in!(VisitId, Timetable.visits, Visit);
position_in!(RunId, Timetable.runs, PatternRun);

/// Who is aboard a run from one visit is aboard at the later ones.
impl Threshold for VisitId {
    const LAST: Self = Self(u32::MAX);

    #[inline]
    fn covers(self, other: Self) -> bool {
        self <= other
    }
}

/// Runs of one directed line that share their hop costs and never overtake, earliest first.
pub struct Pattern {
    pub first_visit: VisitId,
    visit_count: u32,
    /// The numbers of its [`RunId`]s.
    runs: Range<u32>,
    pub mode: ModeId,
    pub needs: Held,
    /// The most that any run gains on the quickest, between any two visits.
    pub most_gained_min: f64,
    /// When its first run sets out.
    first_min: f64,
    /// How many runs set out in a minute, on average.
    runs_per_min: f64,
}

impl Pattern {
    /// An estimate.
    pub fn stop_times_within(&self, length_min: f64) -> f64 {
        (self.runs_per_min * length_min).min(self.runs.len() as f64) * f64::from(self.visit_count)
    }

    /// How many of its visits come before this one.
    #[inline]
    fn position(&self, visit: VisitId) -> u32 {
        debug_assert!(visit.0 - self.first_visit.0 < self.visit_count, "another pattern's visit");
        visit.0 - self.first_visit.0
    }
}

#[derive(Clone, Copy)]
pub struct PatternRun {
    pub pattern: PatternId,
    /// Its position in the line's `runs`, if the line has any.
    pub number: Option<u32>,
    start_min: f64,
    /// Where its row of `since_start` starts.
    row: u32,
}

/// A pattern at one stop.
#[derive(Clone, Copy)]
pub struct Visit {
    pub pattern: PatternId,
    pub call: CallNumber,
    pub place: Place,
    /// Whether the search may enter a run here.
    pub enters: bool,
    /// Whether the search may leave a run here.
    pub leaves: bool,
    /// The hops up to here, with the time that the pattern's quickest run takes.
    pub so_far: Cost,
}

/// The departures of two runs in a row from one visit. No run can be entered strictly between.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub previous_min: f64,
    pub next_min: f64,
}

#[derive(Default)]
pub struct Timetable {
    pub patterns: Vec<Pattern>,
    pub visits: Vec<Visit>,
    pub runs: Vec<PatternRun>,
    /// By place: the visits that can be entered there.
    pub entered_at: Rows<VisitId>,
    /// By place: the visits that can be left there.
    pub left_at: Rows<VisitId>,
    /// By place: the tickets that the lines entered there need.
    pub needed_at: Vec<Needs>,
    /// A run's times at each visit, counted from its start, row after row. Runs that keep the same
    /// times share a row.
    since_start: Vec<StopTime>,
    /// In step with `runs`: how many of a pattern's runs set out before this one would, were they
    /// evenly spread. It gives a close guess at a run, where a binary search would miss the
    /// cache at every step.
    runs_before: Vec<u32>,
}

impl Timetable {
    /// The first run that departs from a visit at `at_min` or later, with the gap before it. If no
    /// run does, the id is one past the pattern's last, and the gap has no end.
    #[inline]
    pub fn next_run(&self, visit: VisitId, at_min: f64) -> (RunId, Gap) {
        let pattern = &self[self[visit].pattern];
        let Pattern { runs, first_min, runs_per_min, .. } = pattern;
        let position = pattern.position(visit);
        let departs_min = |run: u32| self.stop_time(RunId(run), position).departs_min;
        let previous_min =
            |next: u32| if next > runs.start { departs_min(next - 1) } else { f64::NEG_INFINITY };
        let next_min = |next: u32| if next < runs.end { departs_min(next) } else { f64::INFINITY };

        let if_even = ((at_min - self[visit].so_far.time - first_min) * runs_per_min) as u32;
        let guess = runs.start + if_even.min(runs.len() as u32 - 1);
        let mut next = runs.start + self.runs_before[guess as usize];
        let mut gap = Gap { previous_min: previous_min(next), next_min: next_min(next) };
        while gap.next_min < at_min {
            next += 1;
            gap = Gap { previous_min: gap.next_min, next_min: next_min(next) };
        }
        while gap.previous_min >= at_min {
            next -= 1;
            gap = Gap { previous_min: previous_min(next), next_min: gap.previous_min };
        }
        (RunId(next), gap)
    }

    /// The runs of a visit's pattern from `first` on, with when each departs from that visit.
    #[inline]
    pub fn departures(&self, visit: VisitId, first: RunId) -> impl Iterator<Item = (RunId, f64)> {
        let pattern = &self[self[visit].pattern];
        let position = pattern.position(visit);
        let runs = (first.0..pattern.runs.end).map(RunId);
        runs.map(move |run| (run, self.stop_time(run, position).departs_min))
    }

    /// A run's visits after one and up to `last`, with when it arrives at each.
    #[inline]
    pub fn arrivals(
        &self,
        run: RunId,
        after: VisitId,
        last: VisitId,
    ) -> impl Iterator<Item = (VisitId, f64)> {
        let PatternRun { pattern, start_min, row, .. } = self[run];
        let later = &self.since_start[(row + self[pattern].position(after) + 1) as usize..];
        let visits = (after.0 + 1..=last.0).map(VisitId);
        visits.zip(later.iter().map(move |since_start| start_min + since_start.arrives_min))
    }

    /// When a run is entered at one visit, and when it is left at another.
    pub fn ride_times_min(&self, run: RunId, entered: VisitId, left: VisitId) -> [f64; 2] {
        let pattern = &self[self[run].pattern];
        let times_min = [
            self.stop_time(run, pattern.position(entered)).departs_min,
            self.stop_time(run, pattern.position(left)).arrives_min,
        ];
        // A line's own runs keep to whole seconds.
        if self[run].number.is_some() {
            times_min.map(|at_min| (at_min * 60.0).round() / 60.0)
        } else {
            times_min
        }
    }

    #[inline]
    fn stop_time(&self, run: RunId, position: u32) -> StopTime {
        let PatternRun { start_min, row, .. } = self[run];
        self.since_start[(row + position) as usize].later_by(start_min)
    }
}

/// Making the timetable.
impl Timetable {
    pub fn new(network: &Network, lines: &LineIndex, direction: Direction) -> Self {
        let mut timetable = Self::default();
        for directed in &lines.directed_lines {
            let mut calls: Vec<CallNumber> = directed.calls.clone().collect();
            let mut runs = runs::of_line(network, directed);
            if direction == Direction::Inward {
                calls.reverse();
                for run in &mut runs {
                    run.turn_against_time();
                }
            }
            for runs in runs::without_overtaking(runs) {
                timetable.add_pattern(lines, direction, &calls, &runs);
            }
        }
        let place_count = lines.calls_at.row_count();
        let mut needed_at = vec![Needs::default(); place_count];
        for visit in timetable.visits.iter().filter(|visit| visit.enters) {
            needed_at[visit.place.index()].add(timetable[visit.pattern].needs);
        }
        Self {
            needed_at,
            entered_at: timetable.visits_by_place(place_count, |visit| visit.enters),
            left_at: timetable.visits_by_place(place_count, |visit| visit.leaves),
            ..timetable
        }
    }

    fn visits_by_place(&self, place_count: usize, is_listed: fn(&Visit) -> bool) -> Rows<VisitId> {
        let listed = self.visits.iter().zip(0..).filter(|(visit, _)| is_listed(visit));
        let pairs: Vec<_> = listed.map(|(visit, number)| (visit.place, VisitId(number))).collect();
        Rows::grouped(place_count, &pairs)
    }

    fn add_pattern(
        &mut self,
        lines: &LineIndex,
        direction: Direction,
        calls: &[CallNumber],
        runs: &[TimedRun],
    ) {
        let quickest = runs.iter().min_by(|a, b| a.length_min().total_cmp(&b.length_min()));
        let (Some(quickest), Some(last)) = (quickest, runs.last()) else { return };
        let line = lines.line_of(calls[0]);
        let first_min = runs[0].sets_out_min();
        let runs_per_min = runs.len() as f64 / (last.sets_out_min() - first_min).max(1.0);
        let pattern = Pattern {
            first_visit: VisitId::next_in(&self.visits),
            visit_count: calls.len() as u32,
            runs: self.runs.len() as u32..(self.runs.len() + runs.len()) as u32,
            mode: line.mode,
            needs: line.needs,
            most_gained_min: runs.iter().map(|run| run.gain_on_min(quickest)).fold(0.0, f64::max),
            first_min,
            runs_per_min,
        };
        let id = PatternId::next_in(&self.patterns);
        self.patterns.push(pattern);
        self.add_visits(id, lines, direction, calls, quickest);
        self.add_runs(id, runs);
        self.runs_before.extend((0..runs.len()).map(|position| {
            let if_even_min = first_min + position as f64 / runs_per_min;
            runs.partition_point(|run| run.sets_out_min() < if_even_min) as u32
        }));
    }

    fn add_visits(
        &mut self,
        pattern: PatternId,
        lines: &LineIndex,
        direction: Direction,
        calls: &[CallNumber],
        quickest: &TimedRun,
    ) {
        let mut hops = Cost::ZERO;
        for (position, &call) in calls.iter().enumerate() {
            if position > 0 {
                let later_call = call.max(calls[position - 1]);
                hops += quickest.hops[lines.line_of(call).hop_before(later_call)];
            }
            let Call { place, boards, alights, .. } = lines.calls[call as usize];
            let (enters, leaves) = match direction {
                Direction::Outward => (boards, alights),
                Direction::Inward => (alights, boards),
            };
            let time = quickest.times[position].arrives_min - quickest.times[0].arrives_min;
            self.visits.push(Visit {
                pattern,
                call,
                place,
                enters: enters && position + 1 < calls.len(),
                leaves: leaves && position > 0,
                so_far: Cost { time, ..hops },
            });
        }
    }

    fn add_runs(&mut self, pattern: PatternId, runs: &[TimedRun]) {
        let nanoseconds = |minutes: f64| (minutes * NANOSECONDS_PER_MIN + 0.5) as i64;
        let mut rows: FxHashMap<Vec<[i64; 2]>, u32> = FxHashMap::default();
        for run in runs {
            let start_min = run.times[0].arrives_min;
            let since_start = run.times.iter().map(|time| time.later_by(-start_min));
            let rounded = since_start
                .clone()
                .map(|time| [nanoseconds(time.arrives_min), nanoseconds(time.departs_min)]);
            let row = *rows.entry(rounded.collect()).or_insert_with(|| {
                let row = self.since_start.len() as u32;
                self.since_start.extend(since_start);
                row
            });
            self.runs.push(PatternRun { pattern, number: run.number, start_min, row });
        }
    }
}
