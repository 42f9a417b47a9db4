//! Finding what is under the pointer.

use super::marks::overlay_of;
use super::view::MapView;
use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use crate::network::geometry::nearest_on;
use crate::network::snap::End;
use crate::network::{LineId, LinkId, NodeId, Point, Spot};
use crate::scene::camera::Camera;
use crate::scene::canvas::Position;
use crate::scene::overlay::STOPS_SHOWN_UP_TO_M;
use crate::scene::palette::LIGHT;
use crate::scene::symbols;
use crate::scene::transit_map::lane_width;
use eframe::egui::Pos2;
use std::cell::LazyCell;
use std::cmp::Reverse;

pub const PICK_RADIUS: f32 = 9.0;
const NODE_RADIUS: f64 = 10.0;
const COURSE_RADIUS: f64 = 6.0;

fn nearest<T>(found: impl Iterator<Item = (f64, T)>, radius: f64) -> Option<T> {
    found
        .filter(|(squared, _)| *squared <= radius * radius)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, item)| item)
}

/// A position on the canvas.
struct Pointer<'a> {
    state: &'a State,
    camera: Camera,
    at: [f64; 2],
}

impl Pointer<'_> {
    fn squared_to_drawn(&self, points: &[Position]) -> f64 {
        let squared = |pair: &[Position]| {
            nearest_on(pair[0].map(f64::from), pair[1].map(f64::from), self.at).1
        };
        points.windows(2).map(squared).fold(f64::INFINITY, f64::min)
    }

    fn squared_to(&self, polyline: Vec<Point>) -> f64 {
        let drawn = polyline
            .into_iter()
            .map(|point| self.camera.to_canvas(self.state.city.basemap.flatten(point)));
        self.squared_to_drawn(&drawn.collect::<Vec<_>>())
    }

    fn link(&self) -> Option<LinkId> {
        let network = self.state.network();
        nearest(
            LinkId::all(&network.links)
                .map(|link| (self.squared_to(network.link_polyline(link)), link)),
            COURSE_RADIUS,
        )
    }

    /// Of a route's open lines, the busiest that passes here.
    fn line_of_route(&self, first_line: LineId) -> Option<LineId> {
        let network = self.state.network();
        let away = |line: LineId| {
            let hops = (0..network[line].hops.len())
                .map(|hop| self.squared_to(network.hop_polyline(line, hop)));
            hops.fold(f64::INFINITY, f64::min).sqrt()
        };
        let open = network
            .groups()
            .route_of(first_line)
            .lines
            .iter()
            .copied()
            .filter(|&line| !network[line].closed);
        open.min_by_key(|&line| {
            ((away(line) / (2.0 * COURSE_RADIUS)) as u64, Reverse(network[line].runs().len()))
        })
    }

    /// A line of each route that is drawn here, the topmost first.
    fn routes(&self) -> Vec<LineId> {
        // Where a course lies does not depend on the palette.
        let scene = self.state.scene(&self.camera, &LIGHT);
        let mut routes = Vec::new();
        for shape in self.state.city.basemap.transit.routes.iter().filter(|_| scene.layers.lines) {
            let mut away = f64::INFINITY;
            shape.each_course(
                scene,
                |_| true,
                |points| away = away.min(self.squared_to_drawn(points).sqrt()),
            );
            if away <= COURSE_RADIUS {
                routes.extend(self.line_of_route(shape.first_line).map(|line| (away, line)));
            }
        }
        // Among those in one lane, the map's first is on top.
        routes.sort_by_key(|&(away, _)| (away / f64::from(lane_width(scene))).round() as u32);
        routes.into_iter().map(|(_, line)| line).collect()
    }
}

impl MapView {
    /// The visible place under the pointer.
    pub fn landmark_at(&self, state: &State, at: Pos2) -> Option<NodeId> {
        let basemap = &state.city.basemap;
        let camera = self.camera(state);
        // The editor reaches every place from close by, even one that the question leaves out.
        let shows_all = !basemap.is_dense
            || (state.tool.edits() && basemap.shows_detail(&camera, STOPS_SHOWN_UP_TO_M));
        let drawn = LazyCell::new(|| {
            symbols::in_view(state.scene(&camera, &LIGHT), overlay_of(state, None))
        });
        let is_shown = |node: NodeId| shows_all || drawn.iter().any(|symbol| symbol.node == node);
        let distances = basemap.landmarks.iter().map(|&node| {
            (
                at.distance(self.area.min + camera.to_canvas(basemap.nodes[node.index()]).into()),
                node,
            )
        });
        distances
            .filter(|&(distance, node)| distance <= PICK_RADIUS && is_shown(node))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, node)| node)
    }

    pub fn point_at(&self, state: &State, at: Pos2) -> Point {
        state
            .city
            .basemap
            .projection
            .restore(self.camera(state).to_map((at - self.area.min).into()))
    }

    /// From close by, a place that is drawn under the pointer; else the position itself.
    pub fn spot_at(&self, state: &State, at: Pos2, end: End) -> Option<Spot> {
        // To about a metre, so that a copied command is short and asks the very same.
        let point = self.point_at(state, at).map(|degrees| (degrees * 1e5).round() / 1e5);
        let (spot, _) = state.city.snapper.spot(state.network(), point, end)?;
        let is_close = state.city.basemap.shows_detail(&self.camera(state), STOPS_SHOWN_UP_TO_M);
        Some(
            self.landmark_at(state, at)
                .filter(|_| is_close && spot.at.is_some())
                .map_or(spot, Spot::from),
        )
    }

    /// A place that is shown wins over a plain junction.
    pub fn any_node_at(&self, state: &State, at: Pos2) -> Option<NodeId> {
        let camera = self.camera(state);
        let at_on_canvas = at - self.area.min;
        let squared =
            |position| f64::from((at_on_canvas - camera.to_canvas(position).into()).length_sq());
        let all = state
            .city
            .basemap
            .nodes
            .iter()
            .zip(0..)
            .map(|(&position, number)| (squared(position), NodeId(number)));
        self.landmark_at(state, at).or_else(|| nearest(all, NODE_RADIUS))
    }

    /// What is drawn on top: a place, else a route, else a junction or a street. If that is
    /// selected already, the next one down. From afar, a city's junctions do not count.
    pub fn thing_at(&self, state: &State, at: Pos2) -> Option<Selection> {
        if let Some(place) = self.landmark_at(state, at) {
            return Some(Selection::Node(place));
        }
        let network = state.network();
        let basemap = &state.city.basemap;
        let pointer = Pointer {
            state,
            camera: self.camera(state),
            at: <[f32; 2]>::from(at - self.area.min).map(f64::from),
        };
        let junction =
            self.any_node_at(state, at).filter(|_| basemap.shows_detail(&pointer.camera, 2.0));
        let routes = pointer.routes().into_iter().map(Selection::Line);
        let stack: Vec<Selection> = routes
            .chain(junction.map(Selection::Node))
            .chain(pointer.link().map(Selection::Link))
            .collect();
        let is_selected = |thing: &Selection| match (*thing, state.selection) {
            (Selection::Line(line), Some(Selection::Line(selected))) => {
                network.groups().route_of(line).lines.contains(&selected)
            }
            (thing, selected) => Some(thing) == selected,
        };
        let next = stack.iter().position(is_selected).map_or(0, |above| (above + 1) % stack.len());
        stack.get(next).copied()
    }
}
