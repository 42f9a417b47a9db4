//! The cheapest trip of each kind, with no thresholds and no k.
//!
//! A trip through a lot is a drive plus a way on, and a way back. One search gives every drive, one
//! every way on and one every way back, so the optimum is the lot where they sum least.

use super::basics::trip::{Action, Leg, Trip, TripKind};
use super::rides::Mean;
use super::search::ends::Ends;
use super::search::lots::Lot;
use super::search::query::Query;
use super::search::searches::{Reach, Searches, walk_leg};
use super::streets::joins::Joined;
use crate::network::{Cost, InterchangeId, Means, ModeId, NodeId};
use std::sync::Arc;

/// One of something for each kind of trip.
#[derive(Clone, Debug, PartialEq)]
pub struct ByKind<T> {
    pub park_and_ride: Option<T>,
    pub drive: Option<T>,
    pub transit: Option<T>,
    pub walk: Option<T>,
}

impl<T> ByKind<T> {
    pub fn of(&self, kind: TripKind) -> Option<&T> {
        match kind {
            TripKind::ParkAndRide => self.park_and_ride.as_ref(),
            TripKind::Drive => self.drive.as_ref(),
            TripKind::Transit => self.transit.as_ref(),
            TripKind::Walk => self.walk.as_ref(),
        }
    }
}

/// A way, with its cost over the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeanWay {
    pub parked: Option<(ModeId, NodeId)>,
    pub lot: Option<InterchangeId>,
    pub mean: Mean,
}

/// What riding on from one lot costs.
#[derive(Clone, Copy, Debug)]
pub struct ThroughLot {
    pub has_way_out: bool,
    /// The whole trip, at the question's time and over the window.
    pub cost: Option<Cost>,
    pub mean: Option<Mean>,
}

pub struct Exact {
    pub ends: Ends,
    pub trips: ByKind<Trip>,
    /// The cheapest way of each kind, if a window is asked for.
    pub window: Option<ByKind<MeanWay>>,
    /// For each of [`Ends::lots`].
    pub lots: Vec<ThroughLot>,
}

impl Exact {
    pub fn new(searches: &mut Searches, ends: Ends) -> Self {
        let (query, origin, scale) = (&ends.query, ends.origin, &ends.query.scale);
        let on_foot = searches.stops_near_origin(query, origin);
        searches.search_out(
            query,
            &ends.last_stops.places,
            Reach::Only { lots: &ends.lots, on_foot: &on_foot },
            true,
        );
        let through = ends.lots.iter().zip(&ends.mean_ways_back).map(|(reached, mean_back)| {
            let parked = reached.parked();
            let onward = searches.onward_from(query, &reached.lot, parked.time);
            let out = onward.cheapest(parked.time).map(|(cost, _)| parked + reached.escort + cost);
            let mean = mean_back.and_then(|back| {
                Some(
                    Mean::steady(parked + reached.escort, scale)
                        + onward.mean(parked.time, scale)?
                        + back,
                )
            });
            ThroughLot {
                has_way_out: out.is_some(),
                cost: out.zip(reached.back).map(|(out, back)| out + back),
                mean,
            }
        });
        let lots: Vec<ThroughLot> = through.collect();
        let costed = ends
            .lots
            .iter()
            .zip(&lots)
            .filter_map(|(reached, through)| Some((reached, scale.key(through.cost?))));
        let park_and_ride = costed.min_by(|a, b| a.1.total_cmp(&b.1)).and_then(|(reached, _)| {
            let (_, boarding) = searches.cheapest_from(query, reached)?;
            searches.park_and_ride(query, origin, reached, &boarding)
        });
        let (transit, transit_mean) = transit_trip(searches, &ends).unzip();
        let [park_and_ride, transit, drive, walk] =
            [park_and_ride, transit, drive_trip(searches, &ends), walk_trip(searches, &ends)]
                .map(|trip| Some(searches.traced(query, origin, trip?)));
        let window = (query.settings.window_min > 0).then(|| {
            let steady = |trip: &Trip| MeanWay {
                parked: trip.parked(),
                lot: trip.lot(),
                mean: Mean::steady(trip.cost, scale),
            };
            let by_lot = ends.lots.iter().zip(&lots).filter_map(|(reached, through)| {
                Some(MeanWay {
                    parked: Some((reached.lot.mode, reached.lot.node)),
                    lot: Some(reached.lot.interchange),
                    mean: through.mean?,
                })
            });
            ByKind {
                park_and_ride: by_lot.min_by_key(|way| scale.rank(way.mean.cost)),
                drive: drive.as_ref().map(steady),
                transit: transit_mean.flatten().map(|mean| MeanWay {
                    parked: None,
                    lot: None,
                    mean,
                }),
                walk: walk.as_ref().map(steady),
            }
        });
        Self { ends, trips: ByKind { park_and_ride, drive, transit, walk }, window, lots }
    }
}

