//! `transfers.txt` and `pathways.txt`.

use super::city::{City, Import, assert_minutes, leg};
use super::feed::Feed;
use super::lat_lon;
use super::map::{Map, STREET};

const TRANSFERS: &str = "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,\
                         to_route_id,from_trip_id,to_trip_id";
const PATHWAYS: &str =
    "from_stop_id,to_stop_id,pathway_mode,is_bidirectional,traversal_time,length";

/// Route R reaches platform P of the hub at 08:10, and route O leaves its platform Q, 16 m off, at
/// 08:12; both every 10 minutes.
fn hub() -> Feed {
    Feed::without_trips()
        .rows("routes", "O,3\nX,3")
        .rows("stops", &format!("hub,Hub,{},,1", lat_lon([2000, 0])))
        .platform("P", [2000, 0], "hub")
        .platform("Q", [2000, 16], "hub")
        .line("in,R,S", "A 08:00, P 08:10")
        .trip("out,O,S", "Q 08:00, C 08:10")
        .rows("frequencies", "out,06:02:00,22:00:00,600")
}

fn with_rules(feed: Feed, rows: &str) -> City {
    feed.table("transfers", &format!("{TRANSFERS}\n{rows}")).import()
}

/// From A at 08:00 to C: the arrival by the timetable, and the minutes between the rides on
/// headways.
#[track_caller]
fn assert_change(city: &City, arrival: &str, walk_min: f64) {
    assert_eq!(city.arrival("A", "C", "08:00"), arrival);
    assert_minutes(&city.trip("headways", "A", "C", "08:00"), 30.0 + walk_min);
}

#[test]
fn a_least_time_holds_for_a_pair_of_stops_or_for_all_a_stations_platforms() {
    for rule in [
        "P,Q,2,480",
        "hub,hub,2,480",
        "P,hub,2,480",
        "P,Q,,480",
        "P,Q,2.0,480.0",
        "P,Q,2,480,R,O",
        "P,Q,2,60\nP,Q,2,480",
    ] {
        assert_change(&with_rules(hub(), rule), "08:32", 8.0);
    }
}

#[test]
fn other_rules_leave_a_change_as_it_is() {
    for rule in ["Q,P,2,480", "P,Q,0", "P,Q,1", "P,Q,3,,X,O", ",,5,,,,in,out"] {
        let city = with_rules(hub(), rule);
        assert_change(&city, "08:22", 0.26);
        assert_eq!(city.skipped(""), 0);
    }
}

#[test]
fn a_forbidden_change_is_no_trip() {
    for rule in ["P,Q,3", "hub,hub,3", "hub,hub,2,60\nP,Q,3"] {
        let city = with_rules(hub(), rule);
        assert_eq!(city.arrival("A", "C", "08:00"), "never");
        assert!(city.trip("headways", "A", "C", "08:00").is_null());
    }
}

#[test]
fn a_rule_for_platforms_overrides_their_stations() {
    assert_change(&with_rules(hub(), "P,Q,2,60\nhub,hub,2,480"), "08:22", 1.0);
    assert_change(&with_rules(hub(), "hub,hub,3\nP,Q,0"), "08:22", 0.26);
}

#[test]
fn rules_that_cannot_be_held_are_reported_with_the_reason() {
    let cases = [
        ("P,Q,3,,R,O", "only some of a stop's routes"),
        ("P,Q,3,,,,in,out", "single trips"),
        (",,4,,,,in,out", "in-seat"),
        ("P,nowhere,3", "unknown stop"),
        ("P,Q,2,soon", "min_transfer_time"),
        ("P,Q,9", "unknown type"),
    ];
    for (rule, reason) in cases {
        let city = with_rules(hub().line("other,X,S", "C 08:00, P 08:10"), rule);
        assert_eq!(city.skipped(reason), 1, "{}", city.report);
        assert_change(&city, "08:22", 0.26);
    }
}

fn with_pathways(rows: &str) -> Feed {
    let places = format!("door,Door,{},hub,2\nhall,,,,hub,3\nfront,,,,Q,4", lat_lon([2000, 0]));
    hub().rows("stops", &places).table("pathways", &format!("{PATHWAYS}\n{rows}"))
}

#[test]
fn a_pathway_replaces_the_straight_walk_between_platforms() {
    for rows in [
        "P,Q,1,1,420",
        "P,hall,2,0,120\nfront,hall,1,1,300",
        "P,Q,1,0,,560",
        "P,door,1,1,180\ndoor,Q,1,1,240",
    ] {
        let city = with_pathways(rows).import();
        assert_change(&city, "08:32", 7.0);
        assert_minutes(&leg(&city.trip("timetable", "A", "C", "08:00"), "walk"), 7.0);
        city.assert_reports("facts", &["A change may walk for 7 min"]);
    }
}

#[test]
fn the_street_outside_is_no_short_cut_for_a_change() {
    let city = Import::new().map(&Map::street()).feed(&with_pathways("P,Q,1,1,420")).run();
    assert_change(&city, "08:32", 7.0);
}

#[test]
fn a_platform_is_reached_from_the_street_by_way_of_its_entrance() {
    let feed = with_pathways("door,hall,1,1,60\nhall,P,2,1,120\nhall,Q,4,0,30\nQ,hall,2,0,240");
    let city = Import::new().map(&Map::street()).feed(&feed).run();
    assert_minutes(&city.walk("gtfs1:A", "gtfs1:Q"), 25.0 + 1.5);
    assert_minutes(&city.walk("gtfs1:Q", "gtfs1:A"), 5.0 + 25.0);
    assert_minutes(&city.walk("gtfs1:P", "gtfs1:Q"), 2.5);
    assert_eq!(city.interchange("gtfs1:door"), "");
}

#[test]
fn pathways_that_are_left_out_or_estimated_are_reported() {
    let city = with_pathways("P,Q,1,1,,80\nP,nowhere,1,1,60").import();
    assert_eq!(city.skipped("pathways at an unknown stop"), 1);
    city.assert_reports("warnings", &["estimated from their length", "P to Q"]);
}

/// A ride reaches B at 08:10, and another leaves Q, to the north of it, at 08:05 and every 10
/// minutes, and takes 10 to C.
fn apart(north_m: i32, rule: &str) -> Feed {
    Feed::without_trips()
        .stop("Q", [2000, north_m])
        .line("in,R,S", "A 08:00, B 08:10")
        .trip("out,R,S", "Q 08:00, C 08:10")
        .rows("frequencies", "out,06:05:00,22:00:00,600")
        .table("transfers", &format!("{TRANSFERS}\n{rule}"))
}

#[test]
fn a_listed_change_can_be_made_in_its_stated_time() {
    assert_eq!(apart(340, "B,Q,2,240").import().arrival("A", "C", "08:00"), "08:25");
    assert_eq!(apart(340, "Q,B,2,240").import().arrival("A", "C", "08:00"), "never");
    let long = apart(500, "B,Q,2,600").import();
    assert_eq!(long.arrival("A", "C", "08:00"), "08:35");
    long.assert_reports("facts", &["A change may walk for 9 min"]);
    assert_eq!(apart(5000, "B,Q,2,60").import().skipped("too far apart"), 1);
}

#[test]
fn a_listed_change_can_be_made_though_the_streets_go_a_long_way_round() {
    let map = Map::street().node(4, [2000, 200], "").way(3, &[1, 4], STREET);
    for rule in ["B,Q,2,240", "B,Q,1", "B,Q,0"] {
        let city = Import::new().map(&map).feed(&apart(200, rule)).run();
        assert_eq!(city.arrival("A", "C", "08:00"), "08:25", "{rule}");
    }
}
