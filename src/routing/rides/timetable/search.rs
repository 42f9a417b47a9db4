//! Rounds of rides, as in range RAPTOR (Delling, Pajor and Werneck), followed run by run as in
//! Witt's trip-based routing, on generalized costs.
//!
//! With any weights a later run may be the better one, so a stop keeps a front of times against
//! costs, and a run one of stops against costs. A value in a stop's front is the key less that of
//! waiting since midnight, so that an entry beats another if it is no later and its value no
//! higher.
//!
//! The first rides are entered a [`Slice`] of time at a time. Labels carry over, only what has just
//! been added to a front is followed, and what the earlier slices found sets the [`Budgets`] of the
//! later.

use super::bags::{Bags, Span};
use super::budgets::{Budgets, RoundBudgets};
use super::far;
use super::frame::{Frame, GRACE_MIN, Slice};
use super::patterns::{PatternRun, Timetable};
use super::trail::{Connection, Entered, Ridden, Trail};
use crate::network::Cost;
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::search::{RideContext, Wanted};
use crate::routing::streets::places::PlaceWalk;

/// Among trips of one cost, fewer rides win. It is less than a second's worth of the tie-break.
const CHANGE_NUDGE: f64 = 6e-11;
/// Offering a label takes about as long as this many steps of setting the budgets.
const WORK_OF_AN_OFFER: usize = 2;

/// Where the first rides make fewer stops than this, budgets would save less time than they take.
const MOST_STOP_TIMES_IN_ONE_SLICE: f64 = 12_000.0;

/// A visit within a walk of the destination.
struct FirstVisit {
    visit: u32,
    connection: u32,
    value: f64,
    least_min: f64,
}

#[derive(Default)]
struct RoundLabels {
    /// By place: where its rides can be entered, and where they have been left.
    ready: Bags,
    left: Bags,
    /// By run: a threshold is a visit, and a value the key less that of riding since midnight and
    /// from the start.
    aboard: Bags,
}

#[derive(Default)]
pub struct Rounds {
    pub trail: Trail,
    /// Where the rides may end. Where the time at the destination is given, a threshold is minus
    /// the minute of the window, and a value is the key.
    pub far: Bags,
    labels: Vec<RoundLabels>,
    budgets: Budgets,
    spans: Vec<Span>,
    /// For each visit, two times strictly between which no run can be entered: the last such gap
    /// that was looked up.
    gaps_min: Vec<[f64; 2]>,
    /// Since the budgets were set.
    work: usize,
}

