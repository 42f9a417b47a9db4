//! The sea, from coastlines. A coastline has the water on its right, and stops where the extract
//! does.

use super::map::Map;
use super::rings::{chains, signed_area_m2};
use crate::import::shapes::widened;
use crate::network::geometry::distance_m;
use crate::network::{Point, SceneryKind};
use crate::tolerance::LEAST_DIVISOR;

/// An estuary this narrow is closed where its shorter bank stops.
const WIDEST_ESTUARY_M: f64 = 400.0;

/// South-west and north-east corners.
type Frame = [Point; 2];

/// Outlines of sea, then of islands.
pub fn areas(map: &Map, frame: Frame) -> Vec<(SceneryKind, Vec<Point>)> {
    let ways = map
        .ways
        .iter()
        .filter(|way| way.tags.is("natural", &["coastline"]))
        .map(|way| &way.nodes[..]);
    let lines = chains(ways, true)
        .into_iter()
        .map(|chain| map.points(&chain))
        .filter(|line| line.len() > 1);
    let (closed, open): (Vec<Vec<Point>>, Vec<Vec<Point>>) =
        lines.partition(|line| line.first() == line.last());
    let frame = open.iter().flatten().copied().fold(frame, widened);
    let islands = closed.into_iter().map(|ring| {
        (if signed_area_m2(&ring) > 0.0 { SceneryKind::Land } else { SceneryKind::Water }, ring)
    });
    seas(open, frame).into_iter().map(|ring| (SceneryKind::Water, ring)).chain(islands).collect()
}

/// An extract keeps whole ways, so one bank of an estuary may run on far past the other, and
/// closing the two along the frame would flood the land between. Gives the last point to keep of
/// the bank that `leaves`, and the first of the other.
fn across_an_estuary(leaves: &[Point], enters: &[Point]) -> Option<(usize, usize)> {
    let across = |bank: &[Point], from: Point| {
        let away_m = bank.iter().map(|&point| distance_m(point, from)).enumerate();
        away_m
            .filter(|&(_, away_m)| away_m <= WIDEST_ESTUARY_M)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|near| near.0)
    };
    let last = leaves.len() - 1;
    let half = leaves.len() / 2;
    if distance_m(leaves[last], enters[0]) <= WIDEST_ESTUARY_M {
        return None;
    }
    let skipped = across(&enters[..enters.len() / 2], leaves[last]).map(|first| (last, first));
    skipped.or_else(|| Some((half + across(&leaves[half..], enters[0])?, 0)))
}

/// How far clockwise round the frame, from 0 at its north-west corner to 4, the edge nearest a
/// point is.
fn bearing([low, high]: Frame, [latitude, longitude]: Point) -> f64 {
    let north = (latitude - low[0]) / (high[0] - low[0]).max(LEAST_DIVISOR);
    let east = (longitude - low[1]) / (high[1] - low[1]).max(LEAST_DIVISOR);
    // For the north, east, south and west sides: how far off it is, and the bearing on it.
    let sides =
        [(1.0 - north, east), (1.0 - east, 2.0 - north), (north, 3.0 - east), (east, 3.0 + north)];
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
        let first_length = ring.len();
        // Where, in the ring, the coastline that was added last begins.
        let mut bank_start = 0;
        loop {
            let leaves = bearing(frame, ring[ring.len() - 1]);
            let ahead = |line: &Vec<Point>| (bearing(frame, line[0]) - leaves).rem_euclid(4.0);
            let next = (0..lines.len())
                .min_by(|&a, &b| ahead(&lines[a]).total_cmp(&ahead(&lines[b])))
                .filter(|&next| ahead(&lines[next]) < ahead(&ring));
            // With no next coastline, the ring closes on its own start.
            let mut next = next.map(|next| lines.swap_remove(next));
            let enters = leaves + ahead(next.as_ref().unwrap_or(&ring));
            let other_bank = next.as_deref().unwrap_or(&ring[..first_length.min(bank_start)]);
            let crossing = (!other_bank.is_empty())
                .then(|| across_an_estuary(&ring[bank_start..], other_bank))
                .flatten();
            if let Some((last, first)) = crossing {
                ring.truncate(bank_start + last + 1);
                next.as_mut().unwrap_or(&mut ring).drain(..first);
            } else {
                let corners = (leaves as u32 + 1..=enters as u32).map(f64::from);
                let bearings = std::iter::once(leaves).chain(corners).chain([enters]);
                ring.extend(bearings.map(|bearing| on_frame(frame, bearing)));
            }
            let Some(next) = next else { break };
            bank_start = ring.len();
            ring.extend(next);
        }
        rings.push(ring);
    }
    rings
}
