//! Where a trip starts or ends: at a node, or at a position that joins the nearest street.

use super::{Means, Network, NodeId, Point};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    /// For a position, the nearer end of the street that it joins.
    pub node: NodeId,
    pub at: Option<Point>,
}

impl From<NodeId> for Spot {
    fn from(node: NodeId) -> Self {
        Self { node, at: None }
    }
}

impl Spot {
    pub fn point(self, network: &Network) -> Point {
        self.at.unwrap_or(network[self.node].at)
    }

    /// As a flag or a file gives it: a node's id, or `LAT,LON`.
    pub fn id(self, network: &Network) -> String {
        self.at.map_or_else(
            || network[self.node].id.clone(),
            |[first, second]| format!("{first},{second}"),
        )
    }

    pub fn name(self, network: &Network) -> String {
        if let Some(name) = self.at.and_then(|at| network.station_name_at(at)) {
            return name.to_owned();
        }
        let street = self.at.and_then(|at| {
            network[network.frontage().join(network, at, Means::Walk)?.link].name.as_deref()
        });
        street.map_or_else(|| network.place_name(self.node), str::to_owned)
    }

    /// Gives a total order.
    pub fn key(self) -> (NodeId, Option<[u64; 2]>) {
        (self.node, self.at.map(|at| at.map(f64::to_bits)))
    }
}
