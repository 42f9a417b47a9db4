//! A network's geometry, projected once and sorted by how it is drawn.

use super::camera::Camera;
use super::canvas::{Extent, Position};
pub use super::polylines::Polylines;
use super::street_map::StreetMap;
use super::transit_map::TransitMap;
use crate::network::{Coordinates, Network, NodeId, Point, Projection, Settings, zone};
use crate::routing::Trip;
use std::sync::Arc;

/// With more nodes than this, detail depends on the zoom.
const DENSE_NODES: usize = 2_000;

pub struct ZoneShape {
    pub name: Option<String>,
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
}

pub struct Basemap {
    pub projection: Projection,
    pub is_in_metres: bool,
    pub is_dense: bool,
    pub nodes: Vec<Position>,
    /// The city, without its outlying places.
    pub extent: Extent,
    /// What the window's "fit" shows: the city and every lot, however far out.
    pub extent_with_lots: Extent,
    pub zones: Vec<ZoneShape>,
    pub streets: Arc<StreetMap>,
    pub transit: Arc<TransitMap>,
    /// The nodes that get a dot and a label, most important first.
    pub landmarks: Vec<NodeId>,
}

impl Basemap {
    pub fn new(network: &Network) -> Self {
        Self::reusing(network, None)
    }

    /// Shares the streets and the lines of an earlier state's map, where they are the same.
    pub fn reusing(network: &Network, earlier: Option<(&Network, &Self)>) -> Self {
        let projection = network.projection();
        let nodes: Vec<Position> =
            network.nodes.iter().map(|node| narrowed(&projection, node.at)).collect();
        let earlier = earlier.filter(|(old, _)| {
            old.coordinates == network.coordinates && old.nodes == network.nodes
        });
        let streets = match earlier {
            Some((old, map))
                if old.links == network.links
                    && old.scenery == network.scenery
                    && old.street_parking.is_empty() == network.street_parking.is_empty() =>
            {
                Arc::clone(&map.streets)
            }
            _ => Arc::new(StreetMap::new(network, &projection, &nodes)),
        };
        let transit = match earlier {
            Some((old, map)) if old.lines == network.lines => Arc::clone(&map.transit),
            _ => Arc::new(TransitMap::new(network, &projection, &nodes)),
        };
        let is_dense = network.nodes.len() > DENSE_NODES;
        let mut map = Self {
            projection,
            is_in_metres: network.coordinates == Coordinates::LatLon,
            is_dense,
            nodes,
            extent: Extent::EMPTY,
            extent_with_lots: Extent::EMPTY,
            zones: Vec::new(),
            streets,
            transit,
            landmarks: landmarks(network, is_dense),
        };
        map.add_zones(network);
        let ends = network
            .defaults
            .from
            .into_iter()
            .chain(network.defaults.to)
            .map(|spot| map.flatten(spot.point(network)));
        let city = map.city_extent();
        map.extent = Extent::of(ends.chain([city.min, city.max]));
        let lots = network.interchanges.iter().filter(|site| !site.parking.is_empty());
        let lots = lots.map(|site| map.nodes[site.node.index()]);
        map.extent_with_lots = Extent::of(lots.chain([map.extent.min, map.extent.max]));
        map
    }

    pub fn flatten(&self, point: Point) -> Position {
        narrowed(&self.projection, point)
    }

    /// What shows a trip and its two ends; the whole network if there are none.
    pub fn extent_of(&self, network: &Network, trip: Option<&Trip>, settings: &Settings) -> Extent {
        let polyline = trip
            .into_iter()
            .flat_map(Trip::halves)
            .flat_map(|half| &half.legs)
            .flat_map(|leg| leg.polyline(network));
        let ends = settings
            .from
            .into_iter()
            .chain(settings.to)
            .map(|spot| self.flatten(spot.point(network)));
        let extent = Extent::of(polyline.map(|point| self.flatten(point)).chain(ends));
        if extent == Extent::EMPTY {
            self.extent
        } else {
            extent.grown(self.extent.size()[0].max(self.extent.size()[1]) / 50.0)
        }
    }

    /// Whether the zoom is close enough for something shown up to this many metres a point.
    pub fn shows_detail(&self, camera: &Camera, up_to_m: f64) -> bool {
        !self.is_dense || !self.is_in_metres || camera.units_per_point <= up_to_m
    }

    fn add_zones(&mut self, network: &Network) {
        let projection = self.projection;
        let mut triangulator = earcut::Earcut::new();
        for zone in zone::zones(network).into_iter().filter(|zone| zone.outline.len() > 2) {
            let mut triangles = Vec::new();
            triangulator.earcut(
                zone.outline.iter().map(|&point| projection.flatten(point)),
                &[],
                &mut triangles,
            );
            let outline = zone.outline.iter().map(|&point| narrowed(&projection, point)).collect();
            self.zones.push(ZoneShape { name: zone.name, outline, triangles });
        }
    }

    /// All of a small network; of a large one, all but its outlying places.
    fn city_extent(&self) -> Extent {
        let landmarks: Vec<Position> =
            self.landmarks.iter().map(|node| self.nodes[node.index()]).collect();
        let points = if landmarks.len() < 50 { &self.nodes } else { &landmarks };
        let outliers = if self.is_dense { points.len() / 100 } else { 0 };
        let range = |axis: usize| {
            let mut values: Vec<f32> = points.iter().map(|point| point[axis]).collect();
            values.sort_unstable_by(f32::total_cmp);
            values.get(outliers).map_or([0.0; 2], |&low| [low, values[values.len() - 1 - outliers]])
        };
        let ([west, east], [south, north]) = (range(0), range(1));
        let extent = Extent { min: [west, south], max: [east, north] };
        if extent.size() == [0.0; 2] { extent.grown(1_500.0) } else { extent }
    }
}

/// Projects in f64 and narrows only once centred, which keeps millimetres.
pub(super) fn narrowed(projection: &Projection, point: Point) -> Position {
    projection.flatten(point).map(|value| value as f32)
}

pub(super) fn polyline<'a>(
    projection: &'a Projection,
    nodes: &[Position],
    ends: [NodeId; 2],
    shape: &'a [Point],
) -> impl Iterator<Item = Position> + use<'a> {
    let [start, end] = ends.map(|node| nodes[node.index()]);
    std::iter::once(start)
        .chain(shape.iter().map(|&point| narrowed(projection, point)))
        .chain([end])
}

fn landmarks(network: &Network, is_dense: bool) -> Vec<NodeId> {
    let mut importance: Vec<f32> = network
        .nodes
        .iter()
        .map(|node| f32::from(u8::from(node.name.is_some() || !is_dense)))
        .collect();
    let mut lines_of_mode = vec![0.0; network.modes.len()];
    for line in &network.lines {
        lines_of_mode[line.mode.index()] += 1.0;
    }
    for line in &network.lines {
        // A station of a mode with few lines matters more than a bus stop.
        for stop in &line.stops {
            importance[stop.index()] += 10.0 / lines_of_mode[line.mode.index()];
        }
    }
    for interchange in &network.interchanges {
        importance[interchange.node.index()] +=
            if interchange.parking.is_empty() { 0.1 } else { 0.5 };
    }
    let mut nodes: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| importance[node.index()] > 0.0).collect();
    nodes.sort_by(|a, b| importance[b.index()].total_cmp(&importance[a.index()]));
    nodes
}
