//! What every analysis starts from.

use crate::error::Error;
use crate::network::{Network, Settings, Shortlist, Timing};
use crate::routing::{Answer, Prepared, Router, Trip};
use crate::tolerance::SLACK;
use std::sync::Arc;

/// A network and a question. Analyses follow the best trip or, when screened, the recommended trip
/// with k = all.
#[derive(Clone)]
pub struct Inquiry {
    pub prepared: Arc<Prepared>,
    pub settings: Settings,
    pub is_screened: bool,
}

impl Inquiry {
    pub fn new(prepared: &Arc<Prepared>, settings: &Settings, is_screened: bool) -> Self {
        let settings = if is_screened {
            Settings { k: Shortlist::All, ..settings.clone() }
        } else {
            settings.unscreened()
        };
        Self { prepared: Arc::clone(prepared), settings, is_screened }
    }

    /// For an analysis of the trips at the question's own time.
    pub fn without_window(&self) -> Self {
        Self { settings: self.settings.without_window(), ..self.clone() }
    }

    pub fn network(&self) -> &Network {
        &self.prepared.network
    }

    pub fn chosen<'a>(&self, answer: &'a Answer) -> Option<&'a Trip> {
        let found = if self.is_screened { answer.recommended() } else { answer.best() };
        found.map(|(_, trip)| trip)
    }

    pub fn ask(&self, router: &mut Router, settings: &Settings) -> Option<Trip> {
        self.chosen(&router.answer(settings)?).cloned()
    }

    /// Refuses a question that lacks an end.
    pub fn check_ends(&self) -> Result<(), Error> {
        if self.settings.from.and(self.settings.to).is_some() {
            Ok(())
        } else {
            Err(Error::request("Choose an origin and a destination."))
        }
    }
}

/// Whether the minutes before the first stop decide which run is caught, so that a total moves in
/// steps with them.
pub fn departs_on_timetable(settings: &Settings) -> bool {
    settings.timing == Timing::Timetable && !settings.arrives_by
}

/// Sums of gaps to an optimum, in percent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gaps {
    pub cases: usize,
    optimal: usize,
    /// The cases with a gap above 0. The rest had no trip.
    dearer: usize,
    sum_percent: f64,
}

impl FromIterator<Option<f64>> for Gaps {
    /// `None` is a case in which no trip was found.
    fn from_iter<I: IntoIterator<Item = Option<f64>>>(gaps_percent: I) -> Self {
        gaps_percent.into_iter().fold(Self::default(), |sums, gap| Self {
            cases: sums.cases + 1,
            optimal: sums.optimal + usize::from(gap == Some(0.0)),
            dearer: sums.dearer + usize::from(gap > Some(0.0)),
            sum_percent: sums.sum_percent + gap.unwrap_or(0.0),
        })
    }
}

/// Each figure is `None` when there is no case to take it over.
impl Gaps {
    pub fn optimal_percent(self) -> Option<f64> {
        self.share_percent(self.optimal)
    }

    pub fn missing_percent(self) -> Option<f64> {
        self.share_percent(self.cases - self.optimal - self.dearer)
    }

    /// The paper's measure: the mean over the cases that are not optimal, and 0 if all are.
    pub fn gap_percent(self) -> Option<f64> {
        self.overall_gap_percent().map(|_| self.sum_percent / self.dearer.max(1) as f64)
    }

    /// The mean over all cases that have a trip.
    pub fn overall_gap_percent(self) -> Option<f64> {
        let with_trip = self.dearer + self.optimal;
        (with_trip > 0).then(|| self.sum_percent / with_trip as f64)
    }

    pub fn share_percent(self, count: usize) -> Option<f64> {
        (self.cases > 0).then(|| 100.0 * count as f64 / self.cases as f64)
    }
}

/// How much `total` exceeds `optimum`, in percent; 0 if it does not, and `None` over an optimum of
/// 0.
pub fn excess_percent(total: f64, optimum: f64) -> Option<f64> {
    if total <= optimum + SLACK * (1.0 + optimum) {
        Some(0.0)
    } else {
        (optimum > 0.0).then(|| 100.0 * (total - optimum) / optimum)
    }
}
