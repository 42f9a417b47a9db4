//! Range RAPTOR (Delling, Pajor and Werneck) on generalized costs. Each round adds one ride.
//!
//! With any weights a later run may be the better one, so a round scans every run within the horizon, and a
//! stop keeps a front of times against costs. A value in a front is the key less that of waiting since
//! midnight, so that an entry beats another if it is no later and its value no higher.
//!
//! Where the time at the destination is given, a window is searched from its tightest minute to the
//! question's own. Labels carry over, and only the runs that a fallen front can reach are scanned again.

use super::bags::Bags;
use super::frame::{Frame, GRACE_MIN};
use super::patterns::{Timetable, Visit};
use crate::network::Cost;
use crate::routing::graph::NONE;
use crate::routing::places::PlaceWalk;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::search::RideContext;
use std::ops::Range;

/// Among trips of one cost, fewer rides win. It is less than a second's worth of the tie-break.
const CHANGE_NUDGE: f64 = 6e-11;

/// A ride that the search has left. The first in the list stands for being at the destination.
#[derive(Clone, Copy)]
pub struct Ridden {
    pub parent: u32,
    /// Of everything from the destination to here.
    pub cost: Cost,
    pub left_min: f64,
    /// The visits where it was entered and left.
    pub visits: [u32; 2],
    pub run: u32,
    pub aboard: Fare,
}

/// From a bag to the place where a ride is entered.
#[derive(Clone, Copy)]
struct Connection {
    bag: u32,
    least_min: f64,
    /// The walk and the change, without the wait.
    cost: Cost,
    earlier: u32,
}

/// The best way so far to have entered one run.
#[derive(Clone, Copy)]
struct Aboard {
    /// The key, less that of riding since midnight and from the pattern's start.
    value: f64,
    visit: u32,
    connection: u32,
    parent: u32,
}

const NOT_ABOARD: Aboard = Aboard { value: f64::INFINITY, visit: NONE, connection: NONE, parent: NONE };

/// What a round has to scan of one pattern.
#[derive(Clone)]
struct Marked {
    first_visit: u32,
    runs: Range<usize>,
}

/// What is worth a round's while. In the last, that is only what leads to a wanted place.
#[derive(Default)]
struct Uses {
    /// For each pattern, the last visit that is worth leaving at; 0 for none.
    last_visits: Vec<u32>,
    /// For each place, whether a ride that is entered there can be.
    places: Vec<bool>,
}

impl Uses {
    fn find(&mut self, context: RideContext, timetable: &Timetable, is_wanted: impl Fn(u32) -> bool) {
        self.places.clear();
        self.places.resize(context.places.count(), false);
        self.last_visits.clear();
        for pattern in &timetable.patterns {
            let visits = &timetable.visits[pattern.visits.start as usize..pattern.visits.end as usize];
            let is_allowed = visits
                .first()
                .is_some_and(|first| context.settings.allows(context.index.lines.line_of(first.call).mode));
            let last = visits.iter().rposition(|visit| visit.leaves && is_wanted(visit.place)).filter(|_| is_allowed);
            visits[..last.unwrap_or(0)].iter().for_each(|visit| self.places[visit.place as usize] |= visit.enters);
            self.last_visits.push(last.map_or(0, |last| pattern.visits.start + last as u32));
        }
    }
}

#[derive(Default)]
pub struct Rounds {
    pub rides: Vec<Ridden>,
    /// For each round, where its rides can be entered from.
    ready: Vec<Bags>,
    /// Where the rides may end. Where the time at the destination is given, a threshold is minus the minute
    /// of the window, and a value is the key.
    pub far: Bags,
    connections: Vec<Connection>,
    /// For each place, its newest connection, and the times between which any has fallen.
    connected: Vec<(u32, [f64; 2])>,
    connected_places: Vec<u32>,
    /// For the earlier rounds, then for the last.
    uses: [Uses; 2],
    marked: Vec<Option<Marked>>,
    marked_patterns: Vec<u32>,
    /// The states of the fare aboard the pattern being scanned; `aboard` has a row of runs for each.
    fares_aboard: Vec<Fare>,
    aboard: Vec<Aboard>,
}

