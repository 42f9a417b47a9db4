//! Parking: the cost of leaving a vehicle at an interchange, and of going on from there.

use crate::network::{Cost, InterchangeId, ModeId, Network, NodeId, Parking, Settings};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::trip::{Action, Leg};
use crate::routing::rides::{Approach, RideContext};

/// One interchange's parking for one private mode, for the question's stay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lot {
    pub interchange: InterchangeId,
    pub node: NodeId,
    pub mode: ModeId,
    /// With the tariff and the queue, and without the boarding cost.
    pub parking_cost: Cost,
}

impl Lot {
    /// `None` where there is no such parking, or none to be had for the stay.
    pub fn new(
        network: &Network,
        interchange: InterchangeId,
        mode: ModeId,
        settings: &Settings,
    ) -> Option<Self> {
        let site = &network[interchange];
        let parking_cost = site
            .parking_cost(
                site.parking_for(mode).filter(|_| settings.counts(site))?,
                network,
                settings.stay(),
            )
            .ok()?;
        Some(Self { interchange, node: site.node, mode, parking_cost })
    }

    pub fn takes_walkers(&self, network: &Network) -> bool {
        !self.terms(network).is_for_riders
    }

    fn terms<'a>(&self, network: &'a Network) -> &'a Parking {
        network[self.interchange].parking_for(self.mode).expect("a lot has parking for its mode")
    }

    /// A traveller who has parked here.
    pub fn approach<'a>(&self, context: RideContext<'a>) -> Approach<'a> {
        let terms = self.terms(context.network);
        let surcharges =
            if context.direction == Direction::Inward { &terms.boarding[..] } else { &[] };
        Approach { ticket: terms.ticket, surcharges, ..approach_from(context, self.node) }
    }

    /// The park leg, before a ride of `then_riding` if there is one.
    pub fn leg(&self, network: &Network, settings: &Settings, then_riding: Option<ModeId>) -> Leg {
        let terms = self.terms(network);
        let cost =
            self.parking_cost + then_riding.map_or(Cost::ZERO, |mode| terms.boarding_cost(mode));
        let queue_min = network[self.interchange].queue_min(network, settings.time);
        Leg::new(
            self.node,
            self.node,
            cost,
            Action::Park {
                mode: self.mode,
                interchange: Some(self.interchange),
                queue_min,
                ticket: terms.ticket,
            },
        )
    }
}

/// A traveller who has parked at this place, with no ticket.
pub fn approach_from(context: RideContext, place: NodeId) -> Approach {
    Approach::on_foot(context.walks.around(
        context.places.number(place),
        context.direction.opposite(),
        context.settings.change_walk_min,
    ))
}

/// A lot that the traveller can drive to.
#[derive(Clone, Copy, Debug)]
pub struct ReachedLot {
    pub lot: Lot,
    pub drive: Cost,
    /// With a drop-off, the driver's way home.
    pub escort: Cost,
    /// The whole way back through it: nothing without a return, and `None` if there is no way.
    pub back: Option<Cost>,
}

impl ReachedLot {
    /// Up to the walk to the first stop.
    pub fn parked(&self) -> Cost {
        self.drive + self.lot.parking_cost
    }
}
