//! Where a bicycle is left, and where a passenger is dropped.

use super::city::{City, Import, assert_mentions, leg};
use super::feed::Feed;
use super::map::{Map, STREET};

const STAND: &str = "amenity=bicycle_parking";

fn park(city: &City, without: &str) -> serde_json::Value {
    leg(&city.route("osm:1", "gtfs1:C", &["--without", without])["exact"], "park")
}

#[test]
fn a_bicycle_is_left_at_the_largest_of_the_stands_by_a_stop() {
    let map =
        Map::street().node(7, [0, 20], STAND).node(8, [0, 40], &format!("{STAND}, capacity=40"));
    let city = Import::town(&map.node(9, [1000, 20], STAND)).run();
    assert_eq!(park(&city, "car,moto,drop-off")["to"], "stand:n8");
    assert_eq!([city.skipped("larger stand"), city.skipped("bicycle stands over 5 min")], [1, 1]);
}

#[test]
fn a_drop_off_at_a_lot_pays_nothing() {
    let city = Import::town(&Map::street().node(9, [0, 80], "amenity=parking, charge=9 EUR")).run();
    let park = park(&city, "car,moto,bike");
    assert_eq!((park["to"].as_str(), park["money"].as_f64()), (Some("lot:n9"), Some(0.0)));
}

#[test]
fn a_station_takes_bicycles_and_drop_offs_but_no_parked_car() {
    let feed = Feed::new().table("routes", "route_id,route_short_name,route_type\nR,1,2");
    let city = Import::new().map(&Map::street()).feed(&feed).run();
    assert_eq!(city.report["lots_by_kind"]["station"], 3);
    assert_mentions(city.interchange("forecourt:1"), &["bike", "drop-off"]);
    assert!(park(&city, "moto,bike,drop-off").is_null());
    assert_mentions(&park(&city, "car,moto,bike")["to"].to_string(), &["forecourt:"]);
}

#[test]
fn a_stand_does_not_give_way_to_a_larger_one_that_is_a_long_walk_from_the_stop() {
    let map = Map::street().node(4, [0, 290], "").way(3, &[2, 4], STREET);
    let map = map.node(7, [0, 10], STAND).node(8, [0, 285], &format!("{STAND}, capacity=40"));
    assert_eq!(park(&Import::town(&map).run(), "car,moto,drop-off")["to"], "stand:n7");
}
