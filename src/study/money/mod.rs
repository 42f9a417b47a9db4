//! What an option is worth over the years, against what it costs.

mod costs;

pub use costs::{
    BUILDING_A_SPACE_EUR, BUS_HOUR_EUR, Costs, GivenCosts, RAIL_HOUR_EUR, RUNNING_A_SPACE_EUR,
    SERVICE_DAYS,
};

use super::appraisal::Effects;
use super::assignment::Assignment;
use crate::currencies;
use crate::network::Network;
use crate::network::validate::check_amount;

/// In a list of costs, it asks for the estimate.
pub const ESTIMATED: &str = "estimate";
/// An estimate of the congestion, accidents, noise and exhaust of a vehicle-km in a city.
pub const KM_COST_EUR: f64 = 0.10;
/// What a minute is worth in the euro area. It sets the level of prices in an unknown currency.
const MINUTE_EUR: f64 = 0.2;
const MOST_PERIODS: f64 = 100_000.0;
const MOST_YEARS: u32 = 200;

/// As a user gives them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MoneyTerms {
    /// How many times a year the demand travels.
    pub periods: f64,
    pub years: u32,
    /// A share a year.
    pub discount: f64,
    /// What a vehicle-km costs everyone else; `None` for the estimate.
    pub km_cost: Option<f64>,
}

impl Default for MoneyTerms {
    fn default() -> Self {
        Self { periods: 250.0, years: 30, discount: 0.035, km_cost: None }
    }
}

impl MoneyTerms {
    pub fn check(&self) -> Result<(), String> {
        let Self { periods, years, discount, km_cost } = *self;
        if !(periods > 0.0 && periods <= MOST_PERIODS) {
            return Err(format!(
                "the periods in a year are above 0 and at most {MOST_PERIODS}, not {periods}"
            ));
        }
        if !(1..=MOST_YEARS).contains(&years) {
            return Err(format!("the years are from 1 to {MOST_YEARS}, not {years}"));
        }
        if !(0.0..1.0).contains(&discount) {
            return Err(format!(
                "the discount is a share a year, from 0 to under 1, not {discount}; 3.5% is 0.035"
            ));
        }
        km_cost.map_or(Ok(()), check_amount).map_err(|cause| format!("the km-cost: {cause}"))
    }
}

/// The terms in force, in the network's currency.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rates {
    pub periods: f64,
    pub years: u32,
    pub discount: f64,
    pub km_cost: f64,
    pub is_km_cost_estimated: bool,
    /// What is paid here for what costs a euro in the euro area. It scales every estimate.
    pub price_level: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Worth {
    pub annual_benefit: f64,
    pub net_present_value: f64,
    /// `None` at no cost.
    pub benefit_cost_ratio: Option<f64>,
}

impl Rates {
    pub fn new(terms: MoneyTerms, network: &Network, base: &Assignment) -> Self {
        let MoneyTerms { periods, years, discount, km_cost } = terms;
        let code = network.currency.as_deref().map(currencies::code);
        let has_a_value_of_time = base.minute > 0.0 && base.money > 0.0;
        let by_value_of_time = has_a_value_of_time.then(|| base.minute / base.money / MINUTE_EUR);
        let price_level =
            code.and_then(currencies::price_level).or(by_value_of_time).unwrap_or(1.0);
        Self {
            periods,
            years,
            discount,
            km_cost: km_cost.unwrap_or(KM_COST_EUR * price_level),
            is_km_cost_estimated: km_cost.is_none(),
            price_level,
        }
    }

    /// What 1 at the end of each year is worth today.
    pub fn annuity(&self) -> f64 {
        (1..=self.years).map(|year| (1.0 + self.discount).powi(-(year as i32))).sum()
    }

    /// `None` if money has no weight.
    pub fn worth(&self, effects: &Effects, costs: &Costs) -> Option<Worth> {
        let in_a_period = effects.benefit_money? + effects.parking_revenue + effects.fare_revenue
            - self.km_cost * effects.vehicle_km;
        let annual_benefit = self.periods * in_a_period;
        let present_benefit = self.annuity() * annual_benefit;
        let present_cost = costs.build + self.annuity() * costs.running;
        Some(Worth {
            annual_benefit,
            net_present_value: present_benefit - present_cost,
            benefit_cost_ratio: (present_cost > 0.0).then(|| present_benefit / present_cost),
        })
    }
}
