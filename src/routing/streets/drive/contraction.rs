//! Contraction hierarchies (Geisberger and others), in the multi-criteria form of Funke and
//! Storandt, so that one hierarchy holds for every weighting and hour.
//!
//! Vertices are taken out one by one. A path through one becomes a shortcut, unless a witness path
//! is no worse in every part of its cost, and so no dearer under any weights or factor. It stops
//! where shortcuts would multiply, and leaves the rest as the core.
//!
//! The slow part is choosing. Its outcome is kept as *steps*: for each vertex taken out, its
//! number, a count, and the position of each of its shortcuts among its pairs of arcs. They hold no
//! cost, so no steps can make a false road.

use super::remaining::{IN, LiveArc, OUT, Remaining, dominates};
use super::roads::{ArcCost, DriveGraph, RoadArc, Terminals};
use super::unpackings::Unpackings;
use crate::network::ProfileId;
use crate::routing::basics::graph::{Direction, Frontier, NONE, Rows};
use crate::tolerance::LEAST_DIVISOR;
use rustc_hash::FxHasher;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{Hash, Hasher};

/// A vertex with more pairs of arcs than this stays in the core.
pub(super) const MOST_PAIRS: usize = 150;
const MOST_SETTLED_FOR_A_WITNESS: usize = 60;
const TAKEN_BETWEEN_ASKING_TO_GO_ON: usize = 256;

fn sum(a: ArcCost, b: ArcCost) -> ArcCost {
    std::array::from_fn(|part| a[part] + b[part])
}

/// A shortcut that taking a vertex out would need: the arcs into and out of it.
type Needed = [RoadArc; 2];

pub struct Contraction {
    pub graph: DriveGraph,
    pub steps: Vec<u32>,
    /// The searches for a witness that stopped at their limit.
    #[cfg_attr(not(test), expect(dead_code))]
    pub searches_cut_short: usize,
}

pub struct Contractor {
    remaining: Remaining,
    /// The vertices taken out, in order.
    taken: Vec<u32>,
    /// By [`OUT`] and [`IN`]: the arcs that each of those had when it was taken out.
    taken_arcs: [Rows<RoadArc>; 2],
    unpackings: Unpackings,
    terminals: Vec<Terminals>,
    /// A shortcut can carry only this one, so arcs with another are left alone.
    profile: Option<ProfileId>,
    has_other_profiles: bool,
    /// Makes the parts of a cost count alike in the search for witnesses.
    mix: ArcCost,
    /// By vertex: the longest chain of vertices taken out below it.
    depths: Vec<u16>,
    /// The search for witnesses, and its cost to each vertex.
    frontier: Frontier,
    costs: Vec<ArcCost>,
    /// The shortcuts of the vertex in hand.
    needed: Vec<Needed>,
    searches_cut_short: usize,
}

impl DriveGraph {
    /// Of all that decides a contraction's steps. Files store it beside those, so its value must
    /// not change. Every field is named, so that a new one cannot be overlooked.
    pub fn fingerprint(&self) -> u64 {
        let Self {
            // Read below. The inward arcs mirror the outward ones.
            arcs: _,
            unpackings,
            // These follow from the arcs' profiles.
            profile: _,
            has_other_profiles: _,
            // A contraction takes these from the graph, not from its steps.
            terminals: _,
            // Only a plain graph is contracted, and that is all core.
            core_start: _,
            // A cache.
            lengths_m: _,
        } = self;
        let mut hasher = FxHasher::default();
        for vertex in 0..self.vertex_count() as u32 {
            for &RoadArc { other, unpacking, parts } in self.arcs(Direction::Outward).row(vertex) {
                let profile = unpackings.profile(unpacking);
                (vertex, other, profile, parts.map(f64::to_bits)).hash(&mut hasher);
            }
        }
        self.vertex_count().hash(&mut hasher);
        hasher.finish()
    }
}

