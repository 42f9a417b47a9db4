//! Trips from everywhere to one destination, by searches from there. Costs are means over the
//! window.

use super::basics::graph::Direction;
use super::basics::scale::Scale;
use super::basics::summary::TripSummary;
use super::basics::trip::{Rides, TripKind};
use super::heuristic::passes;
use super::rides::{Approach, Onward, RideContext};
use super::search::egress::{Drive, Egress};
use super::search::ends::LastStops;
use super::search::lots::{Lot, approach_from};
use super::search::query::{Pass, Query};
use super::search::searches::{Reach, Searches, open_lots};
use super::streets::joins::Joined;
use super::streets::places::PlaceWalk;
use crate::network::{Cost, InterchangeId, Means, ModeId, NodeId, Spot};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Far above the tie-breaks in a key, so that no trip that might tie is left out.
const KEY_SLACK: f64 = 1e-4;

/// An origin, with what it reaches whatever the destination.
pub struct Access {
    pub spot: Spot,
    on_foot: Joined,
    /// For each allowed private mode.
    by_road: Vec<(ModeId, Joined)>,
    /// For each half of the trip, its walks to or from the places near it.
    walks: Vec<Vec<PlaceWalk>>,
    /// Its drives to the lots, where one tree cannot find the best lot for every origin.
    drives: Option<FxHashMap<(InterchangeId, ModeId), Drive>>,
}

impl Access {
    pub(super) fn new(searches: &mut Searches, query: &Query, spot: Spot) -> Self {
        let (prepared, settings) = (Arc::clone(&searches.prepared), &query.settings);
        let (network, modes) =
            (&prepared.network, || prepared.allowed_vehicles(settings).map(|vehicle| vehicle.mode));
        let walks = query.halves().map(|half| searches.stops_near_origin(half, spot)).collect();
        let drives = (settings.ties_lots_to_origins()
            || modes().any(|mode| network[mode].drop_off_by.is_some()))
        .then(|| {
            let lots: Vec<Lot> = open_lots(&prepared, settings).collect();
            let drives = drives(
                searches,
                query,
                spot,
                &lots.iter().map(|lot| (lot.mode, lot.node)).collect::<Vec<_>>(),
            );
            lots.iter()
                .zip(drives)
                .filter_map(|(lot, drive)| Some(((lot.interchange, lot.mode), drive?)))
                .collect()
        });
        let by_road =
            modes().map(|mode| (mode, Joined::new(network, spot, network.means(mode)))).collect();
        Self { spot, on_foot: Joined::new(network, spot, Means::Walk), by_road, walks, drives }
    }
}

/// Between an origin and each target.
pub(super) fn drives(
    searches: &mut Searches,
    query: &Query,
    origin: Spot,
    targets: &[(ModeId, NodeId)],
) -> Vec<Option<Drive>> {
    let mut found = Vec::with_capacity(targets.len());
    for same_mode in targets.chunk_by(|a, b| a.0 == b.0) {
        let mode = same_mode[0].0;
        found.extend(summed(query.passes(&searches.prepared.network, mode), |pass| {
            let tree = searches.drives.at_origin(pass, origin, mode);
            same_mode.iter().map(|&(_, node)| tree.cost(node)).collect()
        }));
    }
    found
}

/// The first pass is the traveller's way out, and the rest count as the way back.
fn summed<'a>(
    mut passes: impl Iterator<Item = Pass<'a>>,
    mut costs: impl FnMut(Pass) -> Vec<Option<Cost>>,
) -> Vec<Option<Drive>> {
    let out = passes.next().map(&mut costs).into_iter().flatten();
    let drives = out.map(|out| Some(Drive { out: out?, back: Cost::ZERO })).collect();
    passes.fold(drives, |drives: Vec<Option<Drive>>, pass| {
        drives
            .into_iter()
            .zip(costs(pass))
            .map(|(drive, more)| Some(Drive { out: drive?.out, back: drive?.back + more? }))
            .collect()
    })
}

#[derive(Clone, Copy)]
pub enum Origins<'a> {
    Listed(&'a [&'a Access]),
    /// In the network's order.
    EveryNode,
}

