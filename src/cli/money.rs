//! The flags that turn an appraisal into money.

use super::flags::parse_amount;
use crate::error::Error;
use crate::study::money::{ESTIMATED, GivenCosts, MoneyTerms};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Money (in the network's currency)")]
pub struct Money {
    /// What each option costs to build, in their order; "estimate" leaves one to Parkride
    /// [default: estimated from the spaces that it adds]
    #[arg(long, value_name = "AMOUNT,…", value_parser = parse_cost, value_delimiter = ',')]
    #[arg(requires = "demand", allow_hyphen_values = true)]
    build_cost: Vec<Cost>,
    /// What each costs to run for a year [default: estimated from the spaces and vehicle-hours
    /// that it adds]
    #[arg(long, value_name = "AMOUNT,…", value_parser = parse_cost, value_delimiter = ',')]
    #[arg(requires = "demand", allow_hyphen_values = true)]
    running_cost: Vec<Cost>,
    /// How many times a year the demand travels
    #[arg(long, value_name = "N", default_value_t = MoneyTerms::default().periods)]
    #[arg(value_parser = parse_amount, allow_negative_numbers = true)]
    periods: f64,
    /// The years over which benefits and running costs count
    #[arg(long, value_name = "N", default_value_t = MoneyTerms::default().years)]
    years: u32,
    /// By how much a later year counts less, as a share a year
    #[arg(long, value_name = "SHARE", default_value_t = MoneyTerms::default().discount)]
    #[arg(value_parser = parse_amount, allow_negative_numbers = true)]
    discount: f64,
    /// What a vehicle-km costs everyone else [default: an estimate, €0.10 at local prices]
    #[arg(long, value_name = "AMOUNT", value_parser = parse_amount, allow_negative_numbers = true)]
    km_cost: Option<f64>,
}

/// `None` asks for the estimate.
#[derive(Clone, Copy)]
struct Cost(Option<f64>);

fn parse_cost(text: &str) -> Result<Cost, String> {
    match text.trim() {
        ESTIMATED => Ok(Cost(None)),
        // With two options, 2,000 would otherwise be read as 2 and 0.
        text if text.len() == 3 && text.starts_with('0') && !text.contains('.') => {
            Err("commas part the options' costs; write no commas between thousands".to_owned())
        }
        text => parse_amount(text).map(|amount| Cost(Some(amount))),
    }
}

impl Money {
    pub fn terms(&self) -> Result<MoneyTerms, Error> {
        let Self { periods, years, discount, km_cost, .. } = *self;
        let terms = MoneyTerms { periods, years, discount, km_cost };
        terms.check().map(|()| terms).map_err(Error::request)
    }

    pub fn costs(&self, option_count: usize) -> Result<Vec<GivenCosts>, Error> {
        let [build, running] = [&self.build_cost, &self.running_cost]
            .map(|costs| costs.iter().map(|cost| cost.0).collect::<Vec<_>>());
        GivenCosts::of_each(&build, &running, option_count).map_err(Error::request)
    }
}
