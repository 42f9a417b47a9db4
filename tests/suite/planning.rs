//! Catchments, loads, sites, comparisons and exports on the command line.

use crate::program::*;
use serde_json::Value;

const LIST: &str = "from,to,trips\ncornigliano,de_ferrari,1200.5\nStaglieno,porto_antico,300\n";

/// With no search for a space to keep drivers away, Genoa's best lots fill.
const PLAIN_MODEL: &str = "--constants=park_and_ride=40,transit=20";

fn loads(folder: &Folder, bytes: impl AsRef<[u8]>) -> Value {
    json(&["assign", "genoa", "--demand", &folder.file("demand.csv", bytes)])
}

#[test]
fn the_illustrative_demands_lose_no_trip_and_overfill_no_lot() {
    for (name, trips) in [("genoa", 3_000.0), ("genoa-city", 12_000.0)] {
        let result = json(&["assign", name, "--demand", name, PLAIN_MODEL]);
        assert_near(result["trips"].as_object().unwrap().values().map(number).sum(), trips, 1e-6);
        let fullest = list(&result["lots"])
            .iter()
            .filter_map(|lot| Some(number(&lot["vehicles"]) / lot["capacity"].as_f64()?))
            .fold(0.0, f64::max);
        assert_near(fullest, 1.0, 0.001);
    }
}

#[test]
fn a_demand_saved_any_way_gives_the_clean_files_result() {
    let folder = Folder::new();
    let clean = loads(&folder, LIST);
    let variants = [
        "Survey, 2026\r\n\r\nTRIPS;To;From\r\n1.200,5;De Ferrari;cornigliano\r\n;;\r\n300;porto \
         antico;STAGLIENO\r\n",
        "\u{feff}sep=\t\nfrom\tto\ttrips\n44.4161,8.8740\tde_ferrari\t1,200.5\nstaglieno\
         \tporto_antico\t100\nstaglieno\tporto_antico\t200\n",
        "Peak hour\n,de_ferrari,porto_antico\ncornigliano,1200.5,\nstaglieno,0,300\n",
        "from_lat,from_lon,to_lat,to_lon,trips\n44.4161,8.874,44.4073,8.9342,1200.5\n44.4279,8.95,\
         44.4089,8.9262,300\n",
    ];
    for text in variants {
        assert_eq!(loads(&folder, text), clean, "{text}");
        assert_eq!(
            loads(&folder, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()),
            clean,
            "{text}"
        );
    }
}

#[test]
fn a_bad_demand_is_refused_with_its_line_and_cause() {
    let folder = Folder::new();
    let cases = [
        (
            "from;to;trips\nbrin;de_ferrari;1,200\n",
            "demand.csv:2: trips: \"1,200\" could be 1.2 or 1200",
        ),
        (
            "from,to,trips\n\nbrinn,de_ferrari,5\n",
            "demand.csv:3: no place is called \"brinn\"; near matches: Brin",
        ),
        ("from,to,trips\nbrin,de_ferrari,-5\n", "negative"),
        ("from,to,trips\nbrin,de_ferrari,1,5\n", "more cells than there are headings"),
        ("a,b,c\n1,2,3\n", "no row has the headings from, to, trips"),
    ];
    let cyrillic = encoding_rs::WINDOWS_1251.encode("from,to,trips\nЦентр,brin,5\n").0;
    assert!(
        refusal(&["assign", "genoa", "--demand", &folder.file("demand.csv", cyrillic)])
            .contains("save it as UTF-8")
    );
    for (text, cause) in cases {
        let message = refusal(&["assign", "genoa", "--demand", &folder.file("demand.csv", text)]);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn compare_lists_the_edit_and_what_it_saves() {
    let folder = Folder::new();
    let text = include_str!("../../networks/genoa.ron").replace(
        "cost: (time: 1.5, money: 6), capacity: 201",
        "cost: (time: 1.5, money: 5), capacity: 301",
    );
    let after = folder.file("after.ron", text);
    let result = json(&["compare", "genoa", &after, "--demand", "genoa", PLAIN_MODEL]);
    assert_eq!(list(&result["changes"]).len(), 1);
    assert_eq!(
        result["changes"][0]["change"],
        "parking car cost money: 6 → 5; parking car capacity: 201 → 301"
    );
    assert_near(number(&result["trips"][0]["difference"]), -0.7, 1e-9);
    let lot = |result: &serde_json::Value| {
        list(&result["lots"]).iter().find(|lot| lot["node"] == "dinegro").unwrap().clone()
    };
    assert_near(number(&lot(&result)["difference"]), 100.0, 0.1);
    assert_eq!(
        lot(&result)["price_before"],
        lot(&json(&["assign", "genoa", "--demand", "genoa", PLAIN_MODEL]))["price"]
    );
}

#[test]
fn the_best_site_is_a_stop_without_parking() {
    let best = json(&["sites", "genoa", "--demand", "genoa"])["rows"][0].clone();
    assert!(number(&best["saving"]) > 0.0);
    assert!(
        list(&json(&["whatif", "genoa", "--interchange", best["node"].as_str().unwrap()])["rows"])
            .is_empty()
    );
}

#[test]
fn sites_count_only_those_who_ride_on() {
    let folder = Folder::new();
    let demand = folder.file("demand.csv", "from,to,trips\nstaglieno,de_ferrari,10\n");
    let result = json(&["sites", "genoa", "--demand", &demand, "--must-park"]);
    let rows = list(&result["rows"]);
    assert!(
        !rows.is_empty()
            && rows.iter().all(|row| row["node"] != "de_ferrari" && number(&row["riders"]) > 0.0)
    );
}

#[test]
fn names_stay_text_in_pictures_and_tables() {
    let folder = Folder::new();
    let text = include_str!("../../networks/genoa.ron")
        .replace("name: \"Dinegro\"", "name: \"=<b>&\\u{1}Dinegro\"");
    let (network, svg, png) =
        (folder.file("odd.ron", text), folder.path("map.svg"), folder.path("map.png"));
    assert!(
        printed(&["route", &network, "--svg", &svg, "--png", &png, "--csv"]).contains(",'=<b>&")
    );
    let picture = std::fs::read_to_string(&svg).unwrap();
    assert!(
        picture.contains("=&lt;b&gt;&amp; Dinegro")
            && picture.contains("OpenStreetMap")
            && picture.contains("Near A")
    );
    assert!(std::fs::read(&png).unwrap().starts_with(b"\x89PNG"));
    assert!(refusal(&["route", &network, "--svg", &network]).contains("this is an input"));
}

#[test]
#[ignore = "needs GDAL's ogrinfo"]
fn gdal_reads_every_geojson() {
    let folder = Folder::new();
    let out = folder.path("out.geojson");
    for (arguments, expected) in [
        (&["route", "genoa"][..], "Feature Count: 3"),
        (&["catchment", "genoa"], "Feature Count: 56"),
        (&["assign", "genoa", "--demand", "genoa"], "vehicles: Real"),
    ] {
        printed(&[arguments, &["--geojson", &out]].concat());
        let output =
            std::process::Command::new("ogrinfo").args(["-so", "-al", &out]).output().unwrap();
        let summary = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.success()
                && output.stderr.is_empty()
                && summary.contains(expected)
                && summary.contains("Extent: (8.8"),
            "{summary}"
        );
    }
}
