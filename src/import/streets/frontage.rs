//! Finding where a stop or a car park meets the streets.

use super::graph::{Segment, Streets};
use crate::import::osm::access::{DRIVER, WALKER};
use crate::import::shapes::corners;
use crate::network::geometry::nearest_on;
use crate::network::{Coordinates, Point, Projection};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// A point on a segment.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub(super) segment: u32,
    /// In its points: 2.5 is halfway from the third to the fourth.
    pub(super) along: f64,
    pub distance_m: f64,
}

/// The streets in the main walking and driving networks, by position.
pub struct Frontage<'a> {
    segments: &'a [Segment],
    projection: Projection,
    /// Round each segment, with its number.
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
    /// For each segment, whether it is in the main walking network.
    is_walkable: Vec<bool>,
    is_drivable: Vec<bool>,
}

impl<'a> Frontage<'a> {
    pub fn new(streets: &'a Streets) -> Self {
        let projection = Projection::around(Coordinates::LatLon, streets.points());
        let boxed = |(segment, number): (&Segment, u32)| {
            let [low, high] =
                corners(segment.points.iter().copied()).map(|corner| projection.flatten(corner));
            GeomWithData::new(Rectangle::from_corners(low, high), number)
        };
        let numbered = streets.segments.iter().zip(0..);
        let fronted = numbered.filter(|(segment, _)| segment.passage.has_frontage);
        let (boxes, [is_walkable, is_drivable]) = rayon::join(
            || RTree::bulk_load(fronted.map(boxed).collect()),
            || [WALKER, DRIVER].map(|user| usable_segments(streets, user)),
        );
        Self { segments: &streets.segments, projection, boxes, is_walkable, is_drivable }
    }

    pub fn on_foot(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearest(point, within_m, &self.is_walkable)
    }

    pub fn by_car(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearest(point, within_m, &self.is_drivable)
    }

    fn nearest(&self, point: Point, within_m: f64, is_usable: &[bool]) -> Option<Spot> {
        let flat = |point: Point| self.projection.flatten(point);
        let mut best: Option<Spot> = None;
        for (entry, squared_m) in self.boxes.nearest_neighbor_iter_with_distance_2(flat(point)) {
            if squared_m.sqrt() > best.map_or(within_m, |best| best.distance_m) {
                break;
            }
            if !is_usable[entry.data as usize] {
                continue;
            }
            let points = &self.segments[entry.data as usize].points;
            for (pair, position) in points.windows(2).zip(0..) {
                let (share, squared_m) = nearest_on(flat(pair[0]), flat(pair[1]), flat(point));
                if squared_m.sqrt() < best.map_or(within_m, |best| best.distance_m) {
                    best = Some(Spot {
                        segment: entry.data,
                        along: f64::from(position) + share,
                        distance_m: squared_m.sqrt(),
                    });
                }
            }
        }
        best
    }
}

/// For each segment, whether it is open to a user and lies in that user's main network.
fn usable_segments(streets: &Streets, user: usize) -> Vec<bool> {
    let is_main = streets.in_main_network(user);
    let is_usable = |segment: &Segment| {
        segment.passage.admits(user) && segment.ends.iter().all(|&end| is_main[end as usize])
    };
    streets.segments.iter().map(is_usable).collect()
}
