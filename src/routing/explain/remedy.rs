//! When a trip is missing or the heuristic overlooks the optimum: why, and the smallest change of
//! settings that mends it.

use super::quicker_drive::QuickerDrive;
use super::verdict;
use super::verdict::Standing;
use crate::network::settings::MOST_CHANGES;
use crate::network::{Clock, InterchangeId, ModeId, NodeId, Settings, Shortlist, Timing};
use crate::routing::answer::{Answer, Choice};
use crate::routing::basics::trip::Trip;
use crate::routing::exact::Exact;
use crate::routing::exact::obstacles::Obstacle;
use crate::routing::router::Router;
use std::sync::Arc;

const LONGEST_WALK_MIN: f64 = 120.0;
const LONGEST_CHANGE_WALK_MIN: f64 = 15.0;
const LONGEST_HORIZON_MIN: f64 = 360.0;
const DEPARTURE_STEP_MIN: i32 = 15;
const REMEDIES_OFFERED: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// The trip's lot is not in Ω.
    LotLeftOut(InterchangeId, Standing),
    /// Its last stop is not in Δ.
    LastStopLeftOut(InterchangeId, Standing),
    LastStopIsNoInterchange(NodeId),
    NoVehicleAllowed,
    NoLot,
    NoLotReached,
    NoStopNearDestination,
    NothingRuns,
    NoRidesJoin,
    /// The first of the lots that would serve but for an obstacle, and how many more there are.
    Obstructed(InterchangeId, ModeId, Obstacle, usize),
    /// The exact search takes the cheapest drive to each lot, and here a quicker one does better.
    QuickerDrive(QuickerDrive),
}

/// Why there is no trip at all or, failing that, why the heuristic has none or a dearer one. It
/// also tells of a quicker drive that beats the exact trip.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagnosis {
    pub causes: Vec<Cause>,
    /// Settings that mend it, the smallest change first.
    pub remedies: Vec<Settings>,
}

impl Router {
    /// Whatever takes further searches is left out once `go_on` turns false.
    pub fn diagnose(
        &mut self,
        settings: &Settings,
        answer: &Answer,
        go_on: impl Fn() -> bool,
    ) -> Diagnosis {
        let mut diagnosis = self.shortfall(settings, answer, &go_on);
        if go_on() {
            diagnosis.causes.extend(self.quicker_drive(settings).map(Cause::QuickerDrive));
        }
        diagnosis
    }

    /// Empty when the heuristic has the optimum. It may try many settings.
    fn shortfall(
        &mut self,
        settings: &Settings,
        answer: &Answer,
        go_on: impl Fn() -> bool,
    ) -> Diagnosis {
        if let Some(exact) = answer.missed_optimum() {
            let remedies = self.admitting(settings, exact).into_iter().collect();
            return Diagnosis { causes: self.exclusions(settings, exact), remedies };
        }
        if answer.trip(Choice::Exact).is_some() {
            return Diagnosis::default();
        }
        let causes = self.why_no_trip(settings);
        let wants_any_trip = answer.best().is_none();
        let network = Arc::clone(&self.prepared().network);
        let has_lot = |trial: &Settings| network.offered_lots(trial).next().is_some();
        let mut works = |trial: &Settings| {
            let found = |answer: Answer| {
                if wants_any_trip {
                    answer.best().is_some()
                } else {
                    answer.trip(Choice::Exact).is_some()
                }
            };
            go_on()
                && (wants_any_trip || (has_lot(trial) && self.may_ride(trial)))
                && self.answer(&trial.unscreened().without_window()).is_some_and(found)
        };
        let remedies = smallest_changes(settings, &mut works);
        Diagnosis { causes, remedies }
    }

    /// What keeps a park-and-ride trip out of Ω × Δ.
    pub fn exclusions(&mut self, settings: &Settings, trip: &Trip) -> Vec<Cause> {
        let (Some((searches, Exact { ends, .. })), Some((mode, _)), Some(lot), Some(last_stop)) =
            (self.exact(settings), trip.parked(), trip.lot(), trip.last_stop())
        else {
            return Vec::new();
        };
        let prepared = &searches.prepared;
        let is_out = |standing: &Standing| !matches!(standing, Standing::Shortlisted { .. });
        let at_origin =
            Some(verdict::lot_standing(prepared, ends, settings, mode, lot)).filter(is_out);
        let at_destination = match prepared.interchange_at(last_stop) {
            Some(stop) => Some(verdict::last_stop_standing(prepared, ends, settings, stop))
                .filter(is_out)
                .map(|standing| Cause::LastStopLeftOut(stop, standing)),
            None => Some(Cause::LastStopIsNoInterchange(last_stop)),
        };
        at_origin
            .map(|standing| Cause::LotLeftOut(lot, standing))
            .into_iter()
            .chain(at_destination)
            .collect()
    }

