//! Which currency a place uses, and roughly what it is worth.

mod table;

use crate::phrases::{decimals_of, trimmed};
use table::CURRENCIES;

pub fn of_time_zone(zone: &str) -> Option<&'static str> {
    let town = zone.rsplit('/').next()?;
    let fits = |name: &str| {
        if name.ends_with('/') { zone.starts_with(name) } else { name.eq_ignore_ascii_case(town) }
    };
    CURRENCIES
        .iter()
        .find(|(.., zones)| zones.split(' ').any(|name| !name.is_empty() && fits(name)))
        .map(|row| row.0)
}

/// The code for what a user typed; a label that is not known stays as it is.
pub fn code(label: &str) -> &str {
    match label.trim() {
        "€" => "EUR",
        "£" => "GBP",
        label => CURRENCIES
            .iter()
            .map(|row| row.0)
            .find(|code| code.eq_ignore_ascii_case(label))
            .unwrap_or(label),
    }
}

/// What is paid there for what costs a euro in the euro area.
pub fn price_level(code: &str) -> Option<f64> {
    CURRENCIES.iter().find(|row| row.0 == code).map(|(_, per_euro, share, _)| per_euro * share)
}

/// The factor on amounts, and the end of a sentence that says what becomes of them.
pub fn conversion(from: &str, to: &str) -> (f64, String) {
    let per_euro = |code: &str| CURRENCIES.iter().find(|row| row.0 == code).map(|row| row.1);
    match per_euro(to).zip(per_euro(from)).map(|(to, from)| to / from) {
        Some(rate) => {
            (rate, format!("are converted to {to} at an estimated rate of {}", trimmed(rate, 6)))
        }
        None => (1.0, format!("are not converted, as no rate is known, and count as {to}")),
    }
}

/// To the currency's smallest coin.
pub fn rounded(amount: f64, code: &str) -> f64 {
    let coins = 10_f64.powi(decimals_of(code) as i32);
    (amount * coins).round() / coins
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_zone_gives_its_currency_under_old_names_too() {
        let zones = [
            "Europe/Lisbon",
            "Asia/Calcutta",
            "US/Eastern",
            "Canada/Eastern",
            "America/Argentina/Salta",
        ];
        assert_eq!(zones.map(of_time_zone), ["EUR", "INR", "USD", "CAD", "ARS"].map(Some));
        assert_eq!(["", "UTC", "Europe/"].map(of_time_zone), [None; 3]);
    }

    #[test]
    fn no_time_zone_has_two_currencies() {
        let mut seen = std::collections::BTreeSet::new();
        for zone in CURRENCIES.iter().flat_map(|row| row.3.split_whitespace()) {
            assert!(seen.insert(zone), "{zone}");
        }
    }
}
