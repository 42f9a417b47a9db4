//! The sliders that have a band, and what a position on each asks.

use crate::network::{Attribute, Settings, Shortlist};

/// The last position of k's rail, one past this, stands for "all".
pub const LARGEST_K: usize = 30;
/// Weights that round to the same of so many steps lie on the same rail.
const WEIGHT_STEPS: f64 = 1e10;

/// The path of one handle. A position on it is a share from 0 to 1, a bound or a k.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rail {
    Weight(usize),
    LowerBound(Attribute),
    UpperBound(Attribute),
    Shortlist,
}

impl Rail {
    /// The quickest to work out come first: they all share one exact search.
    pub fn all() -> impl Iterator<Item = Self> {
        let bounds = Attribute::ALL
            .into_iter()
            .flat_map(|attribute| [Self::LowerBound(attribute), Self::UpperBound(attribute)]);
        bounds.chain([Self::Shortlist]).chain((0..3).map(Self::Weight))
    }

    /// The question with this handle moved.
    pub fn moved(self, settings: &Settings, position: f64) -> Settings {
        let mut moved = settings.clone();
        match self {
            Self::Weight(criterion) => {
                moved.weights = settings.weights.with_share(criterion, position)
            }
            Self::LowerBound(attribute) => moved.bounds[attribute as usize].min = position,
            Self::UpperBound(attribute) => moved.bounds[attribute as usize].max = position,
            Self::Shortlist if position.round() > LARGEST_K as f64 => moved.k = Shortlist::All,
            Self::Shortlist => moved.k = Shortlist::First(position.round() as usize),
        }
        moved
    }

    /// Whether two questions differ in nothing but this handle, and so have the same band.
    pub fn joins(self, one: &Settings, other: &Settings) -> bool {
        let [one, other] = [one, other].map(|settings| self.moved(settings, 0.0));
        let steps = |settings: &Settings| {
            settings.weights.parts().map(|part| (part * WEIGHT_STEPS).round())
        };
        steps(&one) == steps(&other) && Settings { weights: other.weights, ..one } == other
    }
}
