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
