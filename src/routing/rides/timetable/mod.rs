//! Rides on the timetable: any run that can be caught, exact for any weights.

mod bags;
mod frame;
mod patterns;
mod runs;
mod search;

pub use patterns::Timetable;
pub use runs::stop_time_count;

use super::fares::Held;
use super::journey::{self, FoundRide};
use super::lines::Stretch;
use super::onward::{Boarding, Onward, Pace};
use super::search::{Approach, RideContext, RideSearch};
use crate::network::Cost;
use crate::routing::graph::Direction;
use crate::routing::places::PlaceWalk;
use crate::routing::trip::{Leg, Schedule};
use frame::{Frame, GRACE_MIN};
use search::Ridden;

#[derive(Default)]
pub struct TimetableSearch {
    frame: Frame,
    rounds: search::Rounds,
}

fn timetable(RideContext { network, index, direction, .. }: RideContext<'_>) -> &Timetable {
    index.timetables[direction as usize].get_or_init(|| Timetable::new(network, &index.lines, direction))
}

fn stretch(timetable: &Timetable, ridden: &Ridden) -> Stretch {
    let [entered, left] = ridden.visits.map(|visit| timetable.visits[visit as usize].call);
    Stretch { board: entered.min(left), alight: entered.max(left) }
}

impl RideSearch for TimetableSearch {
    fn run(&mut self, context: RideContext, near: &[PlaceWalk], wanted: &[bool], is_averaged: bool) {
        self.frame = Frame::new(context, is_averaged);
        self.rounds.run(context, timetable(context), &self.frame, near, wanted);
    }

    fn pace(&self) -> Pace {
        self.frame.pace
    }

    fn offer(&self, context: RideContext, approach: Approach, onward: &mut Onward) {
        let RideContext { network, index, settings, scale, direction, .. } = context;
        let (timetable, waiting, [least_delay_min, most_delay_min]) =
            (timetable(context), network.waiting(), onward.delays_min);
        for &walk in approach.walks {
            for bag in self
                .rounds
                .far
                .at(walk.place)
                .filter(|bag| index.fares.suits(direction, bag.fare, Held::new(approach.ticket)))
            {
                let Some(mode) = bag.mode else { continue };
                let before = walk.cost + approach.surcharge(mode);
                let ready_min = settings.time.minutes() + before.time;
                // What a threshold lacks to be minus the longest delay, and what a value lacks to be the whole key.
                let (shift_min, more) = match direction {
                    Direction::Outward => (0.0, before),
                    Direction::Inward if settings.arrives_by => (0.0, before + waiting * settings.margin_min),
                    Direction::Inward => (ready_min + settings.margin_min - GRACE_MIN, before - waiting * ready_min),
                };
                for entry in bag.front.between(-most_delay_min - shift_min, -least_delay_min - shift_min) {
                    onward.offer(-entry.from - shift_min, entry.value + scale.key(more), || {
                        let ridden = &self.rounds.rides[entry.item as usize];
                        let since_midnight =
                            if self.frame.is_anchored() { Cost::ZERO } else { waiting * -ridden.left_min };
                        let rides = self
                            .rounds
                            .lineage(entry.item)
                            .map(|ridden| index.lines.passage(stretch(timetable, ridden)));
                        Boarding {
                            cost: ridden.cost + since_midnight + more,
                            rides: rides.collect(),
                            walk,
                            mode,
                            ticket: approach.ticket,
                            label: entry.item,
                        }
                    });
                }
            }
        }
    }

    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg> {
        let timetable = timetable(context);
        let found = self.rounds.lineage(boarding.label).map(|ridden| {
            let [entered, left] = ridden.visits.map(|visit| timetable.visits[visit as usize]);
            let entered_min = timetable.enter_min.row(ridden.visits[0])[ridden.run as usize];
            let departs_min = if context.direction == Direction::Outward { entered_min } else { -ridden.left_min };
            FoundRide {
                stretches: vec![(stretch(timetable, ridden), 1.0)],
                fare: ridden.aboard,
                wait: Cost::ZERO,
                aboard: left.so_far - entered.so_far + Cost::minutes(ridden.left_min - entered_min),
                schedule: Some(Schedule {
                    departs_min,
                    run: timetable.patterns[left.pattern as usize].runs[ridden.run as usize],
                }),
            }
        });
        journey::legs(context, boarding, found.collect())
    }
}
