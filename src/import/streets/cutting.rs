//! Cutting segments, to make junctions where something joins a street.

use super::graph::{Junction, Segment, Streets};
use super::nearby::Spot;
use crate::import::shapes::{between, length_m};
use crate::network::geometry::distance_m;
use crate::network::{Point, RoadClass};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A cut this near a junction uses the junction.
const SAME_PLACE_M: f64 = 1.0;
/// Street parking is at nodes, so they are no farther apart than this.
const LONGEST_KERB_M: f64 = 250.0;

fn point_at(points: &[Point], along: f64) -> Point {
    let piece = (along as usize).min(points.len() - 2);
    between(points[piece], points[piece + 1], along - piece as f64)
}

/// Where to cut a polyline into equal parts of at most [`LONGEST_KERB_M`].
fn even_cuts(points: &[Point]) -> Vec<f64> {
    let whole_m = length_m(points);
    let part_count = (whole_m / LONGEST_KERB_M).ceil();
    let mut alongs = Vec::new();
    let mut passed_m = 0.0;
    for (piece, pair) in points.windows(2).enumerate() {
        let piece_m = distance_m(pair[0], pair[1]);
        for cut in alongs.len() + 1..part_count as usize {
            let into_piece_m = cut as f64 * whole_m / part_count - passed_m;
            if into_piece_m >= piece_m {
                break;
            }
            alongs.push(piece as f64 + into_piece_m / piece_m);
        }
        passed_m += piece_m;
    }
    alongs
}

/// A junction on a segment.
#[derive(Clone, Copy)]
struct Cut {
    /// As in a [`Spot`].
    along: f64,
    junction: u32,
}

impl Streets<'_> {
    /// Gives the junction at each spot, cutting segments where there is none. Every spot is stale
    /// afterwards.
    pub fn cut(&mut self, spots: &[Spot]) -> Vec<u32> {
        let vias = self.restricted_junctions();
        let mut spots = spots.to_vec();
        let asked = spots.len();
        spots.extend(self.middles_of_twins(&vias));
        let mut order: Vec<usize> = (0..spots.len()).collect();
        order.sort_by(|&a, &b| {
            spots[a].segment.cmp(&spots[b].segment).then(spots[a].along.total_cmp(&spots[b].along))
        });
        let mut junctions = vec![0; spots.len()];
        for same in order.chunk_by(|&a, &b| spots[a].segment == spots[b].segment) {
            let alongs: Vec<f64> = same.iter().map(|&spot| spots[spot].along).collect();
            let segment = spots[same[0]].segment as usize;
            for (&spot, junction) in same.iter().zip(self.cut_segment(segment, &alongs, &vias)) {
                junctions[spot] = junction;
            }
        }
        junctions.truncate(asked);
        self.cut_long_kerbs(&vias);
        junctions
    }

    fn cut_long_kerbs(&mut self, vias: &FxHashSet<u32>) {
        for number in 0..self.segments.len() {
            let Segment { passage, points, .. } = &self.segments[number];
            let has_kerb = passage.has_frontage
                && passage.takes_motors()
                && passage.class != RoadClass::Motorway;
            if !has_kerb {
                continue;
            }
            let alongs = even_cuts(points);
            if !alongs.is_empty() {
                self.cut_segment(number, &alongs, vias);
            }
        }
    }

    /// A banned turn names nodes, so two segments from its junction to the same neighbour must be
    /// told apart.
    fn middles_of_twins(&self, vias: &FxHashSet<u32>) -> Vec<Spot> {
        let mut by_ends: BTreeMap<[u32; 2], Vec<Spot>> = BTreeMap::new();
        for (Segment { ends, points, .. }, segment) in self.segments.iter().zip(0..) {
            if ends.iter().any(|end| vias.contains(end)) {
                let along = (points.len() - 1) as f64 / 2.0;
                let middle = Spot { segment, along, distance_m: 0.0 };
                let [from, to] = *ends;
                by_ends.entry([from.min(to), from.max(to)]).or_default().push(middle);
            }
        }
        by_ends.into_values().filter(|middles| middles.len() > 1).flatten().collect()
    }

    /// Gives the junction at each of `alongs`, which rise. Nothing is joined at a junction in
    /// `vias`, since that would open a way round its bans.
    pub(super) fn cut_segment(
        &mut self,
        number: usize,
        alongs: &[f64],
        vias: &FxHashSet<u32>,
    ) -> Vec<u32> {
        let whole = self.segments[number].clone();
        let last = whole.points.len() - 1;
        let mut cuts = vec![Cut { along: 0.0, junction: whole.ends[0] }];
        let mut junctions = Vec::new();
        for &along in alongs {
            let at = point_at(&whole.points, along);
            let is_near = |junction: &u32| {
                !vias.contains(junction)
                    && distance_m(self.junctions[*junction as usize].at, at) < SAME_PLACE_M
            };
            let neighbours = [cuts[cuts.len() - 1].junction, whole.ends[1]];
            if let Some(junction) = neighbours.into_iter().find(is_near) {
                junctions.push(junction);
            } else {
                let junction = self.junctions.len() as u32;
                self.junctions.push(Junction { osm_id: None, at });
                cuts.push(Cut { along, junction });
                junctions.push(junction);
            }
        }
        cuts.push(Cut { along: last as f64, junction: whole.ends[1] });

        let mut parts = cuts.windows(2).map(|pair| {
            let [from, to] = [pair[0], pair[1]];
            let inner = (from.along as usize + 1..=last)
                .take_while(|&point| (point as f64) < to.along)
                .map(|point| whole.points[point]);
            let ends = [from.junction, to.junction];
            let [start, end] = ends.map(|junction| self.junctions[junction as usize].at);
            let points = std::iter::once(start).chain(inner).chain([end]).collect();
            Segment { ends, points, ..whole }
        });
        self.segments[number] = parts.next().expect("a segment has two ends");
        self.segments.extend(parts);
        junctions
    }
}
