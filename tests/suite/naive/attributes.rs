//! δ¹, δ² and δ³.

use super::network::{Clock, Mode, Network, Passage, Service, TRANSIT_MODES};
use super::walks::{Arc, Table, Walks, quickest};
use std::collections::BTreeSet;

/// The most that one place adds to δ²'s sum.
const CAP_MIN: f64 = 120.0;

pub const CONNECTIVITY: usize = 0;
pub const ACCESSIBILITY: usize = 1;
pub const EXPECTED_TIME: usize = 2;

/// Those of one interchange.
pub struct Attributes {
    pub node: usize,
    /// δ¹, δ² and δ³.
    pub values: [f64; 3],
}

/// For each interchange, in the file's order.
pub fn attributes(network: &Network, walks: &Walks, time: Clock) -> Vec<Attributes> {
    let survey = Survey::new(network, walks);
    let minutes = survey.least_minutes();
    let sum_min = |node: usize| -> f64 {
        let from = |place: usize| minutes[place][node].map_or(CAP_MIN, |cost| cost.time);
        survey.places.iter().map(|&place| from(place).min(CAP_MIN)).sum()
    };
    let real_sites = network.interchanges.iter().filter(|site| !site.proposed);
    let least_min = real_sites.map(|site| sum_min(site.node)).fold(f64::INFINITY, f64::min);
    // The best interchange scores 1, even when its sum is 0. So does a proposed site that beats it.
    let accessibility =
        |node| if sum_min(node) <= least_min { 1.0 } else { least_min / sum_min(node) };

    let all = network.interchanges.iter().map(|site| Attributes {
        node: site.node,
        values: [
            site.given[CONNECTIVITY].unwrap_or_else(|| survey.connectivity(site.node)),
            site.given[ACCESSIBILITY].unwrap_or_else(|| accessibility(site.node)),
            site.given[EXPECTED_TIME].unwrap_or_else(|| network.queue_minutes(site, time)),
        ],
    });
    all.collect()
}

/// The network as δ¹ and δ² see it.
struct Survey<'a> {
    network: &'a Network,
    walks: &'a Walks,
    /// A proposed site is none, unless it is a stop too.
    places: BTreeSet<usize>,
    passages: Vec<(Mode, Passage)>,
}

impl<'a> Survey<'a> {
    fn new(network: &'a Network, walks: &'a Walks) -> Self {
        let is_real_site = |node| network.interchange_at(node).is_some_and(|site| !site.proposed);
        let places = (0..network.nodes).filter(|&node| network.is_stop(node) || is_real_site(node));
        let clock = network.attributes_at.unwrap_or(8 * 60);
        let mut passages = Vec::new();
        // The model leaves open when a line with runs counts as running, so a network that has one
        // gives δ¹ and δ² in its file.
        for line in network.lines.iter().filter(|line| !matches!(line.service, Service::Runs(_))) {
            passages.extend(line.passages(clock).into_iter().map(|passage| (line.mode, passage)));
        }
        Self { network, walks, places: places.collect(), passages }
    }

    fn walk(&self, from: usize, to: usize) -> Option<Arc> {
        let cost = self.walks.within(from, to, self.network.attributes_walk.unwrap_or(5.0))?;
        Some(Arc { from, to, cost })
    }

    fn connectivity(&self, node: usize) -> f64 {
        let reached_by = |wanted: Mode| {
            let mut reached = BTreeSet::new();
            for (mode, ride) in &self.passages {
                if *mode == wanted && !ride.banned && self.walk(node, ride.from).is_some() {
                    reached.insert(ride.to);
                }
            }
            reached.remove(&node);
            reached.len()
        };
        let most = TRANSIT_MODES.into_iter().map(reached_by).max().unwrap();
        most as f64 / self.places.len() as f64
    }

    /// Over hops and short walks, without waits. A walk may end at a proposed site, but none goes
    /// on from there.
    fn least_minutes(&self) -> Table {
        let mut arcs = Vec::new();
        for (_, ride) in &self.passages {
            arcs.push(Arc { from: ride.from, to: ride.to, cost: ride.aboard });
        }
        let sites = self.network.interchanges.iter().map(|site| site.node);
        for to in sites.chain(self.places.iter().copied()) {
            arcs.extend(self.places.iter().filter_map(|&from| self.walk(from, to)));
        }
        quickest(self.network.nodes, &arcs)
    }
}
