//! Polylines in latitude and longitude.

use crate::network::geometry::distance_m;
use crate::network::{Coordinates, Point, Projection};
use geo::{LineString, Simplify};

pub fn length_m(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| distance_m(pair[0], pair[1])).sum()
}

/// To about ten centimetres, which keeps files short.
pub fn rounded(point: Point) -> Point {
    point.map(|degrees| (degrees * 1e6).round() / 1e6)
}

pub fn between(start: Point, end: Point, share: f64) -> Point {
    let projection = Projection::centred_on(Coordinates::LatLon, start);
    projection.restore(projection.flatten(end).map(|offset| offset * share))
}

/// Without the bends smaller than `tolerance_m`.
pub fn simplified(points: &[Point], tolerance_m: f64) -> Vec<Point> {
    // The simplifier recurses once for each bend that it keeps.
    const LONGEST_STRETCH: usize = 2_000;
    let Some(&first) = points.first() else { return Vec::new() };
    let projection = Projection::centred_on(Coordinates::LatLon, first);
    let mut kept = vec![rounded(first)];
    for start in (0..points.len() - 1).step_by(LONGEST_STRETCH) {
        let stretch = &points[start..points.len().min(start + LONGEST_STRETCH + 1)];
        let flat: LineString = stretch.iter().map(|&point| projection.flatten(point)).collect();
        kept.extend(
            flat.simplify_idx(tolerance_m).into_iter().skip(1).map(|index| rounded(stretch[index])),
        );
    }
    kept
}

/// A polyline's bends without its ends, as links and hops hold them.
pub fn bends(points: &[Point], tolerance_m: f64) -> Vec<Point> {
    if points.len() <= 2 {
        return Vec::new();
    }
    let kept = simplified(points, tolerance_m);
    kept[1..kept.len() - 1].to_vec()
}

/// The south-west and north-east corners.
pub fn corners(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[90.0, 180.0], [-90.0, -180.0]], widened)
}

/// The corners, moved out as far as is needed to hold a point.
pub fn widened([low, high]: [Point; 2], point: Point) -> [Point; 2] {
    let low = [0, 1].map(|axis| low[axis].min(point[axis]));
    let high = [0, 1].map(|axis| high[axis].max(point[axis]));
    [low, high]
}
