//! A station's name as one place.

use crate::network::geometry::distance_m;
use crate::network::groups::Station;
use crate::network::snap::End;
use crate::network::{Coordinates, Network, NodeId, Point, RoadClass, SceneryKind, Spot};

/// A lot with a station's name belongs to it within this distance of one of its stops.
const FARTHEST_LOT_M: f64 = 500.0;

/// Nodes of one name that are one place.
pub struct Namesakes<'a> {
    pub station: Option<&'a Station>,
    pub nodes: Vec<NodeId>,
}

pub fn is_beside(network: &Network, station: &Station, node: NodeId) -> bool {
    let is_near = |&stop: &NodeId| distance_m(network[stop].at, network[node].at) <= FARTHEST_LOT_M;
    network.coordinates == Coordinates::Plane || station.stops.iter().any(is_near)
}

/// Gathers each station's stops and lots; any other node is a place by itself.
pub fn gather<'a>(network: &'a Network, nodes: &[NodeId]) -> Vec<Namesakes<'a>> {
    debug_assert!(nodes.is_sorted());
    let mut places = Vec::new();
    for station in &network.groups().stations {
        let mut stops = station.stops.clone();
        stops.retain(|stop| nodes.binary_search(stop).is_ok());
        if !stops.is_empty() {
            places.push(Namesakes { station: Some(station), nodes: stops });
        }
    }
    for &node in nodes {
        if places.iter().any(|place| place.nodes.contains(&node)) {
            continue;
        }
        let is_lot = network.interchanges.iter().any(|site| site.node == node);
        let takes_it = |station| is_lot && is_beside(network, station, node);
        match places.iter_mut().find(|place| place.station.is_some_and(takes_it)) {
            Some(place) => place.nodes.push(node),
            None => places.push(Namesakes { station: None, nodes: vec![node] }),
        }
    }
    places
}

impl Namesakes<'_> {
    /// On a street map a station is a position, from which any platform is a walk away.
    pub fn spot(&self, network: &Network, end: End) -> Spot {
        let Some(station) = self.station.filter(|_| self.nodes.len() > 1) else {
            return self.nodes[0].into();
        };
        let calls =
            |node: &NodeId| network.lines.iter().filter(|line| line.stops.contains(node)).count();
        let has_parking = |node: NodeId| {
            let mut parking = network
                .interchanges
                .iter()
                .filter(|site| site.node == node)
                .flat_map(|site| &site.parking);
            parking.any(|parking| network[parking.mode].drop_off_by.is_none())
        };
        let has_streets = network.frontage().has_streets();
        // With no streets to walk along, a trip has to end at a stop, and is best begun where a car
        // can be.
        let rank = |node: &NodeId| {
            ((has_streets || end == End::Origin) && has_parking(*node), calls(node))
        };
        let node = self.nodes.iter().copied().rev().max_by_key(rank).unwrap_or(self.nodes[0]);
        Spot { node, at: has_streets.then_some(station.at) }
    }

    /// With what tells it from other places of its name.
    pub fn describe(&self, network: &Network) -> String {
        let node = &network[self.nodes[0]];
        let mut clues = vec![node.id.clone()];
        let routes = self.station.map(|station| routes_at(network, station)).unwrap_or_default();
        if !routes.is_empty() {
            clues.push(routes[..routes.len().min(3)].join(", "));
        }
        if let Some(district) = district_near(network, node.at) {
            clues.push(format!("near {district}"));
        }
        clues.push(format!("at {:.4},{:.4}", node.at[0], node.at[1]));
        format!("{} ({})", node.label(), clues.join("; "))
    }
}

/// The origin of a round trip. A stop that a car can only leave becomes its position, so that the
/// car can come home.
pub fn as_home(network: &Network, spot @ Spot { node, at }: Spot) -> Spot {
    let is_only_left = || {
        let mut driveways = network
            .links
            .iter()
            .filter(|link| link.is_road() && [link.from, link.to].contains(&node));
        driveways.clone().next().is_some()
            && driveways.all(|link| {
                link.class == Some(RoadClass::Connector)
                    && link.directions().into_iter().all(|(_, head, _)| head != node)
            })
    };
    let is_position = at.is_none() && is_only_left() && network.frontage().has_streets();
    if is_position { Spot { node, at: Some(network[node].at) } } else { spot }
}

fn routes_at(network: &Network, station: &Station) -> Vec<String> {
    let calling = network.groups().routes.iter().filter(|route| {
        route
            .lines
            .iter()
            .any(|&line| network[line].stops.iter().any(|stop| station.stops.contains(stop)))
    });
    calling.map(|route| format!("{} {}", network[route.mode].label(), route.name)).collect()
}

pub fn district_near(network: &Network, at: Point) -> Option<&str> {
    if network.coordinates != Coordinates::LatLon {
        return None;
    }
    let districts = network.scenery.iter().filter(|item| item.kind == SceneryKind::District);
    let away = districts.filter_map(|item| Some((distance_m(*item.points.first()?, at), item)));
    let (_, nearest) = away.min_by(|a, b| a.0.total_cmp(&b.0))?;
    nearest.name.as_deref()
}
