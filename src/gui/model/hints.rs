//! How far a first-time user has come through the three hints.

use crate::network::Settings;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Places,
    Weight,
    Threshold,
}

impl Hint {
    /// In the order that they are shown.
    pub const ALL: [Self; 3] = [Self::Places, Self::Weight, Self::Threshold];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Hints {
    /// For each [`Hint`].
    is_done: [bool; 3],
}

impl Hints {
    pub const DISMISSED: Self = Self { is_done: [true; 3] };

    pub fn due(self) -> Option<Hint> {
        Hint::ALL.into_iter().find(|&hint| !self.is_done[hint as usize])
    }

    /// The destination is the second of the two clicks, even where it stays as it was.
    pub fn note_destination(&mut self) {
        self.is_done[Hint::Places as usize] = true;
    }

    /// Ticks off what this change of the question does, whether or not its hint was due.
    pub fn note(&mut self, old: &Settings, new: &Settings) {
        self.is_done[Hint::Weight as usize] |= new.weights != old.weights;
        self.is_done[Hint::Threshold as usize] |= new.bounds != old.bounds;
    }
}
