//! The analyses against single questions, with timetables, arrival times, returns, tariffs and
//! windows.

use super::{mean_total, sharp_assignment};
use crate::analysis::catchment::Catchment;
use crate::analysis::day::Day;
use crate::analysis::inquiry::{Gaps, Inquiry, departs_on_timetable};
use crate::analysis::levers::{Levers, Prospect};
use crate::analysis::matrix::Matrix;
use crate::analysis::pairs::random_stream;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::analysis::trial::{self, Trial};
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{Clock, NodeId, Settings, Weights};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared, Router, TripSummary};
use crate::testing::random_clock_question;
use rand::Rng;
use std::sync::Arc;

fn inquiry(seed: u64, is_screened: bool) -> Inquiry {
    let (prepared, settings) = random_clock_question(seed, 2);
    Inquiry::new(&prepared, &settings, is_screened)
}

fn to_destination(inquiry: &Inquiry) -> (Vec<NodeId>, NodeId, Demand) {
    let origins: Vec<NodeId> = NodeId::all(&inquiry.network().nodes).collect();
    let to = inquiry.settings.to.unwrap().node;
    let demand = Demand::new(
        "all",
        inquiry.network(),
        origins.iter().map(|&from| (from, to, 1.0)).collect(),
    );
    (origins, to, demand)
}

#[test]
fn tradeoffs_are_exact_where_they_say_so_and_nearly_so_elsewhere() {
    let mut exact = 0;
    let mut unsure = 0;
    let mut off = 0;
    for seed in 0..400 {
        let inquiry = inquiry(seed, seed % 3 == 0);
        let mut random = random_stream(seed, 0);
        let found = Tradeoffs::new(&inquiry, &Progress::default()).unwrap();
        let mut router = Router::new(&inquiry.prepared);
        for _ in 0..10 {
            let weights =
                Weights::from_parts(std::array::from_fn(|_| random.random::<f64>().powi(3)))
                    .normalised();
            let Some(best) =
                inquiry.ask(&mut router, &Settings { weights, ..inquiry.settings.clone() })
            else {
                continue;
            };
            let agrees = found
                .winner(weights)
                .is_some_and(|region| (weights.of(region.trip.cost) - best.total).abs() < 1e-6);
            assert!(agrees || !found.is_complete, "network {seed}");
            if found.is_complete {
                exact += 1;
            } else {
                unsure += 1;
            }
            off += usize::from(!agrees);
        }
    }
    assert!(exact > 500 && unsure > 500 && off * 20 < unsure, "{exact}, {unsure}, {off}");
}

#[test]
fn a_cut_wins_and_no_smaller_one_does() {
    let mut fees = 0;
    let mut stepped = 0;
    let mut hopeless = 0;
    let mut obstructed = 0;
    for seed in 0..3_000 {
        let Inquiry { prepared, settings, .. } = inquiry(seed, false);
        let levers = Levers::new(&prepared, &settings).unwrap();
        for lever in &levers.levers {
            let parking = prepared.network[lever.lot].parking_for(lever.mode).unwrap();
            let fee = lever.fee.unwrap_or(0.0);
            let room_min = parking.cost.time;
            // To draw level is not to win.
            let wins_with = |fee_cut: f64, cut_min: f64| {
                let mut network = (*prepared.network).clone();
                network[lever.lot] = levers.with_fee(&network, lever, (fee - fee_cut).max(0.0));
                for parking in &mut network[lever.lot].parking {
                    if parking.mode == lever.mode {
                        parking.cost.time = (room_min - cut_min).max(0.0);
                    }
                }
                let answer =
                    Router::new(&Prepared::new(Arc::new(network))).answer(&settings).unwrap();
                answer.best().is_some_and(|(_, best)| {
                    best.total < levers.best_total.unwrap_or(f64::INFINITY) - 1e-8
                })
            };
            let wins_short_of = |fee_cut: f64, cut_min: f64| {
                (0..=8).any(|part| wins_with(fee_cut, cut_min * f64::from(part) / 8.0))
            };
            let is_least = |fee_cut: f64, cut_min: f64| {
                cut_min < 0.01
                    || wins_with(fee_cut, cut_min + 1e-4) && !wins_short_of(fee_cut, cut_min - 1e-3)
            };
            let holds = match lever.prospect {
                Prospect::Cut { fee: fee_cut, time_min } => {
                    fees += usize::from(fee_cut.is_some() && !parking.tariff.is_empty());
                    stepped += usize::from(time_min.is_some() && departs_on_timetable(&settings));
                    fee_cut.map_or_else(
                        || !wins_with(fee, 0.0),
                        |cut| {
                            cut < 0.01 || wins_with(cut + 1e-3, 0.0) && !wins_with(cut - 1e-3, 0.0)
                        },
                    ) && time_min.map_or_else(
                        || !wins_short_of(0.0, room_min),
                        |cut_min| is_least(0.0, cut_min),
                    )
                }
                Prospect::CutBoth { time_min } => is_least(fee, time_min),
                Prospect::Wins => lever.total == levers.best_total,
                _ if seed % 10 > 0 => true,
                ref prospect => {
                    if matches!(prospect, Prospect::Obstructed(_)) {
                        obstructed += 1;
                    } else {
                        hopeless += 1;
                    }
                    !wins_short_of(fee, room_min)
                }
            };
            assert!(holds, "network {seed}: {lever:?}");
        }
    }
    assert!(
        fees > 10 && stepped > 20 && hopeless > 100 && obstructed > 20,
        "{fees}, {stepped}, {hopeless}, {obstructed}"
    );
}

