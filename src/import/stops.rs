//! Served stops and their entrances as nodes, joined to the streets or, with no map, to each other.

use super::draft::Draft;
use super::gtfs::Feed;
use super::names::feed_id;
use super::shapes::rounded;
use super::stations::{Stations, namesakes, stated};
use super::streets::{Frontage, Landmark, Spot};
use super::travel::{self, DETOUR, Joint, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Interchange, Network, Node, NodeId};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

const FARTHEST_FROM_A_STREET_M: f64 = 300.0;
const FARTHEST_FROM_A_ROAD_M: f64 = 1_500.0;
/// With no map, stops are joined by walks up to this long; longer walks go by way of other stops.
const LONGEST_STRAIGHT_WALK_MIN: f64 = 15.0;
const MOST_STRAIGHT_WALKS: usize = 60;

/// A served stop or an entrance near a street. The spots are positions in the list that is to be
/// cut.
pub struct Beside {
    pub feed: usize,
    pub stop: usize,
    on_foot: usize,
    by_car: Option<usize>,
}

/// For each feed and each of its stops, its node if it is kept.
pub struct KeptStops(pub Vec<Vec<Option<NodeId>>>);

/// The served stops, then the entrances that pathways join to them.
fn wanted(feed: &Feed) -> Vec<usize> {
    let ends = feed.passages.keys().flatten().map(|&stop| stop as usize);
    let entrances: BTreeSet<usize> = ends.filter(|&stop| !feed.serves(stop)).collect();
    feed.served.iter().copied().chain(entrances).collect()
}

pub fn landmarks(feeds: &[Feed]) -> impl Iterator<Item = Landmark> {
    let served = feeds.iter().flat_map(|feed| feed.served.iter().map(|&stop| &feed.stops[stop]));
    served.map(|stop| Landmark { at: stop.at, reach_m: FARTHEST_FROM_A_STREET_M })
}

pub fn beside_streets(
    feeds: &mut [Feed],
    frontage: &Frontage,
    spots: &mut Vec<Spot>,
) -> Vec<Beside> {
    let mut listed = |spot: Spot| {
        spots.push(spot);
        spots.len() - 1
    };
    let mut found = Vec::new();
    for (number, feed) in feeds.iter_mut().enumerate() {
        for stop in wanted(feed) {
            let at = feed.stops[stop].at;
            let Some(spot) = frontage.on_foot(at, FARTHEST_FROM_A_STREET_M) else {
                let reason =
                    format!("stops over {FARTHEST_FROM_A_STREET_M} m from any street of the map");
                feed.report.skip(&reason, &feed.stops[stop].name);
                continue;
            };
            let on_foot = listed(spot);
            let road = frontage.by_car(at, FARTHEST_FROM_A_ROAD_M).filter(|_| feed.serves(stop));
            found.push(Beside { feed: number, stop, on_foot, by_car: road.map(&mut listed) });
        }
    }
    found
}

impl KeptStops {
    fn none(feeds: &[Feed]) -> Self {
        Self(feeds.iter().map(|feed| vec![None; feed.stops.len()]).collect())
    }

    fn add(&mut self, draft: &mut Draft, feeds: &[Feed], feed: usize, stop: usize) -> NodeId {
        let listed = &feeds[feed].stops[stop];
        let node = NodeId::new(draft.network.nodes.len());
        let name = Some(listed.name.clone()).filter(|name| !name.is_empty());
        let station = listed.station_name.clone().filter(|station| *station != listed.name);
        let zone = feeds[feed].fares.zone_name(stop).map(|name| feed_id(feed, name));
        draft.network.nodes.push(Node {
            station,
            zone,
            ..Node::new(feed_id(feed, &listed.id), name, rounded(listed.at))
        });
        if feeds[feed].serves(stop) {
            draft.network.interchanges.push(Interchange::new(node));
        }
        self.0[feed][stop] = Some(node);
        node
    }

    pub fn on_streets(
        draft: &mut Draft,
        feeds: &[Feed],
        beside: &[Beside],
        joints: &[Joint],
    ) -> Self {
        let mut kept = Self::none(feeds);
        let nodes: Vec<NodeId> =
            beside.iter().map(|stop| kept.add(draft, feeds, stop.feed, stop.stop)).collect();
        let enclosed = kept.enclosed(feeds);
        for (stop, node) in beside.iter().zip(nodes) {
            let Draft { network, assumptions, .. } = draft;
            if !enclosed.contains(&node) {
                network.links.push(travel::footpath(assumptions, node, joints[stop.on_foot]));
            }
            // A trip may start at a stop by car, but no car drives onto the platform.
            if let Some(spot) = stop.by_car {
                network.links.push(travel::driveway(assumptions, node, joints[spot], false));
            }
        }
        for stations in kept.stations(feeds) {
            stations.add_to(draft);
        }
        namesakes::join(draft, kept.stations(feeds));
        stated::join(draft, kept.stations(feeds));
        kept
    }

    pub fn without_streets(draft: &mut Draft, feeds: &[Feed]) -> Self {
        let mut kept = Self::none(feeds);
        for (number, feed) in feeds.iter().enumerate() {
            for stop in wanted(feed) {
                kept.add(draft, feeds, number, stop);
            }
        }
        let Draft { network, assumptions, .. } = draft;
        let joined: FxHashSet<[NodeId; 2]> =
            kept.stations(feeds).flat_map(|stations| stations.joined()).collect();
        for pair @ [from, to] in near_pairs(network, &kept.enclosed(feeds)) {
            if !joined.contains(&pair) {
                let to = Joint { node: to, length_m: walk_m(network, pair) };
                network.links.push(travel::footpath(assumptions, from, to));
            }
        }
        for stations in kept.stations(feeds) {
            stations.add_to(draft);
        }
        stated::join(draft, kept.stations(feeds));
        kept
    }

    fn stations<'a>(&'a self, feeds: &'a [Feed]) -> impl Iterator<Item = Stations<'a>> {
        feeds.iter().zip(&self.0).map(|(feed, nodes)| Stations { feed, nodes })
    }

    fn enclosed(&self, feeds: &[Feed]) -> FxHashSet<NodeId> {
        self.stations(feeds).flat_map(|stations| stations.enclosed()).collect()
    }
}

fn walk_m(network: &Network, [from, to]: [NodeId; 2]) -> f64 {
    DETOUR * distance_m(network[from].at, network[to].at)
}

/// The pairs of nodes, lower first, that are a short straight walk apart and are not `enclosed`.
fn near_pairs(network: &Network, enclosed: &FxHashSet<NodeId>) -> BTreeSet<[NodeId; 2]> {
    let projection = network.projection();
    let flat = NodeId::all(&network.nodes)
        .filter(|node| !enclosed.contains(node))
        .map(|node| GeomWithData::new(projection.flatten(network[node].at), node));
    let tree = RTree::bulk_load(flat.collect());
    let longest_m = LONGEST_STRAIGHT_WALK_MIN * WALK_M_PER_MIN;
    let mut pairs = BTreeSet::new();
    for stop in &tree {
        let nearest = tree
            .nearest_neighbor_iter(*stop.geom())
            .filter(|other| other.data != stop.data)
            .take(MOST_STRAIGHT_WALKS)
            .map(|other| [stop.data.min(other.data), stop.data.max(other.data)]);
        pairs.extend(nearest.take_while(|&pair| walk_m(network, pair) <= longest_m));
    }
    pairs
}
