//! From a position to the node where a trip can start or end.

use super::components::main_streets;
use super::geometry::flat_distance;
use super::{Means, ModeClass, Network, NodeId, Point, Projection};
use rstar::RTree;
use rstar::primitives::GeomWithData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Origin,
    Destination,
}

type NodeTree = RTree<GeomWithData<[f64; 2], NodeId>>;

/// On a street map (links with a class), a nameless junction is usable only in the main walking
/// network, and as an origin only if it is in the main driving network too. Elsewhere every node is.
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
            flags.filter(|flags| flags.contains(&true)).unwrap_or_else(|| vec![true; network.nodes.len()])
        };
        let first_vehicle = network.modes_of(ModeClass::Private).next().map(Means::Vehicle);
        let (walkable, drivable) = rayon::join(|| main(Some(Means::Walk)), || main(first_vehicle));
        let places = network.place_flags();
        let tree = |needs_road: bool| {
            let usable = NodeId::all(&network.nodes).filter(|&node| {
                let at = node.index();
                places[at] || network[node].name.is_some() || (walkable[at] && (drivable[at] || !needs_road))
            });
            RTree::bulk_load(usable.map(|node| GeomWithData::new(projection.flatten(network[node].at), node)).collect())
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

    /// The nearest usable node, and how far away it is in metres (or a plane's units).
    pub fn nearest(&self, point: Point, end: End) -> Option<(NodeId, f64)> {
        let flat = self.projection.flatten(point);
        let tree = if end == End::Origin && self.origins.size() > 0 { &self.origins } else { &self.destinations };
        let found = tree.nearest_neighbor(flat)?;
        Some((found.data, flat_distance(flat, *found.geom())))
    }
}
