//! Finding where a stop or a car park meets the streets.

use super::graph::{Segment, Streets};
use super::nearby::{Nearby, Spot};
use crate::import::osm::access::{DRIVER, WALKER};
use crate::network::Point;

/// The streets in the main walking and driving networks, by position.
pub struct Frontage<'a> {
    nearby: Nearby<'a>,
    /// For each segment, whether it is in the main walking network.
    is_walkable: Vec<bool>,
    is_drivable: Vec<bool>,
}

impl<'a> Frontage<'a> {
    pub fn new(streets: &'a Streets) -> Self {
        let (nearby, [is_walkable, is_drivable]) = rayon::join(
            || Nearby::new(streets),
            || [WALKER, DRIVER].map(|user| usable_segments(streets, user)),
        );
        Self { nearby, is_walkable, is_drivable }
    }

    pub fn on_foot(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearby.nearest(point, within_m, |segment| self.is_walkable[segment])
    }

    pub fn by_car(&self, point: Point, within_m: f64) -> Option<Spot> {
        self.nearby.nearest(point, within_m, |segment| self.is_drivable[segment])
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