pub struct AllToOne<'a> {
    searches: &'a mut Searches,
    query: Query,
    /// Walking on from a lot for riders is among them, though nobody may.
    pub egresses: Vec<Egress>,
    /// For each half and place, once it is asked for: the way on with no ticket in hand.
    at_stops: Vec<Vec<Option<Onward>>>,
    /// In step with it: no trip from there has a key below the first, or needs one above the
    /// second.
    key_ranges: Vec<Vec<Option<[f64; 2]>>>,
}

/// Riding on from where a vehicle is left, by both halves' last searches. `parked` has the
/// parking's cost.
fn riding(
    searches: &mut Searches,
    query: &Query,
    parked: TripSummary,
    approach: impl Fn(RideContext) -> Approach,
) -> Option<Egress> {
    let (prepared, mut egress) = (Arc::clone(&searches.prepared), Egress::on_foot(parked));
    for (position, half) in query.halves().enumerate() {
        let context = half.context(&prepared);
        let onward = searches.rides(half).onward_until(context, approach(context), f64::INFINITY);
        if onward.follows_the_drive() {
            onward.last()?;
            egress.timed = Some((onward, parked.cost.time));
        } else {
            egress.fixed.cost += onward.mean(0.0, &query.scale)?.cost;
            egress.rides[position] = onward.cheapest(0.0)?.1.rides;
        }
    }
    Some(egress)
}

fn parked(
    kind: TripKind,
    mode: ModeId,
    node: NodeId,
    lot: Option<InterchangeId>,
    cost: Cost,
) -> TripSummary {
    TripSummary { kind, parked: Some((mode, node)), lot, cost, drive_min: 0.0 }
}

impl<'a> AllToOne<'a> {
    pub(super) fn new(searches: &'a mut Searches, query: Query, is_screened: bool) -> Self {
        let (prepared, settings) = (Arc::clone(&searches.prepared), &query.settings);
        let (last_stops, lots) = (
            LastStops::new(searches, &query),
            open_lots(&prepared, settings).collect::<Vec<Lot>>(),
        );
        let at_lot = |kind: TripKind, lot: &Lot, more: Cost| {
            parked(kind, lot.mode, lot.node, Some(lot.interchange), lot.parking_cost + more)
        };

        query.back.iter().for_each(|back| searches.search_back(&query, back, None));
        let passing = last_stops
            .interchanges
            .iter()
            .filter(|near| passes(&prepared, settings, near.0, settings.screen.at_destination()));
        searches.search_out(
            &query,
            &if is_screened {
                passing.map(|near| near.1).collect()
            } else {
                last_stops.places.clone()
            },
            Reach::Everywhere,
            true,
        );
        let admitted = lots.iter().filter(|lot| {
            !is_screened
                || passes(&prepared, settings, lot.interchange, settings.screen.at_origin())
        });
        let mut egresses: Vec<Egress> = admitted
            .filter_map(|lot| {
                riding(
                    searches,
                    &query,
                    at_lot(TripKind::ParkAndRide, lot, Cost::ZERO),
                    |context| lot.approach(context),
                )
            })
            .collect();
        if is_screened {
            searches.search_out(&query, &last_stops.places, Reach::Everywhere, true);
        }

        egresses.extend(lots.iter().filter_map(|lot| {
            Some(Egress::on_foot(at_lot(
                TripKind::Drive,
                lot,
                searches.walks_to_destination(&query, lot.node)?,
            )))
        }));
        let near: Vec<NodeId> =
            searches.walks.at_destination(&query).reached().iter().map(|&(node, _)| node).collect();
        for vehicle in prepared.allowed_vehicles(settings) {
            egresses.extend(near.iter().filter_map(|&node| {
                let cost = vehicle.street_parking(&prepared.network, node, settings.stay())?
                    + searches.walks_to_destination(&query, node)?;
                Some(Egress::on_foot(parked(TripKind::Drive, vehicle.mode, node, None, cost)))
            }));
        }
        let at_stops = query.halves().map(|_| vec![None; prepared.places.count()]).collect();
        let key_ranges = query.halves().map(|_| vec![None; prepared.places.count()]).collect();
        Self { searches, query, egresses, at_stops, key_ranges }
    }

    pub fn scale(&self) -> Scale {
        self.query.scale
    }

