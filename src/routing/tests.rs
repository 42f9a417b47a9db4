//! The faster searches against the plain one, on random networks.

use super::{Origins, Pairs, Prepared, Router, TripKind, TripSummary};
use crate::network::{Cost, InterchangeId, Means, Network, NodeId, Shortlist};
use crate::routing::{Action, Answer, Choice};
use crate::testing::{random_clock_question, random_question};
use std::sync::Arc;

fn totals(answer: &Answer) -> [Option<i64>; 5] {
    Choice::ALL
        .map(|choice| answer.trip(choice).map(|trip| (trip.total * 1e7 + 0.31).round() as i64))
}

#[test]
fn contraction_changes_no_answer_and_its_paths_add_up() {
    let mut steps = 0;
    for seed in 0..400 {
        let (plain, _) = random_question(seed, 0);
        let (network, contracted) = (&plain.network, Prepared::new(Arc::clone(&plain.network)));
        contracted.speed_up(&network.defaults, || true);
        let (mut slow, mut fast) = (Router::new(&plain), Router::new(&contracted));
        for settings in (0..8).map(|question| random_question(seed, question).1) {
            let answer = fast.answer(&settings).unwrap();
            assert_eq!(totals(&answer), totals(&slow.answer(&settings).unwrap()), "network {seed}");
            for leg in answer.trips().flat_map(|trip| &trip.legs) {
                let Action::Drive { mode, path } = &leg.action else { continue };
                let links = path.iter().map(|step| &network[step.link()]);
                let cost: Cost = links
                    .map(|link| {
                        link.cost(Means::Vehicle(*mode))
                            .unwrap()
                            .slowed(network.factor(link.profile, settings.time))
                    })
                    .sum();
                assert!(
                    (cost - leg.cost).parts().iter().all(|part| part.abs() < 1e-9)
                        && path.last().unwrap().head(network) == leg.to
                );
                steps += path.len();
            }
        }
    }
    assert!(steps > 3_000);
}

#[test]
fn the_backward_search_agrees_with_single_questions() {
    let mut served = 0;
    for seed in 0..600 {
        let (prepared, settings) = random_question(seed, 1);
        let (is_screened, to) = (seed % 2 == 0, settings.to.unwrap());
        if seed % 3 == 0 {
            prepared.speed_up(&settings, || true);
        }
        let (mut single, mut backward) = (Router::new(&prepared), Router::new(&prepared));
        let accesses: Vec<_> = NodeId::all(&prepared.network.nodes)
            .map(|node| backward.access(&settings, node.into()))
            .collect();
        let best = backward
            .all_to_one(&settings, to, is_screened)
            .best(&accesses.iter().collect::<Vec<_>>());
        for (access, best) in accesses.iter().zip(best) {
            let answer = single
                .answer(&crate::network::Settings {
                    k: Shortlist::All,
                    ..settings.between(access.spot, to)
                })
                .unwrap();
            let expected = if is_screened { answer.recommended() } else { answer.best() }
                .map(|(_, trip)| TripSummary::of(trip));
            let [found, expected] = [best, expected]
                .map(|way| way.map(|way| (answer.scale.total(way.cost), way.cost.time)));
            assert_eq!(found.is_some(), expected.is_some(), "network {seed}");
            assert!(
                found
                    .zip(expected)
                    .is_none_or(|(a, b)| (a.0 - b.0).abs() < 1e-6 && (a.1 - b.1).abs() < 1e-6),
                "network {seed}: {found:?}, not {expected:?}"
            );
            served += usize::from(found.is_some());
        }
    }
    assert!(served > 3_000);
}

/// The total of the best way, over the window if there is one.
fn best_mean_total(answer: &Answer) -> Option<f64> {
    let Some(ways) = &answer.window else { return answer.best().map(|(_, trip)| trip.total) };
    TripKind::ALL
        .iter()
        .filter_map(|&kind| Some(answer.scale.total(ways.of(kind)?.mean.cost)))
        .reduce(f64::min)
}

#[test]
fn searches_from_the_destination_agree_with_single_questions_on_the_clock() {
    let mut served = [0; 4];
    for seed in 0..1_000 {
        let (mut prepared, settings) = random_clock_question(seed, 1);
        if seed % 2 == 0 {
            // Walks that cost by their time alone are searched another way.
            let mut network = (*prepared.network).clone();
            let walks = network
                .links
                .iter_mut()
                .flat_map(|link| &mut link.costs)
                .filter(|(means, _)| *means == Means::Walk);
            walks.for_each(|(_, cost)| *cost = Cost::new(1.0, 0.0, 0.5) * cost.time);
            prepared = Prepared::new(Arc::new(network));
        }
        if seed % 3 == 0 {
            prepared.speed_up(&settings, || true);
        }
        let (mut single, mut backward, to) =
            (Router::new(&prepared), Router::new(&prepared), settings.to.unwrap());
        let accesses: Vec<_> = NodeId::all(&prepared.network.nodes)
            .map(|node| backward.access(&settings, node.into()))
            .collect();
        let mut to_one = backward.all_to_one(&settings, to, false);
        let listed = to_one.best(&accesses.iter().collect::<Vec<_>>());
        let (by_vehicle, transit) = (
            to_one.by_vehicle(Origins::EveryNode, |_| true, || true),
            to_one.transit_from_everywhere(),
        );
        for (position, access) in accesses.iter().enumerate() {
            let answer = single.answer(&settings.between(access.spot, to)).unwrap();
            let spread = TripSummary::cheapest(
                [by_vehicle[position], transit[position], to_one.walking(access)]
                    .into_iter()
                    .flatten(),
                &answer.scale,
            );
            for found in [listed[position], spread] {
                let [total, expected] =
                    [found.map(|trip| answer.scale.total(trip.cost)), best_mean_total(&answer)]
                        .map(|total| total.unwrap_or(-1.0));
                assert!(
                    (total - expected).abs() < 1e-6,
                    "network {seed}, node {position}: {found:?} is {total}, not {expected}"
                );
            }
            spread.into_iter().for_each(|trip| served[trip.kind as usize] += 1);
        }
    }
    assert!(served.iter().all(|&count| count > 200), "{served:?}");
}

