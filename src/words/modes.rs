//! How each private mode is spoken of: a car is parked, a bicycle is left, and from a lift one gets
//! out.

use crate::network::{Mode, ModeId, Network};
use crate::routing::{Trip, TripKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Driven,
    Cycled,
    DroppedOff,
}

pub fn is_cycled(mode: &Mode) -> bool {
    matches!(mode.id.as_str(), "bike" | "bicycle")
}

pub fn manner(network: &Network, mode: ModeId) -> Manner {
    match &network[mode] {
        mode if mode.drop_off_by.is_some() => Manner::DroppedOff,
        mode if is_cycled(mode) => Manner::Cycled,
        _ => Manner::Driven,
    }
}

/// What comes before "to Dinegro".
pub fn going(network: &Network, mode: ModeId) -> String {
    match manner(network, mode) {
        Manner::Driven => network[mode].label(),
        Manner::Cycled => "Cycle".to_owned(),
        Manner::DroppedOff => "Get a lift".to_owned(),
    }
}

/// What a lot offers a mode: "Car parking", or "Drop-off".
pub fn facility(network: &Network, mode: ModeId) -> String {
    network[mode].label()
        + if manner(network, mode) == Manner::DroppedOff { "" } else { " parking" }
}

/// The trip's kind, true to its vehicle.
pub fn kind(network: &Network, trip: &Trip) -> &'static str {
    match (trip.kind, trip.parked().map(|(mode, _)| manner(network, mode))) {
        (TripKind::ParkAndRide, Some(Manner::Cycled)) => "Cycle and ride",
        (TripKind::ParkAndRide, Some(Manner::DroppedOff)) => "Drop-off and ride",
        (TripKind::Drive, Some(Manner::Cycled)) => "Cycle",
        (TripKind::Drive, Some(Manner::DroppedOff)) => "Get a lift",
        (kind, _) => kind.label(),
    }
}
