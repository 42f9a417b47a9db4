//! The cheapest way on from somewhere, as a function of time.
//!
//! A *delay* is how many minutes a question lies from the one asked: later when departing, and
//! earlier when arriving. When departing, the drive and the parking delay the traveller too. Every
//! boarding can be had up to some delay, and all lose the same cost for each minute of it, so the
//! cheapest ones form a front.

use super::front::Front;
use crate::network::{Cost, ModeId, TicketId};
use crate::routing::basics::scale::Scale;
use crate::routing::basics::trip::Rides;
use crate::routing::streets::places::PlaceWalk;
use std::ops::Add;

const SLACK_MIN: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// What a minute's delay takes off a trip that keeps its rides.
    pub saving: Cost,
    /// Whether the time spent before the approach is a delay.
    pub follows_the_drive: bool,
    /// How many whole minutes a mean is taken over.
    pub minutes: u32,
}

impl Pace {
    pub const TIMELESS: Self = Self { saving: Cost::ZERO, follows_the_drive: false, minutes: 1 };

    fn delay_min(self, elapsed_min: f64) -> f64 {
        if self.follows_the_drive { elapsed_min } else { 0.0 }
    }
}

impl Default for Pace {
    fn default() -> Self {
        Self::TIMELESS
    }
}

/// One way between an approach and the destination.
#[derive(Clone, Copy, Debug)]
pub struct Boarding {
    /// With no delay. It includes the walks at both ends and any surcharge.
    pub cost: Cost,
    pub rides: Rides,
    pub walk: PlaceWalk,
    /// Of the ride next to the approach.
    pub mode: ModeId,
    pub(super) ticket: Option<TicketId>,
    /// Where the search that gave it keeps the rest.
    pub(super) label: u32,
}

/// A cost averaged over a window, with the least and the most total in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mean {
    pub cost: Cost,
    pub least: f64,
    pub most: f64,
}

impl Mean {
    pub fn steady(cost: Cost, scale: &Scale) -> Self {
        Self { cost, least: scale.total(cost), most: scale.total(cost) }
    }
}

impl Add for Mean {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            cost: self.cost + other.cost,
            least: self.least + other.least,
            most: self.most + other.most,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Onward {
    /// A threshold is minus the longest delay, and a value the key with no delay.
    front: Front<Boarding>,
    pace: Pace,
    /// The least and the most that will be asked about.
    pub(super) delays_min: [f64; 2],
    /// Whether only whole minutes from the least will be.
    is_on_grid: bool,
}

impl Onward {
    pub(super) fn after(pace: Pace, elapsed_min: f64) -> Self {
        let first = pace.delay_min(elapsed_min);
        Self {
            front: Front::default(),
            pace,
            delays_min: [first, first + f64::from(pace.minutes - 1)],
            is_on_grid: true,
        }
    }

    pub(super) fn until(pace: Pace, latest_min: f64) -> Self {
        let delays_min = [0.0, pace.delay_min(latest_min) + f64::from(pace.minutes - 1)];
        Self { front: Front::default(), pace, delays_min, is_on_grid: !pace.follows_the_drive }
    }

    /// Of the delays that will be asked about, the longest that a boarding serves.
    #[inline]
    pub(super) fn delay_served(&self, longest_delay_min: f64) -> Option<f64> {
        let [least, most] = self.delays_min;
        match longest_delay_min {
            delay_min if delay_min < least => None,
            delay_min if delay_min >= most => Some(most),
            delay_min if self.is_on_grid => Some(least + f64::from((delay_min - least) as u32)),
            delay_min => Some(delay_min),
        }
    }

    /// `delay_min` is from [`Self::delay_served`]. Says whether the boarding was kept.
    #[inline]
    pub(super) fn keep(
        &mut self,
        delay_min: f64,
        key: f64,
        boarding: impl FnOnce() -> Boarding,
    ) -> bool {
        self.front.offer(-delay_min, key, boarding)
    }

