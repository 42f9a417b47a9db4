//! One edit to many lots.

use crate::network::{ModeId, Network, NodeId, OpenSpan, TariffStep};

#[derive(Clone, Debug, PartialEq)]
pub enum LotChange {
    Fee(f64),
    Tariff(Vec<TariffStep>),
    /// Empty for always.
    Hours(Vec<OpenSpan>),
    /// `None` for no limit.
    Spaces(Option<f64>),
    Minutes(f64),
    /// Of the whole site, with its lots for other modes.
    Proposed(bool),
}

pub fn change(network: &mut Network, lots: &[(NodeId, ModeId)], change: &LotChange) {
    for site in &mut network.interchanges {
        for parking in
            site.parking.iter_mut().filter(|parking| lots.contains(&(site.node, parking.mode)))
        {
            // A price that was typed is no longer an estimate, for a zone to replace.
            parking
                .estimated_fee
                .take_if(|_| matches!(change, LotChange::Fee(_) | LotChange::Tariff(_)));
            match change {
                LotChange::Fee(fee) => parking.cost.money = *fee,
                LotChange::Tariff(tariff) => parking.tariff.clone_from(tariff),
                LotChange::Hours(spans) => parking.open.clone_from(spans),
                LotChange::Spaces(spaces) => parking.capacity = *spaces,
                LotChange::Minutes(time_min) => parking.cost.time = *time_min,
                LotChange::Proposed(is_proposed) => site.is_proposed = *is_proposed,
            }
        }
    }
}
