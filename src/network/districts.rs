//! What people call the part of town that a point is in.

use super::geometry::{distance_m, flat_distance};
use super::{Coordinates, Network, Point, Projection, SceneryKind};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::cmp::Reverse;

/// A label names only the ground that is this near it.
const REACH_M: f64 = 2_500.0;
const LANDMARK_SPACING_M: f64 = 2_000.0;

/// Named points, by their position on the flat map.
#[derive(Debug)]
pub(super) struct Labels {
    projection: Projection,
    tree: RTree<GeomWithData<[f64; 2], String>>,
}

impl Labels {
    fn new<'a>(network: &Network, named: impl Iterator<Item = (Point, &'a str)>) -> Self {
        let projection = network.projection();
        let flat = named.map(|(at, name)| GeomWithData::new(projection.flatten(at), name.into()));
        let tree = RTree::bulk_load(flat.collect());
        Self { projection, tree }
    }

    fn nearest(&self, at: Point, reach: f64) -> Option<&str> {
        let at = self.projection.flatten(at);
        let label = self.tree.nearest_neighbor(at)?;
        (flat_distance(at, *label.geom()) <= reach).then_some(&label.data)
    }
}

impl Network {
    /// The nearest district's label, else the nearest busy station's area, else the outskirts of
    /// either. `None` where nothing on the map has a name.
    pub fn district(&self, at: Point) -> Option<String> {
        if let Some(district) = self.labelled_district(at) {
            return Some(district.to_owned());
        }
        if let Some(station) = self.landmark_labels().nearest(at, self.label_reach()) {
            return Some(format!("the {station} area"));
        }
        let all = [self.district_labels(), self.landmark_labels()];
        let far = all.into_iter().find_map(|labels| labels.nearest(at, f64::INFINITY))?;
        Some(format!("the outskirts of {far}"))
    }

    /// The district that the map itself names near this point.
    pub fn labelled_district(&self, at: Point) -> Option<&str> {
        self.district_labels().nearest(at, self.label_reach())
    }

    /// A plane has no metres to go by.
    fn label_reach(&self) -> f64 {
        if self.coordinates == Coordinates::Plane { f64::INFINITY } else { REACH_M }
    }

    fn district_labels(&self) -> &Labels {
        self.derived.districts.get_or_init(|| {
            let items = self.scenery.iter().filter(|item| item.kind == SceneryKind::District);
            let named =
                items.filter_map(|item| Some((*item.points.first()?, item.name.as_deref()?)));
            Labels::new(self, named)
        })
    }

    fn landmark_labels(&self) -> &Labels {
        self.derived.landmarks.get_or_init(|| Labels::new(self, landmarks(self).into_iter()))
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
    stations.retain(|station| network[station.stops[0]].given_name().is_some());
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
