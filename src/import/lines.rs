//! Patterns as lines, and the time of day at which the city opens.

use super::Draft;
use super::assumptions::Assumed;
use super::gtfs::{Feed, Pattern};
use super::stops::KeptStops;
use super::travel::timed;
use crate::error::Error;
use crate::network::transit::INFREQUENT_HEADWAY_MIN;
use crate::network::{Clock, Cost, Line, Mode, ModeClass, ModeId, Network, NodeId, Service, ServicePeriod, TicketId};
use crate::phrases::counted;
use rustc_hash::FxHashMap;

/// 08:00 is the default departure if it has this share of the busiest time's service.
const FULL_SERVICE_SHARE: f64 = 0.6;

pub fn add(draft: &mut Draft, feeds: &mut [Feed], stops: &KeptStops, tickets: &[Vec<TicketId>]) -> Result<(), Error> {
    let mut unshaped = Vec::new();
    for (number, feed) in feeds.iter_mut().enumerate() {
        let mut patterns_of_route: FxHashMap<&str, usize> = FxHashMap::default();
        let before = draft.network.lines.len();
        for pattern in &feed.patterns {
            let route = &feed.routes[pattern.route];
            let Some(line) = line(draft, feed, pattern, &stops.0[number]) else {
                feed.report.skip("patterns with fewer than two stops on the map", &route.name);
                continue;
            };
            unshaped.extend(pattern.shapes.iter().all(Vec::is_empty).then_some(draft.network.lines.len()));
            let count = patterns_of_route.entry(&route.id).and_modify(|count| *count += 1).or_insert(1);
            let id = format!("gtfs{}:{}#{count}", number + 1, route.id);
            draft.network.lines.push(Line {
                id,
                name: Some(route.name.clone()),
                colour: route.colour,
                route: Some(format!("gtfs{}:{}", number + 1, route.id)),
                ticket: Some(tickets[number][pattern.route]),
                ..line
            });
        }
        if draft.network.lines.len() == before {
            return Err(Error::in_file(
                &feed.label,
                "none of its lines has two stops near the map's streets; are the feed and the map of the same city?",
            ));
        }
    }
    super::bus_shapes::add(&mut draft.network, &unshaped);
    if !feeds.is_empty() {
        choose_departure(draft);
    }
    Ok(())
}

/// The pattern through its kept stops. Ride times across the others stay in the hops.
fn line(draft: &mut Draft, feed: &Feed, pattern: &Pattern, nodes: &[Option<NodeId>]) -> Option<Line> {
    let calls = pattern.calls.iter().enumerate();
    let (kept, stops): (Vec<usize>, Vec<NodeId>) =
        calls.filter_map(|(position, call)| Some((position, nodes[call.stop as usize]?))).unzip();
    stops.iter().find(|&&stop| stop != stops[0])?;
    let mode_id = feed.routes[pattern.route].mode;
    let discomfort_per_min =
        draft.assumptions.value(if matches!(mode_id, "bus" | "coach") { Assumed::Bus } else { Assumed::Rail });
    let hops = |elapsed_min: &[f64]| {
        kept.windows(2)
            .map(|hop| timed((elapsed_min[hop[1]] - elapsed_min[hop[0]]).max(0.0), discomfort_per_min))
            .collect::<Vec<Cost>>()
    };
    let usual = hops(&pattern.periods[pattern.periods.len() / 2].elapsed_min);
    let periods = pattern.periods.iter().map(|period| ServicePeriod {
        from: period.from,
        to: period.to,
        headway_min: period.headway_min,
        hops: Some(hops(&period.elapsed_min)).filter(|costs| *costs != usual),
    });
    let service = Service::Periods(periods.collect());
    let shape = |hop: &[usize]| {
        let passed =
            |position: usize| (position > hop[0]).then(|| feed.stops[pattern.calls[position].stop as usize].at);
        (hop[0]..hop[1])
            .flat_map(|position| passed(position).into_iter().chain(pattern.shapes[position].iter().copied()))
            .collect::<Vec<_>>()
    };
    let shapes: Vec<_> = kept.windows(2).map(shape).collect();
    Some(Line {
        no_boarding: (0..kept.len()).filter(|&position| !pattern.calls[kept[position]].boards).collect(),
        no_alighting: (0..kept.len()).filter(|&position| !pattern.calls[kept[position]].alights).collect(),
        shapes: if shapes.iter().all(Vec::is_empty) { Vec::new() } else { shapes },
        ..Line::new(String::new(), mode(&mut draft.network, mode_id), stops, usual, service)
    })
}

fn mode(network: &mut Network, id: &str) -> ModeId {
    network.mode_with_id(id).unwrap_or_else(|| {
        network.modes.push(Mode::new(id, ModeClass::Transit));
        ModeId::new(network.modes.len() - 1)
    })
}

/// A line's departures an hour from each of its stops.
fn hourly(line: &Line, at: Clock) -> f64 {
    line.running_at(at).and_then(|running| running.headway_min).map_or(0.0, |headway_min| 60.0 / headway_min)
}

fn choose_departure(Draft { network, report, .. }: &mut Draft) {
    let service = |at: Clock| network.lines.iter().map(|line| hourly(line, at) * line.stops.len() as f64).sum::<f64>();
    // Whole hours are tried first, from the morning on.
    let times = [0, 30, 15, 45]
        .into_iter()
        .flat_map(|minute| (0..24).map(move |hour| Clock::MORNING_PEAK.shifted(hour * 60 + minute)));
    let busiest = times.clone().map(service).fold(0.0, f64::max);
    if service(Clock::MORNING_PEAK) < FULL_SERVICE_SHARE * busiest {
        let full = times.clone().find(|&at| service(at) >= 0.9 * busiest).unwrap_or(Clock::MORNING_PEAK);
        report.warnings.push(format!(
            "there is little or no service at {}, so the default departure is {full}",
            Clock::MORNING_PEAK
        ));
        (network.defaults.time, network.attributes_at) = (full, full);
    }
    let depart = network.defaults.time;
    let running: Vec<f64> = network.lines.iter().filter_map(|line| line.running_at(depart)?.headway_min).collect();
    let infrequent = running.iter().filter(|&&headway_min| headway_min > INFREQUENT_HEADWAY_MIN).count();
    if infrequent > 0 {
        report.warnings.push(format!(
            "{infrequent} of the {} running at {depart} are infrequent (over {INFREQUENT_HEADWAY_MIN} min apart): half the headway overstates the wait of a traveller who knows the timetable",
            counted(running.len(), "line")
        ));
    }
}