    #[inline]
    pub(super) fn offer(
        &mut self,
        longest_delay_min: f64,
        key: f64,
        boarding: impl FnOnce() -> Boarding,
    ) -> bool {
        self.delay_served(longest_delay_min)
            .is_some_and(|delay_min| self.keep(delay_min, key, boarding))
    }

    /// An empty one, to be filled by [`Self::add_after_walk`].
    pub fn like(&self) -> Self {
        Self::after(self.pace, 0.0)
    }

    /// Adds a stop's boardings, for a traveller who first walks there. Says whether any of them is
    /// better than all that are known and need no longer a walk.
    pub fn add_after_walk(&mut self, at_stop: &Self, walk: PlaceWalk, scale: &Scale) -> bool {
        let delay_min = self.pace.delay_min(walk.cost.time);
        let more = walk.cost - self.pace.saving * delay_min;
        let (more_key, mut is_of_use, mut serving) = (scale.key(more), false, 0);
        for entry in at_stop.front.between(-delay_min - self.delays_min[1], -delay_min) {
            let (longest_delay_min, key, known) =
                (-entry.from - delay_min, entry.value + more_key, self.front.entries());
            // Both fronts are in order, so one pass finds the best known boarding for each delay.
            serving += known[serving..]
                .iter()
                .take_while(|known| known.from <= -longest_delay_min)
                .count();
            let rival =
                known[..serving].last().map(|rival| (rival.value, rival.item.walk.cost.time));
            let is_kept = rival.is_none_or(|(value, _)| key < value)
                && self.offer(longest_delay_min, key, || Boarding {
                    cost: entry.item.cost + more,
                    walk,
                    ..entry.item
                });
            if is_kept {
                serving = 0;
            }
            // A delay is rounded when it is kept, so only a search with none can be cut short by
            // it.
            is_of_use |= is_kept
                || self.pace.follows_the_drive
                || rival.is_some_and(|(_, walk_min)| walk_min > walk.cost.time);
        }
        is_of_use
    }

    pub fn follows_the_drive(&self) -> bool {
        self.pace.follows_the_drive
    }

    /// No trip from here has a lower key, whenever it starts.
    pub fn least_key(&self, scale: &Scale) -> Option<f64> {
        let saving_key = scale.key(self.pace.saving);
        self.front
            .entries()
            .iter()
            .map(|entry| entry.value + saving_key * entry.from.max(-f64::from(u32::MAX)))
            .reduce(f64::min)
    }

    /// The cheapest at the question's own time, with its cost then.
    pub fn cheapest(&self, elapsed_min: f64) -> Option<(Cost, &Boarding)> {
        let delay_min = self.pace.delay_min(elapsed_min);
        let boarding = &self.front.within(SLACK_MIN - delay_min).last()?.item;
        Some((boarding.cost - self.pace.saving * delay_min, boarding))
    }

    /// The one that can be had at the longest delay.
    pub fn last(&self) -> Option<&Boarding> {
        self.front.entries().first().map(|entry| &entry.item)
    }

    /// `None` if any minute of the window has no trip.
    pub fn mean(&self, elapsed_min: f64, scale: &Scale) -> Option<Mean> {
        let (first_min, minutes) = (self.pace.delay_min(elapsed_min), f64::from(self.pace.minutes));
        let (mut sum, mut done) = (Mean { cost: Cost::ZERO, least: f64::INFINITY, most: 0.0 }, 0.0);
        for entry in self.front.within(SLACK_MIN - first_min).iter().rev() {
            let end = (f64::from((SLACK_MIN - entry.from - first_min) as u32) + 1.0).min(minutes);
            if end > done {
                let at = |minute: f64| entry.item.cost - self.pace.saving * (first_min + minute);
                sum.cost += at(done.midpoint(end - 1.0)) * (end - done);
                (sum.least, sum.most) = (
                    sum.least.min(scale.total(at(end - 1.0))),
                    sum.most.max(scale.total(at(done))),
                );
                done = end;
            }
            if done == minutes {
                return Some(Mean { cost: sum.cost * minutes.recip(), ..sum });
            }
        }
        None
    }
}
