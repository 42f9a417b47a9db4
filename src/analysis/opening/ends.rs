//! Where a city's likely commutes start and end.

use crate::network::geometry::distance_m;
use crate::network::snap::{End, Snapper};
use crate::network::zone::{self, Zone};
use crate::network::{Network, NodeId, Point, RoadClass};

const ORIGINS_TRIED: usize = 150;
const BEYOND_A_LOT_M: f64 = 2_000.0;
const DESTINATIONS_TRIED: usize = 16;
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
    let nodes: Vec<NodeId> =
        side_streets(network).filter(|&node| away_m(node) <= reach_m).collect();
    let stride = nodes.len().div_ceil(ORIGINS_TRIED).max(1);
    nodes.into_iter().step_by(stride).chain(origins).take(ORIGINS_TRIED).collect()
}

/// For each lot, the nearest side street that lies a real drive farther out. A sample of a whole
/// city may have no home that a given lot suits.
pub fn homes_beyond(network: &Network, centre: NodeId, lots: &[Point]) -> Vec<NodeId> {
    let centre = network[centre].at;
    let streets: Vec<(NodeId, f64)> =
        side_streets(network).map(|node| (node, distance_m(network[node].at, centre))).collect();
    let beyond = |&lot: &Point| {
        let least_m = distance_m(lot, centre) + BEYOND_A_LOT_M;
        let farther = streets.iter().filter(|&&(_, away_m)| away_m >= least_m);
        farther.map(|&(node, _)| node).min_by_key(|&node| distance_m(network[node].at, lot) as u32)
    };
    lots.iter().take(ORIGINS_TRIED).filter_map(beyond).collect()
}

fn side_streets(network: &Network) -> impl Iterator<Item = NodeId> {
    let links = network.links.iter().filter(|link| {
        link.name.is_some() && link.is_road() && link.class == Some(RoadClass::Street)
    });
    links.map(|link| link.from)
}

/// Busy stops near the middle of the chief parking zone, some way apart, and within it if any is.
/// With no zone, any busy stops; with no stops, the node nearest to that middle.
pub fn central_stops(network: &Network) -> Vec<NodeId> {
    let chief = zone::chief(network);
    let middle = chief.as_ref().map(Zone::middle);
    let mut stops = ranked_stops(network, middle);
    if let Some(chief) = &chief {
        let is_inside = zone::inside_test(&chief.outline);
        let is_central = |stop: &NodeId| is_inside(network[*stop].at);
        if stops.iter().any(is_central) {
            stops.retain(is_central);
        }
    }
    let mut chosen: Vec<NodeId> = Vec::new();
    for stop in stops {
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
