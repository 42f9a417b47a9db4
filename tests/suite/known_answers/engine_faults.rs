//! The right values for the small networks in `tests/faults` that try the engine's rules.

use crate::program::*;
use serde_json::Value;

/// For each private mode, the others.
const ALONE: [(&str, &str); 3] = [("car", "lift,bike"), ("lift", "car,bike"), ("bike", "car,lift")];
/// Beside the bends of `bent.ron`.
const POSITIONS: [&str; 4] = ["--from", "0.0105,0.005", "--to", "0.0035,0.103"];

fn fault(path: &str) -> String {
    format!("{}/tests/faults/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The days of the one planned trip.
fn commute(network: &str, flags: &[&str]) -> Value {
    let found = json(&[&["noise", &fault(network), "--commute"], flags].concat());
    let [row] = list(&found["commute"]["rows"]) else { panic!("{found}") };
    row.clone()
}

#[test]
fn a_lift_misses_its_train_as_a_car_does_and_a_bicycle_feels_no_traffic() {
    let [car, lift, bike] = ALONE.map(|(_, others)| {
        let flags = ["--without", others, "--percent", "0", "--run-delay", "0"];
        number(&commute("noise-other-modes/drop.ron", &flags)["out"]["missed_percent"])
    });
    // Two minutes to spare, against an exponential delay with a mean of three.
    assert_near(car, 100.0 * (-2.0_f64 / 3.0).exp(), 6.0);
    assert_eq!((lift, bike), (car, 0.0));
}

#[test]
fn with_no_delay_every_mode_arrives_just_when_it_is_due() {
    let still = ["--percent", "0", "--traffic", "0", "--run-delay", "0", "--return", "17:00"];
    for (mode, others) in ALONE {
        let flags = [&still[..], &POSITIONS, &["--without", others]].concat();
        let row = commute("noise-other-modes/bent.ron", &flags);
        assert_eq!((row["mode"].as_str(), number(&row["late_percent"])), (Some(mode), 0.0));
        for half in ["out", "back"] {
            assert_near(number(&row[half]["p95"]), number(&row[half]["due"]), 1e-6);
        }
    }
}

#[test]
fn no_noise_changes_nothing_between_positions() {
    let network = fault("noise-other-modes/bent.ron");
    for (_, others) in ALONE {
        let flags = ["noise", &network, "--percent", "0", "--runs", "2", "--without", others];
        let found = json(&[&flags[..], &POSITIONS].concat());
        assert_eq!(number(&found["optimal_percent"]), 100.0);
        for end in ["min", "max"] {
            assert_near(number(&found["total"][end]), number(&found["optimum"]), 1e-9);
        }
    }
}

#[test]
fn the_answer_tells_of_a_quicker_drive_that_catches_a_better_run() {
    let toll = fault("drive-before-run/toll.ron");
    let told = "saves 2 min, catches the train at 08:11 and totals 5.00";
    let answer = json(&["route", &toll]);
    assert_near(number(&answer["exact"]["total"]), 16.2, 1e-9);
    assert!(answer["reason"].as_str().unwrap().contains(told), "{}", answer["reason"]);
    let text = printed(&["route", &toll]);
    assert!(text.contains("A quicker drive catches a better run") && text.contains(told), "{text}");

    // The cheapest drive misses the last run, and the quickest catches it.
    let late = json(&["route", &toll, "--depart", "09:00"]);
    assert!(late["exact"].is_null() && late["reason"].as_str().unwrap().contains("at 09:11"));

    // Nothing is said where both drives catch the same run, or the toll road is the only one.
    assert!(json(&["route", &toll, "--depart", "07:55"])["reason"].is_null());
    let closed = json(&["route", &fault("drive-before-run/toll_closed.ron")]);
    assert_near(number(&closed["exact"]["total"]), 5.0, 1e-9);
    assert!(closed["reason"].is_null());
}

#[test]
fn a_position_far_from_its_street_is_no_walk_from_itself() {
    let folder = Folder::new();
    let network = folder.path("map.ron");
    printed(&["import", "--osm", &fault("same-place-trip/map.osm"), "-o", &network]);
    let farm = "44.9937047,9.0254367";
    let answer = json(&["route", &network, "--from", farm, "--to", farm]);
    assert_eq!((answer["best"].as_str(), number(&answer["walk"]["time"])), (Some("walk"), 0.0));
    assert!(list(&answer["walk"]["legs"]).is_empty());
}
