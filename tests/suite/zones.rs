//! Zones, in every form that is read or written.

use crate::program::*;
use crate::tables::{ZONES, all_trips, assigned, zipped};
use serde_json::{Value, json};
use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};
use shapefile::{Point, Polygon, PolygonRing};
use std::process::Command;

/// The middle of [`square`] is at 9° east on this latitude: 4,918 km north, on the meridian of
/// UTM's zone 32.
const LATITUDE: f64 = 44.41529;
const UTM: &str = r#"PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

/// Clockwise.
fn square() -> [[f64; 2]; 5] {
    [[-1.0, -1.0], [-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]]
        .map(|[x, y]| [500_000.0 + 200.0 * x, 4_918_000.0 + 200.0 * y])
}

/// The `.shp`, `.dbf` and `.prj` of `zones.shp`, which is left in the folder.
pub fn shapefile(folder: &Folder) -> [Vec<u8>; 3] {
    let table = TableWriterBuilder::new()
        .add_character_field("TAZ".try_into().unwrap(), 8)
        .add_numeric_field("POP".try_into().unwrap(), 8, 2);
    let mut record = Record::default();
    record.insert("TAZ".to_owned(), FieldValue::Character(Some("007".to_owned())));
    record.insert("POP".to_owned(), FieldValue::Numeric(Some(12.5)));
    let shape = Polygon::new(PolygonRing::Outer(square().map(|[x, y]| Point::new(x, y)).to_vec()));
    shapefile::Writer::from_path(folder.path("zones.shp"), table)
        .unwrap()
        .write_shape_and_record(&shape, &record)
        .unwrap();
    folder.file("zones.prj", UTM);
    ["shp", "dbf", "prj"]
        .map(|extension| std::fs::read(folder.path(&format!("zones.{extension}"))).unwrap())
}

pub fn geopackage(folder: &Folder) -> String {
    let mut blob =
        [&b"GP\0\x01\0\0\0\0\0"[..], &[3_u32, 1, 5].map(u32::to_be_bytes).concat()].concat();
    blob.extend(square().into_iter().flatten().flat_map(f64::to_be_bytes));
    let database = rusqlite::Connection::open(folder.path("zones.gpkg")).unwrap();
    let tables = "PRAGMA page_size = 512;
        CREATE TABLE gpkg_geometry_columns AS SELECT 'zones' table_name, 'geom' column_name, 1 \
                  srs_id;
        CREATE TABLE gpkg_spatial_ref_sys AS SELECT 1 srs_id, 'EPSG' organization, 32632 \
                  organization_coordsys_id, '' definition;
        CREATE TABLE zones (fid INTEGER PRIMARY KEY, geom, TAZ, POP);";
    database.execute_batch(tables).unwrap();
    database.execute("INSERT INTO zones VALUES (1, ?1, '007', 12.5)", [blob]).unwrap();
    folder.path("zones.gpkg")
}

pub fn geojson() -> String {
    let feature = json!({ "type": "Feature", "id": 0, "properties": { "TAZ": "007", "POP": 12.5 }, "geometry": { "type": "MultiPolygon", "coordinates": [[square()]] } });
    json!({ "type": "FeatureCollection", "crs": { "properties": { "name": "urn:ogc:def:crs:EPSG::32632" } }, "features": [feature] }).to_string()
}

/// The zones that `assign` writes.
pub fn written_zones(folder: &Folder, network: &str, demand: &str, flags: &[&str]) -> Vec<Value> {
    let out = folder.path("out.geojson");
    assigned(network, demand, &[flags, &["--geojson", &out]].concat());
    let written: Value = serde_json::from_slice(&std::fs::read(out).unwrap()).unwrap();
    list(&written["features"])
        .iter()
        .filter(|feature| feature["properties"]["kind"] == "zone")
        .cloned()
        .collect()
}

fn matrix(folder: &Folder, zones: &str, flags: &[&str]) -> Vec<csv::StringRecord> {
    let out = folder.path("out.csv");
    printed(
        &[&["matrix", "genoa", "--origins", zones, "--destinations", zones, "-o", &out], flags]
            .concat(),
    );
    csv::Reader::from_path(&out).unwrap().records().map(Result::unwrap).collect()
}

