//! What a feed says and a network cannot hold is reported as what it is.

use super::city::assert_ride;
use super::feed::Feed;

#[test]
fn a_vehicle_that_goes_on_as_another_trip() {
    let feed = Feed::without_trips().table("trips", "trip_id,route_id,service_id,block_id");
    let city = feed
        .trip("in,R,S,bus1", "A 08:00, B 08:10")
        .trip("on,R,S,bus1", "B 08:10, C 08:20")
        .import();
    city.assert_reports("warnings", &["block_id", "counts as a change: 1 (such as in)"]);
    assert_eq!(city.arrival("A", "C", "08:00"), "08:20");
}

#[test]
fn stops_that_must_be_booked_or_arranged() {
    for (types, words) in [("2 0", "by phone"), ("0 2", "by phone"), ("3 0", "with the driver")] {
        let city = Feed::without_trips()
            .line("t,R,S", &format!("A 08:00, B 08:04 {types}, C 08:10"))
            .import();
        city.assert_reports("warnings", &[words, "such as t"]);
    }
}

#[test]
fn a_trip_with_an_on_demand_zone_keeps_its_timed_stops() {
    let header =
        "trip_id,stop_sequence,stop_id,departure_time,location_id,start_pickup_drop_off_window";
    let rows = "t,1,A,08:00\nt,2,,,zone,08:00\nt,3,C,08:10\nvan,1,,,zone,08:00\nvan,2,B,,,08:00";
    let city = Feed::new()
        .rows("trips", "van,R,S")
        .table("stop_times", &format!("{header}\n{rows}"))
        .import();
    assert_ride(&city.ride("A", "C"), 5.0, 10.0);
    assert_eq!(city.arrival("A", "C", "08:00"), "08:10");
    city.assert_reports("warnings", &["on-demand zones", "such as t"]);
    assert_eq!([city.skipped("run on demand"), city.skipped("")], [1, 1]);
}

#[test]
fn a_route_that_stops_anywhere() {
    let city = Feed::new().table("routes", "route_id,route_type,continuous_pickup\nR,3,0").import();
    city.assert_reports("warnings", &["stop anywhere", "such as R"]);
}

#[test]
fn tickets_that_expire_or_limit_their_transfers() {
    for (limits, words) in [(",300", "transfer_duration"), ("1,", "only so many transfers")] {
        let fares = format!("fare_id,price,transfers,transfer_duration\nf,2,{limits}");
        Feed::new().table("fare_attributes", &fares).import().assert_reports("facts", &[words]);
    }
}

#[test]
fn values_that_are_passed_over_are_named_in_a_warning() {
    let cases = [
        (Feed::new().trip("odd,R,S", "A 09:00 no, B 09:05"), "unknown pickup_type"),
        (Feed::new().rows("stop_times", "t,2,A,08:20:00,08:20:00"), "one stop_sequence"),
        (Feed::new().rows("calendar", "S,0,0,0,0,0,yes,0,20240902,20240927"), "neither 0 nor 1"),
        (Feed::new().rows("routes", "school,712"), "routes for schools"),
    ];
    for (feed, words) in cases {
        feed.import().assert_reports("warnings", &[words]);
    }
}
