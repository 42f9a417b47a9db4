//! What it would take for each lot to win a trip.

use super::inquiry::departs_on_timetable;
use crate::error::Error;
#[cfg(any(feature = "gui", test))]
use crate::network::{Interchange, Network};
use crate::network::{InterchangeId, ModeId, Settings};
use crate::routing::obstacles::Obstacle;
use crate::routing::remedy::Cause;
use crate::routing::{Pairs, Prepared, Router, Trip, TripKind};
use crate::tolerance::SLACK;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Prospect {
    Wins,
    /// Each cut is the one at which it draws level, or catches the run with which it wins; where
    /// that cut alone is enough.
    Cut {
        fee: Option<f64>,
        time_min: Option<f64>,
    },
    /// Only with no fee, and this cut in its parking time too.
    CutBoth {
        time_min: f64,
    },
    /// Free, and with the parking time that suits it best, it would still be dearer by this much.
    Hopeless {
        short_by: f64,
    },
    Obstructed(Obstacle),
    NoRoad,
    NoWayOn,
}

/// One interchange's parking for one mode.
#[derive(Clone, Debug)]
pub struct Lever {
    pub lot: InterchangeId,
    pub mode: ModeId,
    /// With the tariff's price for the stay; `None` if the stay is not to be had.
    pub fee: Option<f64>,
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
    pub fn new(prepared: &Arc<Prepared>, asked: &Settings) -> Result<Self, Error> {
        let (network, settings, mut router) =
            (&prepared.network, &asked.without_window(), Router::new(prepared));
        let answer = router
            .answer(settings)
            .ok_or_else(|| Error::request("Choose an origin and a destination."))?;
        let (best, weights) = (answer.best().map(|(_, trip)| trip), settings.weights.normalised());
        let verdicts = router.verdicts(settings, &answer, (&[], Pairs::Every));
        let mut trips = router.trips_by_lot(settings);
        trips.sort_by_key(|trip| answer.scale.rank(trip.cost));
        let mut by_lot: FxHashMap<_, Vec<Trip>> = FxHashMap::default();
        trips.into_iter().for_each(|trip| {
            by_lot.entry((trip.lot(), trip.parked().map(|parked| parked.0))).or_default().push(trip)
        });
        let terms = |lot: InterchangeId, mode: ModeId| {
            network[lot].parking_for(mode)?.cost_of(settings.stay()).ok()
        };
        let factor = |lot: InterchangeId| network.factor(network[lot].profile, settings.time);
        let is_stepped = departs_on_timetable(settings);
        let earlier_runs = match is_stepped {
            true => router.earlier_runs(settings, |lot, mode| {
                terms(lot, mode).map_or(0.0, |cost| cost.time * factor(lot))
            }),
            false => Vec::new(),
        };
        let behind = |total: f64| total - best.map_or(f64::INFINITY, |best| best.total);
        let mut levers = Vec::new();
        for (lot, as_lot) in verdicts
            .iter()
            .flat_map(|verdict| verdict.as_lot.iter().map(|as_lot| (verdict.interchange, as_lot)))
        {
            let (mode, terms) = (as_lot.mode, terms(lot, as_lot.mode));
            let trips = by_lot.get(&(Some(lot), Some(mode))).map_or(&[][..], Vec::as_slice);
            let (trip, smooth) = (
                trips.first(),
                trips.iter().find(|trip| !is_stepped || trip.kind == TripKind::Drive),
            );
            let runs = earlier_runs.iter().filter(|run| (run.lot, run.mode) == (lot, mode));
            let deficits = Deficits {
                today: trip.map_or(f64::INFINITY, |trip| behind(trip.total).max(0.0)),
                smooth: smooth.map_or(f64::INFINITY, |trip| behind(trip.total).max(0.0)),
                steps: runs
                    .map(|run| (run.saved_min / factor(lot), behind(weights.of(run.cost))))
                    .collect(),
            };
            let prospect = match (trip.zip(best), terms, as_lot.obstacle) {
                (Some((trip, best)), ..)
                    if (best.lot(), best.parked()) == (trip.lot(), trip.parked()) =>
                {
                    Prospect::Wins
                }
                (_, Some(terms), _) if trip.is_some() || !deficits.steps.is_empty() => deficits
                    .cuts([weights.money, weights.time * factor(lot)], [terms.money, terms.time]),
                (.., Some(obstacle)) => Prospect::Obstructed(obstacle),
                _ if as_lot.drive_total.is_none() => Prospect::NoRoad,
                _ => Prospect::NoWayOn,
            };
            let riding = trip.filter(|trip| trip.kind == TripKind::ParkAndRide);
            let exclusions =
                riding.map(|trip| router.exclusions(settings, trip)).unwrap_or_default();
            let admitting = riding
                .filter(|_| !exclusions.is_empty())
                .and_then(|trip| router.admitting(settings, trip));
            levers.push(Lever {
                lot,
                mode,
                fee: terms.map(|terms| terms.money),
                total: trip.map(|trip| trip.total),
                prospect,
                exclusions,
                admitting: admitting.map(|loosened| Settings {
                    window_min: asked.window_min,
                    horizon_min: asked.horizon_min,
                    ..loosened
                }),
            });
        }
        let order = |lever: &Lever| {
            (lever.prospect != Prospect::Wins, lever.total.unwrap_or(f64::INFINITY))
        };
        levers.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
        Ok(Self { settings: asked.clone(), best_total: best.map(|trip| trip.total), levers })
    }

