//! Positions join the nearest street; and the modes and sites that a street map brings.

use crate::program::*;
use serde_json::Value;

//            p (1 km along, 80 m north)
//   w ───────┴──────────────── e ── lot ══ bus, 5 min ══ town
//      3 km: 37.5 min on foot, 6 by car
const STREET: &str = r#"Network(format: 2, name: "A long street",
    modes: [(id: "car", class: Private), (id: "bus", class: Transit),
        (id: "lift", class: Private, drop_off_by: "car"), (id: "bike", class: Private, ignores_profiles: true)],
    nodes: [(id: "w", at: (0, 0)), (id: "e", at: (0, 0.0269796)), (id: "lot", at: (0, 0.027)), (id: "town", at: (0, 0.1)),
        (id: "site", at: (0, 0.0001))],
    profiles: [(id: "jam", points: [("00:00", 2)])],
    links: [
        (from: "w", to: "e", costs: {"walk": (time: 37.5), "car": (time: 3, money: 0.6), "bike": (time: 12)}, two_way: true, class: Street, profile: "jam"),
        (from: "e", to: "lot", costs: {"walk": (), "car": (), "bike": ()}, two_way: true, class: Connector),
        (from: "w", to: "site", costs: {"walk": (), "car": ()}, two_way: true, class: Connector),
    ],
    lines: [(id: "1", mode: "bus", stops: ["w", "lot", "town"], hops: [(time: 1), (time: 5)], two_way: true)],
    interchanges: [
        (node: "lot", parking: [(mode: "car", cost: (time: 1, money: 3)), (mode: "lift", cost: ()), (mode: "bike", cost: ())]),
        (node: "site", proposed: true, parking: [(mode: "car", cost: ())]), (node: "town"),
    ],
    defaults: (from: "w", to: "town", without: ["lift", "bike"], connectivity: (min: 0), accessibility: (min: 0)))"#;
const P: &str = "0.00071946,0.0089932";

fn ask(text: &str, flags: &[&str]) -> Value {
    json(&[&["route", &Folder::new().file("street.ron", text)], flags].concat())
}

#[test]
fn a_list_that_names_no_opt_in_mode_leaves_them_off() {
    let text = STREET.replace("ignores_profiles: true", "ignores_profiles: true, opt_in: true");
    let allowed = |flags: &[&str]| {
        ask(&text, flags)["origin_set"].as_object().unwrap().keys().cloned().collect::<Vec<_>>()
    };
    assert_eq!(allowed(&["--without", "lift"]), ["car"]);
    assert_eq!(allowed(&["--with", "bike"]), ["car", "bike"]);
    assert_eq!(allowed(&["--without", "car,lift", "--with", "bike"]), ["bike"]);
    assert_eq!(allowed(&["--without", ""]), ["car", "lift", "bike"]);
}

#[test]
fn a_position_pays_for_the_way_to_its_street_and_along_it() {
    let answer = ask(STREET, &["--from", P]);
    assert_near(number(&answer["exact"]["time"]), 1.0 + 4.0 + 1.0 + 5.0, 1e-3);
    assert_near(number(&answer["transit"]["time"]), 1.0 + 12.5 + 6.0, 1e-3);
    assert_eq!(
        (&answer["from"], &answer["exact"]["legs"][0]["nodes"][0]),
        (&P.into(), &"e".into())
    );
    assert!(ask(STREET, &["--from", P, "--max-walk", "13"])["transit"].is_null());
    assert!(ask(STREET, &["--from", "0.18,0.01"])["best"].is_null());
}

#[test]
fn two_positions_on_one_street_are_joined_along_it() {
    let walk = &ask(STREET, &["--from", P, "--to", "0,0.0125905", "--return", "17:00"])["walk"];
    assert_near(number(&walk["time"]), 2.0 * (1.0 + 5.0), 1e-3);
}

