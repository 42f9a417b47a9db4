//! What a part of a trip may cost and still be part of someone's cheapest.
//!
//! The trips found so far bound what is worth finding. Those bounds are carried back toward the
//! destination, along each pattern as its quickest run goes and with no waiting, so that whatever
//! exceeds them can be dropped.

use super::patterns::{Pattern, Timetable, VisitId};
use crate::network::Cost;
use crate::routing::basics::scale::Scale;
use crate::routing::rides::ids::{Id, Place};
use crate::routing::rides::search::RideContext;
use crate::routing::rides::tickets::Needs;
use crate::tolerance::GRACE_MIN;

/// The last visit of a pattern that is not worth riding. No run is left at the very first visit.
const NO_VISIT: VisitId = VisitId(0);

/// Three upper bounds, all of which a label must keep.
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

    /// What is left for the part of the search that comes before `step`.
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
        // `f64::max` is slower, for its care of NaN.
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        *self = Self {
            key: greater(self.key, other.key),
            untimed_key: greater(self.untimed_key, other.untimed_key),
            latest_min: greater(self.latest_min, other.latest_min),
        };
    }
}

/// What the rides may cost, up to a place where they end.
pub struct Ending {
    pub place: Place,
    pub budget: Budget,
}

/// A budget for each place or each visit, most of which have none.
#[derive(Default)]
pub struct Sparse<I> {
    all: Vec<Budget>,
    given: Vec<I>,
}

impl<I: Id> Sparse<I> {
    fn clear(&mut self, count: usize) {
        for id in self.given.drain(..) {
            self.all[id.index()] = Budget::NOTHING;
        }
        self.all.resize(count, Budget::NOTHING);
    }

    #[inline]
    pub fn of(&self, id: I) -> &Budget {
        &self.all[id.index()]
    }

    #[inline]
    fn widen(&mut self, id: I, budget: Budget) {
        if self.all[id.index()].is_nothing() {
            self.given.push(id);
        }
        self.all[id.index()].widen(budget);
    }
}

/// The budgets of one round. None of them counts a price that is still to be paid.
#[derive(Default)]
pub struct RoundBudgets {
    /// On leaving a ride in order to take another.
    pub changing: Sparse<Place>,
    /// By place: what the lines need that are within a walk of it.
    pub needed_near: Vec<Needs>,
    /// On entering a ride.
    pub entering: Sparse<VisitId>,
    /// The widest of `entering` at each place.
    pub entering_at: Sparse<Place>,
    /// By pattern: the last visit that is worth leaving at, or [`NO_VISIT`].
    pub last_visits: Vec<VisitId>,
}

#[derive(Default)]
pub struct Budgets {
    /// On leaving the last ride.
    pub ending: Sparse<Place>,
    pub rounds: Vec<RoundBudgets>,
}

impl Budgets {
    /// The first round rides only the patterns that are first. Gives the work done, in steps.
    pub fn set(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        is_first_pattern: &[bool],
        endings: &[Ending],
    ) -> usize {
        let place_count = context.places.count();
        self.ending.clear(place_count);
        for ending in endings {
            self.ending.widen(ending.place, ending.budget);
        }
        self.rounds.resize_with(context.settings.max_changes as usize + 1, RoundBudgets::default);
        let mut work = self.ending.given.len();
        for number in (0..self.rounds.len()).rev() {
            let [round, later @ ..] = &mut self.rounds[number..] else { continue };
            round.clear(place_count, timetable);
            if let Some(next) = later.first() {
                work += round.walk_back(context, timetable, next);
            }
            round.find_last_visits(timetable, &self.ending);
            for (position, pattern) in timetable.patterns.iter().enumerate() {
                let last = round.last_visits[position];
                if last != NO_VISIT
                    && (number > 0 || is_first_pattern[position])
                    && context.settings.allows(pattern.mode)
                {
                    round.ride_back(context.scale, timetable, &self.ending, pattern, last);
                }
            }
            work += 2 * round.entering.given.len();
        }
        work
    }
}

impl RoundBudgets {
    fn clear(&mut self, place_count: usize, timetable: &Timetable) {
        self.changing.clear(place_count);
        self.needed_near.clear();
        self.needed_near.resize(place_count, Needs::default());
        self.entering.clear(timetable.visits.len());
        self.entering_at.clear(place_count);
        self.last_visits.clear();
        self.last_visits.resize(timetable.patterns.len(), NO_VISIT);
    }

    /// Carries the `next` round's budgets back over the changes. Gives the work done.
    fn walk_back(&mut self, context: RideContext, timetable: &Timetable, next: &Self) -> usize {
        let RideContext { network, settings, walks, scale, direction, .. } = context;
        // Twice the grace, so that rounding cannot drop a run that the grace just catches.
        let change = network.change + network.waiting() * (settings.margin_min - 2.0 * GRACE_MIN);
        let mut work = 0;
        for &place in &next.entering_at.given {
            let budget = next.entering_at.of(place).before(change, scale);
            let around = walks.around(place, direction.opposite(), settings.change_walk_min);
            for walk in around {
                self.changing.widen(walk.place, budget.before(walk.cost, scale));
                self.needed_near[walk.place.index()].join(timetable.needed_at[place.index()]);
            }
            work += around.len();
        }
        work
    }

    fn find_last_visits(&mut self, timetable: &Timetable, ending: &Sparse<Place>) {
        for &place in ending.given.iter().chain(&self.changing.given) {
            for &visit in timetable.left_at.row(place) {
                let last = &mut self.last_visits[timetable[visit].pattern.index()];
                *last = visit.max(*last);
            }
        }
    }

    /// Carries the budgets back along a pattern, from where it may be left to where it is entered.
    #[inline]
    fn ride_back(
        &mut self,
        scale: &Scale,
        timetable: &Timetable,
        ending: &Sparse<Place>,
        pattern: &Pattern,
        last: VisitId,
    ) {
        // The widest budget of the later visits, carried back to the pattern's first.
        let mut at_start = Budget::NOTHING;
        for id in (pattern.first_visit.0..=last.0).rev().map(VisitId) {
            let visit = &timetable[id];
            if visit.enters && !at_start.is_nothing() {
                // Who enters here is spared the hops so far, and may be on a run that gains time.
                let spared = visit.so_far + Cost::minutes(pattern.most_gained_min);
                let budget = at_start.before(spared * -1.0, scale);
                self.entering.widen(id, budget);
                self.entering_at.widen(visit.place, budget);
            }
            if visit.leaves {
                let mut leaving = *ending.of(visit.place);
                leaving.widen(*self.changing.of(visit.place));
                at_start.widen(leaving.before(visit.so_far, scale));
            }
        }
    }
}
