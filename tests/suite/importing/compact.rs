//! The `.parkride` form.

use super::city::{City, assert_mentions};
use super::whole_city::town;
use crate::program::{Folder, example, json, printed, refusal};

fn converted(folder: &Folder, from: &str, name: &str) -> String {
    printed(&["convert", from, &folder.path(name)]);
    folder.path(name)
}

fn compact_bytes(city: &City) -> Vec<u8> {
    std::fs::read(converted(&city.folder, &city.path(), "city.parkride")).unwrap()
}

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    assert_mentions(
        &refusal(&["check", &Folder::new().file("bad.parkride", bytes)]),
        &["bad.parkride", cause],
    );
}

#[test]
fn converting_an_import_there_and_back_loses_nothing() {
    let city = town().run();
    let compact = converted(&city.folder, &city.path(), "city.parkride");
    assert_eq!(
        std::fs::read_to_string(converted(&city.folder, &compact, "back.ron")).unwrap(),
        city.text
    );
    assert_eq!(json(&["route", &compact]), json(&["route", &city.path()]));
}

#[test]
fn converting_the_whole_model_there_and_back_loses_nothing() {
    let (folder, harbour) = (Folder::new(), example("harbour.ron"));
    let compact = converted(&folder, &harbour, "harbour.parkride");
    let text = |from: &str| std::fs::read_to_string(converted(&folder, from, "out.ron")).unwrap();
    assert_eq!(text(&compact), text(&harbour));
    assert_eq!(json(&["route", &compact]), json(&["route", &harbour]));
}

#[test]
fn a_file_cut_short_is_refused() {
    let bytes = compact_bytes(&town().run());
    for length in [8, 12, bytes.len() / 2, bytes.len() - 1] {
        assert_refused(&bytes[..length], "cut short");
    }
}

#[test]
fn a_damaged_file_is_refused() {
    let mut bytes = compact_bytes(&town().run());
    let middle = bytes.len() / 2;
    bytes[middle] ^= 0x10;
    assert_refused(&bytes, "damaged");
}

#[test]
fn a_newer_format_is_refused_with_its_number() {
    let bytes = compact_bytes(&town().run());
    let body = bytes.strip_prefix(b"PARKRIDE\x02\0\0\0").unwrap();
    assert_refused(&[b"PARKRIDE\x03\0\0\0", body].concat(), "format 3");
}
