//! Which car parks are offered, and on what terms.

use super::city::{City, Import, assert_mentions, assert_minutes, leg};
use super::lat_lon;
use super::map::Map;

const PARK_AND_RIDE: &str = "amenity=parking, park_ride=yes";

/// `lot:n9` is 80 m from stop A.
fn with_lot(tags: &str) -> City {
    Import::town(&Map::street().node(9, [0, 80], tags)).run()
}

/// Nodes 11 to 14 are a square round the place of `lot:n9`.
fn corners() -> Map {
    Map::street().nodes(11, &[[-20, 60], [20, 60], [20, 100], [-20, 100]])
}

/// A trip from stop A's street drives into the lot, walks out of it and takes the bus.
#[track_caller]
fn assert_used(city: &City, lot: &str, walk_m: f64) {
    let trip = &city.route("osm:1", "gtfs1:C", &[])["exact"];
    assert_eq!(leg(trip, "drive")["to"], lot);
    assert_minutes(&leg(trip, "walk"), walk_m / 80.0);
}

fn fee(city: &City) -> serde_json::Value {
    leg(&city.route("osm:1", "gtfs1:C", &[])["exact"], "park")["money"].clone()
}

#[test]
fn a_node_touching_no_street_is_driven_into_and_walked_out_of() {
    assert_used(&with_lot(PARK_AND_RIDE), "lot:n9", 80.0);
}

#[test]
fn an_outline_is_driven_into_and_walked_out_of_even_with_a_node_missing() {
    for ring in [&[11, 12, 13, 14, 11][..], &[11, 12, 99, 13, 14, 11]] {
        assert_used(&Import::town(&corners().way(9, ring, PARK_AND_RIDE)).run(), "lot:w9", 80.0);
    }
}

#[test]
fn a_multipolygon_is_driven_into_and_walked_out_of() {
    let halves = corners().way(8, &[11, 12, 13], "").way(9, &[11, 14, 13], "");
    let tags = format!("type=multipolygon, {PARK_AND_RIDE}");
    assert_used(
        &Import::town(&halves.relation(1, &[("outer", "way", 8), ("outer", "way", 9)], &tags))
            .run(),
        "lot:r1",
        80.0,
    );
}

#[test]
fn an_outline_with_all_its_nodes_missing_is_reported() {
    assert_eq!(
        Import::town(&Map::street().way(9, &[97, 98, 99, 97], PARK_AND_RIDE))
            .run()
            .skipped("missing"),
        1
    );
}

#[test]
fn any_park_and_ride_tag_makes_an_interchange() {
    for tag in ["park_ride=yes", "park_ride=bus", "park_ride=train;tram", "parking=park_and_ride"] {
        assert_mentions(
            with_lot(&format!("amenity=parking, {tag}")).interchange("lot:n9"),
            &["Park and ride"],
        );
    }
}

#[test]
fn a_lot_far_from_every_stop_is_reported_and_not_offered() {
    let city = Import::town(&Map::street().node(9, [1000, 20], PARK_AND_RIDE)).run();
    assert_eq!(city.interchange("lot:n9"), "");
    assert_eq!(city.skipped("on foot from a stop"), 1);
}

#[test]
fn with_few_tagged_lots_a_public_car_park_is_offered_as_such() {
    let city = with_lot("amenity=parking");
    assert_used(&city, "lot:n9", 80.0);
    assert_mentions(city.interchange("lot:n9"), &["Public car park"]);
}

#[test]
fn with_ten_tagged_lots_a_public_car_park_is_still_offered() {
    let map = (10..20).fold(Map::street(), |map, id| map.node(id, [10 * id, 20], PARK_AND_RIDE));
    let city = Import::town(&map.node(9, [0, 80], "amenity=parking")).run();
    assert_mentions(city.interchange("lot:n9"), &["Public car park"]);
}

#[test]
fn with_no_car_parks_a_site_is_proposed_and_takes_no_part_until_asked_for() {
    let city = Import::town(&Map::street()).run();
    assert_mentions(city.interchange("lot:site2"), &["proposed: true", "no car park is known"]);
    assert!(city.route("osm:1", "gtfs1:C", &[])["exact"].is_null());
    assert_eq!(
        leg(&city.route("osm:1", "gtfs1:C", &["--proposed", "true"])["exact"], "drive")["to"],
        "lot:site2"
    );
    assert_mentions(
        &city.report["facts"][0].to_string(),
        &["few lots", "--lots", "--proposed true"],
    );
    assert_mentions(&city.report["facts"][1].to_string(), &["no real car park"]);
    assert_mentions(city.entry("about:"), &["no real car park"]);
}

#[test]
fn lots_that_a_commuter_cannot_use_are_reported_and_not_offered() {
    let cases = [
        ("park_ride=yes, access=private", "not public"),
        ("park_ride=no", "park_ride=no"),
        ("access=customers", "not public"),
        ("capacity=4", "a few bays"),
    ];
    for (tags, reason) in cases {
        let city = with_lot(&format!("amenity=parking, {tags}"));
        assert_eq!((city.interchange("lot:n9"), city.skipped(reason)), ("", 1), "{tags}");
    }
}

