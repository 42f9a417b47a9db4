//! Moving and resizing parking zones with the pointer.

use super::drag::ZoneDrag;
use super::view::MapView;
use crate::gui::state::State;
use crate::network::Point;
use crate::network::geometry::nearest_on;
use crate::network::zone::{self, Zone};
use eframe::egui::{Pos2, Rect};

const REACH_POINTS: f32 = 7.0;
/// A zone cannot be shrunk past where it could be taken hold of again.
const SMALLEST_RADIUS_POINTS: f32 = 4.0;

/// Each zone's middle, and a corner.
pub fn grips(state: &State) -> Vec<Point> {
    zone::zones(state.network()).iter().flat_map(|zone| [zone.middle(), zone.outline[0]]).collect()
}

impl MapView {
    fn on_screen(&self, state: &State, point: Point) -> Pos2 {
        self.area.min + self.camera(state).to_canvas(state.city.basemap.flatten(point)).into()
    }

    /// An edge resizes and the inside moves, unless the zone outgrows the view, which must still
    /// pan.
    pub(super) fn zone_grabbed_at(&self, state: &State, at: Pos2) -> Option<ZoneDrag> {
        let zones = zone::zones(state.network());
        let corners = |zone: &Zone| {
            zone.outline.iter().map(|&corner| self.on_screen(state, corner)).collect::<Vec<_>>()
        };
        let wide = |at: Pos2| [f64::from(at.x), f64::from(at.y)];
        let to_edge = |zone: &Zone| {
            let corners = corners(zone);
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            sides
                .map(|(&a, &b)| nearest_on(wide(a), wide(b), wide(at)).1.sqrt() as f32)
                .fold(f32::INFINITY, f32::min)
        };
        let to_middle = |zone: &Zone| self.on_screen(state, zone.middle()).distance(at);
        let holds = |zone: &Zone| {
            let size = Rect::from_points(&corners(zone)).size();
            size.max_elem() < self.area.size().max_elem()
                && zone::holds(&zone.outline, self.point_at(state, at))
        };
        let by_grip =
            zones.iter().rposition(|zone| to_edge(zone).min(to_middle(zone)) <= REACH_POINTS);
        let is_resizing =
            by_grip.is_some_and(|position| to_edge(&zones[position]) < to_middle(&zones[position]));
        let position = by_grip.or_else(|| zones.iter().rposition(holds))?;
        Some(ZoneDrag { position, is_resizing, from: at, to: at })
    }

    /// All zones, as the drag would leave them.
    pub(super) fn zones_after(&self, state: &State, drag: ZoneDrag) -> Option<Vec<Zone>> {
        let mut zones = zone::zones(state.network());
        let zone = zones.get_mut(drag.position)?;
        let middle = zone.middle();
        let radius =
            |at: Pos2| self.on_screen(state, middle).distance(at).max(SMALLEST_RADIUS_POINTS);
        let growth = f64::from(radius(drag.to) / radius(drag.from));
        let [from, to] = [drag.from, drag.to].map(|at| self.point_at(state, at));
        for corner in &mut zone.outline {
            *corner = [0, 1].map(|axis| match drag.is_resizing {
                true => middle[axis] + (corner[axis] - middle[axis]) * growth,
                false => corner[axis] + to[axis] - from[axis],
            });
        }
        Some(zones)
    }
}
