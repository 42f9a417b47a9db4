//! The choice model against closed forms, single questions and its own invariants.

mod calibrating;
mod choice_sets;
mod closed_forms;
mod full_lots;
mod invariants;
mod running;
mod sites;
mod verdicts;

use super::assignment::Assignment;
use super::skims::Skims;
use crate::analysis::inquiry::Inquiry;
use crate::network::choice::{ChoiceModel, ChoiceTerms};
use crate::network::demand::Demand;
use crate::network::{Network, NodeId};
use crate::progress::Progress;
use crate::routing::Prepared;
use crate::testing::{random_clock_question, random_question};
use std::sync::Arc;

fn all_pairs(network: &Network) -> Arc<Demand> {
    let nodes = NodeId::all(&network.nodes);
    let flows = nodes
        .clone()
        .flat_map(|from| nodes.clone().map(move |to| (from, to, f64::from(1 + from.0 % 3))));
    Arc::new(Demand::new("all", network, flows.collect()))
}

fn changed(inquiry: &Inquiry, change: impl FnOnce(&mut Network)) -> Inquiry {
    let mut network = inquiry.network().clone();
    change(&mut network);
    Inquiry { prepared: Prepared::new(Arc::new(network)), ..inquiry.clone() }
}

fn skims(inquiry: &Inquiry, demand: &Arc<Demand>) -> Skims {
    Skims::new(inquiry, demand, &Progress::default()).unwrap()
}

fn loaded(inquiry: &Inquiry, demand: &Arc<Demand>, model: &ChoiceModel) -> Assignment {
    Assignment::of(&skims(inquiry, demand), inquiry.network(), model, &Progress::default()).unwrap()
}

/// With the three terms, and constants that leave park and ride some users in a small town.
fn refined() -> ChoiceModel {
    ChoiceModel { terms: ChoiceTerms::BUILT_IN, constants_min: [0.0; 4], ..ChoiceModel::default() }
}

/// A random town whose small lots fill, on the clock for odd seeds, with some weight on time.
fn random_town(seed: u64, stream: u64) -> (Inquiry, Arc<Demand>, ChoiceModel) {
    let (prepared, mut settings) = if seed.is_multiple_of(2) {
        random_question(seed, stream)
    } else {
        random_clock_question(seed, stream)
    };
    settings.weights.time += 0.2;
    settings.must_park = false;
    let inquiry = changed(&Inquiry::new(&prepared, &settings, false), |network| {
        let lots = network.interchanges.iter_mut().flat_map(|site| &mut site.parking);
        lots.zip(seed..).for_each(|(parking, draw)| parking.capacity = Some((draw % 5 * 6) as f64));
    });
    let model = ChoiceModel {
        car_share: [1.0, 0.7][seed as usize / 2 % 2],
        occupancy: [1.0, 1.0, 1.25][seed as usize % 3],
        constants_min: [5.0, 0.0, 3.0, 0.0],
        terms: [ChoiceTerms::BUILT_IN, ChoiceTerms::BUILT_IN, ChoiceTerms::NEUTRAL]
            [seed as usize / 4 % 3],
        ..ChoiceModel::default()
    };
    (inquiry.clone(), all_pairs(inquiry.network()), model)
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual}, not {expected}");
}