impl Contractor {
    /// The graph must be a plain one, and need not outlive this.
    pub fn new(graph: &DriveGraph) -> Self {
        debug_assert_eq!(graph.core_start, 0, "the graph is contracted already");
        let count = graph.vertex_count();
        let arcs = graph.arcs(Direction::Outward);
        let [fixed_min, stretched_min, money, discomfort] =
            arcs.items.iter().map(|arc| arc.parts).fold([0.0; 4], sum);
        let mut remaining = Remaining::new(count);
        for tail in 0..count as u32 {
            for arc in arcs.row(tail).iter().filter(|arc| arc.other != tail) {
                let &RoadArc { other, unpacking, parts } = arc;
                let odd_profile = graph.profile_of(arc).filter(|&own| Some(own) != graph.profile);
                remaining.add(LiveArc {
                    others: [other, tail],
                    unpacking,
                    odd_profile: odd_profile.unwrap_or(LiveArc::USUAL_PROFILE),
                    parts,
                });
            }
        }
        Self {
            remaining,
            taken: Vec::new(),
            taken_arcs: Default::default(),
            unpackings: Unpackings {
                links: graph.unpackings.links.clone(),
                profiles: if graph.has_other_profiles {
                    graph.unpackings.profiles.clone()
                } else {
                    Vec::new()
                },
                shortcuts: Vec::new(),
            },
            terminals: graph.terminals.clone(),
            profile: graph.profile,
            has_other_profiles: graph.has_other_profiles,
            mix: [fixed_min + stretched_min, fixed_min + stretched_min, money / 2.0, discomfort]
                .map(|total| total.max(LEAST_DIVISOR).recip()),
            depths: vec![0; count],
            frontier: Frontier::new(count),
            costs: vec![[0.0; 4]; count],
            needed: Vec::new(),
            searches_cut_short: 0,
        }
    }

    /// `None` if these cannot be this graph's steps.
    pub fn follow(mut self, mut steps: &[u32]) -> Option<DriveGraph> {
        let mut is_out = vec![false; self.remaining.vertex_count()];
        while let &[vertex, count, ref rest @ ..] = steps {
            let (positions, later) = rest.split_at_checked(count as usize)?;
            let was_out = std::mem::replace(is_out.get_mut(vertex as usize)?, true);
            if was_out || !self.may_take_out(vertex) || positions.len() > MOST_PAIRS {
                return None;
            }
            self.needed.clear();
            for &position in positions {
                self.needed.push(self.pair_at(vertex, position as usize)?);
            }
            self.take_out(vertex);
            steps = later;
        }
        steps.is_empty().then(|| self.finish())
    }

    /// The inverse of [`Self::needed_positions`]. `None` if there is no such pair, or it is a loop.
    fn pair_at(&self, vertex: u32, position: usize) -> Option<Needed> {
        let outward_count = self.remaining.degrees(vertex)[OUT];
        let first = self.remaining.nth(vertex, IN, position.checked_div(outward_count)?)?.seen(IN);
        let second = self.remaining.nth(vertex, OUT, position % outward_count)?.seen(OUT);
        (first.other != second.other).then_some([first, second])
    }

    /// `None` if `go_on` turns false on the way.
    pub fn choose(mut self, go_on: &dyn Fn() -> bool) -> Option<Contraction> {
        let mut queue = BinaryHeap::new();
        let mut steps = Vec::new();
        for vertex in 0..self.remaining.vertex_count() as u32 {
            if let Some(priority) = self.priority(vertex) {
                queue.push(Reverse((priority, vertex)));
            }
        }
        while let Some(Reverse((promised, vertex))) = queue.pop() {
            if self.taken.len().is_multiple_of(TAKEN_BETWEEN_ASKING_TO_GO_ON) && !go_on() {
                return None;
            }
            match self.priority(vertex) {
                Some(priority) if priority > promised => queue.push(Reverse((priority, vertex))),
                Some(_) => {
                    steps.extend([vertex, self.needed.len() as u32]);
                    steps.extend(self.needed_positions(vertex));
                    self.take_out(vertex);
                }
                None => {}
            }
        }
        Some(Contraction {
            searches_cut_short: self.searches_cut_short,
            graph: self.finish(),
            steps,
        })
    }

    fn may_take_out(&self, vertex: u32) -> bool {
        let is_usual = |side: usize| {
            self.remaining.of(vertex, side).all(|arc| arc.odd_profile == LiveArc::USUAL_PROFILE)
        };
        self.remaining.degrees(vertex).iter().product::<usize>() <= MOST_PAIRS
            && (!self.has_other_profiles || (is_usual(OUT) && is_usual(IN)))
    }

    /// Where each shortcut lies among the vertex's pairs of arcs. `needed` must be this vertex's.
    fn needed_positions(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let position = move |side: usize, wanted: &RoadArc| {
            self.remaining
                .of(vertex, side)
                .take_while(|arc| {
                    (arc.others[side], arc.unpacking) != (wanted.other, wanted.unpacking)
                })
                .count()
        };
        let outward_count = self.remaining.degrees(vertex)[OUT];
        self.needed.iter().map(move |[first, second]| {
            (position(IN, first) * outward_count + position(OUT, second)) as u32
        })
    }

