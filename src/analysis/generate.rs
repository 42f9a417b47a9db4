//! Random multimodal networks, in the proportions of the paper's Genoa.

use super::pairs::random_stream;
use crate::error::Error;
use crate::network::geometry::flat_distance;
use crate::network::*;
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashSet;

/// The paper's Genoa has 46 interchanges among 56 nodes, and 997 transit arcs among 1,141.
const INTERCHANGE_SHARE: f64 = 46.0 / 56.0;
const STREET_SHARE: f64 = 144.0 / 1141.0;
const NODES_APART_M: f64 = 400.0;
const PARKING_MIN: [f64; 2] = [1.0, 6.0];
const FEE: [f64; 2] = [0.0, 6.0];
const LONGEST_QUEUE: i32 = 6;
const MOST_HOPS: usize = 12;
const MOST_NODES: usize = 1_000_000;
const MOST_ARCS: usize = 5_000_000;
const CAR: ModeId = ModeId(0);
const BUS_SHARE_OF_LINES: f64 = 0.75;

struct TransitMode {
    id: ModeId,
    name: &'static str,
    speed_m_per_min: f64,
    discomfort_per_min: f64,
}

const BUS: TransitMode =
    TransitMode { id: ModeId(1), name: "bus", speed_m_per_min: 300.0, discomfort_per_min: 0.4 };
const METRO: TransitMode =
    TransitMode { id: ModeId(2), name: "metro", speed_m_per_min: 550.0, discomfort_per_min: 0.2 };

/// What may be varied about a random network, with its streets and lines left in place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Family {
    /// How far the lots' times, fees and queues lie from their means: 1 is as drawn, and 0 makes
    /// all lots alike.
    pub lot_spread: f64,
    /// Multiplies the whole cost of driving.
    pub driving_factor: f64,
    /// Of the nodes.
    pub interchange_share: f64,
}

impl Family {
    pub const USUAL: Self =
        Self { lot_spread: 1.0, driving_factor: 1.0, interchange_share: INTERCHANGE_SHARE };

    pub fn check(self) -> Result<(), Error> {
        let limits = [
            ("the lot spread", self.lot_spread, 0.0..=1.0),
            ("the driving factor", self.driving_factor, 0.1..=100.0),
            ("the interchange share", self.interchange_share, 0.0..=1.0),
        ];
        for (name, value, range) in limits {
            if !range.contains(&value) {
                let (least, most) = range.into_inner();
                return Err(Error::request(format!(
                    "{name} runs from {least} to {most}, not {value}"
                )));
            }
        }
        Ok(())
    }

    /// To a network from [`unshaped`].
    pub(super) fn applied(self, mut network: Network) -> Network {
        let kept = (network.nodes.len() as f64 * self.interchange_share).round() as usize;
        network.interchanges.truncate(kept);
        let spread = |value: f64, [least, most]: [f64; 2]| {
            value + (1.0 - self.lot_spread) * (least.midpoint(most) - value)
        };
        for Interchange { parking, queue, .. } in &mut network.interchanges {
            for Parking { cost, .. } in parking {
                *cost = rounded(Cost::new(
                    spread(cost.time, PARKING_MIN),
                    spread(cost.money, FEE),
                    0.0,
                ));
            }
            if let Some(queue) = queue {
                queue.length = spread(queue.length, [0.0, LONGEST_QUEUE.into()]);
            }
        }
        for (means, cost) in network.links.iter_mut().flat_map(|link| &mut link.costs) {
            if *means != Means::Walk {
                *cost = rounded(*cost * self.driving_factor);
            }
        }
        network
    }
}

struct Generator {
    network: Network,
    random: ChaCha8Rng,
    nearby: RTree<GeomWithData<Point, NodeId>>,
}

/// `arcs` counts each direction of a street and each hop of a line.
pub fn generate(nodes: usize, arcs: usize, seed: u64, family: Family) -> Result<Network, Error> {
    family.check()?;
    Ok(family.applied(unshaped(nodes, arcs, seed)?))
}

/// What every family is made from. All its nodes are interchanges.
pub(super) fn unshaped(nodes: usize, arcs: usize, seed: u64) -> Result<Network, Error> {
    if !(2..=MOST_NODES).contains(&nodes) {
        return Err(Error::request(format!("give from 2 to {MOST_NODES} nodes, not {nodes}")));
    }
    let most_arcs = MOST_ARCS.min(nodes.saturating_mul(nodes) * 20);
    if !(2 * nodes - 1..=most_arcs).contains(&arcs) {
        return Err(Error::request(format!(
            "{nodes} nodes need from {} to {most_arcs} arcs, so that streets join them all and a \
             line runs; not {arcs}",
            2 * nodes - 1
        )));
    }
    let mut random = random_stream(seed, 0);
    let side_m = NODES_APART_M * (nodes as f64).sqrt();
    let mut network = Network {
        coordinates: Coordinates::Plane,
        ..Network::empty(&format!("Random {nodes} × {arcs}, seed {seed}"))
    };
    network.about = Some("A random network. Its positions are in metres.".to_owned());
    let node = |number: usize| {
        let at = [(); 2].map(|()| random.random_range(0.0..side_m).round());
        Node::new(format!("n{number}"), None, at)
    };
    network.nodes = (0..nodes).map(node).collect();
    network.modes = vec![
        Mode::new("car", ModeClass::Private),
        Mode::new(BUS.name, ModeClass::Transit),
        Mode::new(METRO.name, ModeClass::Transit),
    ];
    network.tickets = vec![Ticket::new("single".to_owned(), 1.5)];
    network.change = Cost::new(1.0, 0.0, 2.0);
    let mut generator = Generator { network, random, nearby: RTree::new() };
    generator.add_streets((arcs as f64 * STREET_SHARE) as usize / 2);
    let mut hops_left = arcs - 2 * generator.network.links.len();
    while hops_left > 0 {
        hops_left -= generator.add_line(hops_left.min(MOST_HOPS));
    }
    generator.add_interchanges();
    let mut network = generator.network;
    let corner =
        |target: Point| generator.nearby.nearest_neighbor(target).map(|found| found.data.into());
    let (from, to) = (corner([0.1 * side_m; 2]), corner([0.7 * side_m; 2]));
    let weights = Weights::from_parts([0.4, 0.4, 0.2]);
    network.defaults = Settings {
        from,
        to,
        weights,
        bounds: [Bounds::ANY; 3],
        must_park: true,
        ..Settings::default()
    };
    Ok(network)
}

