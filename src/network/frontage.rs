//! The streets that a position can join.

use super::geometry::{flat_distance, nearest_on};
use super::{Coordinates, Cost, Link, LinkId, Means, Network, Point, Projection, RoadClass};
use crate::tolerance::LEAST_DIVISOR;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::sync::OnceLock;

/// A shorter link's cost is too rounded to give the pace of walking.
const SHORTEST_PACED_M: f64 = 20.0;
const USUAL_PACE_PER_M: Cost = Cost::minutes(1.0 / 80.0);

/// Where a position meets a street.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Join {
    pub link: LinkId,
    /// Of the link's length, from its start.
    pub share: f64,
    pub at: Point,
    /// How many of the link's bends come before it.
    pub bends_before: usize,
    pub away_m: f64,
}

#[derive(Debug)]
pub struct Frontage {
    projection: Projection,
    /// Empty on a diagram, whose nodes are named places and whose links only stand for streets.
    streets: RTree<GeomWithData<Rectangle<[f64; 2]>, LinkId>>,
    /// The cost of a metre's walk off the streets; `None` on a diagram, where a position is its
    /// nearest node.
    pub pace_per_m: Option<Cost>,
    /// For walkers, then for each mode: whether a trip from each node leads anywhere.
    usable: Vec<OnceLock<Vec<bool>>>,
}

impl Network {
    pub fn frontage(&self) -> &Frontage {
        self.derived.frontage.get_or_init(|| Frontage::new(self).into())
    }
}

fn is_street(link: &Link) -> bool {
    !link.no_frontage
        && link
            .class
            .is_some_and(|class| !matches!(class, RoadClass::Motorway | RoadClass::Connector))
}

impl Frontage {
    fn new(network: &Network) -> Self {
        let projection = network.projection();
        let is_on_earth = network.coordinates == Coordinates::LatLon;
        let is_between_junctions = |link: &Link| {
            is_street(link) && network[link.from].name.is_none() && network[link.to].name.is_none()
        };
        let is_street_map = is_on_earth && network.links.iter().any(is_between_junctions);
        let is_feed_alone = is_on_earth
            && !network.links.is_empty()
            && network.links.iter().all(|link| link.class == Some(RoadClass::Connector));
        let flat = |link: LinkId| {
            network
                .link_polyline(link)
                .into_iter()
                .map(|point| projection.flatten(point))
                .collect::<Vec<_>>()
        };
        let streets =
            LinkId::all(&network.links).filter(|&link| is_street_map && is_street(&network[link]));
        let streets = streets.map(|link| {
            GeomWithData::new(Rectangle::from_aabb(AABB::from_points(&flat(link))), link)
        });
        let paces = LinkId::all(&network.links)
            .filter(|&link| is_feed_alone || is_street(&network[link]))
            .filter_map(|link| {
                let length_m: f64 =
                    flat(link).windows(2).map(|ends| flat_distance(ends[0], ends[1])).sum();
                network[link]
                    .cost(Means::Walk)
                    .filter(|_| length_m >= SHORTEST_PACED_M)
                    .map(|cost| cost * length_m.recip())
            });
        let mut paces: Vec<Cost> = paces.take(1_000).collect();
        paces.sort_by(|a, b| a.time.total_cmp(&b.time));
        Self {
            projection,
            streets: RTree::bulk_load(streets.collect()),
            pace_per_m: (is_street_map || is_feed_alone)
                .then(|| paces.get(paces.len() / 2).copied().unwrap_or(USUAL_PACE_PER_M)),
            usable: (0..=network.modes.len()).map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn has_streets(&self) -> bool {
        self.streets.size() > 0
    }

    /// The nearest point of a street that is open to these means and leads somewhere.
    pub fn join(&self, network: &Network, at: Point, means: Means) -> Option<Join> {
        let slot = if let Means::Vehicle(mode) = means { 1 + mode.index() } else { 0 };
        let usable = self.usable[slot].get_or_init(|| {
            if self.has_streets() { usable_nodes(network, means) } else { Vec::new() }
        });
        let flat = self.projection.flatten(at);
        let mut best: Option<Join> = None;
        for (street, least_squared_m) in self.streets.nearest_neighbor_iter_with_distance_2(flat) {
            if best.is_some_and(|best| least_squared_m >= best.away_m.powi(2)) {
                break;
            }
            let link = &network[street.data];
            if link.cost(means).is_some() && usable[link.from.index()] && usable[link.to.index()] {
                best = best
                    .into_iter()
                    .chain(self.nearest_along(network, street.data, flat))
                    .min_by(|a, b| a.away_m.total_cmp(&b.away_m));
            }
        }
        best
    }

    fn nearest_along(&self, network: &Network, link: LinkId, flat: [f64; 2]) -> Option<Join> {
        let points: Vec<[f64; 2]> = network
            .link_polyline(link)
            .into_iter()
            .map(|point| self.projection.flatten(point))
            .collect();
        let lengths_m: Vec<f64> =
            points.windows(2).map(|ends| flat_distance(ends[0], ends[1])).collect();
        let nearest = points.windows(2).map(|ends| nearest_on(ends[0], ends[1], flat)).enumerate();
        let (piece, (share, squared_m)) = nearest.min_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
        let along_m = lengths_m[..piece].iter().sum::<f64>() + share * lengths_m[piece];
        let at = self.projection.restore(
            [0, 1]
                .map(|axis| points[piece][axis] * (1.0 - share) + points[piece + 1][axis] * share),
        );
        Some(Join {
            link,
            share: (along_m / lengths_m.iter().sum::<f64>().max(LEAST_DIVISOR)).min(1.0),
            at,
            bends_before: piece,
            away_m: squared_m.sqrt(),
        })
    }
}

/// The largest set of nodes that can all reach each other, and any other with a stop or a lot, as
/// on an island.
fn usable_nodes(network: &Network, means: Means) -> Vec<bool> {
    let arcs =
        network.links.iter().filter(|link| link.cost(means).is_some()).flat_map(Link::directions);
    let components =
        kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs.map(|(tail, head, _)| (tail.0, head.0))));
    let is_place = network.place_flags();
    let largest = components.iter().map(Vec::len).max().unwrap_or(0);
    let mut usable = vec![false; network.nodes.len()];
    let kept = components.iter().filter(|nodes| {
        nodes.len() == largest
            || (nodes.len() > 1 && nodes.iter().any(|node| is_place[node.index()]))
    });
    for node in kept.flatten() {
        usable[node.index()] = true;
    }
    usable
}