    /// Riding on, and walking on, from a lot that is not there: one at this place with no ticket.
    pub fn egresses_from(
        &mut self,
        mode: ModeId,
        place: NodeId,
        parking: Cost,
    ) -> impl Iterator<Item = Egress> + use<> {
        let by_rides = riding(
            self.searches,
            &self.query,
            parked(TripKind::ParkAndRide, mode, place, None, parking),
            |context| approach_from(context, place),
        );
        let walks = self.searches.walks_to_destination(&self.query, place);
        walks
            .map(|walks| {
                Egress::on_foot(parked(TripKind::Drive, mode, place, None, parking + walks))
            })
            .into_iter()
            .chain(by_rides)
    }

    /// For each origin, the cheapest trip through the egresses that are `wanted`. Incomplete if
    /// `go_on` turns false.
    pub fn by_vehicle(
        &mut self,
        origins: Origins,
        wanted: impl Fn(&TripSummary) -> bool,
        go_on: impl Fn() -> bool,
    ) -> Vec<Option<TripSummary>> {
        let (prepared, Self { searches, query, egresses, .. }) =
            (Arc::clone(&self.searches.prepared), self);
        let (network, scale) = (&prepared.network, &query.scale);
        let count = if let Origins::Listed(accesses) = origins {
            accesses.len()
        } else {
            network.nodes.len()
        };
        let mut best = Cheapest { scale, trips: vec![(f64::INFINITY, None); count] };
        for mode in prepared.allowed_vehicles(&query.settings).map(|vehicle| vehicle.mode) {
            let joined: Vec<Joined> = match origins {
                Origins::Listed(accesses) => accesses
                    .iter()
                    .flat_map(|access| &access.by_road)
                    .filter(|(by, _)| *by == mode)
                    .map(|&(_, joined)| joined)
                    .collect(),
                Origins::EveryNode => NodeId::all(&network.nodes)
                    .map(|node| Joined::new(network, node.into(), network.means(mode)))
                    .collect(),
            };
            let is_one_drive = query.passes(network, mode).count() == 1;
            let is_allowed = |trip: &TripSummary| {
                trip.kind != TripKind::Drive
                    || trip
                        .lot
                        .and_then(|lot| network[lot].parking_for(mode))
                        .is_none_or(|parking| !parking.is_for_riders)
            };
            let of_mode = egresses.iter().filter(|egress| {
                is_allowed(&egress.fixed)
                    && egress.fixed.way().mode == Some(mode)
                    && wanted(&egress.fixed)
            });
            let (together, apart): (Vec<&Egress>, Vec<&Egress>) =
                of_mode.partition(|egress| egress.timed.is_none() && is_one_drive);
            if !together.is_empty() {
                let tree = searches.drives.toward(
                    query,
                    mode,
                    together
                        .iter()
                        .filter_map(|egress| Some((egress.fixed.parked?.1, egress.fixed.cost))),
                );
                for (position, origin) in joined.iter().enumerate() {
                    let Some((node, cost)) =
                        tree.cheapest(origin.roots(network, Direction::Outward, &query.settings))
                    else {
                        continue;
                    };
                    let Some(end) = tree.root_of(node) else { continue };
                    best.offer(
                        position,
                        TripSummary {
                            cost,
                            drive_min: cost.time - together[end].fixed.cost.time,
                            ..together[end].fixed
                        },
                    );
                }
            }
            let mut apart: Vec<(f64, &Egress)> =
                apart.into_iter().map(|egress| (egress.least_key(scale), egress)).collect();
            apart.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let Origins::Listed(accesses) = origins {
                for (least_key, egress) in
                    apart.extract_if(.., |(_, egress)| egress.fixed.lot.is_some())
                {
                    let drives = accesses.iter().map(|access| {
                        access.drives.as_ref()?.get(&(egress.fixed.lot?, mode)).copied()
                    });
                    best.offer_each(egress, least_key, drives);
                }
            }
            by_a_tree_each(searches, query, apart, &joined, &mut best, &go_on);
        }
        best.trips.into_iter().map(|(_, trip)| trip).collect()
    }

