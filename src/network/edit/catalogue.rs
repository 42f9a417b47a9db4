//! An edit to what belongs to the whole network.

use crate::network::{Cost, Mode, Network, Profile, TariffStep, Ticket};

/// What belongs to the whole network. Its lists may grow but not shrink.
#[derive(Clone, Debug, PartialEq)]
pub struct Catalogue {
    pub name: String,
    pub currency: Option<String>,
    pub modes: Vec<Mode>,
    pub tickets: Vec<Ticket>,
    pub profiles: Vec<Profile>,
    /// The cost and the tariff of each entry.
    pub street_parking: Vec<(Cost, Vec<TariffStep>)>,
    pub change: Cost,
    pub wait_discomfort_per_min: f64,
}

impl Catalogue {
    pub fn of(network: &Network) -> Self {
        Self {
            name: network.name.clone(),
            currency: network.currency.clone(),
            modes: network.modes.clone(),
            tickets: network.tickets.clone(),
            profiles: network.profiles.clone(),
            street_parking: network
                .street_parking
                .iter()
                .map(|entry| (entry.cost, entry.tariff.clone()))
                .collect(),
            change: network.change,
            wait_discomfort_per_min: network.wait_discomfort_per_min,
        }
    }

    pub(super) fn store(self, network: &mut Network) {
        network.name = self.name;
        network.currency = self.currency;
        network.modes = self.modes;
        network.tickets = self.tickets;
        network.profiles = self.profiles;
        network.change = self.change;
        network.wait_discomfort_per_min = self.wait_discomfort_per_min;
        for profile in &mut network.profiles {
            profile.points.sort_by_key(|&(time, _)| time);
        }
        for (entry, (cost, tariff)) in network.street_parking.iter_mut().zip(self.street_parking) {
            entry.cost = cost;
            entry.tariff = tariff;
        }
    }
}
