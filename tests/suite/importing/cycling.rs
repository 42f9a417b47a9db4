//! Where a bicycle may go.

use super::city::{City, assert_minutes, leg};
use super::map::{Map, STREET};
use super::streets::restricted;
use serde_json::Value;

/// Minutes for the shortcut, ridden and pushed, and for the way round.
const RIDDEN: f64 = 4.0;
const PUSHED: f64 = 12.5;
const ROUND: f64 = 12.0;

/// With a stand at every node, so that the ride is from door to door.
fn ride(city: &City, from: &str, to: &str) -> Value {
    let stands = r#"street_parking: [(mode: "bike", cost: (time: 1.0)),"#;
    city.folder.file("city.ron", city.text.replace("street_parking: [", stands));
    leg(
        &city.route(from, to, &["--without", "car,moto,drop-off", "--max-walk", "0"])["drive"],
        "drive",
    )
}

#[test]
fn a_bicycle_follows_the_cycling_rules_and_no_traffic_slows_it() {
    let cases = [
        (STREET, "", [RIDDEN, RIDDEN]),
        ("highway=cycleway", "", [RIDDEN, RIDDEN]),
        ("highway=path", "", [RIDDEN, RIDDEN]),
        ("highway=footway, bicycle=yes", "", [RIDDEN, RIDDEN]),
        ("highway=motorway", "", [ROUND, ROUND]),
        ("highway=primary, bicycle=use_sidepath", "", [ROUND, ROUND]),
        ("highway=residential, motor_vehicle=no", "", [RIDDEN, RIDDEN]),
        ("highway=residential, oneway=yes", "", [RIDDEN, ROUND]),
        ("highway=residential, oneway=yes, oneway:bicycle=no", "", [RIDDEN, RIDDEN]),
        ("highway=residential, oneway=yes, cycleway:left=opposite_lane", "", [RIDDEN, RIDDEN]),
        (STREET, "barrier=bollard", [RIDDEN, RIDDEN]),
        (STREET, "barrier=stile", [ROUND, ROUND]),
    ];
    for (tags, barrier, [there_min, back_min]) in cases {
        let city = Map::shortcut(tags, barrier).import();
        assert_minutes(&ride(&city, "osm:1", "osm:2"), there_min);
        assert_minutes(&ride(&city, "osm:2", "osm:1"), back_min);
    }
}

#[test]
fn a_bicycle_is_pushed_where_it_may_not_be_ridden() {
    let city = |tags: &str| {
        let map = Map::default().nodes(1, &[[0, 0], [1000, 0], [2000, 0], [3000, 0]]);
        map.way(1, &[1, 2], STREET).way(2, &[2, 3], tags).way(3, &[3, 4], STREET).import()
    };
    for tags in ["highway=footway", "highway=cycleway, bicycle=dismount"] {
        assert_minutes(&ride(&city(tags), "osm:1", "osm:4"), 2.0 * RIDDEN + PUSHED);
    }
    for tags in ["highway=steps", "highway=footway, bicycle=no"] {
        assert!(ride(&city(tags), "osm:1", "osm:4").is_null(), "{tags}");
    }
}

#[test]
fn a_turn_restriction_binds_a_bicycle_unless_it_is_excepted() {
    let minutes = |tags: &str| ride(&restricted(("node", 1), 1, tags), "osm:6", "osm:2");
    assert_minutes(&minutes("restriction=no_straight_on"), RIDDEN * (1.5 + 2_f64.sqrt()));
    assert_minutes(&minutes("restriction=no_straight_on, except=psv;bicycle"), RIDDEN * 1.5);
}
