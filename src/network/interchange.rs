//! The paper's modal change nodes, and their attributes.

use super::fees::{self, EstimatedFee, OpenSpan, Stay, TariffStep, Unavailable};
use super::{Clock, Cost, ModeId, Network, NodeId, ProfileId, TicketId};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Attribute {
    Connectivity,
    Accessibility,
    ExpectedTime,
}

impl Attribute {
    pub const ALL: [Self; 3] = [Self::Connectivity, Self::Accessibility, Self::ExpectedTime];

    /// Its name in files and JSON.
    pub fn key(self) -> &'static str {
        ["connectivity", "accessibility", "expected_time"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Connectivity", "Accessibility", "Expected time"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parking {
    pub mode: ModeId,
    pub cost: Cost,
    /// Added when the first ride is of that mode.
    pub boarding: Vec<(ModeId, Cost)>,
    pub ticket: Option<TicketId>,
    pub capacity: Option<f64>,
    /// How far the parking time may stray either way; only robustness runs use it.
    pub spread_min: f64,
    pub tariff: Vec<TariffStep>,
    /// Empty for always.
    pub open: Vec<OpenSpan>,
    /// Routing never reads it: moving a zone sets the cost and the tariff.
    pub estimated_fee: Option<EstimatedFee>,
    /// Only those who ride on may park here.
    pub is_for_riders: bool,
    /// What calibration adds to its trips when demand is loaded. Routing never reads it.
    pub constant_min: f64,
}

impl Parking {
    pub fn new(mode: ModeId, cost: Cost) -> Self {
        Self {
            mode,
            cost,
            boarding: Vec::new(),
            ticket: None,
            capacity: None,
            spread_min: 0.0,
            tariff: Vec::new(),
            open: Vec::new(),
            estimated_fee: None,
            is_for_riders: false,
            constant_min: 0.0,
        }
    }

    /// Its cost with the tariff's price for this stay, before any profile.
    pub fn cost_of(&self, stay: Stay) -> Result<Cost, Unavailable> {
        if !fees::is_open(&self.open, &stay.ends_min()) {
            return Err(Unavailable::Closed);
        }
        Ok(self.cost + Cost::price(fees::price(&self.tariff, stay)?))
    }

    pub fn boarding_cost(&self, mode: ModeId) -> Cost {
        self.boarding
            .iter()
            .find(|(boarded, _)| *boarded == mode)
            .map_or(Cost::ZERO, |&(_, cost)| cost)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Queue {
    pub length: f64,
    pub service_time_min: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Interchange {
    pub node: NodeId,
    pub parking: Vec<Parking>,
    pub queue: Option<Queue>,
    pub profile: Option<ProfileId>,
    /// Values that replace the computed attributes, indexed by [`Attribute`].
    pub given: [Option<f64>; 3],
    pub note: Option<String>,
    /// Only suggested: it takes no part in an answer unless the question asks for such sites.
    pub is_proposed: bool,
}

impl Interchange {
    /// How an import starts the note of a lot that the user listed.
    pub const LISTED_NOTE: &str = "Listed car park";
    /// The same for one that the map tags for park and ride.
    pub const TAGGED_NOTE: &str = "Park and ride";

    pub fn new(node: NodeId) -> Self {
        Self {
            node,
            parking: Vec::new(),
            queue: None,
            profile: None,
            given: [None; 3],
            note: None,
            is_proposed: false,
        }
    }

    pub fn parking_for(&self, mode: ModeId) -> Option<&Parking> {
        self.parking.iter().find(|parking| parking.mode == mode)
    }

    pub fn queue_min(&self, network: &Network, at: Clock) -> f64 {
        self.queue.map_or(0.0, |queue| {
            queue.length * network.factor(self.profile, at) * queue.service_time_min
        })
    }

    /// Parking and queueing, without the boarding cost.
    pub fn parking_cost(
        &self,
        parking: &Parking,
        network: &Network,
        stay: Stay,
    ) -> Result<Cost, Unavailable> {
        Ok(parking.cost_of(stay)?.slowed(network.factor(self.profile, stay.from))
            + Cost::minutes(self.queue_min(network, stay.from)))
    }
}
