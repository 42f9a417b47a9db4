//! First costs for new or moved things: those of a like thing in the network, in proportion to
//! length.

use super::fresh_id;
use crate::network::geometry::flat_distance;
use crate::network::zone::{Zone, ZoneParking, zones};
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

pub fn hop_length(network: &Network, line: &Line, hop: usize) -> f64 {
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
    let like = |means: Means| {
        let open = network.links.iter().filter(|link| {
            link.cost(means).is_some()
                && link.class != Some(RoadClass::Connector)
                && link_length(network, link) > 0.0
        });
        open.min_by_key(|link| ![link.from, link.to].iter().any(|&end| end == from || end == to))
    };
    let all_means = network
        .modes_of(ModeClass::Private)
        .filter(|&mode| network[mode].drop_off_by.is_none())
        .map(Means::Vehicle)
        .chain([Means::Walk]);
    let costs = all_means.map(|means| {
        match like(means).and_then(|link| Some((link.cost(means)?, link_length(network, link)))) {
            Some((cost, old_length)) => (means, stretched(cost, old_length, new_length)),
            None => (
                means,
                stretched(if means == Means::Walk { WALKING } else { DRIVING }, 1.0, new_length),
            ),
        }
    });
    let road = network.modes_of(ModeClass::Private).find_map(|mode| like(Means::Vehicle(mode)));
    Link {
        profile: road.and_then(|road| road.profile),
        class: road.and_then(|road| road.class).map(|_| RoadClass::Street),
        ..Link::new(from, to, costs.collect(), true)
    }
}

/// A straight link between other ends, at the same pace.
pub fn link_like(network: &Network, id: LinkId, ends: [NodeId; 2]) -> Link {
    let (old_length, new_length) = (link_length(network, &network[id]), length(network, ends, &[]));
    Link::new(
        ends[0],
        ends[1],
        network[id]
            .costs
            .iter()
            .map(|&(means, cost)| (means, stretched(cost, old_length, new_length)))
            .collect(),
        true,
    )
}

/// A straight hop at a line's mean pace.
fn hop(network: &Network, like: Option<(&Line, &[Cost])>, ends: [NodeId; 2]) -> Cost {
    let whole = like.map(|(line, hops)| {
        (
            hops.iter().copied().sum(),
            (0..hops.len()).map(|hop| hop_length(network, line, hop)).sum::<f64>(),
        )
    });
    let (cost, old_length) = whole.filter(|whole| whole.1 > 0.0).unwrap_or((RIDING, 1.0));
    stretched(cost, old_length, length(network, ends, &[]))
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
    let (stops, hop_count) = (line.stops.clone(), line.stops.len() - 1);
    let touched = position.saturating_sub(1)..hop_count.min(position + 1);
    if !line.shapes.is_empty() {
        line.shapes.resize(hop_count, Vec::new());
        line.shapes[touched.clone()].fill(Vec::new());
    }
    for hops in line.hop_lists() {
        let before = hops.clone();
        hops.resize(hop_count, Cost::ZERO);
        touched.clone().for_each(|at| {
            hops[at] = hop(network, Some((old, &before)), [stops[at], stops[at + 1]])
        });
    }
    // The times at the stops it had stand, and a further one is reached at the line's pace.
    let further_s = (line.hops[hop_count - 1].time * 60.0).round() as u32;
    for run in line.runs_mut().iter_mut().filter(|run| run.departs.len() == hop_count) {
        let arrives = Clock(run.departs[hop_count - 1].0.saturating_add(further_s));
        run.time_lists().for_each(|times| times.push(arrives));
    }
    line
}

/// Moves a node, and stretches what ends there.
pub fn keeping_pace(network: &mut Network, node: NodeId, at: Point) {
    let links: Vec<LinkId> = LinkId::all(&network.links)
        .filter(|&link| network[link].from == node || network[link].to == node)
        .collect();
    let all_hops = LineId::all(&network.lines)
        .flat_map(|line| (0..network[line].hops.len()).map(move |hop| (line, hop)));
    let hops: Vec<(LineId, usize)> = all_hops
        .filter(|&(line, hop)| network[line].stops[hop..=hop + 1].contains(&node))
        .collect();
    let lengths = |network: &Network| {
        let of_links = links.iter().map(|&link| link_length(network, &network[link]));
        of_links
            .chain(hops.iter().map(|&(line, hop)| hop_length(network, &network[line], hop)))
            .collect::<Vec<f64>>()
    };
    let before = lengths(network);
    network[node].at = at;
    let mut changes = before.into_iter().zip(lengths(network));
    for (&link, (old, new)) in links.iter().zip(&mut changes) {
        network[link].costs.iter_mut().for_each(|(_, cost)| *cost = stretched(*cost, old, new));
    }
    for (&(line, hop), (old, new)) in hops.iter().zip(changes) {
        network[line].hop_lists().for_each(|hops| hops[hop] = stretched(hops[hop], old, new));
    }
}

/// A round zone on the terms of the first one. With none to copy, a day costs five fares.
pub fn new_zone(network: &Network, middle: Point, radius: f64) -> Zone {
    const CORNERS: u32 = 24;
    const SEARCH_MIN: f64 = 12.0;
    let (zones, projection) = (zones(network), Projection::centred_on(network.coordinates, middle));
    let corner = |number: u32| {
        let (north, east) =
            (std::f64::consts::TAU * f64::from(number) / f64::from(CORNERS)).sin_cos();
        projection.restore([east * radius, north * radius])
    };
    let usual = || {
        let fare = network
            .tickets
            .iter()
            .map(|ticket| ticket.price)
            .find(|&price| price > 0.0)
            .unwrap_or(2.0);
        let motors = network
            .modes_of(ModeClass::Private)
            .filter(|&mode| network[mode].drop_off_by.is_none() && !network[mode].ignores_profiles);
        motors
            .map(|mode| ZoneParking {
                mode,
                cost: Cost::new(SEARCH_MIN, 5.0 * fare, 0.0),
                tariff: Vec::new(),
            })
            .collect()
    };
    Zone {
        name: Some(fresh_id("Zone ", zones.iter().filter_map(|zone| zone.name.as_ref()))),
        outline: (0..CORNERS).map(corner).collect(),
        terms: zones.first().map_or_else(usual, |first| first.terms.clone()),
    }
}
