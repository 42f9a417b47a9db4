//! Walks: the quickest path over walk links within a limit, by Dijkstra's algorithm. No weight or time of
//! day changes them.

use super::graph::{Direction, Frontier, NONE, Rows};
use super::scale::WALKING;
use super::trip::DirectedLink;
use crate::network::settings::SLACK;
use crate::network::{Cost, LinkId, Means, Network, NodeId};

#[derive(Clone, Copy)]
struct WalkArc {
    head: u32,
    step: DirectedLink,
    cost: Cost,
}

pub struct WalkGraph {
    /// Indexed by [`Direction`].
    arcs: [Rows<WalkArc>; 2],
    /// Whether every walk's cost is in the same proportion to its time.
    pub is_uniform: bool,
}

impl WalkGraph {
    pub fn new(network: &Network) -> Self {
        let rows = |direction: Direction| {
            let mut arcs = Vec::new();
            for link in LinkId::all(&network.links) {
                let Some(cost) = network[link].cost(Means::Walk) else { continue };
                for (from, to, is_reversed) in network[link].directions() {
                    let (tail, head) = if direction == Direction::Outward { (from, to) } else { (to, from) };
                    arcs.push((tail.0, WalkArc { head: head.0, step: DirectedLink::new(link, is_reversed), cost }));
                }
            }
            Rows::grouped(network.nodes.len(), &arcs)
        };
        let costs = || network.links.iter().filter_map(|link| link.cost(Means::Walk));
        let rate = costs()
            .max_by(|a, b| a.time.total_cmp(&b.time))
            .map_or(Cost::ZERO, |longest| longest * longest.time.max(1e-9).recip());
        let is_uniform = costs().all(|cost| (cost - rate * cost.time).parts().iter().all(|off| off.abs() < 1e-10));
        Self { arcs: [rows(Direction::Outward), rows(Direction::Inward)], is_uniform }
    }
}

#[derive(Clone, Copy)]
struct Label {
    cost: Cost,
    parent: u32,
    arc: u32,
}

/// Every walk from, or to, one node.
pub struct WalkTree {
    frontier: Frontier,
    labels: Vec<Label>,
    reached: Vec<(NodeId, Cost)>,
    direction: Direction,
}

impl WalkTree {
    pub fn new(graph: &WalkGraph) -> Self {
        let count = graph.arcs[0].row_count();
        let labels = vec![Label { cost: Cost::ZERO, parent: NONE, arc: NONE }; count];
        Self { frontier: Frontier::new(count), labels, reached: Vec::new(), direction: Direction::Outward }
    }

    pub fn grow(&mut self, graph: &WalkGraph, root: NodeId, direction: Direction, limit_min: f64) {
        self.grow_while(graph, [(root, Cost::ZERO)], direction, limit_min, |_, _| true);
    }

    /// Each root has the cost of getting there. It goes on only from the nodes that `visit` accepts.
    pub fn grow_while(
        &mut self,
        graph: &WalkGraph,
        roots: impl IntoIterator<Item = (NodeId, Cost)>,
        direction: Direction,
        limit_min: f64,
        mut visit: impl FnMut(NodeId, Cost) -> bool,
    ) {
        self.direction = direction;
        let arcs = &graph.arcs[direction as usize];
        self.frontier.clear();
        self.reached.clear();
        for (root, cost) in roots {
            if self.frontier.offer(root.0, WALKING.of(cost)) {
                self.labels[root.index()] = Label { cost, parent: NONE, arc: NONE };
            }
        }
        while let Some((node, _)) = self.frontier.settle() {
            let so_far = self.labels[node as usize].cost;
            self.reached.push((NodeId(node), so_far));
            if !visit(NodeId(node), so_far) {
                continue;
            }
            for index in arcs.span(node) {
                let arc = &arcs.items[index];
                let cost = so_far + arc.cost;
                if cost.time <= limit_min + SLACK && self.frontier.offer(arc.head, WALKING.of(cost)) {
                    self.labels[arc.head as usize] = Label { cost, parent: node, arc: index as u32 };
                }
            }
        }
    }

    /// The nodes within the limit, quickest first.
    pub fn reached(&self) -> &[(NodeId, Cost)] {
        &self.reached
    }

    pub fn cost(&self, node: NodeId) -> Option<Cost> {
        self.frontier.key(node.0).is_finite().then(|| self.labels[node.index()].cost)
    }

    /// The steps between the root and a reached node, in walking order.
    pub fn path(&self, graph: &WalkGraph, node: NodeId) -> Vec<DirectedLink> {
        let Some(direction) = self.cost(node).map(|_| self.direction) else { return Vec::new() };
        let mut steps = Vec::new();
        let mut label = self.labels[node.index()];
        while label.parent != NONE {
            steps.push(graph.arcs[direction as usize].items[label.arc as usize].step);
            label = self.labels[label.parent as usize];
        }
        if direction == Direction::Outward {
            steps.reverse();
        }
        steps
    }
}
