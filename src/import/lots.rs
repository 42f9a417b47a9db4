//! Which car parks become interchanges, and on what terms.

use super::Draft;
use super::assumptions::{Assumed, MOTO_SHARE};
use super::gtfs::Feed;
use super::report::Report;
use super::shapes::rounded;
use super::stops::{Beside, Joint};
use super::streets::{Frontage, Spot};
use super::travel::{self, CAR, MOTO, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Cost, Interchange, Means, Network, Node, NodeId, Parking, Point, zone};
use petgraph::graph::{DiGraph, NodeIndex};

const FARTHEST_FROM_A_STREET_M: f64 = 400.0;
/// With fewer lots than this, the next kind is added.
const ENOUGH_LOTS: usize = 10;
/// A small network needs fewer candidate sites.
const STOPS_FOR_A_LOT: usize = 100;
const MOST_CANDIDATE_SITES: usize = 30;
const SITES_APART_M: f64 = 1_200.0;

/// The surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CarParkKind {
    Listed,
    ParkAndRide,
    Public,
    Candidate,
}

impl CarParkKind {
    fn label(self) -> &'static str {
        ["Listed car park", "Park and ride", "Public car park", "Candidate site"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fee {
    Known(f64),
    /// There is one, of an unknown amount.
    Charged,
    Unstated,
}

pub struct CarPark {
    pub id: String,
    pub name: Option<String>,
    pub at: Point,
    pub kind: CarParkKind,
    pub spaces: Option<f64>,
    pub are_spaces_stated: bool,
    pub fee: Fee,
    pub takes_motorcycles: bool,
}

/// A lot, and where it meets the streets on foot and by car.
pub type Joined = (CarPark, [Joint; 2]);

/// Stations spread over the city, or where there are none, the stops with most patterns.
pub fn candidate_sites(feeds: &[Feed], stops: &[Beside]) -> Vec<CarPark> {
    let merits = feeds.iter().map(|feed| {
        let mut merits = vec![(false, 0_u32); feed.stops.len()];
        for (pattern, call) in
            feed.patterns.iter().flat_map(|pattern| pattern.calls.iter().map(move |call| (pattern, call)))
        {
            let (is_station, patterns) = &mut merits[call.stop as usize];
            (*is_station, *patterns) =
                (*is_station || !matches!(feed.routes[pattern.route].mode, "bus" | "coach"), *patterns + 1);
        }
        merits
    });
    let merits: Vec<Vec<(bool, u32)>> = merits.collect();
    let mut ranked: Vec<&Beside> = stops.iter().filter(|beside| feeds[beside.feed].serves(beside.stop)).collect();
    ranked.sort_by_key(|beside| std::cmp::Reverse(merits[beside.feed][beside.stop]));
    let mut sites: Vec<CarPark> = Vec::new();
    for beside in ranked {
        let stop = &feeds[beside.feed].stops[beside.stop];

        if sites.len() < MOST_CANDIDATE_SITES && sites.iter().all(|site| distance_m(site.at, stop.at) > SITES_APART_M) {
            let id = format!("lot:site{}", sites.len() + 1);
            sites.push(CarPark {
                id,
                name: None,
                at: stop.at,
                kind: CarParkKind::Candidate,
                spaces: None,
                are_spaces_stated: false,
                fee: Fee::Unstated,
                takes_motorcycles: true,
            });
        }
    }
    sites
}

/// The lots near a street, each with its two positions in `spots`.
pub fn beside_streets(
    lots: Vec<CarPark>,
    frontage: &Frontage,
    spots: &mut Vec<Spot>,
    report: &mut Report,
) -> Vec<(CarPark, [usize; 2])> {
    let mut found = Vec::new();
    for lot in lots {
        let label = lot.name.as_ref().unwrap_or(&lot.id);
        match frontage.on_foot(lot.at, FARTHEST_FROM_A_STREET_M).zip(frontage.by_car(lot.at, FARTHEST_FROM_A_STREET_M))
        {
            Some(both) => {
                found.push((lot, [spots.len(), spots.len() + 1]));
                spots.extend([both.0, both.1]);
            }
            None if lot.kind == CarParkKind::Candidate => {}
            None => {
                report.skip(&format!("car parks over {FARTHEST_FROM_A_STREET_M} m from a street"), label);
                report.warnings.extend(
                    (lot.kind == CarParkKind::Listed)
                        .then(|| format!("the listed car park \"{label}\" is far from every street, and is left out")),
                );
            }
        }
    }
    found
}

pub fn add(draft: &mut Draft, lots: Vec<Joined>) {
    let lots = chosen(draft, lots);
    let mut counts: Vec<String> = Vec::new();
    for same in lots.chunk_by(|a, b| a.0.kind == b.0.kind) {
        counts.push(format!("{}: {}", same[0].0.kind.label().to_lowercase(), same.len()));
    }
    match counts.is_empty() {
        true => {
            draft.report.warnings.push("no car park is an interchange, so there are no park-and-ride trips".to_owned())
        }
        false => draft.report.facts.push(format!("Lots by kind: {}", counts.join(", "))),
    }
    let stops: Vec<NodeId> = draft.network.interchanges.iter().map(|interchange| interchange.node).collect();
    lots.into_iter().for_each(|lot| add_one(draft, lot, &stops));
    // The new nodes, too, are in or out of the central zone.
    let outline = zone::outline(&draft.network).to_vec();
    zone::redraw(&mut draft.network, &outline);
}

/// Those within a short walk of a stop, kind by kind until there are enough.
fn chosen(Draft { network, report, .. }: &mut Draft, mut lots: Vec<Joined>) -> Vec<Joined> {
    let (to_a_stop_min, limit_min) = (minutes_to_a_stop(network), network.defaults.change_walk_min);
    let stop_count = network.interchanges.len();
    let wanted_sites = stop_count.div_ceil(STOPS_FOR_A_LOT).min(ENOUGH_LOTS);
    lots.sort_by_key(|(lot, _)| lot.kind);
    let mut kept: Vec<Joined> = Vec::new();
    for (lot, joints) in lots {
        let is_near = network.lines.is_empty()
            || to_a_stop_min[joints[0].0.index()] + joints[0].1 / WALK_M_PER_MIN <= limit_min - 0.001;
        // A lot in the centre is no help in keeping cars out of it.
        let is_outside = |lot: &CarPark| !zone::holds(zone::outline(network), lot.at);
        let surer = || {
            kept.iter()
                .filter(|(other, _)| {
                    other.kind < lot.kind
                        && (lot.kind == CarParkKind::Public || stop_count <= STOPS_FOR_A_LOT || is_outside(other))
                })
                .count()
        };
        let label = lot.name.as_ref().unwrap_or(&lot.id);
        match lot.kind {
            CarParkKind::Candidate
                if kept.iter().any(|(other, _)| distance_m(other.at, lot.at) < SITES_APART_M / 2.0) => {}
            CarParkKind::Candidate if !is_near || surer() >= wanted_sites || !is_outside(&lot) => {}
            CarParkKind::Listed if !is_near => {
                report
                    .warnings
                    .push(format!("the listed car park \"{label}\" is over {limit_min} min on foot from any stop"));
                kept.push((lot, joints));
            }
            _ if !is_near => report.skip(&format!("car parks over {limit_min} min on foot from a stop"), label),
            CarParkKind::Public if surer() >= ENOUGH_LOTS => {
                report.skip("public car parks, since enough are marked for park and ride", label)
            }
            _ => kept.push((lot, joints)),
        }
    }
    kept
}

/// For each node, the walk to the nearest stop.
fn minutes_to_a_stop(network: &Network) -> Vec<f64> {
    let any_stop = network.nodes.len() as u32;
    let walks = network.links.iter().filter_map(|link| Some((link, link.cost(Means::Walk)?.time)));
    let backward =
        walks.flat_map(|(link, time_min)| link.directions().map(move |(tail, head, _)| (head.0, tail.0, time_min)));
    let starts = network.lines.iter().flat_map(|line| &line.stops).map(|stop| (any_stop, stop.0, 0.0));
    let graph = DiGraph::<(), f64>::from_edges(backward.chain(starts).chain([(any_stop, any_stop, 0.0)]));
    let found = petgraph::algo::dijkstra(&graph, NodeIndex::from(any_stop), None, |arc| *arc.weight());
    (0..any_stop).map(|node| found.get(&NodeIndex::from(node)).copied().unwrap_or(f64::INFINITY)).collect()
}

fn add_one(Draft { network, assumptions, .. }: &mut Draft, (lot, [on_foot, by_car]): Joined, stops: &[NodeId]) {
    let is_central = zone::holds(zone::outline(network), lot.at);
    let fee = match lot.fee {
        Fee::Known(fee) => fee,
        _ if is_central && lot.kind == CarParkKind::Public => assumptions.value(Assumed::CentreFee),
        Fee::Charged => assumptions.value(Assumed::LotFee),
        Fee::Unstated => 0.0,
    };
    let spaces = lot.spaces.unwrap_or(assumptions.value(Assumed::LotSpaces));
    let cost = Cost::new(assumptions.value(Assumed::LotTime), fee, 0.0);
    let parking =
        [Parking { capacity: Some(spaces), ..Parking::new(CAR, cost) }, Parking::new(MOTO, cost * MOTO_SHARE)];
    let guessed: Vec<&str> = [(!matches!(lot.fee, Fee::Known(_)), "fee"), (!lot.are_spaces_stated, "spaces")]
        .into_iter()
        .filter_map(|(is_guessed, what)| is_guessed.then_some(what))
        .collect();
    let standing = if lot.kind == CarParkKind::Candidate { ": no car park is known here" } else { "" };
    let estimates = if guessed.is_empty() { String::new() } else { format!(" Estimated: {}.", guessed.join(" and ")) };
    let name = lot.name.unwrap_or_else(|| {
        let nearest = stops
            .iter()
            .map(|&stop| &network[stop])
            .min_by(|a, b| distance_m(a.at, lot.at).total_cmp(&distance_m(b.at, lot.at)));
        let noun = ["car park", "park and ride", "car park", "candidate site"][lot.kind as usize];
        nearest.map_or(lot.kind.label().to_owned(), |stop| format!("{} {noun}", stop.label()))
    });
    let node = NodeId::new(network.nodes.len());
    network.nodes.push(Node::new(lot.id, Some(name), rounded(lot.at)));
    network
        .links
        .extend([travel::footpath(assumptions, node, on_foot), travel::driveway(assumptions, node, by_car, true)]);
    let parking = parking.into_iter().take(1 + usize::from(lot.takes_motorcycles)).collect();
    network.interchanges.push(Interchange {
        parking,
        note: Some(format!("{}{standing}.{estimates}", lot.kind.label())),
        ..Interchange::new(node)
    });
}
