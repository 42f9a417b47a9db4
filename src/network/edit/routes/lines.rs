//! What an edit to a route does to one line, or to one run.

use crate::network::clock::DAY_S;
use crate::network::{Clock, Line, Run, Service};

/// Turns all of a line round but its runs.
pub fn reverse(line: &mut Line) {
    let last = line.stops.len() - 1;
    line.stops.reverse();
    for hops in line.hop_lists() {
        hops.reverse();
    }
    line.shapes.reverse();
    for shape in &mut line.shapes {
        shape.reverse();
    }
    for position in line.no_boarding.iter_mut().chain(&mut line.no_alighting) {
        *position = last - *position;
    }
}

/// Multiplies the riding times. A run starts when it did, and stands as long at each stop.
pub fn stretch(line: &mut Line, factor: f64) {
    for hop in line.hop_lists().flatten() {
        hop.time = (hop.time * factor * 1e4).round() / 1e4;
    }
    for run in line.runs_mut() {
        let mut riding_s = 0;
        let mut delays_s = vec![0];
        for (departs, arrives) in run.departs.iter().zip(&run.arrivals()[1..]) {
            riding_s += arrives.0 - departs.0;
            delays_s.push((f64::from(riding_s) * (factor - 1.0)).round() as i64);
        }
        for times in run.time_lists() {
            for (time, delay_s) in times.iter_mut().zip(&delays_s) {
                time.0 = (i64::from(time.0) + delay_s) as u32;
            }
        }
    }
}

pub fn shift(line: &mut Line, later_s: i64) {
    let moved =
        |time: Clock| Clock((i64::from(time.0) + later_s).rem_euclid(i64::from(DAY_S)) as u32);
    match &mut line.service {
        Service::Runs(runs) => {
            *runs = runs.iter().map(|run| shifted(run, later_s)).collect();
            put_in_order(runs);
        }
        Service::Periods(periods) => {
            for period in periods {
                if period.from.wrapped() != period.to.wrapped() {
                    period.from = moved(period.from);
                    period.to = moved(period.to);
                }
            }
        }
        Service::Continuous | Service::Every { .. } => {}
    }
}

/// A run pushed off either end of the timetable comes round by a day.
pub fn shifted(run: &Run, later_s: i64) -> Run {
    let starts_too_soon = i64::from(run.arrivals()[0].0) + later_s < 0;
    let last = run.departs[run.departs.len() - 1];
    let ends_too_late = i64::from(last.0) + later_s > i64::from(Clock::LATEST.0);
    let days = i64::from(starts_too_soon) - i64::from(ends_too_late);
    let mut run = run.clone();
    for time in run.time_lists().flatten() {
        time.0 = (i64::from(time.0) + later_s + days * i64::from(DAY_S)).max(0) as u32;
    }
    run
}

/// A run that came round may meet its twin of the other day.
pub fn put_in_order(runs: &mut Vec<Run>) {
    runs.sort_by_key(|run| run.departs[0]);
    runs.dedup();
}
