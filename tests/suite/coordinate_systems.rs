//! A zone lands where its coordinate system puts it, or the user is told.

use crate::program::*;
use crate::zone_files::fault;
use serde_json::Value;
use std::collections::BTreeMap;

const BRITISH: &str = r#"PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]"#;

struct Landing {
    /// How far the first zone is from where it should be; `None` if the file is refused.
    off_m: Option<f64>,
    messages: String,
}

impl Landing {
    fn of(zones: &str, [lat, lon]: [f64; 2], flags: &[&str]) -> Self {
        let folder = Folder::new();
        let network = format!(
            r#"Network(format: 1, name: "t", modes: [(id: "car", class: Private)],
            nodes: [(id: "a", at: ({lat:.6}, {lon:.6})), (id: "b", at: ({:.6}, {lon:.6}))],
            links: [(from: "a", to: "b", costs: {{"car": (time: 4)}}, two_way: true)])"#,
            lat + 0.01
        );
        let demand = folder.file("od.csv", "from,to,trips\nz0,z0,1\n");
        let (network, out) = (folder.file("net.ron", network), folder.path("out.geojson"));
        let arguments =
            ["assign", &network, "--zones", zones, "--demand", &demand, "--geojson", &out];
        let output = run(&[&arguments, flags].concat());
        let off_m = output.status.success().then(|| {
            let written: Value = serde_json::from_slice(&std::fs::read(&out).unwrap()).unwrap();
            let mut all = list(&written["features"]).iter().map(|feature| &feature["properties"]);
            let zone = all.find(|properties| properties["id"] == "z0").unwrap();
            let turn = (number(&zone["point_lon"]) - lon + 180.0).rem_euclid(360.0) - 180.0;
            let east = turn * lat.to_radians().cos();
            east.hypot(number(&zone["point_lat"]) - lat) * 111_200.0
        });
        Self { off_m, messages: String::from_utf8(output.stderr).unwrap() }
    }

    fn is_warned(&self) -> bool {
        ["coordinate system", "datum", "projection"].iter().any(|word| self.messages.contains(word))
    }

    #[track_caller]
    fn assert_right(&self) {
        let is_near = self.off_m.is_some_and(|off_m| off_m < 15.0);
        assert!(is_near && !self.is_warned(), "{:?}: {}", self.off_m, self.messages);
    }
}

fn shapefile(folder: &Folder, [x, y]: [f64; 2], system: &str) -> String {
    use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};
    let table = TableWriterBuilder::new().add_character_field("id".try_into().unwrap(), 8);
    let mut record = Record::default();
    record.insert("id".to_owned(), FieldValue::Character(Some("z0".to_owned())));
    let mut writer = shapefile::Writer::from_path(folder.path("z.shp"), table).unwrap();
    writer.write_shape_and_record(&shapefile::Point::new(x, y), &record).unwrap();
    folder.file("z.prj", system);
    folder.path("z.shp")
}

fn geopackage(folder: &Folder, xy: [f64; 2], authority: &str, code: u64, system: &str) -> String {
    let path = folder.path(&format!("{authority}.gpkg"));
    let database = rusqlite::Connection::open(&path).unwrap();
    let tables = "PRAGMA synchronous = OFF;
        CREATE TABLE gpkg_geometry_columns AS SELECT 'z' table_name, 'geom' column_name, 1 srs_id;
        CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        CREATE TABLE z (geom, id);";
    database.execute_batch(tables).unwrap();
    let row = (authority, code as i64, system);
    database.execute("INSERT INTO gpkg_spatial_ref_sys VALUES (1, ?1, ?2, ?3)", row).unwrap();
    let point =
        [&b"GP\0\x01\0\0\0\0\x01\x01\0\0\0"[..], &xy.map(f64::to_le_bytes).concat()].concat();
    database.execute("INSERT INTO z VALUES (?1, 'z0')", [point]).unwrap();
    path
}

#[test]
fn national_grids_are_shifted_by_their_own_datums() {
    for (city, at) in [
        ("athens", [37.98, 23.73]),
        ("belgrade", [44.80, 20.46]),
        ("seoul", [37.56, 126.98]),
        ("prague", [50.08, 14.43]),
    ] {
        Landing::of(&fault(&format!("prj-datum-silently-wrong/{city}.shp")), at, &[])
            .assert_right();
    }
}

