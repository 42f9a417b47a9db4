//! What comes back: answers, trips and legs.

use crate::export;
use crate::network::{Network, Settings};
use crate::routing::scale::Scale;
use crate::routing::{self, Action, Choice, Pairs, Prepared, Router, TripSummary};
use crate::words;
use std::sync::Arc;

/// The trips that answer one question.
pub struct Answer {
    pub(super) prepared: Arc<Prepared>,
    pub(super) settings: Settings,
    pub(super) trips: routing::Answer,
}

impl Answer {
    /// The cheapest of the heuristic's trip and the drive, transit and walk trips.
    pub fn recommended(&self) -> Option<Trip> {
        self.trips.recommended().map(|(_, trip)| Trip::new(&self.prepared.network, trip))
    }

    /// The cheapest trip of all, with no thresholds and no k.
    pub fn best(&self) -> Option<Trip> {
        self.trips.best().map(|(_, trip)| Trip::new(&self.prepared.network, trip))
    }

    /// The cheapest trip of one kind, with no thresholds and no k.
    pub fn best_by(&self, kind: TripKind) -> Option<Trip> {
        let choice = match kind {
            TripKind::ParkAndRide => Choice::Exact,
            TripKind::Drive => Choice::Drive,
            TripKind::Transit => Choice::Transit,
            TripKind::Walk => Choice::Walk,
        };
        self.trips.trip(choice).map(|trip| Trip::new(&self.prepared.network, trip))
    }

    /// The heuristic's park-and-ride trip.
    pub fn heuristic(&self) -> Option<Trip> {
        self.trips.trip(Choice::Heuristic).map(|trip| Trip::new(&self.prepared.network, trip))
    }

    /// The whole answer, as `parkride route --json` gives it. This works out the explanation, which
    /// takes longer than the trips did.
    pub fn to_json(&self) -> String {
        let explanation =
            Router::new(&self.prepared).explain(&self.settings, &self.trips, Pairs::Every, || true);
        export::json::answer(&self.prepared.network, &self.settings, &self.trips, &explanation)
            .to_string()
    }
}

/// The four kinds of trip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TripKind {
    /// By a private mode to a lot, then by transit.
    ParkAndRide,
    /// By a private mode, then on foot.
    Drive,
    /// On foot and by transit.
    Transit,
    /// On foot all the way.
    Walk,
}

impl TripKind {
    fn new(kind: routing::TripKind) -> Self {
        match kind {
            routing::TripKind::ParkAndRide => Self::ParkAndRide,
            routing::TripKind::Drive => Self::Drive,
            routing::TripKind::Transit => Self::Transit,
            routing::TripKind::Walk => Self::Walk,
        }
    }
}

/// One trip. With a return, its four figures are of both ways.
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
    /// Which of the four it is.
    pub kind: TripKind,
    /// The id of the private mode, if there is one.
    pub mode: Option<String>,
    /// The way out.
    pub legs: Vec<Leg>,
    /// The way back; empty with no return.
    pub legs_back: Vec<Leg>,
}

impl Trip {
    fn new(network: &Network, trip: &routing::Trip) -> Self {
        let legs =
            |half: &routing::Trip| half.legs.iter().map(|leg| Leg::new(network, leg)).collect();
        Self {
            total: trip.total,
            time: trip.cost.time,
            money: trip.cost.money,
            discomfort: trip.cost.discomfort,
            park: trip.parked().map(|(_, node)| network[node].id.clone()),
            summary: words::itinerary::summary(network, trip),
            kind: TripKind::new(trip.kind),
            mode: trip.parked().map(|(mode, _)| network[mode].id.clone()),
            legs: legs(trip),
            legs_back: trip.back.as_deref().map(legs).unwrap_or_default(),
        }
    }
}

/// What is done on a leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LegKind {
    /// By a private mode.
    Drive,
    /// Leaving the vehicle.
    Park,
    /// On foot.
    Walk,
    /// By transit.
    Ride,
}

/// One part of a trip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// What is done on it.
    pub kind: LegKind,
    /// The id of its mode; `None` on foot.
    pub mode: Option<String>,
    /// For a ride, the id of its line, or those of the common lines that it may take.
    pub lines: Vec<String>,
    /// The id of the node where it starts.
    pub from: String,
    /// The id of the node where it ends.
    pub to: String,
    /// Minutes after midnight. A ride leaves when its vehicle does; by headways that is an
    /// expectation.
    pub leaves_min: f64,
    /// Minutes after midnight.
    pub arrives_min: f64,
    /// What is paid on it.
    pub money: f64,
    /// Its course, as latitude and longitude; on a plane, as the network's own two coordinates.
    pub shape: Vec<[f64; 2]>,
}

impl Leg {
    fn new(network: &Network, leg: &routing::Leg) -> Self {
        let (kind, mode, passages) = match &leg.action {
            Action::Drive { mode, .. } => (LegKind::Drive, Some(*mode), &[][..]),
            Action::Park { mode, .. } => (LegKind::Park, Some(*mode), &[][..]),
            Action::Walk { .. } => (LegKind::Walk, None, &[][..]),
            Action::Ride(ride) => (LegKind::Ride, Some(ride.mode), &ride.passages[..]),
        };
        Self {
            kind,
            mode: mode.map(|mode| network[mode].id.clone()),
            lines: passages.iter().map(|passage| network[passage.line].id.clone()).collect(),
            from: network[leg.from].id.clone(),
            to: network[leg.to].id.clone(),
            leaves_min: leg.leaves_min,
            arrives_min: leg.arrives_min,
            money: leg.cost.money,
            shape: leg.polyline(network),
        }
    }
}

/// One cell of a matrix: a [`Trip`]'s figures, without its legs. With a window they are means.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TripCost {
    /// Which of the four it is.
    pub kind: TripKind,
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
}

impl TripCost {
    pub(super) fn new(network: &Network, scale: &Scale, trip: TripSummary) -> Self {
        let [total, time, money, discomfort] = scale.figures(trip.cost);
        let park = trip.parked.map(|(_, node)| network[node].id.clone());
        Self { kind: TripKind::new(trip.kind), total, time, money, discomfort, park }
    }
}
