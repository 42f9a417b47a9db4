//! First costs for new or moved things: those of a like thing in the network, in proportion to
//! length.

use super::fresh_id;
use crate::network::geometry::flat_distance;
use crate::network::zone::{Zone, ZoneParking, chief, zones};
use crate::network::*;

/// A metre's cost where the network has nothing to go by.
const DRIVING: Cost = Cost::new(0.002, 0.000_15, 0.000_5);
const WALKING: Cost = Cost::new(0.012_5, 0.0, 0.005);
const RIDING: Cost = Cost::new(0.003, 0.0, 0.001);
const USUAL_HEADWAY_MIN: f64 = 10.0;

pub fn length(network: &Network, [from, to]: [NodeId; 2], shape: &[Point]) -> f64 {
    let projection = Projection::centred_on(network.coordinates, network[from].at);
    let points: Vec<[f64; 2]> = [&[network[from].at], shape, &[network[to].at]]
        .concat()
        .into_iter()
        .map(|point| projection.flatten(point))
        .collect();
    points.windows(2).map(|pair| flat_distance(pair[0], pair[1])).sum()
}

fn link_length(network: &Network, link: &Link) -> f64 {
    length(network, [link.from, link.to], &link.shape)
}

fn hop_length(network: &Network, line: &Line, hop: usize) -> f64 {
    length(
        network,
        [line.stops[hop], line.stops[hop + 1]],
        line.shapes.get(hop).map_or(&[], Vec::as_slice),
    )
}

pub fn stretched(cost: Cost, old_length: f64, new_length: f64) -> Cost {
    let [time, money, discomfort] = cost.parts().map(|part| {
        if old_length > 0.0 { (part * new_length / old_length * 1e3).round() / 1e3 } else { part }
    });
    Cost::new(time, money, discomfort)
}

/// Open to walkers and every vehicle, both ways.
pub fn link(network: &Network, from: NodeId, to: NodeId) -> Link {
    let new_length = length(network, [from, to], &[]);
    let like = |means: Means| model_link(network, means, [from, to]);
    let vehicles = network
        .modes_of(ModeClass::Private)
        .filter(|&mode| network[mode].drop_off_by.is_none())
        .map(Means::Vehicle);
    let mut costs = Vec::new();
    for means in vehicles.chain([Means::Walk]) {
        let cost = if let Some(model) = like(means)
            && let Some(cost) = model.cost(means)
        {
            stretched(cost, link_length(network, model), new_length)
        } else {
            let per_metre = if means == Means::Walk { WALKING } else { DRIVING };
            stretched(per_metre, 1.0, new_length)
        };
        costs.push((means, cost));
    }
    let road = network.modes_of(ModeClass::Private).find_map(|mode| like(Means::Vehicle(mode)));
    Link {
        profile: road.and_then(|road| road.profile),
        class: road.and_then(|road| road.class).map(|_| RoadClass::Street),
        ..Link::new(from, to, costs, true)
    }
}

/// A link whose pace a new one can copy: one that touches either of `ends`, else the first.
fn model_link(network: &Network, means: Means, ends: [NodeId; 2]) -> Option<&Link> {
    let mut usable = network.links.iter().filter(|link| {
        link.cost(means).is_some()
            && link.class != Some(RoadClass::Connector)
            && link_length(network, link) > 0.0
    });
    let touching = usable.clone().find(|link| ends.contains(&link.from) || ends.contains(&link.to));
    touching.or_else(|| usable.next())
}

/// The link run straight between other ends, at the same pace.
pub fn with_ends(network: &Network, old: &Link, [from, to]: [NodeId; 2]) -> Link {
    let mut link = Link { from, to, shape: Vec::new(), ..old.clone() };
    let new_length = link_length(network, &link);
    stretch_link(&mut link, link_length(network, old), new_length);
    link
}

fn stretch_link(link: &mut Link, old_length: f64, new_length: f64) {
    for (_, cost) in &mut link.costs {
        *cost = stretched(*cost, old_length, new_length);
    }
}

pub fn line_length(network: &Network, line: &Line) -> f64 {
    (0..line.hops.len()).map(|hop| hop_length(network, line, hop)).sum()
}

/// A straight hop at a line's mean pace.
fn hop(network: &Network, like: Option<(&Line, &[Cost])>, ends: [NodeId; 2]) -> Cost {
    let new_length = length(network, ends, &[]);
    if let Some((line, hops)) = like {
        let old_length = line_length(network, line);
        if old_length > 0.0 {
            return stretched(hops.iter().copied().sum(), old_length, new_length);
        }
    }
    stretched(RIDING, 1.0, new_length)
}

