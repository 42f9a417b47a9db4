//! How far a study's results can be trusted.

use crate::network::demand::Demand;
use crate::words::table::Cell;
use crate::words::trimmed;

/// Goes with every result of a demand.
pub fn sentence(demand: &Demand, is_calibrated: bool) -> String {
    let (trips, estimate) = (
        Cell::Number(demand.trips(), 0).grouped(),
        if demand.is_estimate { ", an estimate" } else { "" },
    );
    let choice = match is_calibrated {
        true => "The choice is calibrated.",
        false => {
            "The choice is uncalibrated: its constants were not fitted to this city's shares or \
             counts."
        }
    };
    let left_out = match demand.left_out_trips > 0.0 {
        true => format!(
            " Another {} start or end off the map, and are left out.",
            trimmed(demand.left_out_trips, 1)
        ),
        false => String::new(),
    };
    format!("Demand: {}, {trips} trips{estimate}.{left_out} {choice}", demand.title)
}
