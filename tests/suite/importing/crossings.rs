//! Ferries, squares and tunnels, and positions beside streets.

use super::city::{Import, assert_minutes};
use super::feed::Feed;
use super::lat_lon;
use super::map::{Map, STREET};
use crate::program::{assert_near, number};

/// The street, and 3 km north of its node 1 an island's from node 4 to node 5.
fn with_island() -> Map {
    Map::street().nodes(4, &[[0, 3000], [400, 3000]]).way(3, &[4, 5], STREET)
}

#[test]
fn an_island_is_reached_by_its_ferry() {
    let city = with_island()
        .way(4, &[1, 4], "route=ferry, motorcar=yes, duration=00:20, interval=10")
        .import();
    assert_minutes(&city.walk("osm:5", "osm:1"), 5.0 + 25.0);
    assert_minutes(&city.drive("car", "osm:5", "osm:1"), 0.4 * 60.0 / 19.5 + 25.0);
    assert!(city.drive("moto", "osm:5", "osm:1").is_null());
    city.assert_reports("facts", &["Ferries on the map: 1"]);
}

#[test]
fn a_ferry_may_be_a_relation() {
    let map = with_island().way(4, &[1, 4], "").relation(
        1,
        &[("", "way", 4)],
        "type=route, route=ferry, duration=PT9M",
    );
    assert_minutes(&map.import().walk("osm:4", "osm:1"), 9.0);
}

#[test]
fn an_island_that_only_a_feed_serves_is_kept() {
    let feed = Feed::new().stop("I", [400, 3000]).line("boat,R,S", "I 08:00, A 08:20");
    let city = Import::new().map(&with_island()).feed(&feed).run();
    assert_minutes(&city.walk("osm:4", "gtfs1:I"), 5.0);
    assert_eq!(with_island().import().skipped("cut off"), 1);
}

#[test]
fn a_square_mapped_as_a_multipolygon_is_walked_as_a_simple_one_is() {
    let map =
        Map::street().nodes(4, &[[0, 80], [80, 80], [80, 160]]).way(3, &[1, 4], "highway=footway");
    let map = map.node(7, [80, 240], "").way(4, &[6, 7], "highway=footway");
    let simple = map.clone().way(5, &[4, 5, 6, 4], "highway=pedestrian, area=yes");
    let halves = [("outer", "way", 5), ("outer", "way", 6)];
    let joined = map.way(5, &[4, 5, 6], "").way(6, &[6, 4], "").relation(
        1,
        &halves,
        "type=multipolygon, highway=pedestrian",
    );
    for map in [simple, joined] {
        assert_minutes(&map.import().walk("osm:1", "osm:7"), 2.0 + 2_f64.sqrt());
    }
}

fn walk_min(map: &Map, from: &str, to: &str) -> f64 {
    number(&map.import().route(from, to, &["--max-walk", "120"])["walk"]["time"])
}

#[test]
fn a_position_joins_the_nearest_street_and_not_the_nearest_junction() {
    let far_bank = Map::street().nodes(4, &[[4000, 200], [1100, 200]]).way(3, &[3, 4, 5], STREET);
    assert_near(walk_min(&far_bank, &lat_lon([1100, 0]), "osm:1"), 1100.0 / 80.0, 0.05);
}

#[test]
fn nobody_starts_in_a_tunnel() {
    let map = Map::street().nodes(4, &[[0, 60], [1900, 60]]).way(
        3,
        &[1, 4, 5],
        "highway=primary, tunnel=yes",
    );
    assert_near(walk_min(&map, &lat_lon([1900, 40]), "osm:2"), 140.0 / 80.0, 0.05);
}

#[test]
fn the_way_to_the_street_is_paid_for() {
    assert_near(walk_min(&Map::street(), &lat_lon([2000, 950]), "osm:1"), 2950.0 / 80.0, 0.05);
    assert!(
        Map::street().import().route(&lat_lon([2000, 20_000]), "osm:1", &[])["drive"].is_null()
    );
}
