//! One trip at every time of day.

use super::inquiry::Inquiry;
use super::pairs::Routers;
use crate::error::Error;
use crate::network::{Clock, InterchangeId, Settings, Timing};
use crate::progress::Progress;
use crate::routing::{Choice, Router, TripKind, TripSummary, Way};
use std::collections::BTreeMap;

const DAY_MIN: u32 = 24 * 60;
const LEADING_LOTS: usize = 4;
pub const USUAL_STEP_MIN: u32 = 15;

pub struct Moment {
    /// When to leave, or when to be there.
    pub time: Clock,
    /// Indexed by [`TripKind`].
    pub kinds: [Option<f64>; 4],
    /// The cheapest park-and-ride trip from each lot that has one.
    pub lots: BTreeMap<InterchangeId, f64>,
    pub winner: Option<Way>,
}

pub struct Day {
    /// The question, whose time is moved.
    pub settings: Settings,
    pub moments: Vec<Moment>,
    /// The lots that come nearest to leading.
    pub leaders: Vec<InterchangeId>,
    /// From midnight on, the first minute of each winner. One that holds for less than a step may
    /// be missed.
    pub spells: Vec<(Clock, Option<Way>)>,
}

impl Day {
    pub fn new(inquiry: &Inquiry, step_min: u32, progress: &Progress) -> Result<Self, Error> {
        inquiry.check_ends()?;
        let inquiry = &inquiry.without_window();
        let minutes: Vec<u32> = (0..DAY_MIN).step_by(step_min as usize).collect();
        // On the timetable the winner changes often, and each change takes a few questions to find.
        let per_sample = if inquiry.settings.timing == Timing::Timetable { 3 } else { 1 };
        let routers = Routers::for_many(
            &inquiry.prepared,
            &inquiry.settings,
            per_sample * minutes.len(),
            progress,
        )?;
        progress.begin("Routing through the day", minutes.len())?;
        let moments =
            routers.map(&minutes, progress, |router, &minute| moment(inquiry, router, minute))?;
        let steps: Vec<usize> = (0..moments.len()).collect();
        let changes = routers.map(&steps, progress, |router, &step| {
            let next = moments.get(step + 1).map(|next| (minutes[step + 1], next.winner));
            let end =
                next.unwrap_or_else(|| (DAY_MIN - 1, winner_at(inquiry, router, DAY_MIN - 1)));
            changes(inquiry, router, (minutes[step], moments[step].winner), end)
        })?;
        let spells = std::iter::once((Clock(0), moments[0].winner))
            .chain(changes.into_iter().flatten())
            .collect();
        Ok(Self { settings: inquiry.settings.clone(), leaders: leaders(&moments), moments, spells })
    }
}

fn at(inquiry: &Inquiry, minute: u32) -> Settings {
    inquiry.settings.at(Clock::from_minutes(minute))
}

fn winner_at(inquiry: &Inquiry, router: &mut Router, minute: u32) -> Option<Way> {
    inquiry.ask(router, &at(inquiry, minute)).map(|trip| TripSummary::of(&trip).way())
}

fn moment(inquiry: &Inquiry, router: &mut Router, minute: u32) -> Moment {
    let settings = at(inquiry, minute);
    let answer = router.answer(&settings);
    let choices = [
        if inquiry.is_screened { Choice::Heuristic } else { Choice::Exact },
        Choice::Drive,
        Choice::Transit,
        Choice::Walk,
    ];
    let is_admitted = |lot: InterchangeId| {
        crate::routing::passes(&inquiry.prepared, &settings, lot, settings.screen.at_origin())
    };
    let mut lots = BTreeMap::new();
    for trip in
        router.trips_by_lot(&settings).iter().filter(|trip| trip.kind == TripKind::ParkAndRide)
    {
        trip.lot().filter(|&lot| is_admitted(lot)).into_iter().for_each(|lot| {
            _ = lots
                .entry(lot)
                .and_modify(|least| *least = trip.total.min(*least))
                .or_insert(trip.total)
        });
    }
    Moment {
        time: settings.time,
        kinds: choices.map(|choice| Some(answer.as_ref()?.trip(choice)?.total)),
        lots,
        winner: answer
            .as_ref()
            .and_then(|answer| inquiry.chosen(answer))
            .map(|trip| TripSummary::of(trip).way()),
    }
}

type Sample = (u32, Option<Way>);

/// The changes of winner after `start` and up to `end`, by halving.
fn changes(
    inquiry: &Inquiry,
    router: &mut Router,
    start: Sample,
    end: Sample,
) -> Vec<(Clock, Option<Way>)> {
    if start.1 == end.1 {
        return Vec::new();
    }
    if end.0 <= start.0 + 1 {
        return vec![(Clock::from_minutes(end.0), end.1)];
    }
    let minute = start.0.midpoint(end.0);
    let middle = (minute, winner_at(inquiry, router, minute));
    [changes(inquiry, router, start, middle), changes(inquiry, router, middle, end)].concat()
}

/// First those that lead most often, then those that come closest.
fn leaders(moments: &[Moment]) -> Vec<InterchangeId> {
    let mut merits: BTreeMap<InterchangeId, f64> = BTreeMap::new();
    for moment in moments {
        let least = moment.lots.values().copied().fold(f64::INFINITY, f64::min);
        for (&lot, &total) in &moment.lots {
            *merits.entry(lot).or_default() += if total <= least { 100.0 } else { least / total };
        }
    }
    let mut ranked: Vec<(InterchangeId, f64)> = merits.into_iter().collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked.into_iter().take(LEADING_LOTS).map(|(lot, _)| lot).collect()
}
