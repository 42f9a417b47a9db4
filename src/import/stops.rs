//! Served stops as nodes, joined to the streets or, with no map, to each other.

use super::Draft;
use super::gtfs::Feed;
use super::shapes::rounded;
use super::streets::{Frontage, Spot};
use super::travel::{self, DETOUR, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Interchange, Node, NodeId};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::collections::BTreeMap;

const FARTHEST_FROM_A_STREET_M: f64 = 300.0;
const FARTHEST_FROM_A_ROAD_M: f64 = 1_500.0;
/// With no map, stops are joined by walks up to this long; longer walks go by way of other stops.
const LONGEST_STRAIGHT_WALK_MIN: f64 = 15.0;
const MOST_STRAIGHT_WALKS: usize = 60;
const LONGEST_WALK_IN_A_STATION_MIN: f64 = 3.0;
const MOST_PLATFORMS_JOINED: usize = 40;

/// A street's node, and the metres to it.
pub type Joint = (NodeId, f64);

/// A served stop near a street. The spots are positions in the list that is to be cut.
pub struct Beside {
    pub feed: usize,
    pub stop: usize,
    on_foot: usize,
    by_car: Option<usize>,
}

/// For each feed and each of its stops, its node if it is kept.
pub struct KeptStops(pub Vec<Vec<Option<NodeId>>>);

fn served(feed: &Feed) -> Vec<usize> {
    let mut stops: Vec<usize> =
        feed.patterns.iter().flat_map(|pattern| &pattern.calls).map(|call| call.stop as usize).collect();
    stops.sort_unstable();
    stops.dedup();
    stops
}

pub fn beside_streets(feeds: &mut [Feed], frontage: &Frontage, spots: &mut Vec<Spot>) -> Vec<Beside> {
    let mut listed = |spot: Spot| {
        spots.push(spot);
        spots.len() - 1
    };
    let mut found = Vec::new();
    for (number, feed) in feeds.iter_mut().enumerate() {
        for stop in served(feed) {
            let at = feed.stops[stop].at;
            match frontage.on_foot(at, FARTHEST_FROM_A_STREET_M) {
                Some(spot) => found.push(Beside {
                    feed: number,
                    stop,
                    on_foot: listed(spot),
                    by_car: frontage.by_car(at, FARTHEST_FROM_A_ROAD_M).map(&mut listed),
                }),
                None => feed.report.skip(
                    &format!("stops over {FARTHEST_FROM_A_STREET_M} m from any street of the map"),
                    &feed.stops[stop].name,
                ),
            }
        }
    }
    found
}

impl KeptStops {
    fn none(feeds: &[Feed]) -> Self {
        Self(feeds.iter().map(|feed| vec![None; feed.stops.len()]).collect())
    }

    fn add(&mut self, draft: &mut Draft, feeds: &[Feed], feed: usize, stop: usize) -> NodeId {
        let (listed, node) = (&feeds[feed].stops[stop], NodeId::new(draft.network.nodes.len()));
        let name = Some(listed.name.clone()).filter(|name| !name.is_empty());
        let station = listed.station_name.clone().filter(|station| *station != listed.name);
        draft
            .network
            .nodes
            .push(Node { station, ..Node::new(format!("gtfs{}:{}", feed + 1, listed.id), name, rounded(listed.at)) });
        draft.network.interchanges.push(Interchange::new(node));
        self.0[feed][stop] = Some(node);
        node
    }

    pub fn on_streets(draft: &mut Draft, feeds: &[Feed], beside: &[Beside], joints: &[Joint]) -> Self {
        let mut kept = Self::none(feeds);
        for stop in beside {
            let node = kept.add(draft, feeds, stop.feed, stop.stop);
            let Draft { network, assumptions, .. } = draft;
            network.links.push(travel::footpath(assumptions, node, joints[stop.on_foot]));
            // A trip may start at a stop by car, but no car drives onto the platform.
            network.links.extend(stop.by_car.map(|spot| travel::driveway(assumptions, node, joints[spot], false)));
        }
        kept.join_platforms(draft, feeds);
        kept
    }

    pub fn without_streets(draft: &mut Draft, feeds: &[Feed]) -> Self {
        let mut kept = Self::none(feeds);
        for (number, feed) in feeds.iter().enumerate() {
            served(feed).into_iter().for_each(|stop| _ = kept.add(draft, feeds, number, stop));
        }
        let Draft { network, assumptions, .. } = draft;
        let projection = network.projection();
        let flat =
            NodeId::all(&network.nodes).map(|node| GeomWithData::new(projection.flatten(network[node].at), node));
        let tree = RTree::bulk_load(flat.collect());
        let walk_m = |pair: &[NodeId; 2]| DETOUR * distance_m(network[pair[0]].at, network[pair[1]].at);
        let mut pairs = Vec::new();
        for stop in &tree {
            let near = tree
                .nearest_neighbor_iter(*stop.geom())
                .filter(|other| other.data != stop.data)
                .map(|other| [stop.data.min(other.data), stop.data.max(other.data)]);
            pairs.extend(
                near.take(MOST_STRAIGHT_WALKS)
                    .take_while(|pair| walk_m(pair) <= LONGEST_STRAIGHT_WALK_MIN * WALK_M_PER_MIN),
            );
        }
        pairs.sort_unstable();
        pairs.dedup();
        network.links =
            pairs.iter().map(|pair| travel::footpath(assumptions, pair[0], (pair[1], walk_m(pair)))).collect();
        kept.join_platforms(draft, feeds);
        kept
    }

    /// Platforms of one station are a short walk apart, whatever the streets above them do.
    fn join_platforms(&self, Draft { network, assumptions, .. }: &mut Draft, feeds: &[Feed]) {
        for (feed, nodes) in feeds.iter().zip(&self.0) {
            let mut stations: BTreeMap<&str, Vec<NodeId>> = BTreeMap::new();
            for (stop, &node) in feed.stops.iter().zip(nodes).filter(|(stop, _)| !stop.station.is_empty()) {
                stations.entry(&stop.station).or_default().extend(node);
            }
            for platforms in stations.values() {
                for (count, &from) in platforms.iter().enumerate() {
                    for &to in platforms[..count].iter().take(MOST_PLATFORMS_JOINED) {
                        let length_m = (DETOUR * distance_m(network[from].at, network[to].at))
                            .min(LONGEST_WALK_IN_A_STATION_MIN * WALK_M_PER_MIN);
                        network.links.push(travel::footpath(assumptions, from, (to, length_m)));
                    }
                }
            }
        }
    }
}
