//! Contraction hierarchies (Geisberger and others), in the multi-criteria form of Funke and Storandt, so
//! that one hierarchy holds for every weighting and hour.
//!
//! Vertices are taken out one by one. A path through one becomes a shortcut, unless a witness path
//! is no worse in every part of its cost, and so no dearer under any weights or factor. It stops
//! where shortcuts would multiply, and leaves the rest as the core.
//!
//! The slow part is choosing. Its outcome is kept as *steps*: for each vertex taken out, its number, a count, and
//! the position of each of its shortcuts among its pairs of arcs. They hold no cost, so no steps can make a false road.

use super::roads::{ArcCost, DriveGraph, RoadArc, Unpacking};
use crate::network::ProfileId;
use crate::routing::graph::{Frontier, Rows};
use rustc_hash::FxHasher;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::{Hash, Hasher};

const OUT: usize = 0;
const IN: usize = 1;
/// A vertex with more pairs of arcs than this stays in the core.
pub(super) const MOST_PAIRS: usize = 150;
const MOST_SETTLED_FOR_A_WITNESS: usize = 60;

fn sum(a: ArcCost, b: ArcCost) -> ArcCost {
    std::array::from_fn(|part| a[part] + b[part])
}

fn dominates(a: ArcCost, b: ArcCost) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & (a[3] <= b[3])
}

/// A shortcut that taking a vertex out would need: the arcs into and out of it.
type Needed = [RoadArc; 2];

struct Contractor {
    /// Each vertex's arcs out and in, among the vertices still in. A vertex taken out keeps its last ones.
    arcs: Vec<[Vec<RoadArc>; 2]>,
    unpackings: Vec<Unpacking>,
    /// The commonest profile. A shortcut can carry only one, so arcs with another are left alone.
    profile: Option<ProfileId>,
    /// Makes the parts of a cost count alike in the search for witnesses.
    mix: ArcCost,
    depths: Vec<u16>,
    frontier: Frontier,
    costs: Vec<ArcCost>,
    needed: Vec<Needed>,
    searches_cut_short: usize,
}

impl DriveGraph {
    /// Of all that a contraction reads.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = FxHasher::default();
        for vertex in 0..self.vertex_count() as u32 {
            self.arcs[OUT]
                .row(vertex)
                .iter()
                .for_each(|arc| (vertex, arc.other, arc.profile, arc.parts.map(f64::to_bits)).hash(&mut hasher));
        }
        self.vertex_count().hash(&mut hasher);
        hasher.finish()
    }

    /// With its steps; `None` if `go_on` turns false on the way. The graph must be a plain one.
    pub fn contracted(&self, go_on: &dyn Fn() -> bool) -> Option<(Self, Vec<u32>)> {
        self.contracted_with_count(go_on).map(|(graph, steps, _)| (graph, steps))
    }

    /// `None` if these cannot be this graph's steps.
    pub fn contracted_by(&self, mut steps: &[u32]) -> Option<Self> {
        let (mut contractor, mut order, mut is_out) =
            (Contractor::new(self), Vec::new(), vec![false; self.vertex_count()]);
        while let [vertex, count, rest @ ..] = steps {
            let (positions, later) = rest.split_at_checked(*count as usize)?;
            if std::mem::replace(is_out.get_mut(*vertex as usize)?, true)
                || !contractor.may_take_out(*vertex)
                || positions.len() > MOST_PAIRS
            {
                return None;
            }
            let [outward, inward] = &contractor.arcs[*vertex as usize];
            contractor.needed.clear();
            for position in positions.iter().map(|&position| position as usize) {
                let (first, second) =
                    (*inward.get(position.checked_div(outward.len())?)?, outward[position % outward.len()]);
                contractor.needed.push((first.other != second.other).then_some([first, second])?);
            }
            contractor.take_out(*vertex);
            order.push(*vertex);
            steps = later;
        }
        steps.is_empty().then(|| contractor.finish(&order, &self.terminals))
    }

    /// Also with the number of witness searches that stopped at their limit.
    pub(super) fn contracted_with_count(&self, go_on: &dyn Fn() -> bool) -> Option<(Self, Vec<u32>, usize)> {
        let mut contractor = Contractor::new(self);
        let mut queue = BinaryHeap::new();
        for vertex in 0..self.vertex_count() as u32 {
            queue.extend(contractor.priority(vertex).map(|priority| Reverse((priority, vertex))));
        }
        let (mut order, mut steps) = (Vec::new(), Vec::new());
        while let Some(Reverse((promised, vertex))) = queue.pop() {
            if order.len() % 256 == 0 && !go_on() {
                return None;
            }
            match contractor.priority(vertex) {
                Some(priority) if priority > promised => queue.push(Reverse((priority, vertex))),
                Some(_) => {
                    steps.extend(
                        [vertex, contractor.needed.len() as u32].into_iter().chain(contractor.needed_positions(vertex)),
                    );
                    contractor.take_out(vertex);
                    order.push(vertex);
                }
                None => {}
            }
        }
        let searches_cut_short = contractor.searches_cut_short;
        Some((contractor.finish(&order, &self.terminals), steps, searches_cut_short))
    }
}