/// One round's view of the search.
#[derive(Clone, Copy)]
struct Round<'a> {
    context: RideContext<'a>,
    timetable: &'a Timetable,
    frame: &'a Frame,
    wanted: &'a [bool],
    number: usize,
    minute: u32,
}

impl Round<'_> {
    fn is_last(&self) -> bool {
        self.number == self.context.settings.max_changes as usize
    }

    /// The cost of a minute before entering a ride.
    fn idling(&self) -> Cost {
        if self.number == 0 { self.frame.idling } else { self.context.network.waiting() }
    }
}

impl Rounds {
    pub fn run(
        &mut self,
        context: RideContext,
        timetable: &Timetable,
        frame: &Frame,
        near: &[PlaceWalk],
        wanted: &[bool],
    ) {
        let place_count = context.places.count();
        self.ready.resize_with(context.settings.max_changes as usize + 1, Bags::default);
        self.ready.iter_mut().chain([&mut self.far]).for_each(|bags| bags.clear(place_count));
        self.connected.resize(place_count, (NONE, [0.0; 2]));
        self.marked.resize(timetable.patterns.len(), None);
        self.uses[0].find(context, timetable, |_| true);
        self.uses[1].find(context, timetable, |place| wanted[place as usize]);
        self.rides.clear();
        self.rides.push(Ridden {
            parent: NONE,
            cost: Cost::ZERO,
            left_min: frame.start_min,
            visits: [NONE; 2],
            run: NONE,
            aboard: Fare::default(),
        });
        let starts = context.index.fares.starts(context.direction);
        for minute in (0..if frame.is_anchored() { frame.pace.minutes } else { 1 }).rev() {
            for &fare in &starts {
                let (bag, value) =
                    (self.ready[0].find(0, None, fare), -context.scale.key(frame.idling) * frame.start_min);
                self.ready[0].offer(bag, frame.start_min + f64::from(minute), value, || 0);
            }
            for number in 0..self.ready.len() {
                let round = Round { context, timetable, frame, wanted, number, minute };
                self.connect(&round, near);
                self.mark_patterns(&round);
                while let Some(pattern) = self.marked_patterns.pop() {
                    self.marked[pattern as usize]
                        .take()
                        .into_iter()
                        .for_each(|marked| self.scan(&round, pattern, marked));
                }
                self.connected_places.drain(..).for_each(|place| self.connected[place as usize].0 = NONE);
            }
        }
    }

    /// Joins each fallen bag to the places within a walk of it.
    fn connect(&mut self, round: &Round, near: &[PlaceWalk]) {
        let RideContext { network, index, settings, walks, direction, .. } = round.context;
        let (bags, uses) = (&mut self.ready[round.number], &self.uses[usize::from(round.is_last())]);
        self.connections.clear();
        for &number in &bags.fallen {
            let bag = &bags.all[number as usize];
            let around =
                if round.number == 0 { near } else { walks.around(bag.place, direction, settings.change_walk_min) };
            for walk in around.iter().filter(|walk| uses.places[walk.place as usize]) {
                let (cost, least_min) = match round.number {
                    0 if round.frame.is_anchored() => (walk.cost, walk.cost.time + round.frame.first_margin_min),
                    0 => (walk.cost, 0.0),
                    _ => {
                        let Some(ruled_min) = index.least_change_min(direction, bag.place, walk.place) else {
                            continue;
                        };
                        (
                            walk.cost + network.change,
                            ruled_min.max(walk.cost.time + network.change.time + settings.margin_min),
                        )
                    }
                };
                let (least_min, (newest, fallen)) = (least_min - GRACE_MIN, &mut self.connected[walk.place as usize]);
                if *newest == NONE {
                    self.connected_places.push(walk.place);
                    *fallen = [f64::INFINITY, f64::NEG_INFINITY];
                }
                *fallen = [fallen[0].min(bag.fallen[0] + least_min), fallen[1].max(bag.fallen[1] + least_min)];
                let earlier = std::mem::replace(newest, self.connections.len() as u32);
                self.connections.push(Connection { bag: number, least_min, cost, earlier });
            }
        }
        bags.mark_as_read();
    }

