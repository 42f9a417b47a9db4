//! Finding what is under the pointer, for editing.

use super::MapView;
use crate::gui::state::State;
use crate::gui::tool::Selection;
use crate::network::geometry::nearest_on;
use crate::network::{LineId, LinkId, NodeId, Point};
use eframe::egui::Pos2;
use std::cmp::Reverse;

const NODE_RADIUS: f64 = 10.0;
const COURSE_RADIUS: f64 = 6.0;
/// Within this the pointer is on a route, not just beside it.
const STROKE_RADIUS: f64 = 3.0;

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
        let squared = |polyline: Vec<Point>| {
            let points: Vec<[f64; 2]> =
                polyline.into_iter().map(|point| camera.to_canvas(basemap.flatten(point)).map(f64::from)).collect();
            points.windows(2).map(|pair| nearest_on(pair[0], pair[1], pointer).1).fold(f64::INFINITY, f64::min)
        };
        let links = LinkId::all(&network.links).map(|link| (squared(network.link_polyline(link)), link));
        let link = nearest(links, COURSE_RADIUS).map(Selection::Link);
        let junction = self.any_node_at(state, at).filter(|_| basemap.shows_detail(&camera, 2.0)).map(Selection::Node);
        let to_line = |line: LineId| {
            (0..network[line].hops.len())
                .map(|hop| squared(network.hop_polyline(line, hop)))
                .fold(f64::INFINITY, f64::min)
        };
        let mut routes = Vec::new();
        for route in network.groups().routes.iter().filter(|_| state.preferences.layers.lines) {
            let open = route.lines.iter().filter(|&&line| !network[line].closed);
            let near = open.map(|&line| (to_line(line).sqrt(), line)).filter(|&(away, _)| away <= COURSE_RADIUS);
            routes.extend(near.min_by_key(|&(away, line)| (away > STROKE_RADIUS, Reverse(network[line].runs().len()))));
        }
        // The map draws the modes with fewer lines later.
        let lines_of_mode =
            |line: LineId| network.lines.iter().filter(|other| other.mode == network[line].mode).count();
        routes.sort_by_cached_key(|&(away, line)| (away > STROKE_RADIUS, lines_of_mode(line), Reverse(line)));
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