#[test]
fn a_one_way_street_is_driven_onward_and_a_tunnel_is_not_joined() {
    let one_way = STREET.replace(r#"(from: "w", to: "e", costs: {"walk": (time: 37.5), "car""#,
        r#"(from: "e", to: "w", costs: {"car": (time: 3)}, class: Street), (from: "w", to: "e", no_frontage: true, costs: {"walk": (time: 37.5), "car""#);
    let answer = ask(&one_way, &["--from", P]);
    assert_near(number(&answer["exact"]["time"]), 1.0 + 1.0 + 6.0 + 1.0 + 5.0, 1e-3);
    assert!(answer["transit"].is_null());
}

#[test]
fn a_matrix_agrees_with_single_questions_and_names_a_far_zone() {
    let folder = Folder::new();
    let (network, out) = (folder.file("street.ron", STREET), folder.path("out.csv"));
    let zones = folder.file("zones.csv", format!("id,lat,lon\np,{P}\nfar,0.18,0.01\n"));
    let town = folder.file("town.csv", "node\ntown\n");
    for flags in [
        &[][..],
        &["--return", "17:00"],
        &["--without", "car,bike", "--weights", "1,1,0"],
        &["--timing", "timetable"],
    ] {
        let output = run(&[
            &["matrix", &network, "--origins", &zones, "--destinations", &town, "-o", &out],
            flags,
        ]
        .concat());
        assert!(String::from_utf8_lossy(&output.stderr).contains("far from the network: far"));
        let text = std::fs::read_to_string(&out).unwrap();
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        let single = ask(STREET, &[&["--from", P], flags].concat());
        assert_near(
            rows[1][5].parse().unwrap(),
            number(&single[single["best"].as_str().unwrap()]["total"]),
            1e-5,
        );
        assert_eq!(rows[2][2], "none");
    }
}

#[test]
fn a_drop_off_pays_no_parking_and_counts_the_drivers_way_home() {
    let trip = &ask(STREET, &["--without", "car,bike"])["exact"];
    assert_eq!(
        ["time", "money", "arrives"].map(|key| number(&trip[key])),
        [6.0 + 5.0 + 6.0, 1.2, 491.0]
    );
    assert_eq!(
        number(&ask(STREET, &["--without", "car,bike", "--return", "17:00"])["exact"]["money"]),
        2.4
    );
}

#[test]
fn a_jam_does_not_slow_a_bicycle() {
    assert_eq!(number(&ask(STREET, &["--without", "car,lift"])["exact"]["time"]), 17.0);
}

#[test]
fn a_proposed_site_changes_nothing_until_it_is_asked_for() {
    let gone = STREET
        .replace(r#"(node: "site", proposed: true, parking: [(mode: "car", cost: ())]), "#, "");
    let (with, without) = (ask(STREET, &[]), ask(&gone, &[]));
    for key in ["exact", "heuristic", "drive", "origin_set", "destination_set", "candidates"] {
        assert_eq!(with[key], without[key], "{key}");
    }
    assert_eq!(
        (&with["interchanges"][0], &with["interchanges"][1]["verdict"]),
        (&without["interchanges"][0], &"proposed".into())
    );
    assert_eq!(ask(STREET, &["--proposed", "true"])["exact"]["park"], "site");
}

//   a ── b ┄┄ c ┄┄ d ── e     The dotted roads are for access only.
//        └──── 10 ─┘
#[test]
fn a_no_through_road_serves_only_trips_that_start_or_end_on_it() {
    let road = |from: &str, to: &str, time: u32, more: &str| {
        format!(
            r#"(from: "{from}", to: "{to}", costs: {{"car": (time: {time})}}, two_way: true, {more}),"#
        )
    };
    let local = r#"no_through: ["car"]"#;
    let links = [
        road("a", "b", 1, ""),
        road("b", "c", 1, local),
        road("c", "d", 1, local),
        road("d", "e", 1, ""),
        road("b", "d", 10, ""),
    ]
    .concat();
    let nodes =
        ["a", "b", "c", "d", "e"].map(|id| format!(r#"(id: "{id}", at: (0, 0)),"#)).concat();
    let text = format!(
        r#"Network(format: 2, name: "Estate", modes: [(id: "car", class: Private)], nodes: [{nodes}], links: [{links}], street_parking: [(mode: "car", cost: ())])"#
    );
    let drives = [["a", "e"], ["b", "d"], ["a", "c"], ["c", "e"]]
        .map(|[from, to]| number(&ask(&text, &["--from", from, "--to", to])["drive"]["time"]));
    assert_eq!(drives, [12.0, 10.0, 2.0, 2.0]);
}
