//! How large a network may be.

use super::Checker;
use crate::network::{Line, Network, NodeId};
use rustc_hash::FxHashSet;

pub const MOST_MODES: usize = 64;
const MOST_NODES: usize = 10_000_000;
const MOST_LINKS: usize = 20_000_000;
const MOST_TICKETS: usize = 255;
/// A search keeps a label for each call and ticket.
const MOST_CALLS_TIMES_TICKETS: usize = 50_000_000;
pub const MOST_STOPS_ON_A_LINE: usize = 2_000;
pub const MOST_RUNS_ON_A_LINE: usize = 10_000;
/// Pooling common lines indexes each pair of stops on a line.
const MOST_STOP_PAIRS: usize = 40_000_000;
pub const MOST_STOP_TIMES: usize = 40_000_000;
const MOST_FARE_ZONES: usize = 10_000;
const MOST_STREET_PARKING: usize = 1_000;
const MOST_BANS_AT_A_NODE: usize = 1_000;
const MOST_SCENERY_POINTS: usize = 200_000;

impl Checker<'_> {
    pub(super) fn sizes(&mut self) {
        let network = self.network;
        self.limit("modes", network.modes.len(), MOST_MODES, "modes");
        self.limit("nodes", network.nodes.len(), MOST_NODES, "nodes");
        self.limit("links", network.links.len(), MOST_LINKS, "links");
        self.limit("tickets", network.tickets.len(), MOST_TICKETS, "tickets");

        let calls = sum_over_lines(network, |line| line.stops.len() * direction_count(line));
        let labels = (calls + network.interchanges.len()) * network.tickets.len();
        self.limit("tickets", labels, MOST_CALLS_TIMES_TICKETS, "calls times tickets");

        let pairs =
            sum_over_lines(network, |line| line.stops.len().pow(2) * direction_count(line) / 2);
        self.limit("lines", pairs, MOST_STOP_PAIRS, "pairs of stops joined by a line");

        let stop_times = sum_over_lines(network, |line| line.stops.len() * line.runs().len());
        self.limit("lines", stop_times, MOST_STOP_TIMES, "stop times");

        let zones: FxHashSet<&String> =
            network.nodes.iter().filter_map(|node| node.zone.as_ref()).collect();
        self.limit("nodes", zones.len(), MOST_FARE_ZONES, "fare zones");

        let bans =
            network.lines.iter().map(|line| line.no_boarding.len().max(line.no_alighting.len()));
        self.limit("lines", bans.max().unwrap_or(0), MOST_STOPS_ON_A_LINE, "bans on one line");

        self.limit("street_parking", network.street_parking.len(), MOST_STREET_PARKING, "entries");

        let turns = most_bans_at_one_node(network);
        self.limit("banned_turns", turns, MOST_BANS_AT_A_NODE, "bans at one node");

        let points = network.scenery.iter().map(|item| item.points.len()).max().unwrap_or(0);
        self.limit("scenery", points, MOST_SCENERY_POINTS, "points in one item");
    }

    pub(super) fn limit(&mut self, field: &str, count: usize, most: usize, noun: &str) {
        self.require(field, count <= most, || format!("more than the limit of {most} {noun}"));
    }
}

fn direction_count(line: &Line) -> usize {
    if line.two_way { 2 } else { 1 }
}

fn sum_over_lines(network: &Network, count: impl Fn(&Line) -> usize) -> usize {
    network.lines.iter().map(count).sum()
}

fn most_bans_at_one_node(network: &Network) -> usize {
    let mut vias: Vec<NodeId> = network.banned_turns.iter().map(|turn| turn.via).collect();
    vias.sort_unstable();
    vias.chunk_by(|a, b| a == b).map(|bans| bans.len()).max().unwrap_or(0)
}
