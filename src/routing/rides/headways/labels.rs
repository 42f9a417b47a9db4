//! The labels of a search by headways: at each place, the cheapest for each state of the fare.

use crate::network::{Cost, ModeId};
use crate::routing::basics::graph::NONE;
use crate::routing::rides::fares::Fare;
use crate::routing::rides::lines::Stretch;

/// The ride that a label has just left.
#[derive(Clone, Copy)]
pub struct Ridden {
    /// Of a pool, the quickest.
    pub stretch: Stretch,
    /// `NONE` for a single line.
    pub corridor: u32,
    pub aboard: Fare,
}

#[derive(Clone, Copy)]
pub struct Label<T> {
    pub key: f64,
    pub cost: Cost,
    pub place: u32,
    pub fare: Fare,
    /// Where the approach may depend on it, the mode of the ride just left.
    pub mode: Option<ModeId>,
    /// Among the labels of the other kind; `NONE` at the destination.
    pub parent: u32,
    pub detail: T,
}

pub struct Labels<T> {
    pub all: Vec<Label<T>>,
    /// For each label, the one before it at its place.
    earlier: Vec<u32>,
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
        self.all.drain(..).for_each(|label| self.newest[label.place as usize] = NONE);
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
    pub fn at(&self, place: u32) -> impl Iterator<Item = (u32, &Label<T>)> {
        let mut next = self.newest[place as usize];
        std::iter::from_fn(move || {
            let (number, label) = (next, self.all.get(next as usize)?);
            next = self.earlier[number as usize];
            Some((number, label))
        })
    }

    /// `make` gives the rest of the label, if it is kept.
    #[inline]
    pub fn offer(
        &mut self,
        (place, mode, fare): (u32, Option<ModeId>, Fare),
        key: f64,
        make: impl FnOnce() -> (Cost, u32, T),
    ) {
        let rival = self
            .at(place)
            .find(|(_, label)| label.fare == fare && label.mode == mode)
            .map(|(number, label)| (number, label.key));
        if rival.is_some_and(|(_, known)| known <= key) {
            return;
        }
        let (cost, parent, detail) = make();
        let label = Label { key, cost, place, fare, mode, parent, detail };
        match rival {
            Some((number, _)) if number >= self.round_start => self.all[number as usize] = label,
            _ => {
                self.earlier.push(std::mem::replace(
                    &mut self.newest[place as usize],
                    self.all.len() as u32,
                ));
                self.all.push(label);
            }
        }
    }
}
