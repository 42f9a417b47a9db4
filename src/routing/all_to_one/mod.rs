//! Trips from everywhere to one destination, by searches from there. Costs are means over the
//! window.
//!
//! A trip is cut in two. An origin's [`Access`] is the same for any destination, and a parking
//! place's [`Egress`] is the same for any origin. `by_vehicle` joins them with drives, and
//! `by_transit` with walks.

mod access;
mod by_transit;
mod by_vehicle;
mod egresses;

pub use access::Access;
pub(super) use access::drives;
pub use by_vehicle::Origins;

use super::basics::scale::Scale;
use super::basics::summary::TripSummary;
use super::basics::trip::TripKind;
use super::search::egress::Egress;
use super::search::query::Query;
use super::search::searches::Searches;
use super::streets::joins::Joined;
use crate::network::{Cost, Means, NodeId};
use by_transit::Stops;

pub struct AllToOne<'a> {
    searches: &'a mut Searches,
    query: Query,
    /// Every way on that a traveller may take from where a vehicle is left. The rides come first.
    pub egresses: Vec<Egress>,
    /// For each half of the trip.
    stops: Vec<Stops>,
}

impl<'a> AllToOne<'a> {
    pub(super) fn new(searches: &'a mut Searches, query: Query, is_screened: bool) -> Self {
        let egresses = egresses::search(searches, &query, is_screened);
        let stops = query.halves().map(|_| Stops::new(searches.prepared.places.count())).collect();
        Self { searches, query, egresses, stops }
    }

    pub fn scale(&self) -> Scale {
        self.query.scale
    }

    /// For each origin, the cheapest trip of any kind.
    pub fn best(&mut self, accesses: &[&Access]) -> Vec<Option<TripSummary>> {
        let scale = self.scale();
        let mut trips = self.by_vehicle(Origins::Listed(accesses), |_| true, || true);
        for (best, access) in trips.iter_mut().zip(accesses) {
            let key_to_beat = best.map_or(f64::INFINITY, |trip| scale.key(trip.cost));
            let transit = self.transit_below(access, key_to_beat).map(|(trip, _)| trip);
            let rivals = [*best, transit, self.walking(access)];
            *best = TripSummary::cheapest(rivals.into_iter().flatten(), &scale);
        }
        trips
    }

    pub fn walking(&mut self, access: &Access) -> Option<TripSummary> {
        self.walking_from(&access.on_foot)
    }

    pub fn walking_from_node(&mut self, node: NodeId) -> Option<TripSummary> {
        self.walking_from(&Joined::new(&self.searches.prepared.network, node.into(), Means::Walk))
    }

    fn walking_from(&mut self, origin: &Joined) -> Option<TripSummary> {
        let mut cost = Cost::ZERO;
        for half in self.query.halves() {
            cost += self.searches.walks.between_ends(half, origin)?.cost;
        }
        Some(TripSummary::without_vehicle(TripKind::Walk, cost))
    }
}
