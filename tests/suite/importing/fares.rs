//! What a ride costs.

use super::city::{City, Import, assert_mentions};
use super::feed::Feed;
use crate::program::number;

/// From A to B, B to C and A to C, which both timings must agree on.
pub fn fares(city: &City) -> [f64; 3] {
    [("A", "B"), ("B", "C"), ("A", "C")].map(|(from, to)| {
        let [by_headway, by_run] = ["headways", "timetable"].map(|timing| {
            let (from, to) = (format!("gtfs1:{from}"), format!("gtfs1:{to}"));
            let flags = [
                "--weights",
                "0.01,1,0",
                "--timing",
                timing,
                "--depart",
                "08:00",
                "--max-walk",
                "0",
            ];
            let answer = crate::program::json(
                &[&["route", &city.path(), "--from", &from, "--to", &to], &flags[..]].concat(),
            );
            (number(&answer["transit"]["money"]) * 100.0).round() / 100.0
        });
        assert_eq!(by_headway, by_run);
        by_run
    })
}

pub fn ruled(attributes: &str, rules: &str) -> Feed {
    let feed = Feed::with_a_change()
        .table("fare_attributes", "fare_id,price,transfers,agency_id,currency_type");
    let feed = feed.table("fare_rules", "fare_id,route_id,origin_id,destination_id,contains_id");
    feed.rows("fare_attributes", attributes).rows("fare_rules", rules)
}

fn with_fares(rows: &str) -> Feed {
    Feed::new()
        .table("fare_attributes", "fare_id,price,currency_type")
        .rows("fare_attributes", rows)
}

