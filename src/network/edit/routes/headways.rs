//! More or fewer departures on lines that have headways.

use super::{Frequency, Hours};
use crate::network::clock::DAY_S;
use crate::network::directions::{Course, joint_headway_min};
use crate::network::{Clock, Line, LineId, Network, Service, ServicePeriod};

pub fn set_frequency(
    network: &mut Network,
    directions: &[Vec<Course>],
    hours: Hours,
    frequency: Frequency,
) -> Result<(), String> {
    let mut services: Vec<(LineId, Service)> = Vec::new();
    for courses in directions {
        let cuts = cuts(network, courses, hours);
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
            let changed = |piece: &[Clock]| {
                let (from, to, old) = (piece[0], piece[1], period_at(line, piece[0]));
                let headway_min = match (frequency, &old) {
                    _ if !hours.contains(from) => old.as_ref()?.headway_min,
                    (Frequency::Times(factor), _) => old.as_ref()?.headway_min / factor,
                    (Frequency::Every { headway_min }, _) => {
                        match joint_headway_min(network, courses, from) {
                            Some(joint_min) => {
                                (old.as_ref()?.headway_min * headway_min / joint_min * 1e6).round()
                                    / 1e6
                            }
                            // The main line serves the hours that had no service.
                            None => (number == 0).then_some(headway_min)?,
                        }
                    }
                };
                Some(ServicePeriod { from, to, headway_min, hops: old.and_then(|old| old.hops) })
            };
            let periods = merged(cuts.windows(2).filter_map(changed));
            let unchanged = |piece: &[Clock]| {
                Some(ServicePeriod { from: piece[0], to: piece[1], ..period_at(line, piece[0])? })
            };
            if periods != merged(cuts.windows(2).filter_map(unchanged)) {
                services.push((course.line, service(periods)));
            }
        }
    }
    // A two-way line follows the first direction.
    services.into_iter().rev().for_each(|(line, service)| network[line].service = service);
    Ok(())
}

/// The times of day between which nothing changes.
fn cuts(network: &Network, courses: &[Course], hours: Hours) -> Vec<Clock> {
    let mut cuts = vec![Clock(0), Clock(DAY_S), hours.from.wrapped(), hours.to.wrapped()];
    for course in courses {
        if let Service::Periods(periods) = &network[course.line].service {
            cuts.extend(periods.iter().flat_map(|period| [period.from, period.to]));
        }
    }
    cuts.sort_unstable();
    cuts.dedup();
    cuts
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

fn merged(pieces: impl Iterator<Item = ServicePeriod>) -> Vec<ServicePeriod> {
    let mut periods: Vec<ServicePeriod> = Vec::new();
    for piece in pieces {
        match periods.last_mut() {
            Some(last)
                if (last.to, last.headway_min, &last.hops)
                    == (piece.from, piece.headway_min, &piece.hops) =>
            {
                last.to = piece.to
            }
            _ => periods.push(piece),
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
