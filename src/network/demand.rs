//! An origin–destination table. It names its places by id or position, so that it outlives edits and serves two scenarios.

use super::lookup::{Finder, parse_point};
use super::snap::End;
use super::{Network, Spot};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demand {
    /// The file's name.
    pub title: String,
    /// Each as [`Spot::id`] gives it.
    pub places: Vec<String>,
    /// For each place, the id that results give it: its zone's, else the place itself.
    pub ids: Vec<String>,
    /// Whether it was made by a model, and not observed.
    pub is_estimate: bool,
    /// From and to, as positions in `places`, and the trips. In order of destination, each pair once.
    pub flows: Vec<(u32, u32, f64)>,
}

impl Demand {
    /// Sums repeated pairs.
    pub fn new<S: Into<Spot>>(title: &str, network: &Network, flows: Vec<(S, S, f64)>) -> Self {
        let wanted = flows.into_iter().filter(|flow| flow.2 > 0.0);
        let mut flows: Vec<(Spot, Spot, f64)> =
            wanted.map(|(from, to, trips)| (from.into(), to.into(), trips)).collect();
        flows.sort_by_key(|&(from, to, _)| (to.key(), from.key()));
        let mut spots: Vec<Spot> = flows.iter().flat_map(|&(from, to, _)| [from, to]).collect();
        spots.sort_unstable_by_key(|spot| spot.key());
        spots.dedup();
        let position = |spot: Spot| spots.partition_point(|other| other.key() < spot.key()) as u32;
        let summed = flows
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(|same| (position(same[0].0), position(same[0].1), same.iter().map(|flow| flow.2).sum()));
        Self {
            title: title.to_owned(),
            flows: summed.collect(),
            ids: spots.iter().map(|spot| spot.id(network)).collect(),
            is_estimate: false,
            places: spots.iter().map(|spot| spot.id(network)).collect(),
        }
    }

    pub fn trips(&self) -> f64 {
        self.flows.iter().map(|flow| flow.2).sum()
    }

    /// Each place, where the network still has it.
    pub fn spots(&self, network: &Network) -> Vec<Option<Spot>> {
        let (ids, finder) = (network.nodes_by_id(), Finder::new(network));
        let spot = |id: &String| {
            ids.get(id.as_str()).map(|&node| node.into()).or_else(|| finder.snap(parse_point(id)?, End::Origin).ok())
        };
        self.places.iter().map(spot).collect()
    }

    /// The flows to each destination in turn.
    pub fn columns(&self) -> Vec<&[(u32, u32, f64)]> {
        self.flows.chunk_by(|a, b| a.1 == b.1).collect()
    }
}
