//! Walks by Floyd's algorithm, and drives by Bellman and Ford's.

use super::cost::{Cost, at_most, order};
use super::network::{Mode, Network, cost_for};
use super::question::Question;
use std::collections::BTreeMap;

/// The best cost from each node to each node, where there is a way.
pub type Table = Vec<Vec<Option<Cost>>>;

/// Least time, then discomfort, then money.
pub fn quickest(nodes: usize, arcs: &[(usize, usize, Cost)]) -> Table {
    let offer = |slot: &mut Option<Cost>, new: Cost| {
        let beats = |old: Cost| {
            order(new.time, old.time)
                .then(order(new.discomfort, old.discomfort))
                .then(order(new.money, old.money))
        };
        if slot.is_none_or(|old| beats(old).is_lt()) {
            *slot = Some(new);
        }
    };
    let mut table = vec![vec![None; nodes]; nodes];
    for (from, to, cost) in
        (0..nodes).map(|node| (node, node, Cost::default())).chain(arcs.iter().copied())
    {
        offer(&mut table[from][to], cost);
    }
    for via in 0..nodes {
        for (from, to) in pairs(nodes) {
            if let (Some(first), Some(second)) = (table[from][via], table[via][to]) {
                offer(&mut table[from][to], first + second);
            }
        }
    }
    table
}

pub fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(move |from| (0..nodes).map(move |to| (from, to)))
}

/// Every step that a mode may take, with the profile of its link.
fn steps(network: &Network, mode: Mode) -> Vec<(usize, usize, Cost, Option<usize>)> {
    let mut steps = Vec::new();
    for link in &network.links {
        if let Some(cost) = cost_for(&link.costs, mode) {
            steps.extend(
                link.directions().into_iter().map(|(from, to)| (from, to, cost, link.profile)),
            );
        }
    }
    steps
}

pub struct Walks(Table);

impl Walks {
    pub fn new(network: &Network) -> Self {
        let arcs: Vec<_> = steps(network, "walk")
            .into_iter()
            .map(|(from, to, cost, _)| (from, to, cost))
            .collect();
        Self(quickest(network.nodes, &arcs))
    }

    pub fn within(&self, from: usize, to: usize, limit: f64) -> Option<Cost> {
        self.0[from][to].filter(|cost| at_most(cost.time, limit))
    }
}

/// The cheapest drive from one node to each node, at the question's time.
pub fn drives(
    network: &Network,
    question: &Question,
    mode: Mode,
    from: usize,
) -> Vec<Option<Cost>> {
    let banned = |nodes: [usize; 3]| {
        network
            .banned_turns
            .iter()
            .any(|turn| turn.nodes == nodes && turn.mode.is_none_or(|only| only == mode))
    };
    let steps = steps(network, mode);
    // Which turns are open depends on the node before, so it is part of the state.
    let mut reached = BTreeMap::from([((None, from), Cost::default())]);
    let mut improved = true;
    while improved {
        improved = false;
        for ((before, here), so_far) in reached.clone() {
            for &(_, to, cost, profile) in steps.iter().filter(|step| step.0 == here) {
                let new = so_far + cost.stretched(network.factor(profile, question.time));
                let better = reached
                    .get(&(Some(here), to))
                    .is_none_or(|&old| new.compare(old, question.weights).is_lt());
                if better && !before.is_some_and(|before| banned([before, here, to])) {
                    reached.insert((Some(here), to), new);
                    improved = true;
                }
            }
        }
    }
    let arrivals =
        |node| reached.iter().filter(move |((_, here), _)| *here == node).map(|(_, &cost)| cost);
    (0..network.nodes)
        .map(|node| arrivals(node).min_by(|a, b| a.compare(*b, question.weights)))
        .collect()
}
