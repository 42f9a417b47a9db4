//! The arcs among the vertices that a contraction has not yet taken out.

use super::roads::{ArcCost, RoadArc};
use crate::network::ProfileId;
use crate::routing::basics::graph::NONE;
use smallvec::SmallVec;

/// The sides of a vertex: the arcs out of it, and those into it.
pub const OUT: usize = 0;
pub const IN: usize = 1;

/// Whether `a` is no worse than `b` in every part.
pub fn dominates(a: ArcCost, b: ArcCost) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & (a[3] <= b[3])
}

#[derive(Clone, Copy)]
pub struct LiveArc {
    /// The vertex at its far end when it is listed as [`OUT`], and as [`IN`].
    pub others: [u32; 2],
    pub unpacking: u32,
    /// The arc's profile where that is not the graph's own, else [`Self::USUAL_PROFILE`].
    pub odd_profile: ProfileId,
    pub parts: ArcCost,
}

impl LiveArc {
    /// [`ProfileId`]s are positions, so no real one is this.
    pub const USUAL_PROFILE: ProfileId = ProfileId(u32::MAX);

    /// The arc as a vertex sees it that lists it on this side.
    pub fn seen(&self, side: usize) -> RoadArc {
        RoadArc { other: self.others[side], unpacking: self.unpacking, parts: self.parts }
    }
}

/// Each arc is held once, and its room is used again, so this never takes much more memory than the
/// plain graph. A stored contraction names arcs by their positions in a vertex's lists, so the
/// order of those must not change.
pub struct Remaining {
    arcs: Vec<LiveArc>,
    /// The positions in `arcs` that can be used again.
    free: Vec<u32>,
    /// By vertex and side: positions in `arcs`.
    lists: Vec<[SmallVec<[u32; 4]>; 2]>,
}

impl Remaining {
    pub fn new(vertex_count: usize) -> Self {
        Self { arcs: Vec::new(), free: Vec::new(), lists: vec![Default::default(); vertex_count] }
    }

    pub fn vertex_count(&self) -> usize {
        self.lists.len()
    }

    /// Out and in.
    pub fn degrees(&self, vertex: u32) -> [usize; 2] {
        self.lists[vertex as usize].each_ref().map(SmallVec::len)
    }

    #[inline]
    pub fn of(&self, vertex: u32, side: usize) -> impl Iterator<Item = &LiveArc> {
        self.lists[vertex as usize][side].iter().map(|&number| &self.arcs[number as usize])
    }

    pub fn nth(&self, vertex: u32, side: usize, position: usize) -> Option<&LiveArc> {
        self.lists[vertex as usize][side].get(position).map(|&number| &self.arcs[number as usize])
    }

    /// Adds an arc unless a parallel one is no worse, and drops the parallel ones that are no
    /// better. Says whether it was added.
    pub fn add(&mut self, arc: LiveArc) -> bool {
        let [head, tail] = arc.others;
        let is_parallel =
            |known: &LiveArc| known.others == arc.others && known.odd_profile == arc.odd_profile;
        let mut outdone: SmallVec<[u32; 4]> = SmallVec::new();
        for &number in &self.lists[tail as usize][OUT] {
            let known = &self.arcs[number as usize];
            if !is_parallel(known) {
                continue;
            }
            if dominates(known.parts, arc.parts) {
                return false;
            }
            if dominates(arc.parts, known.parts) {
                outdone.push(number);
            }
        }
        self.free.extend(&outdone);
        let number = self.free.pop().unwrap_or(self.arcs.len() as u32);
        match self.arcs.get_mut(number as usize) {
            Some(spent) => *spent = arc,
            None => self.arcs.push(arc),
        }
        for (vertex, side) in [(tail, OUT), (head, IN)] {
            let list = &mut self.lists[vertex as usize][side];
            if !outdone.is_empty() {
                list.retain(|known| !outdone.contains(known));
            }
            list.push(number);
        }
        true
    }

    pub fn remove(&mut self, vertex: u32) {
        let [outward, inward] = std::mem::take(&mut self.lists[vertex as usize]);
        for (list, side, far_side) in [(outward, OUT, IN), (inward, IN, OUT)] {
            for number in list {
                let other = self.arcs[number as usize].others[side];
                self.lists[other as usize][far_side].retain(|back| *back != number);
                self.free.push(number);
            }
        }
        if self.free.len() > (self.arcs.len() / 4).max(self.lists.len() / 4) {
            self.close_up();
        }
    }

    /// Gives back the room of the arcs that have gone.
    fn close_up(&mut self) {
        let mut new_numbers = vec![0; self.arcs.len()];
        for gone in std::mem::take(&mut self.free) {
            new_numbers[gone as usize] = NONE;
        }
        let mut count = 0;
        for (old, new) in new_numbers.iter_mut().enumerate() {
            if *new != NONE {
                self.arcs[count] = self.arcs[old];
                *new = count as u32;
                count += 1;
            }
        }
        self.arcs.truncate(count);
        self.arcs.shrink_to_fit();
        for number in self.lists.iter_mut().flatten().flatten() {
            *number = new_numbers[*number as usize];
        }
    }
}
