//! The next trips through each leading lot on the timetable; when arriving, the ones before.
//!
//! Every trip is the answer to a question of its own, which differs from the one asked only in its
//! time.

use super::inquiry::Inquiry;
use crate::error::Error;
use crate::network::{Clock, Settings};
use crate::progress::Progress;
use crate::routing::{Router, Trip, TripKind, TripSummary, Way};
use crate::tolerance::GRACE_MIN;
use std::sync::Arc;

const LEADING_LOTS: usize = 3;
const TRIPS_A_LOT: usize = 4;
/// Congestion changes with the time asked, so the minute at which a run is just caught takes a few
/// tries.
const MOST_TRIES: usize = 8;
const DAY_MIN: f64 = 24.0 * 60.0;

/// A trip, with the question that it answers.
pub struct TimedTrip {
    pub settings: Settings,
    pub trip: Trip,
}

pub struct Departures {
    pub asked: Settings,
    /// Lot by lot, the cheapest first. A lot's first trip is that of the question; the rest lie
    /// ever further from it.
    pub trips: Vec<Arc<TimedTrip>>,
}

impl Departures {
    pub fn new(inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        inquiry.check_ends()?;
        let mut router = Router::new(&inquiry.prepared);
        let settings = inquiry.settings.without_window();
        let mut trips = Vec::new();
        for way in leading_ways(&mut router, &settings) {
            let mut search = WaySearch { router: &mut router, settings: &settings, way };
            let mut next = search.ask(settings.time);
            for count in 1..=TRIPS_A_LOT {
                progress.check()?;
                let Some(found) = next else { break };
                next = if count < TRIPS_A_LOT { search.beyond(&found) } else { None };
                trips.push(Arc::new(found));
            }
        }
        Ok(Self { asked: inquiry.settings.clone(), trips })
    }

    /// The one that goes the same way at the same times.
    pub fn position_of(&self, trip: &Trip) -> Option<usize> {
        self.trips.iter().map(|timed| &timed.trip).position(|listed| {
            let apart_min = (listed.leaves_min - trip.leaves_min).abs()
                + (listed.arrives_min - trip.arrives_min).abs();
            TripSummary::of(listed).way() == TripSummary::of(trip).way() && apart_min < GRACE_MIN
        })
    }
}

fn leading_ways(router: &mut Router, settings: &Settings) -> Vec<Way> {
    let mut trips = router.trips_by_lot(settings);
    trips.retain(|trip| trip.kind == TripKind::ParkAndRide);
    trips.sort_by(|a, b| a.is_pointless.cmp(&b.is_pointless).then(a.total.total_cmp(&b.total)));
    trips.iter().take(LEADING_LOTS).map(|trip| TripSummary::of(trip).way()).collect()
}

struct WaySearch<'a> {
    router: &'a mut Router,
    settings: &'a Settings,
    way: Way,
}

impl WaySearch<'_> {
    fn ask(&mut self, time: Clock) -> Option<TimedTrip> {
        let settings = Settings { time, ..self.settings.clone() };
        settings.check_return().ok()?;
        Some(TimedTrip { trip: self.router.trip_by(&settings, self.way)?, settings })
    }

    /// Nothing outside the day or the horizon.
    fn ask_at(&mut self, whole_min: f64) -> Option<TimedTrip> {
        let is_near = (whole_min - self.settings.time.minutes()).abs() <= self.settings.horizon_min;
        if !is_near || !(0.0..DAY_MIN).contains(&whole_min) {
            return None;
        }
        self.ask(Clock::from_minutes(whole_min as u32))
    }

    /// One minute away from the question's time.
    fn away_min(&self) -> f64 {
        if self.settings.arrives_by { -1.0 } else { 1.0 }
    }

    /// What tells one trip from the next: its first departure or, when arriving, its last arrival.
    fn mark_min(&self, found: &TimedTrip) -> Option<f64> {
        let mut rides = found.trip.rides().map(|(leg, _)| leg);
        Some(if self.settings.arrives_by {
            rides.next_back()?.arrives_min
        } else {
            rides.next()?.leaves_min
        })
    }

    /// The whole minute at which a trip has no time to spare.
    fn tightest_min(&self, TimedTrip { settings, trip }: &TimedTrip) -> Option<f64> {
        if settings.arrives_by {
            return Some((trip.arrives_min - GRACE_MIN).ceil());
        }
        let (_, first_ride) = trip.rides().next()?;
        let latest_min = trip.leaves_min + first_ride.wait.time - settings.margin_min;
        Some((latest_min + GRACE_MIN).floor())
    }

    /// The trip of one who just misses `last`, set out on just in time.
    fn beyond(&mut self, last: &TimedTrip) -> Option<TimedTrip> {
        let away_min = self.away_min();
        let last_mark_min = self.mark_min(last)?;
        let mut at_min = self.tightest_min(last)?;
        for _ in 0..MOST_TRIES {
            let found = self.ask_at(at_min + away_min)?;
            if (self.mark_min(&found)? - last_mark_min) * away_min > GRACE_MIN {
                return Some(self.tightened(&found).unwrap_or(found));
            }
            at_min = self.tightest_min(&found)?;
        }
        None
    }

    /// The trip on the same run as `loose`, asked for at the minute that leaves least to spare.
    fn tightened(&mut self, loose: &TimedTrip) -> Option<TimedTrip> {
        let away_min = self.away_min();
        let mark_min = self.mark_min(loose)?;
        let tightest_min = self.tightest_min(loose)?;
        for back in 0..MOST_TRIES {
            let at_min = tightest_min - back as f64 * away_min;
            let gained_min = (at_min - loose.settings.time.minutes()) * away_min;
            if gained_min <= 0.0 {
                break;
            }
            if let Some(found) = self.ask_at(at_min)
                && let Some(other_min) = self.mark_min(&found)
                && (other_min - mark_min).abs() < GRACE_MIN
            {
                return Some(found);
            }
        }
        None
    }
}
