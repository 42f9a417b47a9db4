//! A router's search memory, and turning what it holds into trips.

use super::lots::{Lot, ReachedLot};
use super::query::{Pass, Query};
use super::trees::{Drives, Walks};
use crate::network::{Cost, ModeId, NodeId, Settings, Spot, Timing};
use crate::routing::basics::trip::{Leg, Trip, TripKind};
use crate::routing::prepared::Prepared;
use crate::routing::rides;
use crate::routing::rides::{Approach, Boarding, Onward, RideSearch, Wanted};
use crate::routing::streets::places::PlaceWalk;
use std::sync::Arc;

/// Where a search for rides must reach.
#[derive(Clone, Copy)]
pub enum Reach<'a> {
    Everywhere,
    /// For travellers who have parked in these lots just when they say, or who set out on these
    /// walks.
    Only {
        lots: &'a [ReachedLot],
        on_foot: &'a [PlaceWalk],
    },
}

struct SearchedOut {
    settings: Settings,
    last_stops: Vec<PlaceWalk>,
    lots: Vec<ReachedLot>,
}

/// Whether each of `some` is in `all`, in the same order.
fn is_picked_from<T: PartialEq>(
    mut some: impl Iterator<Item = T>,
    mut all: impl Iterator<Item = T>,
) -> bool {
    some.all(|wanted| all.any(|item| item == wanted))
}

pub struct Searches {
    pub prepared: Arc<Prepared>,
    pub walks: Walks,
    pub drives: Drives,
    /// By the half of the trip, as its direction; each holds its last search.
    rides: [Option<(Timing, Box<dyn RideSearch>)>; 2],
    /// The question whose way back `rides` holds, with its origin; with none, it reaches
    /// everywhere.
    back_for: Option<(Settings, Spot, Option<Spot>)>,
    /// What the way out that `rides` holds was searched for, unless that was everywhere.
    out_for: Option<SearchedOut>,
}

