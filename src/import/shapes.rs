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

/// How far along a flat segment its nearest point to `point` lies, and the squared distance to it.
pub fn nearest_on(start: [f64; 2], end: [f64; 2], point: [f64; 2]) -> (f64, f64) {
    let (along, to) = ([end[0] - start[0], end[1] - start[1]], [point[0] - start[0], point[1] - start[1]]);
    let share =
        ((along[0] * to[0] + along[1] * to[1]) / (along[0].powi(2) + along[1].powi(2)).max(1e-12)).clamp(0.0, 1.0);
    (share, (to[0] - share * along[0]).powi(2) + (to[1] - share * along[1]).powi(2))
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
        kept.extend(flat.simplify_idx(tolerance_m).into_iter().skip(1).map(|index| rounded(stretch[index])));
    }
    kept
}

/// A course's bends without its ends, as links and hops hold them.
pub fn bends(points: &[Point], tolerance_m: f64) -> Vec<Point> {
    if points.len() <= 2 {
        return Vec::new();
    }
    let kept = simplified(points, tolerance_m);
    kept[1..kept.len() - 1].to_vec()
}
