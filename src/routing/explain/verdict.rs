//! Why each interchange is, or is not, the one chosen.

use crate::network::{Attribute, InterchangeId, ModeId, Settings, Shortlist};
use crate::routing::answer::{Answer, Choice};
use crate::routing::basics::trip::Trip;
use crate::routing::exact::Exact;
use crate::routing::exact::obstacles::{Obstacle, Obstacles};
use crate::routing::heuristic::table::{Candidate, Pairs};
use crate::routing::prepared::Prepared;
use crate::routing::router::Router;
use crate::routing::search::ends::Ends;

/// An attribute outside its bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breach {
    pub attribute: Attribute,
    pub value: f64,
    /// β if the value is below it, else α.
    pub bound: f64,
}

impl Breach {
    pub fn is_below(&self) -> bool {
        self.value < self.bound
    }
}

/// Where an interchange stands toward Ω or Δ. Ranks count from 1, among those that pass the screen.
#[derive(Clone, Debug, PartialEq)]
pub enum Standing {
    Shortlisted {
        rank: usize,
    },
    BeyondK {
        rank: usize,
    },
    Fails(Vec<Breach>),
    /// No road leads there, or it is too far to walk from.
    Unreachable,
}

/// An interchange as a place to leave one kind of vehicle.
#[derive(Clone, Debug, PartialEq)]
pub struct AsLot {
    pub mode: ModeId,
    pub standing: Standing,
    pub drive_total: Option<f64>,
    /// The cheapest park-and-ride trip from here, with no thresholds and no k.
    pub exact_total: Option<f64>,
    /// The same over the window; `None` if some minute of it has no trip.
    pub mean_total: Option<f64>,
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    /// The heuristic's trip parks here.
    Chosen,
    /// The heuristic's trip ends its last ride here.
    ChosenLastStop,
    /// Shortlisted, and its cheapest candidate costs this much more than the heuristic's trip.
    Dearer(f64),
    /// In Δ. What its candidates cost has not been worked out.
    ShortlistedLastStop,
    /// Shortlisted, but no rides join it to the other side.
    NoRide,
    /// Its parking for this mode cannot be used, however it ranks.
    Obstructed(ModeId, Obstacle),
    BeyondK {
        rank: usize,
        k: Shortlist,
    },
    Fails(Vec<Breach>),
    Unreachable,
}

impl Fate {
    /// Its name in JSON.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Chosen | Self::ChosenLastStop => "chosen",
            Self::Dearer(_) => "dearer",
            Self::ShortlistedLastStop => "shortlisted",
            Self::NoRide => "no_ride",
            Self::Obstructed(_, obstacle) => obstacle.key(),
            Self::BeyondK { .. } => "beyond_k",
            Self::Fails(_) => "fails",
            Self::Unreachable => "unreachable",
        }
    }

    /// Sorts the nearest to winning first.
    pub fn order(&self) -> (u8, f64) {
        match self {
            Self::Chosen => (0, 0.0),
            Self::ChosenLastStop => (1, 0.0),
            Self::Dearer(by) => (2, *by),
            Self::ShortlistedLastStop => (2, f64::INFINITY),
            Self::Obstructed(..) => (3, 0.0),
            Self::NoRide => (3, 1.0),
            Self::Fails(_) => (4, 0.0),
            Self::BeyondK { rank, .. } => (5, *rank as f64),
            Self::Unreachable => (6, 0.0),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub interchange: InterchangeId,
    pub attributes: [f64; 3],
    /// One for each allowed private mode that it has parking for.
    pub as_lot: Vec<AsLot>,
    pub as_last_stop: Standing,
    pub walk_total: Option<f64>,
    /// The side on which it comes nearest to winning.
    pub outcome: Fate,
    /// What the recommended trip does here. That is the heuristic's only where park and ride wins.
    pub visit: Option<Visit>,
    /// How much dearer the heuristic's trip is than the recommended one.
    pub heuristic_excess: f64,
    /// Whether its cheapest candidate parks here, and does not just end its last ride here.
    pub is_cheapest_as_lot: bool,
}

/// What a trip does at an interchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    Parks(ModeId),
    EndsLastRide,
}

impl Verdict {
    /// The cheapest park-and-ride trip from here by any mode, with no thresholds and no k.
    pub fn exact_total(&self) -> Option<f64> {
        self.as_lot.iter().filter_map(|lot| lot.exact_total).reduce(f64::min)
    }
}

