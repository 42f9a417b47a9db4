//! A car park's hours, limits and charges, and how it is mapped.

use super::city::{City, Import, assert_mentions, assert_minutes, leg, passes};
use super::map::{Map, STREET};

const PARK_AND_RIDE: &str = "amenity=parking, park_ride=yes";

fn with_lot(tags: &str) -> City {
    Import::town(&Map::street().node(9, [0, 80], &format!("{PARK_AND_RIDE}, {tags}"))).run()
}

/// From 08:00 on a weekday; `None` if the lot cannot be used.
fn fee(city: &City, stay_min: &str) -> Option<f64> {
    leg(&city.route("osm:1", "gtfs1:C", &["--stay", stay_min])["exact"], "park")["money"].as_f64()
}

#[test]
fn hours_limits_and_charges_decide_each_stay() {
    let cases = [
        ("opening_hours=24/7", [Some(0.0), Some(0.0)]),
        ("opening_hours=Sa-Su 10:00-18:00", [None, None]),
        ("opening_hours=Mo-Fr 06:00-12:00", [Some(0.0), None]),
        ("access:conditional=no @ (12:00-05:00)", [Some(0.0), None]),
        ("access=private, access:conditional=yes @ (Mo-Fr 07:00-19:00)", [Some(0.0), Some(0.0)]),
        ("maxstay=2 hours", [Some(0.0), None]),
        ("maxstay:conditional=2 hours @ (Mo-Fr 10:00-16:00)", [Some(0.0), None]),
        ("maxstay:conditional=2 hours @ (Sa)", [Some(0.0), Some(0.0)]),
        ("fee=yes, charge=2 EUR/motorcar/hour", [Some(2.0), Some(16.0)]),
        ("charge=2 EUR/hour, maxstay=3 h", [Some(2.0), None]),
        ("charge=1 EUR/hour, fee:conditional=no @ (stay &lt; 90 minutes)", [Some(0.0), Some(8.0)]),
        ("fee=no, fee:conditional=yes @ (Mo-Fr 08:00-18:00), charge=5 EUR", [Some(5.0), Some(5.0)]),
        ("fee=Sa-Su 08:00-18:00", [Some(0.0), Some(0.0)]),
        ("charge=9 EUR, charge:conditional=4 EUR @ (Mo-Fr)", [Some(4.0), Some(4.0)]),
    ];
    for (tags, fees) in cases {
        let city = with_lot(tags);
        assert_eq!([fee(&city, "60"), fee(&city, "480")], fees, "{tags}");
    }
}

#[test]
fn what_is_closed_or_cannot_be_read_is_reported() {
    assert_eq!(with_lot("opening_hours=Sa-Su 10:00-18:00").skipped("closed on the day"), 1);
    with_lot("opening_hours=when the gate is up, charge=ask")
        .assert_reports("warnings", &["`opening_hours`", "`charge`"]);
}

/// 200 m by 100, with its south-west corner 20 m north of stop A.
fn outlined(tags: &str) -> Map {
    Map::street().nodes(11, &[[0, 20], [200, 20], [200, 120], [0, 120]]).way(
        9,
        &[11, 12, 13, 14, 11],
        tags,
    )
}

#[test]
fn a_lot_is_entered_by_its_access_road_and_left_by_its_nearest_edge() {
    let back_lane =
        outlined(PARK_AND_RIDE).nodes(15, &[[2000, 130], [50, 130]]).way(4, &[2, 15, 16], STREET);
    let city =
        Import::town(&back_lane.node(17, [300, 20], "").way(3, &[2, 17, 12], "highway=service"))
            .run();
    let trip = &city.route("osm:1", "gtfs1:C", &[])["exact"];
    assert!(passes(&leg(trip, "drive"), "osm:12"), "{trip}");
    assert_minutes(&leg(trip, "walk"), (100_f64.hypot(50.0) + 20.0) / 80.0);
}

#[test]
fn spaces_are_estimated_from_the_outline_and_its_levels() {
    for (tags, spaces) in
        [("parking=surface", 800), ("parking=multi-storey, building:levels=2", 1600)]
    {
        let city = Import::town(&outlined(&format!("amenity=parking, {tags}"))).run();
        assert_mentions(
            city.interchange("lot:w9"),
            &[&format!("capacity: {spaces}.0"), "and spaces"],
        );
    }
}

#[test]
fn a_garage_is_one_lot_however_it_is_mapped() {
    let (entrance, garage) =
        ("amenity=parking_entrance", "park_ride=yes, name=Station garage, capacity=600");
    let entrances = |tags: &str| Map::street().node(8, [0, 30], tags).node(9, [80, 30], tags);
    let members = [("entrance", "node", 8), ("entrance", "node", 9)];
    let node = format!("amenity=parking, {garage}");
    let maps = [
        (
            entrances(entrance).relation(
                1,
                &members,
                &format!("type=site, site=parking, {garage}"),
            ),
            "lot:r1",
        ),
        (entrances(&format!("{entrance}, {garage}")), "lot:n8"),
        (Map::street().node(9, [0, 80], &node).node(9, [0, 80], &node), "lot:n9"),
    ];
    for (map, id) in maps {
        let city = Import::town(&map).run();
        assert_mentions(city.interchange(id), &["capacity: 600.0"]);
        assert_eq!(
            ["park_and_ride", "public"].map(|kind| city.report["lots_by_kind"][kind].as_u64()),
            [Some(1), Some(0)]
        );
    }
    assert_eq!(Import::town(&entrances(entrance)).run().skipped("no sign of being public"), 2);
}

#[test]
fn a_price_in_another_currency_is_warned_of() {
    let city = with_lot("charge=2 CHF/hour");
    city.assert_reports("warnings", &["prices in CHF, which is not the network's currency"]);
    let at_home = with_lot("charge=2 €/hour");
    assert!(!at_home.report["warnings"].to_string().contains("prices in"));
}
