//! A lot that could be built, and what it would bring at one station.

use crate::network::{Cost, ModeId, NodeId, Parking};

pub const USUAL_PARKING: Cost = Cost::minutes(2.0);
pub const USUAL_SPACES: f64 = 400.0;

/// The lot that would be built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub parking: Cost,
    pub spaces: f64,
}

impl Default for Design {
    fn default() -> Self {
        Self { parking: USUAL_PARKING, spaces: USUAL_SPACES }
    }
}

impl Design {
    pub fn lot(self, mode: ModeId) -> Parking {
        Parking {
            capacity: Some(self.spaces),
            is_for_riders: true,
            ..Parking::new(mode, self.parking)
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub node: NodeId,
    /// Its position among the network's stations.
    pub station: usize,
    /// The fall in the expected cost, in generalized cost.
    pub benefit: f64,
    /// The benefit if scarce spaces were priced: with the rise in scarcity, and the lot's takings.
    /// A lot that fills gives each rider about the same benefit wherever it stands, and this tells
    /// good sites from fair ones.
    pub potential: f64,
    /// The vehicles that would come if it always had a space at hand.
    pub wanted: f64,
    /// Its shadow price.
    pub price: f64,
    /// The net rise in park and ride.
    pub new_riders: f64,
    /// The net change in driving.
    pub vehicle_km: f64,
    /// Those who would park there, all of whom ride on.
    pub trips: f64,
    /// Those that have no trip today, and so no benefit.
    pub newly_served: f64,
    /// Whether it was loaded in full; else its figures are estimates.
    pub is_exact: bool,
}
