//! What the map derives from lines: routes in lanes side by side, and each station's main stop.

use super::basemap::polyline;
use super::canvas::{Canvas, Extent, Paint, Pen, Position};
use super::lanes::{Lane, Traffic};
use super::overlay::position;
use super::palette::ModeStyle;
use super::polylines::{Polylines, thin};
use super::{Scene, strokes};
use crate::network::{Colour, Coordinates, LineId, ModeId, Network, NodeId, Projection};
use rustc_hash::{FxHashMap, FxHashSet};

/// Routes in one square of this side that run the same way share a street.
const SQUARE_M: f32 = 30.0;
/// A plane has no metres, so its squares go by its size.
const SQUARES_ACROSS_A_PLANE: f32 = 300.0;
const LEAST_SQUARE: f32 = 1e-6;
/// The most metres a point at which a city's busiest mode has lanes and its routes' colours.
const ROUTES_APART_UP_TO_M: f64 = 2.2;
const PLATFORMS_SHOWN_UP_TO_M: f64 = 0.8;

pub struct RouteShape {
    /// `None` where the file gives only an id.
    pub name: Option<String>,
    pub first_line: LineId,
    pub mode: ModeId,
    pub colour: Option<Colour>,
    pub hops: Polylines,
    /// For each hop.
    pub lanes: Vec<Lane>,
    /// For each hop, whether another route of the mode already joins its stops.
    is_repeat: Vec<bool>,
}

pub struct TransitMap {
    /// The rarest mode first.
    pub routes: Vec<RouteShape>,
    /// Only for the other stops of a station.
    main_stops: FxHashMap<NodeId, NodeId>,
}

impl TransitMap {
    pub fn new(network: &Network, projection: &Projection, nodes: &[Position]) -> Self {
        let mut lines_of = vec![0_usize; network.modes.len()];
        for line in &network.lines {
            lines_of[line.mode.index()] += 1;
        }
        let mut grouped: Vec<_> = network.groups().routes.iter().collect();
        grouped.sort_by_key(|route| (lines_of[route.mode.index()], route.mode));
        let [width, height] = Extent::of(nodes.iter().copied()).size();
        let side = if network.coordinates == Coordinates::LatLon {
            SQUARE_M
        } else {
            (width.max(height) / SQUARES_ACROSS_A_PLANE).max(LEAST_SQUARE)
        };
        let mut traffic = Traffic::new(side);
        let mut joined = FxHashSet::default();
        let mut routes = Vec::new();
        for route in grouped {
            let first = &network[route.lines[0]];
            let mut shape = RouteShape {
                name: first.name.clone(),
                first_line: route.lines[0],
                mode: route.mode,
                colour: first.colour,
                hops: Polylines::default(),
                lanes: Vec::new(),
                is_repeat: Vec::new(),
            };
            let mut drawn = FxHashSet::default();
            for line in route.lines.iter().map(|&line| &network[line]).filter(|line| !line.closed) {
                for (hop, stops) in line.stops.windows(2).enumerate() {
                    let ends = (stops[0].min(stops[1]), stops[0].max(stops[1]));
                    if drawn.insert(ends) {
                        let bends = line.shapes.get(hop).map_or(&[][..], Vec::as_slice);
                        let points: Vec<Position> =
                            polyline(projection, nodes, [stops[0], stops[1]], bends).collect();
                        let last_lane = shape.lanes.last().copied().unwrap_or(0);
                        shape.lanes.push(traffic.enter(routes.len(), last_lane, &points));
                        shape.is_repeat.push(!joined.insert((route.mode, ends)));
                        shape.hops.push(points.into_iter());
                    }
                }
            }
            routes.push(shape);
        }
        Self { routes, main_stops: main_stops(network, &lines_of) }
    }

    /// The stop that stands for a node's station; any other node stands for itself.
    pub fn main_stop(&self, node: NodeId) -> NodeId {
        self.main_stops.get(&node).copied().unwrap_or(node)
    }
}

