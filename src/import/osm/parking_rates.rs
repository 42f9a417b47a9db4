//! The free text of a car park's `charge` and `maxstay`.

use crate::import::tariff::{DAY_MIN, Rate};

/// The start of each unit's name, in several languages, and its minutes.
#[rustfmt::skip]
const UNITS: [(&str, f64); 16] = [
    ("min", 1.0), ("month", 30.0 * DAY_MIN), ("mon", 30.0 * DAY_MIN), ("mes", 30.0 * DAY_MIN),
    ("mois", 30.0 * DAY_MIN), ("h", 60.0), ("st", 60.0), ("or", 60.0), ("uur", 60.0),
    ("godz", 60.0), ("d", DAY_MIN), ("tag", DAY_MIN), ("giorn", DAY_MIN), ("jour", DAY_MIN),
    ("w", 7.0 * DAY_MIN), ("y", 365.0 * DAY_MIN),
];
/// What a price for a car may be said to be for.
const FOR_A_CAR: [&str; 8] =
    ["motorcar", "car", "vehicle", "motor_vehicle", "auto", "pkw", "space", "entry"];

/// The first number in a text, and what follows it in lower case. A mark before three digits parts
/// thousands.
fn first_number(text: &str) -> Option<(f64, String)> {
    let rest = &text[text.find(|letter: char| letter.is_ascii_digit())?..];
    let end = rest
        .find(|letter: char| !letter.is_ascii_digit() && !".,".contains(letter))
        .unwrap_or(rest.len());
    let digits = rest[..end].trim_end_matches(['.', ',']);
    let (whole, fraction) = digits
        .rsplit_once(['.', ','])
        .filter(|(whole, last)| last.len() != 3 || *whole == "0")
        .unwrap_or((digits, ""));
    let value: f64 = format!("{}.{fraction}", whole.replace(['.', ','], "")).parse().ok()?;
    (value < 1e7).then(|| (value, rest[end..].trim().to_lowercase()))
}

fn unit_min(text: &str) -> Option<f64> {
    UNITS
        .iter()
        .find(|(start, _)| text.starts_with(start) && text != "hgv")
        .map(|&(_, minutes)| minutes)
}

/// From "1 hour", "90 min", "1 h 30 min" or "02:30".
pub fn duration_min(text: &str) -> Option<f64> {
    let (value, rest) = first_number(text)?;
    let more_min = || first_number(&rest).map_or(0.0, |(minutes, _)| minutes);
    let minutes = match unit_min(&rest) {
        Some(60.0) => value * 60.0 + more_min(),
        Some(unit_min) => value * unit_min,
        None if rest.starts_with(':') => value * 60.0 + more_min(),
        None if !rest.is_empty() => return None,
        None if value >= 30.0 => value,
        None => value * 60.0,
    };
    (minutes > 0.0 && minutes < 1e8).then_some(minutes)
}

/// A car's rates in "1.50 EUR/hour; 8 EUR/motorcar/day". A price with no period is for a day.
pub fn rates(text: &str) -> Vec<Rate> {
    let text = text.to_lowercase().replace(" per ", "/").replace(", ", ";");
    text.split(';').take(20).filter_map(rate).collect()
}

fn rate(text: &str) -> Option<Rate> {
    let mut parts = text.split('/').map(str::trim);
    let (amount, unit) = first_number(parts.next()?)?;
    if unit.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let is_in_cents = unit.starts_with("ct") || unit.starts_with("cent") || unit == "p";
    let mut period_min = DAY_MIN;
    for part in parts.filter(|part| !FOR_A_CAR.contains(part)) {
        let is_counted = part.starts_with(|letter: char| letter.is_ascii_digit());
        period_min = if is_counted { duration_min(part)? } else { unit_min(part)? };
    }
    // A season ticket is not what one trip costs.
    (period_min <= DAY_MIN)
        .then_some(Rate { price: if is_in_cents { amount / 100.0 } else { amount }, period_min })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_is_read_however_it_is_written() {
        let texts = ["1 hour", "90 min", "1 h 30 min", "02:30", "2 days", "2", "unlimited"];
        assert_eq!(
            texts.map(|text| duration_min(text).unwrap_or(0.0)),
            [60.0, 90.0, 90.0, 150.0, 2880.0, 120.0, 0.0]
        );
    }

    #[test]
    fn only_a_cars_rates_for_up_to_a_day_are_read() {
        let read = |text: &str| {
            rates(text).iter().map(|rate| (rate.price, rate.period_min)).collect::<Vec<_>>()
        };
        assert_eq!(read("1 EUR/motorcycle/hour; 2 EUR/motorcar/hour; 9 EUR/hgv"), [(2.0, 60.0)]);
        assert_eq!(read("0,50 €/30 min, £4"), [(0.5, 30.0), (4.0, 1440.0)]);
        assert_eq!(read("1,200 JPY per day; 50p/h"), [(1200.0, 1440.0), (0.5, 60.0)]);
        assert_eq!(read("40 EUR/month; ask inside"), []);
    }
}
