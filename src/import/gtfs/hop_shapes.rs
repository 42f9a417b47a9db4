//! `shapes.txt`, cut at the stops.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::shapes::{bends, between, rounded, simplified};
use crate::network::geometry::nearest_on;
use crate::network::{Coordinates, Point, Projection};
use crate::progress::Progress;
use rustc_hash::FxHashMap;

const TOLERANCE_M: f64 = 3.0;
/// A stop farther than this from a shape is not on it.
const FARTHEST_STOP_M: f64 = 200.0;
const MOST_PAIRS_MATCHED: usize = 4_000_000;

/// The shapes with these ids.
pub fn read<'a>(
    archive: &mut Archive,
    ids: impl Iterator<Item = &'a str>,
    progress: &Progress,
) -> Result<FxHashMap<&'a str, Vec<Point>>, Error> {
    let mut rows: FxHashMap<&str, Vec<(f64, Point)>> = ids.map(|id| (id, Vec::new())).collect();
    let columns = ["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"];
    archive.rows("shapes.txt", columns, 0, progress, |[id, latitude, longitude, sequence]| {
        if let Some(points) = rows.get_mut(id) {
            points.extend(fields::count(sequence).zip(fields::point(latitude, longitude)));
        }
    })?;
    let in_order = |mut points: Vec<(f64, Point)>| {
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        simplified(&points.into_iter().map(|(_, point)| point).collect::<Vec<_>>(), TOLERANCE_M)
    };
    Ok(rows.into_iter().map(|(id, points)| (id, in_order(points))).collect())
}

/// The bends of each hop. Stops are matched to the shape in order, so a loop is cut at the right
/// passes.
pub fn hop_shapes(shape: &[Point], stops: &[Point]) -> Vec<Vec<Point>> {
    if shape.len() < 2 || shape.len() * stops.len() > MOST_PAIRS_MATCHED {
        return vec![Vec::new(); stops.len() - 1];
    }
    let projection = Projection::centred_on(Coordinates::LatLon, shape[0]);
    let flat: Vec<[f64; 2]> = shape.iter().map(|&point| projection.flatten(point)).collect();
    let fit = |stop: usize, piece: usize| {
        nearest_on(flat[piece], flat[piece + 1], projection.flatten(stops[stop]))
    };
    let pieces =
        matched_pieces(stops.len(), flat.len() - 1, |stop, piece| fit(stop, piece).1.sqrt());
    let on_shape = |stop: usize| {
        let (share, squared_m) = fit(stop, pieces[stop]);
        (squared_m.sqrt() <= FARTHEST_STOP_M)
            .then(|| rounded(between(shape[pieces[stop]], shape[pieces[stop] + 1], share)))
    };
    let hop = |stop: usize| {
        let ends = [on_shape(stop)?, on_shape(stop + 1)?];
        let polyline = [
            &[stops[stop], ends[0]],
            &shape[pieces[stop] + 1..=pieces[stop + 1]],
            &[ends[1], stops[stop + 1]],
        ]
        .concat();
        Some(bends(&polyline, TOLERANCE_M))
    };
    (0..stops.len() - 1).map(|stop| hop(stop).unwrap_or_default()).collect()
}

/// For each stop, its piece of the shape. The pieces never go back, and the sum of the stops'
/// distances from them is the least that it can be.
fn matched_pieces(
    stop_count: usize,
    piece_count: usize,
    distance_m: impl Fn(usize, usize) -> f64,
) -> Vec<usize> {
    // For each stop and piece: the least sum of distances with that stop on that piece.
    let mut sums: Vec<Vec<f64>> = Vec::new();
    for stop in 0..stop_count {
        let mut least_before = f64::INFINITY;
        let row = (0..piece_count).map(|piece| {
            least_before = sums.last().map_or(0.0, |before| before[piece].min(least_before));
            least_before + distance_m(stop, piece)
        });
        sums.push(row.collect());
    }
    let mut pieces = vec![0; stop_count];
    for stop in (0..stop_count).rev() {
        let latest = pieces.get(stop + 1).copied().unwrap_or(piece_count - 1);
        pieces[stop] =
            (0..=latest).min_by(|&a, &b| sums[stop][a].total_cmp(&sums[stop][b])).unwrap_or(0);
    }
    pieces
}
