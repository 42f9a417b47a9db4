//! The commuter's question: with the trip planned, how often does the day make it late, and which
//! lot is safe?

use super::Noise;
use super::plan::Plan;
use super::replay::{Conditions, Traveller};
use crate::analysis::catchment::mean;
use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Routers;
use crate::error::Error;
use crate::network::InterchangeId;
use crate::progress::Progress;
use crate::routing::{Choice, Router, Trip, TripKind, TripSummary, passes};
use crate::tolerance::GRACE_MIN;

const LEADING_LOTS: usize = 4;
/// 19 days in 20.
pub const MOST_DAYS: f64 = 0.95;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Delays {
    /// For each link of a drive, and for parking.
    pub noise: Noise,
    /// The mean delay that a whole drive shares, as a part of its time. Exponential.
    pub traffic_percent: f64,
    /// The mean delay of a run, which it keeps from end to end. Exponential.
    pub runs_late_min: f64,
    /// Up to this much after the time due is not late.
    pub grace_min: f64,
    pub days: usize,
}

impl Delays {
    pub const USUAL: Self = Self {
        noise: Noise { percent: 10.0, spread_min: 0.0, seed: 1 },
        traffic_percent: 15.0,
        runs_late_min: 1.0,
        grace_min: 5.0,
        days: 1_000,
    };
}

/// For each day, the minutes after the time due, in rising order. Infinite for a stranded
/// traveller.
pub struct Lateness(Vec<f64>);

impl Lateness {
    fn new(mut days_min: Vec<f64>) -> Self {
        days_min.sort_by(f64::total_cmp);
        Self(days_min)
    }

    fn over(&self, limit_min: f64) -> &[f64] {
        &self.0[self.0.partition_point(|&late_min| late_min <= limit_min + GRACE_MIN)..]
    }

    pub fn percent_over(&self, limit_min: f64) -> f64 {
        100.0 * self.over(limit_min).len() as f64 / self.0.len() as f64
    }

    pub fn stranded_percent(&self) -> f64 {
        self.percent_over(f64::MAX)
    }

    /// Of the days over the limit on which the traveller arrives.
    pub fn mean_over_min(&self, limit_min: f64) -> Option<f64> {
        mean(self.over(limit_min).iter().copied().filter(|late_min| late_min.is_finite()))
    }

    /// What this share of the days do not exceed; `None` if that takes in a stranded one.
    pub fn percentile_min(&self, share: f64) -> Option<f64> {
        Some(self.0[(share * (self.0.len() - 1) as f64).round() as usize])
            .filter(|late_min| late_min.is_finite())
    }
}

/// How one half of a trip fares.
pub struct Punctuality {
    /// The hour to arrive by, or else the planned arrival.
    pub due_min: f64,
    /// The least time in hand at any boarding; `None`, like `missed_percent`, with no run to miss.
    pub spare_min: Option<f64>,
    pub missed_percent: Option<f64>,
    pub lateness: Lateness,
}

pub struct Commute {
    pub trip: Trip,
    /// The way out, and any way back.
    pub halves: Vec<Punctuality>,
    /// Of each day's worse half.
    pub lateness: Lateness,
}

pub struct Commutes {
    pub delays: Delays,
    /// Through the leading lots, by driving and by public transport; the cheapest first.
    pub ways: Vec<Commute>,
}

impl Commutes {
    pub fn new(inquiry: &Inquiry, delays: Delays, progress: &Progress) -> Result<Self, Error> {
        inquiry.check_ends()?;
        let inquiry = &inquiry.without_window();
        let trips = planned_trips(inquiry);
        progress.begin("Living through the days", trips.len())?;
        let ways = Routers::new(&inquiry.prepared).map(&trips, progress, |router, trip| {
            Commute::new(inquiry, router, trip, delays, progress)
        })?;
        Ok(Self { delays, ways: ways.into_iter().collect::<Result<_, _>>()? })
    }

    pub fn lots(&self) -> impl Iterator<Item = &Commute> {
        self.ways.iter().filter(|way| way.trip.kind == TripKind::ParkAndRide)
    }

    pub fn late_percent(&self, way: &Commute) -> f64 {
        way.lateness.percent_over(self.delays.grace_min)
    }

    /// The lot that is late on the fewest days, and the cheapest among equals.
    pub fn safest(&self) -> Option<&Commute> {
        self.lots().min_by(|a, b| self.late_percent(a).total_cmp(&self.late_percent(b)))
    }
}

fn planned_trips(inquiry: &Inquiry) -> Vec<Trip> {
    let Inquiry { prepared, settings, .. } = inquiry;
    let mut router = Router::new(prepared);
    let Some(answer) = router.answer(settings) else { return Vec::new() };
    let is_admitted =
        |lot: InterchangeId| passes(prepared, settings, lot, settings.screen.at_origin());
    let mut riding = router.trips_by_lot(settings);
    riding.retain(|trip| {
        trip.kind == TripKind::ParkAndRide
            && !trip.is_pointless
            && trip.lot().is_some_and(is_admitted)
    });
    riding.sort_by_key(|trip| answer.scale.rank(trip.cost));
    let mut trips: Vec<Trip> = Vec::new();
    for trip in riding {
        if trips.len() < LEADING_LOTS && trips.iter().all(|known| known.lot() != trip.lot()) {
            trips.extend(router.trip_by(settings, TripSummary::of(&trip).way()));
        }
    }
    trips.extend(
        [Choice::Drive, Choice::Transit]
            .into_iter()
            .filter_map(|choice| answer.trip(choice).cloned()),
    );
    trips.sort_by_key(|trip| answer.scale.rank(trip.cost));
    trips
}

impl Commute {
    fn new(
        inquiry: &Inquiry,
        router: &mut Router,
        trip: &Trip,
        delays: Delays,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let settings = &inquiry.settings;
        let times = std::iter::once(settings.time).chain(settings.return_at);
        let mut traveller = Traveller::new(router, settings);
        let mut halves = Vec::new();
        let mut worst_min = vec![f64::NEG_INFINITY; delays.days];
        for (position, (half, time)) in trip.halves().zip(times).enumerate() {
            let plan = Plan::new(inquiry.network(), half, time, delays.noise.spread_min);
            let due_min = half.arrives_min + half.early_min;
            let mut days_min = Vec::new();
            let mut misses = 0.0;
            for (day, worst_min) in worst_min.iter_mut().enumerate() {
                progress.check()?;
                let replayed = traveller.travel(&plan, &mut Conditions::new(delays, day, position));
                let late_min = replayed.arrives_min.unwrap_or(f64::INFINITY) - due_min;
                *worst_min = worst_min.max(late_min);
                misses += f64::from(replayed.has_missed);
                days_min.push(late_min);
            }
            let runs = half.rides().filter(|(_, ride)| ride.schedule.is_some());
            let spare_min = runs.map(|(_, ride)| ride.wait.time).reduce(f64::min);
            let missed_percent = spare_min.map(|_| 100.0 * misses / delays.days as f64);
            halves.push(Punctuality {
                due_min,
                spare_min,
                missed_percent,
                lateness: Lateness::new(days_min),
            });
        }
        Ok(Self { trip: trip.clone(), halves, lateness: Lateness::new(worst_min) })
    }
}
