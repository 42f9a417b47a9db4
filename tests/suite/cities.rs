//! Real cities and feeds. They are other people's files, so these tests are ignored unless asked
//! for, and read them from `../shared` or from `PARKRIDE_SHARED`.

use crate::program::*;
use parkride::{Planner, Question};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

pub fn shared(path: &str) -> String {
    let root = std::env::var("PARKRIDE_SHARED")
        .unwrap_or(format!("{}/../shared", env!("CARGO_MANIFEST_DIR")));
    format!("{root}/{path}")
}

fn import(folder: &Folder, map: Option<&str>, feeds: &[&str], date: &str) -> String {
    let out = folder.path("city.parkride");
    let sources =
        map.iter().map(|map| ("--osm", map)).chain(feeds.iter().map(|feed| ("--gtfs", feed)));
    let flags: Vec<String> = sources
        .map(|(flag, path)| format!("{flag}={}", shared(&format!("data/cities/{path}"))))
        .collect();
    printed(
        &[
            &["import", "--date", date, "-o", &out],
            &flags.iter().map(String::as_str).collect::<Vec<_>>()[..],
        ]
        .concat(),
    );
    out
}

fn ask(planner: &mut Planner, flags: &[&str]) -> Value {
    serde_json::from_str(&planner.route(&Question::from_flags(flags).unwrap()).unwrap().to_json())
        .unwrap()
}

fn assert_costs(planner: &mut Planner, centre: &str, least_fee: f64) {
    let drive = &ask(planner, &[&format!("--to={centre}"), "--max-walk=3", "--window=0"])["drive"];
    let park = list(&drive["legs"]).iter().find(|leg| leg["kind"] == "park").unwrap();
    assert!(number(&park["money"]) >= least_fee, "{centre}: {park}");
}

/// Checks what every city promises, and gives the share of stop pairs that have a drive trip.
/// `centres` are the squares that locals would name, the chief first. The others are cheaper.
fn check_city(map: &str, feeds: &[&str], date: &str, centres: &[&str], pair_count: usize) -> f64 {
    let folder = Folder::new();
    let path = import(&folder, Some(map), feeds, date);
    let mut planner = Planner::open(&path).unwrap();
    assert_costs(&mut planner, centres[0], 10.0);
    centres[1..].iter().for_each(|centre| assert_costs(&mut planner, centre, 2.0));
    let opening = ask(&mut planner, &[]);
    if opening["recommended"] == "heuristic" {
        assert_eq!(opening["heuristic"]["pointless"], false);
        let lot = opening["heuristic"]["park"].as_str().unwrap();
        assert!(["lot:n", "lot:w", "lot:r"].iter().any(|mapped| lot.starts_with(mapped)), "{lot}");
        let ride =
            list(&opening["heuristic"]["legs"]).iter().find(|leg| leg["kind"] == "ride").unwrap();
        assert!(
            number(&ride["leaves"]) < number(&ride["arrives"])
                && opening["window"]["exact"].is_object()
        );
    } else {
        let text = folder.path("city.ron");
        printed(&["convert", &path, &text]);
        assert!(std::fs::read_to_string(text).unwrap().contains("The opening trip uses no lot"));
    }
    // A short stay, since a lot that the stay rules out is not driven to.
    let every_lot = ask(&mut planner, &["--stay=1", "--proposed=true"]);
    let sites = list(&every_lot["interchanges"]);
    let lots: Vec<&Value> =
        sites.iter().filter(|site| site["origin"].get("car").is_some()).collect();
    assert!(!lots.is_empty());
    for lot in lots {
        let by_car = &lot["origin"]["car"];
        assert!(
            by_car["drive"].is_number() || by_car["obstacle"] == "closed",
            "no drive into {}",
            lot["node"]
        );
        let walk_out = [
            "--from",
            lot["node"].as_str().unwrap(),
            "--without",
            "car,moto",
            "--max-walk",
            "400",
            "--k",
            "1",
            "--timing=headways",
        ];
        assert!(
            planner.route(&Question::from_flags(walk_out).unwrap()).unwrap().best().is_some(),
            "no walk out of {}",
            lot["node"]
        );
    }
    let stops: Vec<&str> = sites
        .iter()
        .filter_map(|site| site["node"].as_str())
        .filter(|id| id.starts_with("gtfs"))
        .collect();
    let mut random = ChaCha8Rng::seed_from_u64(7);
    let (mut driven, mut judged, mut close) = (0, 0, 0);
    for _ in 0..pair_count {
        let answer = ask(
            &mut planner,
            &[
                "--from",
                stops.choose(&mut random).unwrap(),
                "--to",
                stops.choose(&mut random).unwrap(),
                "--window=0",
            ],
        );
        driven += usize::from(answer["drive"].is_object());
        if answer["exact"]["pointless"] == false {
            judged += 1;
            close += usize::from(answer["gap_percent"].as_f64().is_some_and(|gap| gap <= 2.0));
        }
    }
    println!("{map}: {driven} of {pair_count} driven; {close} of {judged} within 2%");
    assert!(
        judged > pair_count / 3 && close * 10 >= judged * 9,
        "{close} of {judged} are within 2%"
    );
    driven as f64 / pair_count as f64
}

#[test]
#[ignore = "needs the shared data"]
fn porto_imports_and_routes() {
    let feeds = ["porto/gtfs_stcp.zip", "porto/metro_google_transit_v2.zip"];
    let [porto, gaia, matosinhos, maia] =
        ["41.1486,-8.6110", "41.1297,-8.6061", "41.1820,-8.6830", "41.2335,-8.6220"];
    assert!(
        check_city(
            "porto/porto_portugal.osm.pbf",
            &feeds,
            "2024-09-24",
            &[porto, gaia, matosinhos, maia],
            500
        ) >= 0.95
    );
}