    fn mark_patterns(&mut self, round: &Round) {
        let (timetable, uses) = (round.timetable, &self.uses[usize::from(round.is_last())]);
        for &place in &self.connected_places {
            let [from_min, until_min] = self.connected[place as usize].1;
            let until_min = until_min.min(round.frame.end_min);
            for &visit in timetable.entered_at.row(place) {
                let pattern = timetable.visits[visit as usize].pattern;
                if visit >= uses.last_visits[pattern as usize] {
                    continue;
                }
                let times_min = timetable.enter_min.row(visit);
                let caught_from =
                    |first: usize| times_min[first..].iter().take_while(|&&at_min| at_min <= until_min).count();
                match &mut self.marked[pattern as usize] {
                    // Neighbouring stops mark much the same runs, so widening needs no search.
                    Some(Marked { first_visit, runs }) => {
                        let earlier =
                            times_min[..runs.start].iter().rev().take_while(|&&at_min| at_min >= from_min).count();
                        (*first_visit, *runs) =
                            (visit.min(*first_visit), runs.start - earlier..runs.end + caught_from(runs.end));
                    }
                    unmarked => {
                        let first = times_min.partition_point(|&at_min| at_min < from_min);
                        *unmarked = Some(Marked { first_visit: visit, runs: first..first + caught_from(first) })
                            .filter(|marked| !marked.runs.is_empty());
                        self.marked_patterns.extend(unmarked.as_ref().map(|_| pattern));
                    }
                }
            }
        }
    }

    fn scan(&mut self, round: &Round, pattern: u32, Marked { first_visit, runs }: Marked) {
        let (timetable, last) =
            (round.timetable, self.uses[usize::from(round.is_last())].last_visits[pattern as usize]);
        let is_of_use = |visit: &Visit| visit.leaves && (!round.is_last() || round.wanted[visit.place as usize]);
        self.fares_aboard.clear();
        self.aboard.clear();
        for visit in first_visit..=last {
            if is_of_use(&timetable.visits[visit as usize]) {
                self.leave(round, visit, &runs);
            }
            if timetable.visits[visit as usize].enters && visit < last {
                self.enter(round, visit, &runs);
            }
        }
    }

    fn enter(&mut self, round: &Round, number: u32, runs: &Range<usize>) {
        let RideContext { index, scale, direction, .. } = round.context;
        let visit = &round.timetable.visits[number as usize];
        let mut next = self.connected[visit.place as usize].0;
        if next == NONE {
            return;
        }
        let (times_min, idling_key) = (&round.timetable.enter_min.row(number)[runs.clone()], scale.key(round.idling()));
        let per_min = idling_key - scale.key(Cost::minutes(1.0));
        while let Some(connection) = self.connections.get(next as usize) {
            let bag = &self.ready[round.number].all[connection.bag as usize];
            let fixed = scale.key(connection.cost - visit.so_far) - idling_key * connection.cost.time + CHANGE_NUDGE;
            index.fares.enter(direction, bag.fare, index.lines.line_of(visit.call).needs, visit.place, |fare| {
                let row = self.fares_aboard.iter().position(|&known| known == fare).unwrap_or_else(|| {
                    self.fares_aboard.push(fare);
                    self.aboard.resize(self.aboard.len() + runs.len(), NOT_ABOARD);
                    self.fares_aboard.len() - 1
                });
                let (entries, mut in_time) =
                    (bag.front.entries(), bag.front.within(times_min[0] - connection.least_min).len());
                for (aboard, &at_min) in self.aboard[row * runs.len()..].iter_mut().zip(times_min) {
                    while entries.get(in_time).is_some_and(|entry| entry.from + connection.least_min <= at_min) {
                        in_time += 1;
                    }
                    let Some(entry) = entries[..in_time].last() else { continue };
                    let value = entry.value + fixed + per_min * at_min;
                    if value < aboard.value {
                        *aboard = Aboard { value, visit: number, connection: next, parent: entry.item };
                    }
                }
            });
            next = connection.earlier;
        }
    }

