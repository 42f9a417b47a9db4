//! What the built-in Genoa networks promise.

use crate::program::*;
use std::collections::BTreeSet;

#[test]
fn central_genoa_has_the_papers_size_and_no_slips() {
    let summary = json(&["check", "genoa"]);
    assert_eq!((number(&summary["nodes"]), number(&summary["interchanges"])), (56.0, 46.0));
    assert!(list(&summary["warnings"]).is_empty(), "{}", summary["warnings"]);
}

#[test]
fn it_opens_on_a_park_and_ride_trip_that_is_the_best() {
    let answer = json(&["route", "genoa"]);
    assert_eq!(
        (answer["recommended"].as_str(), answer["best"].as_str()),
        (Some("heuristic"), Some("exact"))
    );
    assert_eq!(number(&answer["gap_percent"]), 0.0);
}

#[test]
fn on_every_preset_trip_the_weights_change_the_winner() {
    for from in ["cornigliano", "europa", "staglieno"] {
        for to in ["de_ferrari", "porto_antico"] {
            let winners = ["1,0,0", "0.5,0.4,0.1", "0.2,0.7,0.1", "0.05,0.95,0", "0.15,0.15,0.7"]
                .map(|weights| {
                    let answer =
                        json(&["route", "genoa", "--from", from, "--to", to, "--weights", weights]);
                    let trip = &answer[answer["recommended"].as_str().unwrap()];
                    format!("{} at {}", trip["kind"], trip["park"])
                });
            assert!(BTreeSet::from(winners.clone()).len() > 1, "{from} to {to}: {winners:?}");
        }
    }
}

#[test]
fn the_whole_city_has_its_places_and_opens_on_the_optimum() {
    let summary = json(&["check", "genoa-city"]);
    assert!(
        number(&summary["stops"]) >= 200.0 && list(&summary["warnings"]).is_empty(),
        "{summary}"
    );
    let answer = json(&["route", "genoa-city"]);
    assert_eq!(
        (answer["recommended"].as_str(), number(&answer["gap_percent"])),
        (Some("heuristic"), 0.0)
    );
}

#[test]
fn an_errand_drives_into_the_centre_and_a_working_day_parks_and_rides() {
    let [errand, day] = ["60", "480"].map(|stay| json(&["route", "genoa", "--stay", stay]));
    assert_eq!(
        (&errand["best"], &day["best"], &day["exact"]["park"]),
        (&"drive".into(), &"exact".into(), &"dinegro".into())
    );
    assert_near(number(&day["exact"]["total"]), 11.26, 0.005);
    assert_near(number(&day["drive"]["total"]), 21.69, 0.005);
}