pub fn breaches(
    prepared: &Prepared,
    settings: &Settings,
    interchange: InterchangeId,
    checked: &[Attribute],
) -> Vec<Breach> {
    let values = prepared.attributes(interchange, settings.time);
    let breach = |&attribute: &Attribute| {
        let (bounds, value) = (settings.bounds[attribute as usize], values[attribute as usize]);
        (!bounds.admit(value)).then_some(Breach {
            attribute,
            value,
            bound: if value < bounds.min { bounds.min } else { bounds.max },
        })
    };
    checked.iter().filter_map(breach).collect()
}

/// The standing of each interchange that one side meets, in the order it meets them.
fn standings<'a>(
    prepared: &'a Prepared,
    settings: &'a Settings,
    met: impl Iterator<Item = InterchangeId> + 'a,
    checked: &'a [Attribute],
) -> impl Iterator<Item = Standing> + 'a {
    let mut rank = 0;
    met.map(move |interchange| {
        let breaches = breaches(prepared, settings, interchange, checked);
        rank += usize::from(breaches.is_empty());
        match rank {
            _ if !breaches.is_empty() => Standing::Fails(breaches),
            rank if rank <= settings.k.limit() => Standing::Shortlisted { rank },
            rank => Standing::BeyondK { rank },
        }
    })
}

pub(in crate::routing) fn lot_standing(
    prepared: &Prepared,
    ends: &Ends,
    settings: &Settings,
    mode: ModeId,
    lot: InterchangeId,
) -> Standing {
    let met = ends.lots_in_order(mode);
    let mut all = met.clone().zip(standings(prepared, settings, met, settings.screen.at_origin()));
    all.find(|(met, _)| *met == lot).map_or(Standing::Unreachable, |found| found.1)
}

pub(in crate::routing) fn last_stop_standing(
    prepared: &Prepared,
    ends: &Ends,
    settings: &Settings,
    stop: InterchangeId,
) -> Standing {
    let met = ends.last_stops.in_order();
    let mut all =
        met.clone().zip(standings(prepared, settings, met, settings.screen.at_destination()));
    all.find(|(met, _)| *met == stop).map_or(Standing::Unreachable, |found| found.1)
}

impl Router {
    /// Why each interchange is, or is not, the one chosen.
    pub fn verdicts(
        &mut self,
        settings: &Settings,
        answer: &Answer,
        table: (&[Candidate], Pairs),
    ) -> Vec<Verdict> {
        let Some((prepared, exact, obstacles)) = self.obstacles(settings) else {
            return Vec::new();
        };
        let mut verdicts: Vec<Verdict> = InterchangeId::all(&prepared.network.interchanges)
            .map(|site| unreached(prepared, settings, obstacles, site))
            .collect();
        rank_lots(&mut verdicts, prepared, settings, exact);
        rank_last_stops(&mut verdicts, prepared, settings, &exact.ends);
        judge(&mut verdicts, prepared, settings, answer, table);
        verdicts
    }
}

fn rank_lots(verdicts: &mut [Verdict], prepared: &Prepared, settings: &Settings, exact: &Exact) {
    let total = |cost| exact.ends.query.scale.total(cost);
    let by_mode = exact.ends.lots.chunk_by(|a, b| a.lot.mode == b.lot.mode);
    let standings = by_mode.flat_map(|same_mode| {
        let met = same_mode.iter().map(|reached| reached.lot.interchange);
        standings(prepared, settings, met, settings.screen.at_origin())
    });
    for ((reached, through), standing) in exact.ends.lots.iter().zip(&exact.lots).zip(standings) {
        let lots = &mut verdicts[reached.lot.interchange.index()].as_lot;
        if let Some(lot) = lots.iter_mut().find(|lot| lot.mode == reached.lot.mode) {
            lot.standing = standing;
            lot.drive_total = Some(total(reached.drive));
            lot.exact_total = through.cost.map(total);
            lot.mean_total = through.mean.map(|mean| total(mean.cost));
        }
    }
}

fn rank_last_stops(
    verdicts: &mut [Verdict],
    prepared: &Prepared,
    settings: &Settings,
    ends: &Ends,
) {
    let met = ends.last_stops.in_order();
    let standings = standings(prepared, settings, met, settings.screen.at_destination());
    for ((interchange, walk), standing) in ends.last_stops.interchanges.iter().zip(standings) {
        let verdict = &mut verdicts[interchange.index()];
        verdict.as_last_stop = standing;
        verdict.walk_total = Some(ends.query.scale.total(walk.cost));
    }
}

