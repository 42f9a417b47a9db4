//! Parking: the cost of leaving a vehicle at an interchange, and of going on from there.

use super::graph::Direction;
use super::transit::{Boarding, Held, TransitContext, TransitSearch};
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
        let own = &network[interchange];
        Some(Self { interchange, mode, parking_cost: own.parking_cost(own.parking_for(mode)?, network, depart) })
    }

    fn terms<'a>(&self, network: &'a Network) -> &'a Parking {
        network[self.interchange].parking_for(self.mode).expect("a lot has parking for its mode")
    }

    /// Flags the places that can be walked to from here.
    pub fn flag_stops(&self, context: TransitContext, flags: &mut [bool]) {
        let own = context.places.number(context.network[self.interchange].node);
        let near = context.walks.around(own, Direction::Outward, context.settings.change_walk_min);
        near.for_each(|walk| flags[walk.place as usize] = true);
    }

    /// The cheapest way on by public transport; its key includes the boarding cost.
    pub fn boarding(&self, context: TransitContext, search: &TransitSearch) -> Option<Boarding> {
        let terms = self.terms(context.network);
        let own = context.places.number(context.network[self.interchange].node);
        let near = context.walks.around(own, Direction::Outward, context.settings.change_walk_min);
        search
            .best_boarding(context, near, Held::new(terms.ticket), |mode| context.scale.key(terms.boarding_cost(mode)))
    }

    /// The park leg, before a ride of `then_riding` if there is one.
    pub fn leg(&self, network: &Network, depart: Clock, then_riding: Option<ModeId>) -> Leg {
        let (own, terms) = (&network[self.interchange], self.terms(network));
        let cost = self.parking_cost + then_riding.map_or(Cost::ZERO, |mode| terms.boarding_cost(mode));
        let action = Action::Park {
            mode: self.mode,
            interchange: Some(self.interchange),
            queue_min: own.queue_min(network, depart),
            ticket: terms.ticket,
        };
        Leg { from: own.node, to: own.node, cost, action }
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
    pub fn onward(&self, context: TransitContext, search: &TransitSearch) -> Option<(f64, Boarding)> {
        let boarding = self.lot.boarding(context, search)?;
        Some((context.scale.key(self.drive + self.lot.parking_cost) + boarding.key, boarding))
    }
}

/// The lot with the cheapest whole trip; the first among equals.
pub fn cheapest<'a>(
    lots: impl Iterator<Item = &'a ReachedLot>,
    context: TransitContext,
    search: &TransitSearch,
) -> Option<(ReachedLot, Boarding)> {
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
