//! Where clicks and stops meet the streets.

use super::city::{City, Import, assert_minutes, leg, passes};
use super::feed::Feed;
use super::map::{Map, STREET};
use super::{Place, lat_lon};

fn with_stop(map: &Map, at: Place) -> City {
    Import::new().map(map).feed(&Feed::new().stop("D", at).line("on,R,S", "D 08:00, C 08:09")).run()
}

/// A way from node 4 to node 5, 100 m north of the street's west end.
fn beside_the_street(nodes: &[i32], tags: &str) -> Map {
    Map::street().nodes(4, &[[0, 100], [200, 100]]).way(3, nodes, tags)
}

fn footway() -> Map {
    beside_the_street(&[1, 4, 5], "highway=footway")
}

fn motorway() -> Map {
    beside_the_street(&[1, 4, 5], "highway=motorway").way(4, &[5, 2], "highway=motorway")
}

fn island() -> Map {
    beside_the_street(&[4, 5], STREET)
}

#[test]
fn a_stop_100_m_off_the_street_is_a_100_m_walk_and_the_street_keeps_its_length() {
    let city = with_stop(&Map::street(), [800, 100]);
    assert_minutes(&city.walk("osm:1", "gtfs1:D"), (800.0 + 100.0) / 80.0);
    assert_minutes(&city.walk("osm:1", "osm:2"), 2000.0 / 80.0);
    assert_minutes(&city.drive("car", "osm:1", "osm:2"), 2.0 * 60.0 / (0.65 * 30.0));
}

#[test]
fn a_stop_by_a_footway_joins_it_on_foot_and_the_street_by_car() {
    let city = with_stop(&footway(), [200, 110]);
    assert!(passes(&city.walk("gtfs1:D", "osm:1"), "osm:5"));
    let drive = city.drive("car", "gtfs1:D", "osm:3");
    assert!(passes(&drive, "osm:2") && !passes(&drive, "osm:5"));
}

#[test]
fn a_stop_by_a_motorway_or_an_island_joins_the_street() {
    for map in [motorway(), island()] {
        let city = with_stop(&map, [200, 110]);
        let walk = city.walk("gtfs1:D", "osm:1");
        assert_minutes(&walk, (110.0 + 200.0) / 80.0);
        assert_eq!(city.drive("car", "gtfs1:D", "osm:1")["nodes"][1], walk["nodes"][1]);
    }
}

#[test]
fn a_click_by_a_footway_a_motorway_or_an_island_can_be_left_by_car_and_on_foot() {
    for map in [footway(), motorway(), island()] {
        let answer = map.import().route(&lat_lon([200, 110]), "osm:3", &["--max-walk", "90"]);
        assert!(passes(&leg(&answer["drive"], "drive"), "osm:2"), "{answer}");
        assert!(passes(&leg(&answer["walk"], "walk"), "osm:2"), "{answer}");
    }
}

#[test]
fn an_island_is_left_out_and_reported() {
    let city = island().import();
    assert_eq!(city.skipped("cut off"), 1);
    assert_eq!(city.entry("osm:4"), "");
}
