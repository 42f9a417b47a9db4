//! A question's time, as the search sees it. Its times are minutes that rise away from the
//! destination.

use crate::network::Cost;
use crate::routing::basics::graph::Direction;
use crate::routing::rides::onward::Pace;
use crate::routing::rides::search::RideContext;

/// A run that leaves this much too soon is still caught.
pub const GRACE_MIN: f64 = 1e-6;

const SLICE_MIN: f64 = 12.0;

/// A span of times at the destination, and the last minute of the window that they serve.
pub struct Slice {
    pub from_min: f64,
    pub until_min: f64,
    pub minute: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// When the search is at the destination. When departing, that is free, and this is the
    /// horizon.
    pub start_min: f64,
    /// The cost of a minute between then and the first ride entered, beyond the walk.
    pub idling: Cost,
    /// What must pass between the walk and that ride.
    pub first_margin_min: f64,
    /// No ride is left later.
    pub end_min: f64,
    pub pace: Pace,
}

impl Frame {
    pub fn new(
        RideContext { network, settings, direction, .. }: RideContext,
        is_averaged: bool,
    ) -> Self {
        let (time_min, reach_min) =
            (settings.time.minutes(), f64::from(settings.window_min) + settings.horizon_min);
        let minutes = if is_averaged { settings.window_min.max(1) } else { 1 };
        let from = |start_min: f64, idling: Cost, first_margin_min: f64| Self {
            start_min,
            idling,
            first_margin_min,
            end_min: start_min + reach_min + GRACE_MIN,
            pace: Pace { saving: idling, follows_the_drive: false, minutes },
        };
        match direction {
            Direction::Outward => from(time_min, network.waiting(), settings.margin_min),
            Direction::Inward if settings.arrives_by => from(-time_min, Cost::minutes(1.0), 0.0),
            Direction::Inward => Self {
                pace: Pace { saving: network.waiting(), follows_the_drive: true, minutes },
                ..from(-time_min - reach_min, Cost::ZERO, 0.0)
            },
        }
    }

    /// All the times at the destination, in an order that finds good trips early.
    pub fn slices(&self, is_busy: bool) -> Vec<Slice> {
        if !is_busy && !self.is_anchored() {
            return vec![Slice {
                from_min: self.start_min,
                until_min: self.end_min + SLICE_MIN,
                minute: 0,
            }];
        }
        let last = if self.is_anchored() { self.pace.minutes - 1 } else { 0 };
        let at_min = |minute: u32| self.start_min + f64::from(minute);
        let (mut slices, mut from_min) = (Vec::new(), at_min(last));
        while from_min <= self.end_min {
            // When departing, the soonest arrivals are the search's latest times.
            let length_min = if self.is_anchored() {
                from_min - at_min(last)
            } else {
                (self.end_min - from_min) / 4.0
            };
            let until_min = from_min + length_min.max(SLICE_MIN);
            slices.push(Slice { from_min, until_min, minute: last });
            from_min = until_min;
        }
        if !self.is_anchored() {
            slices.reverse();
        }
        // A later minute's trips serve the earlier ones too.
        slices.extend((0..last).rev().map(|minute| Slice {
            from_min: at_min(minute),
            until_min: at_min(minute + 1),
            minute,
        }));
        slices
    }

    /// Whether the time at the destination is given.
    pub fn is_anchored(&self) -> bool {
        !self.pace.follows_the_drive
    }
}
