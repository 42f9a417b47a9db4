//! The labels of a search on the timetable: at each place, a front for each state of the fare.

use crate::network::ModeId;
use crate::routing::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::front::Front;

const UNCHANGED: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

pub struct Bag {
    pub place: u32,
    pub fare: Fare,
    /// Where the approach may depend on it, the mode of the ride just left.
    pub mode: Option<ModeId>,
    /// Its items are positions in the search's rides.
    pub front: Front<u32>,
    /// The thresholds between which the front has fallen since it was last read.
    pub fallen: [f64; 2],
    earlier: u32,
}

#[derive(Default)]
pub struct Bags {
    /// Those past `count` are kept only for their memory.
    pub all: Vec<Bag>,
    count: usize,
    newest: Vec<u32>,
    pub fallen: Vec<u32>,
}

impl Bags {
    pub fn clear(&mut self, place_count: usize) {
        self.all[..self.count].iter().for_each(|bag| self.newest[bag.place as usize] = NONE);
        self.newest.resize(place_count.max(1), NONE);
        self.count = 0;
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
        let is_same = |&number: &u32| self.all[number as usize].fare == fare && self.all[number as usize].mode == mode;
        if let Some(number) = self.numbers_at(place).find(is_same) {
            return number;
        }
        let earlier = std::mem::replace(&mut self.newest[place as usize], self.count as u32);
        let mut front = self.all.get_mut(self.count).map(|spent| std::mem::take(&mut spent.front)).unwrap_or_default();
        front.clear();
        let bag = Bag { place, fare, mode, front, fallen: UNCHANGED, earlier };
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
        if let Some(until) = bag.front.offer(from, value, ride) {
            if bag.fallen == UNCHANGED {
                self.fallen.push(number);
            }
            bag.fallen = [bag.fallen[0].min(from), bag.fallen[1].max(until)];
        }
    }

    pub fn mark_as_read(&mut self) {
        self.fallen.drain(..).for_each(|number| self.all[number as usize].fallen = UNCHANGED);
    }
}
