//! A tariff as people state it: so much an hour, at most so much a day.

use crate::import::tariff::{self, DAY_MIN, LONGEST_STAY_MIN, Rate};
use crate::network::{TariffStep, zone};

const HOUR_MIN: f64 = 60.0;
/// What else car parks charge by.
const OTHER_PERIODS_MIN: [f64; 5] = [30.0, 20.0, 15.0, 120.0, 180.0];
/// A week of rounded steps drifts by less than this.
const SAME_PRICE_WITHIN: f64 = 5e-4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatedPrice {
    /// For each period that is begun.
    pub per_period: Option<f64>,
    pub period_min: f64,
    pub most_a_day: Option<f64>,
    /// A stay up to this long costs nothing. A longer one pays from its start.
    pub free_min: Option<f64>,
    pub longest_stay_min: Option<f64>,
}

impl StatedPrice {
    /// No price yet, but the longest stay of these steps.
    pub fn in_place_of(steps: &[TariffStep]) -> Self {
        let end_min = steps.last().map(|step| step.up_to_min);
        Self {
            per_period: None,
            period_min: HOUR_MIN,
            most_a_day: None,
            free_min: None,
            longest_stay_min: end_min.filter(|&end_min| end_min < LONGEST_STAY_MIN),
        }
    }

    /// The statement that gives just these steps, if any does.
    pub fn of(steps: &[TariffStep]) -> Option<Self> {
        let unpriced = Self::in_place_of(steps);
        let Some(paid) = steps.iter().find(|step| step.price > 0.0) else {
            return [unpriced, Self { per_period: Some(0.0), ..unpriced }]
                .into_iter()
                .find(|stated| stated.gives(steps));
        };
        let free_min = steps.first().filter(|step| step.price == 0.0).map(|step| step.up_to_min);
        let whole_day = steps.iter().find(|step| step.up_to_min >= DAY_MIN).or(steps.last())?;
        let by_day = Self { most_a_day: Some(whole_day.price), free_min, ..unpriced };
        let by_period = |period_min: f64| {
            let per_period = Some(paid.price / (paid.up_to_min / period_min).ceil());
            let capped = Self { per_period, period_min, ..by_day };
            [Self { most_a_day: None, ..capped }, capped]
        };
        let usual = by_period(HOUR_MIN).into_iter().chain([by_day]);
        usual.chain(OTHER_PERIODS_MIN.into_iter().flat_map(by_period)).find(|one| one.gives(steps))
    }

    pub fn steps(self) -> Vec<TariffStep> {
        let by_period = self.per_period.map(|price| Rate { price, period_min: self.period_min });
        let by_day = self.most_a_day.map(|price| Rate { price, period_min: DAY_MIN });
        let rates: Vec<Rate> = by_period.into_iter().chain(by_day).collect();
        let steps = match rates.is_empty() {
            true => Vec::new(),
            false => tariff::of_rates(&rates, self.free_min.unwrap_or(0.0)),
        };
        zone::limited(steps, self.longest_stay_min)
    }

    pub fn gives(self, steps: &[TariffStep]) -> bool {
        let own = self.steps();
        let is_same = |(a, b): (&TariffStep, &TariffStep)| {
            a.up_to_min == b.up_to_min && (a.price - b.price).abs() < SAME_PRICE_WITHIN
        };
        own.len() == steps.len() && own.iter().zip(steps).all(is_same)
    }

    pub fn is_hourly(self) -> bool {
        self.period_min == HOUR_MIN
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Clock;
    use crate::network::fees::{Stay, price};

    fn hourly(per_hour: f64, most_a_day: Option<f64>) -> StatedPrice {
        StatedPrice { per_period: Some(per_hour), most_a_day, ..StatedPrice::in_place_of(&[]) }
    }

    #[test]
    fn each_hour_begun_is_paid_up_to_the_days_most() {
        let steps = hourly(1.5, Some(8.0)).steps();
        for (minutes, due) in [(60.0, 1.5), (61.0, 3.0), (300.0, 7.5), (480.0, 8.0), (2880.0, 16.0)]
        {
            assert_eq!(price(&steps, Stay { from: Clock(0), minutes }), Ok(due), "{minutes}");
        }
    }

    #[test]
    fn a_statement_is_found_again_in_its_steps() {
        let capped = hourly(1.5, Some(8.0));
        for stated in [
            StatedPrice::in_place_of(&[]),
            hourly(2.0, None),
            capped,
            StatedPrice { per_period: None, ..capped },
            StatedPrice { period_min: 30.0, ..capped },
            StatedPrice { free_min: Some(90.0), ..capped },
            StatedPrice { longest_stay_min: Some(150.0), ..hourly(2.0, None) },
        ] {
            assert_eq!(StatedPrice::of(&stated.steps()), Some(stated));
        }
    }

    #[test]
    fn an_imported_zones_rounded_steps_are_hourly_and_uneven_ones_are_not() {
        let rate = Rate { price: 10.0 / 7.0, period_min: 60.0 };
        let mut steps = tariff::scaled(&tariff::of_rates(&[rate], 0.0), 0.3);
        let stated = StatedPrice::of(&steps).unwrap();
        assert!((stated.per_period.unwrap() - 3.0 / 7.0).abs() < 1e-6);
        assert_eq!(stated.most_a_day, None);
        steps[3].price += 0.01;
        assert_eq!(StatedPrice::of(&steps), None);
    }
}
