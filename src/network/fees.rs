//! What parking costs for a stay, and when it is allowed.

use super::Clock;
use super::clock::DAY_S;
use crate::tolerance::SLACK;
use serde::{Deserialize, Serialize};

/// How long a vehicle is left. It goes by the question's time, so that a lot has one fee for every
/// origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stay {
    pub from: Clock,
    pub minutes: f64,
}

impl Stay {
    /// In minutes after midnight.
    pub fn ends_min(self) -> [f64; 2] {
        [self.from.minutes(), self.from.minutes() + self.minutes]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TariffStep {
    pub up_to_min: f64,
    pub price: f64,
}

/// Both ends are included, and it may wrap midnight.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenSpan {
    pub from: Clock,
    pub to: Clock,
}

impl OpenSpan {
    /// `at_min` may lie in another day.
    pub fn contains(self, at_min: f64) -> bool {
        let day_min = f64::from(DAY_S / 60);
        let length_min = self.to.minutes() - self.from.minutes()
            + if self.from > self.to { day_min } else { 0.0 };
        (at_min - self.from.minutes() + SLACK).rem_euclid(day_min) <= length_min + 2.0 * SLACK
    }
}

/// Marks a lot whose fee is not known. In a parking zone it charges what the zone does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct EstimatedFee {
    /// Outside every zone.
    pub price: f64,
    pub longest_stay_min: Option<f64>,
}

/// Why parking is not to be had for a stay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unavailable {
    Closed,
    StayTooLong { longest_min: f64 },
}

/// Nothing, where there is no tariff.
pub fn price(tariff: &[TariffStep], stay: Stay) -> Result<f64, Unavailable> {
    let Some(last) = tariff.last() else { return Ok(0.0) };
    let step = tariff.iter().find(|step| stay.minutes <= step.up_to_min + SLACK);
    step.map(|step| step.price).ok_or(Unavailable::StayTooLong { longest_min: last.up_to_min })
}

/// Whether one span holds all these times. No spans at all is always open.
pub fn is_open(spans: &[OpenSpan], times_min: &[f64]) -> bool {
    spans.is_empty()
        || spans.iter().any(|span| times_min.iter().all(|&at_min| span.contains(at_min)))
}
