//! What a car park's prices make a stay cost.

use super::{Basis, Price};
use crate::import::car_park::Fee;
use crate::import::tariff::{self, DAY_MIN, Rate};

/// The last of several steps is paid again and again if it is no longer than this.
const LONGEST_REPEATED_STEP_MIN: f64 = 60.0;

#[derive(Default)]
struct Schedule {
    /// A stay no longer than this costs nothing.
    free_min: f64,
    /// Paid once, for the start of the stay.
    first: Option<Rate>,
    /// For periods under a day, the shortest first.
    steps: Vec<Rate>,
    daily: Option<Rate>,
    least: f64,
}

/// `None` if the prices leave the cost of some stay open. One of up to `free_min` costs nothing.
pub fn fee(prices: &[Price], free_min: f64) -> Option<Fee> {
    let is_season_ticket =
        |price: &Price| matches!(price.basis, Basis::Period(minutes) if minutes > DAY_MIN);
    let prices: Vec<Price> = prices.iter().copied().filter(|p| !is_season_ticket(p)).collect();
    let mut schedule = Schedule { free_min, ..Schedule::default() };
    for &Price { amount: price, basis } in &prices {
        let rate = |period_min| Rate { price, period_min };
        match basis {
            // Beside other prices, one with no period could be for anything.
            Basis::Unstated | Basis::Visit if prices.len() == 1 => {
                schedule.daily = Some(rate(DAY_MIN));
            }
            Basis::Period(DAY_MIN) => schedule.daily = Some(rate(DAY_MIN)),
            Basis::Period(minutes) if price == 0.0 => {
                schedule.free_min = schedule.free_min.max(minutes);
            }
            Basis::Period(minutes) => schedule.steps.push(rate(minutes)),
            Basis::FirstPeriod(minutes) if schedule.first.is_none() && minutes < DAY_MIN => {
                schedule.first = Some(rate(minutes));
            }
            Basis::Minimum => schedule.least = price,
            _ => return None,
        }
    }
    schedule.steps.sort_by(|a, b| a.period_min.total_cmp(&b.period_min));
    if let Some(daily) = schedule.daily
        && prices.len() == 1
        && free_min == 0.0
    {
        return Some(Fee::Known(daily.price));
    }
    schedule.tariff()
}

impl Schedule {
    fn tariff(&self) -> Option<Fee> {
        let has_no_rate = self.steps.is_empty() && self.daily.is_none();
        let is_rising = self.steps.is_sorted_by(|a, b| a.price <= b.price);
        if has_no_rate || !is_rising || (self.first.is_some() && self.steps.len() > 1) {
            return None;
        }
        let first_min = self.first.map_or(0.0, |first| first.period_min);
        let repeats = self.steps.iter().flat_map(|step| tariff::ends_min(*step, first_min));
        let ends_min = repeats.chain([self.free_min, first_min]);
        Some(Fee::Tariff(tariff::sampled(ends_min, |stay_min| self.price(stay_min))))
    }

    fn price(&self, stay_min: f64) -> f64 {
        if stay_min <= self.free_min {
            return 0.0;
        }
        let by_steps = match self.first {
            Some(first) if stay_min <= first.period_min => Some(first.price),
            Some(first) => self.by_steps(stay_min - first.period_min).map(|on| first.price + on),
            None => self.by_steps(stay_min),
        };
        let by_day = self.daily.map(|daily| daily.price_of(stay_min));
        let price = by_steps.into_iter().chain(by_day).fold(f64::INFINITY, f64::min);
        if price > 0.0 { price.max(self.least) } else { 0.0 }
    }

    /// The first step that is long enough. Past a ladder such as "1 hour, 2 hours, 4 hours", the
    /// day's price holds if there is one; otherwise the last step repeats.
    fn by_steps(&self, stay_min: f64) -> Option<f64> {
        if let Some(step) = self.steps.iter().find(|step| stay_min <= step.period_min) {
            return Some(step.price);
        }
        let last = self.steps.last()?;
        let is_ladder = self.steps.len() > 1 && last.period_min > LONGEST_REPEATED_STEP_MIN;
        (!is_ladder || self.daily.is_none()).then(|| last.price_of(stay_min))
    }
}