impl Contractor {
    fn new(graph: &DriveGraph) -> Self {
        let count = graph.vertex_count();
        let all = &graph.arcs[OUT].items;
        let mut uses: BTreeMap<ProfileId, usize> = BTreeMap::new();
        all.iter().filter_map(|arc| arc.profile).for_each(|profile| *uses.entry(profile).or_default() += 1);
        let [fixed_min, stretched_min, money, discomfort] = all.iter().map(|arc| arc.parts).fold([0.0; 4], sum);
        let mut contractor = Self {
            arcs: vec![Default::default(); count],
            unpackings: graph.unpackings.clone(),
            profile: uses.into_iter().max_by_key(|&(_, uses)| uses).map(|(profile, _)| profile),
            mix: [fixed_min + stretched_min, fixed_min + stretched_min, money / 2.0, discomfort]
                .map(|total| total.max(1e-9).recip()),
            depths: vec![0; count],
            frontier: Frontier::new(count),
            costs: vec![[0.0; 4]; count],
            needed: Vec::new(),
            searches_cut_short: 0,
        };
        for tail in 0..count as u32 {
            for arc in graph.arcs[OUT].row(tail).iter().filter(|arc| arc.other != tail) {
                contractor.add(tail, RoadArc { profile: arc.profile.or(contractor.profile), ..*arc });
            }
        }
        contractor
    }

    /// Adds an arc, unless a parallel one is no worse, and drops those that are no better.
    fn add(&mut self, tail: u32, arc: RoadArc) {
        let is_parallel = |known: &RoadArc, other: u32| known.other == other && known.profile == arc.profile;
        if self.arcs[tail as usize][OUT]
            .iter()
            .any(|known| is_parallel(known, arc.other) && dominates(known.parts, arc.parts))
        {
            return;
        }
        for (vertex, side, other) in [(tail, OUT, arc.other), (arc.other, IN, tail)] {
            let list = &mut self.arcs[vertex as usize][side];
            list.retain(|known| !(is_parallel(known, other) && dominates(arc.parts, known.parts)));
            list.push(RoadArc { other, ..arc });
        }
    }

    fn may_take_out(&self, vertex: u32) -> bool {
        let [outward, inward] = &self.arcs[vertex as usize];
        outward.len() * inward.len() <= MOST_PAIRS
            && outward.iter().chain(inward).all(|arc| arc.profile == self.profile)
    }

    /// `needed` must be this vertex's.
    fn needed_positions(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let [outward, inward] = &self.arcs[vertex as usize];
        let position = |arcs: &[RoadArc], wanted: &RoadArc| {
            arcs.iter().take_while(|arc| (arc.other, arc.unpacking) != (wanted.other, wanted.unpacking)).count()
        };
        self.needed
            .iter()
            .map(move |[first, second]| (position(inward, first) * outward.len() + position(outward, second)) as u32)
    }

