//! Which nodes hang together.

use super::{Means, Network};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// For each node, whether it lies in the largest set that can all reach each other.
pub fn main_component(node_count: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<bool> {
    let graph = DiGraph::<(), ()>::from_edges(arcs);
    let largest = kosaraju_scc(&graph).into_iter().max_by_key(Vec::len).unwrap_or_default();
    let mut flags = vec![false; node_count];
    for node in largest {
        flags[node.index()] = true;
    }
    flags
}

/// The main component of the links open to these means.
pub fn main_streets(network: &Network, means: Means) -> Vec<bool> {
    let open = network.links.iter().filter(|link| link.cost(means).is_some());
    let arcs = open.flat_map(|link| link.directions()).map(|(tail, head, _)| (tail.0, head.0));
    main_component(network.nodes.len(), arcs)
}
