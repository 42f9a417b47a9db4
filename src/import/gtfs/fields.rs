//! Single values of a feed.

use crate::network::validate::check_point;
use crate::network::{Coordinates, Point};
use jiff::civil::Date;

/// A trip may run into the following days, but not for a week.
const LATEST_HOUR: i32 = 168;

/// Seconds from the start of the service day, from `H:MM:SS` or `H:MM`.
pub fn time_s(text: &str) -> Option<i32> {
    let mut parts = text.split(':').map(|part| part.trim().parse::<u8>().ok().map(i32::from));
    let (hours, minutes, seconds) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    (hours < LATEST_HOUR && minutes < 60 && seconds <= 60 && parts.next().is_none())
        .then_some(hours * 3600 + minutes * 60 + seconds)
}

/// From `YYYYMMDD` or `YYYY-MM-DD`.
pub fn date(text: &str) -> Option<Date> {
    let digits: String = text.trim().chars().filter(|&letter| letter != '-').collect();
    let number: i32 =
        digits.parse().ok().filter(|_| digits.len() == 8 && digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    Date::new((number / 10_000) as i16, (number / 100 % 100) as i8, (number % 100) as i8).ok()
}

/// With a decimal point or comma.
pub fn number(text: &str) -> Option<f64> {
    text.parse()
        .or_else(|_| text.replace(',', ".").replace('−', "-").parse())
        .ok()
        .filter(|value: &f64| value.is_finite())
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
    fn times_may_pass_midnight_and_lack_seconds() {
        assert_eq!(["8:05:30", "25:10:00", "08:05"].map(time_s), [Some(29_130), Some(90_600), Some(29_100)]);
        assert_eq!(["", "8", "8:60:00", "-1:00:00", "1:2:3:4", "999:00:00"].map(time_s), [None; 6]);
    }
}
