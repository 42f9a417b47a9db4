//! Drawing buses along the roads, where their feed gives no shapes.

use super::gtfs::is_bus;
use super::shapes::bends;
use super::travel::CAR;
use crate::network::geometry::distance_m;
use crate::network::{Line, LinkId, Means, Network, NodeId, Point, RoadClass};
use petgraph::graph::{NodeIndex, UnGraph};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

const TOLERANCE_M: f64 = 4.0;
/// A way by road that is longer than this, against the straight line, is not the bus's way.
const MOST_DETOUR: f64 = 3.0;
/// Lets a short hop go round a block.
const DETOUR_ALLOWANCE_M: f64 = 200.0;
const LONGEST_HOP_M: f64 = 8_000.0;

/// Buses have lanes of their own, so one-way streets do not bind them.
type Roads = UnGraph<(), (LinkId, f64)>;

pub fn add(network: &mut Network, unshaped: &[usize]) {
    let goes_by_road = |&line: &usize| is_bus(&network[network.lines[line].mode].id);
    let buses: Vec<usize> = unshaped.iter().copied().filter(goes_by_road).collect();
    let mut hops: Vec<[NodeId; 2]> = buses
        .iter()
        .flat_map(|&line| network.lines[line].stops.windows(2).map(|hop| [hop[0], hop[1]]))
        .collect();
    hops.sort_unstable();
    hops.dedup();
    if hops.is_empty() {
        return;
    }
    let roads = roads(network);
    let polylines: FxHashMap<[NodeId; 2], Vec<Point>> = hops
        .into_par_iter()
        .filter_map(|hop| Some((hop, polyline(network, &roads, hop)?)))
        .collect();
    for line in buses {
        let Line { stops, shapes, .. } = &mut network.lines[line];
        shapes.resize(stops.len() - 1, Vec::new());
        for (hop, shape) in stops.windows(2).zip(shapes).filter(|(_, shape)| shape.is_empty()) {
            *shape = polylines.get(hop).cloned().unwrap_or_default();
        }
    }
}

fn roads(network: &Network) -> Roads {
    let arcs = LinkId::all(&network.links)
        .filter(|&link| network[link].cost(Means::Vehicle(CAR)).is_some())
        .map(|link| {
            let road = &network[link];
            let reluctance = if road.class <= Some(RoadClass::Main) { 1.0 } else { 1.5 };
            let length_m = distance_m(network[road.from].at, network[road.to].at);
            (road.from.0, road.to.0, (link, reluctance * length_m))
        });
    Roads::from_edges(arcs)
}

fn polyline(network: &Network, roads: &Roads, [from, to]: [NodeId; 2]) -> Option<Vec<Point>> {
    let left_m = |node: NodeIndex| distance_m(network.nodes[node.index()].at, network[to].at);
    let straight_m = left_m(from.0.into());
    if straight_m > LONGEST_HOP_M || from.max(to).index() >= roads.node_count() {
        return None;
    }
    let (length_m, nodes) = petgraph::algo::astar(
        roads,
        from.0.into(),
        |node| node == to.0.into(),
        |arc| arc.weight().1,
        left_m,
    )?;
    let mut points = vec![network[from].at];
    for pair in nodes.windows(2) {
        let link = &network[roads.edges_connecting(pair[0], pair[1]).next()?.weight().0];
        if link.from.index() == pair[0].index() {
            points.extend(&link.shape)
        } else {
            points.extend(link.shape.iter().rev())
        }
        points.push(network.nodes[pair[1].index()].at);
    }
    (length_m <= MOST_DETOUR * straight_m + DETOUR_ALLOWANCE_M).then(|| bends(&points, TOLERANCE_M))
}
