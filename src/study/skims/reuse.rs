//! When the searches of one question also answer another.
//!
//! Every field of a lot is named here, so a new one does not compile until it is placed on one side
//! or the other.

use crate::analysis::inquiry::Inquiry;
use crate::network::fees::Stay;
use crate::network::{Cost, Interchange, Network, Parking};

pub fn searches_alike(one: &Inquiry, other: &Inquiry) -> bool {
    let asks_alike = match other.is_screened {
        true => one.settings == other.settings,
        false => one.settings.prices_trips_like(&other.settings),
    };
    asks_alike
        && one.is_screened == other.is_screened
        && differ_only_in_lot_terms(one.network(), other.network(), one.settings.stay())
}

/// A lot's terms are its fee, its spaces and its constant, which only the logit adds.
fn differ_only_in_lot_terms(one: &Network, other: &Network, stay: Stay) -> bool {
    let searched = |network: &Network| -> Vec<Interchange> {
        let mut sites = network.interchanges.clone();
        for site in &mut sites {
            site.parking = site.parking.iter().filter_map(|lot| as_searched(lot, stay)).collect();
        }
        sites
    };
    let modes = |network: &Network| -> Vec<_> {
        network.interchanges.iter().flat_map(|site| &site.parking).map(|lot| lot.mode).collect()
    };
    std::ptr::eq(one, other)
        || (modes(one) == modes(other)
            && searched(one) == searched(other)
            && one.has_the_same_ways_as(other))
}

/// What a search reads of a lot; `None` for one that cannot be had for the stay.
fn as_searched(parking: &Parking, stay: Stay) -> Option<Parking> {
    let Parking {
        mode,
        cost,
        boarding,
        ticket,
        is_for_riders,
        // These decide only the fee, and whether the lot can be had.
        tariff: _,
        open: _,
        // The logit adds these.
        capacity: _,
        constant_min: _,
        // No study reads these.
        spread_min: _,
        estimated_fee: _,
    } = parking;
    parking.cost_of(stay).ok()?;
    Some(Parking {
        boarding: boarding.clone(),
        ticket: *ticket,
        is_for_riders: *is_for_riders,
        ..Parking::new(*mode, Cost { money: 0.0, ..*cost })
    })
}
