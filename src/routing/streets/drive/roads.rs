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

/// The vertices of one node.
#[derive(Clone, Copy)]
pub struct Terminals {
    /// Where a drive from the node starts.
    pub start: u32,
    /// Where a drive to the node ends.
    pub end: u32,
}

impl Terminals {
    /// Where a search in this direction sets out from the node.
    pub fn root(self, direction: Direction) -> u32 {
        match direction {
            Direction::Outward => self.start,
            Direction::Inward => self.end,
        }
    }
}

/// A junction with banned turns has one more vertex for each approach that has a ban, and one that
/// all its arrivals lead to. A node that only no-through roads serve has one vertex for drives that
/// started on such roads and one for drives that will end on them. With banned turns, it has each
/// approach twice too.
pub struct DriveGraph {
    /// Indexed by [`Direction`]: each vertex's arcs to or from those above it; in the core, all
    /// core arcs. A plain graph's inward ones are made when first asked for.
    pub(super) arcs: [OnceLock<Rows<RoadArc>>; 2],
    /// The commonest profile among the arcs, and that of every shortcut.
    pub(super) profile: Option<ProfileId>,
    pub(super) has_other_profiles: bool,
    pub(super) unpackings: Unpackings,
    /// The vertices from this number on are the core.
    pub(super) core_start: u32,
    /// By node.
    pub(super) terminals: Vec<Terminals>,
    /// For each unpacking, once any is asked for.
    pub(super) lengths_m: OnceLock<Vec<f32>>,
}

/// Where a drive may go on from a vertex.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    /// Anywhere.
    Passing,
    /// It has come to no-through roads from other roads, and must stay on them.
    Ending,
}

/// The vertex of a junction for those who come from one node.
struct Approach {
    from: NodeId,
    vertex: u32,
}

/// The vertices of a junction with banned turns, for one stage.
struct Junction {
    /// For those whose approach has no ban.
    unbound: u32,
    approaches: Vec<Approach>,
}

/// How the nodes are split into vertices. A node's own number is the vertex where its drives start.
struct Vertices {
    count: u32,
    terminals: Vec<Terminals>,
    /// Each leads, at no cost, from one of a node's vertices to the one where its drives end.
    free_arcs: Vec<(u32, RoadArc)>,
    /// The nodes of each banned turn: from, via and to.
    banned: FxHashSet<(NodeId, NodeId, NodeId)>,
    junctions: FxHashMap<(NodeId, Stage), Junction>,
    /// By node.
    is_secluded: Vec<bool>,
}

impl Vertices {
    fn new(network: &Network, mode: ModeId) -> Self {
        let count = network.nodes.len() as u32;
        let mut vertices = Self {
            count,
            terminals: (0..count).map(|node| Terminals { start: node, end: node }).collect(),
            free_arcs: Vec::new(),
            banned: FxHashSet::default(),
            junctions: FxHashMap::default(),
            is_secluded: secluded_nodes(network, mode),
        };
        for turn in &network.banned_turns {
            if turn.modes.as_ref().is_none_or(|modes| modes.contains(&mode)) {
                vertices.ban(turn.from, turn.via, turn.to);
            }
        }
        for node in NodeId::all(&network.nodes) {
            if vertices.is_secluded[node.index()] && vertices.end_of(node) == node.0 {
                vertices.add_end(node);
            }
        }
        vertices
    }

    fn ban(&mut self, from: NodeId, via: NodeId, to: NodeId) {
        self.banned.insert((from, via, to));
        if self.end_of(via) == via.0 {
            self.add_end(via);
        }
        self.add_approach(from, via, Stage::Passing);
        if self.is_secluded[via.index()] {
            self.add_approach(from, via, Stage::Ending);
        }
    }

    fn add_approach(&mut self, from: NodeId, via: NodeId, stage: Stage) {
        let mut junction = self.junctions.remove(&(via, stage)).unwrap_or_else(|| {
            let unbound = if stage == Stage::Passing { via.0 } else { self.add_vertex(via) };
            Junction { unbound, approaches: Vec::new() }
        });
        if junction.approaches.iter().all(|approach| approach.from != from) {
            junction.approaches.push(Approach { from, vertex: self.add_vertex(via) });
        }
        self.junctions.insert((via, stage), junction);
    }

    /// One more for a node, at which a drive may end.
    fn add_vertex(&mut self, node: NodeId) -> u32 {
        let vertex = self.count;
        self.count += 1;
        self.add_free_arc(vertex, node);
        vertex
    }

    /// Gives a node a vertex of its own for the drives that end there.
    fn add_end(&mut self, node: NodeId) {
        self.terminals[node.index()].end = self.count;
        self.count += 1;
        self.add_free_arc(node.0, node);
    }

    fn add_free_arc(&mut self, tail: u32, to: NodeId) {
        let arc = RoadArc { other: self.end_of(to), unpacking: FREE, parts: [0.0; 4] };
        self.free_arcs.push((tail, arc));
    }

    fn end_of(&self, node: NodeId) -> u32 {
        self.terminals[node.index()].end
    }

    /// A node's vertex for those whom no ban binds, and its approaches that have one.
    fn at(&self, node: NodeId, stage: Stage) -> (u32, &[Approach]) {
        match (self.junctions.get(&(node, stage)), stage) {
            (Some(junction), _) => (junction.unbound, &junction.approaches),
            (None, Stage::Passing) => (node.0, &[]),
            (None, Stage::Ending) => (self.end_of(node), &[]),
        }
    }

