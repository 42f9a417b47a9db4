//! What a ride costs.

use super::city::{Import, assert_mentions};
use super::feed::Feed;

fn with_fares(rows: &str) -> Feed {
    Feed::new().table("fare_attributes", "fare_id,price,currency_type").rows("fare_attributes", rows)
}

#[test]
fn a_flat_fare_is_a_ticket_that_lasts_the_whole_trip() {
    let city = with_fares("F,1.40,GBP").stop("D", [6000, 0]).line("on,R,S", "C 08:00, D 08:05").import();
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
fn fares_by_zone_are_a_stated_approximation() {
    let rules = "fare_id,origin_id,destination_id\nnear,1,1\nfar,1,2";
    let city = with_fares("near,1.20,EUR\nfar,3.00,EUR").table("fare_rules", rules).import();
    assert_eq!(city.ride("A", "C")["money"], 1.2);
    city.assert_reports("facts", &["zone", "approximation"]);
}

#[test]
fn a_route_takes_its_own_fare() {
    let feed = with_fares("town,1.20,EUR\nexpress,5.00,EUR").table("fare_rules", "fare_id,route_id\ntown,R\nexpress,X");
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
