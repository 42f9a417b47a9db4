//! Trips in brief, for analyses that hold many.

use super::scale::Scale;
use super::trip::{Trip, TripKind};
use crate::network::{Cost, InterchangeId, ModeId, NodeId};

/// A kind of trip, with its private mode and parking place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Way {
    pub kind: TripKind,
    pub mode: Option<ModeId>,
    /// `None` in the street, or with no vehicle.
    pub lot: Option<InterchangeId>,
}

/// A trip without its legs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TripSummary {
    pub kind: TripKind,
    pub parked: Option<(ModeId, NodeId)>,
    /// `None` in the street.
    pub lot: Option<InterchangeId>,
    pub cost: Cost,
    /// Of its time, the minutes at the wheel.
    pub drive_min: f64,
}

impl TripSummary {
    pub fn of(trip: &Trip) -> Self {
        Self {
            kind: trip.kind,
            parked: trip.parked(),
            lot: trip.lot(),
            cost: trip.cost,
            drive_min: trip
                .halves()
                .map(|half| half.drive_min() + half.escort.unwrap_or_default().time)
                .sum(),
        }
    }

    pub(in crate::routing) fn without_vehicle(kind: TripKind, cost: Cost) -> Self {
        Self { kind, parked: None, lot: None, cost, drive_min: 0.0 }
    }

    pub fn way(&self) -> Way {
        Way { kind: self.kind, mode: self.parked.map(|(mode, _)| mode), lot: self.lot }
    }

    /// The first among equals.
    pub fn cheapest(trips: impl IntoIterator<Item = Self>, scale: &Scale) -> Option<Self> {
        trips.into_iter().min_by_key(|trip| scale.rank(trip.cost))
    }
}
