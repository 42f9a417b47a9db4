//! Turning a cost into the one number that searches compare.

use crate::network::{Cost, Weights};

// Powers of two, each far below any real difference in the term before it and far above rounding.
const FIRST_TIE_BREAK: f64 = 1.0 / (1u64 << 27) as f64;
const SECOND_TIE_BREAK: f64 = 1.0 / (1u64 << 37) as f64;
const THIRD_TIE_BREAK: f64 = SECOND_TIE_BREAK / 4.0;

/// Walks are the quickest, then the least uncomfortable, then the cheapest.
pub const WALKING: Weights = Weights::from_parts([1.0, SECOND_TIE_BREAK, FIRST_TIE_BREAK]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    weights: Weights,
    nudged: Weights,
}

impl Scale {
    pub fn new(weights: Weights) -> Self {
        let weights = weights.normalised();
        let nudged = [
            weights.time + FIRST_TIE_BREAK,
            weights.money + SECOND_TIE_BREAK,
            weights.discomfort + THIRD_TIE_BREAK,
        ];
        Self { weights, nudged: Weights::from_parts(nudged) }
    }

    /// The generalized cost.
    pub fn total(&self, cost: Cost) -> f64 {
        self.weights.of(cost)
    }

    /// The total, time, money and discomfort.
    pub fn figures(&self, cost: Cost) -> [f64; 4] {
        [self.total(cost), cost.time, cost.money, cost.discomfort]
    }

    /// The generalized cost, nudged so that among equals the quicker wins, then the cheaper.
    #[inline]
    pub fn key(&self, cost: Cost) -> f64 {
        self.nudged.of(cost)
    }

    /// Orders by generalized cost, then time, and lets true ties stand whatever the rounding.
    pub fn rank(&self, cost: Cost) -> (u64, u64) {
        let rounded = |value: f64| (value.max(0.0) * 1e9).round().to_bits();
        (rounded(self.total(cost)), rounded(cost.time))
    }
}
