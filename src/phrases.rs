//! Numbers and lists as a person reads them.

use crate::network::{Cost, Network};
use crate::tolerance::{GRACE_MIN, RELATIVE_SLACK};

/// A number with at most `decimals` places and no trailing zeros.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let text = rounded(value, decimals);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// With so many decimals, and no sign on what rounds to zero.
pub fn rounded(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.chars().all(|digit| matches!(digit, '0' | '.')) => digits.to_owned(),
        _ => text,
    }
}

/// "7.5 min" or "31 min": a decimal only below ten minutes.
pub fn minutes(time_min: f64) -> String {
    let decimals = if time_min.abs() < 9.95 { 1 } else { 0 };
    format!("{} min", trimmed(time_min, decimals))
}

/// Minutes after midnight as a clock time, to the minute that has begun. A time before midnight
/// wraps round.
pub fn clock(at_min: f64) -> String {
    let whole_min = (at_min + GRACE_MIN).floor() as i64;
    let whole_min = if whole_min < 0 { whole_min.rem_euclid(24 * 60) } else { whole_min };
    format!("{:02}:{:02}", whole_min / 60, whole_min % 60)
}

/// "45 min", "8 h" or "8 h 30".
pub fn duration(time_min: f64) -> String {
    let whole_min = time_min.round() as u64;
    match (whole_min / 60, whole_min % 60) {
        (0, _) => minutes(time_min),
        (hours, 0) => format!("{hours} h"),
        (hours, rest_min) => format!("{hours} h {rest_min:02}"),
    }
}

pub fn percent(share: f64) -> String {
    format!("{}%", trimmed(100.0 * share, 1))
}

/// How many decimals prices have in a currency, as people there write them.
pub fn decimals_of(currency: &str) -> usize {
    match currency {
        "AMD" | "CDF" | "CLP" | "COP" | "CRC" | "HUF" | "IDR" | "ISK" | "JPY" | "KHR" | "KRW"
        | "MNT" | "PYG" | "RWF" | "TZS" | "UGX" | "UZS" | "VND" | "XAF" | "XOF" | "XPF" => 0,
        "BHD" | "JOD" | "KWD" | "LYD" | "OMR" | "TND" => 3,
        _ => 2,
    }
}

pub fn money(network: &Network, amount: f64) -> String {
    money_in(network.currency.as_deref(), amount)
}

pub fn money_in(currency: Option<&str>, amount: f64) -> String {
    match currency {
        Some("EUR" | "€") => format!("€{amount:.2}"),
        Some("GBP" | "£") => format!("£{amount:.2}"),
        Some("USD" | "$") => format!("${amount:.2}"),
        Some(label) => format!("{} {label}", rounded(amount, decimals_of(label))),
        None => format!("{amount:.2}"),
    }
}

/// "31 min · €2.50 · discomfort 6.3", without the parts that are zero.
pub fn cost(network: &Network, cost: Cost) -> String {
    let mut parts = vec![minutes(cost.time)];
    let coin = 0.1_f64.powi(decimals_of(network.currency.as_deref().unwrap_or_default()) as i32);
    if cost.money >= coin / 2.0 - RELATIVE_SLACK {
        parts.push(money(network, cost.money));
    }
    if cost.discomfort >= 0.05 {
        parts.push(format!("discomfort {}", trimmed(cost.discomfort, 1)));
    }
    parts.join(" · ")
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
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
        assert_eq!(
            [-0.04, -0.0, -0.06, -10.0].map(|value| rounded(value, 1)),
            ["0.0", "0.0", "-0.1", "-10.0"]
        );
    }
}
