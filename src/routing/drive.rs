//! Drives: least generalized cost over one private mode's links, taking no banned turn.

use super::graph::{Frontier, NONE, Rows};
use super::scale::Scale;
use super::trip::Step;
use crate::network::{Clock, Cost, LinkId, Means, ModeId, Network, NodeId, ProfileId};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy)]
struct RoadArc {
    head: u32,
    profile: Option<ProfileId>,
    /// `None` on the free arcs into an arrival vertex.
    step: Option<Step>,
    cost: Cost,
}

/// The first vertices are the nodes. A junction with banned turns gets one more vertex for each
/// approach that has a ban, and one that all its arrivals lead to.
pub struct DriveGraph {
    arcs: Rows<RoadArc>,
    arrival: Vec<u32>,
}

impl DriveGraph {
    pub fn new(network: &Network, mode: ModeId) -> Self {
        let mut arrival: Vec<u32> = (0..network.nodes.len() as u32).collect();
        let mut vertex_count = arrival.len() as u32;
        let mut arcs = Vec::new();
        let free = |head: u32| RoadArc { head, profile: None, step: None, cost: Cost::ZERO };
        let mut banned = FxHashSet::default();
        let mut approaches: FxHashMap<NodeId, Vec<(NodeId, u32)>> = FxHashMap::default();
        for turn in
            network.banned_turns.iter().filter(|turn| turn.modes.as_ref().is_none_or(|modes| modes.contains(&mode)))
        {
            banned.insert((turn.from, turn.via, turn.to));
            let known = approaches.entry(turn.via).or_default();
            if known.is_empty() {
                arrival[turn.via.index()] = vertex_count;
                arcs.push((turn.via.0, free(vertex_count)));
                vertex_count += 1;
            }
            if known.iter().all(|(from, _)| *from != turn.from) {
                known.push((turn.from, vertex_count));
                arcs.push((vertex_count, free(arrival[turn.via.index()])));
                vertex_count += 1;
            }
        }
        let approaches_of = |node: NodeId| approaches.get(&node).into_iter().flatten();
        for link in LinkId::all(&network.links) {
            let Some(cost) = network[link].cost(Means::Vehicle(mode)) else { continue };
            for (tail, to, is_reversed) in network[link].directions() {
                let head = approaches_of(to).find(|(from, _)| *from == tail).map_or(to.0, |approach| approach.1);
                let arc =
                    RoadArc { head, profile: network[link].profile, step: Some(Step::new(link, is_reversed)), cost };
                arcs.push((tail.0, arc));
                let allowed = approaches_of(tail).filter(|(from, _)| !banned.contains(&(*from, tail, to)));
                arcs.extend(allowed.map(|approach| (approach.1, arc)));
            }
        }
        Self { arcs: Rows::grouped(vertex_count as usize, &arcs), arrival }
    }
}

#[derive(Clone, Copy)]
struct Label {
    cost: Cost,
    parent: u32,
    arc: u32,
}

/// Every drive from one node.
pub struct DriveTree {
    frontier: Frontier,
    labels: Vec<Label>,
    grown_for: Option<(NodeId, Scale, Clock)>,
}

impl DriveTree {
    pub fn new(graph: &DriveGraph) -> Self {
        let count = graph.arcs.row_count();
        let labels = vec![Label { cost: Cost::ZERO, parent: NONE, arc: NONE }; count];
        Self { frontier: Frontier::new(count), labels, grown_for: None }
    }

    /// Does nothing if the tree is already this one.
    pub fn grow(&mut self, graph: &DriveGraph, network: &Network, origin: NodeId, scale: &Scale, depart: Clock) {
        if self.grown_for.replace((origin, *scale, depart)) == Some((origin, *scale, depart)) {
            return;
        }
        let factors: Vec<f64> = network.profiles.iter().map(|profile| profile.factor(depart)).collect();
        self.frontier.clear();
        self.frontier.offer(origin.0, 0.0);
        self.labels[origin.index()] = Label { cost: Cost::ZERO, parent: NONE, arc: NONE };
        while let Some((vertex, _)) = self.frontier.settle() {
            let so_far = self.labels[vertex as usize].cost;
            for index in graph.arcs.span(vertex) {
                let arc = &graph.arcs.items[index];
                let cost = so_far + arc.cost.slowed(arc.profile.map_or(1.0, |profile| factors[profile.index()]));
                if self.frontier.offer(arc.head, scale.key(cost)) {
                    self.labels[arc.head as usize] = Label { cost, parent: vertex, arc: index as u32 };
                }
            }
        }
    }

    pub fn cost(&mut self, graph: &DriveGraph, node: NodeId) -> Option<Cost> {
        let vertex = graph.arrival[node.index()];
        self.frontier.key(vertex).is_finite().then(|| self.labels[vertex as usize].cost)
    }

    pub fn path(&mut self, graph: &DriveGraph, node: NodeId) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut label = self.labels[graph.arrival[node.index()] as usize];
        while label.parent != NONE {
            steps.extend(graph.arcs.items[label.arc as usize].step);
            label = self.labels[label.parent as usize];
        }
        steps.reverse();
        steps
    }
}
