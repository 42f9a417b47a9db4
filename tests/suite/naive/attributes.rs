//! δ¹, δ² and δ³.

use super::cost::Cost;
use super::network::{Clock, Network, Service, TRANSIT_MODES};
use super::paths::{Walks, pairs, quickest};
use std::collections::BTreeSet;

const CAP: f64 = 120.0;

/// The three attributes of each interchange, in the file's order.
pub fn attributes(network: &Network, walks: &Walks, time: Clock) -> Vec<[f64; 3]> {
    let clock = network.attributes_at.unwrap_or(8 * 60);
    let walk = |from, to| walks.within(from, to, network.attributes_walk.unwrap_or(5.0));
    let stops = network.lines.iter().flat_map(|line| line.stops.iter().copied());
    let places: BTreeSet<usize> =
        stops.chain(network.interchanges.iter().map(|site| site.node)).collect();
    let passages: Vec<_> = network
        .lines
        .iter()
        // The model leaves open when a line with runs counts as running, so such networks give δ¹
        // and δ².
        .filter(|line| !matches!(line.service, Service::Runs(_)))
        .flat_map(|line| line.passages(clock).into_iter().map(|passage| (line.mode, passage)))
        .collect();

    let connectivity = |node: usize| {
        let counts = TRANSIT_MODES.map(|wanted| {
            let rides = passages
                .iter()
                .filter(|(mode, ride)| *mode == wanted && !ride.banned && ride.to != node);
            let boarded = rides.filter(|(_, ride)| walk(node, ride.from).is_some());
            boarded.map(|(_, ride)| ride.to).collect::<BTreeSet<_>>().len()
        });
        counts.into_iter().max().unwrap() as f64 / places.len() as f64
    };

    let mut arcs: Vec<(usize, usize, Cost)> =
        passages.iter().map(|(_, ride)| (ride.from, ride.to, ride.aboard)).collect();
    for (from, to) in
        pairs(network.nodes).filter(|(from, to)| places.contains(from) && places.contains(to))
    {
        arcs.extend(walk(from, to).map(|cost| (from, to, cost)));
    }
    let table = quickest(network.nodes, &arcs);
    let sum = |node: usize| -> f64 {
        places.iter().map(|&place| table[place][node].map_or(CAP, |cost| cost.time.min(CAP))).sum()
    };
    let least =
        network.interchanges.iter().map(|site| sum(site.node)).fold(f64::INFINITY, f64::min);
    // The best interchange scores 1, even when its sum is 0.
    let accessibility = |node| if sum(node) == 0.0 { 1.0 } else { least / sum(node) };

    let values = network.interchanges.iter().map(|site| {
        [
            site.given[0].unwrap_or_else(|| connectivity(site.node)),
            site.given[1].unwrap_or_else(|| accessibility(site.node)),
            site.given[2].unwrap_or_else(|| network.queue_minutes(site, time)),
        ]
    });
    values.collect()
}
