//! Likely slips in a network that is valid all the same.

use super::components::main_component;
use super::edit::ways_in;
use super::geometry::distance_m;
use super::validate::Problem;
use super::*;
use rustc_hash::FxHashSet;

const STRAY_NODE_M: f64 = 500_000.0;
/// No walk or drive is this fast, so the positions or the time are wrong.
const IMPOSSIBLE_KM_H: f64 = 400.0;
const EXAMPLES_LISTED: usize = 5;

pub fn warnings(network: &Network) -> Vec<Problem> {
    let mut found = Vec::new();
    if network.coordinates == Coordinates::LatLon {
        strays(network, &mut found);
        impossible_speeds(network, &mut found);
    }
    islands(network, &mut found);
    lots_without_roads(network, &mut found);
    idle_bans(network, &mut found);
    idle_prices(network, &mut found);
    idle_transfers(network, &mut found);
    idle_lines(network, &mut found);
    found.extend(network.defaults.overlarge_bounds().map(|(attribute, cause)| Problem {
        path: format!("defaults.{}", attribute.key()),
        cause,
    }));
    found
}

fn strays(network: &Network, found: &mut Vec<Problem>) {
    let median = |axis: usize| {
        let mut values: Vec<f64> = network.nodes.iter().map(|node| node.at[axis]).collect();
        values.sort_unstable_by(f64::total_cmp);
        values.get(values.len() / 2).copied().unwrap_or(0.0)
    };
    let centre = [median(0), median(1)];
    for (index, node) in network.nodes.iter().enumerate() {
        let away_m = distance_m(node.at, centre);
        if away_m > STRAY_NODE_M {
            let is_swapped = distance_m([node.at[1], node.at[0]], centre) < STRAY_NODE_M;
            let hint = if is_swapped {
                "its latitude and longitude look swapped"
            } else {
                "check its position"
            };
            let cause = format!(
                "\"{}\" is {:.0} km from the other nodes; {hint}",
                node.id,
                away_m / 1000.0
            );
            found.push(Problem { path: format!("nodes[{index}].at"), cause });
        }
    }
}

fn impossible_speeds(network: &Network, found: &mut Vec<Problem>) {
    let is_impossible = |link: &Link| {
        let length_km = distance_m(network[link.from].at, network[link.to].at) / 1000.0;
        length_km > 10.0
            && link.costs.iter().any(|(_, cost)| length_km > IMPOSSIBLE_KM_H * cost.time / 60.0)
    };
    if let Some(index) = network.links.iter().position(is_impossible) {
        let cause = format!(
            "faster than {IMPOSSIBLE_KM_H} km/h; if the positions are not latitude and longitude, \
             write `coordinates: Plane`"
        );
        found.push(Problem { path: format!("links[{index}]"), cause });
    }
}

fn islands(network: &Network, found: &mut Vec<Problem>) {
    let links = network.links.iter().map(|link| (link.from.0, link.to.0));
    let hops =
        network.lines.iter().flat_map(|line| line.stops.windows(2).map(|hop| (hop[0].0, hop[1].0)));
    let joined =
        main_component(network.nodes.len(), links.chain(hops).flat_map(|(a, b)| [(a, b), (b, a)]));
    let apart: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| !joined[node.index()]).collect();
    if let Some(first) = apart.first()
        && network.nodes.len() > 1
    {
        let examples: Vec<&str> =
            apart.iter().take(EXAMPLES_LISTED).map(|&node| network[node].id.as_str()).collect();
        let cause = format!(
            "an island: no link or line joins {} of the nodes to the rest ({})",
            apart.len(),
            examples.join(", ")
        );
        found.push(Problem { path: format!("nodes[{}]", first.0), cause });
    }
}

fn lots_without_roads(network: &Network, found: &mut Vec<Problem>) {
    for mode in network.modes_of(ModeClass::Private) {
        let mut on_road: Vec<bool> = ways_in(network, mode).iter().map(Result::is_ok).collect();
        // A lot at a trip's usual start needs no road in.
        let starts = network
            .presets
            .iter()
            .map(|preset| preset.from)
            .chain(network.defaults.from.map(|spot| spot.node));
        for node in starts {
            on_road[node.index()] = true;
        }
        for (index, interchange) in network.interchanges.iter().enumerate() {
            if interchange.parking_for(mode).is_some() && !on_road[interchange.node.index()] {
                let cause = format!(
                    "no road for \"{}\" reaches the parking at \"{}\"",
                    network[mode].id, network[interchange.node].id
                );
                found.push(Problem { path: format!("interchanges[{index}]"), cause });
            }
        }
    }
}

fn idle_bans(network: &Network, found: &mut Vec<Problem>) {
    let vias: FxHashSet<NodeId> = network.banned_turns.iter().map(|turn| turn.via).collect();
    let is_driven = |link: &&Link| link.costs.iter().any(|(means, _)| *means != Means::Walk);
    let roads = network.links.iter().filter(is_driven).flat_map(Link::directions);
    let arcs: FxHashSet<(NodeId, NodeId)> = roads
        .map(|(tail, head, _)| (tail, head))
        .filter(|(tail, head)| vias.contains(tail) || vias.contains(head))
        .collect();
    for (index, turn) in network.banned_turns.iter().enumerate() {
        if !arcs.contains(&(turn.from, turn.via)) || !arcs.contains(&(turn.via, turn.to)) {
            let cause = "no pair of roads makes this turn, so the ban does nothing".to_owned();
            found.push(Problem { path: format!("banned_turns[{index}]"), cause });
        }
    }
}

fn idle_prices(network: &Network, found: &mut Vec<Problem>) {
    let zones: FxHashSet<&String> =
        network.nodes.iter().filter_map(|node| node.zone.as_ref()).collect();
    for (index, ticket) in network.tickets.iter().enumerate() {
        let mut named = ticket.prices.iter().flat_map(|entry| [&entry.from, &entry.to]);
        if let Some(zone) = named.find(|zone| !zones.contains(zone)) {
            let cause =
                format!("no node is in the zone \"{zone}\", so a price that names it does nothing");
            found.push(Problem { path: format!("tickets[{index}].prices"), cause });
        }
    }
}

fn idle_transfers(network: &Network, found: &mut Vec<Problem>) {
    let is_stop = network.stop_flags();
    for (index, rule) in network.transfers.iter().enumerate() {
        if !is_stop[rule.from.index()] || !is_stop[rule.to.index()] {
            let cause = "no line calls at one of its ends, so it does nothing".to_owned();
            found.push(Problem { path: format!("transfers[{index}]"), cause });
        }
    }
}

fn idle_lines(network: &Network, found: &mut Vec<Problem>) {
    for (index, line) in network.lines.iter().enumerate() {
        if line.service == Service::Runs(Vec::new()) {
            found.push(Problem {
                path: format!("lines[{index}].runs"),
                cause: format!("line \"{}\" has no runs", line.id),
            });
        }
        if let Service::Periods(periods) = &line.service
            && periods.iter().all(|period| period.from == period.to)
        {
            let cause =
                format!("line \"{}\" never runs; for all day, write from 00:00 to 24:00", line.id);
            found.push(Problem { path: format!("lines[{index}].service"), cause });
        }
    }
}