    fn at_stop<'s>(
        searches: &mut Searches,
        half: &Query,
        known: &'s mut [Option<Onward>],
        place: u32,
    ) -> &'s Onward {
        known[place as usize].get_or_insert_with(|| {
            let (prepared, here) =
                (Arc::clone(&searches.prepared), [PlaceWalk { place, cost: Cost::ZERO }]);
            searches.rides(half).onward_until(
                half.context(&prepared),
                Approach::on_foot(&here),
                half.settings.max_walk_min,
            )
        })
    }

    /// With the rides of the question's own time, out and back.
    pub fn transit(&mut self, access: &Access) -> Option<(TripSummary, [Rides; 2])> {
        self.transit_below(access, f64::INFINITY)
    }

    /// It may leave out a trip whose key is above `most_key`.
    fn transit_below(
        &mut self,
        access: &Access,
        most_key: f64,
    ) -> Option<(TripSummary, [Rides; 2])> {
        let (mut cost, mut rides) = (Cost::ZERO, [Rides::default(); 2]);
        for (number, (half, walks)) in self.query.halves().zip(&access.walks).enumerate() {
            let (known, ranges, scale) =
                (&mut self.at_stops[number], &mut self.key_ranges[number], &half.scale);
            let mut range_by = |searches: &Searches, walk: &PlaceWalk| {
                let range = *ranges[walk.place as usize]
                    .get_or_insert_with(|| searches.key_range_at(half, walk.place));
                range.map(|key| key + scale.key(walk.cost))
            };
            let narrowed = |[least, most]: [f64; 2], range: [f64; 2]| {
                [least.min(range[0]), most.min(range[1])]
            };
            let [least, most] = walks
                .iter()
                .map(|walk| range_by(self.searches, walk))
                .fold([f64::INFINITY; 2], narrowed);
            if least == f64::INFINITY || scale.key(cost) + least > most_key + KEY_SLACK {
                return None;
            }
            let mut merged: Option<Onward> = None;
            for walk in walks {
                // Most stops are dearer at their best than another is at its worst.
                if range_by(self.searches, walk)[0] <= most + KEY_SLACK {
                    let at_stop = Self::at_stop(self.searches, half, known, walk.place);
                    merged
                        .get_or_insert_with(|| at_stop.like())
                        .add_after_walk(at_stop, *walk, scale);
                }
            }
            let onward = merged?;
            (cost, rides[number]) =
                (cost + onward.mean(0.0, scale)?.cost, onward.cheapest(0.0)?.1.rides);
        }
        Some((TripSummary::without_vehicle(TripKind::Transit, cost), rides))
    }

    pub fn walking(&mut self, access: &Access) -> Option<TripSummary> {
        self.walking_from(&access.on_foot)
    }

    pub fn walking_from_node(&mut self, node: NodeId) -> Option<TripSummary> {
        self.walking_from(&Joined::new(&self.searches.prepared.network, node.into(), Means::Walk))
    }

    fn walking_from(&mut self, origin: &Joined) -> Option<TripSummary> {
        let cost = self
            .query
            .halves()
            .map(|half| Some(self.searches.walks.between_ends(half, origin)?.1))
            .sum::<Option<Cost>>()?;
        Some(TripSummary::without_vehicle(TripKind::Walk, cost))
    }

    /// For each origin, the cheapest trip of any kind.
    pub fn best(&mut self, accesses: &[&Access]) -> Vec<Option<TripSummary>> {
        let by_vehicle = self.by_vehicle(Origins::Listed(accesses), |_| true, || true);
        let cheapest = |(access, by_vehicle): (&&Access, Option<TripSummary>)| {
            let rival_key =
                by_vehicle.map_or(f64::INFINITY, |trip| self.query.scale.key(trip.cost));
            let trips = [
                by_vehicle,
                self.transit_below(access, rival_key).map(|(trip, _)| trip),
                self.walking(access),
            ];
            TripSummary::cheapest(trips.into_iter().flatten(), &self.query.scale)
        };
        accesses.iter().zip(by_vehicle).map(cheapest).collect()
    }

    /// The transit trip from every node. Walks spread from the stops, the best placed first.
    pub fn transit_from_everywhere(&mut self) -> Vec<Option<TripSummary>> {
        let (prepared, scale) = (Arc::clone(&self.searches.prepared), &self.query.scale);
        let mut costs = vec![
            Some(Cost::ZERO).filter(|_| !self.query.settings.must_park);
            prepared.network.nodes.len()
        ];
        for (half, known) in
            self.query.halves().zip(&mut self.at_stops).filter(|(half, _)| !half.settings.must_park)
        {
            let keyed = (0..prepared.places.count() as u32).filter_map(|place| {
                Some((Self::at_stop(self.searches, half, known, place).least_key(scale)?, place))
            });
            let mut stops: Vec<(f64, u32)> = keyed.collect();
            stops.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut at_nodes: Vec<Option<Onward>> = vec![None; costs.len()];
            for (place, at_stop) in stops
                .into_iter()
                .filter_map(|(_, place)| Some((place, known[place as usize].as_ref()?)))
            {
                let (graph, stop) = (&prepared.walk_graph, prepared.places.nodes[place as usize]);
                self.searches.walks.spare().grow_while(
                    graph,
                    [(stop, Cost::ZERO)],
                    half.direction,
                    half.settings.max_walk_min,
                    |node, cost| {
                        let is_of_use = at_nodes[node.index()]
                            .get_or_insert_with(|| at_stop.like())
                            .add_after_walk(at_stop, PlaceWalk { place, cost }, scale);
                        // Only where a walk's cost goes by its time is all beyond an outdone node
                        // outdone too.
                        is_of_use || !graph.is_uniform
                    },
                );
            }
            for (cost, onward) in costs.iter_mut().zip(at_nodes) {
                *cost = cost.and_then(|so_far| Some(so_far + onward?.mean(0.0, scale)?.cost));
            }
        }
        costs
            .into_iter()
            .map(|cost| Some(TripSummary::without_vehicle(TripKind::Transit, cost?)))
            .collect()
    }
}

