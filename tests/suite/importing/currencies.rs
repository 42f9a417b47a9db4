//! Which currency a city is in, and the estimates in it.

use super::city::{Import, assert_mentions};
use super::fares::ruled;
use super::feed::Feed;
use super::map::Map;

#[test]
fn with_no_fares_the_time_zone_gives_the_currency_and_the_price_level() {
    let city = Feed::new().in_zone("America/Sao_Paulo").import();
    city.assert_reports(
        "facts",
        &["Money is in BRL", "America/Sao_Paulo", "scaled by 3,", "fuel=0.45"],
    );
    city.assert_reports("warnings", &["estimate of 6.00 BRL"]);
    assert_eq!(city.ride("A", "C")["money"], 6.0);
}

#[test]
fn the_flag_overrides_the_time_zone() {
    let city = Import::new()
        .feed(&Feed::new().in_zone("America/Sao_Paulo"))
        .flags(&["--currency", "gbp"])
        .run();
    assert_mentions(&city.text, &[r#"currency: "GBP""#]);
    assert_eq!(city.ride("A", "C")["money"], 2.0);
}

#[test]
fn with_a_map_alone_the_euro_stands_in() {
    Map::street().import().assert_reports("facts", &["Money is in EUR, which stands in"]);
}

#[test]
fn a_second_currency_is_converted_with_a_warning() {
    let city = Import::new().feed(&ruled("F,2,,,EUR", "")).feed(&ruled("F,25,,,CZK", "")).run();
    city.assert_reports("warnings", &["CZK", "converted to EUR at an estimated rate of 0.04"]);
    city.assert_reports("facts", &["fares of €2.00", "fares of €1.00"]);
    let city = ruled("a,2,,town,EUR\nb,25,,state,CZK", "").import();
    city.assert_reports("warnings", &["fares in CZK", "converted to EUR"]);
    assert_eq!(city.ride("B", "C")["money"], 1.0);
}
