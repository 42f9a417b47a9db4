//! Rides by headways: the wait is half the time between departures, and common lines pool.

mod corridors;
mod frequencies;
mod labels;
mod search;

pub use corridors::Corridors;

use super::ids::Place;
use super::journey::{self, FoundRide, RideOption};
use super::onward::{Boarding, Onward, Pace};
use super::search::{Approach, RideContext, RideSearch, Wanted};
use super::tickets::Held;
use crate::routing::basics::graph::NONE;
use crate::routing::basics::trip::Leg;
use crate::routing::streets::places::PlaceWalk;
use labels::{Label, Ridden};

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

/// A label that an approach can walk to.
struct Candidate {
    /// With the walk and any surcharge.
    key: f64,
    label: u32,
    walk: PlaceWalk,
}

impl HeadwaySearch {
    /// The labels at a place whose fares suit a traveller who holds `included`.
    #[inline]
    fn suited(
        &self,
        context: RideContext,
        place: Place,
        included: Held,
    ) -> impl Iterator<Item = (u32, &Label<Ridden>)> {
        self.rounds.left.at(place).filter(move |(_, label)| {
            context.index.fares.suits(context.direction, label.slot.fare, included)
        })
    }
}

fn found_ride(
    headways: &mut frequencies::Headways,
    context: RideContext,
    ridden: Ridden,
) -> FoundRide {
    let Ridden { stretch, corridor } = ridden;
    if corridor != NONE
        && let (Some(pool), members) =
            headways.pool_with_members(context, corridors(context), corridor)
    {
        let options = members.iter().map(|member| RideOption {
            stretch: member.stretch,
            frequency_per_min: member.frequency_per_min,
        });
        let options = options.collect();
        return FoundRide { options, wait: pool.wait, aboard: pool.aboard, schedule: None };
    }
    let wait = headways.wait(context, stretch.board).unwrap_or_default();
    let frequency_per_min = if wait.time > 0.0 { 0.5 / wait.time } else { 1.0 };
    let options = vec![RideOption { stretch, frequency_per_min }];
    FoundRide { options, wait, aboard: headways.aboard(stretch), schedule: None }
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
            for walk in approaches.iter().flat_map(|(approach, _)| approach.walks) {
                self.is_wanted[walk.place as usize] = true;
            }
        }
        self.rounds.run(context, &mut self.headways, corridors(context), near, &self.is_wanted);
    }

    fn pace(&self) -> Pace {
        Pace::TIMELESS
    }

    fn offer(&self, context: RideContext, approach: Approach, onward: &mut Onward) {
        let candidates = approach.walks.iter().flat_map(|&walk| {
            let suited = self.suited(context, walk.place, Held::new(approach.ticket));
            suited.filter_map(move |(number, label)| {
                let before = walk.cost + approach.surcharge(label.slot.mode?);
                Some(Candidate { key: label.key + context.scale.key(before), label: number, walk })
            })
        });
        // Among equals, the label that came first has the fewest rides.
        let best = candidates.min_by(|a, b| a.key.total_cmp(&b.key).then(a.label.cmp(&b.label)));
        let Some(Candidate { key, label, walk }) = best else { return };
        let Label { slot, reached, .. } = self.rounds.left.all[label as usize];
        let Some(mode) = slot.mode else { return };
        onward.offer(f64::INFINITY, key, || {
            let stretches = self.rounds.lineage(label).map(|ridden| ridden.stretch).collect();
            let (rides, fare) = journey::rides_and_fare(context, stretches, approach.ticket);
            let cost = reached.cost + fare + (walk.cost + approach.surcharge(mode));
            Boarding { cost, rides, walk, mode, ticket: approach.ticket, label }
        });
    }

    fn key_range(&self, context: RideContext, place: Place) -> [f64; 2] {
        let keys = self.suited(context, place, Held::NONE).map(|(_, label)| label.key);
        [keys.fold(f64::INFINITY, f64::min); 2]
    }

    fn legs(&mut self, context: RideContext, boarding: &Boarding) -> Vec<Leg> {
        let lineage = self.rounds.lineage(boarding.label);
        let found = lineage.map(|ridden| found_ride(&mut self.headways, context, ridden));
        journey::legs(context, boarding, found.collect())
    }
}
