//! The last step of a round: following each run, and leaving it wherever that is within a budget.

use super::bags::Span;
use super::budgets::RoundBudgets;
use super::patterns::VisitId;
use super::rounds::{Round, Rounds, WORK_OF_AN_OFFER};
use super::trail::{Entered, EntryId, Ridden};
use crate::network::Cost;
use crate::routing::rides::front::Leeway;
use crate::routing::rides::ids::Id;
use crate::routing::rides::search::RideContext;

impl Rounds {
    /// Follows each run from where it has just been entered, as far as that is the best way to be
    /// aboard.
    pub fn ride(&mut self, round: &Round) {
        let mut aboard = std::mem::take(&mut self.labels[round.number].aboard);
        let mut spans = std::mem::take(&mut self.spans.aboard);
        for bag in aboard.unread() {
            aboard.list_unread(bag, &mut spans);
            let pattern = round.timetable[bag.owner].pattern;
            let last_of_use = self.budgets.rounds[round.number].last_visits[pattern.index()];
            for span in &spans {
                self.ride_to(round, span, last_of_use.min(span.until));
            }
        }
        aboard.mark_as_read(EntryId::next_in(&self.trail.entries));
        self.spans.aboard = spans;
        self.labels[round.number].aboard = aboard;
    }

    fn ride_to(&mut self, round: &Round, span: &Span<VisitId, EntryId>, last: VisitId) {
        let &Round { timetable, frame, minute_key, money_key, .. } = round;
        let RideContext { index, scale, direction, .. } = round.context;
        let fares = &index.fares;
        let Entered { run, visit: entered_at, fare: aboard, .. } = self.trail[span.step];
        debug_assert_eq!(entered_at, span.from);
        let pattern = &timetable[timetable[run].pattern];
        let ending = &self.budgets.ending;
        let RoundBudgets { changing, needed_near, .. } = &self.budgets.rounds[round.number];
        let least_due = fares.least_due(direction, aboard);
        let left = &mut self.labels[round.number].left;
        for (left_at, at_min) in timetable.arrivals(run, entered_at, last) {
            if at_min > frame.end_min {
                break;
            }
            let visit = &timetable[left_at];
            let unpaid_key = span.value + scale.key(Cost { time: at_min, ..visit.so_far });
            let key_with = |money: f64| unpaid_key + money_key * money;
            let may_end =
                |money| ending.of(visit.place).admits(key_with(money), at_min, minute_key);
            let may_change =
                |money| changing.of(visit.place).admits(key_with(money), at_min, minute_key);
            if !visit.leaves || !(may_end(least_due) | may_change(least_due)) {
                continue;
            }
            self.work += WORK_OF_AN_OFFER;
            fares.leave(direction, aboard, pattern.needs, visit.place, |fare, price| {
                let mut record = || self.trail.leave(Ridden { entry: span.step, left_at });
                let key = key_with(price);
                let value = key - round.waiting_key * at_min;
                if needed_near[visit.place.index()].meets(fares.enterable(direction, fare))
                    && may_change(price + fares.least_to_go_on(direction, fare))
                {
                    let bag = left.find_or_add(visit.place, None, fare);
                    left.offer(bag, at_min, value, &mut record);
                }
                if fares.may_end(direction, fare) && may_end(price) {
                    let bag = self.far.find_or_add(visit.place, Some(pattern.mode), fare);
                    let (leeway, far_value) = if frame.is_anchored() {
                        (Leeway(round.minute.into()), key)
                    } else {
                        (Leeway(-at_min), value)
                    };
                    self.far.offer(bag, leeway, far_value, record);
                }
            });
        }
    }
}
