//! Rides by headways: the wait is half the time between departures, and common lines pool.

mod frequencies;
mod legs;
mod search;

use super::search::{Approach, Boarding, RideContext, RideSearch};
use crate::routing::places::PlaceWalk;
use crate::routing::trip::Leg;

#[derive(Default)]
pub struct HeadwaySearch {
    headways: frequencies::Headways,
    rounds: search::Rounds,
}

impl RideSearch for HeadwaySearch {
    fn run(&mut self, context: RideContext, last_stops: &[PlaceWalk], first_stops: &[bool]) {
        self.headways.set_time(context.index, context.network, context.settings.time);
        self.rounds.run(context, &mut self.headways, last_stops, first_stops);
    }

    fn cheapest(&self, context: RideContext, approach: Approach) -> Option<Boarding> {
        self.rounds.cheapest(context, approach)
    }

    fn legs(&mut self, context: RideContext, boarding: Boarding) -> Vec<Leg> {
        self.rounds.legs(context, &mut self.headways, boarding)
    }
}
