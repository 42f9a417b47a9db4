//! The part of a trip that no origin changes: from where the vehicle is left, and back to there.

use super::lots::is_pointless;
use crate::network::Cost;
use crate::routing::basics::scale::Scale;
use crate::routing::basics::summary::TripSummary;
use crate::routing::basics::trip::Rides;
use crate::routing::rides::Onward;

/// The drives between an origin and where the vehicle is left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Drive {
    pub out: Cost,
    /// Nothing without a return.
    pub back: Cost,
}

/// Costs are means over the question's window.
#[derive(Clone, Debug)]
pub struct Egress {
    /// With all of the cost that is the same after any drive.
    pub(in crate::routing) fixed: TripSummary,
    /// The rides out, where the length of the drive decides which run is caught.
    pub(in crate::routing) timed: Option<TimedRides>,
    /// Those that are in `fixed`, out and back.
    pub(in crate::routing) rides: [Rides; 2],
    /// For one that rides, the cost of parking there and walking, if that is within the limit.
    pub(in crate::routing) walking_instead: Option<Cost>,
}

#[derive(Clone, Debug)]
pub(in crate::routing) struct TimedRides {
    pub onward: Onward,
    /// From the end of the drive until the traveller sets out for the stop.
    pub parking_min: f64,
}

impl Egress {
    pub(in crate::routing) fn on_foot(fixed: TripSummary) -> Self {
        Self { fixed, timed: None, rides: Default::default(), walking_instead: None }
    }

    /// Its kind and parking place. The cost is not the whole.
    pub fn place(&self) -> &TripSummary {
        &self.fixed
    }

    /// The whole trip; `None` if the drive leaves no run to catch.
    pub fn after(&self, drive: Drive, scale: &Scale) -> Option<TripSummary> {
        Some(TripSummary {
            cost: drive.out + self.cost_after(drive.out.time, scale)? + drive.back,
            drive_min: drive.out.time + drive.back.time,
            ..self.fixed
        })
    }

    pub fn follows_the_drive(&self) -> bool {
        self.timed.is_some()
    }

    /// Without the drive.
    pub fn cost_after(&self, drive_min: f64, scale: &Scale) -> Option<Cost> {
        let Some(timed) = &self.timed else { return Some(self.fixed.cost) };
        Some(self.fixed.cost + timed.onward.mean(drive_min + timed.parking_min, scale)?.cost)
    }

    /// The same, and `None` too where the ride is pointless.
    pub fn useful_cost_after(&self, drive_min: f64, scale: &Scale) -> Option<Cost> {
        self.cost_after(drive_min, scale)
            .filter(|&cost| !is_pointless(cost, self.walking_instead, scale))
    }

    /// Those of the question's own time, out and back.
    pub fn rides_after(&self, drive_min: f64) -> [Rides; 2] {
        let [out, back] = self.rides;
        let timed = self.timed.as_ref();
        let caught = timed.and_then(|timed| timed.onward.cheapest(drive_min + timed.parking_min));
        [caught.map_or(out, |(_, boarding)| boarding.rides), back]
    }

    /// No drive makes its key less.
    pub fn least_key(&self, scale: &Scale) -> f64 {
        let riding_key = self.timed.as_ref().and_then(|timed| timed.onward.least_key(scale));
        scale.key(self.fixed.cost) + riding_key.unwrap_or(0.0)
    }
}
