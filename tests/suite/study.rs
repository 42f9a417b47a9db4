//! Calibration and appraisal on the command line.

use crate::program::*;
use serde_json::Value;

const GENOA: &str = include_str!("../../networks/genoa.ron");
const DINEGRO: &str = "cost: (time: 1.5, money: 6), capacity: 201";
const SHARES: &str = "park_and_ride=0.05,drive=0.62,transit=0.33";

fn share(result: &Value, kind: &str) -> f64 {
    number(&result["trips"][kind])
        / result["trips"].as_object().unwrap().values().map(number).sum::<f64>()
}

#[test]
fn a_calibration_is_stored_in_both_forms_and_used_unasked() {
    let folder = Folder::new();
    assert!(printed(&["assign", "genoa", "--demand", "genoa"]).contains("uncalibrated"));
    let town = folder.file("town.ron", GENOA.replacen("must_park: true", "must_park: false", 1));
    let counts = folder.file("counts.csv", "Name;Vehicles\nDinegro;40\n");
    for name in ["fitted.ron", "fitted.parkride"] {
        let out = folder.path(name);
        let fit = json(&[
            "calibrate",
            &town,
            "--demand",
            "genoa",
            "--shares",
            SHARES,
            "--counts",
            &counts,
            "-o",
            &out,
        ]);
        assert!(
            list(&fit["shares"])
                .iter()
                .chain(list(&fit["counts"]))
                .all(|fit| fit["met"] == true || fit["kind"] == "walk"),
            "{fit}"
        );
        let result = json(&["assign", &out, "--demand", "genoa"]);
        assert_eq!(result["calibrated"], true);
        assert_near(share(&result, "park_and_ride"), 0.05, 0.001);
        assert_near(share(&result, "transit"), 0.33, 0.001);
        assert_near(
            number(
                &list(&result["lots"]).iter().find(|lot| lot["node"] == "dinegro").unwrap()["vehicles"],
            ),
            40.0,
            0.5,
        );
        assert_eq!(
            json(&["assign", &out, "--demand", "genoa", "--constants", "walk=5"])["calibrated"],
            false
        );
        assert_near(
            number(
                &json(&["compare", &out, &town, "--demand", "genoa"])["appraisal"][0]["benefit_minutes"],
            ),
            0.0,
            1e-6,
        );
    }
}

#[test]
fn unsound_parameters_and_observations_are_refused() {
    let folder = Folder::new();
    let (out, twice, unknown) = (
        folder.path("out.ron"),
        folder.file("a.csv", "node,vehicles\ndinegro,4\nDinegro,5\n"),
        folder.file("b.csv", "name,vehicles\nDinegrro,4\n"),
    );
    let cases: [(&[&str], &str); 8] = [
        (&[], "nothing to calibrate to"),
        (&["--shares", "drive=60,transit=40"], "add the % sign"),
        (&["--shares", "drive=0.7,transit=0.7"], "sum to 1.4"),
        (&["--shares", "car=0.5"], "no kind of trip"),
        (&["--counts", &twice], "a.csv:3: Dinegro is counted twice"),
        (&["--counts", &unknown], "the nearest is \"Dinegro\""),
        (&["--shares", SHARES, "--sensitivity", "0.5"], "must be at least"),
        (&["--shares", SHARES, "--car-share", "80"], "from 0 to 1"),
    ];
    for (flags, cause) in cases {
        let message =
            refusal(&[&["calibrate", "genoa", "--demand", "genoa", "-o", &out], flags].concat());
        assert!(message.contains(cause), "{message}");
    }
    assert!(!std::path::Path::new(&out).exists());
}

#[test]
fn each_option_is_appraised_against_the_base() {
    let folder = Folder::new();
    let [larger, closed] = [("larger.ron", "901"), ("closed.ron", "0")].map(|(name, spaces)| {
        folder.file(name, GENOA.replace(DINEGRO, &DINEGRO.replace("201", spaces)))
    });
    let arguments = ["compare", "genoa", &larger, &closed, "--demand", "genoa", "--co2", "100"];
    let (result, base) = (json(&arguments), json(&["assign", "genoa", "--demand", "genoa"]));
    for (appraisal, option) in list(&result["appraisal"]).iter().zip([&larger, &closed]) {
        let (alone, benefit_min) =
            (json(&["assign", option, "--demand", "genoa"]), number(&appraisal["benefit_minutes"]));
        assert_near(
            benefit_min,
            number(&base["expected_minutes"]) - number(&alone["expected_minutes"]),
            1e-3,
        );
        assert_near(
            list(&appraisal["zones"]).iter().map(|zone| number(&zone["benefit_minutes"])).sum(),
            benefit_min,
            1e-6,
        );
        assert_near(appraisal["trips"].as_object().unwrap().values().map(number).sum(), 0.0, 1e-6);
        assert_near(
            number(&appraisal["co2_kg"]),
            0.1 * (number(&alone["vehicle_km"]) - number(&base["vehicle_km"])),
            1e-3,
        );
    }
    assert!(
        number(&result["appraisal"][0]["benefit_minutes"]) > 0.0
            && number(&result["appraisal"][1]["benefit_minutes"]) < 0.0
    );
    assert_eq!(result["split"][7]["figure"], "Sum of totals");
    let text = printed(&arguments);
    assert!(
        text.contains("“larger”")
            && !text.contains("Sum of totals")
            && !text.contains("Hours saved"),
        "{text}"
    );
}

#[test]
fn an_option_that_strands_its_travellers_cannot_win() {
    let folder = Folder::new();
    let network = |name: &str, first_line: &str, second_min: u32| {
        let text = format!(
            r#"Network(format: 2, name: "Cut", coordinates: Plane,
                modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
                nodes: [(id: "a", at: (0, 0)), (id: "b", at: (9, 9)), (id: "town", at: (20, 0))],
                links: [],
                lines: [
                    (id: "1", mode: "bus", stops: ["a", "town"], headway: 10, {first_line}),
                    (id: "2", mode: "bus", stops: ["b", "town"], headway: 10,
                     hops: [(time: {second_min})]),
                ])"#
        );
        folder.file(name, text)
    };
    let base = network("base.ron", "hops: [(time: 20)]", 20);
    let slower = network("slower.ron", "hops: [(time: 21)]", 19);
    let closed = network("closed.ron", "hops: [(time: 20)], closed: true", 19);
    let demand = folder.file("od.csv", "from,to,trips\na,town,1000\nb,town,100\n");
    let output = run(&["compare", &base, &slower, &closed, "--demand", &demand]);
    let [text, warnings] =
        [output.stdout, output.stderr].map(|out| String::from_utf8(out).unwrap());
    assert!(text.contains("No option leaves travellers better off"), "{text}");
    assert!(warnings.contains("closed: 1000 trips are newly unserved, so it cannot win"));
}
