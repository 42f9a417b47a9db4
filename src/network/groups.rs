//! What people know: a *route* groups lines, and a *station* groups stops.
//!
//! A file may declare them, by a line's `route` and a stop's `station`. Where it does not, they are
//! derived from names. No cost depends on either.

use super::geometry::flat_distance;
use super::lookup::fold;
use super::{Coordinates, LineId, ModeId, Network, NodeId, Point, Projection};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Stops of one name are one station while each is this near another.
const FARTHEST_STOPS_OF_A_STATION_M: f64 = 500.0;
/// Keeps the work linear where a whole town's stops have one name.
const MOST_NAMESAKES_COMPARED: usize = 200;

/// What the public calls "Tram 5".
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub name: String,
    pub mode: ModeId,
    pub lines: Vec<LineId>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Station {
    pub name: String,
    /// The middle of its stops.
    pub at: Point,
    pub stops: Vec<NodeId>,
}

#[derive(Debug)]
pub struct Groups {
    /// Each list is in the order of its first member.
    pub routes: Vec<Route>,
    pub stations: Vec<Station>,
    station_numbers: FxHashMap<NodeId, usize>,
    /// For each line.
    route_numbers: Vec<usize>,
}

impl Route {
    /// "Tram 5".
    pub fn title(&self, network: &Network) -> String {
        let mode = network[self.mode].label();
        if self.name.starts_with(&mode) {
            self.name.clone()
        } else {
            format!("{mode} {}", self.name)
        }
    }
}

impl Groups {
    fn new(network: &Network) -> Self {
        let stations = stations(network);
        let mut station_numbers = FxHashMap::default();
        for (number, station) in stations.iter().enumerate() {
            station_numbers.extend(station.stops.iter().map(|&stop| (stop, number)));
        }
        let routes = routes(network, &station_numbers);
        let mut route_numbers = vec![0; network.lines.len()];
        for (number, route) in routes.iter().enumerate() {
            for line in &route.lines {
                route_numbers[line.index()] = number;
            }
        }
        Self { routes, stations, station_numbers, route_numbers }
    }

    pub fn route_of(&self, line: LineId) -> &Route {
        &self.routes[self.route_numbers[line.index()]]
    }

    /// `None` where no line calls.
    pub fn station_number(&self, stop: NodeId) -> Option<usize> {
        self.station_numbers.get(&stop).copied()
    }

    pub fn station_of(&self, stop: NodeId) -> Option<&Station> {
        self.station_number(stop).map(|number| &self.stations[number])
    }
}

impl Network {
    pub fn groups(&self) -> &Groups {
        self.derived.groups.get_or_init(|| Groups::new(self).into())
    }

    /// The name of a stop's station, or of any other node.
    pub fn station_name(&self, node: NodeId) -> String {
        self.groups()
            .station_of(node)
            .map_or_else(|| self.place_name(node), |station| self.name_of_station(station))
    }
}

/// The sets of `0..count` that `joined` makes, in order.
fn sets(count: usize, joined: &UnionFind<usize>) -> Vec<Vec<usize>> {
    let mut sets: Vec<Vec<usize>> = Vec::new();
    let mut positions = FxHashMap::default();
    for member in 0..count {
        let position = *positions.entry(joined.find(member)).or_insert(sets.len());
        if position == sets.len() {
            sets.push(Vec::new());
        }
        sets[position].push(member);
    }
    sets
}

