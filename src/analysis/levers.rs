//! What it would take for each lot to win a trip.

use crate::error::Error;
use crate::network::settings::SLACK;
use crate::network::{InterchangeId, ModeId, Settings};
use crate::routing::remedy::Cause;
use crate::routing::{Prepared, Router, Trip, TripKind};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Prospect {
    Wins,
    /// Each cut is the one at which it draws level, where that cut alone is enough.
    Cut {
        fee: Option<f64>,
        time_min: Option<f64>,
    },
    /// Only with no fee, and this cut in its parking time too.
    CutBoth {
        time_min: f64,
    },
    /// With free and instant parking it would still be dearer by this much.
    Hopeless {
        short_by: f64,
    },
    NoRoad,
    NoWayOn,
}

/// One interchange's parking for one mode.
#[derive(Clone, Debug)]
pub struct Lever {
    pub lot: InterchangeId,
    pub mode: ModeId,
    /// The cheapest trip that parks here.
    pub total: Option<f64>,
    pub prospect: Prospect,
    /// What keeps that trip from the heuristic, and the settings that would let it in.
    pub exclusions: Vec<Cause>,
    pub admitting: Option<Settings>,
}

pub struct Levers {
    pub settings: Settings,
    pub best_total: Option<f64>,
    /// The nearest to winning first.
    pub levers: Vec<Lever>,
}

impl Levers {
    pub fn new(prepared: &Arc<Prepared>, settings: &Settings) -> Result<Self, Error> {
        let (network, mut router) = (&prepared.network, Router::new(prepared));
        let answer = router.answer(settings).ok_or_else(|| Error::request("Choose an origin and a destination."))?;
        let verdicts = router.verdicts(settings, &answer, &[]);
        let mut trips = router.trips_by_lot(settings);
        trips.sort_by_key(|trip| std::cmp::Reverse(answer.scale.rank(trip.cost)));
        let cheapest: FxHashMap<_, Trip> =
            trips.into_iter().map(|trip| ((trip.lot(), trip.parked().map(|parked| parked.0)), trip)).collect();
        let best = answer.best().map(|(_, trip)| trip);
        let mut levers = Vec::new();
        for (lot, as_lot) in
            verdicts.iter().flat_map(|verdict| verdict.as_lot.iter().map(|as_lot| (verdict.interchange, as_lot)))
        {
            let trip = cheapest.get(&(Some(lot), Some(as_lot.mode)));
            let prospect = match trip.zip(best) {
                None if as_lot.drive_total.is_none() => Prospect::NoRoad,
                None => Prospect::NoWayOn,
                Some((trip, best)) if (best.lot(), best.parked()) == (trip.lot(), trip.parked()) => Prospect::Wins,
                Some((trip, best)) => {
                    let terms = network[lot].parking_for(as_lot.mode).map(|parking| parking.cost).unwrap_or_default();
                    let weights = settings.weights.normalised();
                    let worth = [weights.money, weights.time * network.factor(network[lot].profile, settings.time)];
                    cuts((trip.total - best.total).max(0.0), worth, [terms.money, terms.time])
                }
            };
            let riding = trip.filter(|trip| trip.kind == TripKind::ParkAndRide);
            let exclusions = riding.map(|trip| router.exclusions(settings, trip)).unwrap_or_default();
            let admitting = riding.filter(|_| !exclusions.is_empty()).and_then(|trip| router.admitting(settings, trip));
            levers.push(Lever {
                lot,
                mode: as_lot.mode,
                total: trip.map(|trip| trip.total),
                prospect,
                exclusions,
                admitting,
            });
        }
        let order = |lever: &Lever| (lever.prospect != Prospect::Wins, lever.total.unwrap_or(f64::INFINITY));
        levers.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
        Ok(Self { settings: settings.clone(), best_total: best.map(|trip| trip.total), levers })
    }
}

/// `worth` is what one unit of fee, and of parking time, takes off the total; `room` is how much of each there is.
fn cuts(deficit: f64, worth: [f64; 2], room: [f64; 2]) -> Prospect {
    let [fee, time_min] =
        [0, 1].map(|lever| (deficit < worth[lever] * room[lever] - SLACK).then(|| deficit / worth[lever]));
    let left_when_free = deficit - worth[0] * room[0];
    match left_when_free - worth[1] * room[1] {
        _ if fee.or(time_min).is_some() => Prospect::Cut { fee, time_min },
        short_by if short_by < -SLACK => Prospect::CutBoth { time_min: left_when_free / worth[1] },
        short_by => Prospect::Hopeless { short_by: short_by.max(0.0) },
    }
}
