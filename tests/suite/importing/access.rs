//! Access by direction, by hour and for residents.

use super::city::{Import, assert_minutes, leg, passes};
use super::lat_lon;
use super::map::{Map, STREET};
use super::streets::{ALL, restricted, users};

#[test]
fn access_and_one_way_rules_may_name_a_direction_and_a_vehicle() {
    let cases = [
        ("motor_vehicle:forward=no", ["walk", ALL]),
        ("motorcar:backward=no", [ALL, "moto walk"]),
        ("oneway:motor_vehicle=-1", ["walk", ALL]),
        ("vehicle=no, vehicle:forward=yes", [ALL, "walk"]),
        ("oneway=yes, oneway:motorcycle=no", [ALL, "moto walk"]),
        ("foot:backward=no", [ALL, "car moto"]),
        ("oneway:conditional=-1 @ (07:00-09:00)", ["walk", ALL]),
    ];
    for (tags, expected) in cases {
        let city = Map::shortcut(&format!("{STREET}, {tags}"), "").import();
        assert_eq!(
            [users(&city, "osm:1", "osm:2"), users(&city, "osm:2", "osm:1")],
            expected,
            "{tags}"
        );
    }
}

#[test]
fn conditions_are_read_for_a_weekday_morning() {
    let cases = [
        ("motor_vehicle:conditional=no @ (Mo-Fr 07:00-10:00)", "", "walk"),
        ("motor_vehicle:conditional=no @ (Mo-Fr 16:00-18:00)", "", ALL),
        ("access=no, access:conditional=yes @ (06:00-22:00)", "", ALL),
        ("motorcar=yes, vehicle:conditional=no @ Mo-Fr", "", "car walk"),
        ("lit=yes", "barrier=gate, opening_hours=10:00-18:00", ""),
        ("lit=yes", "barrier=bollard, motor_vehicle:conditional=yes @ (06:00-11:00)", ALL),
    ];
    for (tags, gate, expected) in cases {
        let city = Map::shortcut(&format!("{STREET}, {tags}"), gate).import();
        assert_eq!(users(&city, "osm:1", "osm:2"), expected, "{tags} {gate}");
    }
}

#[test]
fn conditions_follow_the_day_imported() {
    let map = Map::shortcut("highway=residential, motor_vehicle:conditional=no @ Sa", "");
    let city = Import::new().map(&map).flags(&["--date", "2024-09-28"]).run();
    assert_eq!(users(&city, "osm:1", "osm:2"), "walk");
    city.assert_reports("facts", &["2024-09-28 at 08:00"]);
}

#[test]
fn a_turn_restriction_binds_only_in_its_hours() {
    let cases = [
        ("restriction=no_straight_on, hour_on=16:00, hour_off=18:00", ALL),
        ("restriction=no_straight_on, hour_on=07:00;16:00, hour_off=09:00;18:00", "walk"),
        ("restriction=no_straight_on, day_on=Saturday, day_off=Sunday", ALL),
        ("restriction:conditional=no_straight_on @ (Mo-Fr 07:00-09:00)", "walk"),
        ("restriction=no_straight_on, restriction:conditional=none @ (07:00-09:00)", ALL),
    ];
    for (tags, expected) in cases {
        assert_eq!(users(&restricted(("node", 1), 1, tags), "osm:6", "osm:2"), expected, "{tags}");
    }
}

#[test]
fn nobody_drives_through_a_street_for_local_traffic() {
    let cases = [
        ("highway=residential, motor_vehicle=destination", "", "walk"),
        ("highway=residential, motorcar=destination", "", "moto walk"),
        ("highway=residential, access=customers", "", "walk"),
        ("highway=service, service=driveway", "", "walk"),
        ("highway=service, service=parking_aisle", "", "walk"),
        ("highway=service, service=emergency_access", "", "walk"),
        ("highway=service, service=alley", "", ALL),
        (STREET, "barrier=gate, access=destination", "walk"),
    ];
    for (tags, gate, expected) in cases {
        assert_eq!(
            users(&Map::shortcut(tags, gate).import(), "osm:1", "osm:2"),
            expected,
            "{tags} {gate}"
        );
    }
}

#[test]
fn a_trip_may_start_or_end_on_or_behind_a_street_for_local_traffic() {
    let map = Map::shortcut("highway=residential, motor_vehicle=destination", "");
    let city = map.node(6, [500, -400], "").way(5, &[5, 6], STREET).import();
    for (from, to) in [("osm:1", "osm:6"), ("osm:6", "osm:2")] {
        assert_minutes(&city.drive("car", from, to), 0.9 * 60.0 / 19.5);
    }
    assert!(passes(&city.drive("car", "osm:1", "osm:2"), "osm:3"));
}

#[test]
fn a_long_street_can_be_parked_in_all_along() {
    let trip =
        &Map::street().import().route("osm:1", &lat_lon([3000, 10]), &["--max-walk", "3"])["drive"];
    assert!(!leg(trip, "drive").is_null(), "{trip}");
}

#[test]
fn rules_that_are_not_followed_are_counted() {
    let cases = [
        ("motor_vehicle:conditional=no @ wet", "more than the time"),
        ("access=licence", "not understood"),
        ("maxspeed:conditional=30 @ (07:00-17:00)", "speed limits by hour"),
        ("maxheight=1.6", "limits on size"),
        ("parking:both=no", "parking rules"),
        ("hov:lanes=designated|yes", "car-pool rules"),
        ("hov=designated", "car-pool roads"),
        ("oneway=sometimes", "one-way values"),
        ("maxspeed=signals", "speed limits that are not understood"),
        ("seasonal=summer", "season or tide"),
        ("surface=sand", "rough surfaces"),
        ("motor_vehicle:lanes=no|yes", "single lanes"),
    ];
    for (tags, reason) in cases {
        assert_eq!(
            Map::shortcut(&format!("{STREET}, {tags}"), "").import().skipped(reason),
            1,
            "{tags}"
        );
    }
}

#[test]
fn a_lone_driver_keeps_off_car_pool_roads_and_all_keep_off_disused_ones() {
    let cases = [
        ("hov=designated, hov:minimum=3", "walk"),
        ("hov=designated, access=yes, motorcycle=yes", "moto walk"),
        ("hov:lanes=designated|designated", "walk"),
        ("hov:conditional=designated @ (Mo-Fr 06:00-09:00)", "walk"),
        ("hov:conditional=designated @ (Mo-Fr 15:00-19:00)", ALL),
        ("hov:lanes=designated|yes", ALL),
        ("hov=lane", ALL),
        ("disused=yes", ""),
    ];
    for (tags, expected) in cases {
        let city = Map::shortcut(&format!("{STREET}, {tags}"), "").import();
        assert_eq!(users(&city, "osm:1", "osm:2"), expected, "{tags}");
    }
}

#[test]
fn platforms_are_walked() {
    let cases = [
        ("railway=platform", "walk"),
        ("public_transport=platform, building=roof", "walk"),
        ("public_transport=platform, highway=bus_stop", "walk"),
        ("railway=platform, access=private", ""),
        ("railway=rail", ""),
    ];
    for (tags, expected) in cases {
        assert_eq!(users(&Map::shortcut(tags, "").import(), "osm:1", "osm:2"), expected, "{tags}");
    }
}
