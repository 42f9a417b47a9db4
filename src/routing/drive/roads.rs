//! One private mode's roads as arcs between vertices.

use crate::network::{Cost, LinkId, Means, ModeId, Network, NodeId, ProfileId, RoadClass};
use crate::routing::graph::{Direction, Rows};
use crate::routing::trip::DirectedLink;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::OnceLock;

/// A cost before the hour is known: minutes that no profile stretches, minutes that the arc's
/// profile does, money and discomfort.
pub type ArcCost = [f64; 4];

/// What an arc stands for.
#[derive(Clone, Copy)]
pub enum Unpacking {
    /// Into a junction's arrival vertex.
    Free,
    Link(DirectedLink),
    /// A shortcut over two arcs, by their positions in `unpackings`.
    Shortcut(u32, u32),
}

/// An arc, as seen from one of its ends.
#[derive(Clone, Copy)]
pub struct RoadArc {
    pub other: u32,
    pub unpacking: u32,
    pub profile: Option<ProfileId>,
    pub parts: ArcCost,
}

/// A junction with banned turns has one more vertex for each approach that has a ban, and one that
/// all its arrivals lead to. A node that only no-through roads serve has one vertex for drives that started
/// on such roads and one for drives that will end on them.
pub struct DriveGraph {
    /// Indexed by [`Direction`]: each vertex's arcs to or from those above it; in the core, all core arcs.
    pub(super) arcs: [Rows<RoadArc>; 2],
    pub(super) unpackings: Vec<Unpacking>,
    /// The vertices below this number are the core.
    pub(super) core_count: u32,
    /// For each node: the vertex where a drive starts, and the one where it ends.
    pub(super) terminals: Vec<[u32; 2]>,
    /// For each unpacking, once any is asked for.
    pub(super) lengths_m: OnceLock<Vec<f32>>,
}

impl DriveGraph {
    pub fn new(network: &Network, mode: ModeId) -> Self {
        let mode = network.road_mode(mode);
        let mut terminals: Vec<[u32; 2]> = (0..network.nodes.len() as u32).map(|node| [node; 2]).collect();
        let mut vertex_count = terminals.len() as u32;
        let (mut arcs, mut unpackings) = (Vec::new(), vec![Unpacking::Free]);
        let free = |head: u32| RoadArc { other: head, unpacking: 0, profile: None, parts: [0.0; 4] };
        let mut banned = FxHashSet::default();
        let mut approaches: FxHashMap<NodeId, Vec<(NodeId, u32)>> = FxHashMap::default();
        for turn in
            network.banned_turns.iter().filter(|turn| turn.modes.as_ref().is_none_or(|modes| modes.contains(&mode)))
        {
            banned.insert((turn.from, turn.via, turn.to));
            let known = approaches.entry(turn.via).or_default();
            if known.is_empty() {
                terminals[turn.via.index()][1] = vertex_count;
                arcs.push((turn.via.0, free(vertex_count)));
                vertex_count += 1;
            }
            if known.iter().all(|(from, _)| *from != turn.from) {
                known.push((turn.from, vertex_count));
                arcs.push((vertex_count, free(terminals[turn.via.index()][1])));
                vertex_count += 1;
            }
        }
        let is_secluded = secluded_nodes(network, mode);
        for node in NodeId::all(&network.nodes).filter(|node| is_secluded[node.index()]) {
            terminals[node.index()][1] = vertex_count;
            arcs.push((node.0, free(vertex_count)));
            approaches.remove(&node);
            vertex_count += 1;
        }
        let approaches_of = |node: NodeId| approaches.get(&node).into_iter().flatten();
        for link in LinkId::all(&network.links) {
            let Some(Cost { time, money, discomfort }) = network[link].cost(Means::Vehicle(mode)) else { continue };
            let profile = network.profile_for(&network[link], mode);
            let parts = if profile.is_some() { [0.0, time, money, discomfort] } else { [time, 0.0, money, discomfort] };
            for (tail, to, is_reversed) in network[link].directions() {
                let head = approaches_of(to).find(|(from, _)| *from == tail).map_or(to.0, |approach| approach.1);
                let arc = RoadArc { other: head, unpacking: unpackings.len() as u32, profile, parts };
                unpackings.push(Unpacking::Link(DirectedLink::new(link, is_reversed)));
                let allowed = approaches_of(tail).filter(|(from, _)| !banned.contains(&(*from, tail, to)));
                let tails = allowed.map(|approach| approach.1).chain([tail.0]);
                let arriving = RoadArc { other: terminals[to.index()][1], ..arc };
                match (is_secluded[tail.index()], is_secluded[to.index()]) {
                    (true, true) => arcs.extend([(tail.0, arc), (terminals[tail.index()][1], arriving)]),
                    (true, false) => arcs.push((tail.0, arc)),
                    (false, true) => arcs.extend(tails.map(|vertex| (vertex, arriving))),
                    (false, false) if network[link].no_through.contains(mode) => {}
                    (false, false) => arcs.extend(tails.map(|vertex| (vertex, arc))),
                }
            }
        }
        let outward = Rows::grouped(vertex_count as usize, &arcs);
        arcs.iter_mut().for_each(|(tail, arc)| std::mem::swap(tail, &mut arc.other));
        Self {
            arcs: [outward, Rows::grouped(vertex_count as usize, &arcs)],
            unpackings,
            core_count: vertex_count,
            lengths_m: OnceLock::new(),
            terminals,
        }
    }

