//! Where a city's likely commutes start and end.

use crate::network::geometry::distance_m;
use crate::network::snap::{End, Snapper};
use crate::network::{Network, NodeId, Point, RoadClass, zone};

const ORIGINS_TRIED: usize = 150;
const DESTINATIONS_TRIED: usize = 8;
const DESTINATIONS_APART_M: f64 = 400.0;
/// Added to each stop's distance from the middle, so that a quiet stop right on it does not win.
const CENTRE_RADIUS_M: f64 = 200.0;

/// Nodes on side streets, since few commuters live at a stop; then the origins of `pairs`.
/// The streets lie as far from `centre` as nine in ten of those origins do.
pub fn homes(network: &Network, centre: NodeId, pairs: &[(NodeId, NodeId)]) -> Vec<NodeId> {
    let origins = pairs.iter().map(|&(from, _)| from);
    let away_m = |node: NodeId| distance_m(network[node].at, network[centre].at);
    let mut reaches_m: Vec<f64> = origins.clone().map(away_m).collect();
    reaches_m.sort_by(f64::total_cmp);
    let reach_m = reaches_m.get(reaches_m.len() * 9 / 10).copied().unwrap_or(f64::INFINITY);
    let side_streets = network.links.iter().filter(|link| {
        link.name.is_some() && link.is_road() && link.class == Some(RoadClass::Street)
    });
    let nodes: Vec<NodeId> =
        side_streets.map(|link| link.from).filter(|&node| away_m(node) <= reach_m).collect();
    let stride = nodes.len().div_ceil(ORIGINS_TRIED).max(1);
    nodes.into_iter().step_by(stride).chain(origins).take(ORIGINS_TRIED).collect()
}

/// Busy stops near the middle of the first parking zone, some way apart. With no zone, any busy
/// stops; with no stops, the node nearest to that middle.
pub fn central_stops(network: &Network) -> Vec<NodeId> {
    let middle = middle_of_zone(network);
    let mut chosen: Vec<NodeId> = Vec::new();
    for stop in ranked_stops(network, middle) {
        let is_apart = |&other: &NodeId| {
            distance_m(network[other].at, network[stop].at) > DESTINATIONS_APART_M
        };
        if chosen.len() < DESTINATIONS_TRIED && chosen.iter().all(is_apart) {
            chosen.push(stop);
        }
    }
    if chosen.is_empty()
        && let Some(middle) = middle
        && let Some((node, _)) = Snapper::new(network).nearest(middle, End::Destination)
    {
        chosen.push(node);
    }
    chosen
}

fn middle_of_zone(network: &Network) -> Option<Point> {
    let outline = zone::outline(network);
    if outline.is_empty() {
        return None;
    }
    let mean =
        |axis: usize| outline.iter().map(|corner| corner[axis]).sum::<f64>() / outline.len() as f64;
    Some([mean(0), mean(1)])
}

/// Every stop, by its calls over the square of its distance from `middle`, the highest first.
fn ranked_stops(network: &Network, middle: Option<Point>) -> Vec<NodeId> {
    let mut calls = vec![0.0; network.nodes.len()];
    for line in &network.lines {
        for stop in &line.stops {
            calls[stop.index()] += line.runs().len().max(1) as f64;
        }
    }
    let merit = |node: NodeId| {
        let away_m = middle.map_or(0.0, |middle| distance_m(middle, network[node].at));
        calls[node.index()] / (CENTRE_RADIUS_M + away_m).powi(2)
    };
    let mut stops: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| calls[node.index()] > 0.0).collect();
    stops.sort_by(|&a, &b| merit(b).total_cmp(&merit(a)));
    stops
}
