//! Where a vehicle may be left for the stay, and what that costs.

use super::answer::Parked;
use super::cost::Cost;
use super::network::{Clock, DAY, LinkKind, Network, Parking, Tariff};
use super::question::Question;

/// An interchange's parking for one mode, where it allows the stay.
pub struct Lot<'a> {
    pub terms: &'a Parking,
    /// With the queue and the tariff.
    pub cost: Cost,
}

pub fn lot_at<'a>(network: &'a Network, question: &Question, parked: Parked) -> Option<Lot<'a>> {
    let site = network.interchange_at(parked.node).filter(|site| question.counts(site))?;
    let terms = site.parking.iter().find(|terms| terms.mode == parked.mode)?;
    if !is_open(terms, question) {
        return None;
    }
    let cost = terms.cost.stretched(network.factor(site.profile, question.time))
        + Cost::minutes(network.queue_minutes(site, question.time))
        + fee(&terms.tariff, question)?;
    Some(Lot { terms, cost })
}

pub fn street_parking(network: &Network, question: &Question, parked: Parked) -> Option<Cost> {
    let Parked { mode, node } = parked;
    if is_in_a_tunnel(network, node) {
        return None;
    }
    let last = network.street_parking.iter().rfind(|entry| {
        entry.mode == mode && entry.nodes.as_ref().is_none_or(|nodes| nodes.contains(&node))
    })?;
    Some(last.cost + fee(&last.tariff, question)?)
}

fn is_in_a_tunnel(network: &Network, node: usize) -> bool {
    let mut links =
        network.links.iter().filter(|link| link.from == node || link.to == node).peekable();
    links.peek().is_some() && links.all(|link| link.kind == LinkKind::Tunnel)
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
