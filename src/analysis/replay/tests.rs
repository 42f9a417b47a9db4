use super::*;
use crate::analysis::generate::{Family, generate};
use crate::network::Shortlist;
use crate::testing::{random_clock_question, random_question};

/// Gives the replay, once it is seen to tell what a router of its own does.
fn checked(prepared: &Arc<Prepared>, settings: &Settings) -> Replay {
    let replay = Replay::new(prepared, settings, &Progress::default()).unwrap();
    let mut router = Router::new(prepared);
    let answer = router.answer(settings).unwrap();
    let origin = replay
        .searches
        .iter()
        .filter_map(|search| Some((search.mode?, search.shortlist().collect())));
    assert_eq!(origin.collect::<Vec<_>>(), answer.shortlists.origin);
    assert_eq!(replay.last_stops(), answer.shortlists.destination);
    for search in &replay.searches {
        assert!(search.tests.is_sorted_by(|a, b| a.total <= b.total + 1e-6));
        assert!(search.tests.iter().all(|test| test.total <= search.reach + 1e-6));
        assert!(search.stopped_at_k || search.untested_count == 0);
        assert!(
            !search.stopped_at_k || search.tests.last().unwrap().rank == Some(settings.k.limit())
        );
    }
    let table = router.candidates(settings, crate::routing::Pairs::Every, || true);
    let shown: Vec<&Candidate> =
        replay.pairs_by(Step::Winner).iter().flat_map(|pair| &pair.candidate).collect();
    assert!(shown.len() == table.len() && table.iter().all(|row| shown.contains(&row)));
    let total = |pair: usize| replay.pairs[pair].candidate.as_ref().unwrap().total;
    for (pair, trip) in replay.pricings.iter().flat_map(|pricing| &pricing.cheapest) {
        assert!(
            (trip.total - total(*pair)).abs() < 1e-6
                && trip.lot() == Some(replay.pairs[*pair].park)
        );
    }
    let (cheapest, winner) =
        (replay.cheapest(0..replay.pairs.len()), answer.trip(Choice::Heuristic));
    assert_eq!((cheapest.is_some(), replay.trip(Step::Winner)), (winner.is_some(), winner));
    assert!(
        cheapest.zip(winner).is_none_or(|(pair, winner)| (total(pair) - winner.total).abs() < 1e-6)
    );
    assert!(replay.steps.is_sorted_by_key(|&step| replay.stage(step)));
    replay
}

#[test]
fn the_steps_end_in_the_routers_shortlists_table_and_winner() {
    let questions =
        (0..150).flat_map(|seed| [random_question(seed, seed), random_clock_question(seed, seed)]);
    let replays: Vec<Replay> =
        questions.map(|(prepared, settings)| checked(&prepared, &settings)).collect();
    let searches = || replays.iter().flat_map(|replay| &replay.searches);
    assert!(searches().any(|search| search.tests.iter().any(|test| test.rank.is_none())));
    assert!(searches().any(|search| search.untested_count > 0));
    assert!(replays.iter().filter(|replay| replay.trip(Step::Winner).is_some()).count() > 20);
}

#[test]
fn a_large_table_fills_a_last_stop_at_a_time() {
    let prepared = Prepared::new(Arc::new(generate(100, 2_500, 1, Family::USUAL).unwrap()));
    let replay =
        checked(&prepared, &Settings { k: Shortlist::All, ..prepared.network.defaults.clone() });
    assert_eq!((replay.lots().len(), replay.pricings.len()), (82, replay.last_stops().len()));
    assert_eq!(replay.searches[0].stretches.len(), prepared.network.links.len());
}