#[test]
fn every_format_gives_the_same_zone() {
    let folder = Folder::new();
    let [shapes, table, system] = shapefile(&folder);
    let archive = zipped(&[
        ("a/z.shp", &shapes),
        ("a/z.DBF", &table),
        ("a/z.prj", &system),
        ("__MACOSX/a/._z.shp", b""),
    ]);
    let corners = square().map(|[x, y]| format!("{x} {y}")).join(",");
    let forms: [(String, &[&str]); 5] = [
        (folder.path("zones.shp"), &[]),
        (folder.file("zones.zip", archive), &[]),
        (geopackage(&folder), &[]),
        (folder.file("zones.geojson", geojson()), &[]),
        (
            folder.file("zones.csv", format!("WKT;TAZ;POP\nPOLYGON (({corners}));007;12,5\n")),
            &["--crs", "EPSG:32632"],
        ),
    ];
    let demand = folder.file("od.csv", "from,to,trips\n007,007,4\n");
    for (zones, flags) in forms {
        let [zone] =
            &written_zones(&folder, "genoa-city", &demand, &[&["--zones", &zones], flags].concat())
                [..]
        else {
            panic!()
        };
        let found = &zone["properties"];
        assert_eq!(
            json!([found["id"], found["POP"], found["trips_from"]]),
            json!(["007", 12.5, 4.0]),
            "{zones}"
        );
        assert_near(number(&found["point_lat"]), LATITUDE, 1e-5);
        assert_near(number(&found["point_lon"]), 9.0, 1e-6);
        let outline = list(&zone["geometry"]["coordinates"][0]);
        assert!(outline.len() == 5 && number(&outline[1][0]) > 9.0, "{zones} is not anticlockwise");
        assert_eq!(&matrix(&folder, &zones, flags)[0][0], "007");
    }
    let over_a_part = [
        "matrix",
        "genoa",
        "--origins",
        &folder.path("zones.shp"),
        "--destinations",
        &demand,
        "-o",
        &folder.path("zones.dbf"),
    ];
    assert!(refusal(&over_a_part).contains("this is an input"));
}

#[test]
fn zones_keep_their_ids() {
    let folder = Folder::new();
    let cases: [(&str, &[&str], [&str; 2]); 6] = [
        ("TAZ,lat,lon\n3,44.4365,8.8925\n1,44.4072,8.934\n", &[], ["3", "1"]),
        (
            "GEOID,NAME,lat,lon\n0101,T,44.4365,8.8925\n0102,T,44.4072,8.934\n",
            &[],
            ["0101", "0102"],
        ),
        ("ZONA_OD,pop,lat,lon\n9,5,44.4365,8.8925\n4,6,44.4072,8.934\n", &[], ["9", "4"]),
        (
            "id,TAZ,lat,lon\n1,8,44.4365,8.8925\n2,7,44.4072,8.934\n",
            &["--zone-id", "taz"],
            ["8", "7"],
        ),
        ("X,Y,name\n8.8925,44.4365,Brin\n8.934,44.4072,Righi\n", &[], ["Brin", "Righi"]),
        ("WKT,id\n\"POINT (8.8925 44.4365)\",A\nPoint Z (8.934 44.4072 3),B\n", &[], ["A", "B"]),
    ];
    let plain = matrix(&folder, &folder.file("zones.csv", ZONES), &[]);
    for (text, flags, [first, second]) in cases {
        let rows = matrix(&folder, &folder.file("zones.csv", text), flags);
        assert_eq!(
            [&rows[1][0], &rows[1][1], &rows[1][5]],
            [second, first, &plain[1][5]],
            "{text}"
        );
    }
}

#[test]
fn unclear_zones_are_refused() {
    let folder = Folder::new();
    let demand = folder.file("od.csv", "from,to,trips\n1,1,4\n");
    let cases: [(&str, &[&str], &str); 7] = [
        (
            "TAZ,lat,lon\n1,44.43,8.89\n1,44.4,8.93\n",
            &[],
            "zones.csv:3: TAZ: the id \"1\" is repeated",
        ),
        (
            "id,TAZ,lat,lon\n1,2,44.43,8.89\n2,1,44.4,8.93\n",
            &[],
            "any of id, TAZ; name one with --zone-id",
        ),
        ("X,Y,id\n491443.1,4920360.2,1\n", &[], "projected, name its system with --crs"),
        ("X,Y,id\n491443.1,4920360.2,1\n", &["--crs", "EPSG:9"], "no known coordinate system"),
        ("id,lat,lon\n1,8.89,44.43\n", &[], "off the map"),
        ("id,WKT\n1,\"LINESTRING (8.9 44.4, 8.91 44.4)\"\n", &[], "a zone is a point or polygons"),
        (ZONES, &["--zone-id", "taz"], "field \"taz\""),
    ];
    for (text, flags, cause) in cases {
        let (zones, out) = (folder.file("zones.csv", text), folder.path("out.csv"));
        for command in [
            &["assign", "genoa", "--demand", &demand, "--zones", &zones][..],
            &["matrix", "genoa", "--origins", &zones, "--destinations", &zones, "-o", &out],
        ] {
            let message = refusal(&[command, flags].concat());
            assert!(message.contains(cause), "{message}");
        }
    }
}

