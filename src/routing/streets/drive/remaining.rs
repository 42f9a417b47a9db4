//! The arcs among the vertices that a contraction has not yet taken out.

use super::roads::{ArcCost, RoadArc};
use crate::network::ProfileId;
use crate::routing::basics::graph::NONE;
use smallvec::SmallVec;

pub const OUT: usize = 0;
pub const IN: usize = 1;

pub fn dominates(a: ArcCost, b: ArcCost) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & (a[3] <= b[3])
}

#[derive(Clone, Copy)]
pub struct LiveArc {
    /// The vertex at its far end when it is listed as [`OUT`], and as [`IN`].
    pub others: [u32; 2],
    pub unpacking: u32,
    /// Where that is not the graph's own. [`ProfileId`]s are positions, so none is `u32::MAX`.
    pub odd_profile: ProfileId,
    pub parts: ArcCost,
}

impl LiveArc {
    pub const USUAL_PROFILE: ProfileId = ProfileId(u32::MAX);

    pub fn seen(&self, side: usize) -> RoadArc {
        RoadArc { other: self.others[side], unpacking: self.unpacking, parts: self.parts }
    }
}

/// Each arc is held once, and its room is used again, so this never takes much more memory than the
/// plain graph. A stored contraction names arcs by their positions in a vertex's lists, so the
/// order of those must not change.
pub struct Remaining {
    arcs: Vec<LiveArc>,
    free: Vec<u32>,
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

    /// Unless a parallel one is no worse; and drops those that are no better. Says whether it was
    /// added.
    pub fn add(&mut self, arc: LiveArc) -> bool {
        let [head, tail] = arc.others;
        let is_parallel =
            |known: &LiveArc| known.others == arc.others && known.odd_profile == arc.odd_profile;
        let mut outdone: SmallVec<[u32; 4]> = SmallVec::new();
        for &number in &self.lists[tail as usize][OUT] {
            let known = &self.arcs[number as usize];
            if is_parallel(known) && dominates(known.parts, arc.parts) {
                return false;
            }
            outdone.extend(
                (is_parallel(known) && dominates(arc.parts, known.parts)).then_some(number),
            );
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
        for (side, list) in std::mem::take(&mut self.lists[vertex as usize]).into_iter().enumerate()
        {
            for number in list {
                let other = self.arcs[number as usize].others[side];
                self.lists[other as usize][1 - side].retain(|back| *back != number);
                self.free.push(number);
            }
        }
        if self.free.len() > (self.arcs.len() / 4).max(self.lists.len() / 4) {
            self.close_up();
        }
    }

    /// Gives back the room of the arcs that have gone.
    fn close_up(&mut self) {
        let (mut numbers, mut count) = (vec![0; self.arcs.len()], 0);
        std::mem::take(&mut self.free)
            .into_iter()
            .for_each(|number| numbers[number as usize] = NONE);
        for (old, number) in numbers.iter_mut().enumerate().filter(|(_, number)| **number != NONE) {
            (self.arcs[count], *number) = (self.arcs[old], count as u32);
            count += 1;
        }
        self.arcs.truncate(count);
        self.arcs.shrink_to_fit();
        self.lists
            .iter_mut()
            .flatten()
            .flatten()
            .for_each(|number| *number = numbers[*number as usize]);
    }
}
