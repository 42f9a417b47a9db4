//! The analyses against single questions, on random networks.

mod coverage;
mod on_street_maps;
mod on_the_clock;

use super::day::Day;
use super::generate::generate;
use super::inquiry::Inquiry;
use super::levers::{Levers, Prospect};
use super::noise::{Draw, Noise};
use super::pairs::random_stream;
use super::tradeoffs::Tradeoffs;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::{Cost, Service, Settings, Weights, validate};
use crate::progress::Progress;
use crate::routing::{Choice, Method, Prepared, Router, TripKind, TripSummary};
use crate::study::assignment::Assignment;
use crate::study::skims::Skims;
use crate::testing::random_question;
use rand::Rng;
use std::sync::Arc;

fn random_inquiry(seed: u64) -> Inquiry {
    let (prepared, settings) = random_question(seed, 2);
    Inquiry::new(&prepared, &settings, seed.is_multiple_of(3))
}

/// The total of the cheapest way, as a mean over any window.
fn mean_total(router: &mut Router, settings: &Settings) -> Option<f64> {
    let answer = router.answer(settings)?;
    let Some(window) = &answer.window else { return answer.best().map(|(_, trip)| trip.total) };
    TripKind::ALL
        .into_iter()
        .filter_map(|kind| Some(answer.scale.total(window.of(kind)?.mean.cost)))
        .reduce(f64::min)
}

/// The demand, with a choice so sharp that everyone takes their cheapest trip. No random network
/// limits a lot's spaces.
fn sharp_assignment(inquiry: &Inquiry, demand: Demand) -> Assignment {
    let progress = Progress::default();
    let model =
        ChoiceModel { dispersion: Some(1e4), constants_min: [0.0; 4], ..ChoiceModel::default() };
    let skims = Skims::new(inquiry, &Arc::new(demand), &progress).unwrap();
    Assignment::of(&skims, inquiry.network(), &model, &progress).unwrap()
}

#[test]
fn the_cheapest_of_the_tradeoffs_is_the_routers_best() {
    let mut regions = 0;
    for seed in 0..300 {
        let inquiry = random_inquiry(seed);
        let mut random = random_stream(seed, 0);
        let found = Tradeoffs::new(&inquiry, &Progress::default()).unwrap();
        let mut router = Router::new(&inquiry.prepared);
        for zeroed in 0..20 {
            let weights = Weights::from_parts(std::array::from_fn(|part| {
                if part == zeroed { 0.0 } else { random.random::<f64>().powi(3) }
            }))
            .normalised();
            let best = inquiry.ask(&mut router, &Settings { weights, ..inquiry.settings.clone() });
            assert_eq!(best.is_some(), !found.regions.is_empty());
            assert!(
                best.is_none_or(|best| (weights.of(found.winner(weights).unwrap().trip.cost)
                    - best.total)
                    .abs()
                    < 1e-6),
                "network {seed}"
            );
        }
        assert!(
            found.regions.is_empty()
                || (found.regions.iter().map(|region| region.share()).sum::<f64>() - 1.0).abs()
                    < 1e-9
        );
        regions += found.regions.len();
    }
    assert!(regions > 500);
}

#[test]
fn a_cut_flips_the_winner_and_a_slightly_smaller_one_does_not() {
    let mut cuts = 0;
    for seed in 0..1_500 {
        let (prepared, settings) = random_question(seed, 3);
        for lever in Levers::new(&prepared, &settings).unwrap().levers {
            let terms = prepared.network[lever.lot].parking_for(lever.mode).unwrap().cost;
            let wins_with = |cut: Cost| {
                let mut network = (*prepared.network).clone();
                let parking = network[lever.lot]
                    .parking
                    .iter_mut()
                    .find(|parking| parking.mode == lever.mode)
                    .unwrap();
                parking.cost = Cost::new(
                    (terms.time - cut.time).max(0.0),
                    (terms.money - cut.money).max(0.0),
                    terms.discomfort,
                );
                let answer =
                    Router::new(&Prepared::new(Arc::new(network))).answer(&settings).unwrap();
                let winner = TripSummary::of(answer.best().unwrap().1).way();
                (winner.lot, winner.mode) == (Some(lever.lot), Some(lever.mode))
            };
            match lever.prospect {
                Prospect::Cut { fee, time_min } => {
                    for cut in [fee.map(Cost::price), time_min.map(Cost::minutes)]
                        .into_iter()
                        .flatten()
                        .filter(|cut| cut.money + cut.time > 0.01)
                    {
                        assert!(
                            wins_with(cut * 1.001) && !wins_with(cut * 0.999),
                            "network {seed}: {lever:?}"
                        );
                        cuts += 1;
                    }
                }
                Prospect::CutBoth { time_min } if time_min > 0.01 => assert!(
                    wins_with(Cost::new(time_min * 1.001, terms.money, 0.0))
                        && !wins_with(Cost::price(terms.money))
                ),
                Prospect::Hopeless { short_by } if short_by > 1e-6 => assert!(!wins_with(terms)),
                _ => {}
            }
        }
    }
    assert!(cuts > 100, "{cuts}");
}

