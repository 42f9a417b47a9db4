//! More or fewer runs in one direction of a route.
//!
//! Copying each line's runs would bunch them where lines share a stretch. So the new times are laid
//! out at the busiest station, for all lines together, and each time then goes to the line whose
//! stations are most owed a departure (error diffusion). A new run takes the riding times of its
//! line's nearest old one.

use super::lines::{put_in_order, shifted};
use super::{Frequency, Hours};
use crate::network::directions::{Course, Departure, Stream, streams};
use crate::network::{LineId, Network, Run, Service};
use crate::tolerance::SLACK;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A gap longer than this, and than three usual gaps, is a break in the service, which a factor
/// does not fill.
const SHORTEST_BREAK_S: i64 = 2 * 3600;
/// How many runs round a time tell which lines run then. It holds whole turns of two or three
/// lines.
const NEIGHBOURS: usize = 6;

type StationsOfLines = FxHashMap<LineId, FxHashSet<usize>>;

/// Positions in [`Hours::on_each_day_s`].
const THE_DAY_ITSELF: usize = 1;
const THE_NEXT_DAY: usize = 2;

/// The runs to take out and to put in.
#[derive(Default)]
struct Replacement {
    /// By line and position.
    dropped: FxHashSet<(LineId, usize)>,
    added: Vec<(LineId, Run)>,
}

pub fn set_frequency(
    network: &mut Network,
    courses: &[Course],
    hours: Hours,
    frequency: Frequency,
) {
    let stations: StationsOfLines = courses
        .iter()
        .map(|course| (course.line, course.stations(network).into_iter().collect()))
        .collect();
    let mut replacement = Replacement::default();
    let mut served = FxHashSet::<usize>::default();
    // By how much the first stream has grown.
    let mut main_factor = 1.0;
    for (number, Stream { departures, .. }) in streams(network, courses).iter().enumerate() {
        let old_count = departures.iter().filter(|departure| hours.contains(departure.at)).count();
        let reach: FxHashSet<usize> =
            departures.iter().flat_map(|old| &stations[&old.line]).copied().collect();
        // Depot runs and the like do not get the whole headway, but grow with the rest.
        let leads = number == 0 || (old_count > 1 && reach.intersection(&served).count() <= 1);
        let frequency = match frequency {
            Frequency::Every { .. } if !leads => Frequency::Times(main_factor),
            _ => frequency,
        };
        replacement.respace(network, departures, hours, frequency, &stations);
        if number == 0 && old_count > 0 && !replacement.added.is_empty() {
            main_factor = replacement.added.len() as f64 / old_count as f64;
        }
        served.extend(reach);
    }
    for course in courses {
        replacement.apply_to(network, course.line);
    }
}

impl Replacement {
    /// Replaces one stream's departures within the hours.
    fn respace(
        &mut self,
        network: &Network,
        departures: &[Departure],
        hours: Hours,
        frequency: Frequency,
        stations: &StationsOfLines,
    ) {
        let times_s: Vec<i64> =
            departures.iter().map(|departure| i64::from(departure.at.0)).collect();
        for (day, span) in hours.on_each_day_s().into_iter().enumerate() {
            let first = times_s.partition_point(|&at_s| at_s < span.start);
            let end = times_s.partition_point(|&at_s| at_s < span.end);
            let old = &departures[first..end];
            let old_s = &times_s[first..end];
            let slots_s = match frequency {
                Frequency::Times(factor) => scaled(&times_s, &span, factor),
                Frequency::Every { .. } if day != THE_DAY_ITSELF && old.is_empty() => continue,
                Frequency::Every { headway_min } => {
                    // The timetable holds only the start of the next day.
                    let end_s = if day == THE_NEXT_DAY { times_s[end - 1] + 1 } else { span.end };
                    even(old_s.first().copied(), span.start.max(0)..end_s, headway_min)
                }
            };
            if slots_s == old_s {
                continue;
            }
            self.dropped.extend(old.iter().map(|old| (old.line, old.run)));
            let models = if old.is_empty() { departures } else { old };
            for (slot_s, model) in slots_s.iter().zip(share_out(&slots_s, models, stations)) {
                let run = &network[model.line].runs()[model.run];
                self.added.push((model.line, shifted(run, slot_s - i64::from(model.at.0))));
            }
        }
    }