/// A two-way line of the first transit mode.
pub fn line(network: &Network, stops: Vec<NodeId>) -> Result<Line, String> {
    let mode = network
        .modes_of(ModeClass::Transit)
        .next()
        .ok_or("the network has no transit mode; add one first")?;
    let like = network.lines.iter().find(|line| line.mode == mode);
    let hops = stops
        .windows(2)
        .map(|pair| hop(network, like.map(|line| (line, &line.hops[..])), [pair[0], pair[1]]))
        .collect();
    let id = fresh_id("new", network.lines.iter().map(|line| &line.id));
    Ok(Line {
        two_way: true,
        ticket: like.map_or(TicketId::all(&network.tickets).next(), |line| line.ticket),
        profile: like.and_then(|line| line.profile),
        ..Line::new(id, mode, stops, hops, Service::Every { headway_min: USUAL_HEADWAY_MIN })
    })
}

/// The line calling at `node` at this position, which may be one past its last.
pub fn with_stop(network: &Network, old: &Line, position: usize, node: NodeId) -> Line {
    let mut line = old.clone();
    line.stops.resize(line.stops.len().max(position + 1), node);
    line.stops[position] = node;
    let stops = line.stops.clone();
    let hop_count = stops.len() - 1;
    let touched = position.saturating_sub(1)..hop_count.min(position + 1);
    if !line.shapes.is_empty() {
        line.shapes.resize(hop_count, Vec::new());
        line.shapes[touched.clone()].fill(Vec::new());
    }
    for hops in line.hop_lists() {
        let before = hops.clone();
        hops.resize(hop_count, Cost::ZERO);
        for at in touched.clone() {
            hops[at] = hop(network, Some((old, &before)), [stops[at], stops[at + 1]]);
        }
    }
    // The times at the stops it had stand, and a further one is reached at the line's pace.
    let further_s = last_hop_s(&line);
    for run in line.runs_mut().iter_mut().filter(|run| run.departs.len() == hop_count) {
        end_later(run, further_s);
    }
    line
}

pub fn last_hop_s(line: &Line) -> u32 {
    (line.hops[line.hops.len() - 1].time * 60.0).round() as u32
}

/// Gives a run one more stop, `hop_s` after its last.
pub fn end_later(run: &mut Run, hop_s: u32) {
    let arrives = Clock(run.departs[run.departs.len() - 1].0.saturating_add(hop_s));
    for times in run.time_lists() {
        times.push(arrives);
    }
}

/// Moves a node, and stretches what ends there.
pub fn keeping_pace(network: &mut Network, node: NodeId, at: Point) {
    let mut links = Vec::new();
    for link in LinkId::all(&network.links) {
        if network[link].from == node || network[link].to == node {
            links.push((link, link_length(network, &network[link])));
        }
    }
    let mut hops = Vec::new();
    for line in LineId::all(&network.lines) {
        for (hop, ends) in network[line].stops.windows(2).enumerate() {
            if ends.contains(&node) {
                hops.push((line, hop, hop_length(network, &network[line], hop)));
            }
        }
    }
    network[node].at = at;
    for (link, old_length) in links {
        let new_length = link_length(network, &network[link]);
        stretch_link(&mut network[link], old_length, new_length);
    }
    for (line, hop, old_length) in hops {
        let new_length = hop_length(network, &network[line], hop);
        for costs in network[line].hop_lists() {
            costs[hop] = stretched(costs[hop], old_length, new_length);
        }
    }
}

/// A round zone on the terms of the chief one.
pub fn new_zone(network: &Network, middle: Point, radius: f64) -> Zone {
    const CORNERS: u32 = 24;
    let zones = zones(network);
    let projection = Projection::centred_on(network.coordinates, middle);
    let corner = |number: u32| {
        let (north, east) =
            (std::f64::consts::TAU * f64::from(number) / f64::from(CORNERS)).sin_cos();
        projection.restore([east * radius, north * radius])
    };
    Zone {
        name: Some(fresh_id("Zone ", zones.iter().filter_map(|zone| zone.name.as_ref()))),
        outline: (0..CORNERS).map(corner).collect(),
        terms: chief(network).map_or_else(|| usual_terms(network), |chief| chief.terms),
        is_ring: false,
    }
}

/// For each motor vehicle that parks, a day costs five fares.
fn usual_terms(network: &Network) -> Vec<ZoneParking> {
    const SEARCH_MIN: f64 = 12.0;
    const USUAL_FARE: f64 = 2.0;
    let mut prices = network.tickets.iter().map(|ticket| ticket.price);
    let fare = prices.find(|&price| price > 0.0).unwrap_or(USUAL_FARE);
    let cost = Cost::new(SEARCH_MIN, 5.0 * fare, 0.0);
    network
        .modes_of(ModeClass::Private)
        .filter(|&mode| network[mode].drop_off_by.is_none() && !network[mode].ignores_profiles)
        .map(|mode| ZoneParking { mode, cost, tariff: Vec::new() })
        .collect()
}