    fn leave(&mut self, round: &Round, number: u32, runs: &Range<usize>) {
        let RideContext { network, index, scale, direction, .. } = round.context;
        let (timetable, visit) = (round.timetable, &round.timetable.visits[number as usize]);
        let (directed, times_min) = (index.lines.line_of(visit.call), &timetable.leave_min.row(number)[runs.clone()]);
        let [minute_key, waiting_key] = [Cost::minutes(1.0), network.waiting()].map(|cost| scale.key(cost));
        for (&aboard_fare, row) in self.fares_aboard.iter().zip(self.aboard.chunks(runs.len())) {
            index.fares.leave(direction, aboard_fare, directed.needs, visit.place, |fare, price| {
                let fixed = scale.key(visit.so_far + Cost::price(price));
                let in_time = row
                    .iter()
                    .zip(times_min)
                    .zip(runs.clone())
                    .take_while(|((_, at_min), _)| **at_min <= round.frame.end_min);
                let keyed =
                    in_time.map(|((aboard, &at_min), run)| (aboard.value + fixed + minute_key * at_min, at_min, run));
                let keyed = keyed.filter(|(key, ..)| key.is_finite());
                let mut record = |left_min: f64, run: usize| {
                    let aboard = row[run - runs.start];
                    let (before, connection) =
                        (&self.rides[aboard.parent as usize], &self.connections[aboard.connection as usize]);
                    let entered_min = timetable.enter_min.row(aboard.visit)[run];
                    let wait = round.idling() * (entered_min - before.left_min - connection.cost.time);
                    let ride = visit.so_far - timetable.visits[aboard.visit as usize].so_far
                        + Cost::new(left_min - entered_min, price, 0.0);
                    let cost = before.cost + connection.cost + wait + ride;
                    self.rides.push(Ridden {
                        parent: aboard.parent,
                        cost,
                        left_min,
                        visits: [aboard.visit, number],
                        run: run as u32,
                        aboard: aboard_fare,
                    });
                    self.rides.len() as u32 - 1
                };
                let mut offer_each = |bags: &mut Bags, bag: u32| {
                    let mut least = f64::INFINITY;
                    for (key, at_min, run) in keyed.clone() {
                        let value = key - waiting_key * at_min;
                        if value < least {
                            least = value;
                            bags.offer(bag, at_min, value, || record(at_min, run));
                        }
                    }
                };
                if let Some(bags) =
                    self.ready.get_mut(round.number + 1).filter(|_| index.fares.may_go_on(direction, fare))
                {
                    let bag = bags.find(visit.place, None, fare);
                    offer_each(bags, bag);
                }
                if round.wanted[visit.place as usize] && index.fares.may_end(direction, fare) {
                    let bag = self.far.find(visit.place, Some(directed.mode), fare);
                    if !round.frame.is_anchored() {
                        offer_each(&mut self.far, bag);
                    } else if let Some((key, at_min, run)) = keyed.min_by(|a, b| a.0.total_cmp(&b.0)) {
                        self.far.offer(bag, -f64::from(round.minute), key, || record(at_min, run));
                    }
                }
            });
        }
    }

    /// The rides from this one to the destination.
    pub fn lineage(&self, ride: u32) -> impl Iterator<Item = &Ridden> {
        let rides = std::iter::successors(self.rides.get(ride as usize), |ride| self.rides.get(ride.parent as usize));
        rides.take_while(|ride| ride.parent != NONE)
    }
}
