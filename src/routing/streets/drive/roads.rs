//! One private mode's roads as arcs between vertices.

use super::unpackings::{FREE, Unpackings};
use crate::network::{Cost, LinkId, Means, ModeId, Network, NodeId, ProfileId, RoadClass};
use crate::routing::basics::graph::{Direction, Rows};
use crate::routing::basics::trip::DirectedLink;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// A cost before the hour is known: minutes that no profile stretches, minutes that the arc's
/// profile does, money and discomfort.
pub type ArcCost = [f64; 4];

/// An arc, as seen from one of its ends.
#[derive(Clone, Copy)]
pub struct RoadArc {
    pub other: u32,
    pub unpacking: u32,
    pub parts: ArcCost,
}

/// A junction with banned turns has one more vertex for each approach that has a ban, and one that
/// all its arrivals lead to. A node that only no-through roads serve has one vertex for drives that
/// started on such roads and one for drives that will end on them.
pub struct DriveGraph {
    /// Indexed by [`Direction`]: each vertex's arcs to or from those above it; in the core, all
    /// core arcs. A plain graph's inward ones are made when first asked for.
    pub(super) arcs: [OnceLock<Rows<RoadArc>>; 2],
    /// The commonest among the arcs, and that of every shortcut.
    pub(super) profile: Option<ProfileId>,
    pub(super) has_other_profiles: bool,
    pub(super) unpackings: Unpackings,
    /// The vertices from this number on are the core.
    pub(super) core_start: u32,
    /// For each node: the vertex where a drive starts, and the one where it ends.
    pub(super) terminals: Vec<[u32; 2]>,
    /// For each unpacking, once any is asked for.
    pub(super) lengths_m: OnceLock<Vec<f32>>,
}

impl DriveGraph {
    pub fn new(network: &Network, mode: ModeId) -> Self {
        let mode = network.road_mode(mode);
        let mut terminals: Vec<[u32; 2]> =
            (0..network.nodes.len() as u32).map(|node| [node; 2]).collect();
        let mut vertex_count = terminals.len() as u32;
        let mut free_arcs = Vec::new();
        let free = |head: u32| RoadArc { other: head, unpacking: FREE, parts: [0.0; 4] };
        let mut banned = FxHashSet::default();
        let mut approaches: FxHashMap<NodeId, Vec<(NodeId, u32)>> = FxHashMap::default();
        for turn in network
            .banned_turns
            .iter()
            .filter(|turn| turn.modes.as_ref().is_none_or(|modes| modes.contains(&mode)))
        {
            banned.insert((turn.from, turn.via, turn.to));
            let known = approaches.entry(turn.via).or_default();
            if known.is_empty() {
                terminals[turn.via.index()][1] = vertex_count;
                free_arcs.push((turn.via.0, free(vertex_count)));
                vertex_count += 1;
            }
            if known.iter().all(|(from, _)| *from != turn.from) {
                known.push((turn.from, vertex_count));
                free_arcs.push((vertex_count, free(terminals[turn.via.index()][1])));
                vertex_count += 1;
            }
        }
        let is_secluded = secluded_nodes(network, mode);
        for node in NodeId::all(&network.nodes).filter(|node| is_secluded[node.index()]) {
            terminals[node.index()][1] = vertex_count;
            free_arcs.push((node.0, free(vertex_count)));
            approaches.remove(&node);
            vertex_count += 1;
        }
        let approaches_of = |node: NodeId| approaches.get(&node).into_iter().flatten();
        let roads = || {
            let costed = LinkId::all(&network.links)
                .filter_map(|link| Some((link, network[link].cost(Means::Vehicle(mode))?)));
            costed.flat_map(|(link, cost)| {
                let profile = network.profile_for(&network[link], mode);
                network[link].directions().map(move |(.., is_reversed)| {
                    (DirectedLink::new(link, is_reversed), cost, profile)
                })
            })
        };
        let outward = Rows::gathered(vertex_count as usize, |put| {
            free_arcs.iter().for_each(|&(tail, arc)| put(tail, arc));
            roads().zip(1..).for_each(
                |((step, Cost { time, money, discomfort }, profile), unpacking)| {
                    let parts = if profile.is_some() {
                        [0.0, time, money, discomfort]
                    } else {
                        [time, 0.0, money, discomfort]
                    };
                    let (tail, to) = (step.tail(network), step.head(network));
                    let head = approaches_of(to)
                        .find(|(from, _)| *from == tail)
                        .map_or(to.0, |approach| approach.1);
                    let arc = RoadArc { other: head, unpacking, parts };
                    let allowed = approaches_of(tail)
                        .filter(|(from, _)| !banned.contains(&(*from, tail, to)));
                    let tails = allowed.map(|approach| approach.1).chain([tail.0]);
                    let arriving = RoadArc { other: terminals[to.index()][1], ..arc };
                    match (is_secluded[tail.index()], is_secluded[to.index()]) {
                        (true, true) => [(tail.0, arc), (terminals[tail.index()][1], arriving)]
                            .into_iter()
                            .for_each(|(tail, arc)| put(tail, arc)),
                        (true, false) => put(tail.0, arc),
                        (false, true) => tails.for_each(|vertex| put(vertex, arriving)),
                        (false, false) if network[step.link()].no_through.contains(mode) => {}
                        (false, false) => tails.for_each(|vertex| put(vertex, arc)),
                    }
                },
            );
        });
        let (links, profiles) = roads().map(|(step, _, profile)| (step, profile)).unzip();
        let unpackings = Unpackings { links, profiles, shortcuts: Vec::new() };
        let mut uses: BTreeMap<ProfileId, usize> = BTreeMap::new();
        let profiles = outward.items.iter().filter_map(|arc| unpackings.profile(arc.unpacking));
        profiles.for_each(|profile| *uses.entry(profile).or_default() += 1);
        Self {
            arcs: [outward.into(), OnceLock::new()],
            has_other_profiles: uses.len() > 1,
            profile: uses.into_iter().max_by_key(|&(_, uses)| uses).map(|(profile, _)| profile),
            unpackings,
            core_start: 0,
            lengths_m: OnceLock::new(),
            terminals,
        }
    }

