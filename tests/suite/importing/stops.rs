//! Stops, and the walks between them.

use super::city::{Import, assert_mentions, assert_minutes, assert_ride};
use super::feed::Feed;
use super::lat_lon;
use super::map::{Map, STREET};

#[test]
fn each_served_stop_is_a_named_node_and_an_interchange() {
    let city = Feed::new().stop("unserved", [100, 0]).import();
    assert_eq!([&city.report["nodes"], &city.report["interchanges"]], [3, 3]);
    assert_mentions(city.entry(r#"(id: "gtfs1:B""#), &["Praça B"]);
}

#[test]
fn with_no_map_a_walk_is_1_3_times_the_straight_line_at_80_m_a_minute() {
    let city = Feed::new().stop("D", [240, 320]).line("on,R,S", "C 08:00, D 08:09").import();
    assert_minutes(&city.walk("gtfs1:A", "gtfs1:D"), 400.0 * 1.3 / 80.0);
    assert!(city.route("gtfs1:A", "gtfs1:C", &[])["drive"].is_null());
}

#[test]
fn platforms_of_a_station_are_a_short_walk_apart_whatever_the_streets_do() {
    // By street, the platforms are 4 km apart.
    let map = Map::street().node(4, [0, 80], "").way(3, &[2, 4], STREET);
    let others = format!("hub,Hub,{0},,1\ndoor,Door,{0},hub,2\nstairs,,,,hub,3", lat_lon([0, 40]));
    let feed = Feed::without_trips()
        .platform("P", [0, 0], "hub")
        .platform("Q", [0, 80], "hub")
        .rows("stops", &others);
    let feed = feed.line("in,R,S", "B 08:00, P 08:05").line("out,R,S", "Q 08:00, C 08:09");
    let city = Import::new().map(&map).feed(&feed).run();
    assert_minutes(&city.walk("gtfs1:P", "gtfs1:Q"), 80.0 * 1.3 / 80.0);
    assert_eq!(city.report["stops"], 4);
    assert_eq!(city.skipped("stops"), 0);
}

#[test]
fn a_platform_with_no_position_takes_its_stations() {
    let rows = format!("hub,Hub,{},,1\nP,,,,hub,0", lat_lon([0, 400]));
    let city = Feed::new().rows("stops", &rows).line("on,R,S", "P 08:00, C 08:09").import();
    assert_minutes(&city.walk("gtfs1:A", "Hub"), 6.5);
}

#[test]
fn two_feeds_with_the_same_ids_are_kept_apart_and_joined_by_walks() {
    let stops = format!(
        "stop_id,stop_lat,stop_lon\nA,{}\nB,{}",
        lat_lon([4000, 160]),
        lat_lon([4000, 5000])
    );
    let second = Feed::without_trips().table("stops", &stops).line("t,R,S", "A 08:00, B 08:07");
    let city = Import::new().feed(&Feed::new()).feed(&second).run();
    assert_ride(&city.ride("A", "B"), 5.0, 4.0);
    assert_minutes(
        &city.route("gtfs1:A", "gtfs2:B", &[])["transit"],
        (5.0 + 10.0) + 2.6 + (5.0 + 7.0),
    );
}

#[test]
fn stops_far_from_any_street_are_left_out_and_the_ride_across_them_keeps_its_time() {
    // The side street puts the field inside the map's bounding box.
    let map = Map::street().node(4, [0, 3000], "").way(3, &[1, 4], STREET);
    let feed = Feed::without_trips().stop("field", [2000, 1500]).stop("abroad", [90_000, 0]);
    let feed = feed.line("t,R,S", "A 08:00, field 08:06, C 08:13, abroad 09:30");
    let city = Import::new().map(&map).feed(&feed).run();
    assert_eq!(city.skipped("from any street"), 2);
    assert_ride(&city.ride("A", "C"), 5.0, 13.0);
    // The view fits the nodes, so none may be left out there.
    assert_eq!([city.entry("gtfs1:field"), city.entry("gtfs1:abroad")], ["", ""]);

    // The network remembers them, each with its cause, through both of its forms.
    assert_mentions(city.entry("FarFromStreets"), &["kind: Stop", "out_of: 4", "field"]);
    assert_mentions(city.entry("BeyondTheMap"), &["kind: Stop", "out_of: 4", "abroad"]);
    let [compact, text] = ["copy.parkride", "copy.ron"].map(|name| city.folder.path(name));
    crate::program::printed(&["convert", &city.path(), &compact]);
    crate::program::printed(&["convert", &compact, &text]);
    assert_eq!(std::fs::read_to_string(text).unwrap(), city.text);
}

/// By street, P and Q are 4 km apart. Each is in a feed of its own.
fn namesakes(map: Map, second_name: &str) -> f64 {
    let map = map.node(4, [0, 80], "").way(3, &[2, 4], STREET);
    let feed = |id: &str, name: &str, at| {
        Feed::without_trips()
            .rows("stops", &format!("{id},{name},{}", lat_lon(at)))
            .line("t,R,S", &format!("{id} 08:00, C 08:09"))
    };
    let city = Import::new()
        .map(&map)
        .feed(&feed("P", "São Bento", [0, 0]))
        .feed(&feed("Q", second_name, [0, 80]))
        .run();
    crate::program::number(&city.walk("gtfs1:P", "gtfs2:Q")["time"])
}

#[test]
fn stops_of_one_name_are_a_short_walk_apart_unless_a_river_parts_them() {
    crate::program::assert_near(namesakes(Map::street(), "SAO BENTO"), 1.3, 0.02);
    assert!(namesakes(Map::street(), "Aliados") > 40.0);
    let river = Map::street().nodes(7, &[[-300, 40], [300, 40]]).way(9, &[7, 8], "waterway=river");
    assert!(namesakes(river, "São Bento") > 40.0);
}
