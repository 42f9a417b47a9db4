//! The labels of a search by headways: at each place, the cheapest for each state of the fare.

use crate::network::{Cost, ModeId};
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::ids::Place;
use crate::routing::rides::lines::Stretch;

/// The ride that a label has just left.
#[derive(Clone, Copy)]
pub struct Ridden {
    /// Of a pool, the quickest.
    pub stretch: Stretch,
    /// The pool's corridor; `NONE` for a single line.
    pub corridor: u32,
}

/// Labels compete only with those in the same slot.
#[derive(Clone, Copy)]
pub struct Slot {
    pub place: Place,
    pub fare: Fare,
    /// The mode of the ride just left, where the approach may depend on it.
    pub mode: Option<ModeId>,
}

/// How a label was reached.
#[derive(Clone, Copy)]
pub struct Reached<T> {
    /// Without the fares, which only the key counts.
    pub cost: Cost,
    /// Among the labels of the other kind; `NONE` at the destination.
    pub parent: u32,
    pub by: T,
}

#[derive(Clone, Copy)]
pub struct Label<T> {
    pub key: f64,
    pub slot: Slot,
    pub reached: Reached<T>,
}

pub struct Labels<T> {
    pub all: Vec<Label<T>>,
    /// For each label, the one before it at its place.
    earlier: Vec<u32>,
    /// By place.
    newest: Vec<u32>,
    /// Those from here on belong to the present round, and nothing refers to them yet.
    pub round_start: u32,
}

impl<T> Default for Labels<T> {
    fn default() -> Self {
        Self { all: Vec::new(), earlier: Vec::new(), newest: Vec::new(), round_start: 0 }
    }
}

impl<T> Labels<T> {
    pub fn clear(&mut self, place_count: usize) {
        for label in self.all.drain(..) {
            self.newest[label.slot.place as usize] = NONE;
        }
        self.newest.resize(place_count, NONE);
        self.earlier.clear();
        self.round_start = 0;
    }

    pub fn start_round(&mut self) {
        self.round_start = self.all.len() as u32;
    }

    pub fn of_round(&self) -> impl Iterator<Item = (u32, &Label<T>)> {
        (self.round_start..).zip(&self.all[self.round_start as usize..])
    }

    /// The newest first.
    #[inline]
    pub fn at(&self, place: Place) -> impl Iterator<Item = (u32, &Label<T>)> {
        let mut next = self.newest[place as usize];
        std::iter::from_fn(move || {
            let number = next;
            let label = self.all.get(number as usize)?;
            next = self.earlier[number as usize];
            Some((number, label))
        })
    }

    /// `reached` is called only if the label is kept.
    #[inline]
    pub fn offer(&mut self, slot: Slot, key: f64, reached: impl FnOnce() -> Reached<T>) {
        let rival = self
            .at(slot.place)
            .find(|(_, label)| label.slot.fare == slot.fare && label.slot.mode == slot.mode);
        if rival.is_some_and(|(_, rival)| rival.key <= key) {
            return;
        }
        let label = Label { key, slot, reached: reached() };
        match rival {
            Some((number, _)) if number >= self.round_start => self.all[number as usize] = label,
            _ => {
                let newest = &mut self.newest[slot.place as usize];
                self.earlier.push(*newest);
                *newest = self.all.len() as u32;
                self.all.push(label);
            }
        }
    }
}
