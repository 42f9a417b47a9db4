//! What people call the places where a demand's trips start.

use crate::network::demand::Demand;
use crate::network::geometry::{distance_m, flat_distance};
use crate::network::{Coordinates, Network, Point, SceneryKind};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::cmp::Reverse;

/// A label names only the ground that is this near it.
const REACH_M: f64 = 2_500.0;
const LANDMARK_SPACING_M: f64 = 2_000.0;

/// For each of a demand's places, the name of its district. Never an id of the map's.
pub struct Districts(Vec<Option<String>>);

/// Named points, by their position on the flat map.
struct Labels<'a>(RTree<GeomWithData<[f64; 2], &'a str>>);

impl<'a> Labels<'a> {
    fn new(network: &Network, named: impl Iterator<Item = (Point, &'a str)>) -> Self {
        let projection = network.projection();
        let flat = named.map(|(at, name)| GeomWithData::new(projection.flatten(at), name));
        Self(RTree::bulk_load(flat.collect()))
    }

    fn nearest(&self, at: [f64; 2], reach: f64) -> Option<&'a str> {
        let label = self.0.nearest_neighbor(at)?;
        (flat_distance(at, *label.geom()) <= reach).then_some(label.data)
    }
}

impl Districts {
    /// The nearest district's label; else the zone's own name; else the nearest busy station's.
    pub fn new(network: &Network, demand: &Demand) -> Self {
        let labels = network.scenery.iter().filter(|item| item.kind == SceneryKind::District);
        let labels = labels.filter_map(|item| Some((*item.points.first()?, item.name.as_deref()?)));
        let districts = Labels::new(network, labels);
        let stations = Labels::new(network, landmarks(network).into_iter());
        let projection = network.projection();
        // A plane has no metres to go by.
        let reach = if network.coordinates == Coordinates::Plane { f64::INFINITY } else { REACH_M };
        let mut names = Vec::new();
        for (spot, id) in demand.spots(network).into_iter().zip(&demand.ids) {
            names.push(spot.and_then(|spot| {
                let at = projection.flatten(spot.point(network));
                let zone = (demand.zoning.is_some() && is_a_name(id)).then_some(id.as_str());
                let own = network[spot.node].name.as_deref().filter(|_| spot.at.is_none());
                if let Some(name) = districts.nearest(at, reach).or(zone).or(own) {
                    return Some(name.to_owned());
                }
                if let Some(station) = stations.nearest(at, reach) {
                    return Some(format!("the {station} area"));
                }
                let far = [&districts, &stations].map(|labels| labels.nearest(at, f64::INFINITY));
                Some(format!("the outskirts of {}", far[0].or(far[1])?))
            }));
        }
        Self(names)
    }

    /// `None` where nothing on the map has a name.
    pub fn of(&self, place: usize) -> Option<&str> {
        self.0[place].as_deref()
    }

    pub fn has_names(&self) -> bool {
        self.0.iter().any(Option::is_some)
    }
}

/// The busiest named stations, far enough apart to stand for a district each.
fn landmarks(network: &Network) -> Vec<(Point, &str)> {
    let mut runs_by_stop = vec![0; network.nodes.len()];
    for line in &network.lines {
        for stop in &line.stops {
            runs_by_stop[stop.index()] += line.runs().len().max(1);
        }
    }
    let mut stations: Vec<_> = network.groups().stations.iter().collect();
    stations.retain(|station| {
        let stop = &network[station.stops[0]];
        stop.name.is_some() || stop.station.is_some()
    });
    stations.sort_by_cached_key(|station| {
        Reverse(station.stops.iter().map(|stop| runs_by_stop[stop.index()]).sum::<usize>())
    });
    let mut landmarks: Vec<(Point, &str)> = Vec::new();
    for station in stations {
        let is_apart = |&(at, _): &(Point, &str)| distance_m(at, station.at) >= LANDMARK_SPACING_M;
        if network.coordinates == Coordinates::Plane || landmarks.iter().all(is_apart) {
            landmarks.push((station.at, &station.name));
        }
    }
    landmarks
}

/// "Ramalde", and not "cell12" or "E02004731".
fn is_a_name(id: &str) -> bool {
    id.chars().count() > 2 && !id.contains(|letter: char| letter.is_ascii_digit() || letter == ':')
}
