//! Where positions join the streets, by measuring the way to every street.

use super::cost::Cost;
use super::network::{Link, LinkKind, Mode, Network, Point, cost_for};
use super::walks::{Arc, quickest};

/// Where one position meets its street.
struct Join<'a> {
    /// The position's number among the network's ends.
    end: usize,
    link: &'a Link,
    /// Of the whole link, before any profile.
    link_cost: Cost,
    /// Of the link's length, from its start.
    share: f64,
    /// The straight walk to the street.
    approach: Cost,
}

/// For walking or for one mode's roads: each position that has a street.
pub struct Joins<'a>(Vec<Join<'a>>);

impl<'a> Joins<'a> {
    pub fn new(network: &'a Network, mode: Mode) -> Self {
        let Some(map) = network.map.as_ref() else { return Self(Vec::new()) };
        let is_usable = usable_nodes(network, mode);
        let mut joins = Vec::new();
        for (end, &position) in (network.nodes..).zip(&map.positions) {
            let mut offers = Vec::new();
            for link in network.links.iter().filter(|link| link.kind == LinkKind::Street) {
                let Some(link_cost) = cost_for(&link.costs, mode) else { continue };
                if is_usable[link.from] && is_usable[link.to] {
                    let Nearest { share, away_m } = nearest_along(&map.course(link), position);
                    let approach = map.pace_per_m * away_m;
                    offers.push(Join { end, link, link_cost, share, approach });
                }
            }
            let nearest =
                offers.into_iter().min_by(|a, b| a.approach.time.total_cmp(&b.approach.time));
            joins.extend(nearest);
        }
        Self(joins)
    }

    /// Keeps the positions whose straight walk to the street is allowed.
    pub fn retain(&mut self, is_allowed: impl Fn(Cost) -> bool) {
        self.0.retain(|join| is_allowed(join.approach));
    }

    /// Whether this position is nearest to a junction, where several streets are equally near.
    pub fn is_at_a_junction(&self, end: usize) -> bool {
        self.0.iter().any(|join| join.end == end && !(1e-6..1.0 - 1e-6).contains(&join.share))
    }

    /// To and from each position. `factor` stretches the time along its street.
    pub fn arcs_to_junctions(&self, factor: impl Fn(&Link) -> f64) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for &Join { end, link, link_cost, share, approach } in &self.0 {
            let whole = link_cost.stretched(factor(link));
            let first_part = approach + whole * share;
            let last_part = approach + whole * (1.0 - share);
            arcs.push(Arc { from: link.from, to: end, cost: first_part });
            arcs.push(Arc { from: end, to: link.to, cost: last_part });
            if link.two_way {
                arcs.push(Arc { from: end, to: link.from, cost: first_part });
                arcs.push(Arc { from: link.to, to: end, cost: last_part });
            }
        }
        arcs
    }

    /// Along one street, past no junction.
    pub fn arcs_between_positions(&self) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for from in &self.0 {
            for to in self.0.iter().filter(|to| std::ptr::eq(to.link, from.link)) {
                if from.link.two_way || from.share <= to.share {
                    let along = from.link_cost * (to.share - from.share).abs();
                    let cost = from.approach + along + to.approach;
                    arcs.push(Arc { from: from.end, to: to.end, cost });
                }
            }
        }
        arcs
    }
}

/// For each node, whether a street there leads anywhere. An *island* is a set of nodes that all
/// reach one another. The largest is usable, and so is any other with a stop or an interchange.
fn usable_nodes(network: &Network, mode: Mode) -> Vec<bool> {
    let table = quickest(network.nodes, &network.arcs(mode));
    let island_of = |node: usize| -> Vec<usize> {
        let is_joined = |&other: &usize| table[node][other].and(table[other][node]).is_some();
        (0..network.nodes).filter(is_joined).collect()
    };
    let islands: Vec<Vec<usize>> = (0..network.nodes).map(island_of).collect();
    let largest = islands.iter().map(Vec::len).max().unwrap();
    let is_place = |&node: &usize| network.is_stop(node) || network.interchange_at(node).is_some();
    let is_usable = |island: &Vec<usize>| {
        island.len() == largest || (island.len() > 1 && island.iter().any(is_place))
    };
    islands.iter().map(is_usable).collect()
}

/// The point of a course that is nearest to a position.
struct Nearest {
    share: f64,
    away_m: f64,
}

fn nearest_along(course: &[Point], position: Point) -> Nearest {
    let mut nearest = Nearest { share: 0.0, away_m: f64::INFINITY };
    for (index, piece) in course.windows(2).enumerate() {
        let piece_m = length_m(piece);
        let from_start_m = length_m(&[piece[0], position]);
        let from_end_m = length_m(&[piece[1], position]);
        // The law of cosines gives the foot of the perpendicular.
        let foot_m = (piece_m.powi(2) + from_start_m.powi(2) - from_end_m.powi(2)) / piece_m / 2.0;
        let along_m = foot_m.clamp(0.0, piece_m);
        let away_m = length_m(&[piece[0].toward(piece[1], along_m / piece_m), position]);
        if away_m < nearest.away_m {
            let share = (length_m(&course[..=index]) + along_m) / length_m(course);
            nearest = Nearest { share, away_m };
        }
    }
    nearest
}

pub fn length_m(course: &[Point]) -> f64 {
    let straight_m = |a: Point, b: Point| (a.east_m - b.east_m).hypot(a.north_m - b.north_m);
    course.windows(2).map(|piece| straight_m(piece[0], piece[1])).sum()
}