    /// How soon to take a vertex out, lowest first; `None` for never. Leaves its shortcuts in `needed`.
    fn priority(&mut self, vertex: u32) -> Option<u32> {
        let degree: usize = self.arcs[vertex as usize].iter().map(Vec::len).sum();
        if !self.may_take_out(vertex) {
            return None;
        }
        self.needed.clear();
        for position in 0..self.arcs[vertex as usize][IN].len() {
            let (first, known) = (self.arcs[vertex as usize][IN][position], self.needed.len());
            let onward = self.arcs[vertex as usize][OUT].iter().filter(|second| second.other != first.other);
            self.needed.extend(onward.map(|&second| [first, second]));
            // A vertex in the middle of a street needs no more shortcuts than it has arcs.
            if self.needed.len() > known && self.arcs[vertex as usize].iter().any(|side| side.len() > 2) {
                self.drop_witnessed(vertex, first.other, known);
            }
        }
        Some(
            (100 * self.needed.len() / degree.max(1)) as u32
                + 12 * u32::from(self.depths[vertex as usize])
                + 2 * degree as u32,
        )
    }

    /// Drops the shortcuts from `known` on that a path from `source` round `vertex` makes needless.
    fn drop_witnessed(&mut self, vertex: u32, source: u32, known: usize) {
        let key = |parts: ArcCost| (0..4).map(|part| parts[part] * self.mix[part]).sum::<f64>();
        let farthest =
            self.needed[known..].iter().map(|[first, second]| key(sum(first.parts, second.parts))).fold(0.0, f64::max);
        self.frontier.clear();
        self.frontier.offer(source, 0.0);
        self.costs[source as usize] = [0.0; 4];
        for _ in 0..MOST_SETTLED_FOR_A_WITNESS {
            let Some((settled, _)) = self.frontier.settle().filter(|_| self.needed.len() > known) else { return };
            for arc in
                self.arcs[settled as usize][OUT].iter().filter(|arc| arc.other != vertex && arc.profile == self.profile)
            {
                let parts = sum(self.costs[settled as usize], arc.parts);
                if key(parts) <= farthest {
                    let is_witnessed = |[first, second]: &mut Needed| {
                        second.other == arc.other && dominates(parts, sum(first.parts, second.parts))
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
        let taken = std::mem::take(&mut self.arcs[vertex as usize]);
        for (side, arc) in [OUT, IN].into_iter().flat_map(|side| taken[side].iter().map(move |arc| (side, arc))) {
            self.arcs[arc.other as usize][1 - side].retain(|back| back.other != vertex);
            self.depths[arc.other as usize] =
                self.depths[arc.other as usize].max(self.depths[vertex as usize].saturating_add(1));
        }
        self.arcs[vertex as usize] = taken;
        for position in 0..self.needed.len() {
            let [first, second] = self.needed[position];
            self.unpackings.push(Unpacking::Shortcut(first.unpacking, second.unpacking));
            self.add(
                first.other,
                RoadArc {
                    unpacking: self.unpackings.len() as u32 - 1,
                    parts: sum(first.parts, second.parts),
                    ..second
                },
            );
        }
    }

    /// Numbers the core first. The rest keep their order, and with it their nearness in memory.
    fn finish(self, taken_out: &[u32], terminals: &[[u32; 2]]) -> DriveGraph {
        let mut is_out = vec![false; self.arcs.len()];
        taken_out.iter().for_each(|&vertex| is_out[vertex as usize] = true);
        let mut order: Vec<u32> = (0..self.arcs.len() as u32).collect();
        order.sort_by_key(|&vertex| is_out[vertex as usize]);
        let mut numbers = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex as usize] = number);
        let arcs = [OUT, IN].map(|side| {
            let mut rows = Rows::default();
            order.iter().for_each(|&vertex| {
                rows.push_row(
                    self.arcs[vertex as usize][side]
                        .iter()
                        .map(|arc| RoadArc { other: numbers[arc.other as usize], ..*arc }),
                )
            });
            rows
        });
        let terminals = terminals.iter().map(|both| both.map(|vertex| numbers[vertex as usize])).collect();
        DriveGraph {
            arcs,
            unpackings: self.unpackings,
            core_count: (order.len() - taken_out.len()) as u32,
            terminals,
            lengths_m: Default::default(),
        }
    }
}
