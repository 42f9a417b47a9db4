//! RAPTOR (Delling, Pajor and Werneck), backward and on generalized costs: one search from the last
//! stops gives the cheapest way on from every stop.
//!
//! Round r holds rides after which r more follow. A label belongs to a place or a fare group's stop,
//! and to the ticket held aboard, since that decides what later rides cost.

use super::frequencies::Headways;
use crate::network::Cost;
use crate::routing::graph::{Direction, NONE};
use crate::routing::places::PlaceWalk;
use crate::routing::rides::lines::{Held, LineIndex};
use crate::routing::rides::search::{Approach, Boarding, RideContext};

/// The cost to go after stepping off at a place.
#[derive(Clone, Copy)]
pub(super) struct Alighted {
    pub key: f64,
    /// Where the next ride starts; `NONE` in round 0.
    pub next_group_stop: u32,
}

/// The cost to go from a stop, wait included and fare not.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub key: f64,
    /// The call to board at; for a pooled ride, the corridor.
    pub board: u32,
    /// The call to alight at; `NONE` for a pooled ride.
    pub alight: u32,
}

#[derive(Default)]
pub(super) struct Round {
    pub alighted: Vec<Alighted>,
    pub waiting: Vec<Waiting>,
}

#[derive(Default)]
pub struct Rounds {
    pub(super) rounds: Vec<Round>,
    /// The least key in `alighted` over the rounds so far.
    least_alighted: Vec<f64>,
    is_marked: Vec<bool>,
    /// For each line, one past its last call at a marked place.
    scan_ends: Vec<u32>,
    /// For each [`Held`], the key of buying that ticket.
    fares: Vec<f64>,
}

impl Rounds {
    /// `last_stops` are the places where a trip may end, each with its walk onward. Only places
    /// flagged in `first_stops` may be asked about afterwards.
    pub fn run(
        &mut self,
        context: RideContext,
        headways: &mut Headways,
        last_stops: &[PlaceWalk],
        first_stops: &[bool],
    ) {
        let RideContext { network, index, scale, settings, .. } = context;
        let (place_count, held_count) = (context.places.count(), index.held_count);
        let prices = network.tickets.iter().map(|ticket| scale.key(Cost::price(ticket.price)));
        self.fares = std::iter::once(f64::INFINITY).chain(prices).collect();
        self.rounds.resize_with(settings.max_changes as usize + 1, Round::default);
        for round in &mut self.rounds {
            refill(
                &mut round.alighted,
                place_count * held_count,
                Alighted { key: f64::INFINITY, next_group_stop: NONE },
            );
            refill(
                &mut round.waiting,
                index.group_stops.len() * held_count,
                Waiting { key: f64::INFINITY, board: NONE, alight: NONE },
            );
        }
        refill(&mut self.least_alighted, place_count * held_count, f64::INFINITY);
        refill(&mut self.is_marked, place_count, false);
        for stop in last_stops {
            (0..held_count).for_each(|held| self.offer_alighting(0, stop.place, held, scale.key(stop.cost), NONE));
        }
        for round in 0..self.rounds.len() {
            let is_last = round + 1 == self.rounds.len();
            self.ride_single_lines(context, headways, round, is_last.then_some(first_stops));
            self.ride_common_lines(context, headways, round, is_last.then_some(first_stops));
            self.is_marked.fill(false);
            if !is_last {
                self.change_rides(context, round);
            }
        }
    }

    pub fn cheapest(&self, context: RideContext, approach: Approach) -> Option<Boarding> {
        let held = Held::new(approach.ticket);
        let mut best: Option<Boarding> = None;
        for &walk in approach.walks {
            for &group_stop in context.index.group_stops_at.row(walk.place) {
                let mode = context.index.group_at(group_stop).mode;
                let before = context.scale.key(walk.cost) + context.scale.key(approach.surcharge(mode));
                for round in 0..self.rounds.len() {
                    let key = before + self.onward(context.index, round, group_stop, held).0;
                    if key < best.map_or(f64::INFINITY, |best| best.key) {
                        best = Some(Boarding { key, walk, mode, label: [round as u32, group_stop, held.0 as u32] });
                    }
                }
            }
        }
        best
    }

    /// The key from a stop with any fare paid, and the ticket then held.
    #[inline]
    pub(super) fn onward(&self, index: &LineIndex, round: usize, group_stop: u32, held: Held) -> (f64, Held) {
        let group = index.group_at(group_stop);
        let waiting = &self.rounds[round].waiting[group_stop as usize * index.held_count..];
        if group.accepts[held.0] {
            return (waiting[held.0].key, held);
        }
        let purchases = group.accepted.iter().map(|&bought| (self.fares[bought.0] + waiting[bought.0].key, bought));
        purchases.fold((f64::INFINITY, held), |best, next| if next.0 < best.0 { next } else { best })
    }

