//! A route made longer by a stop. The new hop's course and time are estimates.

use super::{put_in_order, reverse, shifted};
use crate::network::edit::estimates::{hop_length, length, stretched};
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
        let [starts, ends] =
            [0, line.stops.len() - 1].map(|position| is_there(line.stops[position]));
        if ends {
            let hop_s = append(network, &mut line, node);
            for run in line.runs_mut() {
                let arrives = Clock(run.departs[run.departs.len() - 1].0.saturating_add(hop_s));
                run.time_lists().for_each(|times| times.push(arrives));
                run.headsign = run.headsign.take().map(|_| network.place_name(node));
            }
            let last = line.stops.len() - 2;
            line.no_boarding
                .retain(|&position| position != last || line.no_alighting.contains(&last));
        }
        if starts {
            reverse(&mut line);
            let hop_s = append(network, &mut line, node);
            reverse(&mut line);
            line.runs_mut().iter_mut().for_each(|run| start_earlier(run, hop_s));
            line.no_alighting.retain(|&position| position != 1 || line.no_boarding.contains(&1));
            if let Service::Runs(runs) = &mut line.service {
                put_in_order(runs);
            }
        }
        longer.extend((starts || ends).then_some((id, line)));
    }
    if longer.is_empty() {
        return Err(format!(
            "no line of the route starts or ends at {}",
            network.place_name(terminus)
        ));
    }
    longer.into_iter().for_each(|(id, line)| network[id] = line);
    network[node].zone = network[node].zone.take().or_else(|| network[terminus].zone.clone());
    Ok(())
}

/// The stops that it had keep their times.
fn start_earlier(run: &mut Run, hop_s: u32) {
    if run.arrivals()[0].0 < hop_s {
        *run = shifted(run, i64::from(clock::DAY_S));
    }
    let departs = Clock(run.arrivals()[0].0.saturating_sub(hop_s));
    run.time_lists().for_each(|times| times.insert(0, departs));
}

/// Adds the stop and its hop at the line's mean pace, and gives the hop's seconds.
fn append(network: &Network, line: &mut Line, node: NodeId) -> u32 {
    let ends = [line.stops[line.stops.len() - 1], node];
    let shape = if line.shapes.is_empty() { Vec::new() } else { shape(network, line.mode, ends) };
    let old_length: f64 = (0..line.hops.len()).map(|hop| hop_length(network, line, hop)).sum();
    let new_length = length(network, ends, &shape);
    line.hop_lists()
        .for_each(|hops| hops.push(stretched(hops.iter().copied().sum(), old_length, new_length)));
    line.stops.push(node);
    if !line.shapes.is_empty() {
        line.shapes.push(shape);
    }
    (line.hops[line.hops.len() - 1].time * 60.0).round() as u32
}

/// That of another line of the mode between these stations; else the streets for a bus; else
/// straight.
fn shape(network: &Network, mode: ModeId, ends: [NodeId; 2]) -> Vec<Point> {
    let stations =
        |[from, to]: [NodeId; 2]| [from, to].map(|stop| network.groups().station_number(stop));
    let mut hops = (network.lines.iter().filter(|line| line.mode == mode))
        .flat_map(|line| line.stops.windows(2).zip(&line.shapes));
    let borrowed = hops.find_map(|(pair, shape)| match stations(ends) {
        wanted if wanted == stations([pair[0], pair[1]]) => Some(shape.clone()),
        wanted if wanted == stations([pair[1], pair[0]]) => {
            Some(shape.iter().rev().copied().collect())
        }
        _ => None,
    });
    borrowed
        .or_else(|| network[mode].id.ends_with("bus").then(|| along_streets(network, ends))?)
        .unwrap_or_default()
}

fn along_streets(network: &Network, [from, to]: [NodeId; 2]) -> Option<Vec<Point>> {
    let projection = Projection::centred_on(network.coordinates, network[from].at);
    let away = |node: NodeId| flat_distance([0.0; 2], projection.flatten(network[node].at));
    let longest = LONGEST_DETOUR * away(to);
    let near = network.links.iter().filter(|link| !link.closed && away(link.from) <= longest);
    let mut streets = UnGraphMap::<NodeId, &Link>::new();
    near.for_each(|link| _ = streets.add_edge(link.from, link.to, link));
    let effort = |(_, _, link): (NodeId, NodeId, &&Link)| {
        length(network, [link.from, link.to], &link.shape)
            * if link.is_road() { 1.0 } else { FOOTWAY_PENALTY }
    };
    let (_, path) = petgraph::algo::astar(&streets, from, |node| node == to, effort, |_| 0.0)?;
    let mut points = Vec::new();
    for pair in path.windows(2) {
        let (link, start) = (streets.edge_weight(pair[0], pair[1])?, points.len());
        points.extend(&link.shape);
        if link.from != pair[0] {
            points[start..].reverse();
        }
        points.push(network[pair[1]].at);
    }
    points.pop();
    (length(network, [from, to], &points) <= longest).then_some(points)
}
