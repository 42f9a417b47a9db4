//! The network's name, credits and weights, and the report's closing lines.

use super::draft::Draft;
use super::gtfs::Feed;
use super::osm::{Map, scenery};
use super::request::Request;
use crate::network::{Network, Weights};
use crate::phrases::capitalised;

/// With prices in euros, an hour is worth 12.
const USUAL_WEIGHTS: [f64; 3] = [0.16, 0.8, 0.04];

pub fn add(draft: &mut Draft, request: &Request, map: Option<&Map>, feeds: Vec<Feed>) {
    let Draft { network, assumptions, report } = draft;
    network.name = name(network, request, map, &feeds);
    let timetable = match feeds.first() {
        Some(feed) => format!("The timetable of {}. ", feed.day),
        None => String::new(),
    };
    network.about = Some(format!("{timetable}Traffic, parking and discomfort are estimates."));

    let [time, money, discomfort] = USUAL_WEIGHTS;
    network.defaults.weights =
        Weights::from_parts([time, money / assumptions.price_level, discomfort]);

    if map.is_some() {
        network.credits.push("© OpenStreetMap contributors".to_owned());
    }
    for feed in feeds {
        if !network.credits.contains(&feed.publisher) {
            network.credits.push(feed.publisher);
        }
        report.absorb(&feed.label, feed.report);
    }
    report.assumptions = Some(assumptions.clone());
    report.facts.splice(..0, report.headlines.clone());
}

fn name(network: &Network, request: &Request, map: Option<&Map>, feeds: &[Feed]) -> String {
    let given = request.name.clone();
    let middle = network.projection().restore([0.0; 2]);
    let of_city = map.and_then(|map| scenery::city_name(map, middle));
    let file_name = request.map.as_ref().and_then(|path| path.file_name()?.to_str());
    let of_file = file_name.map(titled).filter(|name| !name.is_empty());
    let of_publisher = feeds.first().map(|feed| feed.publisher.clone());
    given.or(of_city).or(of_file).or(of_publisher).unwrap_or("City".to_owned())
}

/// "Porto Portugal" from "porto_portugal-latest.osm.pbf".
fn titled(file_name: &str) -> String {
    let stem = file_name.split('.').next().unwrap_or_default();
    let words = stem
        .split(|letter: char| !letter.is_alphabetic())
        .filter(|word| !["", "latest", "osm"].contains(word));
    words.map(capitalised).collect::<Vec<_>>().join(" ")
}
