//! Gives routes that share a street a lane each, so that they are drawn side by side.

use super::canvas::{Position, distance};
use rustc_hash::FxHashMap;

/// How many lanes to the right of its street a hop is drawn.
pub type Lane = i8;

/// In order of use. A street with more routes than this draws some on top of others.
const LANES: [Lane; 7] = [0, 1, -1, 2, -2, 3, -3];
const MOST_SAMPLES_OF_A_HOP: usize = 300;
/// Two headings are parallel if their cosine is above this, which is about 20 degrees.
const PARALLEL_COSINE: f32 = 0.94;

/// What passes through each square of a grid. Parallel routes in one square share a street.
pub struct Traffic {
    side: f32,
    squares: FxHashMap<[i32; 2], Vec<Pass>>,
}

struct Pass {
    route: usize,
    lane: Lane,
    heading: Position,
}

/// A point along a hop, measured in squares.
struct Sample {
    at: Position,
    heading: Position,
}

/// At how many of a hop's samples a lane is taken.
#[derive(Clone, Copy, Default)]
struct Usage {
    by_others: usize,
    by_own_route: usize,
}

/// A lane's position in a list that runs from the leftmost.
fn slot(lane: Lane) -> usize {
    (lane + LANES.len() as Lane / 2) as usize
}

fn square(at: Position) -> [i32; 2] {
    at.map(|part| part.floor() as i32)
}

impl Traffic {
    /// `side` is that of a square, in map units.
    pub fn new(side: f32) -> Self {
        Self { side, squares: FxHashMap::default() }
    }

    /// Adds a hop, and gives its lane: the one that its route already has along here, else the
    /// route's last lane if that is free, else the first free one.
    pub fn enter(&mut self, route: usize, last_lane: Lane, points: &[Position]) -> Lane {
        let samples = self.samples(points);
        let usage = self.usage(route, &samples);
        let is_held = |lane: &Lane| usage[slot(*lane)].by_own_route * 2 > samples.len();
        let is_free = |lane: &Lane| usage[slot(*lane)].by_others * 3 <= samples.len();
        // A route with the street to itself goes back to the middle.
        let is_alone = LANES.iter().all(is_free);
        let free = if !is_alone && is_free(&last_lane) {
            Some(last_lane)
        } else {
            LANES.into_iter().find(is_free)
        };
        let lane = LANES.into_iter().find(is_held).or(free).unwrap_or(last_lane);
        for Sample { at, heading } in samples {
            self.squares.entry(square(at)).or_default().push(Pass { route, lane, heading });
        }
        lane
    }

    /// One for each square's length of a polyline.
    fn samples(&self, points: &[Position]) -> Vec<Sample> {
        let mut samples = Vec::new();
        let mut next = self.side / 2.0;
        for pair in points.windows(2) {
            let length = distance(pair[0], pair[1]);
            let heading = [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]) / length);
            while next < length && samples.len() < MOST_SAMPLES_OF_A_HOP {
                let at = [0, 1].map(|axis| (pair[0][axis] + heading[axis] * next) / self.side);
                samples.push(Sample { at, heading });
                next += self.side;
            }
            next -= length;
        }
        samples
    }

    fn usage(&self, route: usize, samples: &[Sample]) -> [Usage; LANES.len()] {
        let mut usage = [Usage::default(); LANES.len()];
        for &Sample { at: [east, north], heading } in samples {
            let mut here = [Usage::default(); LANES.len()];
            let nearest = [[-0.5, -0.5], [-0.5, 0.5], [0.5, -0.5], [0.5, 0.5]]
                .map(|step| square([east + step[0], north + step[1]]));
            for pass in nearest.iter().filter_map(|square| self.squares.get(square)).flatten() {
                let cosine = heading[0] * pass.heading[0] + heading[1] * pass.heading[1];
                if cosine.abs() > PARALLEL_COSINE {
                    // The right of an oncoming route is this one's left.
                    let taken = &mut here[slot(if cosine < 0.0 { -pass.lane } else { pass.lane })];
                    if pass.route == route {
                        taken.by_own_route = 1;
                    } else {
                        taken.by_others = 1;
                    }
                }
            }
            for (sum, here) in usage.iter_mut().zip(here) {
                sum.by_others += here.by_others;
                sum.by_own_route += here.by_own_route;
            }
        }
        usage
    }
}