#[test]
fn each_spell_of_the_day_starts_at_the_minute_that_the_winner_changes() {
    let mut changes = 0;
    for inquiry in (0..200).map(random_inquiry) {
        let day = Day::new(&inquiry, 60, &Progress::default()).unwrap();
        let mut router = Router::new(&inquiry.prepared);
        let mut winner_at = |depart| {
            inquiry
                .ask(&mut router, &Settings { time: depart, ..inquiry.settings.clone() })
                .map(|trip| TripSummary::of(&trip).way())
        };
        for pair in day.spells.windows(2) {
            assert_eq!(
                (winner_at(pair[1].0.shifted(-1)), winner_at(pair[1].0)),
                (pair[0].1, pair[1].1)
            );
            changes += 1;
        }
    }
    assert!(changes > 10);
}

#[test]
fn no_noise_changes_nothing_and_true_costs_stay_within_the_noise() {
    let mut moved = 0;
    for seed in 0..300 {
        let inquiry = random_inquiry(seed);
        let plain = inquiry.ask(&mut Router::new(&inquiry.prepared), &inquiry.settings);
        assert_eq!(
            Draw::new(&inquiry, Noise { percent: 0.0, spread_min: 0.0, seed }, 0)
                .map(|draw| draw.trip),
            plain
        );
        if let Some(draw) = Draw::new(&inquiry, Noise { percent: 20.0, spread_min: 0.0, seed }, 0) {
            let true_total = draw.true_total.unwrap();
            assert!(
                (draw.trip.total - true_total).abs() <= 0.2 * true_total + 1e-9,
                "network {seed}"
            );
            let is_same = plain.is_some_and(|plain| {
                plain.legs.iter().map(|leg| &leg.action).eq(draw
                    .trip
                    .legs
                    .iter()
                    .map(|leg| &leg.action))
                    && (plain.total - true_total).abs() < 1e-9
            });
            moved += usize::from(is_same && draw.trip.total != true_total);
        }
    }
    assert!(moved > 100);
}

#[test]
fn a_generated_network_has_its_size_and_all_three_methods_fit_the_answer() {
    for (nodes, arcs) in [(2, 3), (5, 400), (30, 59), (40, 900), (100, 2_500)] {
        let network = generate(nodes, arcs, 5, super::generate::Family::USUAL).unwrap();
        assert_eq!(validate::problems(&network), []);
        assert!(network.lines.iter().all(|line| matches!(line.service, Service::Every { .. })));
        assert_eq!(
            (
                network.nodes.len(),
                2 * network.links.len()
                    + network.lines.iter().map(|line| line.hops.len()).sum::<usize>()
            ),
            (nodes, arcs)
        );
        let settings = network.defaults.clone();
        let mut router = Router::new(&Prepared::new(Arc::new(network)));
        let answer = router.answer(&settings).unwrap();
        for (method, choice) in [
            (Method::Heuristic, Choice::Heuristic),
            (Method::Exact, Choice::Exact),
            (Method::Exhaustive, Choice::Exact),
        ] {
            let rank = |cost| answer.scale.rank(cost);
            assert_eq!(
                router.park_and_ride_by(method, &settings).map(rank),
                answer.trip(choice).map(|trip| rank(trip.cost))
            );
        }
    }
}
