//! From the rides that a search has found to legs, with their fares and the walks between them.

use super::ids::{Id, Place};
use super::lines::Stretch;
use super::onward::Boarding;
use super::payment::{ByRide, Payment, Purchase};
use super::search::RideContext;
use crate::network::{Cost, TicketId};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Action, Leg, Ride, Rides, Schedule};

/// One of the lines that a ride may take.
pub struct RideOption {
    pub stretch: Stretch,
    pub frequency_per_min: f64,
}

pub struct FoundRide {
    /// One line, or the common lines that are pooled, quickest first.
    pub options: Vec<RideOption>,
    pub wait: Cost,
    pub aboard: Cost,
    /// On the timetable, where the wait is known only once the whole trip is.
    pub schedule: Option<Schedule>,
}

impl FoundRide {
    fn quickest(&self) -> Stretch {
        self.options[0].stretch
    }
}

/// A trip's rides and the least that they pay. `stretches` run from the approach to the
/// destination, and `included` came with the parking.
#[inline]
pub fn rides_and_fare(
    context: RideContext,
    mut stretches: ByRide<Stretch>,
    included: Option<TicketId>,
) -> (Rides, Cost) {
    let rides = stretches.iter().map(|&stretch| context.index.lines.passage(stretch)).collect();
    put_in_order_of_travel(context, &mut stretches);
    (rides, Cost::price(Payment::cheapest(context, &stretches, included).total()))
}

/// `found` runs from the approach to the destination.
pub fn legs(context: RideContext, boarding: &Boarding, mut found: Vec<FoundRide>) -> Vec<Leg> {
    let lines = &context.index.lines;
    let node = |place: Place| context.places.nodes[place.index()];
    put_in_order_of_travel(context, &mut found);
    let stretches: ByRide<Stretch> = found.iter().map(FoundRide::quickest).collect();
    let payment = Payment::cheapest(context, &stretches, boarding.ticket);
    let mut legs = Vec::new();
    let mut last_left_at = None;
    for (position, found) in found.iter().enumerate() {
        let from = lines.place_of(found.quickest().board);
        let to = lines.place_of(found.quickest().alight);
        let ride = ride(context, found, payment.purchase_for(position));
        let mut cost = found.wait + found.aboard + Cost::price(ride.fare);
        if let Some(left_at) = last_left_at {
            let mut walk = context.walks.between(left_at, from);
            // On headways a rule for the change lengthens the walk; on the timetable, the wait.
            if found.schedule.is_none() {
                let ruled_min = context.index.least_change_min(Direction::Outward, left_at, from);
                walk.time = walk.time.max(ruled_min.unwrap_or(0.0));
            }
            legs.push(Leg::walk(node(left_at), node(from), walk));
            cost += context.network.change;
        }
        legs.push(Leg::new(node(from), node(to), cost, Action::Ride(ride)));
        last_left_at = Some(to);
    }
    legs
}

/// The way back ends at the approach, where the way out starts.
fn put_in_order_of_travel<T>(context: RideContext, from_the_approach: &mut [T]) {
    if context.direction == Direction::Outward {
        from_the_approach.reverse();
    }
}

fn ride(context: RideContext, found: &FoundRide, purchase: Option<Purchase>) -> Ride {
    let lines = &context.index.lines;
    let line = &context.network[lines.line_of(found.quickest().board).line];
    Ride {
        mode: line.mode,
        passages: found.options.iter().map(|option| lines.passage(option.stretch)).collect(),
        frequencies_per_min: found.options.iter().map(|option| option.frequency_per_min).collect(),
        wait: found.wait,
        aboard_min: found.aboard.time,
        schedule: found.schedule,
        bought: purchase.map(|purchase| purchase.ticket),
        fare: purchase.map_or(0.0, |purchase| purchase.price),
        needs_ticket: line.ticket.is_some(),
    }
}
