//! Where the parking zones fall, and what they charge.

use super::city::{City, Import, leg};
use super::feed::Feed;
use super::lat_lon;
use super::map::{Map, STREET};
use crate::program::{list, number};

/// The search time and the fee of parking at the door.
fn parking(city: &City, node: &str, flags: &[&str]) -> [f64; 2] {
    let park =
        leg(&city.route("osm:2", node, &[&["--max-walk", "0"], flags].concat())["drive"], "park");
    [number(&park["time"]), number(&park["money"])]
}

fn names(city: &City) -> Vec<&str> {
    list(&city.report["parking_zones"]).iter().map(|zone| zone["name"].as_str().unwrap()).collect()
}

const DEAR: [f64; 2] = [12.0, 10.0];
const FREE: [f64; 2] = [3.0, 0.0];

#[test]
fn a_citys_node_outweighs_a_busier_suburb() {
    let city = Import::town(&Map::street().node(9, [0, 50], "place=city, name=Oldtown")).run();
    assert_eq!(names(&city), ["Oldtown"]);
    assert_eq!([parking(&city, "osm:1", &[]), parking(&city, "osm:3", &[])], [DEAR, FREE]);
}

#[test]
fn each_city_of_a_region_has_a_zone_even_with_no_service() {
    let map = Map::street().node(4, [20_000, 0], "").way(3, &[3, 4], STREET);
    let map = map.node(8, [20_000, 50], "place=city, name=Far").node(
        9,
        [4000, 50],
        "place=city, name=Near",
    );
    let city = Import::town(&map.node(10, [90_000, 0], "place=city, name=Off the map")).run();
    assert_eq!(names(&city), ["Near", "Far"]);
    assert_eq!(
        ["osm:1", "osm:3", "osm:4"].map(|node| parking(&city, node, &[])),
        [FREE, DEAR, DEAR]
    );
}

#[test]
fn where_the_map_names_no_town_a_stop_at_a_town_hall_marks_one() {
    let feed = Feed::new().stop("D", [3900, 0]).line("shuttle,R,S", "C 08:00, D 08:01");
    let feed = feed.rows("stops", &format!("H,VILA DE BAIXO (CÂMARA),{},,0", lat_lon([50, 0])));
    let feed = feed.line("local,R,S", "H 08:00, B 08:04, C 08:10");
    let city = Import::new().map(&Map::street()).feed(&feed).run();
    assert_eq!(names(&city)[1..], ["Vila de Baixo"]);
    assert_eq!(["osm:1", "osm:3"].map(|node| parking(&city, node, &[])), [DEAR, DEAR]);
    let named = Map::street().node(9, [4000, 50], "place=city, name=Oldtown");
    assert_eq!(names(&Import::new().map(&named).feed(&feed).run()), ["Oldtown"]);
}

#[test]
fn a_zone_charges_by_the_hour() {
    let city = Import::town(&Map::street()).run();
    let fees =
        ["30", "120", "480", "600"].map(|stay| parking(&city, "osm:3", &["--stay", stay])[1]);
    assert_eq!(fees, [1.25, 2.5, 10.0, 12.5]);
}

#[test]
fn given_centres_replace_the_guess_and_lots_with_no_known_fee_follow_them() {
    let map = Map::street().node(9, [0, 80], "amenity=parking");
    let [first, second] =
        [format!("{},200", lat_lon([0, 0])), format!("{},100", lat_lon([2000, 0]))];
    let city = Import::town(&map).flags(&["--centre", &first, "--centre", &second]).run();
    assert_eq!(names(&city), ["Praça A", "Praça B"]);
    assert_eq!(city.report["parking_zones"][0]["radius_m"], 200.0);
    assert_eq!([parking(&city, "osm:1", &[]), parking(&city, "osm:3", &[])], [DEAR, FREE]);
    assert_eq!(leg(&city.route("osm:1", "gtfs1:C", &[])["exact"], "park")["money"], 10.0);
}

#[test]
fn a_faulty_centre_is_refused_with_its_cause() {
    for (centre, cause) in
        [("41", "LAT,LON"), ("41,-8,1.5", "metres"), ("-8,41,500", "swapped"), ("NaN,0", "NaN")]
    {
        Import::town(&Map::street()).flags(&["--centre", centre]).assert_refused(&[cause]);
    }
}