/// The verdict on an interchange that neither side reaches.
fn unreached(
    prepared: &Prepared,
    settings: &Settings,
    obstacles: &Obstacles,
    interchange: InterchangeId,
) -> Verdict {
    let modes = prepared.network[interchange]
        .parking
        .iter()
        .map(|parking| parking.mode)
        .filter(|&mode| settings.allows(mode));
    Verdict {
        interchange,
        attributes: prepared.attributes(interchange, settings.time),
        as_lot: modes
            .map(|mode| AsLot {
                mode,
                standing: Standing::Unreachable,
                drive_total: None,
                exact_total: None,
                mean_total: None,
                obstacle: obstacles.get(&(interchange, mode)).copied(),
            })
            .collect(),
        as_last_stop: Standing::Unreachable,
        walk_total: None,
        outcome: Fate::Unreachable,
        visit: None,
        heuristic_excess: 0.0,
        is_cheapest_as_lot: false,
    }
}

fn judge(
    verdicts: &mut [Verdict],
    prepared: &Prepared,
    settings: &Settings,
    answer: &Answer,
    (candidates, pairs): (&[Candidate], Pairs),
) {
    let mut cheapest = vec![f64::INFINITY; verdicts.len()];
    let mut offer = |interchange: InterchangeId, total: f64, is_lot: bool| {
        if total < cheapest[interchange.index()] {
            cheapest[interchange.index()] = total;
            verdicts[interchange.index()].is_cheapest_as_lot = is_lot;
        }
    };
    for row in candidates {
        offer(row.park, row.total, true);
        if pairs == Pairs::Every {
            offer(row.alight, row.total, false);
        }
    }
    let winner = answer.trip(Choice::Heuristic);
    let recommended = answer.recommended().map(|(_, trip)| trip);
    let heuristic_excess =
        winner.zip(recommended).map_or(0.0, |(winner, trip)| (winner.total - trip.total).max(0.0));
    let last_stop = |trip: &Trip| prepared.interchange_at(trip.last_stop()?);
    for (verdict, cheapest) in verdicts.iter_mut().zip(cheapest) {
        verdict.heuristic_excess = heuristic_excess;
        if verdict.as_lot.is_empty() && verdict.as_last_stop == Standing::Unreachable {
            continue;
        }
        let outcome = |standing: &Standing| match (standing, winner) {
            (Standing::Shortlisted { .. }, Some(winner)) if cheapest.is_finite() => {
                Fate::Dearer((cheapest - winner.total).max(0.0))
            }
            (Standing::Shortlisted { .. }, _) => Fate::NoRide,
            (Standing::BeyondK { rank }, _) => Fate::BeyondK { rank: *rank, k: settings.k },
            (Standing::Fails(breaches), _) => Fate::Fails(breaches.clone()),
            (Standing::Unreachable, _) => Fate::Unreachable,
        };
        let as_lots = verdict.as_lot.iter().map(|lot| {
            lot.obstacle.map_or_else(
                || outcome(&lot.standing),
                |obstacle| Fate::Obstructed(lot.mode, obstacle),
            )
        });
        // That a car park cannot be used matters more than how its stop ranks.
        let is_obstructed =
            !verdict.as_lot.is_empty() && verdict.as_lot.iter().all(|lot| lot.obstacle.is_some());
        let as_last_stop = match verdict.as_last_stop {
            Standing::Shortlisted { .. } if pairs == Pairs::BestOfEachLot && winner.is_some() => {
                Fate::ShortlistedLastStop
            }
            _ => outcome(&verdict.as_last_stop),
        };
        let nearest = as_lots
            .chain((!is_obstructed).then_some(as_last_stop))
            .reduce(|best, next| if next.order() < best.order() { next } else { best });
        verdict.outcome = nearest.unwrap_or(Fate::Unreachable);
    }
    // Where a trip both parks and ends its last ride, the parking counts.
    if let Some(stop) = winner.and_then(last_stop) {
        verdicts[stop.index()].outcome = Fate::ChosenLastStop;
    }
    if let Some(lot) = winner.and_then(Trip::lot) {
        verdicts[lot.index()].outcome = Fate::Chosen;
    }
    if let Some(stop) = recommended.and_then(last_stop) {
        verdicts[stop.index()].visit = Some(Visit::EndsLastRide);
    }
    if let Some((lot, (mode, _))) = recommended.and_then(|trip| trip.lot().zip(trip.parked())) {
        verdicts[lot.index()].visit = Some(Visit::Parks(mode));
    }
}
