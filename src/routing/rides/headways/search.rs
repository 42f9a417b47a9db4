//! RAPTOR (Delling, Pajor and Werneck) on generalized costs. Each round adds one ride.

use super::corridors::{Corridors, Entrance};
use super::frequencies::Headways;
use super::labels::{Labels, Reached, Ridden, Slot};
use crate::network::Cost;
use crate::routing::basics::graph::{Direction, NONE};
use crate::routing::rides::fares::Fare;
use crate::routing::rides::ids::{CallNumber, Place};
use crate::routing::rides::lines::{DirectedLine, Stretch};
use crate::routing::rides::search::RideContext;
use crate::routing::streets::places::PlaceWalk;
use std::ops::Range;

/// The best call so far at which to have entered a line, in one state of the fare.
#[derive(Clone, Copy)]
struct Aboard {
    fare: Fare,
    /// The key so far, less that of riding the line up to the call.
    key: f64,
    call: CallNumber,
    /// The label from which the line was entered.
    ready: u32,
}

#[derive(Default)]
pub struct Rounds {
    /// About to enter a ride.
    pub ready: Labels<()>,
    /// Having just left one.
    pub left: Labels<Ridden>,
    /// For each directed line, how many calls the search passes before the first with a fresh
    /// label.
    first_marked: Vec<u32>,
    aboard: Vec<Aboard>,
}

/// One round's view of the search.
#[derive(Clone, Copy)]
struct Round<'a> {
    context: RideContext<'a>,
    /// By place.
    is_wanted: &'a [bool],
    is_last: bool,
}

impl Round<'_> {
    /// Nothing follows the last round, so its rides must end where somebody wants them.
    #[inline]
    fn may_leave_at(self, place: Place) -> bool {
        !self.is_last || self.is_wanted[place as usize]
    }

    #[inline]
    fn has_use_for(self, place: Place, fare: Fare) -> bool {
        let RideContext { index, direction, .. } = self.context;
        (!self.is_last && index.fares.may_go_on(direction, fare))
            || (self.is_wanted[place as usize] && index.fares.may_end(direction, fare))
    }

    /// The call that the search meets after passing `count` others of a line.
    #[inline]
    fn call_after(self, directed: &DirectedLine, count: u32) -> CallNumber {
        match self.context.direction {
            Direction::Outward => directed.calls.start + count,
            Direction::Inward => directed.calls.end - 1 - count,
        }
    }

    /// How many calls of its line the search passes before this one.
    #[inline]
    fn count_before(self, call: CallNumber) -> u32 {
        let calls = &self.context.index.lines.line_of(call).calls;
        match self.context.direction {
            Direction::Outward => call - calls.start,
            Direction::Inward => calls.end - 1 - call,
        }
    }

    /// A ride's key is a part for boarding plus a part for alighting, whichever the search meets
    /// first. `None` where the traveller cannot do that.
    #[inline]
    fn part_key(self, headways: &mut Headways, at: CallNumber, is_boarding: bool) -> Option<f64> {
        let call = self.context.index.lines.calls[at as usize];
        let part = match is_boarding {
            true if call.boards => {
                headways.wait(self.context, at)? - headways.calls[at as usize].departed
            }
            false if call.alights => headways.calls[at as usize].arrived,
            _ => return None,
        };
        Some(self.context.scale.key(part))
    }
}

impl Rounds {
    pub fn run(
        &mut self,
        context: RideContext,
        headways: &mut Headways,
        corridors: &Corridors,
        near: &[PlaceWalk],
        is_wanted: &[bool],
    ) {
        self.ready.clear(context.places.count());
        self.left.clear(context.places.count());
        for fare in context.index.fares.starts(context.direction) {
            for &PlaceWalk { place, cost } in near {
                let reached = || Reached { cost, parent: NONE, by: () };
                self.ready.offer(
                    Slot { place, fare, mode: None },
                    context.scale.key(cost),
                    reached,
                );
            }
        }
        for changes_left in (0..=context.settings.max_changes).rev() {
            let round = Round { context, is_wanted, is_last: changes_left == 0 };
            self.left.start_round();
            self.ride_single_lines(round, headways);
            self.ride_common_lines(round, headways, corridors);
            if !round.is_last {
                self.change_rides(context);
            }
        }
    }

    fn ride_single_lines(&mut self, round: Round, headways: &mut Headways) {
        let lines = &round.context.index.lines;
        self.first_marked.clear();
        self.first_marked.resize(lines.directed_lines.len(), NONE);
        for (_, label) in self.ready.of_round() {
            for &call in lines.calls_at.row(label.slot.place) {
                let first = &mut self.first_marked[lines.calls[call as usize].directed as usize];
                *first = round.count_before(call).min(*first);
            }
        }
        for (number, directed) in lines.directed_lines.iter().enumerate() {
            let first = self.first_marked[number];
            if first == NONE || !round.context.settings.allows(directed.mode) {
                continue;
            }
            let is_of_use = |&count: &u32| {
                round.may_leave_at(lines.place_of(round.call_after(directed, count)))
            };
            if let Some(last) = (first + 1..directed.calls.len() as u32).rfind(is_of_use)
                && headways.is_running(round.context, number as u32)
            {
                self.scan(round, headways, directed, first..last + 1);
            }
        }
    }

