//! Who may use a street, which way, and how fast.

use super::city::{City, assert_minutes, passes};
use super::map::{Map, STREET};

/// Which of car, moto and walk take the shortcut, and not the way round.
pub fn users(city: &City, from: &str, to: &str) -> String {
    let legs = [
        ("car", city.drive("car", from, to)),
        ("moto", city.drive("moto", from, to)),
        ("walk", city.walk(from, to)),
    ];
    let direct = legs.into_iter().filter(|(_, leg)| !passes(leg, "osm:3"));
    direct.map(|(user, _)| user).collect::<Vec<_>>().join(" ")
}

pub const ALL: &str = "car moto walk";

#[test]
fn one_way_streets_bind_vehicles_and_not_walkers() {
    let cases = [
        ("highway=residential, oneway=yes", [ALL, "walk"]),
        ("highway=residential, oneway=true", [ALL, "walk"]),
        ("highway=residential, oneway=1", [ALL, "walk"]),
        ("highway=residential, oneway=-1", ["walk", ALL]),
        ("highway=residential, oneway=no", [ALL, ALL]),
        ("highway=residential, junction=roundabout", [ALL, "walk"]),
        ("highway=motorway", ["car moto", ""]),
        ("highway=motorway, oneway=no", ["car moto", "car moto"]),
    ];
    for (tags, expected) in cases {
        let city = Map::shortcut(tags, "").import();
        assert_eq!(
            [users(&city, "osm:1", "osm:2"), users(&city, "osm:2", "osm:1")],
            expected,
            "{tags}"
        );
    }
}

#[test]
fn the_most_specific_access_tag_wins() {
    let cases = [
        ("access=private", ""),
        ("access=no, foot=yes", "walk"),
        ("access=yes, foot=no", "car moto"),
        ("access=no, vehicle=yes", "car moto"),
        ("access=yes, vehicle=no", "walk"),
        ("vehicle=no, motor_vehicle=yes", ALL),
        ("vehicle=yes, motor_vehicle=no", "walk"),
        ("motor_vehicle=no, motorcar=yes", "car walk"),
        ("motor_vehicle=no, motorcycle=yes", "moto walk"),
        ("motor_vehicle=yes, motorcar=no", "moto walk"),
    ];
    for (tags, expected) in cases {
        let city = Map::shortcut(&format!("{STREET}, {tags}"), "").import();
        assert_eq!(users(&city, "osm:1", "osm:2"), expected, "{tags}");
    }
}

#[test]
fn a_general_access_tag_opens_no_footway_to_cars() {
    assert_eq!(
        users(&Map::shortcut("highway=footway, access=yes", "").import(), "osm:1", "osm:2"),
        "walk"
    );
}

#[test]
fn bollards_and_locked_gates_are_obeyed() {
    let cases = [
        ("barrier=bollard", "walk"),
        ("barrier=bollard, motorcycle=yes", "moto walk"),
        ("barrier=gate", ALL),
        ("barrier=gate, locked=yes", ""),
        ("barrier=gate, access=private, foot=yes", "walk"),
    ];
    for (tags, expected) in cases {
        assert_eq!(
            users(&Map::shortcut(STREET, tags).import(), "osm:1", "osm:2"),
            expected,
            "{tags}"
        );
    }
}

#[test]
fn a_street_can_be_driven_as_far_as_its_bollard() {
    let map = Map::shortcut(STREET, "barrier=bollard").node(6, [450, 10], "amenity=parking");
    // 450 m of street at 65% of 30 km/h, and 10 m of driveway.
    assert_minutes(&map.import().drive("car", "osm:1", "lot:n6"), 0.45 * 60.0 / 19.5 + 0.05);
}

/// From node 6 in the west, the shortcut is straight on at node 1 and the way round is to the left.
pub fn restricted(via: (&str, i32), to_way: i32, tags: &str) -> City {
    // One way, so that no U-turn just past the junction gets round the ban.
    let map = Map::default().nodes(1, &[[0, 0], [1000, 0], [0, 1000]]).node(6, [-500, 0], "");
    let one_way = "highway=residential, oneway=yes";
    let map = map.way(1, &[1, 2], STREET).way(2, &[1, 3], one_way).way(3, &[3, 2], STREET).way(
        5,
        &[6, 1],
        STREET,
    );
    let members = [("from", "way", 5), ("via", via.0, via.1), ("to", "way", to_way)];
    map.relation(1, &members, &format!("type=restriction, {tags}")).import()
}

#[test]
fn turn_restrictions_through_a_node_bind_the_vehicles_they_name() {
    let cases = [
        (1, "restriction=no_straight_on", "walk"),
        (2, "restriction=only_left_turn", "walk"),
        (2, "restriction=no_left_turn", ALL),
        (1, "restriction=no_straight_on, except=motorcycle", "moto walk"),
        (1, "restriction:hgv=no_straight_on", ALL),
    ];
    for (to_way, tags, expected) in cases {
        assert_eq!(
            users(&restricted(("node", 1), to_way, tags), "osm:6", "osm:2"),
            expected,
            "{tags}"
        );
    }
}

#[test]
fn a_turn_restriction_through_a_way_is_reported() {
    assert_eq!(restricted(("way", 1), 3, "restriction=no_u_turn").skipped("through a way"), 1);
}

#[test]
fn speed_limits_are_read_or_come_from_the_class_of_road() {
    let cases = [
        ("highway=residential, maxspeed=60", 0.65 * 60.0),
        ("highway=residential, maxspeed=30 mph", 0.65 * 48.28),
        ("highway=primary, maxspeed=DE:zone30", 0.65 * 30.0),
        ("highway=residential, maxspeed=PT:urban", 0.65 * 50.0),
        ("highway=residential, maxspeed=signals", 0.65 * 30.0),
        ("highway=residential", 0.65 * 30.0),
        ("highway=primary", 0.65 * 50.0),
        ("highway=motorway, maxspeed=100", 0.9 * 100.0),
    ];
    for (tags, speed_km_h) in cases {
        assert_minutes(
            &Map::shortcut(tags, "").import().drive("car", "osm:1", "osm:2"),
            60.0 / speed_km_h,
        );
    }
}

#[test]
fn steps_take_twice_as_long_as_level_ground() {
    assert_minutes(
        &Map::shortcut("highway=steps", "").import().walk("osm:1", "osm:2"),
        2.0 * 1000.0 / 80.0,
    );
}

#[test]
fn a_way_that_leaves_the_extract_keeps_the_part_inside() {
    let city = Map::street().node(4, [0, 400], "").way(3, &[1, 4, 99], STREET).import();
    assert_minutes(&city.walk("osm:1", "osm:4"), 5.0);
    assert_eq!(city.skipped("the extract lacks"), 1);
}
