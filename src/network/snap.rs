//! From a position to where a trip can start or end.

use super::components::main_streets;
use super::geometry::flat_distance;
use super::{Means, ModeClass, Network, NodeId, Point, Projection, Spot};
use rstar::RTree;
use rstar::primitives::GeomWithData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Origin,
    Destination,
}

type NodeTree = RTree<GeomWithData<[f64; 2], NodeId>>;

/// On a street map (links with a class), a nameless junction is usable only in the main walking
/// network, and as an origin only if it is in the main driving network too. Elsewhere every node
/// is.
pub struct Snapper {
    projection: Projection,
    origins: NodeTree,
    destinations: NodeTree,
}

impl Snapper {
    pub fn new(network: &Network) -> Self {
        let projection = network.projection();
        let is_street_map = network.links.iter().any(|link| link.class.is_some());
        let main = |means: Option<Means>| {
            let flags = means.filter(|_| is_street_map).map(|means| main_streets(network, means));
            flags
                .filter(|flags| flags.contains(&true))
                .unwrap_or_else(|| vec![true; network.nodes.len()])
        };
        let first_vehicle = network.modes_of(ModeClass::Private).next().map(Means::Vehicle);
        let (walkable, drivable) = rayon::join(|| main(Some(Means::Walk)), || main(first_vehicle));
        let places = network.place_flags();
        let tree = |needs_road: bool| {
            let usable = NodeId::all(&network.nodes).filter(|&node| {
                let at = node.index();
                places[at]
                    || network[node].name.is_some()
                    || (walkable[at] && (drivable[at] || !needs_road))
            });
            RTree::bulk_load(
                usable
                    .map(|node| GeomWithData::new(projection.flatten(network[node].at), node))
                    .collect(),
            )
        };
        let (origins, destinations) = rayon::join(|| tree(true), || tree(false));
        Self { projection, origins, destinations }
    }

    /// The nodes where a trip can start, in order.
    pub fn origins(&self) -> Vec<NodeId> {
        let mut nodes: Vec<NodeId> = self.origins.iter().map(|entry| entry.data).collect();
        nodes.sort_unstable();
        nodes
    }

    /// The position itself where the way to it can be paid for; on a diagram, its nearest node.
    /// With its distance.
    pub fn spot(&self, network: &Network, point: Point, end: End) -> Option<(Spot, f64)> {
        on_a_street(network, point).or_else(|| {
            let (node, distance) = self.nearest(point, end)?;
            Some((Spot { node, at: network.frontage().pace_per_m.map(|_| point) }, distance))
        })
    }

    /// The nearest usable node, and how far away it is in metres (or a plane's units).
    pub fn nearest(&self, point: Point, end: End) -> Option<(NodeId, f64)> {
        let flat = self.projection.flatten(point);
        let tree = if end == End::Origin && self.origins.size() > 0 {
            &self.origins
        } else {
            &self.destinations
        };
        let found = tree.nearest_neighbor(flat)?;
        Some((found.data, flat_distance(flat, *found.geom())))
    }
}

/// A position on a street map, and how many metres it is from the nearest street that can be walked
/// or driven.
pub fn on_a_street(network: &Network, at: Point) -> Option<(Spot, f64)> {
    let frontage = network.frontage();
    if !frontage.has_streets() {
        return None;
    }
    let vehicles = network.modes_of(ModeClass::Private).map(Means::Vehicle);
    let mut all_means = std::iter::once(Means::Walk).chain(vehicles);
    let join = all_means.find_map(|means| frontage.join(network, at, means))?;
    let link = &network[join.link];
    let node = if join.share < 0.5 { link.from } else { link.to };
    Some((Spot { node, at: Some(at) }, join.away_m))
}
