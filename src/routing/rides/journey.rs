//! From the rides that a search has found to legs, with their fares and the walks between them.

use super::fares::{Fare, Held, PaidRide};
use super::lines::Stretch;
use super::onward::Boarding;
use super::search::RideContext;
use crate::network::Cost;
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Action, Leg, Ride, Schedule};

pub struct FoundRide {
    /// One, or those of the common lines that are pooled, quickest first; each with its departures
    /// a minute.
    pub stretches: Vec<(Stretch, f64)>,
    pub fare: Fare,
    pub wait: Cost,
    pub aboard: Cost,
    /// On the timetable, where the wait is known only once the whole trip is.
    pub schedule: Option<Schedule>,
}

/// `found` runs from the approach to the destination.
pub fn legs(context: RideContext, boarding: &Boarding, mut found: Vec<FoundRide>) -> Vec<Leg> {
    let RideContext { network, index, places, .. } = context;
    if context.direction == Direction::Outward {
        found.reverse();
    }
    let paid = found.iter().map(|ride| {
        let Stretch { board, alight } = ride.stretches[0].0;
        let places = [board, alight].map(|call| index.lines.calls[call as usize].place);
        PaidRide { needs: index.lines.line_of(board).needs, aboard: ride.fare, places }
    });
    let paid: Vec<PaidRide> = paid.collect();
    let purchases = index.fares.purchases(&paid, Held::new(boarding.ticket));
    let (node, mut legs, mut last_place) =
        (|place: u32| places.nodes[place as usize], Vec::new(), None);
    for ((ride, PaidRide { places: [first, last], .. }), purchase) in
        found.into_iter().zip(paid).zip(purchases)
    {
        let mut change = Cost::ZERO;
        if let Some(before) = last_place.replace(last) {
            let mut walk = context.walks.between(before, first);
            if ride.schedule.is_none() {
                walk.time = walk
                    .time
                    .max(index.least_change_min(Direction::Outward, before, first).unwrap_or(0.0));
            }
            legs.push(Leg::walk(node(before), node(first), walk));
            change = network.change;
        }
        let (line, fare) = (
            &network[index.lines.line_of(ride.stretches[0].0.board).line],
            purchase.map_or(0.0, |(_, price)| price),
        );
        let action = Action::Ride(Ride {
            mode: line.mode,
            passages: ride
                .stretches
                .iter()
                .map(|&(stretch, _)| index.lines.passage(stretch))
                .collect(),
            frequencies_per_min: ride.stretches.iter().map(|&(_, frequency)| frequency).collect(),
            wait: ride.wait,
            aboard_min: ride.aboard.time,
            schedule: ride.schedule,
            bought: purchase.map(|(ticket, _)| ticket),
            fare,
            needs_ticket: line.ticket.is_some(),
        });
        legs.push(Leg::new(
            node(first),
            node(last),
            ride.wait + ride.aboard + Cost::price(fare) + change,
            action,
        ));
    }
    legs
}
