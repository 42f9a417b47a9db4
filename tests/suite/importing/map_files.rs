//! The forms that a map file takes.

use super::city::{Import, assert_minutes};
use super::map::{Map, STREET};

fn import(contents: impl AsRef<[u8]>) -> Import {
    Import::new().file("--osm", "map.osm", contents)
}

fn ending_with(text: &str) -> String {
    Map::street().xml().replace("</osm>", &format!("{text}</osm>"))
}

#[test]
fn ways_may_carry_the_positions_of_their_nodes() {
    let nodes = r#"<nd ref="1" lat="45" lon="9"/><nd ref="2" lat="45" lon="9.005"/>"#;
    let xml = format!(r#"<osm><way id="1">{nodes}<tag k="highway" v="residential"/></way></osm>"#);
    for contents in [xml.as_bytes(), include_bytes!("../../formats/maps/positions-on-ways.osm.pbf")]
    {
        assert_minutes(&import(contents).run().walk("osm:1", "osm:2"), 393.1 / 80.0);
    }
}

#[test]
fn a_download_that_stopped_early_is_refused() {
    import(ending_with("<remark> runtime error: Query timed out </remark>"))
        .assert_refused(&["incomplete", "timed out"]);
    assert_minutes(
        &import(ending_with("<remark>Made on Monday</remark>")).run().walk("osm:1", "osm:2"),
        25.0,
    );
}

#[test]
fn a_history_file_is_refused() {
    import(include_bytes!("../../formats/maps/history.osh.pbf")).assert_refused(&["history file"]);
    let deleted = r#"<way id="9" version="1"/><way id="9" version="2" visible="false"/>"#;
    import(ending_with(deleted)).assert_refused(&["history file", "way 9"]);
    import(Map::street().node(1, [5, 5], "").xml()).assert_refused(&["several versions of node 1"]);
}

#[test]
fn a_packing_that_is_not_read_is_named() {
    import(include_bytes!("../../formats/maps/lz4.osm.pbf")).assert_refused(&["LZ4", "osmium cat"]);
}

#[test]
fn a_block_that_breaks_its_reader_is_refused_as_damaged() {
    let map = crate::program::frozen("maps/overflowing-position.osm.pbf");
    let message = crate::program::refusal(&["import", "--osm", &map, "-o", "-"]);
    assert!(message.contains("damaged") && !message.contains("panicked"), "{message}");
}

#[test]
fn a_repeated_element_counts_once() {
    let lot = |map: Map| map.node(6, [50, 10], "amenity=parking, park_ride=yes");
    let repeated = lot(lot(Map::street())).way(1, &[1, 2], "").way(2, &[2, 3], STREET);
    let city = Import::town(&repeated).run();
    assert_eq!(city.text, Import::town(&lot(Map::street())).run().text);
    assert!(!city.interchange("lot:n6").is_empty());
}
