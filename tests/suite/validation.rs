//! The figures of `docs/validation.md` for lots whose cars were counted. The files are the Puget
//! Sound Regional Council's, so the test is ignored unless asked for.

use crate::cities::shared;
use crate::program::*;
use serde_json::Value;
use std::collections::BTreeMap;

const CENTRES: [&str; 4] = [
    "47.6085,-122.3335,1500",
    "47.6155,-122.1975,700",
    "47.657,-122.309,900",
    "47.253,-122.440,700",
];
/// The Council's totals for all 210 lots.
const MEAN_OCCUPANCY: f64 = 30_045.0 / 43_169.0;
const LARGE_SPACES: f64 = 250.0;
const FULL_SHARE: f64 = 0.99;

struct Lot {
    spaces: f64,
    counted: f64,
    modelled: f64,
}

fn region(name: &str) -> String {
    shared(&format!("data/puget-sound/{name}"))
}

fn loaded_without_calibration(folder: &Folder) -> Value {
    let network = folder.path("region.parkride");
    let [map, feed, lots, zones, trips] =
        ["roads.osm.pbf", "gtfs.zip", "lots.csv", "zones.csv", "trips.csv.gz"].map(region);
    let mut import = vec!["import", "--osm", &map, "--gtfs", &feed, "--lots", &lots];
    import.extend(["--fare", "2.5", "--currency", "USD", "-o", &network]);
    import.extend(CENTRES.iter().flat_map(|centre| ["--centre", centre]));
    printed(&import);
    json(&["assign", &network, "--zones", &zones, "--demand", &trips, "--change-walk", "10"])
}

/// A column of figures, by the name in the first column.
fn figures(file: &str, column: usize) -> BTreeMap<String, f64> {
    let mut table = csv::Reader::from_path(region(file)).unwrap();
    let rows = table.records().map(Result::unwrap);
    rows.map(|row| (row[0].to_owned(), row[column].parse().unwrap())).collect()
}

fn counted_lots(result: &Value) -> Vec<Lot> {
    let spaces = figures("lots.csv", 3);
    let lot = |(name, counted): (String, f64)| {
        let loads = list(&result["lots"]).iter().filter(|load| load["name"] == *name);
        let modelled = loads.map(|load| number(&load["vehicles"])).sum();
        Lot { spaces: spaces[&name], counted, modelled }
    };
    figures("counts.csv", 1).into_iter().map(lot).collect()
}

/// The root mean square error of the model and of the guess from size, in percent of the mean count.
fn errors_percent(lots: &[&Lot]) -> [f64; 2] {
    let mean =
        |of: &dyn Fn(&Lot) -> f64| lots.iter().map(|lot| of(lot)).sum::<f64>() / lots.len() as f64;
    let by_the_model = mean(&|lot| (lot.modelled - lot.counted).powi(2));
    let by_size = mean(&|lot| (MEAN_OCCUPANCY * lot.spaces - lot.counted).powi(2));
    [by_the_model, by_size].map(|square| 100.0 * square.sqrt() / mean(&|lot| lot.counted))
}

#[test]
#[ignore = "needs the shared data"]
fn the_built_in_model_is_nearer_the_counts_than_a_guess_from_size() {
    let result = loaded_without_calibration(&Folder::new());
    assert_eq!(result["calibration"], "none");
    let lots = counted_lots(&result);
    let all: Vec<&Lot> = lots.iter().collect();
    let (large, small): (Vec<&Lot>, Vec<&Lot>) =
        lots.iter().partition(|lot| lot.spaces >= LARGE_SPACES);
    let full = |vehicles: fn(&Lot) -> f64| {
        lots.iter().filter(|lot| vehicles(lot) >= FULL_SHARE * lot.spaces).count()
    };
    let sum = |vehicles: fn(&Lot) -> f64| lots.iter().map(vehicles).sum::<f64>();
    let manual = include_str!("../../docs/validation.md");
    let assert_stated = |text: String| assert!(manual.contains(&text), "the manual lacks: {text}");
    for (name, some) in [("All", &all), ("250 spaces or more", &large), ("Smaller", &small)] {
        let [model, size] = errors_percent(some);
        assert_stated(format!("| {name} | {} | {model:.0}% | {size:.0}% |", some.len()));
    }
    assert_stated(format!(
        "parks {:.0} cars in these lots, where {:.0} were counted, and fills {} of them, where {} \
         were full",
        sum(|lot| lot.modelled),
        sum(|lot| lot.counted),
        full(|lot| lot.modelled),
        full(|lot| lot.counted),
    ));
    let [model, size] = errors_percent(&all);
    assert!(model < 0.9 * size);
}