/// A stop of a mode with few lines matters more than a bus stop.
fn main_stops(network: &Network, lines_of: &[usize]) -> FxHashMap<NodeId, NodeId> {
    let mut importance = vec![0.0_f32; network.nodes.len()];
    for line in &network.lines {
        for stop in &line.stops {
            importance[stop.index()] += (lines_of[line.mode.index()] as f32).recip();
        }
    }
    let mut main_stops = FxHashMap::default();
    for stops in network.groups().stations.iter().map(|station| &station.stops) {
        let main = stops
            .iter()
            .copied()
            .max_by(|a, b| importance[a.index()].total_cmp(&importance[b.index()]));
        let Some(main) = main else { continue };
        main_stops.extend(stops.iter().filter(|&&stop| stop != main).map(|&stop| (stop, main)));
    }
    main_stops
}

impl RouteShape {
    /// Whether it is of the mode that covers a city, as buses do.
    fn is_of_busiest(&self, scene: Scene) -> bool {
        scene.basemap.transit.routes.last().is_some_and(|last| last.mode == self.mode)
    }

    /// From afar, the routes of a city's busiest mode are one net in the mode's colour.
    pub fn is_apart(&self, scene: Scene) -> bool {
        !self.is_of_busiest(scene) || scene.basemap.shows_detail(scene.camera, ROUTES_APART_UP_TO_M)
    }

    /// Each hop in view as it is drawn, in its lane.
    pub fn each_course(
        &self,
        scene: Scene,
        wanted: impl Fn(usize) -> bool,
        mut visit: impl FnMut(&[Position]),
    ) {
        let has_lanes = self.is_apart(scene) && scene.thematic.is_none();
        let mut points = Vec::new();
        for (hop, course) in self.hops.in_view(scene.camera).filter(|&(hop, _)| wanted(hop)) {
            thin(course, scene.camera, &mut points);
            if has_lanes && self.lanes[hop] != 0 {
                points = strokes::beside(&points, f32::from(self.lanes[hop]) * lane_width(scene));
            }
            visit(&points);
        }
    }

    pub fn style(&self, scene: Scene) -> ModeStyle {
        scene.palette.route(scene.network, self.mode, self.colour.filter(|_| self.is_apart(scene)))
    }
}

pub fn lane_width(scene: Scene) -> f32 {
    if scene.basemap.shows_detail(scene.camera, 12.0) { 2.4 } else { 1.8 }
}

pub fn draw(canvas: &mut dyn Canvas, scene: Scene) {
    let Scene { basemap, camera, palette, thematic, .. } = scene;
    for route in basemap.transit.routes.iter().rev() {
        let style = route.style(scene);
        let is_apart = route.is_apart(scene) && thematic.is_none();
        let (width, fading) = match route.is_of_busiest(scene) {
            true if is_apart => (1.5, 0.5),
            true => (1.2, 0.58),
            false => (lane_width(scene) - 0.2, 0.35),
        };
        let paint = match thematic {
            // Colours are the areas' alone.
            Some(thematic) if thematic.is_shaded() => palette.soft_ink.faded(0.8 - fading),
            Some(_) => style.paint.toward(palette.land, 0.68),
            None => style.paint.toward(palette.land, fading),
        };
        route.each_course(
            scene,
            |hop| is_apart || !route.is_repeat[hop],
            |points| {
                strokes::styled(canvas, points, ModeStyle { paint, ..style }, width, palette.land)
            },
        );
    }
    if basemap.shows_detail(camera, PLATFORMS_SHOWN_UP_TO_M) {
        let mut platforms: Vec<NodeId> =
            basemap.transit.main_stops.iter().flat_map(|(&stop, &main)| [stop, main]).collect();
        platforms.retain(|&stop| camera.canvas().holds(position(scene, stop)));
        for stop in platforms {
            canvas.disc(position(scene, stop), 2.0, palette.soft_ink, Pen::NONE);
        }
    }
}

/// Each colour that a mode's routes have in view, before any fading.
pub fn paints_in_view(scene: Scene) -> Vec<(ModeId, Paint)> {
    let mut paints = Vec::new();
    for route in scene.basemap.transit.routes.iter().filter(|_| scene.layers.lines) {
        let paint = (route.mode, route.style(scene).paint);
        if !paints.contains(&paint) && route.hops.in_view(scene.camera).next().is_some() {
            paints.push(paint);
        }
    }
    paints
}
