//! Finding what is under the pointer, for editing.

use super::MapView;
use crate::gui::state::State;
use crate::gui::tool::Selection;
use crate::network::geometry::nearest_on;
use crate::network::{LineId, LinkId, NodeId, Point};
use crate::scene::canvas::Position;
use crate::scene::palette::LIGHT;
use crate::scene::transit_map::lane_width;
use eframe::egui::Pos2;
use std::cmp::Reverse;

const NODE_RADIUS: f64 = 10.0;
const COURSE_RADIUS: f64 = 6.0;

fn nearest<T>(found: impl Iterator<Item = (f64, T)>, radius: f64) -> Option<T> {
    found.filter(|(squared, _)| *squared <= radius * radius).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

impl MapView {
    /// A place that is shown wins over a plain junction.
    pub fn any_node_at(&self, state: &State, at: Pos2) -> Option<NodeId> {
        let (camera, at_on_canvas) = (self.camera(state), at - self.area.min);
        let squared = |position| f64::from((at_on_canvas - camera.to_canvas(position).into()).length_sq());
        let all =
            state.city.basemap.nodes.iter().zip(0..).map(|(&position, number)| (squared(position), NodeId(number)));
        self.landmark_at(state, at).or_else(|| nearest(all, NODE_RADIUS))
    }

    /// What is drawn on top: a place, else a route, else a junction or a street. If that is selected already,
    /// the next one down. From afar, a city's junctions do not count.
    pub fn thing_at(&self, state: &State, at: Pos2) -> Option<Selection> {
        if let Some(place) = self.landmark_at(state, at) {
            return Some(Selection::Node(place));
        }
        let (network, basemap, camera) = (state.network(), &state.city.basemap, self.camera(state));
        let pointer = <[f32; 2]>::from(at - self.area.min).map(f64::from);
        let squared_on_canvas = |points: &[Position]| {
            points
                .windows(2)
                .map(|pair| nearest_on(pair[0].map(f64::from), pair[1].map(f64::from), pointer).1)
                .fold(f64::INFINITY, f64::min)
        };
        let squared = |polyline: Vec<Point>| {
            squared_on_canvas(
                &polyline.into_iter().map(|point| camera.to_canvas(basemap.flatten(point))).collect::<Vec<_>>(),
            )
        };
        let links = LinkId::all(&network.links).map(|link| (squared(network.link_polyline(link)), link));
        let link = nearest(links, COURSE_RADIUS).map(Selection::Link);
        let junction = self.any_node_at(state, at).filter(|_| basemap.shows_detail(&camera, 2.0)).map(Selection::Node);
        let to_line = |line: LineId| {
            (0..network[line].hops.len())
                .map(|hop| squared(network.hop_polyline(line, hop)))
                .fold(f64::INFINITY, f64::min)
        };
        // No colour matters here.
        let (scene, mut routes) = (state.scene(&camera, &LIGHT), Vec::new());
        for shape in basemap.transit.routes.iter().filter(|_| scene.layers.lines) {
            let mut away = f64::INFINITY;
            shape.each_course(scene, |_| true, |points| away = away.min(squared_on_canvas(points).sqrt()));
            let open = network
                .groups()
                .route_of(shape.first_line)
                .lines
                .iter()
                .filter(|&&line| away <= COURSE_RADIUS && !network[line].closed);
            let busiest_here = open.min_by_key(|&&line| {
                ((to_line(line).sqrt() / (2.0 * COURSE_RADIUS)) as u64, Reverse(network[line].runs().len()))
            });
            routes.extend(busiest_here.map(|&line| (away, line)));
        }
        // Among those in one lane, the map's first is on top.
        routes.sort_by_key(|&(away, _)| (away / f64::from(lane_width(scene))).round() as u32);
        let stack: Vec<Selection> =
            routes.into_iter().map(|(_, line)| Selection::Line(line)).chain(junction).chain(link).collect();
        let is_selected = |thing: &Selection| match (*thing, state.selection) {
            (Selection::Line(line), Some(Selection::Line(selected))) => {
                network.groups().route_of(line).lines.contains(&selected)
            }
            (thing, selected) => Some(thing) == selected,
        };
        stack.get(stack.iter().position(is_selected).map_or(0, |above| (above + 1) % stack.len())).copied()
    }
}
