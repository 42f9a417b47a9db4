//! Verdicts and diagnoses as sentences.

use super::modes::{Manner, facility, manner};
use super::{clock, counted, duration, listed, minutes, percent, places};
use crate::network::fees::Unavailable;
use crate::network::{Attribute, InterchangeId, ModeId, Network, Settings};
use crate::routing::QuickerDrive;
use crate::routing::obstacles::Obstacle;
use crate::routing::remedy::Cause;
use crate::routing::verdict::{Breach, Fate, Standing, Verdict, Visit};
use crate::routing::{Answer, Choice};

/// An attribute's value in its own unit.
pub fn attribute_value(attribute: Attribute, value: f64) -> String {
    if attribute == Attribute::ExpectedTime { minutes(value) } else { percent(value) }
}

fn breaches(list: &[Breach]) -> String {
    let each = list.iter().map(|breach| {
        let [value, bound] =
            [breach.value, breach.bound].map(|number| attribute_value(breach.attribute, number));
        let side = if breach.is_below() { "below β" } else { "above α" };
        format!("{} {value} is {side} = {bound}", breach.attribute.label().to_lowercase())
    });
    each.collect::<Vec<_>>().join("; ")
}

pub fn obstacle(network: &Network, lot: InterchangeId, mode: ModeId, obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Unavailable(Unavailable::Closed) => {
            let spans =
                network[lot].parking_for(mode).into_iter().flat_map(|parking| &parking.open);
            let spans: Vec<String> =
                spans.map(|span| format!("from {} to {}", span.from, span.to)).collect();
            format!("Closed for this stay: it is open {}", listed(&spans, "and"))
        }
        Obstacle::Unavailable(Unavailable::StayTooLong { longest_min }) => {
            format!("The stay is too long: it allows {}", duration(longest_min))
        }
        Obstacle::OnlyProposed => {
            "Only proposed: it counts when proposed sites are switched on".to_owned()
        }
        Obstacle::NoRoadBack => "No way back: no road leads from here to the origin".to_owned(),
        Obstacle::NoRideBack(None) => {
            "No way back: no rides lead here at the return time".to_owned()
        }
        Obstacle::NoRideBack(Some(last)) => format!(
            "No way back: the last {} to here leaves {} at {}",
            network[last.mode].label().to_lowercase(),
            network.place_name(last.from),
            clock(last.leaves_min)
        ),
    }
}

/// With any parking there that cannot be used, even where the interchange serves otherwise.
pub fn outcome(network: &Network, verdict: &Verdict) -> String {
    nearest_outcome(network, verdict) + &other_obstacles(network, verdict)
}

/// What the nearest outcome leaves untold, as sentences to follow it.
pub(super) fn other_obstacles(network: &Network, verdict: &Verdict) -> String {
    let told = if let Fate::Obstructed(_, found) = verdict.outcome { Some(found) } else { None };
    let untold = verdict.as_lot.iter().filter_map(|lot| {
        let found = lot.obstacle.filter(|&found| Some(found) != told)?;
        Some(format!(
            ". {}. {}",
            facility(network, lot.mode),
            obstacle(network, verdict.interchange, lot.mode, found)
        ))
    });
    untold.collect()
}

pub(super) fn nearest_outcome(network: &Network, verdict: &Verdict) -> String {
    let against = |excess: f64| match verdict.heuristic_excess + excess {
        by if by < 0.005 => "ties with the recommended trip".to_owned(),
        by => format!("is {by:.2} dearer than the recommended trip"),
    };
    match verdict.visit {
        Some(Visit::Parks(mode)) if manner(network, mode) == Manner::DroppedOff => {
            return "The recommended trip changes here".to_owned();
        }
        Some(Visit::Parks(_)) => return "The recommended trip parks here".to_owned(),
        Some(Visit::EndsLastRide) => return "The recommended trip's last stop".to_owned(),
        None => {}
    }
    match &verdict.outcome {
        Fate::Obstructed(mode, found) => obstacle(network, verdict.interchange, *mode, *found),
        Fate::Chosen => format!("The heuristic's park and ride, from here, {}", against(0.0)),
        Fate::ChosenLastStop => {
            format!("The heuristic's park and ride, to here, {}", against(0.0))
        }
        Fate::Dearer(by) if verdict.is_cheapest_as_lot => {
            format!("Riding from here {}", against(*by))
        }
        Fate::Dearer(by) => format!("As the last stop, it {}", against(*by)),
        Fate::ShortlistedLastStop => "Shortlisted as a last stop; Every pair, under \
                                         Candidates, says what it costs"
            .to_owned(),
        Fate::NoRide => "Shortlisted, but no rides join it to the other side".to_owned(),
        Fate::BeyondK { rank, k } => format!("Beyond k = {k}: number {rank} in order"),
        Fate::Fails(list) => format!("Fails: {}", breaches(list)),
        Fate::Unreachable => {
            "Unreachable: no parking to drive to, and too far to walk from".to_owned()
        }
    }
}

