//! Served stops and their entrances as nodes, joined to the streets or, with no map, to each other.

use super::draft::Draft;
use super::gtfs::Feed;
use super::names::feed_id;
use super::shapes::rounded;
use super::stations::{Stations, namesakes};
use super::streets::{Frontage, Spot};
use super::travel::{self, DETOUR, Joint, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::network::{Interchange, Node, NodeId};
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
            match frontage.on_foot(at, FARTHEST_FROM_A_STREET_M) {
                Some(spot) => found.push(Beside {
                    feed: number,
                    stop,
                    on_foot: listed(spot),
                    by_car: frontage
                        .by_car(at, FARTHEST_FROM_A_ROAD_M)
                        .filter(|_| feed.serves(stop))
                        .map(&mut listed),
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
        let zone = feeds[feed].fares.zone_name(stop).map(|name| feed_id(feed, name));
        draft.network.nodes.push(Node {
            station,
            zone,
            ..Node::new(feed_id(feed, &listed.id), name, rounded(listed.at))
        });
        draft.network.interchanges.extend(feeds[feed].serves(stop).then(|| Interchange::new(node)));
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
            network.links.extend(
                stop.by_car.map(|spot| travel::driveway(assumptions, node, joints[spot], false)),
            );
        }
        kept.stations(feeds).for_each(|stations| stations.add_to(draft));
        namesakes::join(draft, kept.stations(feeds));
        kept
    }

    pub fn without_streets(draft: &mut Draft, feeds: &[Feed]) -> Self {
        let mut kept = Self::none(feeds);
        for (number, feed) in feeds.iter().enumerate() {
            wanted(feed).into_iter().for_each(|stop| _ = kept.add(draft, feeds, number, stop));
        }
        let Draft { network, assumptions, .. } = draft;
        let projection = network.projection();
        let enclosed = kept.enclosed(feeds);
        let flat = NodeId::all(&network.nodes)
            .filter(|node| !enclosed.contains(node))
            .map(|node| GeomWithData::new(projection.flatten(network[node].at), node));
        let tree = RTree::bulk_load(flat.collect());
        let walk_m =
            |pair: &[NodeId; 2]| DETOUR * distance_m(network[pair[0]].at, network[pair[1]].at);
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
        let joined: FxHashSet<[NodeId; 2]> =
            kept.stations(feeds).flat_map(|stations| stations.joined()).collect();
        pairs.retain(|pair| !joined.contains(pair));
        network.links = pairs
            .iter()
            .map(|pair| {
                travel::footpath(
                    assumptions,
                    pair[0],
                    Joint { node: pair[1], length_m: walk_m(pair) },
                )
            })
            .collect();
        kept.stations(feeds).for_each(|stations| stations.add_to(draft));
        kept
    }

    fn stations<'a>(&'a self, feeds: &'a [Feed]) -> impl Iterator<Item = Stations<'a>> {
        feeds.iter().zip(&self.0).map(|(feed, nodes)| Stations { feed, nodes })
    }

    fn enclosed(&self, feeds: &[Feed]) -> FxHashSet<NodeId> {
        self.stations(feeds).flat_map(|stations| stations.enclosed()).collect()
    }
}
