//! What an import adds to the streets and lines: defaults, estimates, credits and scenery.

use super::city::{Import, assert_mentions, assert_minutes, leg, points};
use super::degrees;
use super::feed::Feed;
use super::map::{Map, STREET};
use crate::program::{assert_near, json, number};

pub fn town() -> Import {
    Import::town(&Map::street().node(9, [0, 80], "amenity=parking, park_ride=yes"))
}

#[test]
fn the_city_opens_on_a_park_and_ride_trip_that_is_the_optimum() {
    let answer = json(&["route", &town().run().path()]);
    assert_eq!(answer["heuristic"]["park"], "lot:n9");
    assert_eq!(answer["gap_percent"], 0.0);
}

#[test]
fn it_opens_through_a_tagged_lot_rather_than_a_larger_ordinary_one() {
    let opening_lot = |tags: &str| {
        let map =
            Map::default().nodes(1, &[[0, 0], [2000, 0], [4000, 0], [-3000, 0], [2000, 3600]]);
        let streets = [[1, 2], [2, 3], [4, 1], [5, 2]];
        let map = (1..).zip(streets).fold(map, |map, (id, ends)| {
            map.way(id, &ends, &format!("{STREET}, name=Street {id}"))
        });
        let map = map.node(8, [0, 80], "amenity=parking, capacity=400");
        let map = map.node(9, [2000, -80], &format!("amenity=parking, capacity=20{tags}"));
        let city = Import::town(&map)
            .flags(&["--assume", "centre-fee=40", "--centre", &super::lat_lon([4000, 0])])
            .run();
        json(&["route", &city.path()])["heuristic"]["park"].clone()
    };
    assert_eq!(opening_lot(""), "lot:n8");
    assert_eq!(opening_lot(", park_ride=yes"), "lot:n9");
}

#[test]
fn a_without_that_switches_the_motorcycle_on_says_so() {
    let city = town().run();
    let warnings = |flags: &[&str]| {
        let output = crate::program::run(&[&["route", &city.path()], flags].concat());
        assert!(output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    let warning = warnings(&["--with", "drop-off", "--without", "car"]);
    assert_mentions(&warning, &["switched on moto", "--without car,moto"]);
    assert_eq!(warnings(&["--with", "drop-off", "--without", "car,moto"]), "");
    assert_eq!(warnings(&["--with", "moto", "--without", "car"]), "");
    assert_eq!(warnings(&["--without", ""]), "");
}

#[test]
fn the_defaults_are_written_as_the_file_format_has_them() {
    let written = ["k: 5,", r#"arrive: "09:00""#, "timing: Timetable", "margin: 2", "window: 60"];
    assert_mentions(town().run().entry("defaults:"), &written);
}

#[test]
fn street_parking_is_slower_and_dearer_in_the_central_zone() {
    let city = town().run();
    for (to, time_min, fee) in [("osm:1", 3.0, 0.0), ("osm:3", 12.0, 10.0)] {
        let park = leg(&city.route("osm:2", to, &["--max-walk", "0"])["drive"], "park");
        assert_eq!([&park["time"], &park["money"]], [time_min, fee]);
    }
    city.assert_reports("facts", &["central zone is a guess"]);
}

#[test]
fn estimates_can_be_changed_and_are_stated() {
    let city = town()
        .flags(&["--assume", "fuel=0.5", "--assume", "peak=2", "--assume", "centre-fee=25"])
        .run();
    let trip = &city.route("osm:1", "osm:3", &["--max-walk", "0"])["drive"];
    assert_near(number(&trip["money"]), 4.0 * 0.5 + 25.0, 0.01);
    assert_minutes(&leg(trip, "drive"), 2.0 * 4.0 * 60.0 / (0.65 * 30.0));
    city.assert_reports("facts", &["fuel=0.5", "peak=2", "centre-fee=25"]);
}

#[test]
fn with_no_feed_it_is_a_street_network() {
    let answer = Map::street().import().route("osm:1", "osm:3", &[]);
    assert_eq!(answer["best"], "drive");
    assert!(answer["transit"].is_null());
}

#[test]
fn the_credits_travel_in_the_file() {
    assert_mentions(
        &town().run().text,
        &["\"© OpenStreetMap contributors\",", "\"Tiny Transit\","],
    );
    let city = Feed::new().table("feed_info", "feed_publisher_name\nOpen Data Office").import();
    assert_mentions(&city.text, &["\"Open Data Office\","]);
    assert_eq!(city.entry("OpenStreetMap"), "");
}

#[test]
fn an_estuary_ends_where_its_shorter_bank_does() {
    let west = [[500, -3000], [1900, -1000], [1900, 1000]];
    let east = [[3500, 2000], [2100, 2000], [2100, 1000], [2100, 0], [2100, -1000], [2100, -3000]];
    let map =
        Map::street().nodes(10, &west).nodes(20, &east).way(8, &[10, 11, 12], "natural=coastline");
    let city = map.way(9, &[20, 21, 22, 23, 24, 25], "natural=coastline").import();
    let [north, east] = degrees([2150, 1050]);
    let outline = points(city.entry("kind: Water"));
    assert!(
        outline.len() >= 4 && outline.iter().all(|point| point[0] < north && point[1] < east),
        "{outline:?}"
    );
}

#[test]
fn two_basins_side_by_side_do_not_flood_the_town() {
    let basin = |south| [[4000, south], [3900, south], [3900, south + 50], [4000, south + 50]];
    let map = Map::street()
        .nodes(10, &basin(100))
        .nodes(20, &basin(250))
        .node(30, [0, 900], "")
        .way(7, &[1, 30], STREET);
    let city = map
        .way(8, &[10, 11, 12, 13], "natural=coastline")
        .way(9, &[20, 21, 22, 23], "natural=coastline")
        .import();
    let waters: Vec<_> =
        city.text.lines().filter(|line| line.contains("kind: Water")).map(points).collect();
    assert_eq!(waters.len(), 2);
    assert!(waters.iter().flatten().all(|point| point[1] > degrees([3800, 0])[1]), "{waters:?}");
}

#[test]
fn the_sea_lies_to_the_right_of_a_coastline() {
    // The coast runs north or south across the middle of the map.
    for (coast, wet_corner) in [([7, 8], [4000, 500]), ([8, 7], [0, 500])] {
        let city = Map::street()
            .nodes(7, &[[2000, -500], [2000, 500]])
            .way(9, &coast, "natural=coastline")
            .import();
        let outline = points(city.entry("kind: Water"));
        let is_corner = |point: &[f64; 2]| {
            point.iter().zip(degrees(wet_corner)).all(|(a, b)| (a - b).abs() < 1e-4)
        };
        assert!(outline.iter().any(is_corner), "{outline:?}");
    }
}
