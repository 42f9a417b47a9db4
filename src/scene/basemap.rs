//! A network's geometry, projected once and sorted by how it is drawn.

use super::camera::Camera;
use super::canvas::{Extent, Position};
use crate::network::{
    Colour, Coordinates, Link, ModeId, Network, NodeId, Point, Projection, RoadClass, SceneryKind, Settings, zone,
};
use crate::routing::Trip;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// With more nodes than this, detail depends on the zoom.
const DENSE_NODES: usize = 2_000;
/// Bends closer together than this on the canvas are not drawn.
const SHORTEST_SEGMENT_POINTS: f32 = 2.5;

#[derive(Default)]
pub struct Polylines {
    points: Vec<Position>,
    items: Vec<(Extent, Range<u32>)>,
}

impl Polylines {
    pub fn push(&mut self, points: impl Iterator<Item = Position>) {
        let start = self.points.len();
        self.points.extend(points);
        self.items.push((Extent::of(self.points[start..].iter().copied()), start as u32..self.points.len() as u32));
    }

    /// Gives `draw` each polyline in view, on the canvas and thinned.
    pub fn each_visible(&self, camera: &Camera, mut draw: impl FnMut(&[Position])) {
        let visible = camera.visible(8.0);
        let mut on_canvas = Vec::new();
        for (_, range) in self.items.iter().filter(|(extent, _)| extent.touches(&visible)) {
            thin(&self.points[range.start as usize..range.end as usize], camera, &mut on_canvas);
            draw(&on_canvas);
        }
    }
}

/// Fills `on_canvas` with a polyline's ends and the bends that can be seen.
pub fn thin(points: &[Position], camera: &Camera, on_canvas: &mut Vec<Position>) {
    on_canvas.clear();
    let shortest = SHORTEST_SEGMENT_POINTS * camera.units_per_point as f32;
    let mut last_kept = [f32::INFINITY; 2];
    for (index, &point) in points.iter().enumerate() {
        if (point[0] - last_kept[0]).abs() + (point[1] - last_kept[1]).abs() > shortest || index + 1 == points.len() {
            on_canvas.push(camera.to_canvas(point));
            last_kept = point;
        }
    }
}

pub struct Area {
    pub kind: SceneryKind,
    pub extent: Extent,
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
}

pub struct ZoneShape {
    pub name: Option<String>,
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
}

/// The hops that are drawn alike.
pub struct LineLayer {
    pub mode: ModeId,
    pub colour: Option<Colour>,
    pub hops: Polylines,
}

pub struct Basemap {
    pub projection: Projection,
    pub is_in_metres: bool,
    pub is_dense: bool,
    pub nodes: Vec<Position>,
    /// What "fit" shows.
    pub extent: Extent,
    pub areas: Vec<Area>,
    pub rivers: Polylines,
    pub background_streets: Polylines,
    /// Indexed by [`RoadClass`].
    pub roads: [Polylines; 6],
    pub closed: Polylines,
    pub zones: Vec<ZoneShape>,
    /// The busiest mode first, so that rarer ones lie on top.
    pub lines: Vec<LineLayer>,
    /// The nodes that get a dot and a label, most important first.
    pub landmarks: Vec<NodeId>,
}

impl Basemap {
    pub fn new(network: &Network) -> Self {
        let projection = network.projection();
        let mut map = Self {
            projection,
            is_in_metres: network.coordinates == Coordinates::LatLon,
            is_dense: network.nodes.len() > DENSE_NODES,
            nodes: network.nodes.iter().map(|node| narrowed(&projection, node.at)).collect(),
            extent: Extent::EMPTY,
            areas: Vec::new(),
            rivers: Polylines::default(),
            background_streets: Polylines::default(),
            roads: Default::default(),
            closed: Polylines::default(),
            zones: Vec::new(),
            lines: Vec::new(),
            landmarks: Vec::new(),
        };
        map.add_scenery(network);
        map.add_links(network);
        map.add_lines(network);
        map.landmarks = landmarks(network, map.is_dense);
        let ends =
            network.defaults.from.into_iter().chain(network.defaults.to).map(|spot| map.flatten(spot.point(network)));
        let city = map.city_extent();
        map.extent = Extent::of(ends.chain([city.min, city.max]));
        map
    }

    pub fn flatten(&self, point: Point) -> Position {
        narrowed(&self.projection, point)
    }