#[test]
fn web_mercator_is_known_and_the_flag_overrules_it() {
    let folder = Folder::new();
    let system = std::fs::read_to_string(fault("web-mercator-wkt/zones.prj")).unwrap();
    let zones = shapefile(&folder, [0.0, 6_692_356.0], &system);
    Landing::of(&zones, [51.40, 0.0], &[]).assert_right();
    let overruled = Landing::of(&zones, [51.588, 0.0], &["--crs", "EPSG:3395"]);
    assert!(overruled.off_m.unwrap() < 200.0 && overruled.messages.contains("read in EPSG:3395"));
}

#[test]
fn a_description_is_understood_whole_or_the_user_is_told() {
    let folder = Folder::new();
    let land = |system: &str, flags: &[&str]| {
        Landing::of(
            &shapefile(&folder, [331_000.0, 188_000.0], system),
            [51.58661, -2.99732],
            flags,
        )
    };
    let nameless = BRITISH.replace("British_National_Grid", "Ours");
    let twisted = |system: &str| system.replace("PROJECTION", "PARAMETER[\"Twist\",3],PROJECTION");
    land(BRITISH, &[]).assert_right();
    land(&nameless, &[]).assert_right();
    land(&twisted(&nameless), &["--crs", "27700"]).assert_right();
    for (system, told) in [
        (nameless.replace("OSGB", "Other"), "shift is unknown"),
        (BRITISH.replace("400000.0", "400500.0"), "not those of EPSG:27700"),
        (twisted(BRITISH), "not all understood (PARAMETER \"Twist\")"),
        (twisted(&nameless), "not understood (PARAMETER \"Twist\")"),
        (format!("{BRITISH} and more"), "not well-known text"),
    ] {
        let messages = land(&system, &[]).messages;
        assert!(messages.contains(told), "{messages}");
    }
}

#[test]
#[ignore = "needs Python's pyproj"]
fn every_system_agrees_with_pyproj_or_is_warned_of() {
    let output =
        std::process::Command::new(std::env::var("PYTHON").unwrap_or("python3".to_owned()))
            .args(["-c", include_str!("coordinate_systems.py")])
            .output()
            .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let cases: Vec<Value> = serde_json::from_slice(&output.stdout).unwrap();
    let mut tally = BTreeMap::new();
    let mut wrong = Vec::new();
    for case in &cases {
        let folder = Folder::new();
        let [xy, at] = ["xy", "at"].map(|key| [0, 1].map(|axis| number(&case[key][axis])));
        let [esri, wkt] = ["esri", "wkt"].map(|key| case[key].as_str().unwrap());
        let code = case["code"].as_u64().unwrap();
        let table = folder.file("z.csv", format!("id,X,Y\nz0,{:.6},{:.6}\n", xy[0], xy[1]));
        let nameless = esri.replacen("[\"", "[\"Our own ", 1);
        for (form, landing) in [
            (".prj", Landing::of(&shapefile(&folder, xy, esri), at, &[])),
            (".prj, renamed", Landing::of(&shapefile(&folder, xy, &nameless), at, &[])),
            ("GeoPackage", Landing::of(&geopackage(&folder, xy, "EPSG", code, wkt), at, &[])),
            ("--crs", Landing::of(&table, at, &["--crs", &format!("EPSG:{code}")])),
        ] {
            let outcome = match landing.off_m {
                None if landing.is_warned() && !landing.messages.contains("off the map") => {
                    "refused"
                }
                Some(_) if landing.is_warned() => "warned of",
                Some(off_m) if off_m < 15.0 => "within 15 m",
                off_m => {
                    wrong.push(format!("{code} by {form}: {off_m:?} {}", landing.messages));
                    "wrong"
                }
            };
            *tally.entry((form, outcome)).or_insert(0) += 1;
        }
    }
    println!("{} systems: {tally:?}", cases.len());
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(tally[&(".prj", "within 15 m")] >= 100);
}