pub fn standing(standing: &Standing) -> String {
    match standing {
        Standing::Shortlisted { rank } => format!("it is number {rank} on the shortlist"),
        Standing::BeyondK { rank } => format!("it is number {rank} in order, beyond k"),
        Standing::Fails(list) => breaches(list),
        Standing::Unreachable => "it is out of reach".to_owned(),
    }
}

pub fn cause(network: &Network, settings: &Settings, cause: &Cause) -> String {
    match cause {
        Cause::LotLeftOut(lot, why) => {
            format!("{} is not in Ω: {}.", places::site(network, *lot), standing(why))
        }
        Cause::LastStopLeftOut(stop, why) => {
            format!(
                "The last stop, {}, is not in Δ: {}.",
                places::site(network, *stop),
                standing(why)
            )
        }
        Cause::LastStopIsNoInterchange(node) => {
            format!(
                "The last stop, {}, is no interchange, so it can never be in Δ.",
                network.place_name(*node)
            )
        }
        Cause::Obstructed(lot, mode, found, more) => {
            let others = if *more > 0 {
                format!(" {} cannot be used either.", counted(*more, "other lot"))
            } else {
                String::new()
            };
            format!(
                "{}. {}.{others}",
                places::site(network, *lot),
                obstacle(network, *lot, *mode, *found)
            )
        }
        Cause::QuickerDrive(drive) => {
            quicker_drive(network, drive, &format!("totals {:.2}", drive.total))
        }
        Cause::NoVehicleAllowed => "No private mode is allowed.".to_owned(),
        Cause::NoLot => {
            "The network has no real car park at a stop for an allowed mode.".to_owned()
        }
        Cause::NoLotReached => {
            "No road leads from the origin to an interchange with parking.".to_owned()
        }
        Cause::NoStopNearDestination => {
            format!(
                "No stop is within a walk of {} of the destination.",
                minutes(settings.max_walk_min)
            )
        }
        Cause::NothingRuns => format!("No allowed line runs at {}.", settings.time),
        Cause::NoRidesJoin => format!(
            "No rides lead from a car park to the destination at {} with at most {}.",
            settings.time,
            counted(settings.max_changes as usize, "change")
        ),
    }
}

/// `total` words what the trip comes to: "totals 11.26".
pub(super) fn quicker_drive(network: &Network, drive: &QuickerDrive, total: &str) -> String {
    format!(
        "By {}, the quickest road to {} saves {}, catches the {} at {} and {total}. The exact \
         search tries only the cheapest road to each lot.",
        network[network.road_mode(drive.mode)].label().to_lowercase(),
        places::site(network, drive.lot),
        minutes(drive.saved_min),
        network[drive.ride_mode].label().to_lowercase(),
        clock(drive.departs_min),
    )
}

/// What an answer's diagnosis is about.
pub fn diagnosis_title(answer: &Answer) -> &'static str {
    match (answer.best(), answer.trip(Choice::Exact)) {
        (None, _) => "Why there is no trip",
        (_, None) => "Why there is no park-and-ride trip",
        _ if answer.missed_optimum().is_some() => "Why the heuristic misses the optimum",
        _ => "A quicker drive catches a better run",
    }
}

/// Why there is no drive trip, where the street at the destination does not allow the stay.
#[cfg(feature = "gui")]
pub fn no_drive(network: &Network, settings: &Settings) -> Option<String> {
    let (node, stay) = (settings.to?.node, settings.stay());
    network
        .modes_of(crate::network::ModeClass::Private)
        .filter(|&mode| settings.allows(mode))
        .find_map(|mode| {
            let entry = network.street_parking.iter().rfind(|entry| {
                entry.mode == mode && entry.nodes.as_ref().is_none_or(|nodes| nodes.contains(&node))
            })?;
            let Err(Unavailable::StayTooLong { longest_min }) = entry.cost_of(stay) else {
                return None;
            };
            Some(format!(
                "No drive trip: the street {} allows {} and the stay is {}. No other parking \
                 within a walk serves.",
                entry
                    .name
                    .as_ref()
                    .map_or("at the destination".to_owned(), |zone| format!("in {zone}")),
                duration(longest_min),
                duration(stay.minutes)
            ))
        })
}
