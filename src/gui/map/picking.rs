//! Finding what is under the pointer, for editing.

use super::MapView;
use crate::gui::state::State;
use crate::gui::tool::Selection;
use crate::network::geometry::nearest_on;
use crate::network::{LineId, LinkId, NodeId, Point};
use eframe::egui::Pos2;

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

    /// A node, else a link, else a line. From afar, a city's junctions do not count.
    pub fn thing_at(&self, state: &State, at: Pos2) -> Option<Selection> {
        let (network, basemap, camera) = (state.network(), &state.city.basemap, self.camera(state));
        let pointer = <[f32; 2]>::from(at - self.area.min).map(f64::from);
        let squared = |polyline: Vec<Point>| {
            let points: Vec<[f64; 2]> =
                polyline.into_iter().map(|point| camera.to_canvas(basemap.flatten(point)).map(f64::from)).collect();
            points.windows(2).map(|pair| nearest_on(pair[0], pair[1], pointer).1).fold(f64::INFINITY, f64::min)
        };
        let links =
            LinkId::all(&network.links).map(|link| (squared(network.link_polyline(link)), Selection::Link(link)));
        let hops =
            LineId::all(&network.lines).flat_map(|line| (0..network[line].hops.len()).map(move |hop| (line, hop)));
        let lines = hops.map(|(line, hop)| (squared(network.hop_polyline(line, hop)), Selection::Line(line)));
        let node =
            if basemap.shows_detail(&camera, 2.0) { self.any_node_at(state, at) } else { self.landmark_at(state, at) };
        node.map(Selection::Node).or_else(|| nearest(links, COURSE_RADIUS)).or_else(|| nearest(lines, COURSE_RADIUS))
    }
}
