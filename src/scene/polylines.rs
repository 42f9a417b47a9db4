//! Many polylines in one allocation, of which a frame visits those in view.

use super::camera::Camera;
use super::canvas::{Extent, Position};
use std::ops::Range;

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
        self.items.push((
            Extent::of(self.points[start..].iter().copied()),
            start as u32..self.points.len() as u32,
        ));
    }

    pub fn mapped(&self, moved: impl Fn(Position) -> Position) -> Self {
        let mut result = Self::default();
        for (_, range) in &self.items {
            result.push(
                self.points[range.start as usize..range.end as usize]
                    .iter()
                    .map(|&point| moved(point)),
            );
        }
        result
    }

    /// Each polyline in view, with its number, in map units.
    pub fn in_view(&self, camera: &Camera) -> impl Iterator<Item = (usize, &[Position])> {
        let visible = camera.visible(16.0);
        let shown =
            self.items.iter().enumerate().filter(move |(_, (extent, _))| extent.touches(&visible));
        shown.map(|(number, (_, range))| {
            (number, &self.points[range.start as usize..range.end as usize])
        })
    }

    /// Gives `draw` each polyline in view, on the canvas and thinned.
    pub fn each_visible(&self, camera: &Camera, mut draw: impl FnMut(&[Position])) {
        let mut on_canvas = Vec::new();
        for (_, points) in self.in_view(camera) {
            thin(points, camera, &mut on_canvas);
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
        if (point[0] - last_kept[0]).abs() + (point[1] - last_kept[1]).abs() > shortest
            || index + 1 == points.len()
        {
            on_canvas.push(camera.to_canvas(point));
            last_kept = point;
        }
    }
}
