//! The library's public face. Everything here is promised to users, so it stays small.

mod asking;
mod importing;
mod trips;

pub use asking::Place;
pub use importing::{Import, Imported};
pub use trips::{Answer, Leg, LegKind, Trip, TripCost, TripKind};

use crate::analysis::inquiry::Inquiry;
use crate::analysis::matrix::Matrix;
use crate::error::Error;
use crate::file;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::network::{Network, Settings, Spot};
use crate::progress::Progress;
use crate::question::{Question, missing_end};
use crate::routing::scale::Scale;
use crate::routing::{self, Prepared, Router, TripSummary};
use std::path::Path;
use std::sync::Arc;

/// One network, ready for questions. Asking one planner many questions is much faster than making
/// many.
pub struct Planner {
    router: Router,
    asked_count: usize,
    /// Dropping it stops the thread that is contracting the roads.
    contracting: Option<Arc<()>>,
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
        Ok(Self {
            asked_count: 0,
            contracting: None,
            router: Router::new(&Prepared::new(Arc::new(network))),
        })
    }

    /// Writes the network to a file. If that fails, any old file is left whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::save(&self.router.prepared().network, path.as_ref())
    }

    /// Answers a question. "No trip" is an answer; an unknown place or mode is an error.
    ///
    /// Once a large network has had many questions, its roads are contracted on another thread, and
    /// later answers come several times faster. No answer waits for that.
    pub fn route(&mut self, question: &Question) -> Result<Answer, Error> {
        let prepared = Arc::clone(self.router.prepared());
        let settings = self.settings(question)?;
        self.asked_count += 1;
        if self.contracting.is_none() && prepared.gains_by_speeding_up(self.asked_count) {
            self.contract_in_background(settings.clone());
        }
        let trips = self.router.answer(&settings).ok_or_else(|| missing_end(&settings))?;
        Ok(Answer { prepared, settings, trips })
    }

    /// Contracts the roads of the question's modes now. On a city that takes a second or two, or a
    /// tenth of one if it came from an imported `.parkride` file.
    pub fn speed_up(&self, question: &Question) -> Result<(), Error> {
        self.settings(question).map(|settings| self.router.prepared().speed_up(&settings, || true))
    }

    /// The best trip's cost for each origin (the outer list) and destination, on all cores. The
    /// question's own ends are not used. With many destinations it first does what
    /// [`Self::speed_up`] does.
    ///
    /// ```
    /// use parkride::{Planner, Question};
    ///
    /// let mut planner = Planner::open("genoa")?;
    /// let origins = ["Staglieno", "Cornigliano"];
    /// let costs = planner.matrix(&Question::default(), origins, ["De Ferrari"])?;
    /// let answer = planner.route(&Question::between("Cornigliano", "De Ferrari"))?;
    /// let best = answer.best().unwrap();
    /// assert!((costs[1][0].as_ref().unwrap().total - best.total).abs() < 1e-9);
    /// # Ok::<(), parkride::Error>(())
    /// ```
    pub fn matrix(
        &self,
        question: &Question,
        origins: impl IntoIterator<Item = impl Into<Place>>,
        destinations: impl IntoIterator<Item = impl Into<Place>>,
    ) -> Result<Vec<Vec<Option<TripCost>>>, Error> {
        let inquiry = Inquiry::new(self.router.prepared(), &self.settings(question)?, false);
        let finder = Finder::new(inquiry.network());
        let scale = Scale::new(inquiry.settings.weights);
        let origins = spots(&finder, origins, End::Origin)?;
        let destinations = spots(&finder, destinations, End::Destination)?;
        let mut rows = vec![Vec::with_capacity(destinations.len()); origins.len()];
        let add_column = |trips: Vec<Option<TripSummary>>| {
            for (row, trip) in rows.iter_mut().zip(trips) {
                row.push(trip.map(|trip| TripCost::new(inquiry.network(), &scale, trip)));
            }
            Ok::<(), Error>(())
        };
        Matrix { inquiry: &inquiry, origins: &origins, destinations: &destinations }.columns(
            &Progress::default(),
            |_, trips| trips,
            add_column,
        )?;
        Ok(rows)
    }

    fn contract_in_background(&mut self, settings: Settings) {
        let prepared = Arc::clone(self.router.prepared());
        let planner = Arc::downgrade(self.contracting.insert(Arc::new(())));
        let is_wanted = move || planner.strong_count() > 0;
        // Without the thread, answers are only slower.
        let _ = std::thread::Builder::new().spawn(move || prepared.speed_up(&settings, is_wanted));
    }

    fn settings(&self, question: &Question) -> Result<Settings, Error> {
        let prepared = self.router.prepared();
        let settings = question.settings(&Finder::new(&prepared.network))?;
        routing::check_timetable(&prepared.network, &settings)?;
        if !prepared.is_ready_for(&settings) {
            routing::check_limits(&prepared.network, &settings)?;
        }
        Ok(settings)
    }
}

fn spots(
    finder: &Finder,
    places: impl IntoIterator<Item = impl Into<Place>>,
    end: End,
) -> Result<Vec<Spot>, Error> {
    places
        .into_iter()
        .map(|place| finder.find(&place.into().0, end).map_err(Error::request))
        .collect()
}
