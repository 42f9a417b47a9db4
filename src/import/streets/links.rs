//! From junctions and segments to a network's nodes and links.

use super::graph::{Segment, Streets};
use crate::import::assumptions::Assumptions;
use crate::import::osm::access::{CYCLIST, Right, WALKER};
use crate::import::shapes::{bends, length_m, rounded};
use crate::import::travel::{self, TRAFFIC};
use crate::network::{Coordinates, Cost, Link, Means, ModeId, Network, Node, NodeId, Projection};
use rayon::prelude::*;

const TOLERANCE_M: f64 = 1.5;
/// The side of a cell of the curve that orders the nodes.
const CELL_M: f64 = 20.0;

/// The node of each junction that is in use.
pub struct Junctions(Vec<NodeId>);

impl Junctions {
    pub fn node(&self, junction: u32) -> NodeId {
        self.0[junction as usize]
    }
}

impl Streets<'_> {
    /// Neighbours in the city become neighbours in memory, which makes every search faster.
    pub fn add_to(&self, network: &mut Network, assumptions: &Assumptions) -> Junctions {
        let projection = Projection::around(Coordinates::LatLon, self.points());
        let mut used: Vec<u32> = self.segments.iter().flat_map(|segment| segment.ends).collect();
        used.sort_unstable();
        used.dedup();
        used.sort_by_cached_key(|&junction| {
            let [x, y] = projection
                .flatten(self.junctions[junction as usize].at)
                .map(|metres| (metres / CELL_M + 32_768.0) as u16);
            fast_hilbert::xy2h(x, y, 16)
        });
        let mut nodes = Junctions(vec![NodeId(u32::MAX); self.junctions.len()]);
        for number in used {
            let junction = &self.junctions[number as usize];
            nodes.0[number as usize] = NodeId::new(network.nodes.len());
            let id =
                junction.osm_id.map_or_else(|| format!("cut:{number}"), |id| format!("osm:{id}"));
            network.nodes.push(Node::new(id, None, rounded(junction.at)));
        }
        let mut order: Vec<&Segment> =
            self.segments.iter().filter(|segment| segment.ends[0] != segment.ends[1]).collect();
        order.sort_by_key(|segment| nodes.node(segment.ends[0]));
        network.links.par_extend(
            order.par_iter().flat_map_iter(|segment| self.links(segment, &nodes, assumptions)),
        );
        nodes
    }

    /// One two-way link for all who find it the same both ways, and a one-way link for each other
    /// direction.
    fn links(&self, segment: &Segment, nodes: &Junctions, assumptions: &Assumptions) -> Vec<Link> {
        let (passage, length_m) = (segment.passage, length_m(&segment.points));
        let [along, against]: [Vec<Use>; 2] = [0, 1].map(|way| {
            let users = passage.rights[way]
                .into_iter()
                .enumerate()
                .filter(|(_, right)| *right != Right::Closed);
            let priced = |(user, right)| {
                (
                    cost(segment, way, user, length_m, assumptions),
                    user != WALKER && right == Right::Local,
                )
            };
            users.map(priced).collect()
        });
        let (shared, along): (Vec<_>, Vec<_>) =
            along.into_iter().partition(|entry| against.contains(entry));
        let against = against.into_iter().filter(|entry| !shared.contains(entry)).collect();
        let tags = self.sources[segment.source].tags;
        let shape = bends(&segment.points, TOLERANCE_M);
        let parts = [(shared, 0, true), (along, 0, false), (against, 1, false)]
            .into_iter()
            .filter(|part| !part.0.is_empty());
        let link = |(uses, way, two_way): (Vec<Use>, usize, bool)| {
            let modes = uses.iter().filter_map(|&((means, _), is_local)| match means {
                Means::Vehicle(mode) => Some((mode, is_local)),
                Means::Walk => None,
            });
            let has_traffic =
                !passage.is_ferry && modes.clone().any(|(mode, _)| mode != travel::BIKE);
            let costs = uses.iter().map(|entry| entry.0).collect();
            Link {
                profile: has_traffic.then_some(TRAFFIC),
                name: tags.get("name").or(tags.get("ref")).map(Into::into),
                class: Some(passage.class),
                shape: if way == 0 { shape.clone() } else { shape.iter().rev().copied().collect() },
                no_frontage: !passage.has_frontage,
                no_through: modes.filter(|(_, is_local)| *is_local).map(|(mode, _)| mode).collect(),
                ..Link::new(
                    nodes.node(segment.ends[way]),
                    nodes.node(segment.ends[1 - way]),
                    costs,
                    two_way,
                )
            }
        };
        parts.map(link).collect()
    }
}

/// A user's cost, and whether it may not pass through.
type Use = ((Means, Cost), bool);

fn cost(
    segment: &Segment,
    way: usize,
    user: usize,
    length_m: f64,
    assumptions: &Assumptions,
) -> (Means, Cost) {
    let (passage, mode) = (&segment.passage, ModeId::new(user));
    let on_foot = || travel::walking(assumptions, length_m * passage.walk_slowness);
    let (means, mut cost) = match user {
        WALKER => on_foot(),
        CYCLIST if passage.is_pushed[way] => (Means::Vehicle(mode), on_foot().1),
        CYCLIST => travel::cycling(assumptions, length_m),
        _ => travel::driving(assumptions, mode, length_m, passage.speed_km_h[way]),
    };
    if passage.is_ferry {
        cost = travel::sailing(assumptions, length_m, passage.speed_km_h[way]);
    }
    let toll =
        segment.tolls[way].get(user).map_or(0.0, |toll| toll.amount(assumptions, user, length_m));
    (means, travel::with_toll(cost, toll))
}