    #[inline]
    pub(super) fn arcs(&self, direction: Direction) -> &Rows<RoadArc> {
        self.arcs[direction as usize].get_or_init(|| {
            let opposite = self.arcs(direction.opposite());
            Rows::gathered(opposite.row_count(), |put| {
                for vertex in 0..opposite.row_count() as u32 {
                    opposite
                        .row(vertex)
                        .iter()
                        .for_each(|arc| put(arc.other, RoadArc { other: vertex, ..*arc }));
                }
            })
        })
    }

    /// The one that stretches an arc's minutes.
    #[inline]
    pub(super) fn profile_of(&self, arc: &RoadArc) -> Option<ProfileId> {
        if self.has_other_profiles {
            self.unpackings.profile(arc.unpacking).or(self.profile)
        } else {
            self.profile
        }
    }

    /// Whether a drive that ends here might be unable to go on as one that starts here can.
    pub fn restricts_passing(&self, node: NodeId) -> bool {
        let [start, end] = self.terminals[node.index()];
        start != end
    }

    pub(super) fn lengths_m(&self, network: &Network) -> &[f32] {
        self.lengths_m.get_or_init(|| self.unpackings.lengths_m(network))
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.arcs(Direction::Outward).row_count()
    }
}

/// For each node, whether only no-through roads serve it. A driveway from such a road is one too.
fn secluded_nodes(network: &Network, mode: ModeId) -> Vec<bool> {
    let roads = || network.links.iter().filter(|link| link.cost(Means::Vehicle(mode)).is_some());
    let (mut is_secluded, mut is_public) =
        (vec![false; network.nodes.len()], vec![false; network.nodes.len()]);
    for (link, end) in roads().flat_map(|link| [(link, link.from), (link, link.to)]) {
        is_secluded[end.index()] |= link.no_through.contains(mode);
        is_public[end.index()] |=
            !link.no_through.contains(mode) && link.class != Some(RoadClass::Connector);
    }
    is_secluded
        .iter_mut()
        .zip(&is_public)
        .for_each(|(is_secluded, is_public)| *is_secluded &= !is_public);
    let on_streets = is_secluded.clone();
    for link in roads().filter(|link| link.class == Some(RoadClass::Connector)) {
        for [near, far] in
            [[link.from, link.to], [link.to, link.from]].map(|ends| ends.map(NodeId::index))
        {
            is_secluded[far] |= on_streets[near] && !is_public[far];
        }
    }
    is_secluded
}
