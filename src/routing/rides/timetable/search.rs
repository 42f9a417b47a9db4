//! Rounds of rides, as in range RAPTOR (Delling, Pajor and Werneck), followed run by run as in
//! Witt's trip-based routing, on generalized costs. `docs/timetable-search.md` has an example.
//!
//! With any weights a later run may be the better one, so a stop keeps a front of times against
//! costs, and a run one of stops against costs. Each round [changes](super::changing) from the
//! rides of the round before, [enters](super::entering) runs and [rides](super::riding) them.
//!
//! The first rides are entered a [`Slice`] of time at a time. Labels carry over, only what has just
//! been added to a front is followed, and what the earlier slices found sets the
//! [budgets](super::budgets) of the later.

use super::budgets::Ending;
use super::far::Known;
use super::frame::{Frame, Slice};
use super::patterns::{Timetable, VisitId};
use super::rounds::{ReadySpan, Round, Rounds, WORK_OF_AN_OFFER};
use super::trail::{Connection, ConnectionId, RideId};
use crate::network::Cost;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::ids::Id;
use crate::routing::rides::search::{RideContext, Wanted};
use crate::routing::streets::places::PlaceWalk;
use crate::tolerance::GRACE_MIN;

/// Where the first rides make fewer stops than this, budgets would save less time than they take.
const MOST_STOP_TIMES_IN_ONE_SLICE: f64 = 12_000.0;

/// A visit within a walk of the destination.
struct FirstVisit {
    visit: VisitId,
    connection: ConnectionId,
    value: f64,
    /// What must pass between the time at the destination and a run.
    least_min: f64,
}

impl Rounds {
    pub fn run(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        frame: &Frame,
        near: &[PlaceWalk],
        wanted: Wanted,
    ) {
        self.clear(context, timetable);
        let first_visits = self.first_visits(context, timetable, frame, near);
        if first_visits.is_empty() {
            return;
        }
        let mut is_first_pattern = vec![false; timetable.patterns.len()];
        for first in &first_visits {
            is_first_pattern[timetable[first.visit].pattern.index()] = true;
        }
        let first_round = Round {
            context,
            timetable,
            frame,
            number: 0,
            minute: 0,
            minute_key: context.scale.key(Cost::minutes(1.0)),
            money_key: context.scale.key(Cost::price(1.0)),
            waiting_key: context.scale.key(context.network.waiting()),
        };
        let starts = context.index.fares.starts(context.direction);
        let mut endings: Vec<Ending> = Vec::new();
        let mut work_of_budgets = 0;
        for slice in &frame.slices(is_busy(timetable, frame, &is_first_pattern)) {
            // The budgets are set again once the search has done as much work as they took.
            if self.work >= work_of_budgets {
                Known { far: &self.far, context, frame }.list_endings(wanted, &mut endings);
                work_of_budgets = WORK_OF_AN_OFFER * endings.len()
                    + self.budgets.set(context, timetable, &is_first_pattern, &endings);
                self.work = 0;
            }
            for number in 0..self.labels.len() {
                let round = Round { number, minute: slice.minute, ..first_round };
                if number == 0 {
                    self.enter_first(&round, slice, &first_visits, &starts);
                } else {
                    self.change(&round);
                    self.enter_next(&round);
                }
                self.ride(&round);
            }
        }
    }

    /// Leaves out the visits that have no run within the horizon.
    fn first_visits(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        frame: &Frame,
        near: &[PlaceWalk],
    ) -> Vec<FirstVisit> {
        let mut visits = Vec::new();
        for &PlaceWalk { place, cost } in near {
            let connection = self.trail.connect(Connection { after: RideId::DESTINATION, cost });
            let value = context.scale.key(cost - frame.idling * (frame.start_min + cost.time));
            let before_run_min =
                if frame.is_anchored() { cost.time + frame.first_margin_min } else { 0.0 };
            let least_min = before_run_min - GRACE_MIN;
            for &visit in timetable.entered_at.row(place) {
                let (_, gap) = timetable.next_run(visit, frame.start_min + least_min);
                self.gaps[visit.index()] = gap;
                if gap.next_min <= frame.end_min {
                    visits.push(FirstVisit { visit, connection, value, least_min });
                }
            }
        }
        visits
    }

    fn enter_first(
        &mut self,
        round: &Round,
        slice: &Slice,
        visits: &[FirstVisit],
        starts: &[Fare],
    ) {
        for &FirstVisit { visit, connection, value, least_min } in visits {
            let ready = [ReadySpan {
                from: slice.from_min + least_min,
                until: slice.until_min + least_min,
                value,
                step: connection,
            }];
            if self.may_have_a_run(visit, &ready) {
                for &fare in starts {
                    self.enter(round, visit, fare, &ready);
                }
            }
        }
    }
}

/// Whether the first rides make enough stops for slices and budgets to pay.
fn is_busy(timetable: &Timetable, frame: &Frame, is_first_pattern: &[bool]) -> bool {
    let length_min = frame.end_min - frame.start_min;
    let first = timetable.patterns.iter().zip(is_first_pattern).filter(|(_, is_first)| **is_first);
    let stop_times: f64 = first.map(|(pattern, _)| pattern.stop_times_within(length_min)).sum();
    stop_times > MOST_STOP_TIMES_IN_ONE_SLICE
}
