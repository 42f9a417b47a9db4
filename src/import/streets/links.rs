//! From junctions and segments to a network's nodes and links.

use super::{Segment, Streets};
use crate::import::assumptions::Assumptions;
use crate::import::osm::access::WALKER;
use crate::import::shapes::{bends, length_m, rounded};
use crate::import::travel::{self, CAR, MOTO, TRAFFIC};
use crate::network::{Coordinates, Cost, Link, Means, Network, Node, NodeId, Projection};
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
            let id = junction.osm_id.map_or_else(|| format!("cut:{number}"), |id| format!("osm:{id}"));
            network.nodes.push(Node::new(id, None, rounded(junction.at)));
        }
        let mut order: Vec<&Segment> =
            self.segments.iter().filter(|segment| segment.ends[0] != segment.ends[1]).collect();
        order.sort_by_key(|segment| nodes.node(segment.ends[0]));
        network.links.par_extend(order.par_iter().flat_map_iter(|segment| self.links(segment, &nodes, assumptions)));
        nodes
    }

    /// One two-way link for all who find it the same both ways, and a one-way link for each other direction.
    fn links(&self, segment: &Segment, nodes: &Junctions, assumptions: &Assumptions) -> Vec<Link> {
        let (passage, length_m) = (segment.passage, length_m(&segment.points));
        let [along, against]: [Vec<(Means, Cost)>; 2] = [0, 1].map(|way| {
            let driving = [CAR, MOTO]
                .into_iter()
                .filter(|mode| passage.users[way][mode.index()])
                .map(|mode| travel::driving(assumptions, mode, length_m, passage.speed_km_h[way]));
            driving
                .chain(
                    passage.users[way][WALKER].then(|| travel::walking(assumptions, length_m * passage.walk_slowness)),
                )
                .collect()
        });
        let (shared, along): (Vec<_>, Vec<_>) = along.into_iter().partition(|entry| against.contains(entry));
        let against = against.into_iter().filter(|entry| !shared.contains(entry)).collect();
        let tags = &self.map.ways[segment.way].tags;
        let shape = bends(&segment.points, TOLERANCE_M);
        let parts =
            [(shared, 0, true), (along, 0, false), (against, 1, false)].into_iter().filter(|part| !part.0.is_empty());
        let link = |(costs, way, two_way): (Vec<(Means, Cost)>, usize, bool)| {
            let link = Link::new(nodes.node(segment.ends[way]), nodes.node(segment.ends[1 - way]), costs, two_way);
            Link {
                profile: link.is_road().then_some(TRAFFIC),
                name: tags.get("name").or(tags.get("ref")).map(str::to_owned),
                class: Some(passage.class),
                shape: if way == 0 { shape.clone() } else { shape.iter().rev().copied().collect() },
                ..link
            }
        };
        parts.map(link).collect()
    }
}