    /// What shows a trip and its two ends; the whole network if there are none.
    pub fn extent_of(&self, network: &Network, trip: Option<&Trip>, settings: &Settings) -> Extent {
        let polyline =
            trip.into_iter().flat_map(Trip::halves).flat_map(|half| &half.legs).flat_map(|leg| leg.polyline(network));
        let ends = settings.from.into_iter().chain(settings.to).map(|spot| self.flatten(spot.point(network)));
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

    fn add_scenery(&mut self, network: &Network) {
        let projection = self.projection;
        let mut triangulator = earcut::Earcut::new();
        for item in &network.scenery {
            let points = item.points.iter().map(|&point| narrowed(&projection, point));
            match item.kind {
                SceneryKind::River => self.rivers.push(points),
                SceneryKind::Street => self.background_streets.push(points),
                SceneryKind::District | SceneryKind::Sea => {}
                kind => {
                    let mut triangles = Vec::new();
                    triangulator.earcut(
                        item.points.iter().map(|&point| projection.flatten(point)),
                        &[],
                        &mut triangles,
                    );
                    self.areas.push(Area {
                        kind,
                        extent: Extent::of(points.clone()),
                        outline: points.collect(),
                        triangles,
                    });
                }
            }
        }
        for zone in zone::zones(network).into_iter().filter(|zone| zone.outline.len() > 2) {
            let mut triangles = Vec::new();
            triangulator.earcut(zone.outline.iter().map(|&point| projection.flatten(point)), &[], &mut triangles);
            let outline = zone.outline.iter().map(|&point| narrowed(&projection, point)).collect();
            self.zones.push(ZoneShape { name: zone.name, outline, triangles });
        }
    }

    fn add_links(&mut self, network: &Network) {
        let mut links: Vec<&Link> = network.links.iter().collect();
        // A one-way street is a link for vehicles beside one for walkers.
        links.dedup_by_key(|link| {
            (
                link.from.min(link.to),
                link.from.max(link.to),
                link.class,
                link.closed,
                link.shape.len(),
                link.class.is_none() && link.is_road(),
            )
        });
        // With no map, the walks between stops would cover everything.
        links.retain(|link| link.class != Some(RoadClass::Connector) || !network.street_parking.is_empty());
        for link in links {
            let class = link.class.unwrap_or(if link.is_road() { RoadClass::Main } else { RoadClass::Path });
            let layer = if link.closed { &mut self.closed } else { &mut self.roads[class as usize] };
            layer.push(polyline(&self.projection, &self.nodes, [link.from, link.to], &link.shape));
        }
    }

    fn add_lines(&mut self, network: &Network) {
        let mut drawn = FxHashSet::default();
        for line in network.lines.iter().filter(|line| !line.closed) {
            let layer = self
                .lines
                .iter()
                .position(|layer| (layer.mode, layer.colour) == (line.mode, line.colour))
                .unwrap_or_else(|| {
                    self.lines.push(LineLayer { mode: line.mode, colour: line.colour, hops: Polylines::default() });
                    self.lines.len() - 1
                });
            for (hop, stops) in line.stops.windows(2).enumerate() {
                if drawn.insert((line.mode, stops[0].min(stops[1]), stops[0].max(stops[1]))) {
                    let shape = line.shapes.get(hop).map_or(&[][..], Vec::as_slice);
                    self.lines[layer].hops.push(polyline(&self.projection, &self.nodes, [stops[0], stops[1]], shape));
                }
            }
        }
        let lines_of = |mode: ModeId| network.lines.iter().filter(|line| line.mode == mode).count();
        self.lines.sort_by_cached_key(|layer| std::cmp::Reverse(lines_of(layer.mode)));
    }

    /// All of a small network; of a large one, all but its outlying places.
    fn city_extent(&self) -> Extent {
        let landmarks: Vec<Position> = self.landmarks.iter().map(|node| self.nodes[node.index()]).collect();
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
fn narrowed(projection: &Projection, point: Point) -> Position {
    projection.flatten(point).map(|value| value as f32)
}

fn polyline<'a>(
    projection: &'a Projection,
    nodes: &[Position],
    ends: [NodeId; 2],
    shape: &'a [Point],
) -> impl Iterator<Item = Position> + use<'a> {
    let [start, end] = ends.map(|node| nodes[node.index()]);
    std::iter::once(start).chain(shape.iter().map(|&point| narrowed(projection, point))).chain([end])
}

fn landmarks(network: &Network, is_dense: bool) -> Vec<NodeId> {
    let mut importance: Vec<f32> =
        network.nodes.iter().map(|node| f32::from(u8::from(node.name.is_some() || !is_dense))).collect();
    let mut lines_of_mode = vec![0.0; network.modes.len()];
    network.lines.iter().for_each(|line| lines_of_mode[line.mode.index()] += 1.0);
    for line in &network.lines {
        // A station of a mode with few lines matters more than a bus stop.
        line.stops.iter().for_each(|stop| importance[stop.index()] += 10.0 / lines_of_mode[line.mode.index()]);
    }
    for interchange in &network.interchanges {
        importance[interchange.node.index()] += if interchange.parking.is_empty() { 0.1 } else { 0.5 };
    }
    let mut nodes: Vec<NodeId> = NodeId::all(&network.nodes).filter(|node| importance[node.index()] > 0.0).collect();
    nodes.sort_by(|a, b| importance[b.index()].total_cmp(&importance[a.index()]));
    nodes
}
