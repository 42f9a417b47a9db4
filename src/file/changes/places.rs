//! Where a change lies on the map, and what people call that place.

use super::Change;
use crate::network::{LineId, LinkId, Network, NodeId};

/// Completes the change to the item at a position of its list.
pub type Locate = fn(&Network, usize, &mut Change);

pub fn nowhere(_: &Network, _: usize, _: &mut Change) {}

pub fn node(network: &Network, position: usize, change: &mut Change) {
    let node = NodeId::new(position);
    change.outline = vec![network[node].at];
    change.topic = network.place_name(node);
}

pub fn interchange(network: &Network, position: usize, change: &mut Change) {
    node(network, network.interchanges[position].node.index(), change);
}

pub fn link(network: &Network, position: usize, change: &mut Change) {
    change.outline = network.link_polyline(LinkId::new(position));
}

pub fn line(network: &Network, position: usize, change: &mut Change) {
    let line = LineId::new(position);
    for hop in 0..network[line].hops.len() {
        change.outline.extend(network.hop_polyline(line, hop));
    }
}

pub fn parking_zone(network: &Network, position: usize, change: &mut Change) {
    let corners = &network.street_parking[position].outline;
    change.outline = corners.iter().chain(corners.first()).copied().collect();
}

/// Building a lot may open its driveway both ways, which is told as part of the lot.
pub fn retell_driveways(links: &mut [Change], lots: &[Change]) {
    for link in links {
        let [only] = &link.differences[..] else { continue };
        let is_opened = only.path == ["two_way"] && only.new == true;
        let start = link.key.lines().next();
        if let Some(lot) = lots.iter().find(|lot| is_opened && Some(&*lot.key) == start) {
            link.topic.clone_from(&lot.topic);
            link.words.clone_from(&lot.words);
            link.outline.clone_from(&lot.outline);
        }
    }
}
