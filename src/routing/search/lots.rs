//! Parking: the cost of leaving a vehicle at an interchange, and of going on from there.

use crate::network::{Cost, InterchangeId, ModeId, Network, NodeId, Parking, Settings};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::basics::trip::{Action, Leg};
use crate::routing::prepared::Prepared;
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
    /// `None` where [`Network::lot_cost`] refuses it.
    pub fn new(
        network: &Network,
        interchange: InterchangeId,
        mode: ModeId,
        settings: &Settings,
    ) -> Option<Self> {
        let parking_cost = network.lot_cost(interchange, mode, settings).ok()?;
        Some(Self { interchange, node: network[interchange].node, mode, parking_cost })
    }

    /// Whether a trip may park here and walk on. A lot for riders allows only park and ride.
    pub fn takes_walkers(&self, network: &Network) -> bool {
        !self.parking(network).is_for_riders
    }

    fn parking<'a>(&self, network: &'a Network) -> &'a Parking {
        network[self.interchange].parking_for(self.mode).expect("a lot has parking for its mode")
    }

    /// A traveller who has parked here.
    pub fn approach<'a>(&self, context: RideContext<'a>) -> Approach<'a> {
        let parking = self.parking(context.network);
        let surcharges =
            if context.direction == Direction::Inward { &parking.boarding[..] } else { &[] };
        Approach { ticket: parking.ticket, surcharges, ..approach_from(context, self.node) }
    }

    /// The park leg, before a ride of `then_riding` if there is one.
    pub fn leg(&self, network: &Network, settings: &Settings, then_riding: Option<ModeId>) -> Leg {
        let parking = self.parking(network);
        let cost =
            self.parking_cost + then_riding.map_or(Cost::ZERO, |mode| parking.boarding_cost(mode));
        let queue_min = network[self.interchange].queue_min(network, settings.time);
        Leg::new(
            self.node,
            self.node,
            cost,
            Action::Park {
                mode: self.mode,
                interchange: Some(self.interchange),
                queue_min,
                ticket: parking.ticket,
            },
        )
    }
}

/// Those that the question may use, mode by mode.
pub fn open_lots(prepared: &Prepared, settings: &Settings) -> impl Iterator<Item = Lot> {
    prepared.allowed_vehicles(settings).flat_map(move |vehicle| {
        let lot = move |&site| Lot::new(&prepared.network, site, vehicle.mode, settings);
        vehicle.lots.iter().filter_map(lot)
    })
}

/// Whether a ride loses to parking in the same place and walking, where that walk is short enough.
/// A lot for riders is no exception: nobody would drive there for such a ride.
pub fn is_pointless(riding: Cost, walking_instead: Option<Cost>, scale: &Scale) -> bool {
    walking_instead.is_some_and(|walking| scale.rank(walking) < scale.rank(riding))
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
