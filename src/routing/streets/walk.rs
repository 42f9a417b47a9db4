//! Walks: the quickest path over walk links within a limit, by Dijkstra's algorithm. No weight or
//! time of day changes them.

use crate::network::{Cost, LinkId, Means, Network, NodeId};
use crate::routing::basics::graph::{Direction, Frontier, Labels, NONE, Rows};
use crate::routing::basics::scale::WALKING;
use crate::routing::basics::trip::DirectedLink;
use crate::tolerance::{LEAST_DIVISOR, SLACK};

/// A link, as seen from one of its ends.
#[derive(Clone, Copy)]
struct WalkArc {
    /// The other end, above a bit for each [`Direction`] that it may be searched in.
    other_and_ways: u32,
    away: DirectedLink,
    cost: Cost,
}

impl WalkArc {
    #[inline]
    fn leads_to(&self, direction: Direction) -> Option<u32> {
        (self.other_and_ways >> direction as u32 & 1 == 1).then_some(self.other_and_ways >> 2)
    }
}

pub struct WalkGraph {
    arcs: Rows<WalkArc>,
    /// Whether every walk's cost is in the same proportion to its time.
    pub is_uniform: bool,
}

impl WalkGraph {
    pub fn new(network: &Network) -> Self {
        let arcs = Rows::gathered(network.nodes.len(), |put| {
            for (id, link) in LinkId::all(&network.links).zip(&network.links) {
                let Some(cost) = link.cost(Means::Walk) else { continue };
                for (here, other, along) in [
                    (link.from, link.to, Direction::Outward),
                    (link.to, link.from, Direction::Inward),
                ] {
                    let ways = if link.two_way { 0b11 } else { 1 << along as u32 };
                    let away = DirectedLink::new(id, along == Direction::Inward);
                    put(here.0, WalkArc { other_and_ways: other.0 << 2 | ways, away, cost });
                }
            }
        });
        let costs = || arcs.items.iter().map(|arc| arc.cost);
        let rate = costs()
            .max_by(|a, b| a.time.total_cmp(&b.time))
            .map_or(Cost::ZERO, |longest| longest * longest.time.max(LEAST_DIVISOR).recip());
        let is_uniform = costs()
            .all(|cost| (cost - rate * cost.time).parts().iter().all(|off| off.abs() < 1e-10));
        Self { arcs, is_uniform }
    }
}

#[derive(Clone, Copy)]
struct Label {
    cost: Cost,
    parent: u32,
    away: DirectedLink,
}

/// Every walk from, or to, one node.
pub struct WalkTree {
    frontier: Frontier,
    labels: Labels<Label>,
    reached: Vec<(NodeId, Cost)>,
    direction: Direction,
}

impl WalkTree {
    pub fn new(graph: &WalkGraph) -> Self {
        let count = graph.arcs.row_count();
        Self {
            frontier: Frontier::new(count),
            labels: Labels::new(count),
            reached: Vec::new(),
            direction: Direction::Outward,
        }
    }

    pub fn grow(&mut self, graph: &WalkGraph, root: NodeId, direction: Direction, limit_min: f64) {
        self.grow_while(graph, [(root, Cost::ZERO)], direction, limit_min, |_, _| true);
    }

    /// Each root has the cost of getting there. It goes on only from the nodes that `visit`
    /// accepts.
    pub fn grow_while(
        &mut self,
        graph: &WalkGraph,
        roots: impl IntoIterator<Item = (NodeId, Cost)>,
        direction: Direction,
        limit_min: f64,
        mut visit: impl FnMut(NodeId, Cost) -> bool,
    ) {
        self.direction = direction;
        self.frontier.clear();
        self.labels.clear();
        self.reached.clear();
        for (root, cost) in roots {
            if self.frontier.offer(root.0, WALKING.of(cost)) {
                self.labels.set(
                    root.0,
                    Label { cost, parent: NONE, away: DirectedLink::new(LinkId(0), false) },
                );
            }
        }
        while let Some((node, _)) = self.frontier.settle() {
            let so_far = self.labels.of(node).cost;
            self.reached.push((NodeId(node), so_far));
            if !visit(NodeId(node), so_far) {
                continue;
            }
            for arc in graph.arcs.row(node) {
                let cost = so_far + arc.cost;
                if let Some(other) = arc.leads_to(direction)
                    && cost.time <= limit_min + SLACK
                    && self.frontier.offer(other, WALKING.of(cost))
                {
                    self.labels.set(other, Label { cost, parent: node, away: arc.away });
                }
            }
        }
    }

    /// The nodes within the limit, quickest first.
    pub fn reached(&self) -> &[(NodeId, Cost)] {
        &self.reached
    }

    pub fn cost(&self, node: NodeId) -> Option<Cost> {
        self.frontier.key(node.0).is_finite().then(|| self.labels.of(node.0).cost)
    }

    /// The steps between the root and a reached node, in walking order.
    pub fn path(&self, node: NodeId) -> Vec<DirectedLink> {
        let last = self.cost(node).map(|_| self.labels.of(node.0));
        let labels = std::iter::successors(last, |label| {
            (label.parent != NONE).then(|| self.labels.of(label.parent))
        });
        let steps = labels.filter(|label| label.parent != NONE).map(|label| label.away);
        match self.direction {
            Direction::Inward => steps.map(DirectedLink::reversed).collect(),
            Direction::Outward => steps.collect::<Vec<_>>().into_iter().rev().collect(),
        }
    }
}
