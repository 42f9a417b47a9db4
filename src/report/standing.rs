//! How far a study's results can be trusted.

use crate::network::demand::Demand;
use crate::words::trimmed;

/// Goes with every result of a demand.
pub fn sentence(demand: &Demand, is_calibrated: bool) -> String {
    let (trips, estimate) = (trimmed(demand.trips(), 0), if demand.is_estimate { ", an estimate" } else { "" });
    let choice = match is_calibrated {
        true => "The choice is calibrated.",
        false => "The choice is uncalibrated: its constants were not fitted to this city's shares or counts.",
    };
    format!("Demand: {}, {trips} trips{estimate}. {choice}", demand.title)
}