    /// The least loosening of bounds and k that lets the heuristic consider this trip.
    pub fn admitting(&mut self, settings: &Settings, trip: &Trip) -> Option<Settings> {
        let mut loosened = settings.clone();
        // Wider bounds let others in too, so k is settled once the bounds are.
        for _pass in 0..2 {
            for cause in self.exclusions(&loosened, trip) {
                match cause {
                    Cause::LotLeftOut(_, standing) | Cause::LastStopLeftOut(_, standing) => {
                        loosen(&mut loosened, &standing)
                    }
                    _ => return None,
                }
            }
        }
        Some(loosened)
    }

    fn why_no_trip(&mut self, settings: &Settings) -> Vec<Cause> {
        let Some((prepared, Exact { ends, .. }, obstacles)) = self.obstacles(settings) else {
            return Vec::new();
        };
        let mut obstacles = obstacles.clone();
        obstacles.retain(|_, obstacle| *obstacle != Obstacle::OnlyProposed);
        let has_lot = prepared.network.offered_lots(settings).next().is_some();
        // A missing way back says more than a closed lot, which matters only if no other is open.
        let is_closed = |obstacle: &Obstacle| matches!(obstacle, Obstacle::Unavailable(_));
        let first = obstacles.iter().min_by_key(|&(&lot, obstacle)| (is_closed(obstacle), lot));
        let obstructed = first.map(|(&(lot, mode), &obstacle)| {
            Cause::Obstructed(lot, mode, obstacle, obstacles.len() - 1)
        });
        if first.is_some_and(|(_, obstacle)| ends.lots.is_empty() || !is_closed(obstacle)) {
            return obstructed.into_iter().collect();
        }
        let has_vehicle = prepared.allowed_vehicles(settings).next().is_some();
        let has_stop = ends
            .last_stops
            .places
            .iter()
            .any(|stop| !prepared.rides.lines.calls_at.row(stop.place).is_empty());
        let is_running = prepared.network.lines.iter().any(|line| settings.may_ride(line));
        let found = [
            (!has_vehicle, Cause::NoVehicleAllowed),
            (has_vehicle && !has_lot, Cause::NoLot),
            (has_lot && ends.lots.is_empty(), Cause::NoLotReached),
            (!has_stop, Cause::NoStopNearDestination),
            (!is_running, Cause::NothingRuns),
        ];
        let causes: Vec<Cause> =
            found.into_iter().filter_map(|(holds, cause)| holds.then_some(cause)).collect();
        if causes.is_empty() {
            std::iter::once(Cause::NoRidesJoin).chain(obstructed).collect()
        } else {
            causes
        }
    }
}

fn loosen(settings: &mut Settings, standing: &Standing) {
    match standing {
        Standing::BeyondK { rank } => settings.k = Shortlist::First(settings.k.limit().max(*rank)),
        Standing::Fails(breaches) => {
            for breach in breaches {
                let bounds = &mut settings.bounds[breach.attribute as usize];
                bounds.min = bounds.min.min((breach.value * 1000.0).floor() / 1000.0);
                bounds.max = bounds.max.max((breach.value * 1000.0).ceil() / 1000.0);
            }
        }
        Standing::Shortlisted { .. } | Standing::Unreachable => {}
    }
}

type Works<'a> = dyn FnMut(&Settings) -> bool + 'a;

/// A setting that can be eased in whole steps, each giving every trip that the one before gave.
#[derive(Clone, Copy)]
enum Easing {
    MaxWalk,
    ChangeWalk,
    MaxChanges,
    Allow(ModeId),
    NeedNotPark,
    Horizon,
    Proposed,
}

impl Easing {
    fn most_steps(self, settings: &Settings) -> u32 {
        match self {
            Self::MaxWalk => (LONGEST_WALK_MIN - settings.max_walk_min.floor()) as u32,
            Self::ChangeWalk => (LONGEST_CHANGE_WALK_MIN - settings.change_walk_min.floor()) as u32,
            Self::MaxChanges => MOST_CHANGES - settings.max_changes,
            Self::Allow(_) => 1,
            Self::Proposed => u32::from(!settings.with_proposed),
            Self::Horizon if settings.timing == Timing::Headways => 0,
            Self::Horizon => ((LONGEST_HORIZON_MIN - settings.horizon_min) / 60.0) as u32,
            Self::NeedNotPark => u32::from(settings.must_park),
        }
    }

