//! The area and the cells of `parkride demand`.

use crate::program::{Folder, assert_near, printed, refusal, run};

const ZONES: &str = "id,lat,lon,homes,jobs\nw,44.4161,8.874,300,10\nm,44.41,8.9,50,50\n\
                     e,44.4072,8.934,100,30\n";

/// The zones that send trips, and the warnings.
fn senders(folder: &Folder, flags: &[&str]) -> (String, String) {
    let (zones, out) = (folder.file("zones.csv", ZONES), folder.path("od.csv"));
    let fields = ["--homes", "homes", "--jobs", "jobs", "-o", &out];
    let output = run(&[&["demand", "genoa", "--zones", &zones], &fields[..], flags].concat());
    let warnings = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{warnings}");
    let rows = csv::Reader::from_path(&out).unwrap().into_records();
    let mut ids: Vec<String> = rows.map(|row| row.unwrap()[0].to_owned()).collect();
    ids.sort();
    ids.dedup();
    (ids.concat(), warnings)
}

#[test]
fn only_an_outline_cuts_the_users_zones_and_a_note_says_so() {
    let folder = Folder::new();
    let (ids, warnings) = senders(&folder, &[]);
    assert_eq!(ids, "emw");
    assert!(!warnings.contains("--"), "{warnings}");

    let (ids, warnings) = senders(&folder, &["--area", "44.4161,8.874,2500"]);
    assert_eq!(ids, "mw");
    assert!(warnings.contains("1 of 3 zones"), "{warnings}");
    assert_eq!(senders(&folder, &["--area", "44.3,8.89 44.5,9"]).0, "em");
    assert_eq!(senders(&folder, &["--area", "44.3,8.92;44.5,8.92;44.4,9"]).0, "e");
}

#[test]
fn a_file_gives_an_area_with_its_islands_and_holes() {
    let folder = Folder::new();
    let ring = |west: f64, east: f64, reach: f64| {
        let [south, north] = [44.41 - reach, 44.41 + reach];
        format!("{:?}", [[west, south], [east, south], [east, north], [west, north], [west, south]])
    };
    let islands = format!("[{}],[{}]", ring(8.86, 8.88, 0.05), ring(8.92, 8.94, 0.05));
    let holed = format!("[{},{}]", ring(8.86, 8.94, 0.05), ring(8.89, 8.91, 0.01));
    for polygons in [islands, holed] {
        let geometry = format!(r#"{{"type":"MultiPolygon","coordinates":[{polygons}]}}"#);
        let feature = format!(r#"{{"type":"Feature","properties":{{}},"geometry":{geometry}}}"#);
        let text = format!(r#"{{"type":"FeatureCollection","features":[{feature}]}}"#);
        assert_eq!(senders(&folder, &["--area", &folder.file("area.geojson", text)]).0, "ew");
    }
}

#[test]
fn a_faulty_area_is_refused_with_its_cause() {
    let folder = Folder::new();
    let (out, points) = (folder.path("od.csv"), folder.file("zones.csv", ZONES));
    for (area, cause) in [
        ("downtown", "no file"),
        ("44.4,8.9", "neither a circle nor corners"),
        ("44.4,8.9,0", "radius"),
        ("-44.4,8.9,500", "none of this network's streets"),
        (&points, "no polygon"),
    ] {
        let message = refusal(&["demand", "genoa-city", "--area", area, "-o", &out]);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_number_of_cells_is_the_users() {
    let out = Folder::new();
    let summary = printed(&["demand", "genoa-city", "--cells", "12", "-o", &out.path("od.csv")]);
    assert!(summary.contains("among 12 zones"), "{summary}");
}

/// The figures are those that commit 2a69009 wrote.
#[test]
fn even_cells_keep_their_released_figures() {
    let folder = Folder::new();
    let out = folder.path("od.csv");
    printed(&["demand", "genoa-city", "--even", "-o", &out]);
    let rows = csv::Reader::from_path(&out).unwrap().into_records();
    let trips: Vec<f64> = rows.map(|row| row.unwrap()[2].parse().unwrap()).collect();
    assert_eq!(trips.len(), 37050);
    assert_near(trips[0], 0.191693, 1e-6);
    assert_near(trips[100], 0.012228, 1e-6);
}
