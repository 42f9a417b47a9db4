//! Which part of the flat map a canvas shows.

use super::canvas::{Extent, Position};

pub const FIT_MARGIN: f32 = 40.0;
const LEGEND_ROOM: f32 = 60.0;
/// With the margin, this keeps a marker clear of a picture's title and of the window's hint.
const TITLE_ROOM: f32 = 50.0;
/// Keeps the scale finite where all that is to be shown is one point.
const LEAST_UNITS_PER_POINT: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// East and north, in map units: metres, or a plane's own.
    pub centre: [f64; 2],
    pub units_per_point: f64,
    pub size: [f32; 2],
}

impl Camera {
    /// Shows all of `extent`, `margin` points in from the edges.
    pub fn fitted(extent: Extent, size: [f32; 2], margin: f32) -> Self {
        let needed = |axis: usize| {
            f64::from(extent.size()[axis])
                / f64::from((size[axis] - 2.0 * margin).max(size[axis] / 2.0).max(1.0))
        };
        let centre = [0, 1].map(|axis| f64::from(extent.min[axis] + extent.max[axis]) / 2.0);
        Self { centre, units_per_point: needed(0).max(needed(1)).max(LEAST_UNITS_PER_POINT), size }
    }

    /// The same, with a margin, and room for a title above and the legend below.
    pub fn above_a_legend(extent: Extent, [width, height]: [f32; 2]) -> Self {
        let above = TITLE_ROOM.min(height / 14.0);
        let below = LEGEND_ROOM.min(height / 4.0);
        let mut camera = Self {
            size: [width, height],
            ..Self::fitted(extent, [width, height - above - below], FIT_MARGIN)
        };
        camera.pan([0.0, (above - below) / 2.0]);
        camera
    }

    #[inline]
    pub fn to_canvas(self, [east, north]: Position) -> Position {
        let points_per_unit = self.units_per_point.recip();
        [
            ((f64::from(east) - self.centre[0]) * points_per_unit) as f32 + self.size[0] / 2.0,
            ((self.centre[1] - f64::from(north)) * points_per_unit) as f32 + self.size[1] / 2.0,
        ]
    }

    pub fn to_map(self, [x, y]: Position) -> [f64; 2] {
        [
            self.centre[0] + f64::from(x - self.size[0] / 2.0) * self.units_per_point,
            self.centre[1] - f64::from(y - self.size[1] / 2.0) * self.units_per_point,
        ]
    }

    pub fn canvas(self) -> Extent {
        Extent::sized([0.0; 2], self.size)
    }

    /// The part of the map in view, with `margin` points to spare.
    pub fn visible(self, margin: f32) -> Extent {
        let canvas = self.canvas().grown(margin);
        Extent::of(
            [canvas.min, canvas.max].map(|corner| self.to_map(corner).map(|value| value as f32)),
        )
    }

    pub fn pan(&mut self, [right, down]: [f32; 2]) {
        self.centre[0] -= f64::from(right) * self.units_per_point;
        self.centre[1] += f64::from(down) * self.units_per_point;
    }

    /// Magnifies by `factor`, keeping the place under `anchor` still, within limits set by the
    /// whole map's size.
    pub fn zoom(&mut self, factor: f64, anchor: Position, whole: Extent) {
        let fitted = Self::fitted(whole, self.size, 0.0).units_per_point;
        let before = self.to_map(anchor);
        self.units_per_point = (self.units_per_point / factor).clamp(fitted / 500.0, fitted * 8.0);
        let after = self.to_map(anchor);
        self.centre = [0, 1].map(|axis| self.centre[axis] + before[axis] - after[axis]);
    }
}
