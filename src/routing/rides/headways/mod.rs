//! Rides by headways: the wait is half the time between departures, and common lines pool.

mod corridors;
mod frequencies;
mod labels;
mod search;

pub use corridors::Corridors;

use super::fares::Held;
use super::journey::{self, FoundRide};
use super::onward::{Boarding, Onward, Pace};
use super::search::{Approach, RideContext, RideSearch, Wanted};
use crate::routing::basics::graph::NONE;
use crate::routing::basics::trip::Leg;
use crate::routing::streets::places::PlaceWalk;

#[derive(Default)]
pub struct HeadwaySearch {
    headways: frequencies::Headways,
    rounds: search::Rounds,
    /// By place.
    is_wanted: Vec<bool>,
}

fn corridors(context: RideContext<'_>) -> &Corridors {
    context.index.corridors.get_or_init(|| Corridors::new(context.network, &context.index.lines))
}

impl RideSearch for HeadwaySearch {
    fn run(
        &mut self,
        context: RideContext,
        near: &[PlaceWalk],
        wanted: Wanted,
        _is_averaged: bool,
    ) {
        self.headways.set_time(context, corridors(context));
        self.is_wanted.clear();
        self.is_wanted.resize(context.places.count(), matches!(wanted, Wanted::Everywhere));
        if let Wanted::Only(approaches) = wanted {
            let walks = approaches.iter().flat_map(|(approach, _)| approach.walks);
            walks.for_each(|walk| self.is_wanted[walk.place as usize] = true);
        }
        self.rounds.run(context, &mut self.headways, corridors(context), near, &self.is_wanted);
    }

    fn pace(&self) -> Pace {
        Pace::TIMELESS
    }

    fn offer(&self, context: RideContext, approach: Approach, onward: &mut Onward) {
        let RideContext { index, direction, scale, .. } = context;
        let suited = approach
            .walks
            .iter()
            .flat_map(|walk| self.rounds.left.at(walk.place).map(move |found| (walk, found)));
        let suited = suited.filter(|(_, (_, label))| {
            index.fares.suits(direction, label.fare, Held::new(approach.ticket))
        });
        let keyed = suited.filter_map(|(&walk, (number, label))| {
            let (mode, before) = (label.mode?, walk.cost + approach.surcharge(label.mode?));
            Some((label.key + scale.key(before), number, mode, walk, label.cost + before))
        });
        // Among equals, the label that came first has the fewest rides.
        if let Some((key, label, mode, walk, cost)) =
            keyed.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))
        {
            let rides = self
                .rounds
                .lineage(label)
                .map(|ridden| index.lines.passage(ridden.stretch))
                .collect();
            onward.offer(f64::INFINITY, key, || Boarding {
                cost,
                rides,
                walk,
                mode,
                ticket: approach.ticket,
                label,
            });
        }
    }

    fn key_range(&self, RideContext { index, direction, .. }: RideContext, place: u32) -> [f64; 2] {
        let suited = self
            .rounds
            .left
            .at(place)
            .filter(|(_, label)| index.fares.suits(direction, label.fare, Held::new(None)));
        [suited.map(|(_, label)| label.key).fold(f64::INFINITY, f64::min); 2]
    }

    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg> {
        let found = self.rounds.lineage(boarding.label).map(|ridden| {
            let (stretch, fare) = (ridden.stretch, ridden.aboard);
            if ridden.corridor != NONE
                && let (Some(pool), members) =
                    self.headways.pool_with_members(context, corridors(context), ridden.corridor)
            {
                return FoundRide {
                    stretches: members
                        .iter()
                        .map(|member| (member.stretch, member.frequency))
                        .collect(),
                    fare,
                    wait: pool.wait,
                    aboard: pool.aboard,
                    schedule: None,
                };
            }
            let wait = self.headways.wait(context, stretch.board).unwrap_or_default();
            let frequency = if wait.time > 0.0 { 0.5 / wait.time } else { 1.0 };
            FoundRide {
                stretches: vec![(stretch, frequency)],
                fare,
                wait,
                aboard: self.headways.aboard(stretch),
                schedule: None,
            }
        });
        journey::legs(context, boarding, found.collect())
    }
}
