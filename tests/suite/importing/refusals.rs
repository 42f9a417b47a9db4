//! An import that cannot be done names its cause and writes nothing.

use super::city::Import;
use super::feed::{Feed, zipped};
use super::map::{Map, STREET};

#[test]
fn a_damaged_map() {
    let xml = Map::street().xml();
    let cases: [(&[u8], &str); 6] = [
        (xml.strip_suffix("</osm>\n").unwrap().as_bytes(), "cut short"),
        (br#"<osm><node id="1" lat="north" lon="0"/></osm>"#, "no readable lat"),
        (b"<osm></osm>", "no streets"),
        (b"\0\0\0\x0d\x0a\x09OSMHea", "damaged or cut short"),
        (b"BZh91AY", "unpack it"),
        (b"", "not an OpenStreetMap file"),
    ];
    for (bytes, cause) in cases {
        Import::new().file("--osm", "city.osm", bytes).assert_refused(&["city.osm", cause]);
    }
}

#[test]
fn a_zip_cut_short() {
    let zip = zipped(Feed::new().files());
    Import::new()
        .file("--gtfs", "buses.zip", &zip[..zip.len() / 2])
        .assert_refused(&["buses.zip", "a zip or a folder"]);
}

#[test]
fn a_feed_that_lacks_a_table() {
    for table in ["stops", "routes", "trips", "stop_times"] {
        Import::new().feed(&Feed::new().without(table)).assert_refused(&[&format!("{table}.txt")]);
    }
}

#[test]
fn a_table_that_lacks_a_column() {
    let feed = Feed::new().table("stops", "stop_id,stop_lon\nA,-8");
    Import::new().feed(&feed).assert_refused(&["stops.txt", "stop_lat"]);
}

#[test]
fn a_feed_with_no_service() {
    Import::new().feed(&Feed::without_trips()).assert_refused(&["no service"]);
}

#[test]
fn a_zip_that_expands_past_its_limit() {
    let padding = format!("{}\n", " ".repeat(1 << 16)).repeat(300);
    Import::new()
        .feed(&Feed::new().rows("stops", &padding))
        .assert_refused(&["stops.txt", "expands past the limit"]);
}

#[test]
fn frequencies_that_expand_past_the_limits() {
    let every_second =
        |feed: Feed, trip: &str| feed.rows("frequencies", &format!("{trip},00:00:00,47:00:00,1"));
    Import::new().feed(&every_second(Feed::new(), "t")).assert_refused(&[
        "trip t",
        "route 7",
        "10000 runs on a line",
    ]);
    let huge = (0..1000).fold(Feed::new(), |feed, _| every_second(feed, "t"));
    Import::new().feed(&huge).assert_refused(&[
        "stop times",
        "limit of 40000000",
        "frequencies.txt",
    ]);
}

#[test]
fn a_feed_and_a_map_of_different_cities() {
    let elsewhere = Map::default().nodes(1, &[[0, 50_000], [1000, 50_000]]).way(1, &[1, 2], STREET);
    Import::new().map(&elsewhere).feed(&Feed::new()).assert_refused(&["same city"]);
}

#[test]
fn nothing_to_import() {
    Import::new().assert_refused(&["--osm", "--gtfs"]);
}

#[test]
fn a_bad_flag() {
    let cases = [
        ("--date=2024-02-30", "not a date"),
        ("--fare=-1", "--fare"),
        ("--assume=fule=1", "fuel"),
        ("--assume=fuel=cheap", "cheap"),
    ];
    for (flag, cause) in cases {
        Import::new().feed(&Feed::new()).flags(&[flag]).assert_refused(&[cause]);
    }
}
