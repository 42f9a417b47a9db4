//! Where results are written: streams, links, inputs and interrupted work.

use crate::program::*;
use std::fs;
use std::os::unix::fs::{MetadataExt, chown, symlink};
use std::process::{Command, Stdio};

fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_parkride"))
}

#[test]
fn standard_output_is_appended_to_and_a_dash_has_it_alone() {
    let folder = Folder::new();
    let log = folder.file("log", "earlier\n");
    let appended = fs::OpenOptions::new().append(true).open(&log).unwrap();
    assert!(
        program()
            .args(["route", "genoa", "--geojson", "/dev/stdout"])
            .stdout(appended)
            .status()
            .unwrap()
            .success()
    );
    assert!(fs::read_to_string(&log).unwrap().starts_with("earlier\n{"));
    let alone = program().args(["route", "genoa", "--geojson", "-"]).output().unwrap().stdout;
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&alone).unwrap()["type"],
        "FeatureCollection"
    );
}

#[test]
fn a_feeds_table_is_never_the_output() {
    let folder = Folder::new();
    let stops = folder.file("stops.txt", "stop_id\n");
    for feed in [folder.path(""), folder.file("routes.txt", "route_id\n")] {
        assert!(refusal(&["import", "--gtfs", &feed, "-o", &stops]).contains("this is an input"));
    }
}

#[test]
fn a_link_is_written_through_and_the_owner_stays() {
    let folder = Folder::new();
    let (link, file) = (folder.path("link.ron"), folder.path("later.ron"));
    symlink("later.ron", &link).unwrap();
    printed(&["convert", "genoa", &link]);
    // Only root can do this; for anyone else the owner is their own.
    let _ = chown(&file, Some(1), Some(1));
    let owner = || fs::metadata(&file).map(|found| (found.uid(), found.gid())).unwrap();
    let before = owner();
    printed(&["convert", "genoa-paper", &link]);
    assert!(
        owner() == before
            && fs::read_link(&link).is_ok()
            && fs::read_to_string(&file).unwrap().contains("Table 2")
    );
}

#[test]
fn an_interrupted_matrix_leaves_no_draft() {
    let folder = Folder::new();
    let rows: String =
        (0..5_000).map(|row| format!("z{row},{},8.93\n", 44.40 + f64::from(row) * 4e-6)).collect();
    let zones = folder.file("zones.csv", format!("id,lat,lon\n{rows}"));
    let matrix = [
        "matrix",
        "genoa-city",
        "--origins",
        &zones,
        "--destinations",
        &zones,
        "-o",
        &folder.path("out.csv"),
    ];
    let mut child = program().args(matrix).stderr(Stdio::null()).spawn().unwrap();
    let file_count = || fs::read_dir(folder.path("")).unwrap().count();
    while file_count() == 1 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    assert_eq!((child.wait().unwrap().code(), file_count()), (Some(130), 1));
}

#[test]
fn geojson_of_a_plane_is_warned_of() {
    let folder = Folder::new();
    let output = program()
        .args(["route", "genoa-paper", "--geojson", &folder.path("trip.geojson")])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("take its positions for degrees"));
}

#[test]
fn no_output_replaces_an_input_or_a_file_of_another_kind() {
    let folder = Folder::new();
    let trips = folder.file("trips.html", crate::tables::BARE);
    let base = folder.file("base.htm", harbour_text());
    let network = folder.file("harbour.ron", harbour_text());
    let study = folder.file(
        "a.study",
        r#"Study(format: 1, base: "genoa", demand: Table(file: "trips.html"),
            options: [(name: "Other", network: "base.htm")])"#,
    );
    let notes = folder.file("notes.txt", "Counted in May");
    let map = folder.file("town.osm", "<osm/>");
    let fit = ["calibrate", &network, "--demand", "genoa", "--shares", "drive=50%", "-o"];
    let cases: [(&[&str], &String, &str); 6] = [
        (&["study", &study, "--report"], &trips, "this is an input"),
        (&["study", &study, "--report"], &base, "this is an input"),
        (&["study", &study, "--report"], &notes, "it holds something else"),
        (&fit, &study, "would not be a .study file"),
        (&["import", "--gtfs", "feed.zip", "-o"], &map, "would not be a .osm file"),
        (&["route", "genoa", "--svg"], &notes, "it holds something else"),
    ];
    for (command, file, cause) in cases {
        let before = fs::read(file).unwrap();
        let message = refusal(&[command, &[file]].concat());
        assert!(message.contains(cause), "{command:?}: {message}");
        assert_eq!(fs::read(file).unwrap(), before);
    }
}

#[test]
fn a_network_may_be_converted_and_calibrated_in_place() {
    let folder = Folder::new();
    let network = folder.path("town.ron");
    printed(&["convert", "genoa", &network]);
    printed(&["convert", &network, &network]);
    printed(&["calibrate", &network, "--demand", "genoa", "--shares", "drive=70%", "-o", &network]);
    assert_eq!(json(&["assign", &network, "--demand", "genoa"])["calibrated"], true);
}

#[test]
fn two_outputs_never_share_a_file_however_it_is_spelled() {
    let folder = Folder::new();
    let (file, link) = (folder.path("out"), folder.path("link"));
    symlink("out", &link).unwrap();
    for (one, other) in [(file.as_str(), link.as_str()), (&file, &folder.path("./out")), ("-", "-")]
    {
        let message = refusal(&["route", "genoa", "--svg", one, "--geojson", other]);
        assert!(message.contains("another output goes there too"), "{message}");
    }
    assert!(!fs::exists(file).unwrap());
}

#[test]
fn an_earlier_output_is_replaced_whatever_its_ending() {
    let folder = Folder::new();
    let zones = folder
        .file("zones.csv", "id,lat,lon,homes,jobs\na,44.4365,8.8925,9,1\nb,44.4072,8.934,1,9\n");
    let commands: [&[&str]; 5] = [
        &["convert", "genoa"],
        &["route", "genoa", "--geojson"],
        &["route", "genoa", "--svg"],
        &["matrix", "genoa", "--origins", &zones, "--destinations", &zones, "-o"],
        &["demand", "genoa", "--zones", &zones, "--homes", "homes", "--jobs", "jobs", "-o"],
    ];
    for (command, number) in commands.into_iter().zip(1..) {
        let out = folder.path(&format!("{number}.out"));
        for _ in 0..2 {
            printed(&[command, &[&out]].concat());
        }
        assert!(fs::metadata(out).unwrap().len() > 0);
    }
}