    /// How large a change one step is, in minutes of walking.
    fn step_size(self) -> f64 {
        match self {
            Self::MaxWalk | Self::ChangeWalk => 1.0,
            Self::MaxChanges => 5.0,
            Self::Allow(_) | Self::NeedNotPark | Self::Horizon | Self::Proposed => 8.0,
        }
    }

    /// `trial`, with this setting `steps` past its value in `asked`.
    fn applied(self, asked: &Settings, trial: &Settings, steps: u32) -> Settings {
        let mut eased = trial.clone();
        let longer =
            |minutes: f64| if steps == 0 { minutes } else { minutes.floor() + f64::from(steps) };
        match self {
            Self::MaxWalk => eased.max_walk_min = longer(asked.max_walk_min),
            Self::ChangeWalk => eased.change_walk_min = longer(asked.change_walk_min),
            Self::Horizon => eased.horizon_min = asked.horizon_min + 60.0 * f64::from(steps),
            Self::Proposed => eased.with_proposed = asked.with_proposed || steps > 0,
            Self::MaxChanges => eased.max_changes = asked.max_changes + steps,
            Self::NeedNotPark => eased.must_park = asked.must_park && steps == 0,
            Self::Allow(mode) => {
                let stays_out = |other: &ModeId| {
                    if *other == mode { steps == 0 } else { !trial.allows(*other) }
                };
                eased.without = asked.without.iter().copied().filter(stays_out).collect();
            }
        }
        eased
    }

    /// The fewest steps that work, given that the most do.
    fn fewest_steps(self, asked: &Settings, trial: &Settings, works: &mut Works) -> u32 {
        let steps: Vec<u32> = (0..self.most_steps(asked)).collect();
        steps.partition_point(|&steps| !works(&self.applied(asked, trial, steps))) as u32
    }
}

fn smallest_changes(asked: &Settings, works: &mut Works) -> Vec<Settings> {
    let allowances = asked.without.iter().map(|&mode| Easing::Allow(mode));
    let easings = [
        Easing::ChangeWalk,
        Easing::MaxWalk,
        Easing::MaxChanges,
        Easing::NeedNotPark,
        Easing::Horizon,
        Easing::Proposed,
    ]
    .into_iter()
    .chain(allowances);
    let easings: Vec<Easing> = easings.filter(|easing| easing.most_steps(asked) > 0).collect();
    let mut found: Vec<(f64, Settings)> = Vec::new();
    for &easing in &easings {
        if works(&easing.applied(asked, asked, easing.most_steps(asked))) {
            let steps = easing.fewest_steps(asked, asked, works);
            found
                .push((f64::from(steps) * easing.step_size(), easing.applied(asked, asked, steps)));
        }
    }
    found.extend(nearest_departure(asked, works));
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    if !found.is_empty() {
        return found.into_iter().take(REMEDIES_OFFERED).map(|(_, settings)| settings).collect();
    }
    // No one setting is enough: ease them all, then take back what is not needed.
    let eased = easings.iter().fold(asked.clone(), |trial, easing| {
        easing.applied(asked, &trial, easing.most_steps(asked))
    });
    let eased = if works(&eased) {
        Some(eased)
    } else {
        nearest_departure(&eased, works).map(|found| found.1)
    };
    let tighten = |trial: Settings, easing: &Easing| {
        easing.applied(asked, &trial, easing.fewest_steps(asked, &trial, works))
    };
    eased.map(|eased| easings.iter().fold(eased, tighten)).into_iter().collect()
}

fn nearest_departure(asked: &Settings, works: &mut Works) -> Option<(f64, Settings)> {
    // The horizon lets one question on the timetable stand for a whole hour.
    let is_tried = |steps: &i32| asked.timing == Timing::Headways || *steps <= 4 || steps % 4 == 0;
    let shifts =
        (1..=12 * 60 / DEPARTURE_STEP_MIN).filter(is_tried).flat_map(|steps| [steps, -steps]);
    let mut trials = shifts.flat_map(|steps| {
        let time =
            Settings { time: asked.time.shifted(steps * DEPARTURE_STEP_MIN), ..asked.clone() };
        let moved = |back: Clock| {
            Some(Clock(back.0.checked_add_signed(steps * DEPARTURE_STEP_MIN * 60)?))
                .filter(|&back| back <= Clock::LATEST)
        };
        let back = asked
            .return_at
            .and_then(moved)
            .map(|back| Settings { return_at: Some(back), ..asked.clone() });
        back.into_iter().chain([time]).map(move |trial| (f64::from(steps.abs()), trial))
    });
    trials.find(|(_, trial)| trial.check_return().is_ok() && works(trial))
}
