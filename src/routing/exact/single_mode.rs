//! The trips that park and ride must beat: by public transport, by driving and on foot. They have
//! no paths yet.

use crate::network::{Cost, Means, ModeId, NodeId};
use crate::routing::basics::trip::{Action, Leg, Trip, TripKind};
use crate::routing::rides::Mean;
use crate::routing::search::assembly::walk_leg;
use crate::routing::search::ends::Ends;
use crate::routing::search::lots::Lot;
use crate::routing::search::query::Query;
use crate::routing::search::searches::Searches;
use crate::routing::streets::joins::Joined;
use std::sync::Arc;

/// Joins the halves that `half_trip` gives.
fn round_trip(query: &Query, mut half_trip: impl FnMut(&Query) -> Option<Trip>) -> Option<Trip> {
    let out = half_trip(query)?;
    match &query.back {
        Some(back) => Some(out.with_back(half_trip(back)?)),
        None => Some(out),
    }
}

/// With its cost over the window, if every minute has a trip. Both halves must just have been
/// searched.
pub(super) fn transit_trip(searches: &mut Searches, ends: &Ends) -> Option<(Trip, Option<Mean>)> {
    let Ends { query, origin, .. } = ends;
    let mut mean = Some(Mean::steady(Cost::ZERO, &query.scale));
    let trip = round_trip(query, |half| {
        let onward = searches.onward_on_foot(half, *origin);
        mean = mean.zip(onward.mean(0.0, &half.scale)).map(|(so_far, more)| so_far + more);
        let (_, boarding) = onward.cheapest(0.0)?;
        let legs = searches.transit_legs(half, origin.node, boarding);
        Some(searches.trip(half, TripKind::Transit, legs))
    })?;
    Some((trip, mean))
}

pub(super) fn walk_trip(searches: &mut Searches, ends: &Ends) -> Option<Trip> {
    let on_foot = Joined::new(&searches.prepared.network, ends.origin, Means::Walk);
    round_trip(&ends.query, |half| {
        let walk = searches.walks.between_ends(half, &on_foot)?;
        let far_node = walk.far_node.unwrap_or(ends.origin.node);
        let leg = walk_leg(half, far_node, half.destination.node, walk.cost);
        Some(searches.trip(half, TripKind::Walk, vec![leg]))
    })
}

/// A place within a walk of the destination where a vehicle can be left.
struct Space {
    mode: ModeId,
    node: NodeId,
    /// `None` in the street.
    lot: Option<Lot>,
    parking: Cost,
    /// Of the drive there, the parking and the walk on.
    way_out_key: f64,
}

pub(super) fn drive_trip(searches: &mut Searches, ends: &Ends) -> Option<Trip> {
    let query = &ends.query;
    let mut least_key = f64::INFINITY;
    let mut best = None;
    for space in spaces(searches, ends) {
        if space.way_out_key < least_key
            && let Some(rest) = beyond_the_way_out(searches, ends, &space)
            && space.way_out_key + query.scale.key(rest) < least_key
        {
            least_key = space.way_out_key + query.scale.key(rest);
            best = Some(space);
        }
    }
    let Space { mode, node, lot, parking, .. } = best?;
    let in_street = Action::Park { mode, interchange: None, queue_min: 0.0, ticket: None };
    let park = match lot {
        Some(lot) => lot.leg(&searches.prepared.network, &query.settings, None),
        None => Leg::new(node, node, parking, in_street),
    };
    drive_through(searches, ends, mode, park)
}

/// Those that can be driven to, mode by mode, the nearest to the destination first.
fn spaces(searches: &mut Searches, Ends { query, origin, .. }: &Ends) -> Vec<Space> {
    let prepared = Arc::clone(&searches.prepared);
    let (network, settings) = (&prepared.network, &query.settings);
    let near = searches.walks.at_destination(query).reached();
    let mut spaces = Vec::new();
    for vehicle in prepared.allowed_vehicles(settings) {
        let mode = vehicle.mode;
        let tree = searches.drives.at_origin(query, *origin, mode);
        for &(node, walk) in near {
            let mut add = |lot: Option<Lot>, parking: Cost| {
                if let Some(drive) = tree.cost(node) {
                    let way_out_key = query.scale.key(drive + parking + walk);
                    spaces.push(Space { mode, node, lot, parking, way_out_key });
                }
            };
            if let Some(site) = prepared.interchange_at(node)
                && let Some(lot) = Lot::new(network, site, mode, settings)
                && lot.takes_walkers(network)
            {
                add(Some(lot), lot.parking_cost);
            }
            if let Some(parking) = vehicle.street_parking(network, node, settings.stay()) {
                add(None, parking);
            }
        }
    }
    spaces
}

/// What any way back costs, with a drop-off's other journeys.
fn beyond_the_way_out(searches: &mut Searches, ends: &Ends, space: &Space) -> Option<Cost> {
    let mut cost = Cost::ZERO;
    for pass in ends.query.passes(&searches.prepared.network, space.mode).skip(1) {
        cost += searches.drives.at_origin(pass, ends.origin, space.mode).cost(space.node)?;
    }
    if let Some(back) = &ends.query.back {
        cost += searches.walks.at_destination(back).cost(space.node)?;
    }
    Some(cost)
}

/// The drive trip with this park leg.
pub fn drive_through(
    searches: &mut Searches,
    ends: &Ends,
    mode: ModeId,
    park: Leg,
) -> Option<Trip> {
    let (origin, node) = (ends.origin, park.to);
    // Only the way out parks.
    let mut park = Some(park);
    round_trip(&ends.query, |half| {
        let walk = searches.walks.at_destination(half).cost(node)?;
        let drive = searches.drives.at_origin(half, origin, mode).cost(node)?;
        // A driver who drops the traveller off needs a road home.
        searches.escort(half, origin, mode, node)?;
        let (from, to) = half.in_order(origin.node, node);
        let (first, last) = half.in_order(
            Leg::drive(mode, from, to, drive),
            walk_leg(half, node, half.destination.node, walk),
        );
        let legs = std::iter::once(first).chain(park.take()).chain([last]).collect();
        let trip = searches.trip(half, TripKind::Drive, legs);
        Some(searches.escorted(half, trip, origin, mode, node))
    })
}