#[test]
fn a_capacity_is_read_or_is_a_stated_default() {
    for (capacity, spaces, note) in
        [("250", "250", "Estimated: fee."), ("yes", "100", "Estimated: fee and spaces.")]
    {
        let city = with_lot(&format!("{PARK_AND_RIDE}, capacity={capacity}"));
        assert_mentions(city.interchange("lot:n9"), &[&format!("capacity: {spaces}.0"), note]);
    }
}

#[test]
fn a_fee_is_read_or_is_a_stated_default() {
    let cases = [
        ("fee=no", 0.0, false),
        ("fee=yes, charge=4.50 EUR", 4.5, false),
        ("charge=0,50 €/hour", 4.0, false),
        ("charge=1 EUR/hour; 6 EUR/day", 6.0, false),
        ("fee=Mo-Fr 08:00-18:00", 3.0, true),
        ("charge=ask at the desk", 3.0, true),
    ];
    for (tags, expected, is_estimated) in cases {
        let city = with_lot(&format!("{PARK_AND_RIDE}, {tags}"));
        assert_eq!(fee(&city), expected, "{tags}");
        assert_eq!(city.interchange("lot:n9").contains("Estimated: fee"), is_estimated, "{tags}");
    }
}

fn listed(csv: &str) -> Import {
    Import::town(&Map::street().node(9, [0, 80], PARK_AND_RIDE)).file("--lots", "lots.csv", csv)
}

#[test]
fn the_users_own_lots_replace_the_maps() {
    let city =
        listed(&format!("name,lat,lon,capacity,fee\nStadium,{},640,1.75\n", lat_lon([0, 160])))
            .run();
    assert_used(&city, "lot:1", 160.0);
    assert_eq!(fee(&city), 1.75);
    assert_mentions(&city.text, &[r#"name: "Stadium""#, "capacity: 640.0"]);
    assert_eq!(city.interchange("lot:n9"), "");
}

#[test]
fn a_listed_lot_needs_no_capacity_or_fee_and_one_off_the_map_is_named() {
    let city = listed(&format!(
        "name,lat,lon\nStadium,{}\nAirport,{}\n",
        lat_lon([0, 160]),
        lat_lon([0, 9000])
    ))
    .run();
    assert_used(&city, "lot:1", 160.0);
    city.assert_reports("warnings", &["Airport", "left out"]);
    assert_mentions(city.entry("kind: Lot"), &["FarFromStreets", "out_of: 2", "Airport"]);
}

#[test]
fn a_listed_lot_may_be_for_riders_only() {
    let list = |value: &str| {
        listed(&format!("name,lat,lon,riders_only\nStadium,{},{value}\n", lat_lon([0, 160])))
    };
    for (value, is_for_riders) in [("Yes", true), ("1", true), ("no", false), ("", false)] {
        let city = list(value).run();
        assert_eq!(city.interchange("lot:1").contains("riders_only: true"), is_for_riders);
    }
    list("weekdays").assert_refused(&["lots.csv", "riders_only", "weekdays"]);
}

#[test]
fn a_listed_fee_by_the_hour_is_paid_for_each_hour() {
    let list = |headings: &str, fees: &str| {
        listed(&format!("name,lat,lon,{headings}\nGate,{},{fees}\n", lat_lon([0, 160]))).run()
    };
    assert_eq!(fee(&list("Fee (per hour)", "2.5")), 20.0);
    assert_eq!(fee(&list("Fee (per hour),Fee (per day)", "2.5,12")), 12.0);
}

#[test]
fn a_faulty_list_of_lots_is_refused_with_its_cause() {
    listed("name,lat,lon\nStadium,north,-8\n").assert_refused(&["lots.csv", "north"]);
    listed("name,lat\nStadium,41\n").assert_refused(&["lots.csv", "lon"]);
}

#[test]
fn usual_headings_are_read_and_the_others_are_named() {
    let csv = format!(
        "Name,Latitude,Longitude,Total Spaces,Daily Fee,Owner\nGate,{},450,6,Us\n",
        lat_lon([0, 160])
    );
    let city = listed(&csv).run();
    assert_eq!(fee(&city), 6.0);
    assert_mentions(city.interchange("lot:1"), &["capacity: 450.0"]);
    city.assert_reports("warnings", &[r#"not understood: \"Owner\";"#]);
}

#[test]
fn unnamed_lots_at_one_stop_are_numbered() {
    let map =
        Map::street().node(8, [0, 60], "amenity=parking").node(9, [150, 60], "amenity=parking");
    let city = Import::town(&map).run();
    assert!(
        ["\"Praça A car park\"", "\"Praça A car park 2\""]
            .iter()
            .all(|name| city.text.contains(name)),
        "{}",
        city.text
    );
}
