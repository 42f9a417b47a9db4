//! What a part of a trip may cost and still be part of someone's cheapest.
//!
//! The trips found so far bound what is worth finding. Those bounds are carried back toward the
//! destination, along each pattern as its quickest run goes and with no waiting, so that whatever
//! exceeds them can be dropped.

use super::frame::GRACE_MIN;
use super::patterns::Timetable;
use crate::network::Cost;
use crate::routing::basics::scale::Scale;
use crate::routing::rides::fares::Needs;
use crate::routing::rides::search::RideContext;

#[derive(Clone, Copy, PartialEq)]
pub struct Budget {
    pub key: f64,
    /// For the key less that of the minutes since midnight. When departing, this rules out the
    /// runs that go too late.
    pub untimed_key: f64,
    pub latest_min: f64,
}

impl Budget {
    const NOTHING: Self = Self {
        key: f64::NEG_INFINITY,
        untimed_key: f64::NEG_INFINITY,
        latest_min: f64::NEG_INFINITY,
    };

    #[inline]
    pub fn admits(&self, key: f64, at_min: f64, minute_key: f64) -> bool {
        (key <= self.key)
            & (key - minute_key * at_min <= self.untimed_key)
            & (at_min <= self.latest_min)
    }

    #[inline]
    fn is_nothing(&self) -> bool {
        self.latest_min == f64::NEG_INFINITY
    }

    #[inline]
    fn before(self, step: Cost, scale: &Scale) -> Self {
        Self {
            key: self.key - scale.key(step),
            untimed_key: self.untimed_key - scale.key(Cost { time: 0.0, ..step }),
            latest_min: self.latest_min - step.time,
        }
    }

    #[inline]
    fn widen(&mut self, other: Self) {
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        *self = Self {
            key: greater(self.key, other.key),
            untimed_key: greater(self.untimed_key, other.untimed_key),
            latest_min: greater(self.latest_min, other.latest_min),
        };
    }
}

/// A budget for each of many things, most of which have none.
#[derive(Default)]
pub struct Sparse {
    all: Vec<Budget>,
    given: Vec<u32>,
}

impl Sparse {
    fn clear(&mut self, count: usize) {
        self.given.drain(..).for_each(|number| self.all[number as usize] = Budget::NOTHING);
        self.all.resize(count, Budget::NOTHING);
    }

    #[inline]
    pub fn of(&self, number: u32) -> &Budget {
        &self.all[number as usize]
    }

    #[inline]
    fn widen(&mut self, number: u32, budget: Budget) {
        if self.all[number as usize].is_nothing() {
            self.given.push(number);
        }
        self.all[number as usize].widen(budget);
    }
}

/// Those of one round. None counts a price that is still to be paid.
#[derive(Default)]
pub struct RoundBudgets {
    /// By place: on leaving a ride in order to take another.
    pub changing: Sparse,
    /// By place: what the lines need that are within a walk of it.
    pub needed_near: Vec<Needs>,
    /// By visit, and the widest at each place: on entering a ride.
    pub entering: Sparse,
    pub entering_at: Sparse,
    /// For each pattern, the last visit that is worth leaving at; 0 for none.
    pub last_visits: Vec<u32>,
}

#[derive(Default)]
pub struct Budgets {
    /// By place: on leaving the last ride.
    pub ending: Sparse,
    pub rounds: Vec<RoundBudgets>,
}

impl Budgets {
    /// The first round rides only `first_patterns`. Gives the work done, in steps.
    pub fn set(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        first_patterns: &[bool],
        endings: &[(u32, Budget)],
    ) -> usize {
        let place_count = context.places.count();
        self.ending.clear(place_count);
        endings.iter().for_each(|&(place, budget)| self.ending.widen(place, budget));
        self.rounds.resize_with(context.settings.max_changes as usize + 1, RoundBudgets::default);
        let mut work = self.ending.given.len();
        for number in (0..self.rounds.len()).rev() {
            let [round, later @ ..] = &mut self.rounds[number..] else { continue };
            round.changing.clear(place_count);
            round.needed_near.clear();
            round.needed_near.resize(place_count, Needs::default());
            work += later.first().map_or(0, |next| round.walk_back(context, timetable, next));
            work += round.ride_back(context, timetable, &self.ending, |pattern| {
                number > 0 || first_patterns[pattern]
            });
        }
        work
    }
}

impl RoundBudgets {
    fn walk_back(&mut self, context: RideContext, timetable: &Timetable, next: &Self) -> usize {
        let RideContext { network, settings, walks, scale, direction, .. } = context;
        let (change, mut work) =
            (network.change + network.waiting() * (settings.margin_min - 2.0 * GRACE_MIN), 0);
        for &place in &next.entering_at.given {
            let budget = next.entering_at.of(place).before(change, scale);
            let around = walks.around(place, direction.opposite(), settings.change_walk_min);
            for walk in around {
                self.changing.widen(walk.place, budget.before(walk.cost, scale));
                self.needed_near[walk.place as usize].join(timetable.needed_at[place as usize]);
            }
            work += around.len();
        }
        work
    }

    fn ride_back(
        &mut self,
        RideContext { places, settings, scale, .. }: RideContext,
        timetable: &Timetable,
        ending: &Sparse,
        may_be_ridden: impl Fn(usize) -> bool,
    ) -> usize {
        self.entering.clear(timetable.visits.len());
        self.entering_at.clear(places.count());
        self.last_visits.clear();
        self.last_visits.resize(timetable.patterns.len(), 0);
        for &visit in ending
            .given
            .iter()
            .chain(&self.changing.given)
            .flat_map(|&place| timetable.left_at.row(place))
        {
            let last = &mut self.last_visits[timetable.visits[visit as usize].pattern as usize];
            *last = visit.max(*last);
        }
        for (number, pattern) in timetable.patterns.iter().enumerate() {
            if self.last_visits[number] == 0
                || !may_be_ridden(number)
                || !settings.allows(pattern.mode)
            {
                continue;
            }
            let mut from_start = Budget::NOTHING;
            for number in (pattern.visits.start..=self.last_visits[number]).rev() {
                let visit = &timetable.visits[number as usize];
                if visit.enters && !from_start.is_nothing() {
                    let budget = from_start.before(
                        visit.so_far * -1.0 - Cost::minutes(pattern.most_gained_min),
                        scale,
                    );
                    self.entering.widen(number, budget);
                    self.entering_at.widen(visit.place, budget);
                }
                if visit.leaves {
                    let mut leaving = *ending.of(visit.place);
                    leaving.widen(*self.changing.of(visit.place));
                    from_start.widen(leaving.before(visit.so_far, scale));
                }
            }
        }
        2 * self.entering.given.len()
    }
}
