//! Verdicts and diagnoses for one who has not read the paper: plain words lead, and its symbols
//! follow. Where the command line's sentence is plain already, `reasons` gives it.

use super::measure::Measure;
use super::reasons::{self, attribute_value};
use super::{capitalised, places};
use crate::network::{Cost, Network, Settings};
use crate::routing::remedy::Cause;
use crate::routing::verdict::{Breach, Fate, Standing, Verdict};
use crate::routing::{Answer, Candidate, Choice};

/// A way's name, where the heuristic's park and ride must be told from the exact one.
pub fn way(choice: Choice) -> &'static str {
    match choice {
        Choice::Heuristic => "Park and ride, shortlist",
        Choice::Exact => "Park and ride, any lot",
        _ => choice.label(),
    }
}

fn breaches(list: &[Breach]) -> String {
    let each = list.iter().map(|breach| {
        let name = breach.attribute.label().to_lowercase();
        let value = attribute_value(breach.attribute, breach.value);
        let bound = attribute_value(breach.attribute, breach.bound);
        match breach.is_below() {
            true => format!("its {name} is {value}, and the least allowed (β) is {bound}"),
            false => format!("its {name} is {value}, and the most allowed (α) is {bound}"),
        }
    });
    each.collect::<Vec<_>>().join("; ")
}

fn standing(standing: &Standing) -> String {
    match standing {
        Standing::BeyondK { rank } => format!("it is only number {rank} by nearness"),
        Standing::Fails(list) => breaches(list),
        _ => reasons::standing(standing),
    }
}

/// Words the verdicts of one answer.
pub struct Verdicts<'a> {
    pub network: &'a Network,
    pub measure: Measure,
    pub answer: &'a Answer,
    /// The cheapest first.
    pub candidates: &'a [Candidate],
}

impl Verdicts<'_> {
    /// Every difference is from the recommended trip.
    pub fn outcome(&self, verdict: &Verdict) -> String {
        let nearest = self.nearest_outcome(verdict);
        let nearest = nearest.unwrap_or_else(|| reasons::nearest_outcome(self.network, verdict));
        nearest + &reasons::other_obstacles(self.network, verdict)
    }

    fn nearest_outcome(&self, verdict: &Verdict) -> Option<String> {
        if verdict.visit.is_some() {
            return None;
        }
        let here = verdict.interchange;
        let shortlisted = self.answer.trip(Choice::Heuristic).map(|trip| trip.cost);
        let against = |excess: f64, cost| self.against(verdict.heuristic_excess + excess, cost);
        Some(match &verdict.outcome {
            Fate::Chosen => format!("Riding from here feels {}", against(0.0, shortlisted)),
            Fate::ChosenLastStop => format!("Getting off here feels {}", against(0.0, shortlisted)),
            Fate::Dearer(by) if verdict.is_cheapest_as_lot => {
                let row = self.candidates.iter().find(|row| row.park == here);
                format!("Riding from here feels {}", against(*by, row.map(|row| row.cost)))
            }
            Fate::Dearer(by) => {
                let row = self.candidates.iter().find(|row| row.alight == here);
                format!("Getting off here feels {}", against(*by, row.map(|row| row.cost)))
            }
            Fate::BeyondK { rank, k } => {
                format!(
                    "Not shortlisted: it is number {rank} by nearness, and the list (k) holds {k}"
                )
            }
            Fate::Fails(list) => format!("Ruled out: {}", breaches(list)),
            _ => return None,
        })
    }

    fn against(&self, rise: f64, cost: Option<Cost>) -> String {
        match cost.zip(self.answer.recommended()) {
            Some((cost, (_, winner))) => self.measure.difference(rise, cost, winner.cost),
            None => self.measure.margin(rise),
        }
    }
}

pub fn cause(network: &Network, settings: &Settings, measure: &Measure, cause: &Cause) -> String {
    match cause {
        Cause::LotLeftOut(lot, why) => {
            let lot = capitalised(&places::site(network, *lot));
            format!("{lot} is not on the shortlist of lots (Ω): {}.", standing(why))
        }
        Cause::LastStopLeftOut(stop, why) => format!(
            "The last stop, {}, is not on the shortlist of stops (Δ): {}.",
            places::site(network, *stop),
            standing(why)
        ),
        Cause::LastStopIsNoInterchange(node) => format!(
            "The last stop, {}, is no interchange, so it can never be shortlisted.",
            network.place_name(*node)
        ),
        Cause::QuickerDrive(drive) => {
            let total = format!("feels like {}", measure.amount(drive.total));
            reasons::quicker_drive(network, drive, &total)
        }
        _ => reasons::cause(network, settings, cause),
    }
}

pub fn diagnosis_title(answer: &Answer) -> &'static str {
    match answer.missed_optimum() {
        Some(_) => "Why the shortlist misses the best lot",
        None => reasons::diagnosis_title(answer),
    }
}
