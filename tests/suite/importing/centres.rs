//! Where the parking zones fall, and what they charge.

use super::city::{City, Import, leg};
use super::feed::Feed;
use super::lat_lon;
use super::map::{Map, STREET};
use crate::program::{assert_near, json, list, number};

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
    assert_eq!(names(&city), ["Oldtown", "Oldtown ring"]);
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
    assert_eq!(names(&city), ["Near", "Near ring", "Far", "Far ring"]);
    assert_eq!(["osm:1", "osm:3"].map(|node| parking(&city, node, &[])), [FREE, DEAR]);
    assert_priced_by_size_and_busyness(&city, 2, "osm:4");
}

/// That a lesser zone, which holds the node, follows the manual's rule.
fn assert_priced_by_size_and_busyness(city: &City, position: usize, node: &str) {
    let [chief, zone] = [0, position].map(|position| &city.report["parking_zones"][position]);
    let size = (number(&zone["radius_m"]) / number(&chief["radius_m"])).min(1.0);
    let share = (size * number(&zone["busyness"])).sqrt();
    assert!(share > 0.1 && share < 0.95, "{zone}");
    let [search_min, fee] = parking(city, node, &[]);
    assert_near(search_min, 3.0 + 9.0 * share, 0.01);
    assert_near(fee, 10.0 * share, 0.05);
}

#[test]
fn a_citys_centre_has_a_ring_at_half_its_terms() {
    let map = Map::street().node(9, [4000, 0], "place=city, name=Oldtown");
    let map = map.node(4, [5200, 0], "").way(3, &[3, 4], STREET);
    let city = Import::town(&map).run();
    let [centre, ring] = [0, 1].map(|position| &city.report["parking_zones"][position]);
    assert_eq!(number(&ring["radius_m"]) - number(&centre["radius_m"]), 800.0);
    let terms = ["osm:3", "osm:4", "osm:1"].map(|node| parking(&city, node, &[]));
    assert_eq!(terms, [DEAR, [7.5, 5.0], FREE]);
    city.assert_reports("facts", &["outer zone is a guess for Oldtown ring", "5.00", "7.5 min"]);
}

#[test]
fn a_ring_stays_one_in_a_saved_file() {
    let centre = format!("{},200,ring=500", lat_lon([4000, 0]));
    let city = Import::town(&Map::street()).flags(&["--centre", &centre]).run();
    let [compact, text] = ["city.parkride", "again.ron"].map(|name| city.folder.path(name));
    crate::program::printed(&["convert", &city.path(), &compact]);
    crate::program::printed(&["convert", &compact, &text]);
    // One entry for the car, and one for the motorcycle.
    assert_eq!(std::fs::read_to_string(text).unwrap().matches("ring: true").count(), 2);
}

#[test]
fn a_ring_neither_pulls_park_and_ride_nor_draws_jobs() {
    let map = Map::street().node(9, [0, 80], "amenity=parking, park_ride=yes");
    let import = |ring: &str| {
        let centre = format!("{},100{ring}", lat_lon([2000, 0]));
        let lots = format!("name,lat,lon,fee\nEdge,{},0", lat_lon([0, 80]));
        Import::town(&map).file("--lots", "lots.csv", lots).flags(&["--centre", &centre]).run()
    };
    let [plain, ringed] = ["", ",ring=2500"].map(import);
    let estimate = |city: &City| {
        let out = city.folder.path("demand.csv");
        crate::program::printed(&["demand", &city.path(), "--trips", "1000", "-o", &out]);
        std::fs::read_to_string(out).unwrap()
    };
    assert_eq!(estimate(&plain), estimate(&ringed));
    let assigned = |to: &str, pull: &str| {
        let table = ringed.folder.file("od.csv", format!("from,to,trips\nosm:1,{to},10"));
        let flags = ["--demand", &table, "--centre-pull", pull];
        let mut figures = json(&[&["assign", &ringed.path()], &flags[..]].concat());
        figures["choice"].take();
        figures
    };
    assert_eq!(assigned("osm:3", "0"), assigned("osm:3", "90"));
    assert_ne!(assigned("osm:2", "0"), assigned("osm:2", "90"));
}

