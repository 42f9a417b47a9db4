//! Where a vehicle may be left for the stay, and what that costs.

use super::cost::Cost;
use super::network::{Clock, DAY, Mode, Network, Parking, Tariff};
use super::question::Question;

/// An interchange's parking, and its cost with the queue and the tariff.
pub fn car_park<'a>(
    network: &'a Network,
    question: &Question,
    mode: Mode,
    node: usize,
) -> Option<(&'a Parking, Cost)> {
    let site = network.interchanges.iter().find(|site| site.node == node)?;
    let parking =
        site.parking.iter().find(|parking| parking.mode == mode && is_open(parking, question))?;
    let cost = parking.cost.stretched(network.factor(site.profile, question.time))
        + Cost::minutes(network.queue_minutes(site, question.time))
        + fee(&parking.tariff, question)?;
    Some((parking, cost))
}

pub fn street_parking(
    network: &Network,
    question: &Question,
    mode: Mode,
    node: usize,
) -> Option<Cost> {
    let mut entries = network.street_parking.iter();
    let last = entries.rfind(|entry| {
        entry.mode == mode && entry.nodes.as_ref().is_none_or(|nodes| nodes.contains(&node))
    })?;
    Some(last.cost + fee(&last.tariff, question)?)
}

fn stay_minutes(question: &Question) -> f64 {
    question.return_at.map_or(question.stay, |back| f64::from(back - question.time))
}

fn fee(tariff: &Tariff, question: &Question) -> Option<Cost> {
    if tariff.is_empty() {
        return Some(Cost::default());
    }
    tariff
        .iter()
        .find(|&&(up_to, _)| stay_minutes(question) <= up_to)
        .map(|&(_, price)| Cost::money(price))
}

fn is_open(parking: &Parking, question: &Question) -> bool {
    let ends = [0.0, stay_minutes(question)].map(|minutes| f64::from(question.time) + minutes);
    let holds_both = |&(from, to): &(Clock, Clock)| {
        let length = f64::from(if from <= to { to - from } else { to + DAY - from });
        ends.iter().all(|end| (end - f64::from(from)).rem_euclid(f64::from(DAY)) <= length)
    };
    parking.open.is_empty() || parking.open.iter().any(holds_both)
}
