//! The three criteria, and the weights that fold them into one generalized cost.

use serde::{Deserialize, Serialize};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

/// Minutes, the network's currency, and discomfort points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cost {
    pub time: f64,
    pub money: f64,
    pub discomfort: f64,
}

impl Cost {
    pub const ZERO: Self = Self::new(0.0, 0.0, 0.0);

    pub const fn new(time: f64, money: f64, discomfort: f64) -> Self {
        Self { time, money, discomfort }
    }

    pub const fn minutes(time: f64) -> Self {
        Self::new(time, 0.0, 0.0)
    }

    pub const fn price(money: f64) -> Self {
        Self::new(0.0, money, 0.0)
    }

    /// The cost under a profile's factor, which stretches time alone.
    pub fn slowed(self, factor: f64) -> Self {
        Self { time: self.time * factor, ..self }
    }

    pub fn parts(self) -> [f64; 3] {
        [self.time, self.money, self.discomfort]
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(
            self.time + other.time,
            self.money + other.money,
            self.discomfort + other.discomfort,
        )
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(
            self.time - other.time,
            self.money - other.money,
            self.discomfort - other.discomfort,
        )
    }
}

impl Mul<f64> for Cost {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.time * factor, self.money * factor, self.discomfort * factor)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

/// The paper's ω, as the user gave it. Routing uses [`Weights::normalised`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weights {
    pub time: f64,
    pub money: f64,
    pub discomfort: f64,
}

impl Weights {
    pub const TIME_ONLY: Self = Self::from_parts([1.0, 0.0, 0.0]);

    pub const fn from_parts([time, money, discomfort]: [f64; 3]) -> Self {
        Self { time, money, discomfort }
    }

    pub fn parts(self) -> [f64; 3] {
        [self.time, self.money, self.discomfort]
    }

    pub fn normalised(self) -> Self {
        let sum = self.time + self.money + self.discomfort;
        Self::from_parts(self.parts().map(|part| part / sum))
    }

    pub fn of(self, cost: Cost) -> f64 {
        self.time * cost.time + self.money * cost.money + self.discomfort * cost.discomfort
    }

    /// What the traveller would pay to save an hour; `None` when money has no weight.
    pub fn value_of_time_per_hour(self) -> Option<f64> {
        (self.money > 0.0).then(|| 60.0 * self.time / self.money)
    }

    /// Sets one share; the other two take up the rest and keep their ratio.
    pub fn with_share(self, criterion: usize, share: f64) -> Self {
        let mut parts = self.normalised().parts();
        parts[criterion] = 0.0;
        let others: f64 = parts.iter().sum();
        for part in &mut parts {
            *part = (1.0 - share) * if others > 0.0 { *part / others } else { 0.5 };
        }
        parts[criterion] = share;
        Self::from_parts(parts)
    }

    pub fn check(self) -> Result<(), String> {
        let sum: f64 = self.parts().iter().sum();
        if self.parts().iter().any(|part| *part < 0.0) || !sum.is_finite() {
            Err("each weight must be a finite number, 0 or more".to_owned())
        } else if sum == 0.0 {
            Err("all weights are zero; give at least one a value above 0".to_owned())
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moving_one_share_keeps_the_others_ratio() {
        let weights = Weights::from_parts([2.0, 6.0, 2.0]).with_share(0, 0.6);
        assert!((weights.money - 0.3).abs() < 1e-12 && (weights.discomfort - 0.1).abs() < 1e-12);
        assert_eq!(Weights::TIME_ONLY.with_share(0, 0.5).parts(), [0.5, 0.25, 0.25]);
    }
}