#[test]
fn a_router_that_was_put_to_other_uses_gives_a_fresh_ones_answer() {
    for seed in 0..200 {
        let (prepared, _) = random_clock_question(seed, 0);
        let mut used = Router::new(&prepared);
        for question in 0..4 {
            let [settings, other] =
                [question, question + 9].map(|question| random_clock_question(seed, question).1);
            let first = used.answer(&settings.unscreened()).unwrap();
            used.explain(&settings.unscreened(), &first, Pairs::Every, || true);
            used.answer(&settings.unscreened());
            used.all_to_one(&other, other.to.unwrap(), true).by_vehicle(
                Origins::EveryNode,
                |_| true,
                || true,
            );
            assert_eq!(
                used.answer(&settings),
                Router::new(&prepared).answer(&settings),
                "network {seed}"
            );
        }
    }
}

#[test]
fn what_an_edit_shares_changes_no_answer() {
    let edits: [fn(&mut Network); 13] = [
        |network| network.links.iter_mut().for_each(|link| link.name = Some("High Street".into())),
        |network| network.nodes.iter_mut().for_each(|node| node.zone = None),
        |network| network.street_parking.reverse(),
        |network| {
            network.lines.iter_mut().flat_map(|line| &mut line.hops).for_each(|hop| hop.time *= 0.5)
        },
        |network| {
            let times = network
                .lines
                .iter_mut()
                .flat_map(|line| line.runs_mut().iter_mut().step_by(2))
                .flat_map(|run| run.time_lists());
            times.flatten().for_each(|time| time.0 = time.0.saturating_sub(420))
        },
        |network| network.lines.iter_mut().for_each(|line| line.no_boarding = vec![0]),
        |network| {
            network
                .interchanges
                .iter_mut()
                .flat_map(|site| &mut site.parking)
                .for_each(|parking| parking.cost.money += 1.0)
        },
        |network| {
            network
                .interchanges
                .iter_mut()
                .flat_map(|site| &mut site.parking)
                .for_each(|parking| parking.ticket = None)
        },
        |network| _ = network.interchanges.pop(),
        |network| network.lines.iter_mut().take(2).for_each(|line| line.closed = true),
        |network| {
            network
                .profiles
                .iter_mut()
                .flat_map(|profile| &mut profile.points)
                .for_each(|point| point.1 *= 2.0)
        },
        |network| network.banned_turns.clear(),
        |network| network.links.iter_mut().step_by(3).for_each(|link| link.closed = true),
    ];
    for seed in 0..550 {
        let (before, settings) = random_clock_question(seed, 2);
        before.speed_up(&settings, || true);
        Router::new(&before).answer(&settings);
        let mut network = (*before.network).clone();
        edits[seed as usize % edits.len()](&mut network);
        let (shared, fresh) = (
            before.after_edit(Arc::new(network.clone())),
            Prepared::new(Arc::new(Network { memo: Default::default(), ..network })),
        );
        shared.speed_up(&settings, || true);
        let [shared, fresh] = [shared, fresh].map(|prepared| {
            let sites = InterchangeId::all(&prepared.network.interchanges);
            (
                totals(&Router::new(&prepared).answer(&settings).unwrap()),
                sites.map(|site| prepared.attributes(site, settings.time)).collect::<Vec<_>>(),
            )
        });
        assert_eq!(shared, fresh, "network {seed}");
    }
}

#[test]
fn each_lots_best_pair_is_its_cheapest_row_of_the_whole_table() {
    let mut compared = 0;
    for seed in 0..300 {
        let (prepared, settings) = random_clock_question(seed, 3);
        let mut router = Router::new(&prepared);
        let [every, best] = [Pairs::Every, Pairs::BestOfEachLot]
            .map(|pairs| router.candidates(&settings, pairs, || true));
        for row in &every {
            let leading = best
                .iter()
                .find(|leading| (leading.mode, leading.park) == (row.mode, row.park))
                .unwrap();
            assert!(leading.total <= row.total + 1e-7, "network {seed}");
        }
        assert!(best.iter().all(|leading| {
            every.iter().any(|row| {
                (row.park, row.alight) == (leading.park, leading.alight)
                    && (row.total - leading.total).abs() < 1e-7
            })
        }));
        compared += every.len() - best.len();
    }
    assert!(compared > 100, "{compared}");
}
