//! Stops of one name that stand close together are one station, though no feed says so.

use super::declared::{MOST_PLATFORMS_JOINED, Stations};
use crate::import::draft::Draft;
use crate::import::travel::{self, DETOUR, Joint};
use crate::network::geometry::flat_distance;
use crate::network::lookup::fold;
use crate::network::{Network, NodeId, SceneryKind};
use crate::phrases::counted;
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// Less than what makes a station on the map, since a straight walk ignores whatever lies between.
const FARTHEST_APART_M: f64 = 200.0;

struct Platform<'a> {
    node: NodeId,
    /// Its feed's number and its station's id there, if the feed gives it a station.
    station: Option<(usize, &'a str)>,
}

type Placed<'a> = GeomWithData<[f64; 2], Platform<'a>>;

/// Adds a straight walk between them, unless water parts them or a feed says how to change there.
pub fn join<'a>(draft: &mut Draft, feeds: impl Iterator<Item = Stations<'a>>) {
    let Draft { network, assumptions, report, .. } = draft;
    let by_name = by_name(network, feeds);
    let banned: FxHashSet<[NodeId; 2]> = network
        .transfers
        .iter()
        .filter(|rule| rule.is_banned)
        .map(|rule| [rule.from.min(rule.to), rule.from.max(rule.to)])
        .collect();
    let shores = shores(network);
    let before = network.links.len();
    for stops in by_name.into_values().map(RTree::bulk_load) {
        for stop in &stops {
            for other in stops.nearest_neighbor_iter(*stop.geom()).take(MOST_PLATFORMS_JOINED) {
                let from = stop.data.node;
                let to = other.data.node;
                let walk = [*stop.geom(), *other.geom()];
                let apart_m = flat_distance(walk[0], walk[1]);
                if apart_m > FARTHEST_APART_M {
                    break;
                }
                let is_declared =
                    stop.data.station.is_some() && stop.data.station == other.data.station;
                if from < to
                    && !is_declared
                    && !banned.contains(&[from, to])
                    && !crosses(&shores, walk)
                {
                    network.links.push(travel::footpath(
                        assumptions,
                        from,
                        Joint { node: to, length_m: DETOUR * apart_m },
                    ));
                }
            }
        }
    }
    if network.links.len() > before {
        report.facts.push(format!(
            "Stops of one name within {FARTHEST_APART_M} m are joined by a straight walk, as an \
             estimate: {}.",
            counted(network.links.len() - before, "pair")
        ));
    }
}

/// The served stops that have a name and no pathways.
fn by_name<'a>(
    network: &Network,
    feeds: impl Iterator<Item = Stations<'a>>,
) -> BTreeMap<String, Vec<Placed<'a>>> {
    let projection = network.projection();
    let mut by_name: BTreeMap<String, Vec<Placed>> = BTreeMap::new();
    for (number, Stations { feed, nodes }) in feeds.enumerate() {
        let with_pathways: FxHashSet<usize> =
            feed.passages.keys().flatten().map(|&stop| stop as usize).collect();
        for &position in feed.served.iter().filter(|stop| !with_pathways.contains(stop)) {
            let stop = &feed.stops[position];
            let name = fold(stop.station_name.as_ref().unwrap_or(&stop.name));
            if let Some(node) = nodes[position].filter(|_| !name.is_empty()) {
                let at = projection.flatten(network[node].at);
                let station = (!stop.station.is_empty()).then_some((number, stop.station.as_str()));
                let placed = GeomWithData::new(at, Platform { node, station });
                by_name.entry(name).or_default().push(placed);
            }
        }
    }
    by_name
}

/// The rivers and the edges of all water, in metres.
fn shores(network: &Network) -> RTree<Line<[f64; 2]>> {
    let projection = network.projection();
    let mut edges = Vec::new();
    for scenery in &network.scenery {
        let closing = match scenery.kind {
            SceneryKind::Water | SceneryKind::Land => scenery.points.first(),
            SceneryKind::River => None,
            _ => continue,
        };
        let points: Vec<[f64; 2]> =
            scenery.points.iter().chain(closing).map(|&at| projection.flatten(at)).collect();
        edges.extend(points.windows(2).map(|edge| Line::new(edge[0], edge[1])));
    }
    RTree::bulk_load(edges)
}

fn crosses(shores: &RTree<Line<[f64; 2]>>, walk: [[f64; 2]; 2]) -> bool {
    // Whether two points lie on opposite sides of the line through `a` and `b`.
    let parts = |[a, b]: [[f64; 2]; 2], ends: [[f64; 2]; 2]| {
        let [first, second] =
            ends.map(|end| (b[0] - a[0]) * (end[1] - a[1]) > (b[1] - a[1]) * (end[0] - a[0]));
        first != second
    };
    let mut near = shores.locate_in_envelope_intersecting(AABB::from_corners(walk[0], walk[1]));
    near.any(|edge| parts(walk, [edge.from, edge.to]) && parts([edge.from, edge.to], walk))
}