    fn apply_to(&mut self, network: &mut Network, line: LineId) {
        let Service::Runs(runs) = &mut network[line].service else { return };
        let added = self.added.extract_if(.., |(of, _)| *of == line);
        let mut new: Vec<Run> = added.map(|(_, run)| run).collect();
        let is_dropped = |run: usize| self.dropped.contains(&(line, run));
        if new.is_empty() && !(0..runs.len()).any(is_dropped) {
            return;
        }
        for (position, run) in runs.iter().enumerate() {
            if !is_dropped(position) {
                new.push(run.clone());
            }
        }
        put_in_order(&mut new);
        *runs = new;
    }
}

/// The times in `span` at `factor` times the rate, starting from its first old one.
fn scaled(times_s: &[i64], span: &Range<i64>, factor: f64) -> Vec<i64> {
    let mut gaps_s: Vec<i64> = times_s.windows(2).map(|pair| pair[1] - pair[0]).collect();
    gaps_s.sort_unstable();
    let median_gap_s = gaps_s.get(gaps_s.len().saturating_sub(1) / 2).unwrap_or(&0);
    let longest_gap_s = SHORTEST_BREAK_S.max(3 * median_gap_s);
    let mut slots_s = Vec::new();
    for spell in times_s.chunk_by(|earlier, later| later - earlier <= longest_gap_s) {
        let first = spell.partition_point(|&at_s| at_s < span.start);
        let last = spell.len() - 1;
        let mut rate = factor;
        if factor > 1.0 && first < last && span.contains(&spell[last]) {
            // A more frequent route keeps its last run.
            rate = ((last - first) as f64 * factor).round() / (last - first) as f64;
        }
        // Step 0 is the old run `first`, and `rate` steps lead from each old run to the next.
        let steps_back = (first as f64 * rate + SLACK) as i64;
        let steps_on = ((last as f64 - first as f64) * rate + SLACK).floor() as i64;
        let time_s = |step: i64| {
            let place = (first as f64 + step as f64 / rate).clamp(0.0, last as f64);
            let before = spell[place as usize];
            let after = spell[last.min(place as usize + 1)];
            before + ((after - before) as f64 * place.fract()).round() as i64
        };
        slots_s.extend((-steps_back..=steps_on).map(time_s).filter(|at_s| span.contains(at_s)));
    }
    slots_s
}

/// The times in `span` a headway apart, in step with its first old one.
fn even(first_s: Option<i64>, span: Range<i64>, headway_min: f64) -> Vec<i64> {
    let headway_s = (headway_min * 60.0).round() as i64;
    let start_s = span.start + first_s.map_or(0, |first_s| (first_s - span.start) % headway_s);
    (start_s..span.end).step_by(headway_s as usize).collect()
}

/// For each time, the old run to copy.
fn share_out(slots_s: &[i64], models: &[Departure], stations: &StationsOfLines) -> Vec<Departure> {
    let count = NEIGHBOURS.min(models.len());
    // In parts of a departure, `count` to the whole.
    let mut owed = FxHashMap::<usize, i64>::default();
    let choose = |&slot_s: &i64| {
        let next = models.partition_point(|model| i64::from(model.at.0) < slot_s);
        let near = &models[next.saturating_sub(count / 2).min(models.len() - count)..][..count];
        for &station in near.iter().flat_map(|model| &stations[&model.line]) {
            *owed.entry(station).or_default() += 1;
        }
        // What a call adds to the sum of the squared debts.
        let harm = |model: &Departure| -> i64 {
            stations[&model.line].iter().map(|station| count as i64 - 2 * owed[station]).sum()
        };
        // A tie always falls to the same line, or two lines that take turns would bunch.
        let chosen = *near.iter().min_by_key(|model| {
            (harm(model), model.line, (i64::from(model.at.0) - slot_s).abs())
        })?;
        for &station in &stations[&chosen.line] {
            *owed.entry(station).or_default() -= count as i64;
        }
        Some(chosen)
    };
    slots_s.iter().filter_map(choose).collect()
}
