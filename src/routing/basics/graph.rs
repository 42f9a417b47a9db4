//! Flat adjacency lists, and the memory of a Dijkstra search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// Stands for "no vertex", "no arc" and the like in flat arrays.
pub const NONE: u32 = u32::MAX;

/// Rows of items, stored end to end.
#[derive(Clone)]
pub struct Rows<T> {
    starts: Vec<u32>,
    pub items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Rows<T> {
    /// Groups (row, item) pairs, keeping their order within a row.
    pub fn grouped(row_count: usize, pairs: &[(u32, T)]) -> Self
    where
        T: Copy,
    {
        Self::gathered(row_count, |put| pairs.iter().for_each(|&(row, item)| put(row, item)))
    }

    /// The same with no list of the pairs: `list` is called twice, and must put the same pairs each
    /// time.
    pub fn gathered(row_count: usize, list: impl Fn(&mut dyn FnMut(u32, T))) -> Self
    where
        T: Copy,
    {
        let mut starts = vec![0; row_count + 1];
        // Any item will do to fill the rows until each is put in its place.
        let mut filler = None;
        list(&mut |row, item| {
            starts[row as usize + 1] += 1;
            filler = Some(item);
        });
        for row in 0..row_count {
            starts[row + 1] += starts[row];
        }
        let mut items = filler.map_or(Vec::new(), |item| vec![item; starts[row_count] as usize]);
        let mut next = starts.clone();
        list(&mut |row, item| {
            items[next[row as usize] as usize] = item;
            next[row as usize] += 1;
        });
        Self { starts, items }
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    pub fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn span(&self, row: u32) -> Range<usize> {
        self.starts[row as usize] as usize..self.starts[row as usize + 1] as usize
    }

    #[inline]
    pub fn row(&self, row: u32) -> &[T] {
        &self.items[self.span(row)]
    }
}

/// Keys and the queue of one Dijkstra search. Clearing costs only as much as the last search
/// touched.
pub struct Frontier {
    /// Each key's bits, less those of infinity. Zeroed memory costs nothing until a search touches
    /// it.
    keys: Vec<u64>,
    touched: Vec<u32>,
    /// A key's bits above its vertex: keys are never negative, so their bits sort as they do.
    queue: BinaryHeap<Reverse<u128>>,
}

impl Frontier {
    pub fn new(vertex_count: usize) -> Self {
        Self { keys: vec![0; vertex_count], touched: Vec::new(), queue: BinaryHeap::new() }
    }

    pub fn clear(&mut self) {
        for vertex in self.touched.drain(..) {
            self.keys[vertex as usize] = 0;
        }
        self.queue.clear();
    }

    #[inline]
    pub fn key(&self, vertex: u32) -> f64 {
        f64::from_bits(self.keys[vertex as usize] ^ f64::INFINITY.to_bits())
    }

    /// Takes this key if it is the vertex's best so far, and says whether it was.
    #[inline]
    pub fn lower(&mut self, vertex: u32, key: f64) -> bool {
        let known = self.key(vertex);
        if key >= known {
            return false;
        }
        if known == f64::INFINITY {
            self.touched.push(vertex);
        }
        self.keys[vertex as usize] = key.to_bits() ^ f64::INFINITY.to_bits();
        true
    }

    /// The same, and queues the vertex.
    #[inline]
    pub fn offer(&mut self, vertex: u32, key: f64) -> bool {
        let is_lower = self.lower(vertex, key);
        if is_lower {
            self.queue.push(Reverse(u128::from(key.abs().to_bits()) << 32 | u128::from(vertex)));
        }
        is_lower
    }

    /// The unsettled vertex with the least key.
    #[inline]
    pub fn settle(&mut self) -> Option<(u32, f64)> {
        loop {
            let Reverse(entry) = self.queue.pop()?;
            let (vertex, key) = (entry as u32, f64::from_bits((entry >> 32) as u64));
            if key <= self.key(vertex) {
                return Some((vertex, key));
            }
        }
    }
}

/// What a search knows of each vertex that it has reached, kept in the order of arrival so that it
/// stays in the cache.
pub struct Labels<T> {
    latest: Vec<u32>,
    all: Vec<T>,
}

impl<T> Labels<T> {
    pub fn new(vertex_count: usize) -> Self {
        Self { latest: vec![0; vertex_count], all: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.all.clear();
    }

    #[inline]
    pub fn set(&mut self, vertex: u32, label: T) {
        self.latest[vertex as usize] = self.all.len() as u32;
        self.all.push(label);
    }

    /// It must have been set since the labels were cleared.
    #[inline]
    pub fn of(&self, vertex: u32) -> &T {
        &self.all[self.latest[vertex as usize] as usize]
    }
}

/// Whether a search follows arcs away from its source or toward it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Outward,
    Inward,
}

impl Direction {
    pub fn opposite(self) -> Self {
        if self == Self::Outward { Self::Inward } else { Self::Outward }
    }
}
