//! What a toll road costs.

use super::city::{City, leg, passes};
use super::map::{Map, STREET};
use crate::program::{self, assert_near, number};

/// What a car and a motorcycle pay over the kilometre of the shortcut, without their fuel.
#[track_caller]
fn assert_tolls(city: &City, expected: [f64; 2]) {
    for ((mode, fuel), toll) in [("car", 0.15), ("moto", 0.075)].into_iter().zip(expected) {
        assert_near(number(&city.drive(mode, "osm:1", "osm:2")["money"]) - fuel, toll, 0.005);
    }
}

#[test]
fn a_toll_is_its_charge_or_an_estimate_by_the_kilometre() {
    let cases = [
        ("toll=yes", "", [0.08, 0.04]),
        ("toll=yes, charge=8 EUR", "", [8.0, 8.0]),
        ("toll=yes, charge=8 EUR", "barrier=toll_booth, charge=8 EUR", [8.0, 8.0]),
        ("toll=yes", "highway=toll_gantry, charge=0,45 €", [0.45, 0.45]),
        (
            "lit=yes",
            "barrier=toll_booth, charge=9 EUR/hgv; 3 EUR/motorcar; 1 EUR/motorcycle",
            [3.0, 1.0],
        ),
        ("toll=yes, charge=3 EUR/motorcar", "", [3.0, 1.5]),
        ("toll=yes, charge=0.20 EUR/km, toll:motorcycle=no", "", [0.2, 0.0]),
        ("toll=yes, charge=2 EUR, charge:conditional=4 EUR @ (07:00-09:00)", "", [4.0, 4.0]),
        ("toll:hgv=yes", "", [0.0, 0.0]),
    ];
    for (tags, booth, expected) in cases {
        assert_tolls(&Map::shortcut(&format!("{STREET}, {tags}"), booth).import(), expected);
    }
}

#[test]
fn a_bridge_of_several_ways_is_paid_for_once() {
    let bridge = "highway=primary, toll=yes, charge=8 EUR";
    let map = Map::default().nodes(1, &[[0, 0], [1000, 0], [300, 0]]).way(1, &[1, 3], bridge).way(
        2,
        &[3, 2],
        bridge,
    );
    let city = map.import();
    assert_tolls(&city, [8.0, 8.0]);
    city.assert_reports("facts", &["ways at their charge: 2"]);
}

#[test]
fn who_minds_only_money_goes_round_a_toll() {
    let city = Map::shortcut("highway=primary, toll=yes, charge=8 EUR", "").import();
    let flags = ["--from", "osm:1", "--to", "osm:2", "--weights", "0,1,0", "--max-walk", "0"];
    let drive =
        leg(&program::json(&[&["route", &city.path()], &flags[..]].concat())["drive"], "drive");
    assert!(passes(&drive, "osm:3"));
    assert_near(number(&drive["money"]), 0.45, 0.005);
}
