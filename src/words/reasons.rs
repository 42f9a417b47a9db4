//! Verdicts and diagnoses as sentences.

use super::{counted, minutes, percent};
use crate::network::{Attribute, Network, Settings};
use crate::routing::remedy::Cause;
use crate::routing::verdict::{Breach, Outcome, Standing};
use crate::routing::{Answer, Choice};

/// An attribute's value in its own unit.
pub fn attribute_value(attribute: Attribute, value: f64) -> String {
    if attribute == Attribute::ExpectedTime { minutes(value) } else { percent(value) }
}

fn breaches(list: &[Breach]) -> String {
    let each = list.iter().map(|breach| {
        let [value, bound] = [breach.value, breach.bound].map(|number| attribute_value(breach.attribute, number));
        let side = if breach.is_below() { "below β" } else { "above α" };
        format!("{} {value} is {side} = {bound}", breach.attribute.label().to_lowercase())
    });
    each.collect::<Vec<_>>().join("; ")
}

pub fn outcome(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Chosen => "Chosen: park here".to_owned(),
        Outcome::ChosenLastStop => "Chosen: the last stop".to_owned(),
        Outcome::Dearer(by) if *by < 0.005 => "Ties with the chosen trip".to_owned(),
        Outcome::Dearer(by) => format!("Dearer by {by:.2}"),
        Outcome::NoRide => "Shortlisted, but no rides join it to the other side".to_owned(),
        Outcome::BeyondK { rank, k } => format!("Beyond k = {k}: number {rank} in order"),
        Outcome::Fails(list) => format!("Fails: {}", breaches(list)),
        Outcome::Unreachable => "Unreachable: no parking to drive to, and too far to walk from".to_owned(),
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
        Cause::LotLeftOut(lot, why) => format!("{} is not in Ω: {}.", network.site(*lot).label(), standing(why)),
        Cause::LastStopLeftOut(stop, why) => {
            format!("The last stop, {}, is not in Δ: {}.", network.site(*stop).label(), standing(why))
        }
        Cause::LastStopIsNoInterchange(node) => {
            format!("The last stop, {}, is no interchange, so it can never be in Δ.", network.place_name(*node))
        }
        Cause::NoVehicleAllowed => "No private mode is allowed.".to_owned(),
        Cause::NoLotReached => "No road leads from the origin to an interchange with parking.".to_owned(),
        Cause::NoStopNearDestination => {
            format!("No stop is within a walk of {} of the destination.", minutes(settings.max_walk_min))
        }
        Cause::NothingRuns => format!("No allowed line runs at {}.", settings.time),
        Cause::NoRidesJoin => format!(
            "No rides lead from a car park to the destination at {} with at most {}.",
            settings.time,
            counted(settings.max_changes as usize, "change")
        ),
    }
}

/// What an answer's diagnosis is about.
pub fn diagnosis_title(answer: &Answer) -> &'static str {
    match (answer.best(), answer.trip(Choice::Exact)) {
        (None, _) => "Why there is no trip",
        (_, None) => "Why there is no park-and-ride trip",
        _ => "Why the heuristic misses the optimum",
    }
}
