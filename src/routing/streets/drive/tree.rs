//! Every drive from one node, or the cheapest from every node to any of several ends.

use super::roads::{ArcCost, DriveGraph, RoadArc};
use crate::network::{Clock, Cost, Network, NodeId, Weights};
use crate::routing::basics::graph::{Direction, Frontier, Labels, NONE};
use crate::routing::basics::scale::Scale;
use crate::routing::basics::trip::DirectedLink;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy)]
struct Label {
    cost: Cost,
    parent: u32,
    /// Of the arc from the parent; at a root, which of the ends it is.
    unpacking: u32,
}

/// A vertex whose label is being made final.
struct Pending {
    vertex: u32,
    /// The positions, among the arcs from above, of those yet to try.
    untried: Range<usize>,
    /// The position of the best so far, which gives `key`.
    best: Option<usize>,
    key: f64,
}

pub struct DriveTree {
    pub graph: Arc<DriveGraph>,
    direction: Direction,
    scale: Scale,
    /// Each profile's factor at the departure time.
    factors: Vec<f64>,
    /// The key of each part of an arc's cost, under the graph's own profile.
    part_keys: ArcCost,
    frontier: Frontier,
    labels: Labels<Label>,
    /// For each vertex outside the core, the last search in which its label became final.
    final_in: Vec<u32>,
    search: u32,
    /// Vertices that wait for one above them.
    pending: Vec<Pending>,
}

impl DriveTree {
    pub fn new(graph: Arc<DriveGraph>) -> Self {
        let count = graph.vertex_count();
        Self {
            graph,
            direction: Direction::Outward,
            scale: Scale::new(Weights::TIME_ONLY),
            factors: Vec::new(),
            part_keys: [0.0; 4],
            frontier: Frontier::new(count),
            labels: Labels::new(count),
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
        self.direction = direction;
        self.scale = *scale;
        let factor = graph.profile.map_or(1.0, |profile| self.factors[profile.index()]);
        self.part_keys =
            [Cost::minutes(1.0), Cost::minutes(factor), Cost::price(1.0), Cost::new(0.0, 0.0, 1.0)]
                .map(|part| scale.key(part));
        self.search = self.search.checked_add(1).unwrap_or_else(|| {
            self.final_in.fill(0);
            1
        });
        self.frontier.clear();
        self.labels.clear();
        for ((node, cost), number) in roots.zip(0..) {
            let vertex = graph.terminals[node.index()].root(direction);
            if self.frontier.offer(vertex, scale.key(cost)) {
                self.labels.set(vertex, Label { cost, parent: NONE, unpacking: number });
            }
        }
        let arcs = graph.arcs(direction);
        while let Some((vertex, key)) = self.frontier.settle() {
            let so_far = self.labels.of(vertex).cost;
            for arc in arcs.row(vertex) {
                if self.frontier.offer(arc.other, key + self.key_of(arc)) {
                    let cost = so_far + self.cost_of(arc);
                    let label = Label { cost, parent: vertex, unpacking: arc.unpacking };
                    self.labels.set(arc.other, label);
                }
            }
        }
    }

    #[inline]
    fn key_of(&self, arc: &RoadArc) -> f64 {
        if self.graph.has_other_profiles {
            return self.scale.key(self.cost_of(arc));
        }
        let [fixed, stretched, money, discomfort] =
            std::array::from_fn(|part| arc.parts[part] * self.part_keys[part]);
        // In this order the processor adds two pairs at once.
        (fixed + money) + (stretched + discomfort)
    }

    #[inline]
    fn cost_of(&self, arc: &RoadArc) -> Cost {
        let [fixed_min, stretched_min, money, discomfort] = arc.parts;
        let factor =
            self.graph.profile_of(arc).map_or(1.0, |profile| self.factors[profile.index()]);
        Cost::new(fixed_min + stretched_min * factor, money, discomfort)
    }

    #[inline]
    fn is_final(&self, vertex: u32) -> bool {
        vertex >= self.graph.core_start || self.final_in[vertex as usize] == self.search
    }

    /// The node's vertex, with its label made final; `None` if no drive joins it.
    fn reach(&mut self, node: NodeId) -> Option<u32> {
        let against = self.direction.opposite();
        let wanted = self.graph.terminals[node.index()].root(against);
        if !self.is_final(wanted) {
            self.make_final(wanted);
        }
        self.frontier.key(wanted).is_finite().then_some(wanted)
    }

    /// Takes the best of the arcs from above, each of whose vertices is made final first. A stack
    /// stands in for recursion, since a hierarchy can be deep.
    fn make_final(&mut self, vertex: u32) {
        let above = self.graph.arcs(self.direction.opposite());
        let start = |frontier: &Frontier, vertex: u32| Pending {
            vertex,
            untried: above.span(vertex),
            best: None,
            key: frontier.key(vertex),
        };
        let mut here = start(&self.frontier, vertex);
        loop {
            if let Some(arc) = above.items[here.untried.clone()].first() {
                if !self.is_final(arc.other) {
                    let higher = start(&self.frontier, arc.other);
                    self.pending.push(std::mem::replace(&mut here, higher));
                    continue;
                }
                let key = self.frontier.key(arc.other) + self.key_of(arc);
                if key < here.key {
                    here.best = Some(here.untried.start);
                    here.key = key;
                }
                here.untried.start += 1;
                continue;
            }
            if let Some(arc) = here.best.map(|best| &above.items[best]) {
                let cost = self.labels.of(arc.other).cost + self.cost_of(arc);
                self.frontier.lower(here.vertex, here.key);
                self.labels
                    .set(here.vertex, Label { cost, parent: arc.other, unpacking: arc.unpacking });
            }
            self.final_in[here.vertex as usize] = self.search;
            let Some(waiting) = self.pending.pop() else { return };
            here = waiting;
        }
    }

    pub fn cost(&mut self, node: NodeId) -> Option<Cost> {
        self.reach(node).map(|vertex| self.labels.of(vertex).cost)
    }

    /// The cheapest drive through any of these nodes, each with a cost beyond it; and which of them
    /// that is.
    pub fn cheapest(
        &mut self,
        ends: impl Iterator<Item = (NodeId, Cost)>,
    ) -> Option<(NodeId, Cost)> {
        let scale = self.scale;
        ends.filter_map(|(node, beyond)| Some((node, self.cost(node)? + beyond)))
            .min_by(|a, b| scale.key(a.1).total_cmp(&scale.key(b.1)))
    }

    /// The labels from a reached vertex to its root.
    fn lineage(&self, vertex: u32) -> impl Iterator<Item = &Label> {
        std::iter::successors(Some(self.labels.of(vertex)), |label| {
            (label.parent != NONE).then(|| self.labels.of(label.parent))
        })
    }

    /// The position among the roots of the one that this node's drive has.
    pub fn root_of(&mut self, node: NodeId) -> Option<usize> {
        let vertex = self.reach(node)?;
        Some(self.lineage(vertex).last()?.unpacking as usize)
    }

    /// The length of [`Self::path`], found without unpacking it.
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
        let mut arcs: Vec<u32> = self
            .lineage(vertex)
            .filter(|label| label.parent != NONE)
            .map(|label| label.unpacking)
            .collect();
        if self.direction == Direction::Outward {
            arcs.reverse();
        }
        let mut steps = Vec::new();
        self.graph.unpackings.unpack_backward(arcs, &mut steps);
        steps.reverse();
        steps
    }
}
