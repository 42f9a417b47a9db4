//! The flags of the travellers' choice, which every command on a demand shares.

use super::flags::parse_amount;
use crate::network::choice::{ChoiceChanges, parse_by_kind};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "The choice (each flag replaces the network's calibration, or the \
                               built-in estimate)")]
pub struct Choice {
    /// Among the four kinds of trip, for an equivalent minute [built in: 0.03]
    #[arg(long, value_name = "λ", value_parser = parse_amount, allow_negative_numbers = true)]
    sensitivity: Option<f64>,
    /// Among the parking places of one kind; at least λ [built in: 0.15]
    #[arg(long, value_name = "μ", value_parser = parse_amount, allow_negative_numbers = true)]
    lot_sensitivity: Option<f64>,
    /// Minutes added to a kind of trip. Giving them switches the next three off, unless those are
    /// given too [built in: park_and_ride=100, or 75 with no parking zone; the others 0]
    #[arg(long, value_name = "KIND=MINUTES,…", value_parser = parse_by_kind)]
    constants: Option<[Option<f64>; 4]>,
    /// In park and ride, a minute of driving counts so many times [built in: 2]
    #[arg(long, value_name = "W", value_parser = parse_amount, allow_negative_numbers = true)]
    drive_weight: Option<f64>,
    /// Minutes to find a space in a full lot; far fewer in one with room [built in: 20]
    #[arg(long, value_name = "MINUTES", value_parser = parse_amount, allow_negative_numbers = true)]
    search_when_full: Option<f64>,
    /// Minutes off park and ride's constant, for trips into a parking zone [built in: 60]
    #[arg(long, value_name = "MINUTES", value_parser = parse_amount, allow_negative_numbers = true)]
    centre_pull: Option<f64>,
    /// The share of travellers who have a vehicle [built in: 1]
    #[arg(long, value_name = "SHARE", value_parser = parse_amount, allow_negative_numbers = true)]
    car_share: Option<f64>,
    /// Travellers in a vehicle [built in: 1]
    #[arg(long, value_name = "N", value_parser = parse_amount, allow_negative_numbers = true)]
    occupancy: Option<f64>,
    /// A sensitivity for a unit of generalized cost, in place of λ; μ is twice it, and there are
    /// no constants unless given
    #[arg(long, value_name = "θ", value_parser = parse_amount, allow_negative_numbers = true)]
    dispersion: Option<f64>,
}

impl Choice {
    pub fn changes(&self) -> ChoiceChanges {
        let Self {
            sensitivity,
            lot_sensitivity,
            constants,
            car_share,
            occupancy,
            dispersion,
            drive_weight,
            search_when_full,
            centre_pull,
        } = *self;
        ChoiceChanges {
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants_min: constants.unwrap_or_default(),
            car_share,
            occupancy,
            drive_weight,
            search_when_full_min: search_when_full,
            centre_pull_min: centre_pull,
        }
    }
}
