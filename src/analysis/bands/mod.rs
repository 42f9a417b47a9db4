//! The answer at each position of one slider, with the other settings held.
//!
//! Each band is found from a few questions, with a reason why nothing changes between them.

mod rail;
mod screens;
mod stretch;
#[cfg(test)]
mod tests;
mod weights;

pub use rail::{LARGEST_K, Rail};
pub use stretch::{Stretch, Winner};

use crate::error::Error;
use crate::network::Settings;
use crate::progress::Progress;
use crate::routing::{Router, Way};
use stretch::Asker;

#[derive(Debug)]
pub struct Band {
    /// In the rail's order, end to end. Neighbours may share a way.
    pub stretches: Vec<Stretch>,
}

impl Band {
    pub fn new(
        router: &mut Router,
        settings: &Settings,
        rail: Rail,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let mut asker = Asker { router, settings: settings.without_window(), rail, progress };
        let stretches = match rail {
            Rail::Weight(criterion) => weights::stretches(&mut asker, criterion),
            Rail::LowerBound(attribute) => screens::of_lower_bound(&mut asker, attribute),
            Rail::UpperBound(attribute) => screens::of_upper_bound(&mut asker, attribute),
            Rail::Shortlist => screens::of_shortlist(&mut asker),
        };
        Ok(Self { stretches: stretches? })
    }

    /// `None` where the handle cannot go.
    pub fn at(&self, position: f64) -> Option<&Stretch> {
        self.stretches.iter().find(|stretch| (stretch.from..=stretch.to).contains(&position))
    }

    pub fn ways(&self) -> impl Iterator<Item = Way> {
        self.stretches.iter().filter_map(|stretch| Some(stretch.winner.as_ref()?.way))
    }
}