impl Searches {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        let (walks, drives) = (Walks::new(prepared), Drives::new(prepared));
        Self {
            prepared: Arc::clone(prepared),
            walks,
            drives,
            rides: [None, None],
            back_for: None,
            out_for: None,
        }
    }

    /// As its last search left it.
    pub fn rides(&mut self, half: &Query) -> &mut dyn RideSearch {
        let (slot, timing) = (&mut self.rides[half.direction as usize], half.settings.timing);
        slot.take_if(|(known, _)| *known != timing);
        &mut *slot.get_or_insert_with(|| (timing, rides::new_search(timing))).1
    }

    /// Searches the way out back from `last_stops`.
    pub fn search_out(
        &mut self,
        query: &Query,
        last_stops: &[PlaceWalk],
        reach: Reach,
        is_averaged: bool,
    ) {
        let Reach::Only { lots, on_foot } = reach else {
            self.out_for = None;
            return self.search(
                query,
                last_stops,
                None::<(std::iter::Empty<(Lot, f64)>, _)>,
                is_averaged,
            );
        };
        let starts = lots.iter().map(|reached| (reached.lot, reached.parked().time));
        self.search(query, last_stops, Some((starts, on_foot)), is_averaged);
        self.out_for = Some(SearchedOut {
            settings: query.settings.clone(),
            last_stops: last_stops.to_vec(),
            lots: lots.to_vec(),
        });
    }

    /// Whether the last search of the way out was for this question, and for at least these stops
    /// and lots.
    pub fn has_searched_out(
        &self,
        query: &Query,
        last_stops: &[PlaceWalk],
        lots: &[ReachedLot],
    ) -> bool {
        self.out_for.as_ref().is_some_and(|known| {
            let start = |reached: &ReachedLot| (reached.lot, reached.drive);
            known.settings == query.settings
                && is_picked_from(lots.iter().map(start), known.lots.iter().map(start))
                && last_stops.iter().all(|stop| known.last_stops.contains(stop))
        })
    }

    /// Searches the way back to every lot and to the origin, or everywhere; unless that has just
    /// been done.
    pub fn search_back(&mut self, query: &Query, back: &Query, origin: Option<Spot>) {
        let wanted_for = Some((query.settings.clone(), back.destination, origin));
        if self.back_for != wanted_for {
            let prepared = Arc::clone(&self.prepared);
            let (near, on_foot) = (
                self.stops_near_destination(back),
                origin.map(|origin| self.stops_near_origin(back, origin)),
            );
            self.search(
                back,
                &near,
                on_foot.as_deref().map(|on_foot| {
                    (open_lots(&prepared, &query.settings).map(|lot| (lot, 0.0)), on_foot)
                }),
                true,
            );
            self.back_for = wanted_for;
        }
    }

    /// Searches a way back to these lots alone.
    pub fn search_back_to(&mut self, back: &Query, lots: &[Lot]) {
        let near = self.stops_near_destination(back);
        self.search(back, &near, Some((lots.iter().map(|&lot| (lot, 0.0)), &[][..])), true);
        self.back_for = None;
    }

    /// Each lot has the minutes from the half's time until its traveller sets out from it.
    fn search(
        &mut self,
        half: &Query,
        near: &[PlaceWalk],
        only: Option<(impl Iterator<Item = (Lot, f64)>, &[PlaceWalk])>,
        is_averaged: bool,
    ) {
        let prepared = Arc::clone(&self.prepared);
        let context = half.context(&prepared);
        let approaches: Option<Vec<(Approach, f64)>> = only.map(|(lots, on_foot)| {
            let from_lots = lots.map(|(lot, elapsed_min)| (lot.approach(context), elapsed_min));
            from_lots.chain([(Approach::on_foot(on_foot), 0.0)]).collect()
        });
        self.rides(half).run(
            context,
            near,
            approaches.as_deref().map_or(Wanted::Everywhere, Wanted::Only),
            is_averaged,
        );
    }

    pub fn stops_near_destination(&mut self, half: &Query) -> Vec<PlaceWalk> {
        self.prepared.places.within(self.walks.at_destination(half)).collect()
    }

    /// None for a traveller who must park.
    pub fn stops_near_origin(&mut self, half: &Query, origin: Spot) -> Vec<PlaceWalk> {
        if half.settings.must_park {
            return Vec::new();
        }
        self.prepared.places.within(self.walks.at_origin(half, origin)).collect()
    }

    /// By this half's last search for rides, for a traveller who has been under way for
    /// `elapsed_min`.
    pub fn onward_from(&mut self, half: &Query, lot: &Lot, elapsed_min: f64) -> Onward {
        let prepared = Arc::clone(&self.prepared);
        let context = half.context(&prepared);
        self.rides(half).onward(context, lot.approach(context), elapsed_min)
    }

    /// See [`RideSearch::key_range`].
    pub fn key_range_at(&self, half: &Query, place: u32) -> [f64; 2] {
        let searched = self.rides[half.direction as usize].as_ref();
        searched.map_or([f64::INFINITY; 2], |(_, rides)| {
            rides.key_range(half.context(&self.prepared), place)
        })
    }

    pub fn onward_on_foot(&mut self, half: &Query, origin: Spot) -> Onward {
        let (prepared, walks) = (Arc::clone(&self.prepared), self.stops_near_origin(half, origin));
        self.rides(half).onward(half.context(&prepared), Approach::on_foot(&walks), 0.0)
    }

    /// The cheapest whole trip through a lot, by the last search of the way out.
    pub fn cheapest_from(
        &mut self,
        query: &Query,
        reached: &ReachedLot,
    ) -> Option<(Cost, Boarding)> {
        let (parked, back) = (reached.parked(), reached.back?);
        let onward = self.onward_from(query, &reached.lot, parked.time);
        onward
            .cheapest(parked.time)
            .map(|(cost, &boarding)| (parked + reached.escort + cost + back, boarding))
    }

    /// The lot with the cheapest whole trip; the first among equals.
    pub fn cheapest(
        &mut self,
        query: &Query,
        lots: &[ReachedLot],
    ) -> Option<(ReachedLot, Boarding)> {
        let (mut least_key, mut best) = (f64::INFINITY, None);
        for reached in lots {
            if query.scale.key(reached.parked()) < least_key
                && let Some((cost, boarding)) = self
                    .cheapest_from(query, reached)
                    .filter(|(cost, _)| query.scale.key(*cost) < least_key)
            {
                (least_key, best) = (query.scale.key(cost), Some((*reached, boarding)));
            }
        }
        best
    }

    /// Walking between a node and the destination, both ways with a return; if that is within the
    /// limit.
    pub fn walks_to_destination(&mut self, query: &Query, node: NodeId) -> Option<Cost> {
        query.halves().map(|half| self.walks.at_destination(half).cost(node)).sum()
    }

    /// The legs between `far` and the destination in the order of travel, by this half's last
    /// search for rides.
    pub fn transit_legs(&mut self, half: &Query, far: NodeId, boarding: &Boarding) -> Vec<Leg> {
        let prepared = Arc::clone(&self.prepared);
        let rides = self.rides(half).legs(half.context(&prepared), boarding);
        let ends = rides
            .first()
            .zip(rides.last())
            .map_or((far, far), |(first, last)| (first.from, last.to));
        let (far_stop, near_stop) = half.in_order(ends.0, ends.1);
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

    /// With a drop-off, what the driver's other journey in this half costs; else nothing. `None` if
    /// there is no road.
    pub fn escort(
        &mut self,
        half: &Query,
        origin: Spot,
        (mode, node): (ModeId, NodeId),
    ) -> Option<Cost> {
        match self.prepared.network[mode].drop_off_by {
            Some(_) => {
                self.drives.at_origin(Pass { half, is_escort: true }, origin, mode).cost(node)
            }
            None => Some(Cost::ZERO),
        }
    }

    pub fn driven_trip(
        &mut self,
        half: &Query,
        kind: TripKind,
        legs: Vec<Leg>,
        origin: Spot,
        parked: (ModeId, NodeId),
    ) -> Trip {
        let (trip, is_escorted) =
            (self.trip(half, kind, legs), self.prepared.network[parked.0].drop_off_by.is_some());
        match self.escort(half, origin, parked).filter(|_| is_escorted) {
            Some(escort) => trip.with_escort(escort, &half.scale),
            None => trip,
        }
    }

    /// The way out of a park-and-ride trip, by its last search for rides and without its paths.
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
        self.driven_trip(query, TripKind::ParkAndRide, legs, origin, (lot.mode, lot.node))
    }

    /// The same with any way back.
    pub fn park_and_ride(
        &mut self,
        query: &Query,
        origin: Spot,
        reached: &ReachedLot,
        boarding: &Boarding,
    ) -> Option<Trip> {
        let (lot, mut trip) = (reached.lot, self.way_out(query, origin, reached, boarding));
        let mut driving = reached.parked() + reached.escort;
        if let Some(back) = query.back.as_deref() {
            self.search_back(query, back, Some(origin));
            let (onward, drive) = (
                self.onward_from(back, &lot, 0.0),
                self.drives.at_origin(back, origin, lot.mode).cost(lot.node)?,
            );
            let mut legs = self.transit_legs(back, lot.node, onward.cheapest(0.0)?.1);
            legs.push(Leg::drive(lot.mode, lot.node, origin.node, drive));
            let way_back =
                self.driven_trip(back, TripKind::ParkAndRide, legs, origin, (lot.mode, lot.node));
            driving += drive + way_back.escort.unwrap_or_default();
            trip = trip.with_back(way_back);
        }
        let walking_instead =
            self.walks_to_destination(query, lot.node).map(|walks| driving + walks);
        trip.is_pointless = walking_instead
            .is_some_and(|cost| query.scale.rank(cost) < query.scale.rank(trip.cost));
        Some(trip)
    }
}

/// In the order of travel.
pub fn walk_leg(half: &Query, far: NodeId, near: NodeId, cost: Cost) -> Leg {
    let (from, to) = half.in_order(far, near);
    Leg::walk(from, to, cost)
}

/// Those of the allowed modes that can be had for the stay, mode by mode.
pub fn open_lots(prepared: &Prepared, settings: &Settings) -> impl Iterator<Item = Lot> {
    prepared.allowed_vehicles(settings).flat_map(move |vehicle| {
        vehicle
            .lots
            .iter()
            .filter_map(move |&lot| Lot::new(&prepared.network, lot, vehicle.mode, settings))
    })
}