    /// The vertex that a road between two nodes leads to.
    fn head(&self, from: NodeId, to: NodeId, stage: Stage) -> u32 {
        let (unbound, approaches) = self.at(to, stage);
        let approach = approaches.iter().find(|approach| approach.from == from);
        approach.map_or(unbound, |approach| approach.vertex)
    }

    /// The vertices from which a road between two nodes may be taken.
    fn tails(&self, from: NodeId, to: NodeId, stage: Stage) -> impl Iterator<Item = u32> {
        let (unbound, approaches) = self.at(from, stage);
        let allowed = approaches
            .iter()
            .filter(move |approach| !self.banned.contains(&(approach.from, from, to)));
        allowed.map(|approach| approach.vertex).chain([unbound])
    }
}

/// One direction of a link that the mode may use.
struct Road {
    step: DirectedLink,
    parts: ArcCost,
    profile: Option<ProfileId>,
}

fn roads(network: &Network, mode: ModeId) -> impl Iterator<Item = Road> {
    let costed = LinkId::all(&network.links)
        .filter_map(move |link| Some((link, network[link].cost(Means::Vehicle(mode))?)));
    costed.flat_map(move |(link, Cost { time, money, discomfort })| {
        let profile = network.profile_for(&network[link], mode);
        let parts = match profile {
            Some(_) => [0.0, time, money, discomfort],
            None => [time, 0.0, money, discomfort],
        };
        network[link].directions().map(move |(.., is_reversed)| Road {
            step: DirectedLink::new(link, is_reversed),
            parts,
            profile,
        })
    })
}

fn outward_arcs(network: &Network, mode: ModeId, vertices: &Vertices) -> Rows<RoadArc> {
    Rows::gathered(vertices.count as usize, |put| {
        for &(tail, arc) in &vertices.free_arcs {
            put(tail, arc);
        }
        for (Road { step, parts, .. }, unpacking) in roads(network, mode).zip(FREE + 1..) {
            let (from, to) = (step.tail(network), step.head(network));
            let mut join = |before: Stage, after: Stage| {
                let arc = RoadArc { other: vertices.head(from, to, after), unpacking, parts };
                for tail in vertices.tails(from, to, before) {
                    put(tail, arc);
                }
            };
            let ends_secluded = vertices.is_secluded[to.index()];
            if vertices.is_secluded[from.index()] {
                // A drive that started on no-through roads may go anywhere.
                join(Stage::Passing, Stage::Passing);
                if ends_secluded {
                    join(Stage::Ending, Stage::Ending);
                }
            } else if ends_secluded {
                join(Stage::Passing, Stage::Ending);
            } else if !network[step.link()].no_through.contains(mode) {
                join(Stage::Passing, Stage::Passing);
            }
        }
    })
}

impl DriveGraph {
    pub fn new(network: &Network, mode: ModeId) -> Self {
        let mode = network.road_mode(mode);
        let vertices = Vertices::new(network, mode);
        let outward = outward_arcs(network, mode, &vertices);
        let (links, profiles) = roads(network, mode).map(|road| (road.step, road.profile)).unzip();
        let unpackings = Unpackings { links, profiles, shortcuts: Vec::new() };
        let mut uses: BTreeMap<ProfileId, usize> = BTreeMap::new();
        for profile in outward.items.iter().filter_map(|arc| unpackings.profile(arc.unpacking)) {
            *uses.entry(profile).or_default() += 1;
        }
        Self {
            arcs: [outward.into(), OnceLock::new()],
            has_other_profiles: uses.len() > 1,
            profile: uses.into_iter().max_by_key(|&(_, uses)| uses).map(|(profile, _)| profile),
            unpackings,
            core_start: 0,
            lengths_m: OnceLock::new(),
            terminals: vertices.terminals,
        }
    }

    #[inline]
    pub(super) fn arcs(&self, direction: Direction) -> &Rows<RoadArc> {
        self.arcs[direction as usize].get_or_init(|| {
            let opposite = self.arcs(direction.opposite());
            Rows::gathered(opposite.row_count(), |put| {
                for vertex in 0..opposite.row_count() as u32 {
                    for arc in opposite.row(vertex) {
                        put(arc.other, RoadArc { other: vertex, ..*arc });
                    }
                }
            })
        })
    }

    /// The profile that stretches an arc's minutes.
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
        let Terminals { start, end } = self.terminals[node.index()];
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
    let mut is_secluded = vec![false; network.nodes.len()];
    let mut is_public = vec![false; network.nodes.len()];
    for (link, end) in roads().flat_map(|link| [(link, link.from), (link, link.to)]) {
        is_secluded[end.index()] |= link.no_through.contains(mode);
        is_public[end.index()] |=
            !link.no_through.contains(mode) && link.class != Some(RoadClass::Connector);
    }
    for (is_secluded, is_public) in is_secluded.iter_mut().zip(&is_public) {
        *is_secluded &= !is_public;
    }
    let on_streets = is_secluded.clone();
    for link in roads().filter(|link| link.class == Some(RoadClass::Connector)) {
        for (near, far) in [(link.from, link.to), (link.to, link.from)] {
            is_secluded[far.index()] |= on_streets[near.index()] && !is_public[far.index()];
        }
    }
    is_secluded
}