    /// The lever's interchange with a lower fee for this stay. The cut comes off the tariff's price
    /// for it, and then off the flat fee, so that other stays change as little as they can.
    #[cfg(any(feature = "gui", test))]
    pub fn with_fee(&self, network: &Network, lever: &Lever, fee: f64) -> Interchange {
        let (mut interchange, stay_min) =
            (network[lever.lot].clone(), self.settings.stay().minutes);
        for parking in interchange.parking.iter_mut().filter(|parking| parking.mode == lever.mode) {
            match parking.tariff.iter_mut().find(|step| stay_min <= step.up_to_min + SLACK) {
                Some(step) => {
                    parking.cost.money = parking.cost.money.min(fee);
                    step.price = ((fee - parking.cost.money) * 1e9).round() / 1e9;
                }
                None => parking.cost.money = fee,
            }
        }
        interchange
    }
}

/// How far a lot's trips are behind the best trip. Infinite where it has none.
struct Deficits {
    /// Of its cheapest trip.
    today: f64,
    /// Of its cheapest trip that gains from every minute cut. One that is bound to a run does not.
    smooth: f64,
    /// Each cut in parking time that just catches an earlier run, with the deficit then.
    steps: Vec<(f64, f64)>,
}

impl Deficits {
    /// `worth` is what one unit of fee, and of parking time, takes off the total; `room` is how
    /// much of each there is.
    fn cuts(&self, worth: [f64; 2], room: [f64; 2]) -> Prospect {
        let level = |deficit: f64, lever: usize| {
            (deficit < worth[lever] * room[lever] - SLACK).then(|| deficit / worth[lever])
        };
        let time_cut_min = |saved: f64| {
            let winning = self
                .steps
                .iter()
                .filter(|(_, deficit)| deficit - saved < -SLACK)
                .map(|&(cut_min, _)| cut_min);
            winning.chain(level(self.smooth - saved, 1)).reduce(f64::min)
        };
        let (fee, time_min, whole_fee) =
            (level(self.today, 0), time_cut_min(0.0), worth[0] * room[0]);
        match time_cut_min(whole_fee) {
            _ if fee.or(time_min).is_some() => Prospect::Cut { fee, time_min },
            Some(time_min) => Prospect::CutBoth { time_min },
            None => {
                let stepped =
                    self.steps.iter().map(|&(_, deficit)| deficit).fold(self.today, f64::min)
                        - whole_fee;
                Prospect::Hopeless {
                    short_by: stepped.min(self.smooth - whole_fee - worth[1] * room[1]).max(0.0),
                }
            }
        }
    }
}
