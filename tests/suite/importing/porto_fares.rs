//! Porto's metro fares, against its feed. It is read from `../shared` or from `PARKRIDE_SHARED`.

use crate::program::{Folder, printed};
use parkride::{Planner, Question};
use std::collections::{BTreeMap, BTreeSet};

fn rows<const N: usize>(feed: &str, table: &str, columns: [&str; N]) -> Vec<[String; N]> {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(feed).unwrap()).unwrap();
    let mut reader = csv::Reader::from_reader(zip.by_name(table).unwrap());
    let header = reader.headers().unwrap().clone();
    let positions = columns.map(|column| header.iter().position(|name| name == column).unwrap());
    reader
        .records()
        .map(Result::unwrap)
        .map(|row| positions.map(|position| row[position].to_owned()))
        .collect()
}

#[test]
#[ignore = "needs the shared data"]
fn portos_metro_fares_equal_the_feeds() {
    let root = std::env::var("PARKRIDE_SHARED")
        .unwrap_or(format!("{}/../shared", env!("CARGO_MANIFEST_DIR")));
    let (feed, folder) =
        (format!("{root}/data/cities/porto/metro_google_transit_v2.zip"), Folder::new());
    let path = folder.path("metro.parkride");
    printed(&["import", "--gtfs", &feed, "--date", "2024-09-24", "-o", &path]);
    let by_id = |table, columns| {
        rows(&feed, table, columns)
            .into_iter()
            .map(|[id, value]| (id, value))
            .collect::<BTreeMap<_, _>>()
    };
    let prices = by_id("fare_attributes.txt", ["fare_id", "price"]);
    let (zones, routes) =
        (by_id("stops.txt", ["stop_id", "zone_id"]), by_id("trips.txt", ["trip_id", "route_id"]));
    let times = rows(&feed, "stop_times.txt", ["trip_id", "stop_id"]);
    let calls: BTreeSet<[&String; 2]> =
        times.iter().map(|[trip, stop]| [&routes[trip], stop]).collect();
    let rules =
        rows(&feed, "fare_rules.txt", ["fare_id", "route_id", "origin_id", "destination_id"]);
    let (mut planner, mut checked) = (Planner::open(&path).unwrap(), 0);
    for (from, to) in zones
        .keys()
        .flat_map(|from| zones.keys().map(move |to| (from, to)))
        .filter(|(from, to)| from != to)
    {
        let fits = |[_, route, origin, destination]: &&[String; 4]| {
            [origin, destination] == [&zones[from], &zones[to]]
                && (route.is_empty()
                    || [from, to].iter().all(|&stop| calls.contains(&[route, stop])))
        };
        let valid = rules.iter().filter(fits).map(|rule| prices[&rule[0]].parse::<f64>().unwrap());
        let Some(expected) = valid.reduce(f64::min) else { continue };
        let flags = format!(
            "--from gtfs1:{from} --to gtfs1:{to} --weights 0.0001,1,0 --timing headways --depart \
             08:00 --max-walk 0"
        );
        let paid = planner
            .route(&Question::from_flags(flags.split(' ')).unwrap())
            .unwrap()
            .best()
            .unwrap()
            .money;
        assert!((paid - expected).abs() < 1e-6, "{from} to {to}: {paid}, not {expected}");
        checked += 1;
    }
    println!("{checked} pairs of stations");
    assert!(checked > 6000);
}
