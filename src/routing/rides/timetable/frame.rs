//! A question's time, as the search sees it.
//!
//! The search's times are minutes that rise away from the destination. On the way back they are
//! the clock's. On the way out they are the clock's negated: 09:00 is −540, and 08:30 comes after.

use crate::network::Cost;
use crate::routing::basics::graph::Direction;
use crate::routing::rides::onward::Pace;
use crate::routing::rides::search::RideContext;
use crate::tolerance::GRACE_MIN;

const SHORTEST_SLICE_MIN: f64 = 12.0;

/// A span of times at the destination.
pub struct Slice {
    pub from_min: f64,
    pub until_min: f64,
    /// The last minute of the window that these times serve.
    pub minute: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// When the search is at the destination. When departing the traveller may get there at any
    /// time, and this is the latest: the horizon.
    pub start_min: f64,
    /// The cost of each minute, beyond the walk, between then and the first ride entered.
    pub idling: Cost,
    /// What must pass between the walk and that ride.
    pub first_margin_min: f64,
    /// No ride is left later.
    pub end_min: f64,
    pub pace: Pace,
}

impl Frame {
    pub fn new(context: RideContext, is_averaged: bool) -> Self {
        let RideContext { network, settings, direction, .. } = context;
        let asked_min = settings.time.minutes();
        let reach_min = f64::from(settings.window_min) + settings.horizon_min;
        let minutes = if is_averaged { settings.window_min.max(1) } else { 1 };
        let anchored = |start_min: f64, idling: Cost| Self {
            start_min,
            idling,
            first_margin_min: 0.0,
            end_min: start_min + reach_min + GRACE_MIN,
            pace: Pace { saving: idling, follows_the_drive: false, minutes },
        };
        match direction {
            // The way back: the traveller waits for the first ride.
            Direction::Outward => Self {
                first_margin_min: settings.margin_min,
                ..anchored(asked_min, network.waiting())
            },
            // Arriving: the minutes to spare count as time, with no discomfort.
            Direction::Inward if settings.arrives_by => anchored(-asked_min, Cost::minutes(1.0)),
            // Departing: the trip ends when the traveller gets there, and the wait is at the far end.
            Direction::Inward => Self {
                pace: Pace { saving: network.waiting(), follows_the_drive: true, minutes },
                ..anchored(-asked_min - reach_min, Cost::ZERO)
            },
        }
    }

    /// Whether the time at the destination is given, as it is unless the traveller is departing.
    pub fn is_anchored(&self) -> bool {
        !self.pace.follows_the_drive
    }

    /// All the times at the destination, in an order that finds good trips early.
    pub fn slices(&self, is_busy: bool) -> Vec<Slice> {
        if self.is_anchored() {
            self.anchored_slices()
        } else if is_busy {
            self.departing_slices()
        } else {
            let until_min = self.end_min + SHORTEST_SLICE_MIN;
            vec![Slice { from_min: self.start_min, until_min, minute: 0 }]
        }
    }

    /// The window's last minute comes first, in slices that double in length. Its trips serve the
    /// earlier minutes too, so each of those adds a slice of one minute.
    fn anchored_slices(&self) -> Vec<Slice> {
        let at_min = |minute: u32| self.start_min + f64::from(minute);
        let last = self.pace.minutes - 1;
        let mut slices = self.cut(at_min(last), last, |from_min| from_min - at_min(last));
        for minute in (0..last).rev() {
            slices.push(Slice { from_min: at_min(minute), until_min: at_min(minute + 1), minute });
        }
        slices
    }

    /// The soonest arrivals are the search's latest times. They come first, in the shortest slices.
    fn departing_slices(&self) -> Vec<Slice> {
        let mut slices = self.cut(self.start_min, 0, |from_min| (self.end_min - from_min) / 4.0);
        slices.reverse();
        slices
    }

    /// Cuts up the times from `from_min` to the end. `length_min` is given where a slice starts.
    fn cut(&self, mut from_min: f64, minute: u32, length_min: impl Fn(f64) -> f64) -> Vec<Slice> {
        let mut slices = Vec::new();
        while from_min <= self.end_min {
            let until_min = from_min + length_min(from_min).max(SHORTEST_SLICE_MIN);
            slices.push(Slice { from_min, until_min, minute });
            from_min = until_min;
        }
        slices
    }
}
