//! Single parts of an answer, for analyses and experiments.

use super::Router;
use crate::network::{Cost, InterchangeId, ModeId, Network, NodeId, Settings, Spot};
use crate::routing::all_to_one;
use crate::routing::basics::summary::Way;
use crate::routing::basics::trip::{Action, DirectedLink, Leg, Trip};
use crate::routing::exact::Exact;
use crate::routing::exact::single_mode::drive_through;
use crate::routing::heuristic::{self, Shortlists};
use crate::routing::search::egress::Drive;
use crate::routing::search::ends::Ends;
use crate::routing::search::lots::ReachedLot;
use crate::routing::search::query::Query;
use crate::routing::search::searches::{Minutes, Reach, Searches};
use crate::routing::streets::places::PlaceWalk;
use crate::tolerance::JUST_MISSED_MIN;
use std::sync::Arc;

/// A way of finding a park-and-ride trip.
#[derive(Clone, Copy)]
pub enum Method {
    Heuristic,
    Exact,
    /// A search of its own for each pair of lot and last stop.
    Exhaustive,
}

/// A trip that is just caught when parking takes so much less.
#[derive(Clone, Copy, Debug)]
pub struct EarlierRun {
    pub lot: InterchangeId,
    pub mode: ModeId,
    pub saved_min: f64,
    pub cost: Cost,
}

impl Trip {
    /// What this half costs with the same runs and other legs; `None` if a run is then missed, or
    /// the hour to arrive by.
    pub fn cost_with(
        &self,
        mut legs: Vec<Leg>,
        network: &Network,
        settings: &Settings,
    ) -> Option<Cost> {
        for leg in &mut legs {
            if let Action::Ride(ride) = &mut leg.action
                && ride.schedule.is_some()
            {
                leg.cost = leg.cost - std::mem::take(&mut ride.wait);
            }
        }
        let trip = Self::new(self.kind, legs, network, settings);
        let keeps_margins = trip.rides().all(|(_, ride)| {
            ride.schedule.is_none() || ride.wait.time >= settings.margin_min - JUST_MISSED_MIN
        });
        let fits =
            trip.cost.time - trip.early_min <= trip.arrives_min - trip.leaves_min + JUST_MISSED_MIN;
        let is_on_time =
            !settings.arrives_by || trip.arrives_min <= settings.time.minutes() + JUST_MISSED_MIN;
        (keeps_margins && fits && is_on_time).then_some(trip.cost)
    }
}

impl Router {
    /// For each lot that can be driven to, the cheapest trip that rides on from there, and the one
    /// that walks. They have no paths.
    pub fn trips_by_lot(&mut self, settings: &Settings) -> Vec<Trip> {
        let Some((searches, Exact { ends, .. })) = self.exact(settings) else { return Vec::new() };
        trips_through(searches, ends, &ends.lots)
    }

    /// When departing on the timetable, the park-and-ride trips that quicker parking would allow.
    /// `most_min` is how much of a lot's time could go.
    pub fn earlier_runs(
        &mut self,
        settings: &Settings,
        most_min: impl Fn(InterchangeId, ModeId) -> f64,
    ) -> Vec<EarlierRun> {
        let Some((searches, Exact { ends, .. })) = self.exact(settings) else { return Vec::new() };
        let Ends { query, origin, last_stops, lots, .. } = ends;
        let mut found = Vec::new();
        let quicker = |mut reached: ReachedLot, saved_min: f64| {
            reached.lot.parking_cost.time -= saved_min;
            reached
        };
        let most_min = |reached: &ReachedLot| most_min(reached.lot.interchange, reached.lot.mode);
        searches.search_out(query, &last_stops.places, Reach::Everywhere, Minutes::One);
        let waiting = searches.prepared.network.waiting();
        for reached in lots {
            let mut saved_min = most_min(reached);
            while saved_min > 0.0
                && let sooner = quicker(*reached, saved_min)
                && let Some((_, boarding)) = searches.cheapest_from(query, &sooner)
                && let Some(trip) = searches.park_and_ride(query, *origin, &sooner, &boarding)
                && let Some((_, ride)) = trip.rides().next()
            {
                // What is saved only to be spent at the stop need not be saved.
                let idle_min = (ride.wait.time - settings.margin_min).max(0.0);
                saved_min -= idle_min;
                let cost = trip.cost + Cost::minutes(idle_min) - waiting * idle_min;
                let (lot, mode) = (reached.lot.interchange, reached.lot.mode);
                if saved_min > 0.0 {
                    found.push(EarlierRun { lot, mode, saved_min, cost });
                }
                saved_min -= JUST_MISSED_MIN;
            }
        }
        found
    }