#[test]
fn where_the_map_names_no_town_a_stop_at_a_town_hall_marks_one() {
    let feed = Feed::new().stop("D", [3900, 0]).line("shuttle,R,S", "C 08:00, D 08:01");
    let feed = feed.rows("stops", &format!("H,VILA DE BAIXO (CÂMARA),{},,0", lat_lon([50, 0])));
    let feed = feed.line("local,R,S", "H 08:00, B 08:04, C 08:10");
    let city = Import::new().map(&Map::street()).feed(&feed).run();
    assert_eq!(names(&city)[1..], ["Vila de Baixo"]);
    assert_eq!(parking(&city, "osm:3", &[]), DEAR);
    assert_priced_by_size_and_busyness(&city, 1, "osm:1");
    let named = Map::street().node(9, [4000, 50], "place=city, name=Oldtown");
    assert_eq!(names(&Import::new().map(&named).feed(&feed).run()), ["Oldtown", "Oldtown ring"]);
}

#[test]
fn a_quiet_hall_marks_no_town_if_it_is_former_abbreviated_or_a_villages() {
    let zone_count = |map: &Map, hall: &str| {
        let feed = Feed::new().stop("D", [3900, 0]).line("shuttle,R,S", "C 08:00, D 08:01");
        let feed = (0..5).fold(feed, |feed, n| feed.line(&format!("s{n},R,S"), "C 08:00, D 08:01"));
        let feed = feed.rows("stops", &format!("H,{hall},{},,0", lat_lon([50, 0])));
        let feed = feed.line("local,R,S", "H 08:00, B 08:04, C 08:10");
        names(&Import::new().map(map).feed(&feed).run()).len()
    };
    // The streets are densest at C too.
    let corners = [[4000, 100], [4100, 100], [4100, 0]];
    let map = (10..13).zip(corners).fold(Map::street(), |map, (id, at)| {
        map.node(id, at, "").way(id, &[3, id], &format!("{STREET}, name=Street {id}"))
    });
    assert_eq!(zone_count(&map, "Neustadt Rathaus"), 2);
    for hall in ["Neustadt Altes Rathaus", "Zgh. Rathaus", "LU Rathaus", "Town Hall Square"] {
        assert_eq!(zone_count(&map, hall), 1, "{hall}");
    }
    let village = map.node(9, [0, 100], "place=village, name=Neustadt");
    assert_eq!(zone_count(&village, "Neustadt Rathaus"), 1);
}

#[test]
fn a_given_centre_takes_a_name_a_price_and_a_ring() {
    let first = format!("{},200,name=Old Town, East,price=4", lat_lon([0, 0]));
    let second = format!("{},100,price=20,ring=2200,name=Port", lat_lon([4000, 0]));
    let city = Import::town(&Map::street()).flags(&["--centre", &first, "--centre", &second]).run();
    assert_eq!(names(&city), ["Old Town, East", "Port", "Port ring"]);
    let terms = ["osm:1", "osm:3"].map(|node| parking(&city, node, &[]));
    assert_eq!(terms, [[6.6, 4.0], [12.0, 20.0]]);
    let in_the_ring = city.route("osm:1", "osm:2", &["--max-walk", "0"]);
    assert_eq!(leg(&in_the_ring["drive"], "park")["money"], 10.0);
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
    for (centre, cause) in [
        ("41", "LAT,LON"),
        ("41,-8,1.5", "metres"),
        ("-8,41,500", "swapped"),
        ("NaN,0", "NaN"),
        ("name=Port", "LAT,LON"),
        ("41,-8,price=1,50", "not a number"),
        ("41,-8,price=-1", "the price"),
        ("41,-8,price=1,price=2", "twice"),
        ("41,-8,fee=1", "unknown key"),
        ("41,-8,name=", "empty"),
        ("41,-8,name=Port,500", "no key"),
        ("41,-8,ring=1", "metres"),
    ] {
        Import::town(&Map::street()).flags(&["--centre", centre]).assert_refused(&[cause]);
    }
}
