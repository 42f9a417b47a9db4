//! The part of a trip that no origin changes: from where the vehicle is left, and back to there.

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
    /// The rides out, where the length of the drive decides which run is caught; with the minutes
    /// of parking.
    pub(in crate::routing) timed: Option<(Onward, f64)>,
    /// Those that are in `fixed`, out and back.
    pub(in crate::routing) rides: [Rides; 2],
}

impl Egress {
    pub(in crate::routing) fn on_foot(fixed: TripSummary) -> Self {
        Self { fixed, timed: None, rides: Default::default() }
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
        let Some((onward, parking_min)) = &self.timed else { return Some(self.fixed.cost) };
        Some(self.fixed.cost + onward.mean(drive_min + parking_min, scale)?.cost)
    }

    /// Those of the question's own time, out and back.
    pub fn rides_after(&self, drive_min: f64) -> [Rides; 2] {
        let caught = self
            .timed
            .as_ref()
            .and_then(|(onward, parking_min)| onward.cheapest(drive_min + parking_min));
        [caught.map_or(self.rides[0], |(_, boarding)| boarding.rides), self.rides[1]]
    }

    /// No drive makes its key less.
    pub fn least_key(&self, scale: &Scale) -> f64 {
        scale.key(self.fixed.cost)
            + self.timed.as_ref().and_then(|(onward, _)| onward.least_key(scale)).unwrap_or(0.0)
    }
}
