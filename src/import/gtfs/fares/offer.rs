//! A fare as the network can hold it: valid on some routes, at a price between any two zones.

use std::collections::{BTreeMap, BTreeSet};

/// Positions in the feed's routes.
pub type Routes = BTreeSet<usize>;
/// By the zones where a journey starts and ends.
pub type Prices = BTreeMap<[usize; 2], f64>;

/// What becomes a ticket.
#[derive(Clone, Default)]
pub struct Offer {
    pub name: String,
    pub routes: Routes,
    pub is_single: bool,
    pub prices: Prices,
}

impl Offer {
    pub fn lowest_paid(&self) -> Option<f64> {
        self.prices.values().copied().filter(|&price| price > 0.0).reduce(f64::min)
    }

    pub fn dearest(&self) -> f64 {
        self.prices.values().copied().fold(0.0, f64::max)
    }
}
