//! What a question gets back.

use super::basics::scale::Scale;
use super::basics::trip::{Trip, TripKind};
use super::exact::{ByKind, Exact, MeanWay};
use super::heuristic::Shortlists;

/// One of an answer's five trips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Heuristic,
    Exact,
    Drive,
    Transit,
    Walk,
}

impl Choice {
    pub const ALL: [Self; 5] =
        [Self::Heuristic, Self::Exact, Self::Drive, Self::Transit, Self::Walk];

    pub fn kind(self) -> TripKind {
        match self {
            Self::Heuristic | Self::Exact => TripKind::ParkAndRide,
            Self::Drive => TripKind::Drive,
            Self::Transit => TripKind::Transit,
            Self::Walk => TripKind::Walk,
        }
    }

    /// Its key in JSON.
    pub fn key(self) -> &'static str {
        ["heuristic", "exact", "drive", "transit", "walk"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Park and ride, heuristic", "Park and ride, exact", "Drive", "Public transport", "Walk"]
            [self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub scale: Scale,
    heuristic: Option<Trip>,
    exact: ByKind<Trip>,
    /// The cheapest way of each kind over the window, if one is asked for.
    pub window: Option<ByKind<MeanWay>>,
    pub shortlists: Shortlists,
}

impl Answer {
    pub(super) fn new(exact: &Exact, heuristic: Option<Trip>, shortlists: Shortlists) -> Self {
        Self {
            scale: exact.ends.query.scale,
            heuristic,
            exact: exact.trips.clone(),
            window: exact.window.clone(),
            shortlists,
        }
    }

    pub fn trip(&self, choice: Choice) -> Option<&Trip> {
        match choice {
            Choice::Heuristic => self.heuristic.as_ref(),
            _ => self.exact.of(choice.kind()),
        }
    }

    /// Those of the five that exist.
    pub fn trips(&self) -> impl Iterator<Item = &Trip> {
        Choice::ALL.into_iter().filter_map(|choice| self.trip(choice))
    }

    /// The cheapest of the heuristic's trip and the single-mode trips.
    pub fn recommended(&self) -> Option<(Choice, &Trip)> {
        self.cheapest(Choice::Heuristic)
    }

    /// The cheapest of the exact trip and the single-mode trips.
    pub fn best(&self) -> Option<(Choice, &Trip)> {
        self.cheapest(Choice::Exact)
    }

    /// The best trip, where the recommended one is missing or dearer.
    pub fn overlooked(&self) -> Option<&Trip> {
        let (_, best) = self.best()?;
        self.recommended()
            .is_none_or(|(_, recommended)| self.is_dearer(recommended, best))
            .then_some(best)
    }

    /// The exact trip, where the heuristic's is missing or dearer.
    pub fn missed_optimum(&self) -> Option<&Trip> {
        let exact = self.trip(Choice::Exact)?;
        self.trip(Choice::Heuristic)
            .is_none_or(|heuristic| self.is_dearer(heuristic, exact))
            .then_some(exact)
    }

    /// The heuristic's excess over the exact optimum; `None` without both, or over an optimum of 0.
    pub fn gap_percent(&self) -> Option<f64> {
        let (heuristic, exact) = (self.trip(Choice::Heuristic)?, self.trip(Choice::Exact)?);
        if !self.is_dearer(heuristic, exact) {
            return Some(0.0);
        }
        (exact.total > 0.0).then(|| 100.0 * (heuristic.total - exact.total) / exact.total)
    }

    fn is_dearer(&self, trip: &Trip, other: &Trip) -> bool {
        self.scale.rank(trip.cost).0 > self.scale.rank(other.cost).0
    }

    fn cheapest(&self, park_and_ride: Choice) -> Option<(Choice, &Trip)> {
        let choices = [park_and_ride, Choice::Drive, Choice::Transit, Choice::Walk];
        let trips = choices.into_iter().filter_map(|choice| Some((choice, self.trip(choice)?)));
        trips.min_by_key(|(_, trip)| self.scale.rank(trip.cost))
    }
}
