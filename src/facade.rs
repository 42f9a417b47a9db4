//! The library's public face. Everything here is promised to users, so it stays small.

use crate::error::Error;
use crate::export;
use crate::file;
use crate::network::lookup::Finder;
use crate::network::{Network, Settings};
use crate::question::{Question, missing_end};
use crate::routing::{self, Explanation, Prepared, Router};
use crate::words;

use std::path::Path;
use std::sync::Arc;

/// One network, ready for questions. Asking one planner many questions is much faster than making many.
pub struct Planner {
    router: Router,
    asked_count: usize,
}

impl Planner {
    /// Opens a network file, or a built-in network such as `"genoa"`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        file::open(path.as_ref()).and_then(Self::new)
    }

    /// Reads a network from the text of a network file.
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        file::ron_text::parse(text, "network").and_then(Self::new)
    }

    fn new(network: Network) -> Result<Self, Error> {
        routing::check_limits(&network, &network.defaults)?;
        Ok(Self { asked_count: 0, router: Router::new(&Prepared::new(Arc::new(network))) })
    }

    /// Writes the network to a file. If that fails, any old file is left whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::save(&self.router.prepared().network, path.as_ref())
    }

    /// Answers a question. "No trip" is an answer; an unknown place or mode is an error.
    pub fn route(&mut self, question: &Question) -> Result<Answer, Error> {
        let network = Arc::clone(&self.router.prepared().network);
        let settings = question.settings(&Finder::new(&network))?;
        routing::check_timetable(&network, &settings)?;
        if !self.router.prepared().is_ready_for(&settings) {
            routing::check_limits(&network, &settings)?;
        }
        self.asked_count += 1;
        if self.router.prepared().gains_by_speeding_up(self.asked_count) {
            self.router.prepared().speed_up(&settings, || true);
        }
        let trips = self.router.answer(&settings).ok_or_else(|| missing_end(&settings))?;
        let explanation = self.router.explain(&settings, &trips, || true);
        Ok(Answer { network, settings, trips, explanation })
    }
}

/// The trips that answer one question.
pub struct Answer {
    network: Arc<Network>,
    settings: Settings,
    trips: routing::Answer,
    explanation: Explanation,
}

impl Answer {
    /// The cheapest of the heuristic's trip and the drive, transit and walk trips.
    pub fn recommended(&self) -> Option<Trip> {
        self.trips.recommended().map(|(_, trip)| Trip::new(&self.network, trip))
    }

    /// The cheapest trip of all, with no thresholds and no k.
    pub fn best(&self) -> Option<Trip> {
        self.trips.best().map(|(_, trip)| Trip::new(&self.network, trip))
    }

    /// The whole answer, as `parkride route --json` gives it.
    pub fn to_json(&self) -> String {
        export::json::answer(&self.network, &self.settings, &self.trips, &self.explanation).to_string()
    }
}

/// The figures of one trip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trip {
    /// The generalized cost.
    pub total: f64,
    /// Minutes from door to door.
    pub time: f64,
    /// In the network's currency.
    pub money: f64,
    /// In points.
    pub discomfort: f64,
    /// The id of the node where the vehicle is left, if there is one.
    pub park: Option<String>,
    /// One line for a person.
    pub summary: String,
}

impl Trip {
    fn new(network: &Network, trip: &routing::Trip) -> Self {
        Self {
            total: trip.total,
            time: trip.cost.time,
            money: trip.cost.money,
            discomfort: trip.cost.discomfort,
            park: trip.parked().map(|(_, node)| network[node].id.clone()),
            summary: words::itinerary::summary(network, trip),
        }
    }
}
