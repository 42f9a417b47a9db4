//! The sea, from coastlines. A coastline has the water on its right, and stops where the extract does.

use super::Map;
use super::rings::{chains, signed_area_m2};
use crate::network::{Point, SceneryKind};

/// South-west and north-east corners.
type Frame = [Point; 2];

/// Outlines of sea, then of islands.
pub fn areas(map: &Map, frame: Frame) -> Vec<(SceneryKind, Vec<Point>)> {
    let ways = map.ways.iter().filter(|way| way.tags.is("natural", &["coastline"])).map(|way| &way.nodes[..]);
    let lines = chains(ways, true).into_iter().map(|chain| map.points(&chain)).filter(|line| line.len() > 1);
    let (closed, open): (Vec<Vec<Point>>, Vec<Vec<Point>>) = lines.partition(|line| line.first() == line.last());
    let frame = open.iter().flatten().fold(frame, |[low, high], point| {
        [[0, 1].map(|axis| low[axis].min(point[axis])), [0, 1].map(|axis| high[axis].max(point[axis]))]
    });
    let islands = closed
        .into_iter()
        .map(|ring| (if signed_area_m2(&ring) > 0.0 { SceneryKind::Land } else { SceneryKind::Water }, ring));
    seas(open, frame).into_iter().map(|ring| (SceneryKind::Water, ring)).chain(islands).collect()
}

/// How far clockwise round the frame, from 0 at its north-west corner to 4, the edge nearest a point is.
fn bearing([low, high]: Frame, [latitude, longitude]: Point) -> f64 {
    let (north, east) =
        ((latitude - low[0]) / (high[0] - low[0]).max(1e-9), (longitude - low[1]) / (high[1] - low[1]).max(1e-9));
    let sides = [(1.0 - north, east), (1.0 - east, 2.0 - north), (north, 3.0 - east), (east, 3.0 + north)];
    sides.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |side| side.1)
}

fn on_frame([low, high]: Frame, bearing: f64) -> Point {
    let corners = [[high[0], low[1]], high, [low[0], high[1]], low];
    let (start, end) = (corners[bearing as usize % 4], corners[(bearing as usize + 1) % 4]);
    [0, 1].map(|axis| start[axis] + (end[axis] - start[axis]) * bearing.fract())
}

/// From each coastline's end, the sea's outline follows the frame clockwise to the next start.
fn seas(mut lines: Vec<Vec<Point>>, frame: Frame) -> Vec<Vec<Point>> {
    let mut rings = Vec::new();
    while let Some(mut ring) = lines.pop() {
        loop {
            let leaves = bearing(frame, ring[ring.len() - 1]);
            let ahead = |line: &Vec<Point>| (bearing(frame, line[0]) - leaves).rem_euclid(4.0);
            let next = (0..lines.len())
                .min_by(|&a, &b| ahead(&lines[a]).total_cmp(&ahead(&lines[b])))
                .filter(|&next| ahead(&lines[next]) < ahead(&ring));
            let enters = leaves + ahead(next.map_or(&ring, |next| &lines[next]));
            let corners = (leaves as u32 + 1..=enters as u32).map(f64::from);
            ring.extend(std::iter::once(leaves).chain(corners).chain([enters]).map(|bearing| on_frame(frame, bearing)));
            match next {
                Some(next) => ring.extend(lines.swap_remove(next)),
                None => break,
            }
        }
        rings.push(ring);
    }
    rings
}
