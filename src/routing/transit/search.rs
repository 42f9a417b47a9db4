//! One backward search from the last stops gives the cheapest way on from every platform.
//!
//! It goes in rounds: round r holds rides after which r more follow. A label belongs to a place or
//! platform and to the ticket held aboard, since that decides what later rides cost.

use super::index::{Held, TransitIndex};
use super::timetable::Timetable;
use crate::network::{Cost, ModeId, Network, Settings};
use crate::routing::graph::{Direction, NONE};
use crate::routing::places::{PlaceWalk, PlaceWalks, Places};
use crate::routing::scale::Scale;

/// Everything that a search reads.
#[derive(Clone, Copy)]
pub struct TransitContext<'a> {
    pub network: &'a Network,
    pub places: &'a Places,
    pub index: &'a TransitIndex,
    pub walks: &'a PlaceWalks,
    pub settings: &'a Settings,
    pub scale: &'a Scale,
}

/// The cost to go after stepping off at a place.
#[derive(Clone, Copy)]
pub(super) struct Alighted {
    pub key: f64,
    /// Where the next ride starts; `NONE` in round 0.
    pub next_platform: u32,
}

/// The cost to go from a platform, wait included and fare not.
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

/// The cheapest way onto public transport from somewhere.
#[derive(Clone, Copy, Debug)]
pub struct Boarding {
    /// From the walk to the first stop through to the destination.
    pub key: f64,
    pub walk: PlaceWalk,
    pub mode: ModeId,
    pub(super) round: usize,
    pub(super) platform: u32,
    pub(super) held: Held,
}

#[derive(Default)]
pub struct TransitSearch {
    pub(super) rounds: Vec<Round>,
    /// The least key in `alighted` over the rounds so far.
    least_alighted: Vec<f64>,
    is_marked: Vec<bool>,
    /// For each run, one past its last call at a marked place.
    scan_ends: Vec<u32>,
    /// For each [`Held`], the key of buying that ticket.
    fares: Vec<f64>,
}

impl TransitSearch {
    /// `last_stops` are the places where a trip may end, each with its walk onward. Only places
    /// flagged in `first_stops` may be asked about afterwards.
    pub fn run(
        &mut self,
        context: TransitContext,
        timetable: &mut Timetable,
        last_stops: &[PlaceWalk],
        first_stops: &[bool],
    ) {
        let TransitContext { network, index, scale, settings, .. } = context;
        let (place_count, held_count) = (context.places.count(), index.held_count);
        let prices = network.tickets.iter().map(|ticket| scale.key(Cost::price(ticket.price)));
        self.fares = std::iter::once(f64::INFINITY).chain(prices).collect();
        self.rounds.resize_with(settings.max_changes as usize + 1, Round::default);
        for round in &mut self.rounds {
            refill(&mut round.alighted, place_count * held_count, Alighted { key: f64::INFINITY, next_platform: NONE });
            refill(
                &mut round.waiting,
                index.platforms.len() * held_count,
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
            self.ride_single_lines(context, timetable, round, is_last.then_some(first_stops));
            self.ride_common_lines(context, timetable, round, is_last.then_some(first_stops));
            self.is_marked.fill(false);
            if !is_last {
                self.change_rides(context, round);
            }
        }
    }

    /// The cheapest boarding after one of `walks`, for a traveller who holds `held` and pays
    /// `surcharge` (a key) to board a mode.
    pub fn best_boarding<'w>(
        &self,
        context: TransitContext,
        walks: impl Iterator<Item = &'w PlaceWalk>,
        held: Held,
        surcharge: impl Fn(ModeId) -> f64,
    ) -> Option<Boarding> {
        let mut best: Option<Boarding> = None;
        for &walk in walks {
            for &platform in context.index.platforms_at.row(walk.place) {
                let mode = context.index.group_at(platform).mode;
                let before = context.scale.key(walk.cost) + surcharge(mode);
                for round in 0..self.rounds.len() {
                    let key = before + self.onward(context.index, round, platform, held).0;
                    if key < best.map_or(f64::INFINITY, |best| best.key) {
                        best = Some(Boarding { key, walk, mode, round, platform, held });
                    }
                }
            }
        }
        best
    }

