//! The second step of a round: entering every run that can be caught and is within its budget.

use super::patterns::VisitId;
use super::rounds::{ReadySpan, Round, Rounds, WORK_OF_AN_OFFER};
use super::trail::{ConnectionId, Entered};
use crate::network::Cost;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::ids::Id;
use crate::routing::rides::search::RideContext;

/// Added to a key for each ride, so that among trips of one cost fewer rides win. It is less than a
/// second's worth of the tie-break on time.
const RIDE_NUDGE: f64 = 6e-11;

impl Rounds {
    /// Enters runs wherever this round's changes have just led.
    pub fn enter_next(&mut self, round: &Round) {
        let mut ready = std::mem::take(&mut self.labels[round.number].ready);
        let mut spans = std::mem::take(&mut self.spans.ready);
        for bag in ready.unread() {
            ready.list_unread(bag, &mut spans);
            for &visit in round.timetable.entered_at.row(bag.owner) {
                if self.may_have_a_run(visit, &spans) {
                    self.enter(round, visit, bag.fare, &spans);
                }
            }
        }
        ready.mark_as_read(ConnectionId::next_in(&self.trail.connections));
        self.spans.ready = spans;
        self.labels[round.number].ready = ready;
    }

    /// False if the spans all lie in a known gap between the visit's runs.
    #[inline]
    pub fn may_have_a_run(&self, visit: VisitId, spans: &[ReadySpan]) -> bool {
        let gap = self.gaps[visit.index()];
        let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return false };
        (first.from <= gap.previous_min) | (last.until > gap.next_min)
    }

    /// Enters the runs that leave a visit during each span.
    #[inline]
    pub fn enter(&mut self, round: &Round, visit: VisitId, held: Fare, spans: &[ReadySpan]) {
        debug_assert!(spans.is_sorted_by(|a, b| a.until <= b.from), "spans follow each other");
        let &Round { timetable, frame, minute_key, .. } = round;
        let RideContext { index, scale, direction, .. } = round.context;
        let idling_key =
            if round.number == 0 { scale.key(frame.idling) } else { round.waiting_key };
        let budget = self.budgets.rounds[round.number].entering.of(visit);
        let owed_key = round.money_key * index.fares.least_to_go_on(direction, held);
        let admits = |span: &ReadySpan, at_min: f64| {
            budget.admits(span.value + owed_key + idling_key * at_min, at_min, minute_key)
        };
        // Whether this time and all later ones are over the budget. Where idling is free, a later
        // time may be within a budget that an earlier is not.
        let is_hopeless = |span: &ReadySpan, at_min: f64| {
            if idling_key > 0.0 { !admits(span, at_min) } else { at_min > budget.latest_min }
        };
        let Some(first_hopeful) = spans.iter().position(|span| !is_hopeless(span, span.from))
        else {
            return;
        };
        let spans = &spans[first_hopeful..];
        let (first_run, gap) = timetable.next_run(visit, spans[0].from);
        self.gaps[visit.index()] = gap;

        // Nothing follows the last ride, so a later run would only add to the time.
        let is_last_ride = round.number + 1 == self.labels.len();
        let most_runs = if frame.is_anchored() && is_last_ride { 1 } else { usize::MAX };
        let here = &timetable[visit];
        let needs = timetable[here.pattern].needs;
        let hops_key = scale.key(Cost { time: 0.0, ..here.so_far });
        let aboard = &mut self.labels[round.number].aboard;
        let mut runs = timetable.departures(visit, first_run).peekable();
        for span in spans {
            // These runs left before the span.
            while runs.next_if(|&(_, at_min)| at_min < span.from).is_some() {}
            let caught = std::iter::from_fn(|| {
                runs.next_if(|&(_, at_min)| at_min < span.until && !is_hopeless(span, at_min))
            });
            for (run, at_min) in caught.take(most_runs) {
                if !admits(span, at_min) {
                    continue;
                }
                let value = span.value + RIDE_NUDGE + (idling_key - minute_key) * at_min - hops_key;
                self.work += WORK_OF_AN_OFFER;
                index.fares.enter(direction, held, needs, here.place, |fare| {
                    let bag = aboard.find_or_add(run, None, fare);
                    aboard.offer(bag, visit, value, || {
                        self.trail.enter(Entered { connection: span.step, run, visit, fare })
                    });
                });
            }
        }
    }
}
