//! Which day's timetable is used.

use super::city::{City, Import, assert_mentions, assert_ride};
use super::feed::Feed;

const EXCEPTIONS: &str = "service_id,date,exception_type";

fn on(date: &str, feed: &Feed) -> Import {
    Import::new().feed(feed).flags(&["--date", date])
}

fn with_one_sunday_bus() -> Feed {
    Feed::new()
        .rows("calendar", "Sun,0,0,0,0,0,0,1,20240901,20240927")
        .trip("lone,R,Sun", "A 08:00, C 08:10")
}

fn assert_runs(city: &City) {
    assert_ride(&city.ride("A", "C"), 5.0, 10.0);
}

#[test]
fn a_date_outside_the_calendar_is_refused_with_the_range_and_a_good_date() {
    on("2025-01-07", &Feed::new()).assert_refused(&[
        "no service",
        "2024-09-02 to 2024-09-27",
        "Tuesday 2024-09-03",
    ]);
}

#[test]
fn a_date_with_almost_no_service_warns_with_the_range_and_a_good_date() {
    let city = on("2024-09-08", &with_one_sunday_bus()).run();
    city.assert_reports("warnings", &["only 1%", "2024-09-01 to 2024-09-27", "Tuesday 2024-09-03"]);
}

#[test]
fn the_default_day_is_a_full_weekday_and_is_named() {
    let holiday = format!("{EXCEPTIONS}\nS,20240903,2\nSun,20240903,1");
    let city = with_one_sunday_bus().table("calendar_dates", &holiday).import();
    city.assert_reports("facts", &["Wednesday 2024-09-04"]);
    assert_runs(&city);
}

#[test]
fn calendar_dates_alone_give_service() {
    let feed = Feed::new()
        .without("calendar")
        .table("calendar_dates", &format!("{EXCEPTIONS}\nS,20241105,1"));
    feed.import().assert_reports("facts", &["Tuesday 2024-11-05"]);
    assert_runs(&feed.import());
}

#[test]
fn exceptions_add_and_remove_days() {
    let feed =
        Feed::new().table("calendar_dates", &format!("{EXCEPTIONS}\nS,20240907,1\nS,20240910,2"));
    assert_runs(&on("2024-09-07", &feed).run());
    on("2024-09-10", &feed).assert_refused(&["no service", "on Tuesday 2024-09-10"]);
}

#[test]
fn the_start_and_end_dates_themselves_have_service() {
    assert_runs(&on("2024-09-02", &Feed::new()).run());
    assert_runs(&on("2024-09-27", &Feed::new()).run());
    on("2024-09-30", &Feed::new()).assert_refused(&["no service"]);
}

#[test]
fn times_past_midnight_run_in_the_small_hours_of_the_next_day() {
    let feed = Feed::without_trips().departures(22..27, 20, 7);
    assert_ride(&on("2024-09-10", &feed).run().ride_at("A", "B", "01:30"), 10.0, 7.0);
    // Nothing set out on Sunday night.
    assert!(on("2024-09-09", &feed).run().ride_at("A", "B", "01:30").is_null());
}

#[test]
fn friday_nights_buses_run_on_a_saturday_that_has_none_of_its_own() {
    let feed = Feed::without_trips().departures(22..27, 20, 7);
    assert_ride(&on("2024-09-14", &feed).run().ride_at("A", "B", "01:30"), 10.0, 7.0);
}

#[test]
fn a_feed_with_no_morning_service_opens_when_its_service_is_full() {
    let city = Feed::without_trips().departures(14..18, 10, 7).import();
    assert_mentions(&city.text, &[r#"arrive: "16:00""#, r#"attributes_at: "15:00""#]);
    city.assert_reports("warnings", &["default arrival is 16:00"]);
}

/// Service S runs on the weekdays between these dates.
fn between(first: &str, last: &str) -> Feed {
    let header = "service_id,monday,tuesday,wednesday,thursday,friday,start_date,end_date";
    Feed::new().table("calendar", &format!("{header}\nS,1,1,1,1,1,{first},{last}"))
}

#[test]
fn the_day_lies_within_the_dates_of_feed_info() {
    let stated = |dates: &str| {
        between("20230102", "20251231")
            .table("feed_info", &format!("feed_start_date,feed_end_date\n{dates}"))
    };
    for dates in ["20250601,20250630", "20250601,"] {
        stated(dates).import().assert_reports("facts", &["Tuesday 2025-06-03"]);
    }
    on("2024-09-10", &stated("20250601,20250630"))
        .run()
        .assert_reports("warnings", &["outside the dates", "2025-06-03"]);
    let city = stated("20300101,20301231").import();
    city.assert_reports("warnings", &["nothing runs between the dates in feed_info.txt"]);
    assert_runs(&city);
}

#[test]
fn new_year_and_christmas_are_no_typical_weekdays() {
    between("20250101", "20251231").import().assert_reports("facts", &["Tuesday 2025-01-07"]);
    between("20250101", "20250103").import().assert_reports("facts", &["Thursday 2025-01-02"]);
    between("20241225", "20241227").import().assert_reports("facts", &["Thursday 2024-12-26"]);
}