#[test]
fn the_day_moves_the_questions_time_and_keeps_the_stay() {
    let mut round_trips = 0;
    let mut arrivals = 0;
    for inquiry in (0..150).map(|seed| inquiry(seed, seed % 3 == 0)) {
        let day = Day::new(&inquiry, 120, &Progress::default()).unwrap();
        let mut router = Router::new(&inquiry.prepared);
        let mut trip_at = |time: Clock| {
            let return_at = inquiry
                .settings
                .return_at
                .map(|back| Clock(time.0 + back.0 - inquiry.settings.time.0).min(Clock::LATEST));
            inquiry.ask(&mut router, &Settings { time, return_at, ..inquiry.settings.clone() })
        };
        for moment in &day.moments {
            let single = trip_at(moment.time);
            let least = moment.kinds.into_iter().flatten().reduce(f64::min);
            assert_eq!(single.as_ref().map(|trip| TripSummary::of(trip).way()), moment.winner);
            assert!(single.as_ref().is_none_or(|trip| (trip.total - least.unwrap()).abs() < 1e-6));
            round_trips += usize::from(single.as_ref().is_some_and(|trip| trip.back.is_some()));
            arrivals += usize::from(single.is_some() && inquiry.settings.arrives_by);
        }
        for pair in day.spells.windows(2) {
            let winners = [pair[1].0.shifted(-1), pair[1].0]
                .map(|time| trip_at(time).map(|trip| TripSummary::of(&trip).way()));
            assert_eq!(winners, [pair[0].1, pair[1].1]);
        }
    }
    assert!(round_trips > 100 && arrivals > 100, "{round_trips}, {arrivals}");
}

#[test]
fn the_trial_counts_the_gaps_of_single_questions() {
    let mut judged = 0;
    for seed in 0..100 {
        let (prepared, settings) = random_clock_question(seed, 3);
        for (k, gaps) in Trial::new(&prepared, &settings, 10, seed, &Progress::default())
            .unwrap()
            .rows
            .into_iter()
            .step_by(9)
        {
            let singles = trial::pairs(&prepared.network, &settings, 10, seed)
                .into_iter()
                .filter_map(|(from, to)| {
                    let answer = Router::new(&prepared)
                        .answer(&Settings { k, ..settings.between(from, to) })?;
                    answer
                        .trip(Choice::Exact)
                        .filter(|trip| !trip.is_pointless)
                        .map(|_| answer.gap_percent())
                });
            let singles: Gaps = singles.collect();
            assert_eq!(
                (gaps.cases, gaps.optimal_percent(), gaps.missing_percent()),
                (singles.cases, singles.optimal_percent(), singles.missing_percent()),
                "network {seed}"
            );
            judged += gaps.cases;
        }
    }
    assert!(judged > 200, "{judged}");
}

#[test]
fn matrices_catchments_and_a_sharp_logit_give_the_windows_means() {
    let mut averaged = 0;
    for seed in 0..300 {
        let inquiry = inquiry(seed, false);
        let progress = Progress::default();
        let (origins, to, demand) = to_destination(&inquiry);
        let mut router = Router::new(&inquiry.prepared);
        let singles: Vec<Option<f64>> = origins
            .iter()
            .map(|&from| mean_total(&mut router, &inquiry.settings.between(from, to)))
            .collect();
        let catchment = Catchment::new(&inquiry, &progress).unwrap();
        let mut column = Vec::new();
        let spots: Vec<_> = origins.iter().map(|&node| node.into()).collect();
        let matrix = Matrix { inquiry: &inquiry, origins: &spots, destinations: &[to.into()] };
        let keep = |trips| {
            column = trips;
            Ok::<(), Error>(())
        };
        matrix.columns(&progress, |_, trips| trips, keep).unwrap();
        for ((&from, single), trip) in origins.iter().zip(&singles).zip(column) {
            for total in [catchment.total(from), trip.map(|trip| catchment.scale.total(trip.cost))]
            {
                assert!(
                    (total.unwrap_or(-1.0) - single.unwrap_or(-1.0)).abs() < 1e-6,
                    "network {seed}, {from:?}"
                );
            }
            averaged += usize::from(single.is_some() && inquiry.settings.window_min > 1);
        }
        let assignment = sharp_assignment(&inquiry, demand);
        assert!(
            (assignment.total - singles.iter().flatten().sum::<f64>()).abs() < 0.01,
            "network {seed}"
        );
        assert!(
            (assignment.unserved_trips
                - singles.iter().filter(|single| single.is_none()).count() as f64)
                .abs()
                < 1e-6
        );
    }
    assert!(averaged > 300, "{averaged}");
}
