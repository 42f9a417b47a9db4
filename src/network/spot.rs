//! Where a trip starts or ends: at a node, or at a position that joins the nearest street.

use super::{Network, NodeId, Point};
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
            return name;
        }
        let at = self.point(network);
        if let Some(street) = self.at.and_then(|at| network.street_at(at)) {
            return network.street_and_district(street, at);
        }
        let name = network.place_name(self.node);
        let is_its_own = network[self.node].given_name().is_some();
        if is_its_own { name } else { network.street_and_district(&name, at) }
    }

    /// Gives a total order.
    pub fn key(self) -> (NodeId, Option<[u64; 2]>) {
        (self.node, self.at.map(|at| at.map(f64::to_bits)))
    }
}