    /// The key from a platform with any fare paid, and the ticket then held.
    #[inline]
    pub(super) fn onward(&self, index: &TransitIndex, round: usize, platform: u32, held: Held) -> (f64, Held) {
        let group = index.group_at(platform);
        let waiting = &self.rounds[round].waiting[platform as usize * index.held_count..];
        if group.accepts[held.0] {
            return (waiting[held.0].key, held);
        }
        let purchases = group.accepted.iter().map(|&bought| (self.fares[bought.0] + waiting[bought.0].key, bought));
        purchases.fold((f64::INFINITY, held), |best, next| if next.0 < best.0 { next } else { best })
    }

    #[inline]
    fn offer_alighting(&mut self, round: usize, place: u32, held: usize, key: f64, next_platform: u32) {
        let slot = place as usize * self.fares.len() + held;
        if key < self.least_alighted[slot] {
            self.least_alighted[slot] = key;
            self.rounds[round].alighted[slot] = Alighted { key, next_platform };
            self.is_marked[place as usize] = true;
        }
    }

    fn ride_single_lines(
        &mut self,
        context: TransitContext,
        timetable: &Timetable,
        round: usize,
        only_from: Option<&[bool]>,
    ) {
        let TransitContext { index, scale, settings, .. } = context;
        refill(&mut self.scan_ends, index.runs.len(), 0);
        for place in marked(&self.is_marked) {
            for &call in index.calls_at.row(place) {
                let end = &mut self.scan_ends[index.calls[call as usize].run as usize];
                *end = (call + 1).max(*end);
            }
        }
        let Round { alighted, waiting } = &mut self.rounds[round];
        for ((run, service), &end) in index.runs.iter().zip(&timetable.runs).zip(&self.scan_ends) {
            let group = &index.groups[run.group as usize];
            if end == 0 || !service.is_running || !settings.allows(group.mode) {
                continue;
            }
            // In the last round, nothing before the run's first wanted stop is ever read.
            let is_wanted = |&at: &u32| only_from.is_none_or(|wanted| wanted[index.calls[at as usize].place as usize]);
            let Some(start) = (run.calls.start..end).find(is_wanted) else { continue };
            let wait = scale.key(service.wait);
            for held in &group.accepted {
                // The best later call to alight at, its key counted from the start of the run.
                let (mut from_start, mut alight) = (f64::INFINITY, NONE);
                for at in (start..end).rev() {
                    let (call, elapsed) = (index.calls[at as usize], scale.key(timetable.elapsed[at as usize]));
                    let label = &mut waiting[call.platform as usize * index.held_count + held.0];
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
        context: TransitContext,
        timetable: &mut Timetable,
        round: usize,
        only_from: Option<&[bool]>,
    ) {
        let TransitContext { index, scale, settings, .. } = context;
        let Round { alighted, waiting } = &mut self.rounds[round];
        for place in marked(&self.is_marked) {
            let onward = &alighted[place as usize * index.held_count..];
            for corridor in index.corridors_into.span(place) {
                let platform = index.corridors_into.items[corridor];
                if only_from.is_some_and(|wanted| !wanted[index.platforms[platform as usize].place as usize]) {
                    continue;
                }
                let group = index.group_at(platform);
                let labels = &mut waiting[platform as usize * index.held_count..];
                let may_improve = group.accepted.iter().any(|held| onward[held.0].key < labels[held.0].key);
                if !may_improve || !settings.allows(group.mode) {
                    continue;
                }
                let Some(ride) = timetable.pooled_cost(index, corridor as u32) else { continue };
                for held in &group.accepted {
                    let key = scale.key(ride) + onward[held.0].key;
                    if key < labels[held.0].key {
                        labels[held.0] = Waiting { key, board: corridor as u32, alight: NONE };
                    }
                }
            }
        }
    }

    /// Fills the next round's `alighted` by walking, or staying put, to this round's platforms.
    fn change_rides(&mut self, context: TransitContext, round: usize) {
        let TransitContext { network, index, scale, settings, walks, .. } = context;
        let change = scale.key(network.change);
        for (platform, number) in index.platforms.iter().zip(0..) {
            let own = &self.rounds[round].waiting[number as usize * index.held_count..][..index.held_count];
            if own.iter().all(|label| label.key == f64::INFINITY) {
                continue;
            }
            for held in 0..index.held_count {
                let onward = change + self.onward(index, round, number, Held(held)).0;
                if onward.is_finite() {
                    for walk in walks.around(platform.place, Direction::Inward, settings.change_walk_min) {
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
