//! Taking things out, with all that refers to them.

use crate::network::{Line, Network, NodeId, Run};

/// The two hops round a middle stop become one.
pub fn stop(line: &mut Line, position: usize) {
    let is_middle = position > 0 && position + 1 < line.stops.len();
    let gone = position.min(line.hops.len().saturating_sub(1));
    line.stops.remove(position);
    for hops in line.hop_lists().filter(|hops| !hops.is_empty()) {
        let cost = hops.remove(gone);
        if is_middle {
            hops[position - 1] += cost;
        }
    }
    for times in line.runs_mut().iter_mut().flat_map(Run::time_lists) {
        times.remove(position);
    }
    if !line.shapes.is_empty() {
        let shape = line.shapes.remove(gone);
        if is_middle {
            line.shapes[position - 1].extend(shape);
        }
    }
    for positions in [&mut line.no_boarding, &mut line.no_alighting] {
        positions.retain(|&banned| banned != position);
        for later in positions.iter_mut().filter(|banned| **banned > position) {
            *later -= 1;
        }
    }
}

/// The last node takes its number, and the last links those of its links, so that little else
/// changes.
pub fn node(network: &mut Network, gone: NodeId) {
    for position in (0..network.links.len()).rev() {
        if network.links[position].from == gone || network.links[position].to == gone {
            network.links.swap_remove(position);
        }
    }
    for line in &mut network.lines {
        while let Some(position) = line.stops.iter().position(|&stop| stop == gone) {
            stop(line, position);
        }
    }
    network.lines.retain(|line| line.stops.len() > 1);
    network.banned_turns.retain(|turn| ![turn.from, turn.via, turn.to].contains(&gone));
    network.interchanges.retain(|interchange| interchange.node != gone);
    network.transfers.retain(|rule| rule.from != gone && rule.to != gone);
    network.presets.retain(|preset| preset.from != gone && preset.to != gone);
    for nodes in network.street_parking.iter_mut().filter_map(|entry| entry.nodes.as_mut()) {
        nodes.retain(|&node| node != gone);
    }
    for end in [&mut network.defaults.from, &mut network.defaults.to] {
        end.take_if(|spot| spot.node == gone);
    }
    network.nodes.swap_remove(gone.index());
    let moved = NodeId::new(network.nodes.len());
    for node in references(network).filter(|node| **node == moved) {
        *node = gone;
    }
}

fn references(network: &mut Network) -> impl Iterator<Item = &mut NodeId> {
    let Network {
        links,
        lines,
        transfers,
        banned_turns,
        interchanges,
        presets,
        street_parking,
        defaults,
        ..
    } = network;
    (links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]))
        .chain(lines.iter_mut().flat_map(|line| &mut line.stops))
        .chain(
            banned_turns.iter_mut().flat_map(|turn| [&mut turn.from, &mut turn.via, &mut turn.to]),
        )
        .chain(interchanges.iter_mut().map(|interchange| &mut interchange.node))
        .chain(transfers.iter_mut().flat_map(|rule| [&mut rule.from, &mut rule.to]))
        .chain(presets.iter_mut().flat_map(|preset| [&mut preset.from, &mut preset.to]))
        .chain(street_parking.iter_mut().flat_map(|entry| entry.nodes.iter_mut().flatten()))
        .chain(defaults.from.iter_mut().chain(&mut defaults.to).map(|spot| &mut spot.node))
}
