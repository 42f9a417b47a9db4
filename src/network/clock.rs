//! Times of day, and factors that vary over the day.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

pub const DAY_S: u32 = 86_400;

/// Seconds since the midnight that starts the day. Only runs and returns go past 24:00.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Clock(pub u32);

impl Clock {
    pub const MORNING_PEAK: Self = Self::from_minutes(8 * 60);

    pub const LATEST: Self = Self(2 * DAY_S);

    pub const fn from_minutes(minutes: u32) -> Self {
        Self(minutes * 60)
    }

    pub fn minutes(self) -> f64 {
        f64::from(self.0) / 60.0
    }

    pub fn hours(self) -> f64 {
        f64::from(self.0) / 3600.0
    }

    /// The same moment, with 24:00 read as 00:00.
    pub fn wrapped(self) -> Self {
        Self(self.0 % DAY_S)
    }

    pub fn shifted(self, minutes: i32) -> Self {
        Self((self.0 as i32 + minutes * 60).rem_euclid(DAY_S as i32) as u32)
    }
}

impl FromStr for Clock {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::parse(text, Self(DAY_S))
    }
}

impl Clock {
    pub fn parse(text: &str, latest: Self) -> Result<Self, String> {
        let refusal =
            || format!("\"{text}\" is not a time of day; write it like 08:00, up to {latest}");
        let field = |digits: &str, shortest: usize, most: u32| {
            let is_plain = (shortest..=2).contains(&digits.len())
                && digits.bytes().all(|byte| byte.is_ascii_digit());
            digits
                .parse::<u32>()
                .ok()
                .filter(|&value| is_plain && value <= most)
                .ok_or_else(refusal)
        };
        // Minutes need two digits: "8.5" could mean 08:05, 08:30 or 08:50.
        let parts: Vec<&str> = text.trim().split([':', '.']).collect();
        let (hours, minutes, seconds) = match parts[..] {
            [hours, minutes] => (hours, minutes, "00"),
            [hours, minutes, seconds] => (hours, minutes, seconds),
            _ => return Err(refusal()),
        };
        let total_s =
            field(hours, 1, 99)? * 3600 + field(minutes, 2, 59)? * 60 + field(seconds, 2, 59)?;
        if total_s <= latest.0 { Ok(Self(total_s)) } else { Err(refusal()) }
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:02}:{:02}", self.0 / 3600, self.0 / 60 % 60)?;
        match self.0 % 60 {
            0 => Ok(()),
            seconds => write!(out, ":{seconds:02}"),
        }
    }
}

/// A factor over the day: linear between its points, which are in time order, and wrapping round
/// midnight.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    pub id: String,
    pub points: Vec<(Clock, f64)>,
}

impl Profile {
    pub fn factor(&self, at: Clock) -> f64 {
        self.factor_at_s(f64::from(at.0))
    }

    pub fn factor_at_s(&self, at_s: f64) -> f64 {
        let at_s = at_s % f64::from(DAY_S);
        let count = self.points.len() as isize;
        // An index before the first point or past the last is of the day before or after.
        let point = |index: isize| {
            let (clock, factor) = self.points[index.rem_euclid(count) as usize];
            (f64::from(clock.0) + f64::from(DAY_S) * index.div_euclid(count) as f64, factor)
        };
        let next = self.points.partition_point(|&(clock, _)| f64::from(clock.0) <= at_s) as isize;
        let (start_s, start) = point(next - 1);
        let (end_s, end) = point(next);
        start + (end - start) * (at_s - start_s) / (end_s - start_s)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_as_people_type_them() {
        for text in ["8:00", "08:00", "08:00:00", "8.00", " 08:00 "] {
            assert_eq!(text.parse(), Ok(Clock::MORNING_PEAK), "{text}");
        }
        for text in ["8", "8.5", "24:01", "08:60", "-1:00", "+8:00", "", "noon"] {
            assert!(text.parse::<Clock>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_profile_wraps_round_midnight() {
        let hour = |hours: u32| Clock::from_minutes(hours * 60);
        let profile = Profile { id: "p".into(), points: vec![(hour(2), 1.0), (hour(22), 3.0)] };
        assert_eq!([0, 1, 12, 23, 24].map(|h| profile.factor(hour(h))), [2.0, 1.5, 2.0, 2.5, 2.0]);
    }
}