/// One round's view of the search.
#[derive(Clone, Copy)]
struct Round<'a> {
    context: RideContext<'a>,
    timetable: &'a Timetable,
    frame: &'a Frame,
    number: usize,
    minute: u32,
    minute_key: f64,
    money_key: f64,
    waiting_key: f64,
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
        let RideContext { network, index, scale, direction, .. } = context;
        self.clear(context, timetable);
        let first_visits = self.first_visits(context, timetable, frame, near);
        if first_visits.is_empty() {
            return;
        }
        let mut first_patterns = vec![false; timetable.patterns.len()];
        first_visits.iter().for_each(|first| {
            first_patterns[timetable.visits[first.visit as usize].pattern as usize] = true
        });
        let [minute_key, money_key, waiting_key] =
            [Cost::minutes(1.0), Cost::price(1.0), network.waiting()].map(|cost| scale.key(cost));
        let (starts, mut endings, mut setting_work) =
            (index.fares.starts(direction), Vec::new(), 0);
        let first_stops: f64 =
            (timetable.patterns.iter().zip(&first_patterns).filter(|(_, is_first)| **is_first))
                .map(|(pattern, _)| pattern.stop_times_within(frame.end_min - frame.start_min))
                .sum();
        for slice in &frame.slices(first_stops > MOST_STOP_TIMES_IN_ONE_SLICE) {
            // They are set again once the search has done as much work as setting them took.
            if self.work >= setting_work {
                far::budgets(&self.far, context, frame, wanted, &mut endings);
                setting_work = WORK_OF_AN_OFFER * endings.len()
                    + self.budgets.set(context, timetable, &first_patterns, &endings);
                self.work = 0;
            }
            for number in 0..self.labels.len() {
                let round = Round {
                    context,
                    timetable,
                    frame,
                    number,
                    minute: slice.minute,
                    minute_key,
                    money_key,
                    waiting_key,
                };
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

    fn clear(&mut self, RideContext { settings, places, .. }: RideContext, timetable: &Timetable) {
        self.labels.resize_with(settings.max_changes as usize + 1, RoundLabels::default);
        for RoundLabels { ready, left, aboard } in &mut self.labels {
            [ready, left].into_iter().for_each(|bags| bags.clear(places.count()));
            aboard.clear(timetable.runs.len());
        }
        self.far.clear(places.count());
        self.gaps_min.resize(timetable.visits.len(), [0.0; 2]);
        self.trail.clear();
    }

    /// Leaves out those whose pattern has no run within the horizon.
    fn first_visits(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        frame: &Frame,
        near: &[PlaceWalk],
    ) -> Vec<FirstVisit> {
        let mut visits = Vec::new();
        for walk in near {
            let connection = self.trail.connect(Connection { parent: NONE, cost: walk.cost });
            let value =
                context.scale.key(walk.cost - frame.idling * (frame.start_min + walk.cost.time));
            let least_min =
                if frame.is_anchored() { walk.cost.time + frame.first_margin_min } else { 0.0 }
                    - GRACE_MIN;
            for &visit in timetable.entered_at.row(walk.place) {
                let gap_min = timetable.gap_before(visit, frame.start_min + least_min).1;
                self.gaps_min[visit as usize] = gap_min;
                visits.extend((gap_min[1] <= frame.end_min).then_some(FirstVisit {
                    visit,
                    connection,
                    value,
                    least_min,
                }));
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
            let ready = [Span {
                from: slice.from_min + least_min,
                until: slice.until_min + least_min,
                value,
                item: connection,
            }];
            if self.may_have_a_run(visit, &ready) {
                starts.iter().for_each(|&fare| self.enter(round, visit, fare, &ready));
            }
        }
    }

    #[inline]
    fn may_have_a_run(&self, visit: u32, spans: &[Span]) -> bool {
        let [after_min, before_min] = self.gaps_min[visit as usize];
        spans
            .first()
            .zip(spans.last())
            .is_some_and(|(first, last)| (first.from <= after_min) | (last.until > before_min))
    }

    /// Walks, or stays put, from where the round before has just left its rides.
    fn change(&mut self, round: &Round) {
        let RideContext { network, index, settings, scale, walks, direction, .. } = round.context;
        let [.., before, now] = &mut self.labels[..=round.number] else { return };
        let (ready, budgets) = (&mut now.ready, &self.budgets.rounds[round.number].entering_at);
        let change = network.change + network.waiting() * (settings.margin_min - GRACE_MIN);
        for bag in before.left.unread() {
            before.left.list_unread(bag, &mut self.spans);
            let owed = Cost::price(index.fares.least_to_go_on(direction, bag.fare));
            let (fixed_key, opens) =
                (scale.key(change + owed), index.fares.opens(direction, bag.fare));
            let around = walks.around(bag.place, direction, settings.change_walk_min);
            self.work += around.len();
            for walk in around
                .iter()
                .filter(|walk| round.timetable.needed_at[walk.place as usize].meets(opens))
            {
                let (budget, walk_key, least_min) =
                    (budgets.of(walk.place), scale.key(walk.cost), change.time + walk.cost.time);
                let is_admitted = |left: &&Span| {
                    budget.admits(
                        left.value + round.waiting_key * left.from + fixed_key + walk_key,
                        left.from + least_min,
                        round.minute_key,
                    )
                };
                let mut admitted = self.spans.iter().filter(is_admitted).peekable();
                let Some(ruled_min) = admitted
                    .peek()
                    .and_then(|_| index.least_change_min(direction, bag.place, walk.place))
                else {
                    continue;
                };
                let (number, cost) =
                    (ready.find(walk.place, None, bag.fare), walk.cost + network.change);
                let (least_min, more) = (
                    least_min.max(ruled_min - GRACE_MIN),
                    scale.key(cost) - round.waiting_key * cost.time,
                );
                for left in admitted {
                    ready.offer(number, left.from + least_min, left.value + more, || {
                        self.trail.connect(Connection { parent: left.item, cost })
                    });
                    self.work += WORK_OF_AN_OFFER;
                }
            }
        }
        before.left.mark_as_read(self.trail.rides.len() as u32);
    }

    fn enter_next(&mut self, round: &Round) {
        let (mut ready, mut spans) =
            (std::mem::take(&mut self.labels[round.number].ready), std::mem::take(&mut self.spans));
        for bag in ready.unread() {
            ready.list_unread(bag, &mut spans);
            for &visit in round.timetable.entered_at.row(bag.place) {
                if self.may_have_a_run(visit, &spans) {
                    self.enter(round, visit, bag.fare, &spans);
                }
            }
        }
        self.spans = spans;
        ready.mark_as_read(self.trail.connections.len() as u32);
        self.labels[round.number].ready = ready;
    }

    /// Enters the runs that leave a visit during each span.
    #[inline]
    fn enter(&mut self, round: &Round, number: u32, held: Fare, spans: &[Span]) {
        let &Round {
            context: RideContext { index, scale, direction, .. }, timetable, frame, ..
        } = round;
        let idling_key =
            if round.number == 0 { scale.key(frame.idling) } else { round.waiting_key };
        let budget = self.budgets.rounds[round.number].entering.of(number);
        let owed_key = round.money_key * index.fares.least_to_go_on(direction, held);
        let admits = |span: &Span, at_min: f64| {
            budget.admits(span.value + owed_key + idling_key * at_min, at_min, round.minute_key)
        };
        // Where idling is free, a later time may be within a budget that an earlier is not.
        let is_hopeless = |span: &Span, at_min: f64| {
            if idling_key > 0.0 { !admits(span, at_min) } else { at_min > budget.latest_min }
        };
        let Some(hopeless_count) = spans.iter().position(|span| !is_hopeless(span, span.from))
        else {
            return;
        };
        let spans = &spans[hopeless_count..];
        let visit = &timetable.visits[number as usize];
        let (pattern, (first, gap_min)) = (
            &timetable.patterns[visit.pattern as usize],
            timetable.gap_before(number, spans[0].from),
        );
        self.gaps_min[number as usize] = gap_min;
        // Nothing follows the last ride, so a later run would only add to the time.
        let most_runs = if frame.is_anchored() && round.number + 1 == self.labels.len() {
            1
        } else {
            usize::MAX
        };
        let (aboard, so_far_key) =
            (&mut self.labels[round.number].aboard, scale.key(Cost { time: 0.0, ..visit.so_far }));
        let mut runs = timetable.entering(number, first).peekable();
        for span in spans {
            while runs.next_if(|&(_, at_min)| at_min < span.from).is_some() {}
            let caught = std::iter::from_fn(|| {
                runs.next_if(|&(_, at_min)| at_min < span.until && !is_hopeless(span, at_min))
            });
            for (run, at_min) in caught.take(most_runs).filter(|&(_, at_min)| admits(span, at_min))
            {
                let value = span.value + CHANGE_NUDGE + (idling_key - round.minute_key) * at_min
                    - so_far_key;
                self.work += WORK_OF_AN_OFFER;
                index.fares.enter(direction, held, pattern.needs, visit.place, |fare| {
                    let bag = aboard.find(run, None, fare);
                    aboard.offer(bag, f64::from(number), value, || {
                        self.trail.enter(Entered {
                            connection: span.item,
                            run,
                            visit: number,
                            fare,
                        })
                    });
                });
            }
        }
    }

    /// Follows each run from where it has just been entered, as far as that is the best way to be
    /// aboard.
    fn ride(&mut self, round: &Round) {
        let mut aboard = std::mem::take(&mut self.labels[round.number].aboard);
        let mut spans = std::mem::take(&mut self.spans);
        for bag in aboard.unread() {
            aboard.list_unread(bag, &mut spans);
            let last = self.budgets.rounds[round.number].last_visits
                [round.timetable.runs[bag.place as usize].pattern as usize];
            spans.iter().for_each(|span| self.ride_to(round, span, last.min(span.until as u32)));
        }
        self.spans = spans;
        aboard.mark_as_read(self.trail.entered.len() as u32);
        self.labels[round.number].aboard = aboard;
    }

    fn ride_to(&mut self, round: &Round, entry: &Span, last: u32) {
        let &Round {
            context: RideContext { index, scale, direction, .. },
            timetable,
            frame,
            minute_key,
            money_key,
            ..
        } = round;
        let Entered { run, visit: entered_at, fare: aboard, .. } =
            self.trail.entered[entry.item as usize];
        let PatternRun { pattern, start_min, timing, .. } = timetable.runs[run as usize];
        let pattern = &timetable.patterns[pattern as usize];
        let since_start_min =
            &timetable.since_start_min[(timing + entered_at + 1 - pattern.visits.start) as usize..];
        let times_min = since_start_min.iter().map(|[left_min, _]| start_min + left_min);
        let (ending, RoundBudgets { changing, needed_near, .. }) =
            (&self.budgets.ending, &self.budgets.rounds[round.number]);
        let (owed, left) =
            (index.fares.least_due(direction, aboard), &mut self.labels[round.number].left);
        for (number, at_min) in (entered_at + 1..=last)
            .zip(times_min)
            .take_while(|(_, at_min)| *at_min <= frame.end_min)
        {
            let visit = &timetable.visits[number as usize];
            let key = entry.value + scale.key(Cost { time: at_min, ..visit.so_far });
            let may_end = |money: f64| {
                ending.of(visit.place).admits(key + money_key * money, at_min, minute_key)
            };
            let may_change = |money: f64| {
                changing.of(visit.place).admits(key + money_key * money, at_min, minute_key)
            };
            if !visit.leaves || !(may_end(owed) | may_change(owed)) {
                continue;
            }
            self.work += WORK_OF_AN_OFFER;
            index.fares.leave(direction, aboard, pattern.needs, visit.place, |fare, price| {
                let mut record =
                    || self.trail.leave(Ridden { entered: entry.item, visit: number, price });
                let (key, value) =
                    (key + money_key * price, key + money_key * price - round.waiting_key * at_min);
                if needed_near[visit.place as usize].meets(index.fares.opens(direction, fare))
                    && may_change(price + index.fares.least_to_go_on(direction, fare))
                {
                    let bag = left.find(visit.place, None, fare);
                    left.offer(bag, at_min, value, &mut record);
                }
                if index.fares.may_end(direction, fare) && may_end(price) {
                    let bag = self.far.find(visit.place, Some(pattern.mode), fare);
                    let (from, value) = if frame.is_anchored() {
                        (-f64::from(round.minute), key)
                    } else {
                        (at_min, value)
                    };
                    self.far.offer(bag, from, value, record);
                }
            });
        }
    }
}