    /// How soon to take a vertex out, lowest first; `None` for never. Leaves its shortcuts in
    /// `needed`.
    fn priority(&mut self, vertex: u32) -> Option<u32> {
        let degrees = self.remaining.degrees(vertex);
        let degree = degrees[OUT] + degrees[IN];
        if !self.may_take_out(vertex) {
            return None;
        }
        self.needed.clear();
        for position in 0..degrees[IN] {
            let first = self.remaining.nth(vertex, IN, position)?.seen(IN);
            let known = self.needed.len();
            let onward =
                self.remaining.of(vertex, OUT).filter(|second| second.others[OUT] != first.other);
            self.needed.extend(onward.map(|second| [first, second.seen(OUT)]));
            // A vertex in the middle of a street needs no more shortcuts than it has arcs.
            if self.needed.len() > known && degrees.iter().any(|&degree| degree > 2) {
                self.drop_witnessed(vertex, first.other, known);
            }
        }
        // Soonest goes a vertex that adds few shortcuts for its arcs, lies low and has few arcs.
        let shortcuts_percent = (100 * self.needed.len() / degree.max(1)) as u32;
        let depth = u32::from(self.depths[vertex as usize]);
        Some(shortcuts_percent + 12 * depth + 2 * degree as u32)
    }

    /// Drops the shortcuts from `known` on that a path from `source` round `vertex` makes needless.
    fn drop_witnessed(&mut self, vertex: u32, source: u32, known: usize) {
        let key = |parts: ArcCost| (0..4).map(|part| parts[part] * self.mix[part]).sum::<f64>();
        let farthest = self.needed[known..]
            .iter()
            .map(|[first, second]| key(sum(first.parts, second.parts)))
            .fold(0.0, f64::max);
        self.frontier.clear();
        self.frontier.offer(source, 0.0);
        self.costs[source as usize] = [0.0; 4];
        for _ in 0..MOST_SETTLED_FOR_A_WITNESS {
            if self.needed.len() == known {
                return;
            }
            let Some((settled, _)) = self.frontier.settle() else { return };
            let arcs = self
                .remaining
                .of(settled, OUT)
                .filter(|arc| arc.odd_profile == LiveArc::USUAL_PROFILE);
            for arc in arcs.map(|arc| arc.seen(OUT)).filter(|arc| arc.other != vertex) {
                let parts = sum(self.costs[settled as usize], arc.parts);
                if key(parts) <= farthest {
                    let is_witnessed = |[first, second]: &mut Needed| {
                        second.other == arc.other
                            && dominates(parts, sum(first.parts, second.parts))
                    };
                    self.needed.extract_if(known.., is_witnessed).for_each(drop);
                    if self.frontier.offer(arc.other, key(parts)) {
                        self.costs[arc.other as usize] = parts;
                    }
                }
            }
        }
        self.searches_cut_short += 1;
    }

    /// `needed` must be this vertex's.
    fn take_out(&mut self, vertex: u32) {
        debug_assert!(self.may_take_out(vertex), "the vertex belongs in the core");
        let depth = self.depths[vertex as usize].saturating_add(1);
        for side in [OUT, IN] {
            self.taken_arcs[side].push_row(self.remaining.of(vertex, side).map(|arc| {
                let known = &mut self.depths[arc.others[side] as usize];
                *known = depth.max(*known);
                arc.seen(side)
            }));
        }
        self.taken.push(vertex);
        self.remaining.remove(vertex);
        for [first, second] in &self.needed {
            let shortcut = LiveArc {
                others: [second.other, first.other],
                unpacking: self.unpackings.count(),
                odd_profile: LiveArc::USUAL_PROFILE,
                parts: sum(first.parts, second.parts),
            };
            if self.remaining.add(shortcut) {
                self.unpackings.shortcuts.push([first.unpacking, second.unpacking]);
            }
        }
    }

    /// Numbers the vertices in the order in which they were taken out, so that those most searched
    /// lie together.
    fn finish(self) -> DriveGraph {
        let Self {
            remaining,
            taken,
            mut taken_arcs,
            unpackings,
            mut terminals,
            profile,
            has_other_profiles,
            ..
        } = self;
        let mut numbers = vec![NONE; remaining.vertex_count()];
        for (&vertex, number) in taken.iter().zip(0..) {
            numbers[vertex as usize] = number;
        }
        let core = numbers.iter_mut().zip(0..).filter(|(number, _)| **number == NONE);
        for ((number, vertex), next) in core.zip(taken.len() as u32..) {
            *number = next;
            for side in [OUT, IN] {
                taken_arcs[side].push_row(remaining.of(vertex, side).map(|arc| arc.seen(side)));
            }
        }
        for arc in taken_arcs.iter_mut().flat_map(|rows| &mut rows.items) {
            arc.other = numbers[arc.other as usize];
        }
        for Terminals { start, end } in &mut terminals {
            *start = numbers[*start as usize];
            *end = numbers[*end as usize];
        }
        DriveGraph {
            arcs: taken_arcs.map(Into::into),
            profile,
            has_other_profiles,
            unpackings,
            core_start: taken.len() as u32,
            terminals,
            lengths_m: Default::default(),
        }
    }
}
