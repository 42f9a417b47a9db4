//! All feeds run on the first one's clock.

use super::city::{City, Import, assert_ride, leg};
use super::feed::Feed;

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
