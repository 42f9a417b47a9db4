//! What a file of zones holds besides its positions is heeded too.

use crate::program::*;
use crate::tables::assigned;
use crate::zones::written_zones;

pub fn fault(name: &str) -> String {
    format!("{}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn ids(zones: &str) -> Vec<String> {
    let folder = Folder::new();
    let (out, one) = (folder.path("out.csv"), folder.file("one.txt", "de_ferrari\n"));
    printed(&["matrix", "genoa", "--origins", zones, "--destinations", &one, "-o", &out]);
    let mut rows = csv::Reader::from_path(&out).unwrap();
    rows.records().map(|row| row.unwrap()[0].to_owned()).collect()
}

#[test]
fn a_table_is_read_in_its_code_page() {
    for (name, id) in [("sjis932", "千代田"), ("l2", "Łódź"), ("ldid", "Łódź")] {
        let ids = ids(&fault(&format!("dbf-code-page/{name}.shp")));
        assert!(ids.iter().any(|own| own == id), "{ids:?}");
    }
}

#[test]
fn a_feature_s_own_id_yields_to_a_field_of_ids() {
    let ids = |name: &str| ids(&fault(&format!("geojson-feature-index-as-id/{name}.geojson")));
    assert_eq!(ids("z"), ["1", "2", "3"]);
    assert_eq!(ids("z-geopandas"), ["101", "102", "103"]);
    assert_eq!(ids("z-idonly"), ["101", "102", "103"]);
}

#[test]
fn surfaces_are_zones() {
    assert_eq!(ids(&fault("gpkg-multisurface-refused/zones.gpkg")), ["z0", "z1", "z2"]);
}

#[test]
fn a_geopackage_s_latest_edits_count_and_its_row_numbers_are_not_written() {
    let folder = Folder::new();
    let names = ["zones.gpkg", "zones.gpkg-wal"];
    let stored =
        names.map(|name| std::fs::read(fault(&format!("gpkg-wal-ignored/{name}"))).unwrap());
    let paths = [0, 1].map(|file| folder.file(names[file], &stored[file]));
    let demand = folder.file("od.csv", "from,to,trips\nz0,z1,1\n");
    let zones = written_zones(&folder, "genoa", &demand, &["--zones", &paths[0]]);
    let people: f64 = zones.iter().map(|zone| number(&zone["properties"]["pop"])).sum();
    assert_eq!(people, 9_500.0);
    assert!(zones.iter().all(|zone| zone["properties"].get("fid").is_none()));
    assert_eq!(paths.map(|path| std::fs::read(path).unwrap()), stored);
}

#[test]
fn trips_start_on_a_zone_s_own_streets() {
    let folder = Folder::new();
    let [map, zones, demand] = ["map.osm", "zones.geojson", "trips.csv"]
        .map(|name| fault(&format!("zone-point-on-islet/{name}")));
    let network = folder.path("town.ron");
    printed(&["import", "--osm", &map, "-o", &network]);
    // The second time, the islet is the zone's largest part.
    let larger = std::fs::read_to_string(&zones).unwrap().replace("44.8201357", "44.6");
    for zones in [zones, folder.file("larger.geojson", larger)] {
        let (_, warnings) = assigned(&network, &demand, &["--zones", &zones]);
        assert!(!warnings.contains("left out"), "{warnings}");
        let shore = &written_zones(&folder, &network, &demand, &["--zones", &zones])[0];
        assert_near(number(&shore["properties"]["point_lat"]), 45.0027, 0.003);
    }
}

#[test]
fn limits_stop_the_reading() {
    let folder = Folder::new();
    let demand = folder.file("od.csv", "from,to,trips\n1,1,4\n");
    // Neither file ends, so only a limit that is checked on the way can be the cause.
    for (features, cause) in [
        ("{},".repeat(250_002), "limit of 250,000 zones"),
        (format!("{{\"geometry\":[{}", "[0,0],".repeat(1_000_001)), "a million corners"),
    ] {
        let zones = folder.file("zones.geojson", format!("{{\"features\":[{features}"));
        let message = refusal(&["assign", "genoa", "--demand", &demand, "--zones", &zones]);
        assert!(message.contains(cause), "{message}");
    }
}
