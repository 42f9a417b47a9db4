//! What a band is made of, and the asking that finds it.

use super::rail::Rail;
use crate::error::Error;
use crate::network::Settings;
use crate::progress::Progress;
use crate::routing::{Answer, Router, Trip, TripKind, TripSummary, Way};

/// The trip that leads an answer.
#[derive(Clone, Debug)]
pub struct Winner {
    pub trip: Trip,
    pub way: Way,
    /// Whether nothing is recommended, so that the best trip stands in.
    pub is_fallback: bool,
}

impl Winner {
    pub(super) fn of(answer: &Answer) -> Option<Self> {
        let (_, trip) = answer.recommended().or(answer.best())?;
        Some(Self {
            trip: trip.clone(),
            way: TripSummary::of(trip).way(),
            is_fallback: answer.recommended().is_none(),
        })
    }
}

#[derive(Debug)]
pub struct Stretch {
    pub from: f64,
    /// Infinite where no bound, however high, changes the winner.
    pub to: f64,
    /// `None` where there is no trip.
    pub winner: Option<Winner>,
}

/// Puts the question at positions of one rail.
pub(super) struct Asker<'a> {
    pub router: &'a mut Router,
    pub settings: Settings,
    pub rail: Rail,
    pub progress: &'a Progress,
}

impl Asker<'_> {
    pub fn ask(&mut self, position: f64) -> Result<Answer, Error> {
        self.progress.step()?;
        let answer = self.router.answer(&self.rail.moved(&self.settings, position));
        answer.ok_or_else(|| Error::request("Choose an origin and a destination."))
    }
}

/// Whether other thresholds or another k could change the winner. They only ever take
/// park-and-ride trips away.
pub(super) fn depends_on_shortlists(answer: &Answer) -> bool {
    answer.best().is_some_and(|(_, best)| best.kind == TripKind::ParkAndRide)
}
