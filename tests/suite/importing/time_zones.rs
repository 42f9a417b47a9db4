//! All feeds run on the clock at the first one's stops.

use super::city::{City, Import, assert_ride, leg};
use super::feed::Feed;
use super::lat_lon;
use super::map::Map;

fn two(zones: [&str; 2], second: Feed) -> City {
    let first = Feed::without_trips().trip("t,R,S", "B 08:00, C 08:06");
    Import::new().feed(&first.in_zone(zones[0])).feed(&second.in_zone(zones[1])).run()
}

#[test]
fn a_second_feed_is_moved_to_the_first_ones_clock() {
    let city = two(
        ["America/Los_Angeles", "America/New_York"],
        Feed::without_trips().departures(10..12, 10, 2),
    );
    let ends = ["gtfs2:A", "gtfs2:B"];
    assert_eq!(["08:00", "11:00"].map(|at| city.arrival(ends[0], ends[1], at)), ["08:02", "never"]);
    assert_ride(&leg(&city.trip("headways", ends[0], ends[1], "08:00"), "ride"), 5.0, 2.0);
    assert!(city.trip("headways", ends[0], ends[1], "11:00").is_null());
    city.assert_reports("facts", &["moved by -3 h", "America/New_York"]);
}

#[test]
fn the_small_hours_of_an_eastern_feed_are_the_evening_before() {
    let city = two(
        ["Europe/Lisbon", "Europe/Madrid"],
        Feed::without_trips().trip("t,R,S", "A 00:30, B 00:40"),
    );
    assert_eq!(city.arrival("gtfs2:A", "gtfs2:B", "23:00"), "23:40");
    let city = two(
        ["Europe/Madrid", "Europe/Lisbon"],
        Feed::without_trips().trip("t,R,S", "A 23:30, B 23:40"),
    );
    assert_eq!(city.arrival("gtfs2:A", "gtfs2:B", "00:00"), "00:40");
}

#[test]
fn an_unknown_zone_is_named_and_moves_nothing() {
    let city = two(
        ["Europe/Lisbon", "Mars/Olympus"],
        Feed::without_trips().trip("t,R,S", "A 03:00, B 03:02"),
    );
    assert_eq!(city.arrival("gtfs2:A", "gtfs2:B", "03:00"), "03:02");
    city.assert_reports("warnings", &["Mars/Olympus"]);
}

/// A and B are in Los Angeles, but the agency writes their 08:00 as New York's 11:00.
fn national(eastern_stop_count: i32) -> Feed {
    let mut feed = Feed::without_trips()
        .in_zone("America/New_York")
        .table("stops", "stop_id,stop_lat,stop_lon,stop_timezone,parent_station")
        .rows("stops", &format!("hub,{},America/Los_Angeles", lat_lon([0, 0])))
        .rows("stops", &format!("A,{},,hub", lat_lon([0, 0])))
        .rows("stops", &format!("B,{},America/Los_Angeles", lat_lon([2000, 0])));
    for number in 0..eastern_stop_count {
        feed = feed.rows("stops", &format!("east{number},{}", lat_lon([900_000, number])));
    }
    feed.trip("t,R,S", "A 11:00, B 11:40")
}

#[test]
fn the_clock_is_that_of_the_stops_and_with_a_map_of_those_on_it() {
    assert_eq!(national(2).import().arrival("A", "B", "07:55"), "08:40");
    let city = Import::new().map(&Map::street()).feed(&national(9)).run();
    assert_eq!(city.arrival("A", "B", "07:55"), "08:40");
    city.assert_reports("facts", &["several time zones", "America/Los_Angeles"]);
}

#[test]
fn a_night_bus_keeps_its_time_when_the_clocks_change() {
    let feed = Feed::without_trips()
        .in_zone("Europe/Rome")
        .rows("calendar", "all,1,1,1,1,1,1,1,20260101,20261231")
        .trip("night,R,all", "A 24:30, B 24:50");
    for date in ["2026-03-29", "2026-10-25"] {
        let city = Import::new().feed(&feed).flags(&["--date", date]).run();
        assert_eq!(city.arrival("A", "B", "00:20"), "00:50");
        city.assert_reports("warnings", &["the clocks change in the night after Saturday"]);
    }
}

#[test]
fn the_next_days_runs_are_kept_until_four_if_they_run_on_that_day() {
    let feed =
        Feed::without_trips().trip("t,R,S", "A 00:15, B 00:25").trip("u,R,S", "B 04:00, C 04:10");
    let on = |date: &str| Import::new().feed(&feed).flags(&["--date", date]).run();
    let thursday = on("2024-09-12");
    assert_eq!(thursday.arrival("A", "B", "23:55"), "24:25");
    assert_eq!(thursday.arrival("B", "C", "23:55"), "never");
    assert_eq!(on("2024-09-13").arrival("A", "B", "23:55"), "never");
}