#[test]
fn a_flat_fare_is_a_ticket_that_lasts_the_whole_trip() {
    let city =
        with_fares("F,1.40,GBP").stop("D", [6000, 0]).line("on,R,S", "C 08:00, D 08:05").import();
    assert_eq!(city.route("gtfs1:A", "gtfs1:D", &[])["transit"]["money"], 1.4);
    assert_mentions(&city.text, &[r#"currency: "GBP""#]);
}

#[test]
fn an_unknown_fare_is_stated_and_is_not_free() {
    let city = Feed::new().import();
    assert_eq!(city.ride("A", "C")["money"], 2.0);
    city.assert_reports("warnings", &["no fare", "2.00"]);
}

#[test]
fn a_fare_of_zero_is_free() {
    assert_eq!(with_fares("F,0.00,EUR").import().ride("A", "C")["money"], 0.0);
}

#[test]
fn a_rule_for_a_route_does_not_hide_the_general_ones() {
    let city =
        ruled("near,1.40\nfar,1.80", "near,,zA,zB\nnear,,zB,zC\nfar,,zA,zC\nfar,R,zB,zA").import();
    assert_eq!(fares(&city), [1.4, 1.4, 1.8]);
    city.assert_reports("facts", &["fares by zone of €1.40 to €1.80"]);
}

#[test]
fn a_rule_may_name_only_one_end() {
    assert_eq!(fares(&ruled("out,1\nany,3", "out,,zB,\nany,,,").import()), [3.0, 1.0, 3.0]);
}

#[test]
fn a_fare_with_no_transfers_pays_for_one_ride() {
    let city = ruled("F,1.50,0", "").import();
    assert_eq!(fares(&city), [1.5, 1.5, 3.0]);
    assert_mentions(&city.text, &["single bus and train"]);
}

#[test]
fn the_cheapest_valid_fare_is_paid() {
    assert_eq!(fares(&ruled("one,1,0\nthrough,1.5\nday,6", "").import()), [1.0, 1.0, 1.5]);
    assert_eq!(
        fares(&ruled("bus,1\ntrain,2\nboth,2.5", "bus,R\ntrain,X\nboth,R\nboth,X").import()),
        [1.0, 2.0, 2.5]
    );
}

#[test]
fn fares_that_add_nothing_make_no_ticket() {
    ruled("a,1\nb,1\nc,2,0\nd,4", "b,R\nc,X").import().assert_reports("facts", &["as 1 ticket\""]);
}

#[test]
fn an_agencys_fare_holds_on_its_routes_alone() {
    assert_eq!(fares(&ruled("a,1,,town\nb,4,,state", "").import()), [1.0, 4.0, 5.0]);
}

#[test]
fn a_fare_for_the_zones_passed() {
    let city = ruled(
        "two,1\nskips,0.5\nthree,2",
        "two,,,,zA\ntwo,,,,zB\nskips,,,,zA\nskips,,,,zC\nthree,,,,zA\nthree,,,,zB\nthree,,,,zC",
    )
    .import();
    assert_eq!(fares(&city), [1.0, 2.0, 2.0]);
    city.assert_reports("facts", &["contains_id", "approximation"]);
}

#[test]
fn a_pair_of_zones_with_no_fare_is_a_stated_estimate() {
    let city = ruled("a,1\nb,2", "a,,zA,zB\nb,,zB,zC").import();
    assert_eq!(fares(&city), [1.0, 2.0, 3.0]);
    city.assert_reports("warnings", &["no fare for", "estimate"]);
}

#[test]
fn two_feeds_zones_are_kept_apart() {
    let feed = ruled("a,1\nb,2", "a,,zA,zB\nb,,,");
    let city = Import::new().feed(&feed).feed(&feed).run();
    assert_mentions(city.entry(r#"(id: "gtfs1:A""#), &["gtfs1:zA"]);
    assert_mentions(city.entry(r#"(id: "gtfs2:A""#), &["gtfs2:zA"]);
}

#[test]
fn faulty_fares_are_counted() {
    let city = ruled("a,1\na,9\nb,\"1,200\"\nc,-1", "a\nz\na,Q\na,,zQ").import();
    let reasons =
        ["repeated id", "unreadable price", "unknown fare", "unknown route", "zone with no stop"];
    assert_eq!(reasons.map(|reason| city.skipped(reason)), [1, 2, 1, 1, 1]);
}

#[test]
fn a_stray_fare_or_currency_is_warned_of() {
    let city = ruled("a,1,,,EUR.\nTotal,1", "a,R").import();
    city.assert_reports(
        "warnings",
        &["valid everywhere: 1 (such as Total)", "no code of three letters"],
    );
}

#[test]
fn routes_past_the_limit_on_tickets_take_the_estimate() {
    let feed = (0..300).fold(ruled("", ""), |feed, route| {
        let feed = feed
            .rows("routes", &format!("r{route},3"))
            .trip(&format!("t{route},r{route},S"), "A 08:00, B 08:04");
        feed.rows("fare_attributes", &format!("f{route},{route}"))
            .rows("fare_rules", &format!("f{route},r{route}"))
    });
    assert_eq!(feed.import().skipped("more tickets"), 300 - 254);
}

#[test]
fn a_route_takes_its_own_fare() {
    let feed = with_fares("town,1.20,EUR\nexpress,5.00,EUR")
        .table("fare_rules", "fare_id,route_id\ntown,R\nexpress,X");
    let city = feed.rows("routes", "X,3").line("back,X,S", "C 08:00, A 08:05").import();
    assert_eq!(city.ride("A", "C")["money"], 1.2);
    assert_eq!(city.ride("C", "A")["money"], 5.0);
}

#[test]
fn a_feed_with_no_fares_borrows_anothers() {
    let city = Import::new().feed(&Feed::new()).feed(&with_fares("F,1.40,EUR")).run();
    assert_eq!(city.ride("A", "C")["money"], 1.4);
}

#[test]
fn the_fare_flag_replaces_the_feeds_fares_or_their_absence() {
    for feed in [with_fares("F,1.40,EUR"), Feed::new()] {
        let city = Import::new().feed(&feed).flags(&["--fare", "3.25"]).run();
        assert_eq!(city.ride("A", "C")["money"], 3.25);
        assert_eq!(city.report["warnings"].to_string(), "[]");
    }
}
