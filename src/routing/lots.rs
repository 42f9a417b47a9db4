//! Parking: the cost of leaving a vehicle at an interchange, and of going on from there.

use super::graph::Direction;
use super::rides::{Approach, Boarding, RideContext, RideSearch};
use super::trip::{Action, Leg};
use crate::network::{Clock, Cost, InterchangeId, ModeId, Network, Parking};

/// One interchange's parking for one private mode, at the departure time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lot {
    pub interchange: InterchangeId,
    pub mode: ModeId,
    /// With the queue, and without the boarding cost.
    pub parking_cost: Cost,
}

impl Lot {
    pub fn new(network: &Network, interchange: InterchangeId, mode: ModeId, depart: Clock) -> Option<Self> {
        let site = &network[interchange];
        Some(Self { interchange, mode, parking_cost: site.parking_cost(site.parking_for(mode)?, network, depart) })
    }

    fn terms<'a>(&self, network: &'a Network) -> &'a Parking {
        network[self.interchange].parking_for(self.mode).expect("a lot has parking for its mode")
    }

    /// A traveller who has parked here.
    pub fn approach<'a>(&self, context: RideContext<'a>) -> Approach<'a> {
        let (terms, place) =
            (self.terms(context.network), context.places.number(context.network[self.interchange].node));
        let walks = context.walks.around(place, Direction::Outward, context.settings.change_walk_min);
        Approach { walks, ticket: terms.ticket, surcharges: &terms.boarding }
    }

    /// The park leg, before a ride of `then_riding` if there is one.
    pub fn leg(&self, network: &Network, depart: Clock, then_riding: Option<ModeId>) -> Leg {
        let (site, terms) = (&network[self.interchange], self.terms(network));
        let cost = self.parking_cost + then_riding.map_or(Cost::ZERO, |mode| terms.boarding_cost(mode));
        let action = Action::Park {
            mode: self.mode,
            interchange: Some(self.interchange),
            queue_min: site.queue_min(network, depart),
            ticket: terms.ticket,
        };
        Leg { from: site.node, to: site.node, cost, action }
    }
}

/// A lot that the traveller can drive to.
#[derive(Clone, Copy, Debug)]
pub struct ReachedLot {
    pub lot: Lot,
    pub drive: Cost,
}

impl ReachedLot {
    /// The cheapest way on from here, and the key of the whole trip.
    pub fn onward(&self, context: RideContext, search: &dyn RideSearch) -> Option<(f64, Boarding)> {
        let boarding = search.cheapest(context, self.lot.approach(context))?;
        Some((context.scale.key(self.drive + self.lot.parking_cost) + boarding.key, boarding))
    }
}

/// The lot with the cheapest whole trip; the first among equals.
pub fn cheapest(lots: &[ReachedLot], context: RideContext, search: &dyn RideSearch) -> Option<(ReachedLot, Boarding)> {
    let mut best: Option<(f64, ReachedLot, Boarding)> = None;
    for lot in lots {
        let to_beat = best.map_or(f64::INFINITY, |best| best.0);
        if context.scale.key(lot.drive + lot.lot.parking_cost) < to_beat
            && let Some((key, boarding)) = lot.onward(context, search).filter(|onward| onward.0 < to_beat)
        {
            best = Some((key, *lot, boarding));
        }
    }
    best.map(|(_, lot, boarding)| (lot, boarding))
}
