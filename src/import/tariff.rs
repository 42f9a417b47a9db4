//! From prices by the hour or the day to a tariff's steps.

use crate::network::TariffStep;
use crate::tolerance::SLACK;

pub const DAY_MIN: f64 = 24.0 * 60.0;
/// A commuter's stay, which the estimated fees are for.
pub const USUAL_STAY_MIN: f64 = 8.0 * 60.0;
/// A tariff must end somewhere.
const LONGEST_STAY_DAYS: u32 = 7;
pub const LONGEST_STAY_MIN: f64 = LONGEST_STAY_DAYS as f64 * DAY_MIN;
/// Keeps a price by the minute from making 1,440 steps.
const SHORTEST_STEP_MIN: f64 = 15.0;
const HIGHEST_PRICE: f64 = 1e9;

/// A price for each period that is begun.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rate {
    pub price: f64,
    pub period_min: f64,
}

impl Rate {
    pub fn price_of(self, stay_min: f64) -> f64 {
        self.price * (stay_min / self.period_min - SLACK).ceil()
    }
}

/// Where a rate's periods end within a day, if it starts so far into the stay.
pub fn ends_min(rate: Rate, start_min: f64) -> impl Iterator<Item = f64> {
    let step_min = rate.period_min * (SHORTEST_STEP_MIN / rate.period_min).ceil();
    let repeats = (1..).map(move |count| start_min + f64::from(count) * step_min);
    repeats.take_while(|&end_min| end_min < DAY_MIN)
}

/// Each stay at the cheapest of the rates. One of up to `free_min` costs nothing.
pub fn of_rates(rates: &[Rate], free_min: f64) -> Vec<TariffStep> {
    let ends_min = rates.iter().flat_map(|&rate| ends_min(rate, 0.0)).chain([free_min]);
    sampled(ends_min, |stay_min| {
        let cheapest = rates.iter().map(|rate| rate.price_of(stay_min)).reduce(f64::min);
        cheapest.filter(|_| stay_min > free_min).unwrap_or(0.0)
    })
}

/// The tariff whose steps end at these stays, and then at each whole day.
pub fn sampled(ends_min: impl Iterator<Item = f64>, price: impl Fn(f64) -> f64) -> Vec<TariffStep> {
    let days = (1..=LONGEST_STAY_DAYS).map(|count| f64::from(count) * DAY_MIN);
    let mut ends_min: Vec<f64> = ends_min.chain(days).filter(|&end_min| end_min > 0.0).collect();
    ends_min.sort_by(f64::total_cmp);
    let step = |up_to_min: f64| {
        let price = price(up_to_min).min(HIGHEST_PRICE);
        TariffStep { up_to_min, price: (price * 1e6).round() / 1e6 }
    };
    // Of the steps at one price, the last is kept.
    let mut steps: Vec<TariffStep> = ends_min.into_iter().rev().map(step).collect();
    steps.dedup_by_key(|step| step.price);
    steps.reverse();
    steps
}

pub fn scaled(tariff: &[TariffStep], share: f64) -> Vec<TariffStep> {
    tariff.iter().map(|step| TariffStep { price: step.price * share, ..*step }).collect()
}
