//! Every drive from one node, or the cheapest from every node to any of several ends.

use super::roads::{DriveGraph, RoadArc};
use crate::network::{Clock, Cost, Network, NodeId, Weights};
use crate::routing::graph::{Direction, Frontier, NONE};
use crate::routing::scale::Scale;
use crate::routing::trip::DirectedLink;
use std::sync::Arc;

#[derive(Clone, Copy)]
struct Label {
    cost: Cost,
    parent: u32,
    /// Of the arc from the parent; at a root, which of the ends it is.
    unpacking: u32,
}

const UNSET: Label = Label { cost: Cost::ZERO, parent: NONE, unpacking: NONE };

pub struct DriveTree {
    pub graph: Arc<DriveGraph>,
    direction: Direction,
    scale: Scale,
    /// Each profile's factor at the departure time.
    factors: Vec<f64>,
    frontier: Frontier,
    labels: Vec<Label>,
    /// For each vertex outside the core, the last search in which its label became final.
    final_in: Vec<u32>,
    search: u32,
    pending: Vec<u32>,
}

impl DriveTree {
    pub fn new(graph: Arc<DriveGraph>) -> Self {
        let count = graph.vertex_count();
        Self {
            graph,
            direction: Direction::Outward,
            scale: Scale::new(Weights::TIME_ONLY),
            factors: Vec::new(),
            frontier: Frontier::new(count),
            labels: vec![UNSET; count],
            final_in: vec![0; count],
            search: 0,
            pending: Vec::new(),
        }
    }

    /// Each root has a cost, which every drive from or to it includes.
    pub fn grow(
        &mut self,
        network: &Network,
        direction: Direction,
        roots: impl Iterator<Item = (NodeId, Cost)>,
        scale: &Scale,
        depart: Clock,
    ) {
        let graph = Arc::clone(&self.graph);
        self.factors = network.profiles.iter().map(|profile| profile.factor(depart)).collect();
        (self.direction, self.scale) = (direction, *scale);
        self.search = self.search.checked_add(1).unwrap_or_else(|| {
            self.final_in.fill(0);
            1
        });
        self.frontier.clear();
        for ((node, cost), number) in roots.zip(0..) {
            let vertex = graph.terminals[node.index()][direction as usize];
            if self.frontier.offer(vertex, scale.key(cost)) {
                self.labels[vertex as usize] = Label { cost, parent: NONE, unpacking: number };
            }
        }
        while let Some((vertex, _)) = self.frontier.settle() {
            let so_far = self.labels[vertex as usize].cost;
            for arc in graph.arcs[direction as usize].row(vertex) {
                let cost = so_far + self.cost_of(arc);
                if self.frontier.offer(arc.other, scale.key(cost)) {
                    self.labels[arc.other as usize] = Label { cost, parent: vertex, unpacking: arc.unpacking };
                }
            }
        }
    }

    #[inline]
    fn cost_of(&self, arc: &RoadArc) -> Cost {
        let [fixed_min, stretched_min, money, discomfort] = arc.parts;
        Cost::new(
            fixed_min + stretched_min * arc.profile.map_or(1.0, |profile| self.factors[profile.index()]),
            money,
            discomfort,
        )
    }

    #[inline]
    fn is_final(&self, vertex: u32) -> bool {
        vertex < self.graph.core_count || self.final_in[vertex as usize] == self.search
    }

    /// The node's vertex, with its label made final; `None` if no drive joins it.
    fn reach(&mut self, node: NodeId) -> Option<u32> {
        let against = 1 - self.direction as usize;
        let wanted = self.graph.terminals[node.index()][against];
        let mut pending = std::mem::take(&mut self.pending);
        pending.push(wanted);
        while let Some(&vertex) = pending.last() {
            let waiting = pending.len();
            if !self.is_final(vertex) {
                let above = self.graph.arcs[against].row(vertex);
                pending.extend(above.iter().map(|arc| arc.other).filter(|&other| !self.is_final(other)));
                if pending.len() > waiting {
                    continue;
                }
                for arc in above {
                    if self.frontier.key(arc.other) < self.frontier.key(vertex) {
                        let cost = self.labels[arc.other as usize].cost + self.cost_of(arc);
                        if self.frontier.lower(vertex, self.scale.key(cost)) {
                            self.labels[vertex as usize] = Label { cost, parent: arc.other, unpacking: arc.unpacking };
                        }
                    }
                }
                self.final_in[vertex as usize] = self.search;
            }
            pending.pop();
        }
        self.pending = pending;
        self.frontier.key(wanted).is_finite().then_some(wanted)
    }

    pub fn cost(&mut self, node: NodeId) -> Option<Cost> {
        self.reach(node).map(|vertex| self.labels[vertex as usize].cost)
    }

    /// The cheapest drive through any of these nodes, each with a cost beyond it; and which of them that is.
    pub fn cheapest(&mut self, ends: impl Iterator<Item = (NodeId, Cost)>) -> Option<(NodeId, Cost)> {
        let scale = self.scale;
        ends.filter_map(|(node, beyond)| Some((node, self.cost(node)? + beyond)))
            .min_by(|a, b| scale.key(a.1).total_cmp(&scale.key(b.1)))
    }

    /// The labels from a reached vertex to its root.
    fn lineage(&self, vertex: u32) -> impl Iterator<Item = &Label> {
        std::iter::successors(Some(&self.labels[vertex as usize]), |label| self.labels.get(label.parent as usize))
    }

    /// The position among the roots of the one that this node's drive has.
    pub fn root_of(&mut self, node: NodeId) -> Option<usize> {
        let vertex = self.reach(node)?;
        Some(self.lineage(vertex).last()?.unpacking as usize)
    }

    /// Of [`Self::path`], without unpacking it.
    pub fn length_m(&mut self, network: &Network, node: NodeId) -> f64 {
        let Some(vertex) = self.reach(node) else { return 0.0 };
        let lengths_m = self.graph.lengths_m(network);
        self.lineage(vertex)
            .filter(|label| label.parent != NONE)
            .map(|label| f64::from(lengths_m[label.unpacking as usize]))
            .sum()
    }

    /// The links between the root and this node, in the order of driving.
    pub fn path(&mut self, node: NodeId) -> Vec<DirectedLink> {
        let Some(vertex) = self.reach(node) else { return Vec::new() };
        let mut arcs: Vec<u32> =
            self.lineage(vertex).filter(|label| label.parent != NONE).map(|label| label.unpacking).collect();
        if self.direction == Direction::Inward {
            arcs.reverse();
        }
        let mut steps = Vec::new();
        arcs.into_iter().for_each(|arc| self.graph.unpack_backward(arc, &mut steps));
        steps.reverse();
        steps
    }
}
