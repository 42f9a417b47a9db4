//! The cheapest way on from somewhere, as a function of time.
//!
//! A *delay* is how many minutes a question lies from the one asked: later when departing, and
//! earlier when arriving. When departing, the drive and the parking delay the traveller too. Every
//! boarding can be had up to some delay, and all lose the same cost for each minute of it, so the
//! cheapest ones form a front.

use super::front::{Front, Leeway, Threshold};
use crate::network::{Cost, ModeId, TicketId};
use crate::routing::basics::scale::Scale;
use crate::routing::basics::trip::Rides;
use crate::routing::streets::places::PlaceWalk;
use crate::tolerance::SLACK;
use std::ops::Add;

/// How the cost of a trip changes with a delay.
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
    /// The one that the approach's parking includes.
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
    /// A value is the key with no delay.
    front: Front<Leeway, Boarding>,
    pace: Pace,
    /// The delays that will be asked about lie between these two.
    pub(super) least_delay_min: f64,
    pub(super) most_delay_min: f64,
    /// Whether only whole minutes from the least delay will be asked about.
    is_on_grid: bool,
}

impl Onward {
    /// An empty one, for a traveller who starts the approach `elapsed_min` after the question's time.
    pub(super) fn after(pace: Pace, elapsed_min: f64) -> Self {
        let least_delay_min = pace.delay_min(elapsed_min);
        Self {
            front: Front::default(),
            pace,
            least_delay_min,
            most_delay_min: least_delay_min + f64::from(pace.minutes - 1),
            is_on_grid: true,
        }
    }

    /// An empty one, for any traveller who starts the approach up to `latest_min` after.
    pub(super) fn until(pace: Pace, latest_min: f64) -> Self {
        Self {
            least_delay_min: 0.0,
            is_on_grid: !pace.follows_the_drive,
            ..Self::after(pace, latest_min)
        }
    }

    /// An empty one, to be filled by [`Self::add_after_walk`].
    pub fn like(&self) -> Self {
        Self::after(self.pace, 0.0)
    }

    /// Cuts a boarding's longest delay down to the longest that will be asked about, so that
    /// boardings which serve the same questions compete. `None` if it serves no question.
    #[inline]
    pub(super) fn useful_leeway(&self, longest_delay_min: f64) -> Option<Leeway> {
        if longest_delay_min < self.least_delay_min {
            None
        } else if longest_delay_min >= self.most_delay_min {
            Some(Leeway(self.most_delay_min))
        } else if self.is_on_grid {
            let whole_minutes = (longest_delay_min - self.least_delay_min) as u32;
            Some(Leeway(self.least_delay_min + f64::from(whole_minutes)))
        } else {
            Some(Leeway(longest_delay_min))
        }
    }

    /// `leeway` is from [`Self::useful_leeway`]. Says whether the boarding was kept.
    #[inline]
    pub(super) fn keep(
        &mut self,
        leeway: Leeway,
        key: f64,
        boarding: impl FnOnce() -> Boarding,
    ) -> bool {
        debug_assert!(leeway.0 >= self.least_delay_min, "the boarding serves no question");
        self.front.offer(leeway, key, boarding).is_kept
    }

    /// Says whether the boarding was kept.
    #[inline]
    pub(super) fn offer(
        &mut self,
        longest_delay_min: f64,
        key: f64,
        boarding: impl FnOnce() -> Boarding,
    ) -> bool {
        self.useful_leeway(longest_delay_min).is_some_and(|leeway| self.keep(leeway, key, boarding))
    }

    /// Adds a stop's boardings, for a traveller who first walks there. Says whether any of them is
    /// of use: it is not, if a known boarding is as good and needs no longer a walk.
    pub fn add_after_walk(&mut self, at_stop: &Self, walk: PlaceWalk, scale: &Scale) -> bool {
        let walk_delay_min = self.pace.delay_min(walk.cost.time);
        let more = walk.cost - self.pace.saving * walk_delay_min;
        let more_key = scale.key(more);
        let hardest = Leeway(walk_delay_min + self.most_delay_min);
        let mut is_of_use = false;
        // How many known boardings have at least the leeway of the one in hand. Both fronts are in
        // order, so one pass finds the best rival of each.
        let mut rival_count = 0;
        for entry in at_stop.front.best_between(hardest, Leeway(walk_delay_min)) {
            let leeway = Leeway(entry.threshold.0 - walk_delay_min);
            let key = entry.value + more_key;
            let known = self.front.entries();
            let uncounted = known[rival_count..].iter();
            rival_count += uncounted.take_while(|known| known.threshold.covers(leeway)).count();
            let rival = known[..rival_count].last();
            let is_cheaper = rival.is_none_or(|rival| key < rival.value);
            let walks_less = rival.is_some_and(|rival| walk.cost.time < rival.item.walk.cost.time);
            let boarding = || Boarding { cost: entry.item.cost + more, walk, ..entry.item };
            let is_kept = is_cheaper && self.offer(leeway.0, key, boarding);
            if is_kept {
                rival_count = 0;
            }
            // Where the walk is a delay, the rounded leeways here say nothing of a longer walk.
            is_of_use |= is_kept || walks_less || self.pace.follows_the_drive;
        }
        is_of_use
    }

    pub fn follows_the_drive(&self) -> bool {
        self.pace.follows_the_drive
    }

    /// No trip from here has a lower key, whenever it starts.
    pub fn least_key(&self, scale: &Scale) -> Option<f64> {
        let saving_key = scale.key(self.pace.saving);
        let keys = self.front.entries().iter().map(|entry| {
            // On headways a leeway may be infinite and the saving is zero, whose product is NaN.
            let finite_leeway_min = entry.threshold.0.min(u32::MAX.into());
            entry.value - saving_key * finite_leeway_min
        });
        keys.reduce(f64::min)
    }

    /// The cheapest boarding at the question's own time, with its cost then.
    pub fn cheapest(&self, elapsed_min: f64) -> Option<(Cost, &Boarding)> {
        let delay_min = self.pace.delay_min(elapsed_min);
        let boarding = &self.front.serving(Leeway(delay_min - SLACK)).last()?.item;
        Some((boarding.cost - self.pace.saving * delay_min, boarding))
    }

    /// The boarding that can be had at the longest delay.
    pub fn last(&self) -> Option<&Boarding> {
        self.front.entries().first().map(|entry| &entry.item)
    }

    /// `None` if any minute of the window has no trip.
    pub fn mean(&self, elapsed_min: f64, scale: &Scale) -> Option<Mean> {
        let first_delay_min = self.pace.delay_min(elapsed_min);
        let minutes = f64::from(self.pace.minutes);
        let mut sum = Mean { cost: Cost::ZERO, least: f64::INFINITY, most: 0.0 };
        // Cheapest first, each boarding takes the minutes from `start` up to, but not with, `end`.
        let mut start = 0.0;
        for entry in self.front.serving(Leeway(first_delay_min - SLACK)).iter().rev() {
            let last_served = (SLACK + entry.threshold.0 - first_delay_min) as u32;
            let end = (f64::from(last_served) + 1.0).min(minutes);
            if end > start {
                let cost_at =
                    |minute: f64| entry.item.cost - self.pace.saving * (first_delay_min + minute);
                sum.cost += cost_at(start.midpoint(end - 1.0)) * (end - start);
                sum.least = sum.least.min(scale.total(cost_at(end - 1.0)));
                sum.most = sum.most.max(scale.total(cost_at(start)));
                start = end;
            }
            if start == minutes {
                return Some(Mean { cost: sum.cost * minutes.recip(), ..sum });
            }
        }
        None
    }
}
