//! What it would take for each lot to win a trip.

use super::inquiry::departs_on_timetable;
use crate::error::Error;
use crate::network::{Cost, InterchangeId, ModeId, Network, Settings};
#[cfg(any(feature = "gui", test))]
use crate::network::{Interchange, fees, fees::TariffStep};
use crate::routing::obstacles::Obstacle;
use crate::routing::remedy::Cause;
use crate::routing::verdict::AsLot;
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
        let settings = &asked.without_window();
        let mut router = Router::new(prepared);
        let answer = router
            .answer(settings)
            .ok_or_else(|| Error::request("Choose an origin and a destination."))?;
        let best = answer.best().map(|(_, trip)| trip);
        let verdicts = router.verdicts(settings, &answer, (&[], Pairs::Every));
        let mut trips = router.trips_by_lot(settings);
        trips.sort_by_key(|trip| answer.scale.rank(trip.cost));
        let contest = Contest::new(&mut router, &prepared.network, settings, best, trips);
        let mut levers = Vec::new();
        for verdict in &verdicts {
            for as_lot in &verdict.as_lot {
                let mut lever = contest.lever(&mut router, verdict.interchange, as_lot);
                if let Some(admitting) = &mut lever.admitting {
                    admitting.window_min = asked.window_min;
                    admitting.horizon_min = asked.horizon_min;
                }
                levers.push(lever);
            }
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
        let mut interchange = network[lever.lot].clone();
        let stay = self.settings.stay();
        // The stay pays the first step that could price it alone.
        let covers_stay = |step: &TariffStep| fees::price(std::slice::from_ref(step), stay).is_ok();
        for parking in interchange.parking.iter_mut().filter(|parking| parking.mode == lever.mode) {
            match parking.tariff.iter_mut().find(|step| covers_stay(step)) {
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

/// The best trip of one question, and what each lot can set against it.
struct Contest<'a> {
    network: &'a Network,
    settings: &'a Settings,
    best: Option<&'a Trip>,
    /// The cheapest first.
    trips: FxHashMap<(InterchangeId, ModeId), Vec<Trip>>,
    /// Only when departing on the timetable.
    earlier_runs: FxHashMap<(InterchangeId, ModeId), Vec<QuickerTrip>>,
}

/// The trip on an earlier run, which is caught if parking takes `saved_min` less.
struct QuickerTrip {
    saved_min: f64,
    cost: Cost,
}

impl<'a> Contest<'a> {
    fn new(
        router: &mut Router,
        network: &'a Network,
        settings: &'a Settings,
        best: Option<&'a Trip>,
        cheapest_first: Vec<Trip>,
    ) -> Self {
        let mut contest = Self {
            network,
            settings,
            best,
            trips: FxHashMap::default(),
            earlier_runs: FxHashMap::default(),
        };
        for trip in cheapest_first {
            if let (Some(lot), Some((mode, _))) = (trip.lot(), trip.parked()) {
                contest.trips.entry((lot, mode)).or_default().push(trip);
            }
        }
        if departs_on_timetable(settings) {
            let parking_min = |lot, mode| {
                contest
                    .parking_cost(lot, mode)
                    .map_or(0.0, |cost| cost.time * contest.time_factor(lot))
            };
            for run in router.earlier_runs(settings, parking_min) {
                let quicker = QuickerTrip { saved_min: run.saved_min, cost: run.cost };
                contest.earlier_runs.entry((run.lot, run.mode)).or_default().push(quicker);
            }
        }
        contest
    }

    /// The fee for the stay, and the parking time before the lot's profile scales it.
    fn parking_cost(&self, lot: InterchangeId, mode: ModeId) -> Option<Cost> {
        self.network[lot].parking_for(mode)?.cost_of(self.settings.stay()).ok()
    }

    fn time_factor(&self, lot: InterchangeId) -> f64 {
        self.network.factor(self.network[lot].profile, self.settings.time)
    }

    fn trips_at(&self, lot: InterchangeId, mode: ModeId) -> &[Trip] {
        self.trips.get(&(lot, mode)).map_or(&[], Vec::as_slice)
    }

    fn lever(&self, router: &mut Router, lot: InterchangeId, as_lot: &AsLot) -> Lever {
        let mode = as_lot.mode;
        let cheapest = self.trips_at(lot, mode).first();
        let mut lever = Lever {
            lot,
            mode,
            fee: self.parking_cost(lot, mode).map(|cost| cost.money),
            total: cheapest.map(|trip| trip.total),
            prospect: self.prospect(lot, as_lot),
            exclusions: Vec::new(),
            admitting: None,
        };
        if let Some(trip) = cheapest
            && trip.kind == TripKind::ParkAndRide
        {
            lever.exclusions = router.exclusions(self.settings, trip);
            if !lever.exclusions.is_empty() {
                lever.admitting = router.admitting(self.settings, trip);
            }
        }
        lever
    }

    fn prospect(&self, lot: InterchangeId, as_lot: &AsLot) -> Prospect {
        let cheapest = self.trips_at(lot, as_lot.mode).first();
        if let Some((trip, best)) = cheapest.zip(self.best)
            && best.lot() == trip.lot()
            && best.parked() == trip.parked()
        {
            return Prospect::Wins;
        }
        let deficits = self.deficits(lot, as_lot.mode);
        if let Some(cost) = self.parking_cost(lot, as_lot.mode)
            && (cheapest.is_some() || !deficits.steps.is_empty())
        {
            let weights = self.settings.weights.normalised();
            let fee = Cuttable { amount: cost.money, unit_worth: weights.money };
            let time =
                Cuttable { amount: cost.time, unit_worth: weights.time * self.time_factor(lot) };
            return deficits.cuts(fee, time);
        }
        match as_lot.obstacle {
            Some(obstacle) => Prospect::Obstructed(obstacle),
            None if as_lot.drive_total.is_none() => Prospect::NoRoad,
            None => Prospect::NoWayOn,
        }
    }

    fn deficits(&self, lot: InterchangeId, mode: ModeId) -> Deficits {
        let best_total = self.best.map_or(f64::INFINITY, |best| best.total);
        let behind = |trip: Option<&Trip>| {
            trip.map_or(f64::INFINITY, |trip| (trip.total - best_total).max(0.0))
        };
        let trips = self.trips_at(lot, mode);
        let is_stepped = departs_on_timetable(self.settings);
        let weights = self.settings.weights.normalised();
        let step = |quicker: &QuickerTrip| CaughtRun {
            cut_min: quicker.saved_min / self.time_factor(lot),
            deficit: weights.of(quicker.cost) - best_total,
        };
        Deficits {
            today: behind(trips.first()),
            smooth: behind(trips.iter().find(|trip| !is_stepped || trip.kind == TripKind::Drive)),
            steps: self.earlier_runs.get(&(lot, mode)).into_iter().flatten().map(step).collect(),
        }
    }
}

/// How far a lot's trips are behind the best trip. Infinite where it has none.
struct Deficits {
    /// Of its cheapest trip.
    today: f64,
    /// Of its cheapest trip that gains from every minute cut. One that is bound to a run does not.
    smooth: f64,
    steps: Vec<CaughtRun>,
}

/// A cut in parking time that just catches an earlier run, with the deficit then.
struct CaughtRun {
    cut_min: f64,
    deficit: f64,
}

/// A lot's fee, or its parking time.
#[derive(Clone, Copy)]
struct Cuttable {
    amount: f64,
    /// What a cut of one unit takes off the total.
    unit_worth: f64,
}

impl Cuttable {
    fn whole_worth(self) -> f64 {
        self.unit_worth * self.amount
    }

    /// The cut that makes up a deficit, if less than the whole amount does.
    fn cut_for(self, deficit: f64) -> Option<f64> {
        (deficit < self.whole_worth() - SLACK).then(|| deficit / self.unit_worth)
    }
}

impl Deficits {
    fn cuts(&self, fee: Cuttable, time: Cuttable) -> Prospect {
        let fee_cut = fee.cut_for(self.today);
        let time_min = self.time_cut_min(time, 0.0);
        if fee_cut.is_some() || time_min.is_some() {
            return Prospect::Cut { fee: fee_cut, time_min };
        }
        if let Some(time_min) = self.time_cut_min(time, fee.whole_worth()) {
            return Prospect::CutBoth { time_min };
        }
        let on_best_run = self.steps.iter().map(|step| step.deficit).fold(self.today, f64::min);
        let stepped = on_best_run - fee.whole_worth();
        let smooth = self.smooth - fee.whole_worth() - time.whole_worth();
        Prospect::Hopeless { short_by: stepped.min(smooth).max(0.0) }
    }

    /// The least cut in parking time that is enough, once a lower fee has `saved` so much.
    fn time_cut_min(&self, time: Cuttable, saved: f64) -> Option<f64> {
        let winning = self.steps.iter().filter(|step| step.deficit - saved < -SLACK);
        winning.map(|step| step.cut_min).chain(time.cut_for(self.smooth - saved)).reduce(f64::min)
    }
}
