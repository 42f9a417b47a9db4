//! Three-part costs, and how they compare.

use std::cmp::Ordering;
use std::ops::{Add, Mul};

/// Equal but for rounding: 0.1 + 0.2 ties with 0.3, as it does on paper.
pub fn near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9
}

pub fn order(a: f64, b: f64) -> Ordering {
    if near(a, b) { Ordering::Equal } else { a.total_cmp(&b) }
}

pub fn at_most(a: f64, b: f64) -> bool {
    order(a, b).is_le()
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub time: f64,
    pub money: f64,
    pub discomfort: f64,
}

impl Cost {
    pub const ZERO: Self = Self { time: 0.0, money: 0.0, discomfort: 0.0 };

    pub fn minutes(time: f64) -> Self {
        Self { time, ..Self::default() }
    }

    pub fn money(money: f64) -> Self {
        Self { money, ..Self::default() }
    }

    /// Under a profile, which touches only the time.
    pub fn stretched(self, factor: f64) -> Self {
        Self { time: self.time * factor, ..self }
    }

    pub fn total(self, [time, money, discomfort]: [f64; 3]) -> f64 {
        (self.time * time + self.money * money + self.discomfort * discomfort)
            / (time + money + discomfort)
    }

    /// The cheaper first, then the quicker.
    pub fn compare(self, other: Self, weights: [f64; 3]) -> Ordering {
        order(self.total(weights), other.total(weights)).then(order(self.time, other.time))
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            time: self.time + other.time,
            money: self.money + other.money,
            discomfort: self.discomfort + other.discomfort,
        }
    }
}

impl Mul<f64> for Cost {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            time: self.time * factor,
            money: self.money * factor,
            discomfort: self.discomfort * factor,
        }
    }
}
