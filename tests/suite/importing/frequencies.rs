//! `frequencies.txt` gives the same runs as the trips written out.

use super::city::{City, assert_ride};
use super::feed::Feed;

fn repeated(calls: &str, rows: &str) -> City {
    let header = "trip_id,start_time,end_time,headway_secs,exact_times";
    Feed::without_trips()
        .trip("t,R,S", calls)
        .table("frequencies", &format!("{header}\n{rows}"))
        .import()
}

#[test]
fn frequencies_give_the_headway_and_their_trip_only_relative_times() {
    let city = repeated("A 15:00, B 15:07", "t,07:00:00,09:00:00,300\nt,09:00:00,12:00:00,900");
    assert_ride(&city.ride_at("A", "B", "08:29"), 2.5, 7.0);
    assert_ride(&city.ride_at("A", "B", "09:30"), 7.5, 7.0);
    assert!(city.ride_at("A", "B", "15:00").is_null());
    assert_eq!(
        ["08:51", "09:01", "11:46"].map(|at| city.arrival("A", "B", at)),
        ["09:02", "09:22", "never"]
    );
    city.assert_reports("facts", &["clock times are estimates"]);
}

#[test]
fn a_gap_between_two_rows_is_no_break() {
    let city = repeated("A 08:00, B 08:10", "t,07:00:00,07:51:00,600,1\nt,08:00:00,08:51:00,600,1");
    assert_eq!(city.text, Feed::without_trips().departures(7..9, 10, 10).import().text);
    assert_ride(&city.ride_at("A", "B", "07:55"), 5.0, 10.0);
    assert_eq!(city.arrival("A", "B", "07:55"), "08:10");
    assert!(!city.report.to_string().contains("clock times are estimates"));
}

#[test]
fn the_last_buses_run_on_after_their_row_ends() {
    let city = repeated("A 06:00, B 06:30, C 06:40", "t,06:00:00,11:45:00,600");
    assert_ride(&city.ride_at("B", "C", "12:00"), 5.0, 10.0);
    assert_eq!(
        ["12:00", "12:10", "12:11"].map(|at| city.arrival("B", "C", at)),
        ["12:10", "12:20", "never"]
    );
    assert!(city.ride_at("B", "C", "12:11").is_null());
}

#[test]
fn the_day_befores_frequencies_keep_their_beat_after_midnight() {
    for end in ["26:00:00", "02:00:00"] {
        let city = repeated("A 08:00, B 08:10", &format!("t,23:00:00,{end},1500"));
        assert_eq!(["00:00", "01:56"].map(|at| city.arrival("A", "B", at)), ["00:25", "never"]);
    }
}

#[test]
fn a_headway_may_mark_its_thousands() {
    for headway in ["\"1,200\"", "1.200", "1 200"] {
        let city = repeated("A 08:00, B 08:10", &format!("t,06:00:00,22:00:00,{headway}"));
        assert_ride(&city.ride("A", "B"), 10.0, 10.0);
        assert_eq!(city.arrival("A", "B", "08:01"), "08:30");
    }
}

#[test]
fn a_trip_whose_rows_are_all_faulty_does_not_run_at_its_relative_times() {
    for row in ["u,06:00:00,22:00:00,3.000", "u,06:00:00,22:00:00,0", "u,06:00:00,06:00:00,600"] {
        let city = Feed::new().trip("u,R,S", "C 08:00, A 08:10").rows("frequencies", row).import();
        assert_eq!(
            [city.skipped("frequencies"), city.skipped("no usable frequency")],
            [1, 1],
            "{row}"
        );
        assert_eq!(city.arrival("C", "A", "08:00"), "never");
    }
}
