//! Totals as the command line words them, and sums of money.

use super::measure::{LEAST_RISE, LEAST_WEIGHT};
use super::{duration, money};
use crate::network::{Network, Weights};
use crate::routing::Trip;

/// "worth 52 min or €14.90": the time alone, or the money alone, that these weights count the same
/// as `total`. `None` where neither counts.
pub fn worth(network: &Network, weights: Weights, total: f64) -> Option<String> {
    let weights = weights.normalised();
    let per = |weight: f64| (weight >= LEAST_WEIGHT).then(|| total / weight);
    let amounts =
        [per(weights.time).map(duration), per(weights.money).map(|amount| money(network, amount))];
    let amounts: Vec<String> = amounts.into_iter().flatten().collect();
    (!amounts.is_empty()).then(|| format!("worth {}", amounts.join(" or ")))
}

/// "0.22 dearer than the recommended trip (worth 1.1 min or €0.31)", where `other` is called
/// `name`.
pub fn against(
    network: &Network,
    weights: Weights,
    trip: &Trip,
    other: &Trip,
    name: &str,
) -> String {
    let rise = trip.total - other.total;
    if rise.abs() < LEAST_RISE {
        return format!("the same total as {name}");
    }
    let worth =
        worth(network, weights, rise.abs()).map(|worth| format!(" ({worth})")).unwrap_or_default();
    format!(
        "{:.2} {} than {name}{worth}",
        rise.abs(),
        if rise > 0.0 { "dearer" } else { "cheaper" }
    )
}

/// "€1,604": a sum over many trips, to the whole unit.
pub fn sum_of_money(network: &Network, amount: f64) -> String {
    let plain = money(network, amount.abs());
    let whole = super::table::Cell::Number(amount.abs(), 0).grouped();
    let digits = plain.trim_matches(|letter: char| !letter.is_ascii_digit());
    format!("{}{}", if amount <= -0.5 { "-" } else { "" }, plain.replacen(digits, &whole, 1))
}

/// "12,300" or "4.56 million": three digits, which is all that a forecast is good for.
pub fn round_number(value: f64) -> String {
    let size = value.abs();
    let step = 10_f64.powf((size.max(1.0).log10().floor() - 2.0).max(0.0));
    let rounded = (value / step).round() * step;
    match rounded.abs() {
        1e9.. => format!("{} billion", super::trimmed(rounded / 1e9, 2)),
        1e6.. => format!("{} million", super::trimmed(rounded / 1e6, 2)),
        _ => super::table::Cell::Number(rounded, 0).grouped(),
    }
}

/// "€4.56 million".
pub fn round_sum(network: &Network, amount: f64) -> String {
    let nothing = money(network, 0.0);
    let digits = nothing.trim_matches(|letter: char| !letter.is_ascii_digit());
    let sign = if amount <= -0.5 { "-" } else { "" };
    format!("{sign}{}", nothing.replacen(digits, &round_number(amount.abs()), 1))
}
