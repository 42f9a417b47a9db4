//! A trip by the clock, step by step, and what it costs over the window.

use super::itinerary::{self, Instruction, LEAST_TOLD_MIN, instruction};
use super::{clock, cost, minutes};
use crate::network::{Cost, Network, Settings, Timing};
use crate::routing::{Action, Answer, Leg, MeanWay, Trip, TripKind, TripSummary, Way};
use crate::words::measure::Measure;

#[derive(Clone, Copy)]
pub enum Doing<'a> {
    Leg(&'a Leg),
    Waiting,
    Arriving,
}

pub struct TimelineEntry<'a> {
    pub starts_min: f64,
    pub doing: Doing<'a>,
    pub instruction: Instruction,
}

/// One half of a trip. The wait for a run is a step of its own; by headways it is part of the ride,
/// which then starts on reaching the stop, since no departure is known.
pub fn steps<'a>(network: &Network, half: &'a Trip) -> Vec<TimelineEntry<'a>> {
    let plain = |headline: String| Instruction { headline, details: Vec::new() };
    let mut steps = Vec::new();
    let mut now_min = half.leaves_min;
    for leg in &half.legs {
        let mut told = leg.clone();
        if let Action::Ride(ride) = &mut told.action
            && ride.schedule.is_some()
        {
            if leg.leaves_min - now_min >= LEAST_TOLD_MIN {
                let instruction = plain(format!("Wait {}", minutes(leg.leaves_min - now_min)));
                steps.push(TimelineEntry {
                    starts_min: now_min,
                    doing: Doing::Waiting,
                    instruction,
                });
            }
            ride.wait = Cost::ZERO;
            told.cost.time = ride.aboard_min;
            now_min = leg.leaves_min;
        }
        let mut instruction = instruction(network, &told);
        instruction.details.insert(0, cost(network, Cost { discomfort: 0.0, ..told.cost }));
        steps.push(TimelineEntry { starts_min: now_min, doing: Doing::Leg(leg), instruction });
        now_min = leg.arrives_min;
    }
    if let Some(last) = half.legs.last() {
        let instruction = plain(format!("Arrive at {}", super::places::end_of(network, last)));
        steps.push(TimelineEntry {
            starts_min: half.arrives_min,
            doing: Doing::Arriving,
            instruction,
        });
    }
    steps
}

/// The mean and spread of the trip's kind over the window, and any way that does better there.
pub fn over_window(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    trip: &Trip,
    measure: &Measure,
) -> Option<String> {
    let ways = answer.window.as_ref().filter(|_| settings.timing == Timing::Timetable)?;
    let at_min = settings.time.minutes();
    let reach_min = f64::from(settings.window_min) - 1.0;
    let span = match settings.arrives_by {
        true => format!("Arriving by {} to {}", clock(at_min - reach_min), clock(at_min)),
        false => format!("Leaving {} to {}", clock(at_min), clock(at_min + reach_min)),
    };
    let of = |kind: TripKind| {
        ways.of(kind).map(|found| {
            (Way { kind, mode: found.parked.map(|(mode, _)| mode), lot: found.lot }, found)
        })
    };
    let figures = |found: &MeanWay| {
        let [mean, least, most] =
            [answer.scale.total(found.mean.cost), found.mean.least, found.mean.most]
                .map(|total| measure.amount(total));
        if least == most {
            format!("always feels like {mean}")
        } else {
            format!("mean total {mean}, from {least} to {most}")
        }
    };
    let way = TripSummary::of(trip).way();
    let same = match of(trip.kind) {
        Some((cheapest, found)) if cheapest == way => Some(figures(found)),
        Some(_) => None,
        None => Some("at some minutes there is no such trip".to_owned()),
    };
    let best = TripKind::ALL
        .into_iter()
        .filter_map(of)
        .min_by_key(|(_, found)| answer.scale.rank(found.mean.cost));
    let better = best.filter(|(best, _)| *best != way).map(|(best, found)| {
        format!(
            "the best on average is {} ({})",
            itinerary::winner(network, Some(best)),
            figures(found)
        )
    });
    Some(format!("{span}: {}.", same.into_iter().chain(better).collect::<Vec<_>>().join("; ")))
}
