//! Edits to all the stops of a station at once.

use crate::network::groups::Station;
use crate::network::lookup::fold;
use crate::network::{Network, NodeId};

fn station(network: &Network, stop: NodeId) -> Result<Station, String> {
    network
        .groups()
        .station_of(stop)
        .cloned()
        .ok_or_else(|| format!("no line calls at {}", network.place_name(stop)))
}

/// Lines run through a closed station on their old times, and nobody gets on or off.
pub fn set_closed(network: &mut Network, stop: NodeId, is_closed: bool) -> Result<(), String> {
    let stops = station(network, stop)?.stops;
    for line in &mut network.lines {
        let calls: Vec<usize> =
            (0..line.stops.len()).filter(|&call| stops.contains(&line.stops[call])).collect();
        if calls.is_empty() {
            continue;
        }
        for banned in [&mut line.no_boarding, &mut line.no_alighting] {
            banned.retain(|position| !calls.contains(position));
            if is_closed {
                banned.extend(&calls);
            }
            banned.sort_unstable();
        }
    }
    Ok(())
}

/// A stop with a name apart, such as "Bay 1", keeps it.
pub fn rename(network: &mut Network, stop: NodeId, name: &str) -> Result<(), String> {
    let old = station(network, stop)?;
    let name = name.trim();
    if name.is_empty() {
        return Err("a station needs a name".to_owned());
    }
    for stop in old.stops {
        let node = &mut network[stop];
        if fold(node.label()) == fold(&old.name) {
            node.name = Some(name.to_owned());
        }
        if node.station.is_some() {
            node.station = Some(name.to_owned());
        }
    }
    Ok(())
}