    #[inline]
    fn offer_alighting(&mut self, round: usize, place: u32, held: usize, key: f64, next_group_stop: u32) {
        let slot = place as usize * self.fares.len() + held;
        if key < self.least_alighted[slot] {
            self.least_alighted[slot] = key;
            self.rounds[round].alighted[slot] = Alighted { key, next_group_stop };
            self.is_marked[place as usize] = true;
        }
    }

    fn ride_single_lines(
        &mut self,
        context: RideContext,
        headways: &Headways,
        round: usize,
        only_from: Option<&[bool]>,
    ) {
        let RideContext { index, scale, settings, .. } = context;
        refill(&mut self.scan_ends, index.directed_lines.len(), 0);
        for place in marked(&self.is_marked) {
            for &call in index.calls_at.row(place) {
                let end = &mut self.scan_ends[index.calls[call as usize].directed as usize];
                *end = (call + 1).max(*end);
            }
        }
        let Round { alighted, waiting } = &mut self.rounds[round];
        for ((directed, service), &end) in
            index.directed_lines.iter().zip(&headways.directed_lines).zip(&self.scan_ends)
        {
            let group = &index.groups[directed.group as usize];
            if end == 0 || !service.is_running || !settings.allows(group.mode) {
                continue;
            }
            // In the last round, nothing before the line's first wanted stop is ever read.
            let is_wanted = |&at: &u32| only_from.is_none_or(|wanted| wanted[index.calls[at as usize].place as usize]);
            let Some(start) = (directed.calls.start..end).find(is_wanted) else { continue };
            let wait = scale.key(service.wait);
            for held in &group.accepted {
                // The best later call to alight at, its key counted from the start of the line.
                let (mut from_start, mut alight) = (f64::INFINITY, NONE);
                for at in (start..end).rev() {
                    let (call, elapsed) = (index.calls[at as usize], scale.key(headways.elapsed[at as usize]));
                    let label = &mut waiting[call.group_stop as usize * index.held_count + held.0];
                    let key = from_start - elapsed + wait;
                    if call.boards && key < label.key {
                        *label = Waiting { key, board: at, alight };
                    }
                    let leaving_here = elapsed + alighted[call.place as usize * index.held_count + held.0].key;
                    if call.alights && leaving_here <= from_start {
                        (from_start, alight) = (leaving_here, at);
                    }
                }
            }
        }
    }

    fn ride_common_lines(
        &mut self,
        context: RideContext,
        headways: &mut Headways,
        round: usize,
        only_from: Option<&[bool]>,
    ) {
        let RideContext { index, scale, settings, .. } = context;
        let Round { alighted, waiting } = &mut self.rounds[round];
        for place in marked(&self.is_marked) {
            let onward = &alighted[place as usize * index.held_count..];
            for corridor in index.corridors_into.span(place) {
                let group_stop = index.corridors_into.items[corridor];
                if only_from.is_some_and(|wanted| !wanted[index.group_stops[group_stop as usize].place as usize]) {
                    continue;
                }
                let group = index.group_at(group_stop);
                let labels = &mut waiting[group_stop as usize * index.held_count..];
                let may_improve = group.accepted.iter().any(|held| onward[held.0].key < labels[held.0].key);
                if !may_improve || !settings.allows(group.mode) {
                    continue;
                }
                let Some(ride) = headways.pooled_cost(index, corridor as u32) else { continue };
                for held in &group.accepted {
                    let key = scale.key(ride) + onward[held.0].key;
                    if key < labels[held.0].key {
                        labels[held.0] = Waiting { key, board: corridor as u32, alight: NONE };
                    }
                }
            }
        }
    }

    /// Fills the next round's `alighted` by walking, or staying put, to this round's stops.
    fn change_rides(&mut self, context: RideContext, round: usize) {
        let RideContext { network, index, scale, settings, walks, .. } = context;
        let change = scale.key(network.change);
        for (group_stop, number) in index.group_stops.iter().zip(0..) {
            let labels = &self.rounds[round].waiting[number as usize * index.held_count..][..index.held_count];
            if labels.iter().all(|label| label.key == f64::INFINITY) {
                continue;
            }
            for held in 0..index.held_count {
                let onward = change + self.onward(index, round, number, Held(held)).0;
                if onward.is_finite() {
                    for walk in walks.around(group_stop.place, Direction::Inward, settings.change_walk_min) {
                        self.offer_alighting(round + 1, walk.place, held, onward + scale.key(walk.cost), number);
                    }
                }
            }
        }
    }
}

fn marked(flags: &[bool]) -> impl Iterator<Item = u32> + '_ {
    flags.iter().zip(0..).filter_map(|(&is_marked, place)| is_marked.then_some(place))
}

fn refill<T: Clone>(list: &mut Vec<T>, length: usize, value: T) {
    list.clear();
    list.resize(length, value);
}
