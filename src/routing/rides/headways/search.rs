//! RAPTOR (Delling, Pajor and Werneck) on generalized costs. Each round adds one ride.

use super::corridors::Corridors;
use super::frequencies::Headways;
use super::labels::{Labels, Ridden};
use crate::network::Cost;
use crate::routing::basics::graph::{Direction, NONE};
use crate::routing::rides::fares::Fare;
use crate::routing::rides::lines::{DirectedLine, Stretch};
use crate::routing::rides::search::RideContext;
use crate::routing::streets::places::PlaceWalk;
use std::ops::Range;

/// The best call so far at which to have entered a line, in one state of the fare.
#[derive(Clone, Copy)]
struct Aboard {
    fare: Fare,
    /// Less the key of riding the line up to that call.
    key: f64,
    call: u32,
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
    wanted: &'a [bool],
    is_last: bool,
}

impl Round<'_> {
    #[inline]
    fn has_use_for(self, place: u32, fare: Fare) -> bool {
        let (fares, direction) = (&self.context.index.fares, self.context.direction);
        (!self.is_last && fares.may_go_on(direction, fare))
            || (self.wanted[place as usize] && fares.may_end(direction, fare))
    }
}

/// The call that a search meets after passing `count` others.
fn call_at(directed: &DirectedLine, is_outward: bool, count: u32) -> u32 {
    if is_outward { directed.calls.start + count } else { directed.calls.end - 1 - count }
}

impl Rounds {
    pub fn run(
        &mut self,
        context: RideContext,
        headways: &mut Headways,
        corridors: &Corridors,
        near: &[PlaceWalk],
        wanted: &[bool],
    ) {
        self.ready.clear(context.places.count());
        self.left.clear(context.places.count());
        for fare in context.index.fares.starts(context.direction) {
            for walk in near {
                self.ready.offer((walk.place, None, fare), context.scale.key(walk.cost), || {
                    (walk.cost, NONE, ())
                });
            }
        }
        for changes_left in (0..=context.settings.max_changes).rev() {
            let round = Round { context, wanted, is_last: changes_left == 0 };
            self.left.start_round();
            self.ride_single_lines(round, headways);
            self.ride_common_lines(round, headways, corridors);
            if !round.is_last {
                self.change_rides(context);
            }
        }
    }

    fn ride_single_lines(&mut self, round: Round, headways: &mut Headways) {
        let (lines, is_outward) =
            (&round.context.index.lines, round.context.direction == Direction::Outward);
        self.first_marked.clear();
        self.first_marked.resize(lines.directed_lines.len(), NONE);
        for &call in self.ready.of_round().flat_map(|(_, label)| lines.calls_at.row(label.place)) {
            let calls = &lines.line_of(call).calls;
            let first = &mut self.first_marked[lines.calls[call as usize].directed as usize];
            *first = if is_outward { call - calls.start } else { calls.end - 1 - call }.min(*first);
        }
        for (number, directed) in lines.directed_lines.iter().enumerate() {
            let passed = self.first_marked[number];
            if passed == NONE || !round.context.settings.allows(directed.mode) {
                continue;
            }
            let is_of_use = |count: &u32| {
                !round.is_last
                    || round.wanted
                        [lines.calls[call_at(directed, is_outward, *count) as usize].place as usize]
            };
            if let Some(last) = (passed + 1..directed.calls.len() as u32).rfind(is_of_use)
                && headways.is_running(round.context, number as u32)
            {
                self.scan(round, headways, directed, passed..last + 1);
            }
        }
    }

