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
        let passage = segment.passage;
        let length_m = length_m(&segment.points);
        let [along, against] =
            [0, 1].map(|direction| uses(segment, direction, length_m, assumptions));
        let (shared, along): (Vec<Use>, Vec<Use>) =
            along.into_iter().partition(|used| against.contains(used));
        let against = against.into_iter().filter(|used| !shared.contains(used)).collect();
        let tags = self.sources[segment.source].tags;
        let shape = bends(&segment.points, TOLERANCE_M);

        let mut links = Vec::new();
        for (uses, direction, two_way) in
            [(shared, 0, true), (along, 0, false), (against, 1, false)]
        {
            if uses.is_empty() {
                continue;
            }
            let from = nodes.node(segment.ends[direction]);
            let to = nodes.node(segment.ends[1 - direction]);
            let costs = uses.iter().map(|used| (used.means, used.cost)).collect();
            let has_motors = uses.iter().filter_map(Use::mode).any(|mode| mode != travel::BIKE);
            let local = uses.iter().filter(|used| used.is_local);
            let mut shape = shape.clone();
            if direction == 1 {
                shape.reverse();
            }
            links.push(Link {
                profile: (has_motors && !passage.is_ferry).then_some(TRAFFIC),
                name: tags.get("name").or(tags.get("ref")).map(Into::into),
                class: Some(passage.class),
                shape,
                no_frontage: !passage.has_frontage,
                no_through: local.filter_map(Use::mode).collect(),
                ..Link::new(from, to, costs, two_way)
            });
        }
        links
    }
}

/// How one user travels a segment in one direction.
#[derive(PartialEq)]
struct Use {
    means: Means,
    cost: Cost,
    /// Whether the user may not pass through.
    is_local: bool,
}

impl Use {
    fn mode(&self) -> Option<ModeId> {
        match self.means {
            Means::Vehicle(mode) => Some(mode),
            Means::Walk => None,
        }
    }
}

fn uses(segment: &Segment, direction: usize, length_m: f64, assumptions: &Assumptions) -> Vec<Use> {
    let mut uses = Vec::new();
    for (user, right) in segment.passage.rights[direction].into_iter().enumerate() {
        if right != Right::Closed {
            let (means, cost) = cost(segment, direction, user, length_m, assumptions);
            uses.push(Use { means, cost, is_local: user != WALKER && right == Right::Local });
        }
    }
    uses
}

fn cost(
    segment: &Segment,
    direction: usize,
    user: usize,
    length_m: f64,
    assumptions: &Assumptions,
) -> (Means, Cost) {
    let passage = &segment.passage;
    let mode = ModeId::new(user);
    let on_foot = || travel::walking(assumptions, length_m * passage.walk_slowness);
    let (means, mut cost) = match user {
        WALKER => on_foot(),
        CYCLIST if passage.is_pushed[direction] => (Means::Vehicle(mode), on_foot().1),
        CYCLIST => travel::cycling(assumptions, length_m),
        _ => travel::driving(assumptions, mode, length_m, passage.speed_km_h[direction]),
    };
    if passage.is_ferry {
        cost = travel::sailing(assumptions, length_m, passage.speed_km_h[direction]);
    }
    let toll = segment.tolls[direction]
        .get(user)
        .map_or(0.0, |toll| toll.amount(assumptions, user, length_m));
    (means, travel::with_toll(cost, toll))
}
