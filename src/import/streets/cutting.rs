//! Cutting segments, to make junctions where something joins a street.

use super::frontage::Spot;
use super::graph::{Junction, Segment, Streets};
use crate::import::shapes::{between, length_m};
use crate::network::geometry::distance_m;
use crate::network::{Point, RoadClass};
use rustc_hash::FxHashSet;

/// A cut this near a junction uses the junction.
const SAME_PLACE_M: f64 = 1.0;
/// Street parking is at nodes, so they are no farther apart than this.
const LONGEST_KERB_M: f64 = 250.0;

fn point_at(points: &[Point], along: f64) -> Point {
    let piece = (along as usize).min(points.len() - 2);
    between(points[piece], points[piece + 1], along - piece as f64)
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
            same.iter()
                .zip(self.cut_segment(spots[same[0]].segment as usize, &alongs, &vias))
                .for_each(|(&spot, junction)| junctions[spot] = junction);
        }
        junctions.truncate(asked);
        self.cut_long_kerbs(&vias);
        junctions
    }

    fn cut_long_kerbs(&mut self, vias: &FxHashSet<u32>) {
        for number in 0..self.segments.len() {
            let Segment { passage, points, .. } = &self.segments[number];
            if !passage.has_frontage
                || !passage.takes_motors()
                || passage.class == RoadClass::Motorway
            {
                continue;
            }
            let whole_m = length_m(points);
            let count = (whole_m / LONGEST_KERB_M).ceil();
            let (mut alongs, mut passed_m) = (Vec::new(), 0.0);
            for (piece, pair) in points.windows(2).enumerate().filter(|_| count > 1.0) {
                let piece_m = distance_m(pair[0], pair[1]);
                let cuts_m = (alongs.len() + 1..count as usize)
                    .map(|cut| cut as f64 * whole_m / count - passed_m);
                alongs.extend(
                    cuts_m
                        .take_while(|&cut_m| cut_m < piece_m)
                        .map(|cut_m| piece as f64 + cut_m / piece_m),
                );
                passed_m += piece_m;
            }
            if !alongs.is_empty() {
                self.cut_segment(number, &alongs, vias);
            }
        }
    }

    /// A banned turn names nodes, so two segments from its junction to the same neighbour must be
    /// told apart.
    fn middles_of_twins(&self, vias: &FxHashSet<u32>) -> Vec<Spot> {
        let at_via = self
            .segments
            .iter()
            .zip(0..)
            .filter(|(segment, _)| segment.ends.iter().any(|end| vias.contains(end)));
        let mut keyed: Vec<([u32; 2], u32)> = at_via
            .map(|(Segment { ends: [a, b], .. }, number)| ([*a.min(b), *a.max(b)], number))
            .collect();
        keyed.sort_unstable();
        let twins = keyed.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1).flatten();
        twins
            .map(|&(_, segment)| Spot {
                segment,
                along: (self.segments[segment as usize].points.len() - 1) as f64 / 2.0,
                distance_m: 0.0,
            })
            .collect()
    }

    /// Nothing is joined at a junction in `vias`, since that would open a way round its bans.
    pub(super) fn cut_segment(
        &mut self,
        number: usize,
        alongs: &[f64],
        vias: &FxHashSet<u32>,
    ) -> Vec<u32> {
        let whole = self.segments[number].clone();
        let last = whole.points.len() - 1;
        let mut cuts: Vec<(f64, u32)> = vec![(0.0, whole.ends[0])];
        let mut junction_at = |along: f64| {
            let at = point_at(&whole.points, along);
            let is_near = |junction: &u32| {
                !vias.contains(junction)
                    && distance_m(self.junctions[*junction as usize].at, at) < SAME_PLACE_M
            };
            [cuts[cuts.len() - 1].1, whole.ends[1]].into_iter().find(is_near).unwrap_or_else(|| {
                cuts.push((along, self.junctions.len() as u32));
                self.junctions.push(Junction { osm_id: None, at });
                self.junctions.len() as u32 - 1
            })
        };
        let junctions = alongs.iter().map(|&along| junction_at(along)).collect();
        cuts.push((last as f64, whole.ends[1]));
        let mut parts = cuts.windows(2).map(|pair| {
            let inner = (pair[0].0 as usize + 1..=last)
                .take_while(|&point| (point as f64) < pair[1].0)
                .map(|point| whole.points[point]);
            let [start, end] =
                [pair[0].1, pair[1].1].map(|junction| self.junctions[junction as usize].at);
            Segment {
                ends: [pair[0].1, pair[1].1],
                points: std::iter::once(start).chain(inner).chain([end]).collect(),
                ..whole
            }
        });
        self.segments[number] = parts.next().expect("a segment has two ends");
        self.segments.extend(parts);
        junctions
    }
}
