//! Every run keeps its times and its headsign.

use super::city::{Import, assert_mentions, assert_ride, leg};
use super::feed::Feed;

#[test]
fn arrivals_and_departures_are_kept_to_the_second() {
    let city =
        Feed::without_trips().trip("t,R,S", "A 08:00:10, B 08:04:20-08:05:30, C 08:10:45").import();
    assert_eq!(city.arrival("A", "B", "08:00:10"), "08:04:20");
    assert_eq!(city.arrival("A", "B", "08:00:11"), "never");
    assert_eq!(city.arrival("B", "C", "08:05:30"), "08:10:45");
}

#[test]
fn a_hop_of_no_time_is_kept_as_given() {
    let city = Feed::without_trips().line("t,R,S", "A 08:00, B 08:00, C 08:16").import();
    assert_eq!(
        [city.arrival("A", "B", "07:55"), city.arrival("B", "C", "07:55")],
        ["08:00", "08:16"]
    );
    assert_ride(&city.ride("B", "C"), 5.0, 16.0);
}

#[test]
fn a_time_that_slips_back_a_little_is_raised_and_reported() {
    let city = Feed::without_trips().trip("t,R,S", "A 08:00, B 08:05-08:04, C 08:10").import();
    assert_eq!(city.arrival("B", "C", "08:05"), "08:10");
    city.assert_reports("warnings", &["raised", "such as t"]);
}

#[test]
fn who_alights_does_not_wait_out_the_stop() {
    let city = Feed::without_trips().line("t,R,S", "A 08:00, B 08:10-08:18, C 08:28").import();
    for (from, to, aboard_min) in [("A", "B", 10.0), ("B", "C", 10.0), ("A", "C", 28.0)] {
        assert_ride(&city.ride(from, to), 5.0, aboard_min);
    }
    assert_eq!(
        [city.arrival("A", "B", "08:00"), city.arrival("B", "C", "08:15")],
        ["08:10", "08:28"]
    );
}

#[test]
fn two_buses_at_the_same_minute_are_one_chance() {
    let first = Feed::without_trips().rows("routes", "Q,3").trip("t,R,S", "A 07:00, C 07:20");
    let twins =
        [("R", "A 07:00, C 07:20"), ("R", "A 07:00, B 07:10, C 07:20"), ("Q", "A 07:00, C 07:20")];
    for (route, calls) in twins {
        let both = first.clone().trip(&format!("u,{route},S"), calls);
        let city =
            both.rows("frequencies", "t,06:00:00,10:00:00,1200\nu,06:00:00,10:00:00,1200").import();
        assert_ride(&city.ride("A", "C"), 10.0, 20.0);
        assert_eq!(city.arrival("A", "C", "08:01"), "08:40");
    }
}

#[test]
fn a_run_under_way_at_midnight_keeps_the_stops_still_ahead() {
    let night = Feed::without_trips().trip("t,R,S", "A 23:50, B 24:05, C 24:20");
    let city = Import::new().feed(&night).flags(&["--date", "2024-09-10"]).run();
    assert_eq!(
        [city.arrival("B", "C", "00:00"), city.arrival("A", "C", "00:00")],
        ["00:20", "never"]
    );
    assert_eq!(city.arrival("A", "C", "23:45"), "24:20");
}

#[test]
fn what_lies_past_48_00_is_cut_and_reported() {
    let city = Feed::without_trips().trip("long,R,S", "A 08:00, B 09:00, C 50:00").import();
    assert_eq!(city.arrival("A", "B", "08:00"), "09:00");
    city.assert_reports("skipped", &["past 48:00", "long"]);
}

#[test]
fn the_headsign_is_the_trips_or_else_its_first_stops() {
    let feed = Feed::without_trips()
        .table("trips", "trip_id,route_id,service_id,trip_headsign\nt,R,S,Harbour\nu,R,S,")
        .table("stop_times", "trip_id,stop_sequence,stop_id,departure_time,stop_headsign")
        .rows(
            "stop_times",
            "t,1,A,08:00,Market\nt,2,B,08:04,\nu,2,B,09:04,Depot\nu,1,A,09:00,Market",
        );
    let city = feed.import();
    for (depart, headsign) in [("08:00", "Harbour"), ("09:00", "Market")] {
        assert_mentions(
            &leg(&city.trip("timetable", "A", "B", depart), "ride").to_string(),
            &[headsign],
        );
    }
}
