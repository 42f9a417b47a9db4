//! The labels of a search on the timetable: at each place or on each run, a front for each state of
//! the fare.
//!
//! The types have three parameters: `O` is the *owner* of a bag, a place or a run; `K` is the
//! threshold of its front; and `T` is an entry's step in the [trail](super::trail).

use crate::network::ModeId;
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::front::{Bar, Entry, Front, Threshold};
use crate::routing::rides::ids::Id;

/// An entry of a front, with the thresholds between which it is the best.
#[derive(Clone, Copy)]
pub struct Span<K, T> {
    pub from: K,
    pub until: K,
    pub value: f64,
    pub step: T,
}

#[derive(Clone, Copy, PartialEq)]
pub struct BagId(u32);

impl BagId {
    const NONE: Self = Self(NONE);

    #[inline]
    fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    fn if_any(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

pub struct Bag<O, K, T> {
    pub owner: O,
    pub fare: Fare,
    /// The mode of the ride just left, where the approach may depend on it.
    pub mode: Option<ModeId>,
    pub front: Front<K, T>,
    /// Set by the entry that last won. It rules out most of the next offers, with no look at the
    /// front's memory.
    bar: Bar<K>,
    /// How many entries the bag has gained since it was read; some may have gone again.
    gained: u32,
    /// The owner's bag before this one.
    earlier: BagId,
}

pub struct Bags<O, K, T> {
    /// Those past `count` are kept only for their memory.
    all: Vec<Bag<O, K, T>>,
    count: usize,
    /// By owner.
    newest: Vec<BagId>,
    unread: Vec<BagId>,
    /// Steps are numbered as they are taken, so the entries from this step on are the unread ones.
    first_unread_step: T,
}

impl<O, K, T: Id> Default for Bags<O, K, T> {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            count: 0,
            newest: Vec::new(),
            unread: Vec::new(),
            first_unread_step: T::new(0),
        }
    }
}

impl<O: Id, K: Threshold, T: Id> Bags<O, K, T> {
    pub fn clear(&mut self, owner_count: usize) {
        for bag in &self.all[..self.count] {
            self.newest[bag.owner.index()] = BagId::NONE;
        }
        self.newest.resize(owner_count.max(1), BagId::NONE);
        self.count = 0;
        self.unread.clear();
        self.first_unread_step = T::new(0);
    }

    #[inline]
    fn ids_at(&self, owner: O) -> impl Iterator<Item = BagId> {
        let newest = self.newest[owner.index()].if_any();
        std::iter::successors(newest, |id| self.all[id.index()].earlier.if_any())
    }

    #[inline]
    pub fn at(&self, owner: O) -> impl Iterator<Item = &Bag<O, K, T>> {
        self.ids_at(owner).map(|id| &self.all[id.index()])
    }

    #[inline]
    pub fn find_or_add(&mut self, owner: O, mode: Option<ModeId>, fare: Fare) -> BagId {
        let is_same = |id: &BagId| {
            let bag = &self.all[id.index()];
            bag.fare == fare && bag.mode == mode
        };
        if let Some(id) = self.ids_at(owner).find(is_same) {
            return id;
        }
        let id = BagId(self.count as u32);
        let earlier = std::mem::replace(&mut self.newest[owner.index()], id);
        let bag = |front| Bag { owner, fare, mode, front, bar: Bar::NONE, gained: 0, earlier };
        match self.all.get_mut(self.count) {
            Some(spent) => {
                spent.front.clear();
                *spent = bag(std::mem::take(&mut spent.front));
            }
            None => self.all.push(bag(Front::default())),
        }
        self.count += 1;
        id
    }

    /// `step` is called only if the entry is kept.
    #[inline]
    pub fn offer(&mut self, id: BagId, threshold: K, value: f64, step: impl FnOnce() -> T) {
        debug_assert!(id.index() < self.count, "the bag is from an earlier search");
        let bag = &mut self.all[id.index()];
        if bag.bar.rules_out(threshold, value) {
            return;
        }
        let outcome = bag.front.offer(threshold, value, step);
        bag.bar = outcome.bar;
        if outcome.is_kept {
            bag.gained += 1;
            if bag.gained == 1 {
                self.unread.push(id);
            }
        }
    }

    /// Each bag that has gained entries since the bags were read.
    pub fn unread(&self) -> impl Iterator<Item = &Bag<O, K, T>> {
        self.unread.iter().map(|id| &self.all[id.index()])
    }

    /// Lists what a bag has gained, in the order of its front.
    #[inline]
    pub fn list_unread(&self, bag: &Bag<O, K, T>, spans: &mut Vec<Span<K, T>>) {
        let entries = bag.front.entries();
        let unread =
            entries.iter().enumerate().filter(|(_, entry)| entry.item >= self.first_unread_step);
        spans.clear();
        for (position, &Entry { threshold, value, item }) in unread.take(bag.gained as usize) {
            let until = entries.get(position + 1).map_or(K::LAST, |next| next.threshold);
            spans.push(Span { from: threshold, until, value, step: item });
        }
    }

    /// `next_step` is the number that the trail will give next.
    pub fn mark_as_read(&mut self, next_step: T) {
        debug_assert!(next_step >= self.first_unread_step, "steps are numbered as they are taken");
        self.first_unread_step = next_step;
        for id in self.unread.drain(..) {
            self.all[id.index()].gained = 0;
        }
    }
}
