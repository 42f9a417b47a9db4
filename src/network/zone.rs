//! The central zone: the street-parking entries that have an outline.

use super::{Coordinates, Network, NodeId, Point, Projection};
use geo::{Intersects, Polygon};

/// Empty if the network has no zone.
pub fn outline(network: &Network) -> &[Point] {
    network
        .street_parking
        .iter()
        .map(|entry| &entry.outline[..])
        .find(|outline| !outline.is_empty())
        .unwrap_or_default()
}

fn test(outline: &[Point]) -> impl Fn(Point) -> bool + use<> {
    let offsets = Projection::around(Coordinates::Plane, outline.iter().copied());
    let polygon = Polygon::new(outline.iter().map(|&corner| offsets.flatten(corner)).collect(), Vec::new());
    move |point| polygon.intersects(&geo::Coord::from(offsets.flatten(point)))
}

pub fn holds(outline: &[Point], point: Point) -> bool {
    test(outline)(point)
}

/// Moves the zone, so that it covers just the nodes within this outline.
pub fn redraw(network: &mut Network, outline: &[Point]) {
    let is_inside = test(outline);
    let nodes: Vec<NodeId> = NodeId::all(&network.nodes).filter(|&node| is_inside(network[node].at)).collect();
    for entry in network.street_parking.iter_mut().filter(|entry| !entry.outline.is_empty()) {
        (entry.nodes, entry.outline) = (Some(nodes.clone()), outline.to_vec());
    }
}