/// For each origin, the cheapest trip so far and its key.
struct Cheapest<'a> {
    scale: &'a Scale,
    trips: Vec<(f64, Option<TripSummary>)>,
}

impl Cheapest<'_> {
    fn offer(&mut self, origin: usize, trip: TripSummary) {
        if self.scale.key(trip.cost) < self.trips[origin].0 {
            self.trips[origin] = (self.scale.key(trip.cost), Some(trip));
        }
    }

    fn offer_each(
        &mut self,
        egress: &Egress,
        least_key: f64,
        drives: impl Iterator<Item = Option<Drive>>,
    ) {
        for (origin, drive) in
            drives.enumerate().filter_map(|(origin, drive)| Some((origin, drive?)))
        {
            if self.scale.key(drive.out + drive.back) + least_key < self.trips[origin].0 {
                egress
                    .after(drive, self.scale)
                    .into_iter()
                    .for_each(|trip| self.offer(origin, trip));
            }
        }
    }
}

/// `egresses` are of one mode, the least key first. One from which it is no dearer to drive on to
/// an earlier one, and back, needs no tree; which leaves few of the streets round a destination.
fn by_a_tree_each(
    searches: &mut Searches,
    query: &Query,
    mut egresses: Vec<(f64, &Egress)>,
    origins: &[Joined],
    best: &mut Cheapest,
    go_on: impl Fn() -> bool,
) {
    egresses.reverse();
    while let Some((least_key, egress)) = egresses.pop().filter(|_| go_on()) {
        let Some((mode, node)) = egress.fixed.parked else { continue };
        let network = Arc::clone(&searches.prepared.network);
        let mut drives = |ends: &[Joined]| {
            summed(query.passes(&network, mode), |pass| {
                let tree = searches.drives.at_parking(pass, node, mode);
                ends.iter()
                    .map(|end| {
                        Some(
                            tree.cheapest(end.roots(
                                &network,
                                pass.direction().opposite(),
                                &pass.half.settings,
                            ))?
                            .1,
                        )
                    })
                    .collect()
            })
        };
        best.offer_each(egress, least_key, drives(origins).into_iter());
        if egress.timed.is_none() {
            let others: Vec<NodeId> =
                egresses.iter().filter_map(|(_, other)| Some(other.fixed.parked?.1)).collect();
            let joined: Vec<Joined> = others
                .iter()
                .map(|&other| Joined::new(&network, other.into(), network.means(mode)))
                .collect();
            let mut onward = drives(&joined).into_iter().zip(others);
            let roads = searches.prepared.vehicle(mode).roads(&network);
            egresses.retain(|&(other_key, _)| match onward.next() {
                Some((Some(drive), other)) if !roads.restricts_passing(other) => {
                    query.scale.key(drive.out + drive.back) + least_key > other_key
                }
                _ => true,
            });
        }
    }
}
