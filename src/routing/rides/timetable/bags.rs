//! The labels of a search on the timetable: at each place or on each run, a front for each state of
//! the fare.

use crate::network::ModeId;
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::front::{Entry, Front};

/// An entry of a front, with the threshold up to which it is the best.
#[derive(Clone, Copy)]
pub struct Span {
    pub from: f64,
    pub until: f64,
    pub value: f64,
    pub item: u32,
}

pub struct Bag {
    /// Or the run.
    pub place: u32,
    pub fare: Fare,
    /// Where the approach may depend on it, the mode of the ride just left.
    pub mode: Option<ModeId>,
    /// Its items are positions in the search's lists, so the newest is the greatest.
    pub front: Front<u32>,
    /// The threshold and value that last won. They outdo most of the next offers, with no look at
    /// the front's memory.
    recent: [f64; 2],
    /// How many entries it has gained since it was read; some may have gone again.
    gained: u32,
    earlier: u32,
}

#[derive(Default)]
pub struct Bags {
    /// Those past `count` are kept only for their memory.
    all: Vec<Bag>,
    count: usize,
    newest: Vec<u32>,
    fallen: Vec<u32>,
    first_unread: u32,
}

impl Bags {
    pub fn clear(&mut self, place_count: usize) {
        self.all[..self.count].iter().for_each(|bag| self.newest[bag.place as usize] = NONE);
        self.newest.resize(place_count.max(1), NONE);
        (self.count, self.first_unread) = (0, 0);
        self.fallen.clear();
    }

    #[inline]
    fn numbers_at(&self, place: u32) -> impl Iterator<Item = u32> {
        let known = |number: u32| Some(number).filter(|&number| number != NONE);
        std::iter::successors(known(self.newest[place as usize]), move |&number| {
            known(self.all[number as usize].earlier)
        })
    }

    #[inline]
    pub fn at(&self, place: u32) -> impl Iterator<Item = &Bag> {
        self.numbers_at(place).map(|number| &self.all[number as usize])
    }

    /// Made if there is none.
    #[inline]
    pub fn find(&mut self, place: u32, mode: Option<ModeId>, fare: Fare) -> u32 {
        let is_same = |&number: &u32| {
            self.all[number as usize].fare == fare && self.all[number as usize].mode == mode
        };
        if let Some(number) = self.numbers_at(place).find(is_same) {
            return number;
        }
        let earlier = std::mem::replace(&mut self.newest[place as usize], self.count as u32);
        let mut front = self
            .all
            .get_mut(self.count)
            .map(|spent| std::mem::take(&mut spent.front))
            .unwrap_or_default();
        front.clear();
        let bag = Bag { place, fare, mode, front, recent: [f64::INFINITY; 2], gained: 0, earlier };
        match self.all.get_mut(self.count) {
            Some(spent) => *spent = bag,
            None => self.all.push(bag),
        }
        self.count += 1;
        self.count as u32 - 1
    }

    #[inline]
    pub fn offer(&mut self, number: u32, from: f64, value: f64, ride: impl FnOnce() -> u32) {
        let bag = &mut self.all[number as usize];
        if from >= bag.recent[0] && value >= bag.recent[1] {
            return;
        }
        let (is_kept, recent) = bag.front.offer_beside(from, value, ride);
        bag.recent = recent;
        bag.gained += u32::from(is_kept);
        if is_kept && bag.gained == 1 {
            self.fallen.push(number);
        }
    }

    /// Each bag that has gained entries since the bags were read.
    pub fn unread(&self) -> impl Iterator<Item = &Bag> {
        self.fallen.iter().map(|&number| &self.all[number as usize])
    }

    /// Lists what a bag has gained, in order.
    #[inline]
    pub fn list_unread(&self, bag: &Bag, spans: &mut Vec<Span>) {
        let entries = bag.front.entries();
        spans.clear();
        for (position, &Entry { from, value, item }) in entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.item >= self.first_unread)
            .take(bag.gained as usize)
        {
            spans.push(Span {
                from,
                until: entries.get(position + 1).map_or(f64::INFINITY, |next| next.from),
                value,
                item,
            });
        }
    }

    /// No later item will be below `next_item`.
    pub fn mark_as_read(&mut self, next_item: u32) {
        self.first_unread = next_item;
        self.fallen.drain(..).for_each(|number| self.all[number as usize].gained = 0);
    }
}
