//! The example of `docs/timetable-search.md`, step by step.

use super::TimetableSearch;
use crate::network::NodeId;
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::rides::search::{RideContext, RideSearch, Wanted};
use crate::routing::streets::places::PlaceWalk;
use crate::routing::{Action, Choice, Router};
use crate::testing::question;

const NETWORK: &str = r#"Network(
    format: 2, name: "Three stops", currency: "EUR", coordinates: Plane,
    modes: [(id: "bus", class: Transit), (id: "train", class: Transit)],
    nodes: [(id: "A", at: (0, 0)), (id: "B", at: (5, 0)), (id: "C", at: (20, 0))],
    links: [],
    lines: [
        (id: "bus", mode: "bus", stops: ["A", "B"], hops: [(time: 10)],
         runs: [(departs: ["08:15", "08:25"]), (departs: ["08:30", "08:40"])]),
        (id: "local", mode: "train", stops: ["B", "C"], hops: [(time: 25, money: 2)],
         runs: [(departs: ["08:25", "08:50"]), (departs: ["08:30", "08:55"])]),
        (id: "express", mode: "train", stops: ["B", "C"], hops: [(time: 13, money: 20)],
         runs: [(departs: ["08:45", "08:58"])]),
    ],
)"#;

const HALF_AND_HALF: &str = "0.5,0.5,0";

fn flags(weights: &str) -> [&str; 10] {
    ["--from", "A", "--to", "C", "--arrive", "09:00", "--timing", "timetable", "--weights", weights]
}

fn clock(hour: u32, minute: u32) -> f64 {
    f64::from(60 * hour + minute)
}

/// Rounds away the tie-breaks and the grace.
fn rounded(value: f64) -> f64 {
    (value * 1e3).round() / 1e3
}

#[test]
fn the_example_has_the_fronts_on_its_page() {
    let (prepared, settings) = question(NETWORK, flags(HALF_AND_HALF));
    let context = RideContext {
        network: &prepared.network,
        places: &prepared.places,
        index: &prepared.rides,
        walks: &prepared.walks(settings.change_walk_min),
        settings: &settings,
        scale: &Scale::new(settings.weights),
        direction: Direction::Inward,
    };
    let [a, b, c] = [0, 1, 2].map(|node| prepared.places.number(NodeId(node)));
    let mut search = TimetableSearch::default();
    search.run(
        context,
        &[PlaceWalk { place: c, cost: Default::default() }],
        Wanted::Everywhere,
        false,
    );

    // Each entry's time by the clock, its total, and its value counted from 09:00.
    let bags = search.rounds.labels[0].left.at(b);
    let at_b = bags.flat_map(|bag| bag.front.entries()).map(|entry| {
        let total = entry.value + 0.5 * entry.threshold;
        [-entry.threshold, total, entry.value - 0.5 * clock(9, 0)].map(rounded)
    });
    assert_eq!(at_b.collect::<Vec<_>>(), [[clock(8, 45), 17.5, 10.0], [clock(8, 30), 16.0, 1.0]]);

    let at_a = search.rounds.far.at(a).flat_map(|bag| bag.front.entries());
    assert_eq!(at_a.map(|entry| rounded(entry.value)).collect::<Vec<_>>(), [23.5]);
}

#[test]
fn the_example_has_the_answers_on_its_page() {
    for (weights, departures_min, [total, time, money]) in [
        (HALF_AND_HALF, [clock(8, 15), clock(8, 30)], [23.5, 45.0, 2.0]),
        ("1,0,0", [clock(8, 30), clock(8, 45)], [30.0, 30.0, 20.0]),
    ] {
        let (prepared, settings) = question(NETWORK, flags(weights));
        let answer = Router::new(&prepared).answer(&settings).unwrap();
        let trip = answer.trip(Choice::Transit).unwrap();
        let rides = trip.legs.iter().filter(|leg| matches!(leg.action, Action::Ride(_)));
        assert_eq!(rides.map(|leg| rounded(leg.leaves_min)).collect::<Vec<_>>(), departures_min);
        assert_eq!(
            [trip.total, trip.cost.time, trip.cost.money].map(rounded),
            [total, time, money]
        );
    }
}
