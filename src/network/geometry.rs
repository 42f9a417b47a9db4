//! Positions, and their projection onto a flat map measured in metres.

use crate::tolerance::LEAST_DIVISOR;
use serde::{Deserialize, Serialize};

/// (latitude, longitude) in degrees, or (x, y) on a plane.
pub type Point = [f64; 2];

const METRES_PER_DEGREE: f64 = 111_195.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Coordinates {
    #[default]
    LatLon,
    Plane,
}

/// An equirectangular projection to (east, north) metres; over a city its error is far below 1%.
/// A plane keeps its own units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    coordinates: Coordinates,
    centre: Point,
    metres_per_degree_east: f64,
}

impl Projection {
    pub fn centred_on(coordinates: Coordinates, centre: Point) -> Self {
        let metres_per_degree_east = METRES_PER_DEGREE * centre[0].to_radians().cos().max(0.01);
        Self { coordinates, centre, metres_per_degree_east }
    }

    pub fn around(coordinates: Coordinates, points: impl Iterator<Item = Point>) -> Self {
        let mut points = points.peekable();
        let first = points.peek().copied().unwrap_or([0.0; 2]);
        // Averaging offsets from one of the points keeps a city on the 180th meridian whole.
        let trial = Self::centred_on(coordinates, first);
        let mut sum = [0.0; 2];
        let mut count = 0.0_f64;
        for point in points {
            let [east, north] = trial.flatten(point);
            sum = [sum[0] + east, sum[1] + north];
            count += 1.0;
        }
        let mean = sum.map(|total| total / count.max(1.0));
        Self::centred_on(coordinates, trial.restore(mean))
    }

    pub fn flatten(&self, point: Point) -> [f64; 2] {
        let offset = [point[0] - self.centre[0], point[1] - self.centre[1]];
        match self.coordinates {
            Coordinates::Plane => offset,
            Coordinates::LatLon => [
                wrap_degrees(offset[1]) * self.metres_per_degree_east,
                offset[0] * METRES_PER_DEGREE,
            ],
        }
    }

    pub fn restore(&self, [east, north]: [f64; 2]) -> Point {
        match self.coordinates {
            Coordinates::Plane => [self.centre[0] + east, self.centre[1] + north],
            Coordinates::LatLon => [
                (self.centre[0] + north / METRES_PER_DEGREE).clamp(-90.0, 90.0),
                wrap_degrees(self.centre[1] + east / self.metres_per_degree_east),
            ],
        }
    }
}

fn wrap_degrees(degrees: f64) -> f64 {
    if degrees.abs() <= 180.0 { degrees } else { (degrees + 180.0).rem_euclid(360.0) - 180.0 }
}

pub fn flat_distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// Metres between two (latitude, longitude) points of one region.
pub fn distance_m(a: Point, b: Point) -> f64 {
    let projection = Projection::centred_on(Coordinates::LatLon, [(a[0] + b[0]) / 2.0, a[1]]);
    flat_distance(projection.flatten(a), projection.flatten(b))
}

/// The part of a convex polygon where a linear function is at most 0.
pub fn clipped<const N: usize>(
    polygon: &[[f64; N]],
    excess: impl Fn([f64; N]) -> f64,
) -> Vec<[f64; N]> {
    let mut kept = Vec::new();
    for (&start, &end) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let [at_start, at_end] = [start, end].map(&excess);
        if at_start <= 0.0 {
            kept.push(start);
        }
        if (at_start < 0.0 && at_end > 0.0) || (at_start > 0.0 && at_end < 0.0) {
            let share = at_start / (at_start - at_end);
            kept.push(std::array::from_fn(|part| start[part] * (1.0 - share) + end[part] * share));
        }
    }
    kept
}

/// How far along a flat segment its nearest point to `point` lies, and the squared distance to it.
pub fn nearest_on(start: [f64; 2], end: [f64; 2], point: [f64; 2]) -> (f64, f64) {
    let along = [end[0] - start[0], end[1] - start[1]];
    let to = [point[0] - start[0], point[1] - start[1]];

    let squared_length = (along[0].powi(2) + along[1].powi(2)).max(LEAST_DIVISOR.powi(2));
    let share = ((along[0] * to[0] + along[1] * to[1]) / squared_length).clamp(0.0, 1.0);
    (share, (to[0] - share * along[0]).powi(2) + (to[1] - share * along[1]).powi(2))
}
