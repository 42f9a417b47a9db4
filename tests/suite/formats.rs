//! What a released version wrote opens whole. `tests/formats/README.md` says how each sample was
//! made.

use crate::program::*;
use parkride::Planner;
use std::io::{Read, Write};

fn as_text(path: &str) -> String {
    let folder = Folder::new();
    Planner::open(path).unwrap().save(folder.path("copy.ron")).unwrap();
    std::fs::read_to_string(folder.path("copy.ron")).unwrap()
}

pub fn compact_body(path: &str) -> Vec<u8> {
    let (file, mut body) = (std::fs::read(path).unwrap(), Vec::new());
    flate2::read::GzDecoder::new(&file[12..]).read_to_end(&mut body).unwrap();
    body
}

#[test]
fn each_frozen_format_opens_whole() {
    let texts = ["format-1.ron", "format-1.parkride"].map(|name| {
        // Half of 6 + 3 + 1.5 + 1 + 3 + 12 minutes and of 3.30.
        assert_near(number(&json(&["route", &frozen(name)])["heuristic"]["total"]), 14.9, 1e-9);
        as_text(&frozen(name))
    });
    assert_eq!(texts[0], texts[1]);
}

#[test]
fn a_format_1_file_is_saved_again_as_its_release_wrote_it() {
    let folder = Folder::new();
    for (text, compact) in [
        ("saved-1.ron", "format-1.parkride"),
        ("town-1.ron", "town-1.parkride"),
        ("recovery-1.ron", "recovery-1.parkride"),
    ] {
        let released = std::fs::read_to_string(frozen(text)).unwrap();
        Planner::open(frozen(compact)).unwrap().save(folder.path("newer.parkride")).unwrap();
        for path in [frozen(text), frozen(compact), folder.path("newer.parkride")] {
            assert_eq!(as_text(&path), released, "{path}");
        }
    }
}

#[test]
fn both_forms_of_format_2_open_as_one_network() {
    for (name, field) in [("town-2", "opt_in: true"), ("valley-2", "calibration:")] {
        let [text, compact] =
            ["ron", "parkride"].map(|form| as_text(&frozen(&format!("{name}.{form}"))));
        assert!(text == compact && text.contains(field) && text.contains("runs:"), "{name}");
    }
}

#[test]
fn an_old_import_has_routes_and_stations() {
    let counts = json(&["check", &frozen("town-1.parkride")]);
    assert_eq!(
        ["routes", "lines", "stations", "stops"].map(|key| number(&counts[key])),
        [1.0, 2.0, 3.0, 3.0]
    );
}

#[test]
fn a_new_field_needs_format_2_and_is_saved_in_it() {
    let (folder, text) = (
        Folder::new(),
        harbour_text().replacen("mode: \"bus\",", "mode: \"bus\", route: \"r\",", 1),
    );
    assert!(
        refusal(&["check", &folder.file("old.ron", &text)])
            .contains(".route: format 1 has no such field")
    );
    let saved = as_text(&folder.file("new.ron", text.replace("format: 1", "format: 2")));
    assert!(saved.contains("format: 2,") && saved.contains("route: \"r\""));
}

#[test]
fn a_later_releases_cache_is_skipped_and_its_field_is_refused() {
    let folder = Folder::new();
    printed(&["convert", &frozen("format-1.ron"), &folder.path("now.parkride")]);
    let with_section = |name: &str| {
        let mut file = flate2::write::GzEncoder::new(
            b"PARKRIDE\x02\0\0\0".to_vec(),
            flate2::Compression::fast(),
        );
        file.write_all(&compact_body(&folder.path("now.parkride"))).unwrap();
        file.write_all(&postcard::to_stdvec(&(name, &[1_u8, 2][..])).unwrap()).unwrap();
        folder.file("later.parkride", file.finish().unwrap())
    };
    assert_eq!(as_text(&with_section("cache.later")), as_text(&frozen("format-1.ron")));
    assert!(
        refusal(&["check", &with_section("links.later")])
            .contains("`links.later`, which needs a newer version")
    );
}
