//! Single values of a feed.

use crate::network::clock::DAY_S;
use crate::network::validate::{check_amount, check_point};
use crate::network::{Coordinates, Point};
use crate::phrases::decimals_of;
use jiff::civil::Date;

/// A trip may run into the following days, but not for a week.
const LATEST_HOUR: i32 = 168;

/// Seconds from the start of the service day, from `H:MM:SS` or `H:MM`.
pub fn time_s(text: &str) -> Option<i32> {
    let mut parts = text.split(':').map(|part| part.trim().parse::<u8>().ok().map(i32::from));
    let hours = parts.next()??;
    let minutes = parts.next()??;
    let seconds = parts.next().unwrap_or(Some(0))?;
    (hours < LATEST_HOUR && minutes < 60 && seconds <= 60 && parts.next().is_none())
        .then_some(hours * 3600 + minutes * 60 + seconds)
}

/// From `YYYYMMDD` or `YYYY-MM-DD`.
pub fn date(text: &str) -> Option<Date> {
    let digits: String = text.trim().chars().filter(|&letter| letter != '-').collect();
    if digits.len() != 8 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let number: i32 = digits.parse().ok()?;
    Date::new((number / 10_000) as i16, (number / 100 % 100) as i8, (number % 100) as i8).ok()
}

/// With a decimal point or comma.
pub fn number(text: &str) -> Option<f64> {
    text.parse()
        .or_else(|_| text.replace(',', ".").replace('−', "-").parse())
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// The number with its marks for thousands taken out, if it looks as if it has some.
fn ungrouped(text: &str) -> Option<f64> {
    let mut groups = text.split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']);
    let first =
        groups.next().filter(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))?;
    let is_grouped = first.len() < text.len() && groups.all(|group| group.len() == 3);
    if !is_grouped {
        return None;
    }
    text.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "").parse().ok()
}

/// A field that holds whole numbers, so that "1,200" and "1.200" are 1200; but "12.000" is 12.
pub fn count(text: &str) -> Option<f64> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.fract() == 0.0)
        .or_else(|| ungrouped(text))
        .or_else(|| number(text))
}

/// Up to a day. "3.000" is refused, as it could be 3 or 3000.
pub fn duration_s(text: &str) -> Option<i32> {
    let fits = |seconds: &f64| (0.0..=f64::from(DAY_S)).contains(seconds);
    let seconds = count(text).filter(fits)?;
    let grouped = ungrouped(text).filter(fits);
    grouped.is_none_or(|grouped| grouped == seconds).then_some(seconds.round() as i32)
}

/// "1,200" is refused, as it could be 1.2 or 1200.
pub fn decimal(text: &str) -> Option<f64> {
    number(text).filter(|_| !(text.contains(',') && ungrouped(text).is_some()))
}

/// "1,200" is 1200 in a currency with no decimals; in another it is refused, as it could be 1.2.
pub fn price(text: &str, currency: &str) -> Option<f64> {
    let amount = if decimals_of(currency) == 0 { count(text) } else { decimal(text) };
    amount.filter(|&amount| check_amount(amount).is_ok())
}

pub fn length_m(text: &str) -> Option<f64> {
    decimal(text).filter(|length_m| (0.0..1e5).contains(length_m))
}

/// One of a field's few values. A data frame writes 1 as "1.0" in a column with blanks.
pub fn code(text: &str) -> &str {
    text.split_once(['.', ','])
        .filter(|(_, decimals)| decimals.bytes().all(|byte| byte == b'0'))
        .map_or(text, |parts| parts.0)
}

/// Whether a `continuous_pickup` or `continuous_drop_off` lets people on or off between stops.
pub fn is_continuous(text: &str) -> bool {
    matches!(code(text), "0" | "2" | "3")
}

/// (0, 0) is what exporters write for "unknown".
pub fn point(latitude: &str, longitude: &str) -> Option<Point> {
    Some([number(latitude)?, number(longitude)?])
        .filter(|&point| point != [0.0; 2] && check_point(Coordinates::LatLon, point).is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_may_mark_its_thousands_unless_that_leaves_a_doubt() {
        assert_eq!(
            ["1200", "1,200", "1.200", "1 200", "1200.0", "1200,0"].map(duration_s),
            [Some(1200); 6]
        );
        assert_eq!(["600.000", "3,000"].map(duration_s), [Some(600), Some(3000)]);
        assert_eq!(
            ["3.000", "", "-5", "-1,200", "20 min", "90000", "inf"].map(duration_s),
            [None; 7]
        );
    }

    #[test]
    fn times_may_pass_midnight_and_lack_seconds() {
        assert_eq!(
            ["8:05:30", "25:10:00", "08:05"].map(time_s),
            [Some(29_130), Some(90_600), Some(29_100)]
        );
        assert_eq!(["", "8", "8:60:00", "-1:00:00", "1:2:3:4", "999:00:00"].map(time_s), [None; 6]);
    }
}
