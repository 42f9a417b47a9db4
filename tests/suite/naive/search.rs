//! The answer to a question, by listing every trip worth a look.

use super::attributes::attributes;
use super::cost::{Cost, at_most};
use super::network::{Interchange, Mode, Network, PRIVATE_MODES, Parking};
use super::paths::{Walks, drives};
use super::question::Question;
use super::rides::{Start, Transit};

#[derive(Clone, Copy, Debug)]
pub struct Trip {
    pub cost: Cost,
    /// The vehicle, and the node where it is left.
    pub parked: Option<(Mode, usize)>,
}

#[derive(Debug)]
pub struct Candidate {
    pub mode: Mode,
    pub park: usize,
    pub alight: usize,
    pub cost: Cost,
    pub private: f64,
    /// One value for each of the trips that tie.
    pub interchange: Vec<f64>,
    pub walk: f64,
}

/// Each kind of trip is a list to take the cheapest from, so that any winner of a tie can be recognised.
#[derive(Default)]
pub struct Answer {
    pub heuristic: Vec<Trip>,
    pub exact: Vec<Trip>,
    pub drive: Vec<Trip>,
    pub transit: Vec<Trip>,
    pub walk: Vec<Trip>,
    /// Each interchange's node and its δ¹, δ² and δ³.
    pub attributes: Vec<(usize, [f64; 3])>,
    pub origin_set: Vec<(Mode, Vec<usize>)>,
    pub destination_set: Vec<usize>,
    pub candidates: Vec<Candidate>,
}

pub fn answer(network: &Network, question: &Question) -> Answer {
    let walks = Walks::new(network);
    let transit = Transit::new(network, question, &walks);
    let last_walk = |from| walks.within(from, question.to, question.max_walk);
    let total = |cost: Cost| cost.total(question.weights);

    let nodes = network.interchanges.iter().map(|site| site.node);
    let attributes: Vec<_> = nodes.zip(attributes(network, &walks, question.depart)).collect();
    let destination_set = first_k(question, &attributes, &[1], last_walk);
    let mut answer = Answer { attributes, destination_set, ..Answer::default() };

    if !question.must_park {
        answer.walk.extend(last_walk(question.from).map(|cost| Trip { cost, parked: None }));
        let start = Start { node: question.from, walk_limit: question.max_walk, ticket: None, boarding: &[] };
        for (stop, chain) in transit.chains(&start) {
            answer.transit.extend(last_walk(stop).map(|walk| Trip { cost: chain.cost + walk, parked: None }));
        }
    }

    for mode in PRIVATE_MODES.into_iter().filter(|mode| !question.without.contains(mode)) {
        let drives = drives(network, question, mode);
        let origin_set =
            first_k(question, &answer.attributes, &[0, 2], |node| car_park(network, mode, node).and(drives[node]));
        for (park, drive) in drives.iter().enumerate().filter_map(|(node, drive)| Some((node, (*drive)?))) {
            let trip = |cost| Trip { cost, parked: Some((mode, park)) };
            if let (Some(street), Some(walk)) = (street_parking(network, mode, park), last_walk(park)) {
                answer.drive.push(trip(drive + street + walk));
            }
            let Some((site, parking)) = car_park(network, mode, park) else { continue };
            let stay = parking.cost.stretched(network.factor(site.profile, question.depart))
                + Cost::minutes(network.queue_minutes(site, question.depart));
            answer.drive.extend(last_walk(park).map(|walk| trip(drive + stay + walk)));

            let start = Start {
                node: park,
                walk_limit: question.change_walk,
                ticket: parking.ticket,
                boarding: &parking.boarding,
            };
            for (alight, chain) in transit.chains(&start) {
                let Some(walk) = last_walk(alight) else { continue };
                let cost = drive + stay + chain.cost + walk;
                answer.exact.push(trip(cost));
                if origin_set.contains(&park) && answer.destination_set.contains(&alight) {
                    answer.heuristic.push(trip(cost));
                    let (private, walk) = (total(drive), total(walk));
                    let interchange = chain.lead_ins.iter().map(|lead_in| total(stay) + lead_in).collect();
                    answer.candidates.push(Candidate { mode, park, alight, cost, private, interchange, walk });
                }
            }
        }
        answer.origin_set.push((mode, origin_set));
    }
    answer
}

/// Ω for one mode, or Δ. `checked` lists the attributes that this side looks at.
fn first_k(
    question: &Question,
    attributes: &[(usize, [f64; 3])],
    checked: &[usize],
    cost: impl Fn(usize) -> Option<Cost>,
) -> Vec<usize> {
    let checked = if question.screen_all { &[0, 1, 2] } else { checked };
    let passes = |values: &[f64; 3]| {
        checked.iter().all(|&attribute| {
            let (value, (min, max)) = (values[attribute], question.bounds[attribute]);
            min.is_none_or(|min| at_most(min, value)) && max.is_none_or(|max| at_most(value, max))
        })
    };
    let passing = attributes.iter().filter(|(_, values)| passes(values));
    let mut ranked: Vec<(usize, Cost)> = passing.filter_map(|&(node, _)| Some((node, cost(node)?))).collect();
    // The sort is stable, which leaves ties in the file's order.
    ranked.sort_by(|a, b| a.1.compare(b.1, question.weights));
    ranked.into_iter().map(|(node, _)| node).take(question.k.unwrap_or(usize::MAX)).collect()
}

fn car_park(network: &Network, mode: Mode, node: usize) -> Option<(&Interchange, &Parking)> {
    let site = network.interchanges.iter().find(|site| site.node == node)?;
    Some((site, site.parking.iter().find(|parking| parking.mode == mode)?))
}

fn street_parking(network: &Network, mode: Mode, node: usize) -> Option<Cost> {
    let mut entries = network.street_parking.iter();
    let last =
        entries.rfind(|entry| entry.mode == mode && entry.nodes.as_ref().is_none_or(|nodes| nodes.contains(&node)));
    last.map(|entry| entry.cost)
}
