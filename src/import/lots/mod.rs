//! Which car parks, stations and stands become interchanges.

mod interchange;
mod joining;
mod sites;

pub use joining::Joined;

use super::car_park::{CarPark, CarParkKind};
use super::draft::Draft;
use super::gtfs::Feed;
use super::losses;
use super::names::{Namesakes, tidied};
use super::stops::Beside;
use super::streets::{Frontage, Landmark, Spot};
use super::travel::{Joint, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::losses::{LossCause, LostKind};
use crate::network::{Means, Network, NodeId, zone};
use crate::phrases::counted;
use interchange::Placed;
use joining::NearStops;
use petgraph::graph::{DiGraph, NodeIndex};
use rstar::RTree;
use rstar::primitives::GeomWithData;

/// With fewer real lots than this outside the zones, sites are proposed.
const ENOUGH_LOTS: usize = 10;
/// A small network needs fewer.
const STOPS_FOR_A_LOT: usize = 100;
/// A link's time is rounded, so a walk must be this far within the limit to stay within it.
const ROUNDING_MARGIN_MIN: f64 = 0.001;

/// What the map or the user's list offers.
pub struct Offered {
    pub car_parks: Vec<CarPark>,
    pub stands: Vec<CarPark>,
    pub are_listed: bool,
}

impl Offered {
    pub fn landmarks(&self) -> impl Iterator<Item = Landmark> {
        let reach_m = joining::FARTHEST_FROM_A_STREET_M;
        self.car_parks.iter().map(move |lot| Landmark { at: lot.at, reach_m })
    }
}

fn skip_as_far(lot: &CarPark, Draft { network, report, .. }: &mut Draft) {
    losses::add_lot(network, lot, LossCause::FarFromStops);
    let what = match lot.kind {
        CarParkKind::Stand => "bicycle stands",
        CarParkKind::Proposed | CarParkKind::Station => return,
        _ => "car parks",
    };
    report.skip(
        &format!("{what} over {} min on foot from a stop", network.defaults.change_walk_min),
        lot.label(),
    );
}

/// The lots that may be near enough to a stop, and the sites that the stops suggest. Adds their
/// ways in and out to `spots`.
pub fn beside_streets(
    draft: &mut Draft,
    Offered { mut car_parks, mut stands, are_listed }: Offered,
    feeds: &[Feed],
    stops: &[Beside],
    frontage: &Frontage,
    spots: &mut Vec<Spot>,
) -> Vec<Joined> {
    let near_stops = NearStops::new(feeds, stops);
    let reach_m = draft.network.defaults.change_walk_min * WALK_M_PER_MIN;
    // With no stops there is nothing to cycle to.
    stands.retain(|_| !stops.is_empty());
    for places in [&mut car_parks, &mut stands] {
        let is_far = |lot: &mut CarPark| {
            lot.kind != CarParkKind::Listed
                && near_stops.distance_m(lot.at).is_some_and(|away_m| away_m > reach_m)
        };
        for lot in places.extract_if(.., is_far) {
            skip_as_far(&lot, draft);
        }
    }
    let proposed = if are_listed { Vec::new() } else { sites::proposed(feeds, stops) };
    let forecourts = sites::forecourts(feeds, stops);
    let all = [car_parks, proposed, forecourts, stands].into_iter().flatten();
    all.filter_map(|lot| joining::join(lot, frontage, &near_stops, spots, draft)).collect()
}

/// `joints` has the street's node for each spot. The zones are already in the network.
pub fn add(draft: &mut Draft, lots: Vec<Joined>, joints: &[Joint]) {
    let mut lots = near_stops(draft, lots, joints);
    lots.sort_by_key(|placed| placed.lot.kind);
    sites::thin_stands(&mut lots, &mut draft.report);
    let shortage = keep_needed_proposals(&draft.network, &mut lots);
    report(draft, &lots, shortage);
    let real_count = lots.iter().filter(|placed| placed.lot.kind.is_real_lot()).count();
    losses::close(&mut draft.network, LostKind::Lot, real_count);
    let network = &draft.network;
    let projection = network.projection();
    let stops = network
        .interchanges
        .iter()
        .map(|stop| GeomWithData::new(projection.flatten(network[stop.node].at), stop.node));
    let stops: RTree<GeomWithData<[f64; 2], NodeId>> = RTree::bulk_load(stops.collect());
    let mut namesakes = Namesakes::default();
    for placed in lots {
        let CarPark { name, kind, at, .. } = &placed.lot;
        let stop =
            stops.nearest_neighbor(projection.flatten(*at)).map(|stop| &draft.network[stop.data]);
        let name = match (name, stop) {
            (Some(name), _) => name.clone(),
            (None, Some(stop)) => {
                let place = tidied(stop.station.as_deref().unwrap_or(stop.label()));
                namesakes.numbered(format!("{place} {}", kind.noun()))
            }
            (None, None) => namesakes.numbered(kind.label().to_owned()),
        };
        interchange::add(draft, placed, name);
    }
    // The new nodes, too, are in or out of each zone, and estimated fees follow it.
    let zones = zone::zones(&draft.network);
    zone::set(&mut draft.network, &zones);
}

/// The lots within a short walk of a stop, and all that the user listed.
fn near_stops(draft: &mut Draft, lots: Vec<Joined>, joints: &[Joint]) -> Vec<Placed> {
    let to_a_stop_min = minutes_to_a_stop(&draft.network);
    let limit_min = draft.network.defaults.change_walk_min;
    let walk_min =
        |Joint { node, length_m }| to_a_stop_min[node.index()] + length_m / WALK_M_PER_MIN;
    let mut kept = Vec::new();
    for Joined { lot, entry, exits } in lots {
        let exits = exits.into_iter().map(|exit| joints[exit]);
        let exit =
            exits.min_by(|&a, &b| walk_min(a).total_cmp(&walk_min(b))).unwrap_or(joints[entry]);
        if !draft.network.lines.is_empty() && walk_min(exit) > limit_min - ROUNDING_MARGIN_MIN {
            if lot.kind != CarParkKind::Listed {
                skip_as_far(&lot, draft);
                continue;
            }
            let warning = format!(
                "the listed car park \"{}\" is over {limit_min} min on foot from any stop",
                lot.label()
            );
            draft.report.warnings.push(warning);
        }
        kept.push(Placed { lot, entry: joints[entry], exit });
    }
    kept
}

/// Proposals stay only where real lots are few. Gives how many real lots there then are outside the
/// zones.
fn keep_needed_proposals(network: &Network, lots: &mut Vec<Placed>) -> Option<usize> {
    let zones = zone::zones(network);
    let stop_count = network.interchanges.len();
    // A lot in a centre is no help in keeping cars out of it.
    let is_outside = |lot: &CarPark| !zones.iter().any(|zone| zone::holds(&zone.outline, lot.at));
    let real = || lots.iter().map(|placed| &placed.lot).filter(|lot| lot.kind.is_real_lot());
    let outside_count = real().filter(|lot| is_outside(lot)).count();
    let taken: Vec<_> = real().map(|lot| lot.at).collect();
    let wanted = stop_count.div_ceil(STOPS_FOR_A_LOT).min(ENOUGH_LOTS);
    let useful_count = if stop_count <= STOPS_FOR_A_LOT { taken.len() } else { outside_count };
    let are_few = useful_count < wanted;
    let mut room = if are_few { wanted } else { 0 };
    lots.retain(|Placed { lot, .. }| {
        if lot.kind != CarParkKind::Proposed {
            return true;
        }
        let is_needed = room > 0
            && is_outside(lot)
            && taken.iter().all(|&at| distance_m(at, lot.at) > sites::SITES_APART_M / 2.0);
        room -= usize::from(is_needed);
        is_needed
    });
    are_few.then_some(outside_count)
}

fn report(Draft { report, .. }: &mut Draft, lots: &[Placed], shortage: Option<usize>) {
    let count = |kind: CarParkKind| lots.iter().filter(|placed| placed.lot.kind == kind).count();
    report.lots = CarParkKind::ALL.map(|kind| (kind, count(kind))).into();
    let kinds = report.lots.iter().filter(|(_, count)| *count > 0);
    let kinds: Vec<String> =
        kinds.map(|(kind, count)| format!("{}: {count}", kind.label().to_lowercase())).collect();
    if !kinds.is_empty() {
        report.facts.push(format!("Lots by kind: {}", kinds.join(", ")));
    }
    let real_count = lots.iter().filter(|placed| placed.lot.kind.is_real_lot()).count();
    if real_count == 0 {
        report
            .warnings
            .push("no car park is an interchange, so there are no park-and-ride trips".to_owned());
    }
    if let Some(outside_count) = shortage.filter(|_| count(CarParkKind::Listed) == 0) {
        let proposals = match count(CarParkKind::Proposed) {
            0 => "propose sites in the window".to_owned(),
            sites => format!(
                "try the {} with --proposed true or the window's switch",
                counted(sites, "proposed site")
            ),
        };
        report.headlines.push(format!(
            "The map has few lots: {} near a stop, {outside_count} outside the parking zones. \
             Import a list of lots with --lots, or {proposals}.",
            counted(real_count, "public car park"),
        ));
    }
}

/// For each node, the walk to the nearest stop.
fn minutes_to_a_stop(network: &Network) -> Vec<f64> {
    // One search runs backward from an extra node, which is joined to every stop. Its loop keeps it
    // in the graph when there are no stops.
    let any_stop = network.nodes.len() as u32;
    let walks = network.links.iter().filter_map(|link| Some((link, link.cost(Means::Walk)?.time)));
    let backward = walks.flat_map(|(link, time_min)| {
        link.directions().map(move |(tail, head, _)| (head.0, tail.0, time_min))
    });
    let starts =
        network.lines.iter().flat_map(|line| &line.stops).map(|stop| (any_stop, stop.0, 0.0));
    let graph =
        DiGraph::<(), f64>::from_edges(backward.chain(starts).chain([(any_stop, any_stop, 0.0)]));
    let found =
        petgraph::algo::dijkstra(&graph, NodeIndex::from(any_stop), None, |arc| *arc.weight());
    (0..any_stop)
        .map(|node| found.get(&NodeIndex::from(node)).copied().unwrap_or(f64::INFINITY))
        .collect()
}
