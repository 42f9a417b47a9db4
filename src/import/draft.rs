//! The network under construction, which each stage adds to.

use super::assumptions::{Assumed, Assumptions};
use super::report::Report;
use super::travel;
use crate::network::{Cost, Mode, ModeClass, Network};

pub struct Draft {
    pub network: Network,
    pub assumptions: Assumptions,
    pub report: Report,
}

impl Draft {
    /// The network starts with the private modes, in the order of their ids in [`travel`].
    pub fn new(assumptions: Assumptions) -> Self {
        let mut network = Network::empty("");
        network.modes = vec![
            Mode::new("car", ModeClass::Private),
            Mode { name: Some("Motorcycle".to_owned()), ..Mode::new("moto", ModeClass::Private) },
            Mode {
                name: Some("Bicycle".to_owned()),
                ignores_profiles: true,
                is_opt_in: true,
                ..Mode::new("bike", ModeClass::Private)
            },
            Mode {
                name: Some("Drop-off".to_owned()),
                drop_off_by: Some(travel::CAR),
                is_opt_in: true,
                ..Mode::new("drop-off", ModeClass::Private)
            },
        ];
        network.profiles = vec![travel::traffic(&assumptions)];
        network.change = Cost::new(0.0, 0.0, assumptions.value(Assumed::Change));
        network.wait_discomfort_per_min = assumptions.value(Assumed::Wait);
        // Not every commuter has these, and they park so cheaply that they would win most trips.
        network.defaults.without = vec![travel::MOTO, travel::BIKE, travel::DROP_OFF];
        Self { network, assumptions, report: Report::default() }
    }
}