fn rounded(cost: Cost) -> Cost {
    let [time, money, discomfort] = cost.parts().map(|part| (part * 100.0).round() / 100.0);
    Cost::new(time, money, discomfort)
}

impl Generator {
    /// The ends of a spanning tree's streets, then of more between near nodes, up to `wanted`.
    fn street_ends(&mut self, wanted: usize) -> Vec<(NodeId, NodeId)> {
        let mut joined = FxHashSet::default();
        for node in NodeId::all(&self.network.nodes) {
            let at = self.network[node].at;
            if let Some(other) = self.nearby.nearest_neighbor(at) {
                joined.insert((other.data, node));
            }
            self.nearby.insert(GeomWithData::new(at, node));
        }
        let mut pairs: Vec<(NodeId, NodeId)> = joined.iter().copied().collect();
        pairs.sort_unstable();
        // Each node is joined to its nearest neighbour, then to its second nearest, and so on.
        for rank in 1..self.network.nodes.len() {
            for node in NodeId::all(&self.network.nodes) {
                if pairs.len() >= wanted {
                    return pairs;
                }
                let mut neighbours = self.nearby.nearest_neighbor_iter(self.network[node].at);
                let Some(other) = neighbours.nth(rank).map(|other| other.data) else { continue };
                let pair = (node.min(other), node.max(other));
                if other != node && joined.insert(pair) {
                    pairs.push(pair);
                }
            }
        }
        pairs
    }

    fn add_streets(&mut self, wanted: usize) {
        for (from, to) in self.street_ends(wanted) {
            let length_m = flat_distance(self.network[from].at, self.network[to].at).max(20.0);
            let driving_min = length_m / self.random.random_range(200.0..500.0);
            let walking_min = length_m / 80.0;
            let costs = [
                (Means::Vehicle(CAR), Cost::new(driving_min, length_m * 2e-4, 0.3 * driving_min)),
                (Means::Walk, Cost::new(walking_min, 0.0, 0.5 * walking_min)),
            ];
            self.network.links.push(Link::new(
                from,
                to,
                costs.map(|(means, cost)| (means, rounded(cost))).into(),
                true,
            ));
        }
    }

    /// Stops that head across the map, toward a random node.
    fn course(&mut self, most_hops: usize) -> Vec<NodeId> {
        let mut stops = vec![NodeId(self.random.random_range(0..self.network.nodes.len() as u32))];
        let goal = self.network.nodes.choose(&mut self.random).map_or([0.0; 2], |node| node.at);
        while stops.len() <= most_hops {
            let here = self.network[stops[stops.len() - 1]].at;
            let near = self
                .nearby
                .nearest_neighbor_iter(here)
                .take(12)
                .filter(|next| !stops.contains(&next.data));
            let onward: Vec<NodeId> = near
                .filter(|next| {
                    stops.len() == 1
                        || flat_distance(*next.geom(), goal) < flat_distance(here, goal)
                })
                .map(|next| next.data)
                .collect();
            let Some(&next) = onward.choose(&mut self.random) else { break };
            stops.push(next);
        }
        stops
    }

    /// Adds a one-way line. Gives its number of hops, which is at least 1.
    fn add_line(&mut self, most_hops: usize) -> usize {
        let stops = self.course(most_hops);
        let mode = if self.random.random_bool(BUS_SHARE_OF_LINES) { BUS } else { METRO };
        let mut hops = Vec::new();
        for hop in stops.windows(2) {
            let length_m = flat_distance(self.network[hop[0]].at, self.network[hop[1]].at);
            let time_min =
                0.3 + length_m / mode.speed_m_per_min * self.random.random_range(0.8..1.2);
            hops.push(rounded(Cost::new(time_min, 0.0, mode.discomfort_per_min * time_min)));
        }
        let count = hops.len();
        debug_assert!(count >= 1);
        let service = Service::Every { headway_min: f64::from(self.random.random_range(5..=20)) };
        let id = (self.network.lines.len() + 1).to_string();
        let line = Line::new(id, mode.id, stops, hops, service);
        self.network.lines.push(Line { ticket: Some(TicketId(0)), ..line });
        count
    }

    fn add_interchanges(&mut self) {
        for node in NodeId::all(&self.network.nodes) {
            let [time_min, fee] =
                [PARKING_MIN, FEE].map(|[least, most]| self.random.random_range(least..most));
            let cost = rounded(Cost::new(time_min, fee, 0.0));
            let queue = Queue {
                length: f64::from(self.random.random_range(0..=LONGEST_QUEUE)),
                service_time_min: 0.5,
            };
            self.network.interchanges.push(Interchange {
                parking: vec![Parking::new(CAR, cost)],
                queue: Some(queue),
                ..Interchange::new(node)
            });
        }
    }
}
