//! What a way, a booth or a gantry says about its toll.

use super::rules::{Asker, NAMES};
use super::tags::Tags;
use crate::import::assumptions::MOTO_SHARE;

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
        Some(Asker { user, ..asker }.ruling(tags, "charge", |text| read(text, user))?.value)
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

/// From "8 EUR", "£0.10/km" or "2,50 EUR/motorcar; 5 EUR/hgv".
fn read(text: &str, user: usize) -> Option<Charge> {
    let names = NAMES[user];
    let entry = |entry: &str| {
        let mut parts = entry.split('/').map(str::trim);
        let amount = amount(parts.next()?)?;
        let (mut level, mut charge) = (names.len(), Charge::Once(amount));
        for part in parts {
            match part {
                "km" => charge = Charge::PerKm(amount),
                "mi" | "mile" => charge = Charge::PerKm(amount / 1.609_344),
                "trip" | "crossing" | "passage" | "day" => {}
                "car" if user == 0 => level = 0,
                _ => level = names.iter().position(|&name| name == part)?,
            }
        }
        Some((level, charge))
    };
    text.to_lowercase()
        .split(';')
        .filter_map(entry)
        .min_by_key(|entry| entry.0)
        .map(|entry| entry.1)
}

/// The one number in a price. A comma before three digits groups thousands.
fn amount(price: &str) -> Option<f64> {
    let digits = price.trim_matches(|letter: char| !letter.is_ascii_digit());
    let groups_thousands = digits.contains('.') || digits.rsplit(',').next()?.len() == 3;
    let value: f64 = digits.replace(',', if groups_thousands { "" } else { "." }).parse().ok()?;
    let unit = price.trim_start_matches(|letter: char| !letter.is_alphabetic());
    let is_in_cents = ["p", "c", "ct", "cent", "cents"].contains(&unit);
    Some(if is_in_cents { value / 100.0 } else { value }).filter(|&value| value < 1e7)
}