    /// Passes along a line. At each call it first leaves the line, and then enters it.
    fn scan(
        &mut self,
        round: Round,
        headways: &mut Headways,
        directed: &DirectedLine,
        counts: Range<u32>,
    ) {
        self.aboard.clear();
        for count in counts {
            let call = round.call_after(directed, count);
            self.leave_line(round, headways, directed, call);
            self.enter_line(round, headways, directed, call);
        }
    }

    #[inline]
    fn leave_line(
        &mut self,
        round: Round,
        headways: &mut Headways,
        directed: &DirectedLine,
        call: CallNumber,
    ) {
        let RideContext { index, scale, direction, .. } = round.context;
        let place = index.lines.place_of(call);
        if !round.may_leave_at(place) {
            return;
        }
        let is_boarding = direction == Direction::Inward;
        let Some(leaving_key) = round.part_key(headways, call, is_boarding) else { return };
        for entered in &self.aboard {
            index.fares.leave(direction, entered.fare, directed.needs, place, |fare, price| {
                if !round.has_use_for(place, fare) {
                    return;
                }
                let key = entered.key + leaving_key + scale.key(Cost::price(price));
                self.left.offer(Slot { place, fare, mode: Some(directed.mode) }, key, || {
                    let stretch = Stretch::between(entered.call, call);
                    let wait = headways.wait(round.context, stretch.board).unwrap_or_default();
                    let before = self.ready.all[entered.ready as usize].reached.cost;
                    Reached {
                        cost: before + (wait + headways.aboard(stretch)),
                        parent: entered.ready,
                        by: Ridden { stretch, corridor: NONE },
                    }
                });
            });
        }
    }

    #[inline]
    fn enter_line(
        &mut self,
        round: Round,
        headways: &mut Headways,
        directed: &DirectedLine,
        call: CallNumber,
    ) {
        let RideContext { index, direction, .. } = round.context;
        let place = index.lines.place_of(call);
        let is_boarding = direction == Direction::Outward;
        let fresh =
            self.ready.at(place).take_while(|(number, _)| *number >= self.ready.round_start);
        for (ready, label) in fresh {
            let Some(entering_key) = round.part_key(headways, call, is_boarding) else { return };
            index.fares.enter(direction, label.slot.fare, directed.needs, place, |fare| {
                let offered = Aboard { fare, key: label.key + entering_key, call, ready };
                match self.aboard.iter_mut().find(|known| known.fare == fare) {
                    Some(known) if offered.key <= known.key => *known = offered,
                    Some(_) => {}
                    None => self.aboard.push(offered),
                }
            });
        }
    }

    fn ride_common_lines(&mut self, round: Round, headways: &mut Headways, corridors: &Corridors) {
        let RideContext { index, scale, direction, settings, .. } = round.context;
        for (parent, label) in self.ready.of_round() {
            let Slot { place, fare: held, .. } = label.slot;
            for &entrance in corridors.entered_at[direction as usize].row(place) {
                let Entrance { corridor, far_place } = entrance;
                if !round.may_leave_at(far_place) {
                    continue;
                }
                let Some(pool) = headways.pool(round.context, corridors, corridor) else {
                    continue;
                };
                let &DirectedLine { needs, mode, .. } = index.lines.line_of(pool.quickest.board);
                let ride = pool.wait + pool.aboard;
                let reached = || Reached {
                    cost: label.reached.cost + ride,
                    parent,
                    by: Ridden { stretch: pool.quickest, corridor },
                };
                index.fares.enter(direction, held, needs, place, |aboard| {
                    index.fares.leave(direction, aboard, needs, far_place, |fare, price| {
                        if round.has_use_for(far_place, fare) && settings.allows(mode) {
                            let slot = Slot { place: far_place, fare, mode: Some(mode) };
                            let key = label.key + scale.key(ride + Cost::price(price));
                            self.left.offer(slot, key, reached);
                        }
                    });
                });
            }
        }
    }

    /// Walks, or stays put, from where this round's rides were left.
    fn change_rides(&mut self, context: RideContext) {
        let RideContext { network, index, scale, settings, walks, direction, .. } = context;
        self.ready.start_round();
        for (parent, label) in self.left.of_round() {
            let Slot { place, fare, .. } = label.slot;
            if !index.fares.may_go_on(direction, fare) {
                continue;
            }
            for walk in walks.around(place, direction, settings.change_walk_min) {
                let Some(least_min) = index.least_change_min(direction, place, walk.place) else {
                    continue;
                };
                let change =
                    Cost { time: walk.cost.time.max(least_min), ..walk.cost } + network.change;
                let slot = Slot { place: walk.place, fare, mode: None };
                let reached = || Reached { cost: label.reached.cost + change, parent, by: () };
                self.ready.offer(slot, label.key + scale.key(change), reached);
            }
        }
    }

    /// The rides behind one of the labels in `left`, from there to the destination.
    pub fn lineage(&self, label: u32) -> impl Iterator<Item = Ridden> {
        let labels = std::iter::successors(self.left.all.get(label as usize), |left| {
            let ready = &self.ready.all[left.reached.parent as usize];
            self.left.all.get(ready.reached.parent as usize)
        });
        labels.map(|label| label.reached.by)
    }
}
