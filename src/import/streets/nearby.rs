//! The streets that something can be joined to, by position.

use super::graph::{Segment, Streets};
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

pub struct Nearby<'a> {
    segments: &'a [Segment],
    projection: Projection,
    /// Round each segment, with its number.
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl<'a> Nearby<'a> {
    pub fn new(streets: &'a Streets) -> Self {
        let projection = Projection::around(Coordinates::LatLon, streets.points());
        let boxed = |(segment, number): (&Segment, u32)| {
            let [low, high] =
                corners(segment.points.iter().copied()).map(|corner| projection.flatten(corner));
            GeomWithData::new(Rectangle::from_corners(low, high), number)
        };
        let numbered = streets.segments.iter().zip(0..);
        let fronted = numbered.filter(|(segment, _)| segment.passage.has_frontage);
        let boxes = RTree::bulk_load(fronted.map(boxed).collect());
        Self { segments: &streets.segments, projection, boxes }
    }

    /// `is_usable` is asked about segments by their numbers.
    pub fn nearest(
        &self,
        point: Point,
        within_m: f64,
        is_usable: impl Fn(usize) -> bool,
    ) -> Option<Spot> {
        let flat = |point: Point| self.projection.flatten(point);
        let mut best: Option<Spot> = None;
        for (entry, squared_m) in self.boxes.nearest_neighbor_iter_with_distance_2(flat(point)) {
            if squared_m.sqrt() > best.map_or(within_m, |best| best.distance_m) {
                break;
            }
            if !is_usable(entry.data as usize) {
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
