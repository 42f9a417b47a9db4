//! From trips to lines, headways and hop times.

use super::city::{assert_mentions, assert_ride, points};
use super::feed::Feed;
use super::{degrees, lat_lon};
use crate::program::{assert_near, list, printed};

#[test]
fn each_part_of_the_day_has_its_own_headway_and_hop_times() {
    let city = Feed::without_trips().departures(6..11, 6, 12).departures(11..18, 20, 8).import();
    assert_ride(&city.ride("A", "B"), 3.0, 12.0);
    assert_ride(&city.ride_at("A", "B", "14:00"), 10.0, 8.0);
    assert!(city.ride_at("A", "B", "20:00").is_null());
}

#[test]
fn a_long_gap_is_a_break_in_service() {
    let city = Feed::without_trips().departures(7..9, 10, 5).departures(16..18, 10, 5).import();
    assert!(city.ride_at("A", "B", "12:00").is_null());
    assert_ride(&city.ride_at("A", "B", "17:00"), 5.0, 5.0);
}

#[test]
fn each_pattern_is_a_line_and_they_pool_where_they_overlap() {
    let city = Feed::new()
        .trip("short,R,S", "A 08:00, B 08:04")
        .rows("frequencies", "short,06:05:00,22:00:00,600")
        .import();
    assert_eq!(list(&city.ride("A", "B")["lines"]).len(), 2);
    assert_ride(&city.ride("A", "B"), 2.5, 4.0);
    assert_ride(&city.ride("A", "C"), 5.0, 10.0);
}

#[test]
fn only_an_itinerary_on_headways_says_that_a_line_is_infrequent() {
    let city = Feed::without_trips().departures(6..20, 60, 5).import();
    assert!(!city.report.to_string().contains("infrequent"));
    for (timing, apologises) in [("headways", true), ("timetable", false)] {
        let itinerary = printed(&[
            "route",
            &city.path(),
            "--from",
            "gtfs1:A",
            "--to",
            "gtfs1:B",
            "--timing",
            timing,
        ]);
        assert_eq!(itinerary.to_lowercase().contains("infrequent"), apologises, "{itinerary}");
    }
}

#[test]
fn blank_times_are_spread_by_distance() {
    let city =
        Feed::without_trips().stop("D", [1000, 0]).line("t,R,S", "A 08:00, D, C 08:16").import();
    assert_ride(&city.ride("A", "D"), 5.0, 4.0);
    assert_ride(&city.ride("D", "C"), 5.0, 12.0);
}

#[test]
fn a_faulty_trip_is_skipped_and_reported_and_the_rest_run() {
    let faults = [
        ("A 08:00, B 08:01, C", "no final time"),
        ("A 08:00, Z 08:01", "unknown stop"),
        ("A 08:30, C 08:00", "backwards"),
    ];
    for (calls, reason) in faults {
        let city = Feed::new().line("faulty,R,S", calls).import();
        assert_eq!(city.skipped(reason), 1, "{}", city.report);
        city.assert_reports("skipped", &["faulty"]);
        assert_ride(&city.ride("A", "C"), 5.0, 10.0);
    }
}

#[test]
fn stop_times_of_an_unknown_trip_are_reported() {
    let city = Feed::new()
        .rows("stop_times", "ghost,1,A,08:00:00,08:00:00\nghost,2,B,08:04:00,08:04:00")
        .import();
    city.assert_reports("skipped", &["ghost"]);
}

#[test]
fn stop_sequences_are_sorted_as_numbers() {
    let rows = "t,100,C,08:10:00,08:10:00\nt,9,A,08:00:00,08:00:00\nt,20,B,08:04:00,08:04:00";
    let header = "trip_id,stop_sequence,stop_id,arrival_time,departure_time";
    let city = Feed::new().table("stop_times", header).rows("stop_times", rows).import();
    assert_ride(&city.ride("A", "B"), 5.0, 4.0);
    assert_ride(&city.ride("B", "C"), 5.0, 6.0);
}

#[test]
fn a_loop_keeps_both_calls_at_a_stop() {
    let city = Feed::without_trips().line("t,R,S", "A 08:00, B 08:04, C 08:10, A 08:19").import();
    assert_ride(&city.ride("A", "B"), 5.0, 4.0);
    assert_ride(&city.ride("C", "A"), 5.0, 9.0);
}

#[test]
fn only_a_pickup_or_drop_off_type_of_1_bans_boarding_or_alighting() {
    for (types, boards, alights) in
        [("1 0", false, true), ("0 1", true, false), ("2 3", true, true), ("1.0 0.0", false, true)]
    {
        let city = Feed::without_trips()
            .line("t,R,S", &format!("A 08:00, B 08:04 {types}, C 08:10"))
            .import();
        assert_eq!(
            [city.ride("B", "C"), city.ride("A", "B")].map(|ride| !ride.is_null()),
            [boards, alights],
            "{types}"
        );
        assert_ride(&city.ride("A", "C"), 5.0, 10.0);
    }
}

fn with_route(row: &str) -> Feed {
    Feed::without_trips().rows("routes", row).line("t,X,S,bend", "A 08:00, B 08:04")
}

#[test]
fn route_types_have_sensible_modes() {
    let basic = [
        (0, "tram"),
        (1, "metro"),
        (2, "train"),
        (3, "bus"),
        (4, "ferry"),
        (6, "cableway"),
        (7, "funicular"),
    ];
    let extended = [
        (109, "train"),
        (700, "bus"),
        (900, "tram"),
        (1200, "ferry"),
        (1303, "lift"),
        (1400, "funicular"),
        (1500, "taxi"),
    ];
    for (route_type, mode) in basic.into_iter().chain(extended) {
        assert_eq!(with_route(&format!("X,{route_type}")).import().ride("A", "B")["mode"], mode);
    }
}

#[test]
fn an_unknown_route_type_is_a_bus_with_a_warning() {
    let city = with_route("X,9999").import();
    assert_eq!(city.ride("A", "B")["mode"], "bus");
    city.assert_reports("warnings", &["9999"]);
}

#[test]
fn lines_keep_their_names_and_colours() {
    assert_mentions(
        &with_route("X,3,500,Coast,00a1DE").import().text,
        &[r##"name: "500", colour: "#00A1DE""##],
    );
    assert_mentions(&with_route("X,3,,Coast").import().text, &[r#"name: "Coast""#]);
}

#[test]
fn lines_keep_their_shapes() {
    let rows = [(10, [2000, 0]), (1, [0, 0]), (2, [1000, 500])]
        .map(|(order, at)| format!("bend,{order},{}", lat_lon(at)));
    let header = "shape_id,shape_pt_sequence,shape_pt_lat,shape_pt_lon";
    let city = with_route("X,3").table("shapes", header).rows("shapes", &rows.join("\n")).import();
    let bends = points(city.entry("shapes:"));
    assert_eq!(bends.len(), 1);
    bends[0]
        .into_iter()
        .zip(degrees([1000, 500]))
        .for_each(|(kept, given)| assert_near(kept, given, 1e-5));
}
