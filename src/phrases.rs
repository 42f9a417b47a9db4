//! Numbers and lists as a person reads them.

use crate::network::{Cost, Network};

/// A number with at most `decimals` places and no trailing zeros.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let text = rounded(value, decimals);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// With so many decimals, and no sign on what rounds to zero.
pub fn rounded(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.chars().all(|digit| matches!(digit, '0' | '.')) => digits.to_owned(),
        _ => text,
    }
}

pub fn minutes(time_min: f64) -> String {
    format!("{} min", trimmed(time_min, usize::from(time_min.abs() < 9.95)))
}

pub fn percent(share: f64) -> String {
    format!("{}%", trimmed(100.0 * share, 1))
}

pub fn money(network: &Network, amount: f64) -> String {
    match network.currency.as_deref() {
        Some("EUR" | "€") => format!("€{amount:.2}"),
        Some("GBP" | "£") => format!("£{amount:.2}"),
        Some("USD" | "$") => format!("${amount:.2}"),
        Some(label) => format!("{amount:.2} {label}"),
        None => format!("{amount:.2}"),
    }
}

/// "31 min · €2.50 · discomfort 6.3", without the parts that are zero.
pub fn cost(network: &Network, cost: Cost) -> String {
    let mut parts = vec![minutes(cost.time)];
    parts.extend((cost.money >= 0.005).then(|| money(network, cost.money)));
    parts.extend((cost.discomfort >= 0.05).then(|| format!("discomfort {}", trimmed(cost.discomfort, 1))));
    parts.join(" · ")
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b or c".
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::rounded;

    #[test]
    fn what_rounds_to_zero_has_no_sign() {
        assert_eq!([-0.04, -0.0, -0.06, -10.0].map(|value| rounded(value, 1)), ["0.0", "0.0", "-0.1", "-10.0"]);
    }
}
