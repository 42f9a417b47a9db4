//! The router: the one way from settings to trips.

mod answer;
mod basis;
mod inflow;
mod probes;
mod searches;

pub use answer::{Answer, Choice};
pub(super) use basis::Basis;
pub use inflow::{Rides, Start, Way, Winner};
pub use probes::Method;
pub(super) use searches::Searches;

use super::heuristic::{self, Candidate, Shortlists};
use super::prepared::Prepared;
use super::trip::Trip;
use super::verdict::{self, Verdict};
use crate::network::Settings;
use std::sync::Arc;

/// One thread's search memory, with the last question's work kept for the next.
pub struct Router {
    searches: Searches,
    basis: Option<Basis>,
}

impl Router {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self { searches: Searches::new(prepared), basis: None }
    }

    pub fn prepared(&self) -> &Arc<Prepared> {
        &self.searches.prepared
    }

    /// All five trips, with their paths. `None` until both ends are set.
    pub fn answer(&mut self, settings: &Settings) -> Option<Answer> {
        let (searches, basis) = self.ready(settings)?;
        let shortlists = Shortlists::new(&searches.prepared, basis, settings);
        let heuristic = heuristic::trip(searches, basis, &shortlists);
        let [exact, drive, transit, walk] = basis.trips.clone();
        Some(Answer { scale: basis.scale, trips: [heuristic, exact, drive, transit, walk], shortlists })
    }

    /// The Ω × Δ table. It costs one search for each member of Δ, and stops early if `go_on` says so.
    pub fn candidates(&mut self, settings: &Settings, go_on: impl Fn() -> bool) -> Vec<Candidate> {
        let Some((searches, basis)) = self.ready(settings) else { return Vec::new() };
        let shortlists = Shortlists::new(&searches.prepared, basis, settings);
        heuristic::table(searches, basis, &shortlists, go_on)
    }

    /// The trip behind one row of the table.
    pub fn candidate_trip(&mut self, settings: &Settings, candidate: &Candidate) -> Option<Trip> {
        let (searches, basis) = self.ready(settings)?;
        let pair =
            Shortlists { origin: vec![(candidate.mode, vec![candidate.park])], destination: vec![candidate.alight] };
        heuristic::trip(searches, basis, &pair)
    }

    /// Why each interchange is, or is not, the one chosen.
    pub fn verdicts(&mut self, settings: &Settings, answer: &Answer, candidates: &[Candidate]) -> Vec<Verdict> {
        let Some((searches, basis)) = self.ready(settings) else { return Vec::new() };
        verdict::verdicts(searches, basis, settings, answer, candidates)
    }

    /// The work that no threshold or k changes, redone only if something else has changed.
    pub(super) fn ready(&mut self, settings: &Settings) -> Option<(&mut Searches, &Basis)> {
        let (origin, destination) = (settings.from?, settings.to?);
        let question = settings.unscreened();
        self.basis.take_if(|basis| basis.settings != question);
        let basis = self.basis.get_or_insert_with(|| Basis::new(&mut self.searches, question, origin, destination));
        Some((&mut self.searches, basis))
    }
}
