//! How far a study's results can be trusted.

use crate::network::choice::Standing;
use crate::network::demand::Demand;
use crate::words::table::Cell;
use crate::words::trimmed;

pub fn of_the_choice(standing: Standing) -> &'static str {
    match standing {
        Standing::None => {
            "The choice is uncalibrated: its constants were not fitted to this city's shares or \
             counts."
        }
        Standing::Met => "The choice is calibrated.",
        Standing::Unrecorded => {
            "The choice is calibrated, though its file does not record how well."
        }
        Standing::Partly => {
            "The calibration is only partly met: some of what was observed was set aside or missed."
        }
        Standing::Failed => "The calibration failed: nothing that was observed could be met.",
    }
}

/// Goes with every result of a demand.
pub fn sentence(demand: &Demand, standing: Standing) -> String {
    let trips = Cell::Number(demand.trips(), 0).grouped();
    let estimate = if demand.is_estimate { ", an estimate" } else { "" };
    let left_out = match demand.left_out_trips > 0.0 {
        true => format!(
            " Another {} start or end off the map, and are left out.",
            trimmed(demand.left_out_trips, 1)
        ),
        false => String::new(),
    };
    let choice = of_the_choice(standing);
    format!("Demand: {}, {trips} trips{estimate}.{left_out} {choice}", demand.title)
}