#[test]
#[ignore = "needs the shared data"]
fn newport_oaxaca_and_porto_alegre_import_and_route() {
    let cities: [(&str, &[&str], &str, &str); 3] = [
        (
            "newport/newport-2023-06-13.osm.pbf",
            &["newport/newport-20230613_gtfs.zip"],
            "2023-06-27",
            "51.5880,-2.9960",
        ),
        ("oaxaca/base.osm.pbf", &["oaxaca/gtfs.zip"], "2025-02-11", "17.0605,-96.7254"),
        (
            "porto-alegre/poa_osm.pbf",
            &["porto-alegre/poa_eptc.zip", "porto-alegre/poa_trensurb.zip"],
            "2019-04-30",
            "-30.0283,-51.2287",
        ),
    ];
    for (map, feeds, date, centre) in cities {
        assert!(check_city(map, feeds, date, &[centre], 100) >= 0.95, "{map}");
    }
}

#[test]
#[ignore = "needs the shared data"]
fn a_map_alone_converts_both_ways_without_loss() {
    let folder = Folder::new();
    let compact = import(&folder, Some("aachen.osm.pbf"), &[], "2024-01-01");
    let (text, again) = (folder.path("city.ron"), folder.path("again.parkride"));
    printed(&["convert", &compact, &text]);
    printed(&["convert", &text, &again]);
    assert!(std::fs::read(&compact).unwrap() == std::fs::read(&again).unwrap());
    assert_eq!(json(&["route", &text])["best"], "drive");
}

#[test]
#[ignore = "needs the shared data"]
fn every_test_feed_imports_or_has_no_service() {
    let folder = Folder::new();
    let (out, mut imported) = (folder.path("feed.ron"), 0);
    for entry in std::fs::read_dir(shared("data/gtfs")).unwrap() {
        let path = entry.unwrap().path();
        let output = run(&["import", "--gtfs", path.to_str().unwrap(), "-o", &out]);
        if output.status.success() {
            imported += usize::from(number(&json(&["check", &out])["lines"]) > 0.0);
        } else {
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.code() == Some(2) && message.contains("no service"),
                "{path:?}: {message}"
            );
        }
    }
    assert!(imported >= 7);
}

#[test]
#[ignore = "needs the shared data"]
fn headways_agree_with_portos_timetable() {
    let mut reference = csv::Reader::from_path(shared("examples/porto-timetable.csv")).unwrap();
    let rows: Vec<csv::StringRecord> = reference.records().map(Result::unwrap).collect();
    assert!(rows.len() > 100);
    for same_feed in rows.chunk_by(|a, b| a[0] == b[0]) {
        let folder = Folder::new();
        let feed = format!("porto/{}", same_feed[0][0].rsplit('/').next().unwrap());
        let mut planner = Planner::open(import(&folder, None, &[&feed], "2024-09-24")).unwrap();
        let error = |row: &csv::StringRecord| {
            let ends = [format!("--from=gtfs1:{}", &row[1]), format!("--to=gtfs1:{}", &row[2])];
            let flags = [
                &ends[0],
                &ends[1],
                "--weights=1,0,0",
                "--timing=headways",
                "--depart=08:30",
                "--max-walk=5",
                "--change-walk=5",
            ];
            let minutes = planner
                .route(&Question::from_flags(flags).unwrap())
                .unwrap()
                .best()
                .map_or(f64::INFINITY, |trip| trip.time);
            (minutes / row[3].parse::<f64>().unwrap() - 1.0).abs()
        };
        let mut errors: Vec<f64> = same_feed.iter().map(error).collect();
        errors.sort_by(f64::total_cmp);
        let (median, high) = (errors[errors.len() / 2], errors[errors.len() * 9 / 10]);
        println!("{feed}: median error {median:.3}, 90th percentile {high:.3}");
        assert!(median <= 0.07 && high <= 0.18);
    }
}

#[test]
#[ignore = "needs the shared data"]
fn earliest_arrivals_and_latest_departures_are_the_timetables_to_the_second() {
    let mut reference = csv::Reader::from_path(shared("examples/timetable-trips.csv")).unwrap();
    let rows: Vec<csv::StringRecord> = reference.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 192);
    let common = "--weights 1,0,0 --max-walk 0 --change-walk 0 --margin 0 --window 0 \
                  --max-changes 1 --must-park false";
    let mut wrong = Vec::new();
    for same_feed in rows.chunk_by(|a, b| a[0] == b[0]) {
        let (folder, feed) = (Folder::new(), same_feed[0][0].strip_prefix("cities/").unwrap());
        let mut planner = Planner::open(import(&folder, None, &[feed], &same_feed[0][1])).unwrap();
        for row in same_feed {
            let asked = [
                format!("--{}={}", &row[2], &row[3]),
                format!("--from=gtfs1:{}", &row[4]),
                format!("--to=gtfs1:{}", &row[5]),
            ];
            let flags: Vec<&str> =
                asked.iter().map(String::as_str).chain(common.split(' ')).collect();
            let seconds = |minutes: f64| (minutes * 60.0).round();
            let found = ask(&mut planner, &flags)["transit"]["time"].as_f64();
            if found.map(seconds) != row[6].parse().ok().map(seconds) {
                wrong.push(format!("{row:?}: {found:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
