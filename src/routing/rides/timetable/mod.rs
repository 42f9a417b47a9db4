//! Rides on the timetable: any run that can be caught, exact for any weights.

mod bags;
mod budgets;
mod changing;
mod entering;
mod far;
mod frame;
mod patterns;
mod riding;
mod rounds;
mod runs;
mod search;
#[cfg(test)]
mod tests;
mod trail;

pub use patterns::Timetable;
pub use runs::stop_time_count;

use super::front::{Front, Leeway};
use super::ids::Place;
use super::journey::{self, FoundRide, RideOption};
use super::onward::{Boarding, Onward, Pace};
use super::payment::ByRide;
use super::search::{Approach, RideContext, RideSearch, Wanted};
use crate::network::Cost;
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Leg, Schedule};
use crate::routing::streets::places::PlaceWalk;
use far::FarEnd;
use frame::Frame;
use rounds::Rounds;
use trail::RideId;

#[derive(Default)]
pub struct TimetableSearch {
    frame: Frame,
    rounds: Rounds,
}

fn timetable(context: RideContext<'_>) -> &Timetable {
    let RideContext { network, index, direction, .. } = context;
    index.timetables[direction as usize]
        .get_or_init(|| Timetable::new(network, &index.lines, direction))
}

impl TimetableSearch {
    fn boarding(
        &self,
        context: RideContext,
        approach: Approach,
        end: FarEnd,
        farthest: RideId,
    ) -> Boarding {
        let waiting = context.network.waiting();
        let mut traced = self.rounds.trail.trace(timetable(context), farthest).peekable();
        let mut cost = end.more;
        // Who departs waits for the first run. This counts from midnight, as `end.more` expects.
        if !self.frame.is_anchored()
            && let Some(first) = traced.peek()
        {
            cost += waiting * -first.left_min;
        }
        let mut stretches = ByRide::new();
        while let Some(ride) = traced.next() {
            cost += ride.cost(traced.peek(), &self.frame, waiting);
            stretches.push(ride.stretch);
        }
        let (rides, fare) = journey::rides_and_fare(context, stretches, approach.ticket);
        Boarding {
            cost: cost + fare,
            rides,
            walk: end.walk,
            mode: end.mode,
            ticket: approach.ticket,
            label: farthest.0,
        }
    }
}

impl RideSearch for TimetableSearch {
    fn run(&mut self, context: RideContext, near: &[PlaceWalk], wanted: Wanted, is_averaged: bool) {
        self.frame = Frame::new(context, is_averaged);
        self.rounds.run(context, timetable(context), &self.frame, near, wanted);
    }

    fn pace(&self) -> Pace {
        self.frame.pace
    }

    fn offer(&self, context: RideContext, approach: Approach, onward: &mut Onward) {
        // A boarding is dear to make and most would be outdone at once, so they are sifted first.
        let mut best = Front::default();
        for end in far::ends(&self.rounds.far, context, approach) {
            let more_key = context.scale.key(end.more);
            let hardest = end.needed_at(onward.most_delay_min);
            let easiest = end.needed_at(onward.least_delay_min);
            for entry in end.bag.front.best_between(hardest, easiest) {
                if let Some(leeway) = onward.useful_leeway(end.longest_delay_min(entry)) {
                    best.offer(leeway, entry.value + more_key, || (end, entry.item));
                }
            }
        }
        for entry in best.entries() {
            let (end, ride) = entry.item;
            onward
                .keep(entry.threshold, entry.value, || self.boarding(context, approach, end, ride));
        }
    }

    fn key_range(&self, context: RideContext, place: Place) -> [f64; 2] {
        if !self.frame.is_anchored() {
            return [0.0, f64::INFINITY];
        }
        let here = [PlaceWalk { place, cost: Cost::ZERO }];
        let saving_key = context.scale.key(self.frame.pace.saving);
        let mut least_key = f64::INFINITY;
        let mut sure_key = f64::INFINITY;
        for end in far::ends(&self.rounds.far, context, Approach::on_foot(&here)) {
            // An entry serves the minutes from the first that no cheaper one does, up to its own.
            let mut first_minute = 0.0;
            let mut most_key = 0.0_f64;
            for entry in end.bag.front.entries().iter().rev() {
                let Leeway(last_minute) = entry.threshold;
                let key = entry.value + context.scale.key(end.more);
                least_key = least_key.min(key - saving_key * last_minute);
                most_key = most_key.max(key - saving_key * first_minute);
                first_minute = last_minute + 1.0;
            }
            let serves_every_minute = first_minute >= f64::from(self.frame.pace.minutes);
            if serves_every_minute {
                sure_key = sure_key.min(most_key);
            }
        }
        [least_key, sure_key]
    }

    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg> {
        let timetable = timetable(context);
        let found = self.rounds.trail.trace(timetable, RideId(boarding.label)).map(|ride| {
            let departs_min = match context.direction {
                Direction::Outward => ride.entered_min,
                Direction::Inward => -ride.left_min,
            };
            FoundRide {
                options: vec![RideOption { stretch: ride.stretch, frequency_per_min: 1.0 }],
                wait: Cost::ZERO,
                aboard: ride.aboard,
                schedule: Some(Schedule { departs_min, run: timetable[ride.run].number }),
            }
        });
        journey::legs(context, boarding, found.collect())
    }
}