    /// Whether a drive that ends here might be unable to go on as one that starts here can.
    pub fn restricts_passing(&self, node: NodeId) -> bool {
        let [start, end] = self.terminals[node.index()];
        start != end
    }

    pub(super) fn lengths_m(&self, network: &Network) -> &[f32] {
        self.lengths_m.get_or_init(|| {
            let mut lengths_m: Vec<f32> = Vec::with_capacity(self.unpackings.len());
            for unpacking in &self.unpackings {
                lengths_m.push(match *unpacking {
                    Unpacking::Free => 0.0,
                    Unpacking::Link(arc) => network.link_length_m(arc.link()) as f32,
                    Unpacking::Shortcut(first, second) => lengths_m[first as usize] + lengths_m[second as usize],
                });
            }
            lengths_m
        })
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.arcs[Direction::Outward as usize].row_count()
    }

    /// Adds an arc's links to `steps`, last first.
    pub(super) fn unpack_backward(&self, unpacking: u32, steps: &mut Vec<DirectedLink>) {
        let mut pending = vec![unpacking];
        while let Some(unpacking) = pending.pop() {
            match self.unpackings[unpacking as usize] {
                Unpacking::Free => {}
                Unpacking::Link(step) => steps.push(step),
                Unpacking::Shortcut(first, second) => pending.extend([first, second]),
            }
        }
    }
}

/// For each node, whether only no-through roads serve it. A driveway from such a road is one too.
fn secluded_nodes(network: &Network, mode: ModeId) -> Vec<bool> {
    let roads = || network.links.iter().filter(|link| link.cost(Means::Vehicle(mode)).is_some());
    let (mut is_secluded, mut is_public) = (vec![false; network.nodes.len()], vec![false; network.nodes.len()]);
    for (link, end) in roads().flat_map(|link| [(link, link.from), (link, link.to)]) {
        is_secluded[end.index()] |= link.no_through.contains(mode);
        is_public[end.index()] |= !link.no_through.contains(mode) && link.class != Some(RoadClass::Connector);
    }
    is_secluded.iter_mut().zip(&is_public).for_each(|(is_secluded, is_public)| *is_secluded &= !is_public);
    let on_streets = is_secluded.clone();
    for link in roads().filter(|link| link.class == Some(RoadClass::Connector)) {
        for [near, far] in [[link.from, link.to], [link.to, link.from]].map(|ends| ends.map(NodeId::index)) {
            is_secluded[far] |= on_streets[near] && !is_public[far];
        }
    }
    is_secluded
}
