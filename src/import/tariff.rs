//! From prices by the hour or the day to a tariff's steps.

use crate::network::TariffStep;
use crate::tolerance::SLACK;

pub const DAY_MIN: f64 = 24.0 * 60.0;
/// A commuter's stay, which the estimated fees are for.
pub const USUAL_STAY_MIN: f64 = 8.0 * 60.0;
/// A tariff must end somewhere.
const LONGEST_STAY_DAYS: u32 = 7;
/// Keeps a price by the minute from making 1,440 steps.
const SHORTEST_STEP_MIN: f64 = 15.0;
const HIGHEST_PRICE: f64 = 1e9;

/// A price for each period that is begun.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rate {
    pub price: f64,
    pub period_min: f64,
}

/// What a stay costs at the best of the rates; `None` if there are none.
pub fn cheapest(rates: &[Rate], stay_min: f64) -> Option<f64> {
    let price = |rate: &Rate| rate.price * (stay_min / rate.period_min - SLACK).ceil();
    rates.iter().map(price).reduce(f64::min)
}

/// Each stay at the cheapest of the rates. One of up to `free_min` costs nothing.
pub fn of_rates(rates: &[Rate], free_min: f64) -> Vec<TariffStep> {
    let within_a_day = rates.iter().flat_map(|rate| {
        let step_min = rate.period_min.max(SHORTEST_STEP_MIN);
        (1..).map(move |count| f64::from(count) * step_min).take_while(|&end_min| end_min < DAY_MIN)
    });
    let days = (1..=LONGEST_STAY_DAYS).map(|count| f64::from(count) * DAY_MIN);
    let mut ends_min: Vec<f64> =
        within_a_day.chain(days).chain([free_min]).filter(|&end_min| end_min > 0.0).collect();
    ends_min.sort_by(f64::total_cmp);
    let step = |up_to_min: f64| {
        let price = if up_to_min > free_min { cheapest(rates, up_to_min) } else { None };
        let price = price.unwrap_or(0.0).min(HIGHEST_PRICE);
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
