//! An origin–destination table. It names nodes by id, so that it outlives edits and serves two scenarios.

use super::{Network, NodeId};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demand {
    /// The file's name.
    pub title: String,
    /// Node ids.
    pub places: Vec<String>,
    /// From and to, as positions in `places`, and the trips. In order of destination, each pair once.
    pub flows: Vec<(u32, u32, f64)>,
}

impl Demand {
    /// Sums repeated pairs.
    pub fn new(title: &str, network: &Network, mut flows: Vec<(NodeId, NodeId, f64)>) -> Self {
        flows.retain(|flow| flow.2 > 0.0);
        flows.sort_by_key(|&(from, to, _)| (to, from));
        let mut nodes: Vec<NodeId> = flows.iter().flat_map(|&(from, to, _)| [from, to]).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let position = |node: NodeId| nodes.partition_point(|&other| other < node) as u32;
        let summed = flows
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(|same| (position(same[0].0), position(same[0].1), same.iter().map(|flow| flow.2).sum()));
        Self {
            title: title.to_owned(),
            flows: summed.collect(),
            places: nodes.iter().map(|&node| network[node].id.clone()).collect(),
        }
    }

    pub fn trips(&self) -> f64 {
        self.flows.iter().map(|flow| flow.2).sum()
    }

    /// Each place's node, where the network still has it.
    pub fn nodes(&self, network: &Network) -> Vec<Option<NodeId>> {
        let ids: FxHashMap<&str, NodeId> = network.nodes_by_id();
        self.places.iter().map(|id| ids.get(id.as_str()).copied()).collect()
    }

    /// The flows to each destination in turn.
    pub fn columns(&self) -> Vec<&[(u32, u32, f64)]> {
        self.flows.chunk_by(|a, b| a.1 == b.1).collect()
    }
}
