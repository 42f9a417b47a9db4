//! What places are called in results.

use crate::network::{InterchangeId, Network, NodeId};
use crate::routing::Leg;

const PROPOSED: &str = " (proposed)";

/// An interchange's name, which says so if it is only proposed.
pub fn site(network: &Network, interchange: InterchangeId) -> String {
    network.site_name(network[interchange].node)
        + if network[interchange].is_proposed { PROPOSED } else { "" }
}

/// The same for any node.
pub fn place(network: &Network, node: NodeId) -> String {
    let is_proposed = network.interchanges.iter().any(|site| site.is_proposed && site.node == node);
    network.place_name(node) + if is_proposed { PROPOSED } else { "" }
}

/// Where a leg ends, which may be a position beyond its last node.
pub fn end_of(network: &Network, leg: &Leg) -> String {
    let Some(&at) = leg.outline.last().filter(|&&at| at != network[leg.to].at) else {
        return place(network, leg.to);
    };
    if let Some(station) = network.station_name_at(at) {
        return station;
    }
    match network.street_at(at) {
        Some(street) => format!("the chosen point on {street}"),
        None => format!("the chosen point near {}", network.place_name(leg.to)),
    }
}
