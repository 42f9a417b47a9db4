//! A route made longer by a stop. The new hop's course and time are estimates.

use super::lines::{put_in_order, reverse, shifted};
use crate::network::edit::estimates::{end_later, last_hop_s, length, line_length, stretched};
use crate::network::geometry::flat_distance;
use crate::network::*;
use petgraph::graphmap::UnGraphMap;

/// A way along the streets that is longer than this, against the straight line, is not taken for a
/// bus's.
const LONGEST_DETOUR: f64 = 2.5;
/// A stop reaches its road by a footway, but a bus keeps off them otherwise.
const FOOTWAY_PENALTY: f64 = 5.0;

/// Every line of `member`'s route that ends at the station of `terminus` goes on to `node`, and
/// every one that starts there starts from `node`.
pub fn extend(
    network: &mut Network,
    member: LineId,
    terminus: NodeId,
    node: NodeId,
) -> Result<(), String> {
    let groups = network.groups();
    let is_there = |stop: NodeId| groups.station_number(stop) == groups.station_number(terminus);
    if is_there(node) {
        return Err(format!(
            "the route ends at {} already; choose a further stop",
            network.place_name(node)
        ));
    }
    let mut longer = Vec::new();
    for &id in &groups.route_of(member).lines {
        let mut line = network[id].clone();
        let starts_there = is_there(line.stops[0]);
        let ends_there = is_there(line.stops[line.stops.len() - 1]);
        if ends_there {
            extend_end(network, &mut line, node);
        }
        if starts_there {
            extend_start(network, &mut line, node);
        }
        if starts_there || ends_there {
            longer.push((id, line));
        }
    }
    if longer.is_empty() {
        return Err(format!(
            "no line of the route starts or ends at {}",
            network.place_name(terminus)
        ));
    }
    for (id, line) in longer {
        network[id] = line;
    }
    if network[node].zone.is_none() {
        network[node].zone = network[terminus].zone.clone();
    }
    Ok(())
}

fn extend_end(network: &Network, line: &mut Line, node: NodeId) {
    let old_end = line.stops.len() - 1;
    let hop_s = append(network, line, node);
    for run in line.runs_mut() {
        end_later(run, hop_s);
        if run.headsign.is_some() {
            run.headsign = Some(network.place_name(node));
        }
    }
    // People may board at the old end, unless the stop is closed.
    if !line.no_alighting.contains(&old_end) {
        line.no_boarding.retain(|&position| position != old_end);
    }
}

fn extend_start(network: &Network, line: &mut Line, node: NodeId) {
    reverse(line);
    let hop_s = append(network, line, node);
    reverse(line);
    if let Service::Runs(runs) = &mut line.service {
        for run in runs.iter_mut() {
            start_earlier(run, hop_s);
        }
        put_in_order(runs);
    }
    // People may alight at the old start, unless the stop is closed.
    let old_start = 1;
    if !line.no_boarding.contains(&old_start) {
        line.no_alighting.retain(|&position| position != old_start);
    }
}

/// The stops that it had keep their times.
fn start_earlier(run: &mut Run, hop_s: u32) {
    if run.arrivals()[0].0 < hop_s {
        *run = shifted(run, i64::from(clock::DAY_S));
    }
    let departs = Clock(run.arrivals()[0].0.saturating_sub(hop_s));
    for times in run.time_lists() {
        times.insert(0, departs);
    }
}

/// Adds the stop and its hop at the line's mean pace, and gives the hop's seconds.
fn append(network: &Network, line: &mut Line, node: NodeId) -> u32 {
    let ends = [line.stops[line.stops.len() - 1], node];
    let shape = if line.shapes.is_empty() { Vec::new() } else { shape(network, line.mode, ends) };
    let old_length = line_length(network, line);
    let new_length = length(network, ends, &shape);
    for hops in line.hop_lists() {
        hops.push(stretched(hops.iter().copied().sum(), old_length, new_length));
    }
    line.stops.push(node);
    if !line.shapes.is_empty() {
        line.shapes.push(shape);
    }
    last_hop_s(line)
}

/// That of another line of the mode between these stations; else the streets for a bus; else
/// straight.
fn shape(network: &Network, mode: ModeId, ends: [NodeId; 2]) -> Vec<Point> {
    let stations =
        |[from, to]: [NodeId; 2]| [from, to].map(|stop| network.groups().station_number(stop));
    let wanted = stations(ends);
    for line in network.lines.iter().filter(|line| line.mode == mode) {
        for (pair, shape) in line.stops.windows(2).zip(&line.shapes) {
            if wanted == stations([pair[0], pair[1]]) {
                return shape.clone();
            }
            if wanted == stations([pair[1], pair[0]]) {
                return shape.iter().rev().copied().collect();
            }
        }
    }
    let is_bus = network[mode].id.ends_with("bus");
    if is_bus { along_streets(network, ends).unwrap_or_default() } else { Vec::new() }
}

fn along_streets(network: &Network, [from, to]: [NodeId; 2]) -> Option<Vec<Point>> {
    let projection = Projection::centred_on(network.coordinates, network[from].at);
    let away = |node: NodeId| flat_distance([0.0; 2], projection.flatten(network[node].at));
    let longest = LONGEST_DETOUR * away(to);
    let near = network.links.iter().filter(|link| !link.closed && away(link.from) <= longest);
    let mut streets = UnGraphMap::<NodeId, &Link>::new();
    for link in near {
        streets.add_edge(link.from, link.to, link);
    }
    let effort = |(_, _, link): (NodeId, NodeId, &&Link)| {
        length(network, [link.from, link.to], &link.shape)
            * if link.is_road() { 1.0 } else { FOOTWAY_PENALTY }
    };
    let (_, path) = petgraph::algo::astar(&streets, from, |node| node == to, effort, |_| 0.0)?;
    let mut points = Vec::new();
    for pair in path.windows(2) {
        let link = streets.edge_weight(pair[0], pair[1])?;
        let start = points.len();
        points.extend(&link.shape);
        if link.from != pair[0] {
            points[start..].reverse();
        }
        points.push(network[pair[1]].at);
    }
    points.pop();
    (length(network, [from, to], &points) <= longest).then_some(points)
}