    fn scan(
        &mut self,
        round: Round,
        headways: &mut Headways,
        directed: &DirectedLine,
        counts: Range<u32>,
    ) {
        let RideContext { index, scale, direction, .. } = round.context;
        let (is_outward, Self { ready, left, aboard, .. }) =
            (direction == Direction::Outward, self);
        aboard.clear();
        for count in counts {
            let at = call_at(directed, is_outward, count);
            let call = index.lines.calls[at as usize];
            // A ride's key is that of alighting plus that of boarding, whichever the search meets
            // first.
            let key_here =
                |headways: &mut Headways, is_boarding: bool| match is_boarding {
                    true if call.boards => Some(scale.key(
                        headways.wait(round.context, at)? - headways.calls[at as usize].departed,
                    )),
                    false if call.alights => Some(scale.key(headways.calls[at as usize].arrived)),
                    _ => None,
                };
            if (!round.is_last || round.wanted[call.place as usize])
                && let Some(leaving) = key_here(headways, !is_outward)
            {
                for entered in aboard.iter() {
                    index.fares.leave(
                        direction,
                        entered.fare,
                        directed.needs,
                        call.place,
                        |fare, price| {
                            if round.has_use_for(call.place, fare) {
                                left.offer(
                                    (call.place, Some(directed.mode), fare),
                                    entered.key + leaving + scale.key(Cost::price(price)),
                                    || {
                                        let stretch = Stretch {
                                            board: at.min(entered.call),
                                            alight: at.max(entered.call),
                                        };
                                        let ride = headways
                                            .wait(round.context, stretch.board)
                                            .unwrap_or_default()
                                            + headways.aboard(stretch)
                                            + Cost::price(price);
                                        (
                                            ready.all[entered.ready as usize].cost + ride,
                                            entered.ready,
                                            Ridden {
                                                stretch,
                                                corridor: NONE,
                                                aboard: entered.fare,
                                            },
                                        )
                                    },
                                );
                            }
                        },
                    );
                }
            }
            for (number, label) in
                ready.at(call.place).take_while(|(number, _)| *number >= ready.round_start)
            {
                let Some(entering) = key_here(headways, is_outward) else { break };
                index.fares.enter(direction, label.fare, directed.needs, call.place, |fare| {
                    let offered =
                        Aboard { fare, key: label.key + entering, call: at, ready: number };
                    match aboard.iter_mut().find(|known| known.fare == fare) {
                        Some(known) if offered.key <= known.key => *known = offered,
                        Some(_) => {}
                        None => aboard.push(offered),
                    }
                });
            }
        }
    }

    fn ride_common_lines(&mut self, round: Round, headways: &mut Headways, corridors: &Corridors) {
        let RideContext { index, scale, direction, settings, .. } = round.context;
        for (number, label) in self.ready.of_round() {
            for &(corridor, place) in corridors.entered_at[direction as usize].row(label.place) {
                if round.is_last && !round.wanted[place as usize] {
                    continue;
                }
                let Some(pool) = headways.pool(round.context, corridors, corridor) else {
                    continue;
                };
                let directed = index.lines.line_of(pool.quickest.board);
                index.fares.enter(direction, label.fare, directed.needs, label.place, |aboard| {
                    index.fares.leave(direction, aboard, directed.needs, place, |fare, price| {
                        if round.has_use_for(place, fare) && settings.allows(directed.mode) {
                            let ride = pool.wait + pool.aboard + Cost::price(price);
                            self.left.offer(
                                (place, Some(directed.mode), fare),
                                label.key + scale.key(ride),
                                || {
                                    (
                                        label.cost + ride,
                                        number,
                                        Ridden { stretch: pool.quickest, corridor, aboard },
                                    )
                                },
                            );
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
        for (number, label) in
            self.left.of_round().filter(|(_, label)| index.fares.may_go_on(direction, label.fare))
        {
            for walk in walks.around(label.place, direction, settings.change_walk_min) {
                let Some(least_min) = index.least_change_min(direction, label.place, walk.place)
                else {
                    continue;
                };
                let change =
                    Cost { time: walk.cost.time.max(least_min), ..walk.cost } + network.change;
                self.ready.offer(
                    (walk.place, None, label.fare),
                    label.key + scale.key(change),
                    || (label.cost + change, number, ()),
                );
            }
        }
    }

    /// The rides behind a label, from there to the destination.
    pub fn lineage(&self, label: u32) -> impl Iterator<Item = Ridden> {
        let labels = std::iter::successors(self.left.all.get(label as usize), |label| {
            self.left.all.get(self.ready.all[label.parent as usize].parent as usize)
        });
        labels.map(|label| label.detail)
    }
}
