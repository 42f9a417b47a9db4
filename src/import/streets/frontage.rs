//! Finding where a stop or a car park meets the streets.

use super::graph::{Segment, Streets};
use crate::import::osm::access::WALKER;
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
    /// For each segment: whether walkers can use it, and whether cars can.
    usable: Vec<[bool; 2]>,
}

impl<'a> Frontage<'a> {
    pub fn new(streets: &'a Streets) -> Self {
        let projection = Projection::around(Coordinates::LatLon, streets.points());
        let main = |user: usize| streets.in_main_network(user);
        let boxes = streets
            .segments
            .iter()
            .zip(0..)
            .filter(|(segment, _)| segment.passage.has_frontage)
            .map(|(segment, number)| {
                let [low, high] = corners(segment.points.iter().copied())
                    .map(|corner| projection.flatten(corner));
                GeomWithData::new(Rectangle::from_corners(low, high), number)
            });
        let (boxes, (walkable, drivable)) =
            rayon::join(|| RTree::bulk_load(boxes.collect()), || (main(WALKER), main(0)));
        let is_in = |segment: &Segment, main: &[bool], user: usize| {
            segment.arcs(user).next().is_some()
                && segment.ends.iter().all(|&end| main[end as usize])
        };
        let usable = streets
            .segments
            .iter()
            .map(|segment| [is_in(segment, &walkable, WALKER), is_in(segment, &drivable, 0)])
            .collect();
        Self { segments: &streets.segments, projection, boxes, usable }
    }

    pub fn on_foot(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearest(point, within_m, 0)
    }

    pub fn by_car(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearest(point, within_m, 1)
    }

    fn nearest(&self, point: Point, within_m: f64, user: usize) -> Option<Spot> {
        let flat = |point: Point| self.projection.flatten(point);
        let mut best: Option<Spot> = None;
        for (entry, squared_m) in self.boxes.nearest_neighbor_iter_with_distance_2(flat(point)) {
            if squared_m.sqrt() > best.map_or(within_m, |best| best.distance_m) {
                break;
            }
            let pieces = self.segments[entry.data as usize]
                .points
                .windows(2)
                .zip(0..)
                .filter(|_| self.usable[entry.data as usize][user]);
            for (pair, position) in pieces {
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
