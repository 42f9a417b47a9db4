//! One private mode's roads as arcs between vertices.

use crate::network::{Cost, LinkId, Means, ModeId, Network, NodeId, ProfileId};
use crate::routing::graph::{Direction, Rows};
use crate::routing::trip::Step;
use rustc_hash::{FxHashMap, FxHashSet};

/// A cost before the hour is known: minutes that no profile stretches, minutes that the arc's
/// profile does, money and discomfort.
pub type Load = [f64; 4];

/// What an arc stands for.
#[derive(Clone, Copy)]
pub enum Course {
    /// Into a junction's arrival vertex.
    Free,
    Link(Step),
    /// A shortcut over two arcs, by their courses.
    Pair(u32, u32),
}

/// An arc, as seen from one of its ends.
#[derive(Clone, Copy)]
pub struct Hop {
    pub other: u32,
    pub course: u32,
    pub profile: Option<ProfileId>,
    pub load: Load,
}

/// A junction with banned turns has one more vertex for each approach that has a ban, and one that
/// all its arrivals lead to.
pub struct DriveGraph {
    /// Indexed by [`Direction`]: each vertex's arcs to or from those above it; in the core, all core arcs.
    pub(super) hops: [Rows<Hop>; 2],
    pub(super) courses: Vec<Course>,
    /// The vertices below this number are the core.
    pub(super) core_count: u32,
    /// For each node: the vertex where a drive starts, and the one where it ends.
    pub(super) terminals: Vec<[u32; 2]>,
}

impl DriveGraph {
    pub fn new(network: &Network, mode: ModeId) -> Self {
        let mut terminals: Vec<[u32; 2]> = (0..network.nodes.len() as u32).map(|node| [node; 2]).collect();
        let mut vertex_count = terminals.len() as u32;
        let (mut arcs, mut courses) = (Vec::new(), vec![Course::Free]);
        let free = |head: u32| Hop { other: head, course: 0, profile: None, load: [0.0; 4] };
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
        let approaches_of = |node: NodeId| approaches.get(&node).into_iter().flatten();
        for link in LinkId::all(&network.links) {
            let Some(Cost { time, money, discomfort }) = network[link].cost(Means::Vehicle(mode)) else { continue };
            let profile = network[link].profile;
            let load = if profile.is_some() { [0.0, time, money, discomfort] } else { [time, 0.0, money, discomfort] };
            for (tail, to, is_reversed) in network[link].directions() {
                let head = approaches_of(to).find(|(from, _)| *from == tail).map_or(to.0, |approach| approach.1);
                let hop = Hop { other: head, course: courses.len() as u32, profile, load };
                courses.push(Course::Link(Step::new(link, is_reversed)));
                arcs.push((tail.0, hop));
                let allowed = approaches_of(tail).filter(|(from, _)| !banned.contains(&(*from, tail, to)));
                arcs.extend(allowed.map(|approach| (approach.1, hop)));
            }
        }
        let outward = Rows::grouped(vertex_count as usize, &arcs);
        arcs.iter_mut().for_each(|(tail, hop)| std::mem::swap(tail, &mut hop.other));
        Self {
            hops: [outward, Rows::grouped(vertex_count as usize, &arcs)],
            courses,
            core_count: vertex_count,
            terminals,
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.hops[Direction::Outward as usize].row_count()
    }

    /// Adds a course's links to `steps`, last first.
    pub(super) fn unpack_backward(&self, course: u32, steps: &mut Vec<Step>) {
        let mut pending = vec![course];
        while let Some(course) = pending.pop() {
            match self.courses[course as usize] {
                Course::Free => {}
                Course::Link(step) => steps.push(step),
                Course::Pair(first, second) => pending.extend([first, second]),
            }
        }
    }
}