fn stations(network: &Network) -> Vec<Station> {
    let is_stop = network.stop_flags();
    let stops: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| is_stop[node.index()]).collect();
    let name = |stop: usize| {
        network[stops[stop]].station.as_deref().unwrap_or(network[stops[stop]].label())
    };
    let projection = network.projection();
    let is_plane = network.coordinates == Coordinates::Plane;
    let flat = |stop: usize| projection.flatten(network[stops[stop]].at);
    let mut joined = UnionFind::new(stops.len());
    let mut namesakes = FxHashMap::<String, Vec<usize>>::default();
    for stop in 0..stops.len() {
        let earlier = namesakes.entry(fold(name(stop))).or_default();
        for &other in earlier.iter().rev().take(MOST_NAMESAKES_COMPARED) {
            // A plane has no metres to go by.
            if is_plane || flat_distance(flat(stop), flat(other)) <= FARTHEST_STOPS_OF_A_STATION_M {
                joined.union(stop, other);
            }
        }
        earlier.push(stop);
    }
    let station = |members: Vec<usize>| {
        let points = members.iter().map(|&stop| network[stops[stop]].at);
        Station {
            name: name(members[0]).to_owned(),
            at: Projection::around(network.coordinates, points).restore([0.0; 2]),
            stops: members.into_iter().map(|stop| stops[stop]).collect(),
        }
    };
    sets(stops.len(), &joined).into_iter().map(station).collect()
}

/// Undeclared lines of one mode and name are one route if they share a station, so that two towns'
/// buses "1" stay apart.
fn routes(network: &Network, station_of: &FxHashMap<NodeId, usize>) -> Vec<Route> {
    #[derive(PartialEq, Eq, Hash)]
    enum Shared<'a> {
        Declared(&'a str),
        NameAndStation(&'a str, usize),
    }
    let mut joined = UnionFind::new(network.lines.len());
    let mut first_with = FxHashMap::default();
    for (number, line) in network.lines.iter().enumerate() {
        let shared = match &line.route {
            Some(route) => vec![Shared::Declared(route)],
            None => line
                .stops
                .iter()
                .map(|stop| Shared::NameAndStation(line.label(), station_of[stop]))
                .collect(),
        };
        for key in shared {
            let first = *first_with.entry((line.mode, key)).or_insert(number);
            joined.union(number, first);
        }
    }
    let route = |members: Vec<usize>| {
        let first = &network.lines[members[0]];
        Route {
            name: first.label().to_owned(),
            mode: first.mode,
            lines: members.into_iter().map(LineId::new).collect(),
        }
    };
    sets(network.lines.len(), &joined).into_iter().map(route).collect()
}

#[cfg(test)]
mod tests {
    use crate::testing::question;

    #[test]
    fn names_and_nearness_group_what_the_file_does_not() {
        let text = r#"Network(format: 2, name: "Two towns", links: [],
            modes: [(id: "bus", class: Transit)],
            nodes: [
                (id: "a1", name: "Church", at: (45, 9)),
                (id: "a2", name: "CHURCH", at: (45.001, 9)),
                (id: "b1", name: "Bay 1", station: "Market", at: (45.01, 9)),
                (id: "b2", name: "Market", at: (45.011, 9)),
                (id: "c", name: "Church", at: (45.2, 9)),
                (id: "d", name: "Mill", at: (45.21, 9)),
            ],
            lines: [
                (id: "up", name: "1", mode: "bus", stops: ["a1", "b1"], hops: [()]),
                (id: "down", name: "1", mode: "bus", stops: ["b2", "a2"], hops: [()]),
                (id: "far", name: "1", mode: "bus", stops: ["c", "d"], hops: [()]),
                (id: "x", name: "2", route: "two", mode: "bus", stops: ["c", "d"], hops: [()]),
                (id: "y", name: "2a", route: "two", mode: "bus", stops: ["a1", "b1"], hops: [()]),
            ])"#;
        let network = &question(text, [""; 0]).0.network;
        let stations =
            network.groups().stations.iter().map(|station| (&*station.name, station.stops.len()));
        assert!(stations.eq([("Church", 2), ("Market", 2), ("Church", 1), ("Mill", 1)]));
        let routes = network.groups().routes.iter().map(|route| (&*route.name, route.lines.len()));
        assert!(routes.eq([("1", 2), ("1", 1), ("2", 2)]));
    }
}
