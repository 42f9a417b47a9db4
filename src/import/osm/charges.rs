//! What a way, a booth or a gantry says about its toll.

use super::hours::{self, Moment};
use super::prices::{self, Basis, Price};
use super::rules::Asker;
use super::tags::Tags;
use crate::import::assumptions::MOTO_SHARE;
use crate::import::tariff::DAY_MIN;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Charge {
    #[default]
    Free,
    Unknown,
    Once(f64),
    PerKm(f64),
}

pub fn is_booth(tags: &Tags) -> bool {
    tags.is("barrier", &["toll_booth"]) || tags.is("highway", &["toll_gantry"])
}

/// A motorcycle that has no charge stated pays its share of a car's.
pub fn charge(tags: &Tags, asker: Asker) -> Charge {
    let is_tolled =
        asker.ruling(tags, "toll", |text| Some(text != "no")).map(|ruling| ruling.value);
    let stated = |user: usize| {
        Some(
            Asker { user, ..asker }
                .ruling(tags, "charge", |text| read(text, user, asker.moment))?
                .value,
        )
    };
    let shared = || match stated(0).filter(|_| asker.user == 1)? {
        Charge::Once(amount) => Some(Charge::Once(amount * MOTO_SHARE)),
        Charge::PerKm(amount) => Some(Charge::PerKm(amount * MOTO_SHARE)),
        other => Some(other),
    };
    match is_tolled {
        Some(false) => Charge::Free,
        // There, a charge alone is for parking.
        None if tags.is("highway", &["service"]) => Charge::Free,
        None if !is_booth(tags) && tags.get("charge").is_none() => {
            stated(asker.user).unwrap_or(Charge::Free)
        }
        _ => stated(asker.user).or_else(shared).unwrap_or(Charge::Unknown),
    }
}

/// From "8 EUR", "£0.10/km" or "2,50 EUR/motorcar; 5 EUR/hgv". `None` if it has no price for the
/// user at that moment, and [`Charge::Unknown`] if it is not understood whole.
pub fn read(text: &str, user: usize, moment: Moment) -> Option<Charge> {
    let prices = prices::read(text, user, |condition| hours::holds(condition, moment));
    Some(match prices.as_deref() {
        Some([]) => return None,
        Some(&[Price { amount, basis }]) => match basis {
            Basis::Unstated | Basis::Visit | Basis::Period(DAY_MIN) => Charge::Once(amount),
            Basis::Distance(km) => Charge::PerKm(amount / km),
            _ => Charge::Unknown,
        },
        _ => Charge::Unknown,
    })
}
