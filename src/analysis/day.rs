//! One trip at every time of day.

use super::inquiry::Inquiry;
use super::pairs::Routers;
use crate::error::Error;
use crate::network::{Clock, InterchangeId, Settings, Timing};
use crate::progress::Progress;
use crate::routing::{Choice, Router, TripKind, TripSummary, Way, passes};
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
            let start = Sample { minute: minutes[step], winner: moments[step].winner };
            let end = match moments.get(step + 1) {
                Some(next) => Sample { minute: minutes[step + 1], winner: next.winner },
                None => sample(inquiry, router, DAY_MIN - 1),
            };
            changes(inquiry, router, start, end)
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

/// What wins at one minute of the day.
#[derive(Clone, Copy)]
struct Sample {
    minute: u32,
    winner: Option<Way>,
}

fn sample(inquiry: &Inquiry, router: &mut Router, minute: u32) -> Sample {
    let trip = inquiry.ask(router, &at(inquiry, minute));
    Sample { minute, winner: trip.map(|trip| TripSummary::of(&trip).way()) }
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
    let is_admitted =
        |lot: InterchangeId| passes(&inquiry.prepared, &settings, lot, settings.screen.at_origin());
    let mut lots = BTreeMap::new();
    for trip in router.trips_by_lot(&settings) {
        if let Some(lot) = trip.lot()
            && trip.kind == TripKind::ParkAndRide
            && is_admitted(lot)
        {
            let least = lots.entry(lot).or_insert(trip.total);
            *least = trip.total.min(*least);
        }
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

/// The changes of winner after `start` and up to `end`, by halving.
fn changes(
    inquiry: &Inquiry,
    router: &mut Router,
    start: Sample,
    end: Sample,
) -> Vec<(Clock, Option<Way>)> {
    if start.winner == end.winner {
        return Vec::new();
    }
    if end.minute <= start.minute + 1 {
        return vec![(Clock::from_minutes(end.minute), end.winner)];
    }
    let middle = sample(inquiry, router, start.minute.midpoint(end.minute));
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
