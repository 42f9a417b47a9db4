//! A name for every node, though most of a street map's have none.

use super::{Network, NodeId, RoadClass};
use std::sync::OnceLock;

const NO_STREET: u32 = u32::MAX;
const UNNAMED_STREET: u32 = u32::MAX - 1;

/// For each node, a named link that meets it. It is made when first needed and is no part of a
/// network's value, so a clone, which is how every edit starts, goes without it.
#[derive(Debug, Default)]
pub struct StreetIndex(OnceLock<Vec<u32>>);

impl Clone for StreetIndex {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for StreetIndex {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Network {
    /// A node's own name, else its street's, else its id.
    pub fn place_name(&self, node: NodeId) -> String {
        let of_street = || match self.street_index.0.get_or_init(|| self.index_streets())[node.index()] {
            UNNAMED_STREET => Some("an unnamed street".to_owned()),
            link => self.links.get(link as usize)?.name.clone(),
        };
        self[node].name.clone().or_else(of_street).unwrap_or_else(|| self[node].id.clone())
    }

    fn index_streets(&self) -> Vec<u32> {
        let mut streets = vec![NO_STREET; self.nodes.len()];
        for (link, number) in self.links.iter().zip(0..) {
            let own = match link.class {
                _ if link.name.is_some() => number,
                None | Some(RoadClass::Connector) => NO_STREET,
                Some(_) => UNNAMED_STREET,
            };
            [link.from, link.to].into_iter().for_each(|end| streets[end.index()] = own.min(streets[end.index()]));
        }
        streets
    }
}
