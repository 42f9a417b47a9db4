//! The faster searches against the plain one, on random networks.

use super::{Prepared, Router, TripSummary};
use crate::network::{Cost, Means, NodeId, Shortlist};
use crate::routing::{Action, Answer, Choice};
use crate::testing::random_question;
use std::sync::Arc;

fn totals(answer: &Answer) -> [Option<i64>; 5] {
    Choice::ALL.map(|choice| answer.trip(choice).map(|trip| (trip.total * 1e7 + 0.31).round() as i64))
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
                        link.cost(Means::Vehicle(*mode)).unwrap().slowed(network.factor(link.profile, settings.time))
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
        let accesses: Vec<_> =
            NodeId::all(&prepared.network.nodes).map(|node| backward.access(&settings, node)).collect();
        let best = backward.all_to_one(&settings, to, is_screened).best(&accesses.iter().collect::<Vec<_>>());
        for (access, best) in accesses.iter().zip(best) {
            let answer = single
                .answer(&crate::network::Settings { k: Shortlist::All, ..settings.between(access.node, to) })
                .unwrap();
            let expected =
                if is_screened { answer.recommended() } else { answer.best() }.map(|(_, trip)| TripSummary::of(trip));
            let [found, expected] =
                [best, expected].map(|way| way.map(|way| (answer.scale.total(way.cost), way.cost.time)));
            assert_eq!(found.is_some(), expected.is_some(), "network {seed}");
            assert!(
                found.zip(expected).is_none_or(|(a, b)| (a.0 - b.0).abs() < 1e-6 && (a.1 - b.1).abs() < 1e-6),
                "network {seed}: {found:?}, not {expected:?}"
            );
            served += usize::from(found.is_some());
        }
    }
    assert!(served > 3_000);
}
