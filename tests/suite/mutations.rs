//! Each reader on seeded mutations of a good input: a quick stand-in for the fuzzer.

use crate::formats::compact_body;
use crate::program::*;
use parkride::fuzzing;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const WORDS: [&str; 16] = [
    "0",
    "-1",
    "1e9",
    "1e-320",
    "NaN",
    "inf",
    "99999999999",
    "24:00",
    "\"",
    "é",
    ",",
    ";",
    "\n",
    "(",
    "[]",
    "\u{feff}",
];

fn mutated(good: &[u8], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = good.to_vec();
    for _ in 0..random.random_range(1..3) {
        let start = random.random_range(0..=bytes.len());
        let digits = bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let end =
            (start + if digits > 0 { digits } else { random.random_range(0..4) }).min(bytes.len());
        let from = random.random_range(0..good.len());
        let replacement = match random.random_range(0..4) {
            0 => vec![random.random()],
            1 => good[from..good.len().min(from + end - start)].to_vec(),
            _ => WORDS.choose(random).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

/// The reader must take the good input, and some mutations but not all.
fn survives(reader: fn(&[u8]) -> bool, good: &[u8], rounds: usize) {
    assert!(reader(good));
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let accepted = (0..rounds).filter(|_| reader(&mutated(good, &mut random))).count();
    assert!((rounds / 50..rounds).contains(&accepted), "{accepted} of {rounds} were accepted");
}

#[test]
fn network_files() {
    survives(fuzzing::network_file, &std::fs::read(frozen("format-1.ron")).unwrap(), 1_500);
}

#[test]
fn study_files() {
    survives(fuzzing::study, &std::fs::read(frozen("format-1.study")).unwrap(), 1_500);
}

#[test]
fn the_compact_form() {
    let folder = Folder::new();
    printed(&["convert", &frozen("format-1.ron"), &folder.path("newest.parkride")]);
    for path in [frozen("format-1.parkride"), folder.path("newest.parkride")] {
        survives(fuzzing::compact_body, &compact_body(&path), 1_500);
    }
}

#[test]
fn sheets() {
    for good in [
        "Peak\nfrom;to;trips\nbrin;de_ferrari;1,5\n\"44.41,8.9\";Righi;12\n",
        ",brin,righi\nbrin,0,2.5\nrighi,7,\n",
        "id,lat,lon\na,44.41,8.9\n",
        "name,vehicles\nDinegro,40\n",
    ] {
        survives(fuzzing::sheets, good.as_bytes(), 700);
    }
}

#[test]
fn zones() {
    let folder = Folder::new();
    survives(fuzzing::zones, &crate::zones::shapefile(&folder).join(&b"\n--part--\n"[..]), 700);
    survives(fuzzing::zones, &std::fs::read(crate::zones::geopackage(&folder)).unwrap(), 400);
    survives(fuzzing::zones, crate::zones::geojson().as_bytes(), 700);
    survives(
        fuzzing::zones,
        b"id,WKT\na,\"POLYGON ((8.9 44.4, 8.91 44.4, 8.91 44.41, 8.9 44.4))\"\n",
        700,
    );
}

#[test]
fn zones_coordinate_systems_and_surfaces() {
    let read = |name: &str| std::fs::read(crate::zone_files::fault(name)).unwrap();
    let [shapes, table, system] = ["shp", "dbf", "prj"]
        .map(|extension| read(&format!("prj-datum-silently-wrong/prague.{extension}")));
    let system = String::from_utf8(system).unwrap().replace("S-JTSK_Krovak", "Ours").into_bytes();
    survives(fuzzing::zones, &[shapes, table, system].join(&b"\n--part--\n"[..]), 300);
    survives(fuzzing::zones, &read("gpkg-multisurface-refused/zones.gpkg"), 300);
}

#[test]
fn an_omx_file() {
    let mut file = hdf5_pure::FileBuilder::new();
    let (mut data, mut lookup) = (file.create_group("data"), file.create_group("lookup"));
    data.create_dataset("am")
        .with_f64_data(&[0.0, 1.0, 2.0, 3.0])
        .with_shape(&[2, 2])
        .with_chunks(&[1, 2])
        .with_deflate(1);
    lookup.create_dataset("id").with_strings(&["brin", "righi"]).unwrap();
    [data, lookup].into_iter().for_each(|group| file.add_group(group.finish()));
    survives(fuzzing::sheets, &file.finish().unwrap(), 700);
}

#[test]
fn tags_and_times() {
    let values = [
        "1,50 EUR/30 min; 8 EUR/day",
        "£1 first hour, then 50p per 20 min @ (Mo-Fr); max 1,200.50/day; 9/hgv",
        "2025 Nov 01-Mar 01: Mo-Fr,Su[-1] 7-19,22:00+; 23:00-06:00 off || \"ask\"",
        "no @ (stay < 1 h 30 min); yes @ (Sa AND 08:00-12:00)",
        "25:10:00",
        "0.4..1",
    ];
    for good in values {
        survives(fuzzing::values, good.as_bytes(), 3_000);
    }
}

#[test]
fn a_whole_import() {
    survives(fuzzing::import, &std::fs::read(example("town.import")).unwrap(), 400);
}

#[test]
fn a_binary_map() {
    survives(
        fuzzing::download,
        &std::fs::read(frozen("maps/positions-on-ways.osm.pbf")).unwrap(),
        400,
    );
}