#[test]
fn every_trip_is_loaded_or_counted_as_left_out() {
    let folder = Folder::new();
    let zones = folder.file(
        "zones.csv",
        format!("{ZONES}twin,44.4365,8.8925\nrome,41.9,12.5\nhills,44.55,8.9\n"),
    );
    let demand = folder.file(
        "od.csv",
        "from,to,trips\n001,002,100\ntwin,002,20\n002,002,3\nrome,002,40\n001,hills,5\n",
    );
    let (result, warnings) = assigned("genoa", &demand, &["--zones", &zones]);
    assert_near(all_trips(&result), 123.0, 1e-9);
    assert_eq!([&result["left_out_trips"], &result["trips"]["unserved"]], [45.0, 0.0]);
    assert!(
        warnings.contains("rome, hills")
            && result["standing"].as_str().unwrap().contains("Another 45")
    );
    let comparison = json(&["compare", "genoa", "genoa", "--demand", &demand, "--zones", &zones]);
    let origins: Value = list(&comparison["appraisal"][0]["zones"])
        .iter()
        .map(|zone| json!([zone["id"], zone["trips"]]))
        .collect();
    assert_eq!(origins, json!([["001", 100.0], ["002", 3.0], ["twin", 20.0]]));
}

#[test]
fn a_matrix_written_as_omx_is_read_again() {
    let folder = Folder::new();
    let (zones, out) = (folder.file("zones.csv", ZONES), folder.path("costs.omx"));
    printed(&["matrix", "genoa", "--origins", &zones, "--destinations", &zones, "-o", &out]);
    let rows = matrix(&folder, &zones, &[]);
    let from_first: f64 =
        rows.iter().filter(|row| &row[0] == "001").map(|row| row[6].parse::<f64>().unwrap()).sum();
    let zones = written_zones(&folder, "genoa", &out, &["--zones", &zones, "--table", "time"]);
    assert_near(number(&zones[0]["properties"]["trips_from"]), from_first, 1e-5);
}

#[test]
#[ignore = "needs Python's openmatrix"]
fn openmatrix_reads_a_matrix() {
    const SCRIPT: &str = "import json, sys, openmatrix
with openmatrix.open_file(sys.argv[1]) as file:
    ids = {name: [id.decode() if isinstance(id, bytes) else int(id) for id in file.mapping(name)] \
                          for name in file.list_mappings()}
    print(json.dumps([ids, [int(size) for size in file.shape()], {name: file[name][:].tolist() for \
                          name in file.list_matrices()}]))";
    let folder = Folder::new();
    let (zones, out) = (folder.file("zones.csv", ZONES), folder.path("costs.omx"));
    let more = folder.file("more.csv", ZONES.replace("00", "") + "9,44.42,8.9\n");
    let rows = matrix(&folder, &zones, &[]);
    for (destinations, lookups, columns) in [
        (&zones, json!({ "id": ["001", "002"] }), 2),
        (&more, json!({ "destination": [1, 2, 9], "origin": ["001", "002"] }), 3),
    ] {
        printed(&[
            "matrix",
            "genoa",
            "--origins",
            &zones,
            "--destinations",
            destinations,
            "-o",
            &out,
        ]);
        let output = Command::new(std::env::var("PYTHON").unwrap_or("python3".to_owned()))
            .args(["-c", SCRIPT, &out])
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let read: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!([&read[0], &read[1]], [&lookups, &json!([2, columns])]);
        for (name, column) in ["total", "time", "money", "discomfort"].into_iter().zip(5..) {
            assert_near(number(&read[2][name][1][0]), rows[1][column].parse().unwrap(), 1e-6);
        }
    }
}

#[test]
#[ignore = "needs GDAL's ogrinfo"]
fn gdal_reads_the_zones_with_their_results() {
    let folder = Folder::new();
    let (zones, demand) = (
        folder.file("zones.geojson", geojson()),
        folder.file("od.csv", "from,to,trips\n007,007,4\n"),
    );
    written_zones(&folder, "genoa-city", &demand, &["--zones", &zones]);
    let output = Command::new("ogrinfo")
        .args(["-al", "-where", "kind='zone'", &folder.path("out.geojson")])
        .output()
        .unwrap();
    let listing = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && output.stderr.is_empty());
    for expected in ["id (String) = 007", "trips_from (Real) = 4", "POLYGON ((8.997"] {
        assert!(listing.contains(expected), "{listing}");
    }
}
