//! A total in units that people can feel, and one trip measured against another.

use super::{duration, money};
use crate::network::{Network, Weights};
use crate::routing::Trip;

/// "worth 52 min or €14.90": the time alone, or the money alone, that these weights count the same
/// as `total`. `None` where neither counts.
pub fn worth(network: &Network, weights: Weights, total: f64) -> Option<String> {
    let weights = weights.normalised();
    // By a weight that the sliders show as 0%, any total would be worth a fortune.
    let per = |weight: f64| (weight >= 0.005).then(|| total / weight);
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
    if rise.abs() < 0.005 {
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