    /// The cheapest trip of one way, with its paths and no thresholds.
    pub fn trip_by(&mut self, settings: &Settings, way: Way) -> Option<Trip> {
        let (searches, Exact { ends, trips, .. }) = self.exact(settings)?;
        let Some(lot) = way.lot else {
            return trips.of(way.kind).filter(|trip| trip.lot().is_none()).cloned();
        };
        let reached = ends
            .lots
            .iter()
            .find(|reached| (reached.lot.interchange, Some(reached.lot.mode)) == (lot, way.mode))?;
        let trip = trips_through(searches, ends, &[*reached])
            .into_iter()
            .find(|trip| trip.kind == way.kind)?;
        Some(searches.traced(&ends.query, ends.origin, trip))
    }

    /// Whether any line that runs calls within a walk of the destination: a quick test that a ride
    /// needs.
    pub fn may_ride(&mut self, settings: &Settings) -> bool {
        let Some(query) = settings.to.map(|destination| self.query_from(settings, destination))
        else {
            return false;
        };
        let near = self.searches.stops_near_destination(&query);
        let prepared = self.prepared();
        let calls = near.iter().flat_map(|walk| prepared.rides.lines.calls_at.row(walk.place));
        calls
            .map(|&call| &prepared.network[prepared.rides.lines.line_of(call).line])
            .any(|line| settings.may_ride(line))
    }

    /// Between an origin and each target.
    pub fn drives(
        &mut self,
        settings: &Settings,
        origin: Spot,
        targets: &[(ModeId, NodeId)],
    ) -> Vec<Option<Drive>> {
        let query = self.query_from(settings, origin);
        all_to_one::drives(&mut self.searches, &query, origin, targets)
    }

    /// Of all the drives of a trip to each target; 0 where there is none.
    pub fn drive_lengths_m(
        &mut self,
        settings: &Settings,
        origin: Spot,
        targets: &[(ModeId, NodeId)],
    ) -> Vec<f64> {
        let query = self.query_from(settings, origin);
        let network = Arc::clone(&self.prepared().network);
        let length_m = |&(mode, node): &(ModeId, NodeId)| {
            query
                .passes(&network, mode)
                .map(|pass| {
                    self.searches.drives.at_origin(pass, origin, mode).length_m(&network, node)
                })
                .sum()
        };
        targets.iter().map(length_m).collect()
    }

    /// The way out, then any way back.
    pub fn drive_path(
        &mut self,
        settings: &Settings,
        origin: Spot,
        (mode, node): (ModeId, NodeId),
    ) -> Vec<DirectedLink> {
        let query = self.query_from(settings, origin);
        query
            .passes(&self.prepared().network, mode)
            .flat_map(|pass| self.searches.drives.at_origin(pass, origin, mode).path(node))
            .collect()
    }

    /// The cost of the park-and-ride trip by one method, doing only that method's work.
    pub fn park_and_ride_by(&mut self, method: Method, settings: &Settings) -> Option<Cost> {
        let searches = &mut self.searches;
        let query = Query::new(&searches.prepared, settings.unscreened(), settings.to?);
        let ends = Ends::new(searches, query, settings.from?);
        let mut cheapest = |lots: &[ReachedLot], last_stops: &[PlaceWalk]| {
            searches.search_out(
                &ends.query,
                last_stops,
                Reach::Only { lots, on_foot: &[] },
                Minutes::One,
            );
            let (reached, boarding) = searches.cheapest(&ends.query, lots)?;
            Some(searches.park_and_ride(&ends.query, ends.origin, &reached, &boarding)?.cost)
        };
        match method {
            Method::Exact => cheapest(&ends.lots, &ends.last_stops.places),
            Method::Exhaustive => {
                let pairs = ends
                    .lots
                    .iter()
                    .flat_map(|lot| ends.last_stops.places.iter().map(move |stop| (*lot, *stop)));
                pairs
                    .filter_map(|(lot, stop)| cheapest(&[lot], &[stop]))
                    .min_by_key(|&cost| ends.query.scale.rank(cost))
            }
            Method::Heuristic => {
                let shortlists = Shortlists::new(&searches.prepared, &ends, settings);
                heuristic::search(searches, &ends, &shortlists).map(|trip| trip.cost)
            }
        }
    }
}

fn trips_through(searches: &mut Searches, ends: &Ends, lots: &[ReachedLot]) -> Vec<Trip> {
    let Ends { query, origin, last_stops, .. } = ends;
    searches.search_out(
        query,
        &last_stops.places,
        Reach::Only { lots, on_foot: &[] },
        Minutes::One,
    );
    let mut trips = Vec::new();
    for reached in lots {
        if let Some((_, boarding)) = searches.cheapest_from(query, reached) {
            trips.extend(searches.park_and_ride(query, *origin, reached, &boarding));
        }
        if reached.lot.takes_walkers(&searches.prepared.network) {
            let park = reached.lot.leg(&searches.prepared.network, &query.settings, None);
            trips.extend(drive_through(searches, ends, reached.lot.mode, park));
        }
    }
    trips
}
