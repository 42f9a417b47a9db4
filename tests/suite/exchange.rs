//! Files as planners bring them. They are other people's, so these tests are ignored unless asked
//! for.

use crate::cities::shared;
use crate::program::*;
use crate::tables::{all_trips, assigned};
use crate::zones::written_zones;

fn exchange(name: &str) -> String {
    shared(&format!("data/exchange/{name}"))
}

/// One street, between two positions.
fn town(folder: &Folder, [first, second]: [&str; 2]) -> String {
    let text = format!(
        r#"Network(format: 1, name: "Town", modes: [(id: "car", class: Private)], nodes: [(id: "a", at: ({first})), (id: "b", at: ({second}))],
        links: [(from: "a", to: "b", costs: {{"walk": (time: 2)}})])"#
    );
    folder.file("town.ron", text)
}

/// So many numbered zones, all in Genoa.
fn numbered(folder: &Folder, ids: impl Iterator<Item = i64>) -> String {
    folder.file(
        "zones.csv",
        ids.fold("id,lat,lon\n".to_owned(), |text, id| text + &format!("{id},44.4072,8.934\n")),
    )
}

#[test]
#[ignore = "needs the shared data"]
fn an_omx_file() {
    let (folder, path) = (Folder::new(), exchange("example.omx"));
    let zones = numbered(
        &folder,
        hdf5_pure::File::open(&path)
            .unwrap()
            .dataset("lookup/NO")
            .unwrap()
            .read_i64()
            .unwrap()
            .into_iter(),
    );
    assert!(refusal(&["assign", "genoa", "--demand", &path, "--zones", &zones]).contains("FARE"));
    assert_near(
        all_trips(&assigned("genoa", &path, &["--zones", &zones, "--table", "FARE"]).0),
        80_347_919_652.0,
        1.0,
    );
}

#[test]
#[ignore = "needs the shared data"]
fn a_gmns_list() {
    let (folder, path) = (Folder::new(), exchange("lima_demand.csv"));
    let rows: Vec<(i64, i64, f64)> =
        csv::Reader::from_path(&path).unwrap().deserialize().map(Result::unwrap).collect();
    let ids: std::collections::BTreeSet<i64> = rows.iter().flat_map(|row| [row.0, row.1]).collect();
    let (result, _) = assigned("genoa", &path, &["--zones", &numbered(&folder, ids.into_iter())]);
    assert_near(all_trips(&result), rows.iter().map(|row| row.2).sum(), 1e-3);
}

#[test]
#[ignore = "needs the shared data"]
fn lodes_with_its_crosswalk() {
    let (folder, path) = (Folder::new(), exchange("ri_od_main_JT00_2019.csv.gz"));
    let rows =
        csv::Reader::from_reader(flate2::read::GzDecoder::new(std::fs::File::open(&path).unwrap()))
            .into_records();
    let jobs: f64 = rows.map(|row| row.unwrap()[2].parse::<f64>().unwrap()).sum();
    let providence = town(&folder, ["41.82, -71.42", "41.83, -71.40"]);
    let (result, warnings) =
        assigned(&providence, &path, &["--zones", &exchange("ri_xwalk.csv.gz")]);
    assert_near(all_trips(&result) + number(&result["left_out_trips"]), jobs, 1e-3);
    assert!(
        all_trips(&result) > 5_000.0
            && warnings.contains("tabblk2010")
            && warnings.contains("off the map")
    );
}

#[test]
#[ignore = "needs the shared data"]
fn a_projected_shapefile_and_a_geopackage() {
    let folder = Folder::new();
    for (name, ends, field, count) in [
        ("bayarea_rtaz1454_rev1.shp", ["37.79, -122.40", "37.78, -122.41"], "POP100", 1_454),
        ("helsinki_population_grid_2020.gpkg", ["60.16, 24.92", "60.17, 24.94"], "population", 92),
    ] {
        let (network, zones, out) = (town(&folder, ends), exchange(name), folder.path("od.csv"));
        printed(&[
            "demand", &network, "--zones", &zones, "--homes", field, "--jobs", field, "--trips",
            "900", "-o", &out,
        ]);
        let written = written_zones(&folder, &network, &out, &["--zones", &zones]);
        assert_eq!(written.len(), count);
        assert!(
            written
                .iter()
                .all(|zone| zone["geometry"]["type"].as_str().unwrap().ends_with("Polygon"))
        );
        assert_near(
            written.iter().map(|zone| number(&zone["properties"]["trips_from"])).sum(),
            900.0,
            1e-5,
        );
    }
}
