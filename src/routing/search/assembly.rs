//! Putting trips together, leg by leg, from what the searches hold. They have no paths yet.

use super::lots::{ReachedLot, is_pointless};
use super::query::Query;
use super::searches::Searches;
use crate::network::{Cost, ModeId, NodeId, Spot};
use crate::routing::basics::trip::{Leg, Trip, TripKind};
use crate::routing::rides::Boarding;
use std::sync::Arc;

/// In the order of travel.
pub fn walk_leg(half: &Query, far: NodeId, near: NodeId, cost: Cost) -> Leg {
    let (from, to) = half.in_order(far, near);
    Leg::walk(from, to, cost)
}

impl Searches {
    /// The legs between `far` and the destination in the order of travel, by this half's last
    /// search for rides.
    pub fn transit_legs(&mut self, half: &Query, far: NodeId, boarding: &Boarding) -> Vec<Leg> {
        let prepared = Arc::clone(&self.prepared);
        let rides = self.rides(half).legs(half.context(&prepared), boarding);
        let first_stop = rides.first().map_or(far, |leg| leg.from);
        let last_stop = rides.last().map_or(far, |leg| leg.to);
        let (far_stop, near_stop) = half.in_order(first_stop, last_stop);
        let near_walk = self.walks.at_destination(half).cost(near_stop).unwrap_or(Cost::ZERO);
        let (first, last) = half.in_order(
            walk_leg(half, far, far_stop, boarding.walk.cost),
            walk_leg(half, near_stop, half.destination.node, near_walk),
        );
        std::iter::once(first).chain(rides).chain([last]).collect()
    }

    pub fn trip(&self, half: &Query, kind: TripKind, legs: Vec<Leg>) -> Trip {
        Trip::new(kind, legs, &self.prepared.network, &half.settings)
    }

    /// Adds the driver's other journey to half of a trip, if `mode` drops the traveller off at `node`.
    pub fn escorted(
        &mut self,
        half: &Query,
        trip: Trip,
        origin: Spot,
        mode: ModeId,
        node: NodeId,
    ) -> Trip {
        if self.prepared.network[mode].drop_off_by.is_some()
            && let Some(escort) = self.escort(half, origin, mode, node)
        {
            return trip.with_escort(escort, &half.scale);
        }
        trip
    }

    /// The way out of a park-and-ride trip, by its last search for rides.
    pub fn way_out(
        &mut self,
        query: &Query,
        origin: Spot,
        reached: &ReachedLot,
        boarding: &Boarding,
    ) -> Trip {
        let lot = reached.lot;
        let mut legs = vec![
            Leg::drive(lot.mode, origin.node, lot.node, reached.drive),
            lot.leg(&self.prepared.network, &query.settings, Some(boarding.mode)),
        ];
        legs.extend(self.transit_legs(query, lot.node, boarding));
        let trip = self.trip(query, TripKind::ParkAndRide, legs);
        self.escorted(query, trip, origin, lot.mode, lot.node)
    }

    /// The same with any way back.
    pub fn park_and_ride(
        &mut self,
        query: &Query,
        origin: Spot,
        reached: &ReachedLot,
        boarding: &Boarding,
    ) -> Option<Trip> {
        let lot = reached.lot;
        let mut trip = self.way_out(query, origin, reached, boarding);
        let mut vehicle_cost = reached.parked() + reached.escort;
        if let Some(back) = query.back.as_deref() {
            self.search_back(query, back, Some(origin));
            let onward = self.onward_from(back, &lot, 0.0);
            let (_, boarding) = onward.cheapest(0.0)?;
            let drive = self.drives.at_origin(back, origin, lot.mode).cost(lot.node)?;
            let mut legs = self.transit_legs(back, lot.node, boarding);
            legs.push(Leg::drive(lot.mode, lot.node, origin.node, drive));
            let way_back = self.trip(back, TripKind::ParkAndRide, legs);
            let way_back = self.escorted(back, way_back, origin, lot.mode, lot.node);
            vehicle_cost += drive + way_back.escort.unwrap_or_default();
            trip = trip.with_back(way_back);
        }
        let walking_instead =
            self.walks_to_destination(query, lot.node).map(|walks| vehicle_cost + walks);
        trip.is_pointless = is_pointless(trip.cost, walking_instead, &query.scale);
        Some(trip)
    }
}
