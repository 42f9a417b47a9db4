//! Rides on the timetable: any run that can be caught, exact for any weights.

mod bags;
mod budgets;
mod far;
mod frame;
mod patterns;
mod runs;
mod search;
mod trail;

pub use patterns::Timetable;
pub use runs::stop_time_count;

use super::front::Front;
use super::journey::{self, FoundRide};
use super::onward::{Boarding, Onward, Pace};
use super::search::{Approach, RideContext, RideSearch, Wanted};
use crate::network::Cost;
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Leg, Rides, Schedule};
use crate::routing::streets::places::PlaceWalk;
use far::FarEnd;
use frame::Frame;

#[derive(Default)]
pub struct TimetableSearch {
    frame: Frame,
    rounds: search::Rounds,
}

fn timetable(RideContext { network, index, direction, .. }: RideContext<'_>) -> &Timetable {
    index.timetables[direction as usize]
        .get_or_init(|| Timetable::new(network, &index.lines, direction))
}

impl TimetableSearch {
    fn boarding(
        &self,
        context: RideContext,
        approach: Approach,
        FarEnd { walk, mode, more, .. }: FarEnd,
        ride: u32,
    ) -> Boarding {
        let (mut steps, waiting) = (
            self.rounds.trail.steps(timetable(context), ride).peekable(),
            context.network.waiting(),
        );
        // When departing, the traveller waits for the ride that the search left last.
        let mut cost = more
            + steps
                .peek()
                .filter(|_| !self.frame.is_anchored())
                .map_or(Cost::ZERO, |first| waiting * -first.left_min);
        let rides: Rides = std::iter::from_fn(|| {
            let step = steps.next()?;
            cost += step.cost(steps.peek(), &self.frame, waiting);
            Some(context.index.lines.passage(step.stretch))
        })
        .collect();
        Boarding { cost, rides, walk, mode, ticket: approach.ticket, label: ride }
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
        let ([least_delay_min, most_delay_min], mut best) = (onward.delays_min, Front::default());
        // A boarding is dear to make, and most would be outdone at once.
        for end in far::ends(&self.rounds.far, context, approach) {
            let more_key = context.scale.key(end.more);
            for entry in end
                .bag
                .front
                .between(-most_delay_min - end.shift_min, -least_delay_min - end.shift_min)
            {
                if let Some(delay_min) = onward.delay_served(-entry.from - end.shift_min) {
                    best.offer(-delay_min, entry.value + more_key, || (end, entry.item));
                }
            }
        }
        for entry in best.entries() {
            onward.keep(-entry.from, entry.value, || {
                self.boarding(context, approach, entry.item.0, entry.item.1)
            });
        }
    }

    fn key_range(&self, context: RideContext, place: u32) -> [f64; 2] {
        if !self.frame.is_anchored() {
            return [0.0, f64::INFINITY];
        }
        let (here, Pace { saving, minutes, .. }) =
            ([PlaceWalk { place, cost: Cost::ZERO }], self.frame.pace);
        let (saving_key, mut range) = (context.scale.key(saving), [f64::INFINITY; 2]);
        for FarEnd { bag, more, .. } in
            far::ends(&self.rounds.far, context, Approach::on_foot(&here))
        {
            // An entry serves the minutes from the first that no cheaper one does, up to its own.
            let (mut next_minute, mut most) = (0.0, 0.0_f64);
            for entry in bag.front.entries().iter().rev() {
                let key = entry.value + context.scale.key(more);
                range[0] = range[0].min(key + saving_key * entry.from);
                (most, next_minute) = (most.max(key - saving_key * next_minute), 1.0 - entry.from);
            }
            range[1] =
                range[1].min(if next_minute < f64::from(minutes) { f64::INFINITY } else { most });
        }
        range
    }

    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg> {
        let timetable = timetable(context);
        let found = self.rounds.trail.steps(timetable, boarding.label).map(|step| FoundRide {
            stretches: vec![(step.stretch, 1.0)],
            fare: step.entered.fare,
            wait: Cost::ZERO,
            aboard: step.aboard,
            schedule: Some(Schedule {
                departs_min: if context.direction == Direction::Outward {
                    step.entered_min
                } else {
                    -step.left_min
                },
                run: timetable.runs[step.entered.run as usize].number,
            }),
        });
        journey::legs(context, boarding, found.collect())
    }
}
