//! Places (stops and interchanges), numbered densely, and the short walks between them.

use super::walk::{WalkGraph, WalkTree};
use crate::network::{Cost, Network, NodeId};
use crate::routing::basics::graph::{Direction, NONE, Rows};
use crate::tolerance::SLACK;
use rayon::prelude::*;

pub struct Places {
    pub nodes: Vec<NodeId>,
    of_node: Vec<u32>,
}

impl Places {
    pub fn new(network: &Network) -> Self {
        let flags = network.place_flags();
        let nodes: Vec<NodeId> =
            NodeId::all(&network.nodes).filter(|node| flags[node.index()]).collect();
        let mut of_node = vec![NONE; network.nodes.len()];
        for (node, place) in nodes.iter().zip(0..) {
            of_node[node.index()] = place;
        }
        Self { nodes, of_node }
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of a node that is known to be a place.
    pub fn number(&self, node: NodeId) -> u32 {
        self.of_node[node.index()]
    }

    pub fn find(&self, node: NodeId) -> Option<u32> {
        Some(self.number(node)).filter(|&place| place != NONE)
    }

    /// The places among a tree's nodes, quickest first.
    pub fn within<'a>(&'a self, tree: &'a WalkTree) -> impl Iterator<Item = PlaceWalk> + 'a {
        let numbered =
            tree.reached().iter().map(|&(node, cost)| PlaceWalk { place: self.number(node), cost });
        numbered.filter(|walk| walk.place != NONE)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlaceWalk {
    pub place: u32,
    pub cost: Cost,
}

/// For each place, the places within `radius_min` on foot, itself included. Rows are quickest
/// first, so one table serves every smaller limit.
pub struct PlaceWalks {
    pub radius_min: f64,
    /// Indexed by [`Direction`].
    rows: [Rows<PlaceWalk>; 2],
}

impl PlaceWalks {
    pub fn new(places: &Places, graph: &WalkGraph, radius_min: f64) -> Self {
        let batch = places.count().div_ceil(rayon::current_num_threads()).max(64);
        let found = places.nodes.par_chunks(batch).flat_map_iter(|nodes| {
            let mut tree = WalkTree::new(graph);
            nodes.iter().map(move |&node| {
                tree.grow(graph, node, Direction::Outward, radius_min);
                places.within(&tree).collect::<Vec<PlaceWalk>>()
            })
        });
        let mut outward = Rows::default();
        let mut reversed = Vec::new();
        for (row, place) in found.collect::<Vec<_>>().into_iter().zip(0..) {
            reversed
                .extend(row.iter().map(|walk| (walk.place, PlaceWalk { place, cost: walk.cost })));
            outward.push_row(row);
        }
        reversed.sort_by(|a, b| a.1.cost.time.total_cmp(&b.1.cost.time));
        Self { radius_min, rows: [outward, Rows::grouped(places.count(), &reversed)] }
    }

    #[inline]
    pub fn around(&self, place: u32, direction: Direction, limit_min: f64) -> &[PlaceWalk] {
        let row = self.rows[direction as usize].row(place);
        let is_within = |walk: &PlaceWalk| walk.cost.time <= limit_min + SLACK;
        if row.last().is_some_and(is_within) { row } else { &row[..row.partition_point(is_within)] }
    }

    pub fn between(&self, from: u32, to: u32) -> Cost {
        let mut walks = self.rows[Direction::Outward as usize].row(from).iter();
        walks.find(|walk| walk.place == to).map_or(Cost::ZERO, |walk| walk.cost)
    }
}
