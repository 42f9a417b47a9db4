//! The router: the one way from settings to trips.

pub mod probes;

use super::all_to_one::{Access, AllToOne};
use super::answer::Answer;
use super::basics::trip::Trip;
use super::exact::Exact;
use super::exact::obstacles::{Obstacles, obstacles};
use super::heuristic::table::{self, Candidate, Pairs};
use super::heuristic::{self, Shortlists};
use super::prepared::Prepared;
use super::search::ends::Ends;
use super::search::query::Query;
use super::search::searches::Searches;
use crate::network::{Settings, Spot};
use std::sync::Arc;

/// One thread's search memory, with the last question's exact trips kept for the next.
pub struct Router {
    pub(super) searches: Searches,
    exact: Option<Exact>,
    /// Of `exact`, once they are asked for.
    obstacles: Option<Obstacles>,
}

impl Router {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self { searches: Searches::new(prepared), exact: None, obstacles: None }
    }

    pub fn prepared(&self) -> &Arc<Prepared> {
        &self.searches.prepared
    }

    /// All five trips, with their paths. `None` until both ends are set.
    pub fn answer(&mut self, settings: &Settings) -> Option<Answer> {
        let (searches, exact) = self.exact(settings)?;
        let shortlists = Shortlists::new(&searches.prepared, &exact.ends, settings);
        Some(Answer::new(exact, heuristic::trip(searches, exact, &shortlists), shortlists))
    }

    /// The Ω × Δ table. It stops early if `go_on` says so.
    pub fn candidates(
        &mut self,
        settings: &Settings,
        pairs: Pairs,
        go_on: impl Fn() -> bool,
    ) -> Vec<Candidate> {
        let Some((searches, exact)) = self.exact(settings) else { return Vec::new() };
        let shortlists = Shortlists::new(&searches.prepared, &exact.ends, settings);
        table::rows(searches, &exact.ends, &shortlists, pairs, go_on)
    }

    /// The trip behind one row of the table.
    pub fn candidate_trip(&mut self, settings: &Settings, candidate: &Candidate) -> Option<Trip> {
        let (searches, exact) = self.exact(settings)?;
        let pair = Shortlists {
            origin: vec![(candidate.mode, vec![candidate.park])],
            destination: vec![candidate.alight],
        };
        heuristic::trip(searches, exact, &pair)
    }

    pub(super) fn obstacles(
        &mut self,
        settings: &Settings,
    ) -> Option<(&Prepared, &Exact, &Obstacles)> {
        self.exact(settings)?;
        let exact = self.exact.as_ref()?;
        let obstacles = self.obstacles.get_or_insert_with(|| obstacles(&mut self.searches, exact));
        Some((&self.searches.prepared, exact, obstacles))
    }

    pub fn access(&mut self, settings: &Settings, origin: Spot) -> Access {
        let query = self.query_from(settings, origin);
        Access::new(&mut self.searches, &query, origin)
    }

    /// With `is_screened`, park-and-ride trips keep to the thresholds, with k = all.
    pub fn all_to_one(
        &mut self,
        settings: &Settings,
        destination: Spot,
        is_screened: bool,
    ) -> AllToOne<'_> {
        let query = Query::new(&self.searches.prepared, settings.clone(), destination);
        AllToOne::new(&mut self.searches, query, is_screened)
    }

    /// For searches at the origin, which no destination changes.
    pub(super) fn query_from(&self, settings: &Settings, origin: Spot) -> Query {
        Query::new(&self.searches.prepared, settings.clone(), origin)
    }

    /// The exact trips outlive a change that [`Settings::unscreened`] hides, and no other. They are
    /// plain data, so no other use of the searches spoils them.
    pub(super) fn exact(&mut self, settings: &Settings) -> Option<(&mut Searches, &Exact)> {
        let (origin, destination) = settings.from.zip(settings.to)?;
        let unscreened = settings.unscreened();
        self.exact.take_if(|exact| exact.ends.query.settings != unscreened);
        let exact = self.exact.get_or_insert_with(|| {
            self.obstacles = None;
            let query = Query::new(&self.searches.prepared, unscreened, destination);
            let ends = Ends::new(&mut self.searches, query, origin);
            Exact::new(&mut self.searches, ends)
        });
        Some((&mut self.searches, exact))
    }
}
