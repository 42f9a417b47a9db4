//! Fares v2: products, and rules for legs and transfers.

use super::city::assert_mentions;
use super::fares::fares;
use super::feed::Feed;

fn priced(products: &str, legs: &str) -> Feed {
    Feed::with_a_change()
        .table(
            "fare_products",
            "fare_product_id,amount,currency,rider_category_id,fare_media_id,fare_product_name",
        )
        .table(
            "fare_leg_rules",
            "fare_product_id,leg_group_id,network_id,from_area_id,to_area_id,rule_priority,\
             from_timeframe_group_id",
        )
        .table(
            "fare_transfer_rules",
            "from_leg_group_id,to_leg_group_id,fare_transfer_type,fare_product_id",
        )
        .rows("fare_products", products)
        .rows("fare_leg_rules", legs)
}

#[test]
fn each_leg_pays_its_product_and_the_first_version_gives_way() {
    let city = priced("p,230,JPY,,,Adult", "p,all")
        .table("fare_attributes", "fare_id,price\nold,9")
        .import();
    assert_eq!(fares(&city), [230.0, 230.0, 460.0]);
    let text =
        crate::program::printed(&["route", &city.path(), "--from", "gtfs1:A", "--to", "gtfs1:B"]);
    assert_mentions(&text, &["buy the Adult ticket, 230 JPY"]);
}

#[test]
fn a_rule_for_a_network_replaces_the_general_one() {
    let feed = priced("low,1,EUR\nhigh,3,EUR", "low\nhigh,,trains");
    assert_eq!(fares(&feed.import()), [1.0, 3.0, 4.0]);
    assert_eq!(
        fares(&feed.table("route_networks", "route_id,network_id\nR,trains").import()),
        [3.0, 3.0, 6.0]
    );
}

#[test]
fn areas_and_priorities() {
    let feed =
        priced("low,1,EUR\nhigh,3,EUR", "low,,,inner,inner,0\nhigh,,,,rim,1\nlow,,,inner,rim,0");
    let feed = feed.table("stop_areas", "area_id,stop_id\ninner,A\ninner,B\ninner,C\nrim,C");
    assert_eq!(fares(&feed.import()), [1.0, 3.0, 4.0]);
}

#[test]
fn the_default_rider_pays_by_the_cheapest_means() {
    let feed = priced(
        "p,3,EUR,adult,cash\np,2,EUR,adult,card\np,1,EUR,child,card\np,5,EUR,visitor,card",
        "p",
    );
    assert_eq!(fares(&feed.import())[0], 5.0);
    let city = feed
        .table("rider_categories", "rider_category_id,is_default_fare_category\nadult,1\nchild,0")
        .import();
    assert_eq!(fares(&city)[0], 2.0);
    city.assert_reports("facts", &["fare_media_id"]);
}

#[test]
fn free_transfers_are_kept_and_others_counted() {
    assert_eq!(
        fares(&priced("p,2,EUR", "p,all").rows("fare_transfer_rules", "all,all,0").import()),
        [2.0; 3]
    );
    let feed = priced("bus,3,EUR\ntrain,2,EUR\nextra,1,EUR", "bus,b,buses\ntrain,t,trains");
    let city = feed.clone().rows("fare_transfer_rules", "b,t,0\nt,b,0").import();
    assert_eq!((fares(&city), city.skipped("dearer leg")), ([3.0, 2.0, 3.0], 1));
    let city = feed.rows("fare_transfer_rules", "b,t,0,extra").import();
    assert_eq!((fares(&city), city.skipped("not free")), ([3.0, 2.0, 5.0], 1));
}

#[test]
fn the_peak_fare_holds_all_day() {
    let city = priced("low,1,EUR\nhigh,3,EUR", "low,,,,,,evening\nhigh,,,,,,peak").import();
    assert_eq!(fares(&city)[0], 3.0);
    city.assert_reports("facts", &["timeframes.txt", "approximation"]);
}

#[test]
fn a_concession_is_not_everyones_fare() {
    let categories = "rider_category_id,is_default_fare_category\nsenior,0";
    for products in ["full,2.5,EUR", "full,2.5,EUR,grown", "full,2.5,EUR,adult\npass,9,EUR"] {
        let feed = priced(&format!("{products}\nlow,1.25,EUR,senior"), "full\nlow,,buses");
        let city = feed.table("rider_categories", categories).import();
        assert_eq!((fares(&city)[0], city.skipped("other riders")), (2.5, 1), "{products}");
        city.assert_reports("facts", &["no default rider category"]);
    }
}

#[test]
fn a_concession_does_not_stand_in_for_a_full_fare_that_cannot_be_read() {
    let city = priced("full,n/a,EUR\nlow,1.25,EUR,senior", "full\nlow,,buses").import();
    assert_ne!(fares(&city)[0], 1.25);
    assert_eq!((city.skipped("unreadable"), city.skipped("other riders")), (1, 1));
}

#[test]
fn a_timed_rule_counts_only_if_it_holds_in_the_days_morning_peak() {
    let feed = priced("full,2.5,EUR\nlow,1,EUR", "full,,,,,0\nlow,,buses,,,1,t");
    let cases = [
        ("t,20:00:00,24:00:00,S", 2.5),
        ("t,,,weekends", 2.5),
        ("t,soon,later,S", 2.5),
        ("other,,,S", 2.5),
        ("t,20:00:00,24:00:00,S\nt,07:00:00,09:00:00,S", 1.0),
    ];
    for (rows, fare) in cases {
        let table = format!("timeframe_group_id,start_time,end_time,service_id\n{rows}");
        let city = feed.clone().table("timeframes", &table).import();
        assert_eq!(fares(&city)[0], fare, "{rows}");
        city.assert_reports("facts", &["timeframes.txt"]);
    }
}

#[test]
fn a_free_transfer_needs_the_medium_that_offers_it() {
    let feed = priced("one,3,EUR,,cash\none,3.5,EUR,,card\nchange,0,EUR,,card", "one,g");
    assert_eq!(fares(&feed.rows("fare_transfer_rules", "g,g,0,change").import()), [3.0, 3.0, 3.5]);
}

#[test]
fn rules_that_cannot_be_followed_are_reported() {
    let legs = "fare_product_id,network_id,from_area_id,rule_priority,max_distance\n\
                full\nlow,,,,2\nlow,,,high\nlow,ferries\nlow,,nowhere";
    let city = priced("full,3,EUR\nlow,1,EUR", "")
        .table("fare_leg_rules", legs)
        .rows("fare_transfer_rules", "lost,lost,0")
        .table("fare_attributes", "fare_id,price\nold,9")
        .import();
    assert_eq!(fares(&city), [3.0, 3.0, 6.0]);
    city.assert_reports("warnings", &["distance", "rule_priority"]);
    let reasons = ["network with no route", "area with no stop", "leg group", "first version"];
    assert_eq!(reasons.map(|reason| city.skipped(reason)), [1; 4]);
}
