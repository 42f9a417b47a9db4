//! Patterns as lines.

use super::assumptions::Assumed;
use super::bus_shapes;
use super::draft::Draft;
use super::gtfs::{Feed, Pattern, is_bus};
use super::names::feed_id;
use super::stops::KeptStops;
use super::travel::timed;
use crate::error::Error;
use crate::network::{
    Clock, Cost, Line, Mode, ModeClass, ModeId, Network, NodeId, Point, Run, Service, TicketId,
};
use rustc_hash::FxHashMap;

pub fn add(
    draft: &mut Draft,
    feeds: &mut [Feed],
    stops: &KeptStops,
    tickets: &[Vec<TicketId>],
) -> Result<(), Error> {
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
            if pattern.shapes.iter().all(Vec::is_empty) {
                unshaped.push(draft.network.lines.len());
            }
            let count = patterns_of_route.entry(&route.id).or_default();
            *count += 1;
            let route_id = feed_id(number, &route.id);
            draft.network.lines.push(Line {
                id: format!("{route_id}#{count}"),
                name: Some(route.name.clone()),
                colour: route.colour,
                route: Some(route_id),
                ticket: Some(tickets[number][pattern.route]),
                ..line
            });
        }
        if draft.network.lines.len() == before {
            return Err(Error::in_file(
                &feed.label,
                "none of its lines has two stops near the map's streets; are the feed and the map \
                 of the same city?",
            ));
        }
    }
    bus_shapes::add(&mut draft.network, &unshaped);
    Ok(())
}

/// The pattern through its kept stops. Ride times across the others stay in the hops.
fn line(
    draft: &mut Draft,
    feed: &Feed,
    pattern: &Pattern,
    nodes: &[Option<NodeId>],
) -> Option<Line> {
    let calls = pattern.calls.iter().enumerate();
    let (kept, stops): (Vec<usize>, Vec<NodeId>) =
        calls.filter_map(|(position, call)| Some((position, nodes[call.stop as usize]?))).unzip();
    if stops.iter().all(|&stop| stop == stops[0]) {
        return None;
    }
    let mode_id = feed.routes[pattern.route].mode;
    let discomfort = if is_bus(mode_id) { Assumed::Bus } else { Assumed::Rail };
    let discomfort_per_min = draft.assumptions.value(discomfort);
    let runs: Vec<Run> = pattern.runs.iter().map(|run| through(run, &kept)).collect();
    let hops: Vec<Cost> =
        (1..kept.len()).map(|to| timed(mean_hop_min(&runs, to), discomfort_per_min)).collect();
    let shapes: Vec<_> = kept.windows(2).map(|hop| bends(feed, pattern, hop[0], hop[1])).collect();
    let call = |position: usize| pattern.calls[kept[position]];
    let mode = mode(&mut draft.network, mode_id);
    Some(Line {
        no_boarding: (0..kept.len()).filter(|&position| !call(position).boards).collect(),
        no_alighting: (0..kept.len()).filter(|&position| !call(position).alights).collect(),
        shapes: if shapes.iter().all(Vec::is_empty) { Vec::new() } else { shapes },
        ..Line::new(String::new(), mode, stops, hops, Service::Runs(runs))
    })
}

/// The bends between two of a pattern's calls. A stop that lies between them becomes a bend.
fn bends(feed: &Feed, pattern: &Pattern, from: usize, to: usize) -> Vec<Point> {
    let mut points = pattern.shapes[from].clone();
    for passed in from + 1..to {
        points.push(feed.stops[pattern.calls[passed].stop as usize].at);
        points.extend(&pattern.shapes[passed]);
    }
    points
}

/// The run at these positions only.
fn through(run: &Run, kept: &[usize]) -> Run {
    let at_kept =
        |times: &[Clock]| kept.iter().map(|&position| times[position]).collect::<Vec<Clock>>();
    let departs = at_kept(&run.departs);
    let arrives = at_kept(&run.arrives);
    Run {
        arrives: if arrives == departs { Vec::new() } else { arrives },
        departs,
        headsign: run.headsign.clone(),
    }
}

/// From leaving the stop before position `to` to arriving there.
fn mean_hop_min(runs: &[Run], to: usize) -> f64 {
    let hop_min = |run: &Run| run.arrivals()[to].minutes() - run.departs[to - 1].minutes();
    runs.iter().map(hop_min).sum::<f64>() / runs.len() as f64
}

fn mode(network: &mut Network, id: &str) -> ModeId {
    network.mode_with_id(id).unwrap_or_else(|| {
        network.modes.push(Mode::new(id, ModeClass::Transit));
        ModeId::new(network.modes.len() - 1)
    })
}
