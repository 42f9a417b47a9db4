//! More or fewer departures on lines that have headways.

use super::{Frequency, Hours};
use crate::network::clock::DAY_S;
use crate::network::directions::{Course, joint_headway_min, period_bounds};
use crate::network::{Clock, Line, LineId, Network, Service, ServicePeriod};

pub fn set_frequency(
    network: &mut Network,
    directions: &[Vec<Course>],
    hours: Hours,
    frequency: Frequency,
) -> Result<(), String> {
    let mut services: Vec<(LineId, Service)> = Vec::new();
    for courses in directions {
        let lines = courses.iter().map(|course| &network[course.line]);
        let cuts = period_bounds(lines, &[hours.from.wrapped(), hours.to.wrapped()]);
        for (number, course) in courses.iter().enumerate() {
            let line = &network[course.line];
            match line.service {
                Service::Continuous => {
                    return Err(format!(
                        "{} runs with no wait; give it a headway first",
                        line.label()
                    ));
                }
                Service::Runs(_) => continue,
                _ => {}
            }
            let mut old_pieces = Vec::new();
            let mut new_pieces = Vec::new();
            for piece in cuts.windows(2) {
                let [from, to] = [piece[0], piece[1]];
                let old = period_at(line, from).map(|old| ServicePeriod { from, to, ..old });
                let old_min = old.as_ref().map(|old| old.headway_min);
                let new_min = if hours.contains(from) {
                    let joint_min = joint_headway_min(network, courses, from);
                    new_headway_min(frequency, old_min, joint_min, number == 0)
                } else {
                    old_min
                };
                if let Some(headway_min) = new_min {
                    let hops = old.as_ref().and_then(|old| old.hops.clone());
                    new_pieces.push(ServicePeriod { from, to, headway_min, hops });
                }
                old_pieces.extend(old);
            }
            let periods = merged(new_pieces);
            if periods != merged(old_pieces) {
                services.push((course.line, service(periods)));
            }
        }
    }
    // A two-way line follows the first direction.
    for (line, service) in services.into_iter().rev() {
        network[line].service = service;
    }
    Ok(())
}

/// A line's headway within the hours; `None` where it does not run. `joint_min` is the old headway
/// of all the lines of its direction together.
fn new_headway_min(
    frequency: Frequency,
    old_min: Option<f64>,
    joint_min: Option<f64>,
    is_main_line: bool,
) -> Option<f64> {
    match (frequency, joint_min) {
        (Frequency::Times(factor), _) => Some(old_min? / factor),
        (Frequency::Every { headway_min }, Some(joint_min)) => {
            Some((old_min? * headway_min / joint_min * 1e6).round() / 1e6)
        }
        // The main line serves the hours that had no service.
        (Frequency::Every { headway_min }, None) => is_main_line.then_some(headway_min),
    }
}

fn period_at(line: &Line, at: Clock) -> Option<ServicePeriod> {
    match &line.service {
        &Service::Every { headway_min } => {
            Some(ServicePeriod { from: Clock(0), to: Clock(DAY_S), headway_min, hops: None })
        }
        Service::Periods(periods) => periods.iter().find(|period| period.contains(at)).cloned(),
        Service::Continuous | Service::Runs(_) => None,
    }
}

/// Joins neighbouring pieces with the same service.
fn merged(pieces: Vec<ServicePeriod>) -> Vec<ServicePeriod> {
    let mut periods: Vec<ServicePeriod> = Vec::new();
    for piece in pieces {
        if let Some(last) = periods.last_mut()
            && last.to == piece.from
            && last.headway_min == piece.headway_min
            && last.hops == piece.hops
        {
            last.to = piece.to;
        } else {
            periods.push(piece);
        }
    }
    periods
}

fn service(periods: Vec<ServicePeriod>) -> Service {
    match periods[..] {
        [ServicePeriod { from: Clock(0), to: Clock(DAY_S), headway_min, hops: None }] => {
            Service::Every { headway_min }
        }
        _ => Service::Periods(periods),
    }
}