/// Joins the halves that `half_trip` gives.
fn round_trip(query: &Query, mut half_trip: impl FnMut(&Query) -> Option<Trip>) -> Option<Trip> {
    let out = half_trip(query)?;
    query.back.iter().try_fold(out, |out, back| Some(out.with_back(half_trip(back)?)))
}

/// With its cost over the window, if every minute has a trip. Both halves must just have been
/// searched.
fn transit_trip(
    searches: &mut Searches,
    Ends { query, origin, .. }: &Ends,
) -> Option<(Trip, Option<Mean>)> {
    let mut mean = Some(Mean::steady(Cost::ZERO, &query.scale));
    let trip = round_trip(query, |half| {
        let onward = searches.onward_on_foot(half, *origin);
        mean = mean.zip(onward.mean(0.0, &half.scale)).map(|(so_far, more)| so_far + more);
        let legs = searches.transit_legs(half, origin.node, onward.cheapest(0.0)?.1);
        Some(searches.trip(half, TripKind::Transit, legs))
    })?;
    Some((trip, mean))
}

fn drive_trip(searches: &mut Searches, ends: &Ends) -> Option<Trip> {
    let (prepared, Ends { query, origin, .. }) = (Arc::clone(&searches.prepared), ends);
    let (network, settings, scale) = (&prepared.network, &query.settings, &query.scale);
    let near = searches.walks.at_destination(query).reached().to_vec();
    let (mut least_key, mut best) = (f64::INFINITY, None);
    for vehicle in prepared.allowed_vehicles(settings) {
        let (mode, tree) = (vehicle.mode, searches.drives.at_origin(query, *origin, vehicle.mode));
        let mut ways_out = Vec::new();
        for &(node, walk) in &near {
            let lot = prepared
                .interchange_at(node)
                .and_then(|site| Lot::new(network, site, mode, settings))
                .filter(|lot| lot.takes_walkers(network));
            let in_street =
                vehicle.street_parking(network, node, settings.stay()).map(|cost| (None, cost));
            for (lot, parking) in
                lot.map(|lot| (Some(lot), lot.parking_cost)).into_iter().chain(in_street)
            {
                ways_out.extend(
                    tree.cost(node)
                        .map(|drive| (scale.key(drive + parking + walk), node, lot, parking)),
                );
            }
        }
        for (key, node, lot, parking) in ways_out {
            let mut rest = || {
                let other_drives = query
                    .passes(network, mode)
                    .skip(1)
                    .map(|pass| searches.drives.at_origin(pass, *origin, mode).cost(node));
                let walk_back =
                    query.back.iter().map(|back| searches.walks.at_destination(back).cost(node));
                other_drives.chain(walk_back).sum::<Option<Cost>>()
            };
            if key < least_key
                && let Some(back) = rest()
                && key + scale.key(back) < least_key
            {
                let in_street = Leg::new(
                    node,
                    node,
                    parking,
                    Action::Park { mode, interchange: None, queue_min: 0.0, ticket: None },
                );
                (least_key, best) = (
                    key + scale.key(back),
                    Some((mode, lot.map_or(in_street, |lot| lot.leg(network, settings, None)))),
                );
            }
        }
    }
    let (mode, park) = best?;
    drive_through(searches, ends, mode, park)
}

/// The drive trip with this park leg, without its paths.
pub fn drive_through(
    searches: &mut Searches,
    Ends { query, origin, .. }: &Ends,
    mode: ModeId,
    park: Leg,
) -> Option<Trip> {
    let (node, mut park) = (park.to, Some(park));
    round_trip(query, |half| {
        let (from, to) = half.in_order(origin.node, node);
        let walk = walk_leg(
            half,
            node,
            half.destination.node,
            searches.walks.at_destination(half).cost(node)?,
        );
        let drive =
            Leg::drive(mode, from, to, searches.drives.at_origin(half, *origin, mode).cost(node)?);
        let (first, last) = half.in_order(drive, walk);
        searches.escort(half, *origin, (mode, node))?;
        let legs = std::iter::once(first).chain(park.take()).chain([last]).collect();
        Some(searches.driven_trip(half, TripKind::Drive, legs, *origin, (mode, node)))
    })
}

fn walk_trip(searches: &mut Searches, Ends { query, origin, .. }: &Ends) -> Option<Trip> {
    let on_foot = Joined::new(&searches.prepared.network, *origin, Means::Walk);
    round_trip(query, |half| {
        let (first_node, cost) = searches.walks.between_ends(half, &on_foot)?;
        Some(searches.trip(
            half,
            TripKind::Walk,
            vec![walk_leg(half, first_node.unwrap_or(origin.node), half.destination.node, cost)],
        ))
    })
}
