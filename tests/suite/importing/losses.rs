//! Land that walkers cannot leave is kept, and what is lost leads the report.

use super::city::{Import, assert_mentions, assert_minutes, leg};
use super::feed::{Feed, zipped};
use super::lat_lon;
use super::map::{Map, STREET};
use crate::program::{Folder, list, printed};
use serde_json::json;

/// The street, and some way north of its node 1 another, from node 4 to node 5, with a car park.
fn far_bank(north_m: i32) -> Map {
    let map = Map::street().nodes(4, &[[0, north_m], [400, north_m]]).way(3, &[4, 5], STREET);
    map.node(9, [400, north_m + 40], "amenity=parking")
}

#[test]
fn land_that_walkers_cannot_leave_keeps_its_stops_and_lots() {
    let crossings = [
        "highway=motorway, oneway=no",
        "highway=trunk, foot=no",
        "highway=primary, motorroad=yes",
        "route=ferry, motorcar=yes, foot=no",
        "highway=construction",
    ];
    for crossing in crossings {
        for north_m in [400, 3000] {
            let map = far_bank(north_m).way(4, &[1, 4], crossing);
            let feed = Feed::new().stop("I", [400, north_m]).line("over,R,S", "I 08:00, C 08:09");
            let city = Import::new().map(&map).feed(&feed).run();
            assert_eq!(city.report["losses"], json!([]), "{crossing}");
            assert_minutes(&city.walk("osm:4", "gtfs1:I"), 5.0);
            assert_minutes(&city.walk("lot:n9", "gtfs1:I"), 0.5);
        }
    }
}

#[test]
fn a_listed_lot_keeps_its_land_though_no_stop_is_there() {
    let map = far_bank(3000).way(4, &[1, 4], "highway=motorway, oneway=no");
    let lots = format!("name,lat,lon\nQuay,{}", lat_lon([400, 3040]));
    let city = Import::town(&map).file("--lots", "lots.csv", lots).run();
    assert_eq!(city.report["lots_by_kind"]["listed"], 1);
}

#[test]
fn a_stray_path_beside_a_stop_does_not_part_it_from_the_town() {
    let map = Map::street().nodes(4, &[[0, 160], [50, 160]]).way(3, &[4, 5], "highway=footway");
    let feed = Feed::new().stop("I", [0, 160]).line("over,R,S", "I 08:00, C 08:09");
    let city = Import::new().map(&map).feed(&feed).run();
    assert_minutes(&leg(&city.route("osm:1", "gtfs1:I", &[])["walk"], "walk"), 2.0);
}

/// The side street puts the field inside the map's box.
fn lossy() -> (Map, Feed) {
    let map = Map::street().node(4, [0, 3000], "").way(3, &[1, 4], STREET);
    let feed = Feed::new().stop("field", [1500, 1000]).stop("abroad", [90_000, 0]);
    let feed = feed.line("far,R,S", "A 08:00, field 08:06, C 08:13, abroad 09:30");
    (map, feed.trip("broken,R,S", "A 08:00, B"))
}

#[test]
fn the_json_starts_with_each_loss_its_cause_and_its_remedy() {
    let (map, feed) = lossy();
    let report = Import::new().map(&map).feed(&feed).run().report;
    assert_eq!(report.as_object().unwrap().keys().next().unwrap(), "losses");
    let losses = list(&report["losses"]);
    assert_eq!(losses.len(), 3);
    assert_eq!([&losses[0]["count"], &losses[0]["out_of"]], [1, 5]);
    assert_mentions(&losses[0].to_string(), &["far from any street", "field", "positions"]);
    assert_mentions(&losses[1].to_string(), &["beyond the map", "abroad", "larger map"]);
    assert_mentions(&losses[2].to_string(), &["no final time", "broken", "Correct them"]);
}

#[test]
fn the_text_starts_with_the_losses_and_the_map_draws_the_stops() {
    let (map, feed) = lossy();
    let folder = Folder::new();
    let map = folder.file("map.osm", map.xml());
    let [city, picture] = ["city.ron", "map.svg"].map(|name| folder.path(name));
    let import = |feed: &Feed| {
        let feed = folder.file("feed.zip", zipped(feed.files()));
        let report = printed(&["import", "--osm", &map, "--gtfs", &feed, "-o", &city]);
        printed(&["route", &city, "--from", "osm:4", "--to", "osm:3", "--svg", &picture]);
        (report, std::fs::read_to_string(&picture).unwrap().contains("Stop lost on import"))
    };
    let (report, is_drawn) = import(&feed);
    let start =
        "Lost, which changes answers:\n  stops far from any street that can be walked: 1 of 5";
    assert!(report.starts_with(start) && is_drawn, "{report}");
    let (report, is_drawn) = import(&Feed::new());
    assert!(report.starts_with("Wrote") && !is_drawn, "{report}");
}
