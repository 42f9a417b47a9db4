//! The choice's terms, money and the verdict on the command line.

use crate::program::*;
use serde_json::Value;

const GENOA: &str = include_str!("../../networks/genoa.ron");

fn terms(result: &Value) -> [f64; 3] {
    ["drive_weight", "search_when_full", "centre_pull"].map(|key| number(&result["choice"][key]))
}

fn assign(flags: &[&str]) -> Value {
    json(&[&["assign", "genoa", "--demand", "genoa"], flags].concat())
}

/// The written figures are those that commit 2a69009 prints.
#[test]
fn constants_that_were_made_for_the_plain_model_keep_their_figures() {
    let folder = Folder::new();
    let demand = folder.file("od.csv", "from,to,trips\nhome,office,900\n");
    let spelled = ["--constants", "park_and_ride=60.8988,transit=20"];
    let plain =
        json(&[&["assign", &example("valley.ron"), "--demand", &demand], &spelled[..]].concat());
    let stored = |name: &str| json(&["assign", &frozen(name), "--demand", &demand]);
    for (result, expected_min) in [
        (assign(&["--constants", "walk=5"]), 208969.14),
        (assign(&["--dispersion", "0.5"]), 239812.5),
        (stored("valley-2.ron"), number(&plain["expected_minutes"])),
        (stored("valley-2.parkride"), number(&plain["expected_minutes"])),
    ] {
        assert_eq!(terms(&result), [1.0, 0.0, 0.0]);
        assert_near(number(&result["expected_minutes"]), expected_min, 0.05);
    }
    assert_eq!(stored("valley-2.ron")["calibrated"], true);

    let study = json(&["study", &frozen("format-1.study")]);
    assert_eq!(terms(&study), [1.0, 0.0, 0.0]);
    assert_near(number(&study["appraisal"][0]["benefit_minutes"]), 429.021, 0.05);
}

#[test]
fn the_built_in_terms_go_with_the_built_in_constants() {
    let usual = assign(&[]);
    assert_eq!(terms(&usual), [2.0, 20.0, 60.0]);
    assert_eq!(usual["choice"]["constants"]["park_and_ride"], 75.0);
    assert_eq!(usual["calibration"], "none");
    assert_eq!(terms(&assign(&["--centre-pull", "30"])), [2.0, 20.0, 30.0]);
    assert_eq!(terms(&assign(&["--constants", "walk=5", "--drive-weight", "3"])), [3.0, 0.0, 0.0]);

    let folder = Folder::new();
    let demand = folder.file("od.csv", "from,to,trips\nhome,office,900\n");
    let zone = r#"street_parking: [(mode: "car", cost: (time: 9), nodes: ["office"],
        outline: [(11.5, 0.5), (12.5, 0.5), (12, 2)]),"#;
    let valley = std::fs::read_to_string(example("valley.ron")).unwrap();
    let zoned = folder.file("zoned.ron", valley.replacen("street_parking: [", zone, 1));
    let with_a_zone = json(&["assign", &zoned, "--demand", &demand]);
    assert_eq!(with_a_zone["choice"]["constants"]["park_and_ride"], 100.0);
}

#[test]
fn a_fit_that_falls_short_says_so_in_every_later_result() {
    let folder = Folder::new();
    let town = folder.file("town.ron", GENOA.replacen("must_park: true", "must_park: false", 1));
    for (name, shares, standing) in [
        ("partly.ron", "transit=0.3,walk=0.5", "partly"),
        ("partly.parkride", "transit=0.3,walk=0.5", "partly"),
        ("failed.parkride", "walk=0.5", "failed"),
    ] {
        let out = folder.path(name);
        let fit = json(&["calibrate", &town, "--demand", "genoa", "--shares", shares, "-o", &out]);
        assert_eq!(fit["shares"][3]["set_aside"], true);
        let later = json(&["assign", &out, "--demand", "genoa"]);
        for result in [&fit, &later] {
            assert_eq!(result["calibration"], standing);
            assert_eq!(result["calibrated"], false);
            assert_eq!(terms(result), [2.0, 20.0, 60.0]);
            assert!(!result["standing"].as_str().unwrap().contains("is calibrated"));
        }
    }
}

#[test]
fn given_costs_decide_the_verdict() {
    let folder = Folder::new();
    let lot = "cost: (time: 1.5, money: 6), capacity: 201";
    let [larger, largest] = [("larger.ron", "401"), ("largest.ron", "901")]
        .map(|(name, spaces)| folder.file(name, GENOA.replace(lot, &lot.replace("201", spaces))));
    let compare = ["compare", "genoa", &larger, &largest, "--demand", "genoa"];
    let with = |flags: &[&str]| json(&[&compare, flags].concat());

    let result = with(&["--build-cost", "1000,1e9", "--running-cost", "10,estimate"]);
    assert_eq!(result["verdict"]["winner"], "larger");
    let agrees = |variation: &Value| variation["winner"] == "larger";
    assert_eq!(result["verdict"]["holds"], list(&result["variations"]).iter().all(agrees));
    assert_eq!(result["appraisal"][0]["build_cost"], 1000.0);
    assert_eq!(result["appraisal"][1]["running_cost"], 700.0 * 300.0);
    assert!(result["verdict"]["text"].as_str().unwrap().contains("Only the way out"));
    assert!(list(&result["variations"]).len() >= 10);
    let too_dear = with(&["--build-cost", "1e9,1e9"]);
    assert!(too_dear["verdict"]["winner"].is_null());
    assert_eq!(too_dear["verdict"]["holds"], true);

    for (flags, cause) in [
        (["--build-cost", "5"], "one build cost for each option"),
        (["--build-cost", "2,000"], "no commas between thousands"),
        (["--running-cost", "-1,2"], "--running-cost"),
        (["--discount", "3.5"], "3.5% is 0.035"),
        (["--years", "0"], "from 1 to"),
        (["--drive-weight", "99"], "from 0 to 10"),
    ] {
        let message = refusal(&[&compare[..], &flags].concat());
        assert!(message.contains(cause), "{message}");
    }
}
