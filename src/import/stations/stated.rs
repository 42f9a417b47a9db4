//! A change that `transfers.txt` lists can be made, and in the time that it gives, even where the
//! streets go a long way round.

use super::declared::{LONGEST_CHANGE_WALK_MIN, Stations};
use crate::import::draft::Draft;
use crate::import::gtfs::Change;
use crate::import::travel::{self, DETOUR, Joint, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Link, Means, Network, NodeId};
use crate::phrases::counted;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A change to another stop.
struct Onward {
    to: NodeId,
    stated_min: Option<f64>,
}

/// Adds a walk for each such change that needs one. All other walks are already in the network.
pub fn join<'a>(draft: &mut Draft, feeds: impl Iterator<Item = Stations<'a>>) {
    let changes = changes(feeds);
    if changes.is_empty() {
        return;
    }
    let Draft { network, assumptions, report } = draft;
    let walks = Walks::new(network);
    let limit_min = network.defaults.change_walk_min;
    let mut longest_min = limit_min;
    let link_count = network.links.len();
    for (from, onwards) in changes {
        let walk_min_to = walks.within(from, limit_min);
        for Onward { to, stated_min } in onwards {
            let allowed_min = stated_min.unwrap_or(f64::INFINITY);
            if walk_min_to.get(&to).is_some_and(|&walk_min| walk_min <= allowed_min) {
                continue;
            }
            let straight_min =
                DETOUR * distance_m(network[from].at, network[to].at) / WALK_M_PER_MIN;
            // Only a change with a time of its own is evidence enough to raise the limit.
            let farthest_min =
                if stated_min.is_some() { LONGEST_CHANGE_WALK_MIN } else { limit_min };
            if straight_min > farthest_min {
                let example = format!("{} to {}", network[from].label(), network[to].label());
                report.skip("listed transfers between stops too far apart for a change", example);
                continue;
            }
            let time_min = straight_min.min(allowed_min);
            longest_min = longest_min.max(time_min.ceil());
            let to = Joint { node: to, length_m: time_min * WALK_M_PER_MIN };
            network.links.push(Link { two_way: false, ..travel::footpath(assumptions, from, to) });
        }
    }
    if network.links.len() > link_count {
        report.facts.push(format!(
            "Where other walks are too long for a change in transfers.txt, it gets a straight \
             one, of no more than its stated time: {}.",
            counted(network.links.len() - link_count, "change")
        ));
    }
    if longest_min > limit_min {
        network.defaults.change_walk_min = longest_min;
        report.facts.push(format!(
            "A change may walk for {longest_min} min, as the longest in transfers.txt does."
        ));
    }
}

/// By the stop where each starts. A pathway already says how long its change takes.
fn changes<'a>(feeds: impl Iterator<Item = Stations<'a>>) -> BTreeMap<NodeId, Vec<Onward>> {
    let mut changes: BTreeMap<NodeId, Vec<Onward>> = BTreeMap::new();
    for stations in feeds {
        for (&pair, &change) in &stations.feed.transfers {
            if let Change::Takes { least_s } = change
                && let Some([from, to]) = stations.kept(pair)
                && from != to
                && !stations.feed.passages.contains_key(&pair)
            {
                let stated_min = (least_s > 0).then(|| f64::from(least_s) / 60.0);
                changes.entry(from).or_default().push(Onward { to, stated_min });
            }
        }
    }
    changes
}

/// For each node, those that are one link's walk away, with its minutes.
struct Walks(Vec<Vec<(NodeId, f64)>>);

impl Walks {
    fn new(network: &Network) -> Self {
        let mut arcs = vec![Vec::new(); network.nodes.len()];
        for link in &network.links {
            let Some(cost) = link.cost(Means::Walk) else { continue };
            for (tail, head, _) in link.directions() {
                arcs[tail.index()].push((head, cost.time));
            }
        }
        Self(arcs)
    }

    /// The minutes to each node that is no farther than the limit.
    fn within(&self, from: NodeId, limit_min: f64) -> FxHashMap<NodeId, f64> {
        let mut reached = FxHashMap::default();
        // Times are never negative, so their bits sort as they do.
        let mut queue = BinaryHeap::from([Reverse((0_f64.to_bits(), from))]);
        while let Some(Reverse((bits, node))) = queue.pop() {
            if reached.contains_key(&node) {
                continue;
            }
            let time_min = f64::from_bits(bits);
            reached.insert(node, time_min);
            for &(next, link_min) in &self.0[node.index()] {
                if time_min + link_min <= limit_min {
                    queue.push(Reverse(((time_min + link_min).to_bits(), next)));
                }
            }
        }
        reached
    }
}
