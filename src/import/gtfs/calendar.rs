//! Which services run on which days, and choosing a day.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::progress::Progress;
use jiff::civil::{Date, Weekday};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A calendar that runs for ever is searched for this long from each service's start.
const DAYS_SEARCHED: usize = 400;
const MOST_DAYS_COUNTED: usize = 3_000;
/// A day with less than this share of a typical weekday's departures is not a full one.
pub const LEAST_SHARE_OF_A_FULL_DAY: f64 = 0.5;
/// The typical weekday is the median of those with at least this share of the busiest's departures.
const LEAST_SHARE_OF_THE_BUSIEST: f64 = 0.7;

/// A row of `calendar.txt`.
struct Weekly {
    /// Monday first.
    weekdays: [bool; 7],
    first: Date,
    last: Date,
}

#[derive(Default)]
struct Service {
    weekly: Vec<Weekly>,
    /// Whether it runs on each of these days.
    exceptions: FxHashMap<Date, bool>,
    departures: f64,
}

impl Service {
    fn runs(&self, day: Date) -> bool {
        let weekday = day.weekday().to_monday_zero_offset() as usize;
        let is_usual =
            |row: &Weekly| (row.first..=row.last).contains(&day) && row.weekdays[weekday];
        self.exceptions.get(&day).copied().unwrap_or_else(|| self.weekly.iter().any(is_usual))
    }
}

#[derive(Default)]
pub struct Calendar {
    services: FxHashMap<String, Service>,
    /// The first and last day that the publisher vouches for.
    stated: [Option<Date>; 2],
}

impl Calendar {
    pub fn read(
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let mut calendar = Self::default();
        calendar.read_weeks(archive, report, progress)?;
        calendar.read_exceptions(archive, report, progress)?;
        calendar.read_stated_dates(archive, report, progress)?;
        Ok(calendar)
    }

    fn read_weeks(
        &mut self,
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<(), Error> {
        let columns = [
            "service_id",
            "start_date",
            "end_date",
            "monday",
            "tuesday",
            "wednesday",
            "thursday",
            "friday",
            "saturday",
            "sunday",
        ];
        archive.rows("calendar.txt", columns, 3, progress, |[id, first, last, days @ ..]| {
            let (Some(first), Some(last)) = (fields::date(first), fields::date(last)) else {
                return report.skip("calendar rows with an unreadable date", id);
            };
            if !days.iter().all(|day| ["", "0", "1"].contains(&fields::code(day))) {
                report.simplify(
                    "calendar rows with a day that is neither 0 nor 1, and counts as 0",
                    id,
                );
            }
            let weekdays = days.map(|day| fields::code(day) == "1");
            let service = self.services.entry(id.to_owned()).or_default();
            service.weekly.push(Weekly { weekdays, first, last });
        })
    }

    fn read_exceptions(
        &mut self,
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<(), Error> {
        let columns = ["service_id", "date", "exception_type"];
        archive.rows("calendar_dates.txt", columns, 3, progress, |[id, day, kind]| {
            let (Some(day), kind @ ("1" | "2")) = (fields::date(day), fields::code(kind)) else {
                return report.skip("calendar exceptions with an unreadable date or type", id);
            };
            let service = self.services.entry(id.to_owned()).or_default();
            service.exceptions.insert(day, kind == "1");
        })
    }

    fn read_stated_dates(
        &mut self,
        archive: &mut Archive,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<(), Error> {
        let columns = ["feed_start_date", "feed_end_date"];
        archive.rows("feed_info.txt", columns, 0, progress, |ends| {
            self.stated = ends.map(fields::date);
            for (text, day) in ends.iter().zip(self.stated) {
                if day.is_none() && !text.is_empty() {
                    report.skip("unreadable dates in feed_info.txt", text);
                }
            }
        })
    }

    /// Says whether the service exists.
    pub fn count_departures(&mut self, service: &str, departures: f64) -> bool {
        self.services.get_mut(service).map(|service| service.departures += departures).is_some()
    }

    pub fn runs(&self, service: &str, day: Date) -> bool {
        self.services.get(service).is_some_and(|service| service.runs(day))
    }

    pub fn departures(&self, day: Date) -> f64 {
        self.services
            .values()
            .filter(|service| service.departures > 0.0 && service.runs(day))
            .map(|service| service.departures)
            .sum()
    }

    /// Within the dates of `feed_info.txt`, if anything runs then. `None` if nothing ever runs.
    pub fn season(&self, report: &mut Report) -> Option<Season> {
        let [from, to] = self.stated;
        self.season_within(from.unwrap_or(Date::MIN), to.unwrap_or(Date::MAX)).or_else(|| {
            let warning = "nothing runs between the dates in feed_info.txt, so they are not used";
            report.warnings.push(warning.to_owned());
            self.season_within(Date::MIN, Date::MAX)
        })
    }

    fn season_within(&self, from: Date, to: Date) -> Option<Season> {
        let mut spans = BTreeSet::new();
        let mut added_days = Vec::new();
        for service in self.services.values().filter(|service| service.departures > 0.0) {
            let cut = service.weekly.iter().map(|row| [row.first.max(from), row.last.min(to)]);
            spans.extend(cut.filter(|[first, last]| first <= last));
            for (&day, &runs) in &service.exceptions {
                if runs && (from..=to).contains(&day) {
                    added_days.push(day);
                }
            }
        }
        let mut candidates: BTreeSet<Date> = added_days.iter().copied().collect();
        for &[first, last] in &spans {
            let searched = first.series(jiff::Span::new().days(1)).take(DAYS_SEARCHED);
            candidates.extend(searched.take_while(|&day| day <= last));
        }
        let latest = candidates.into_iter().rev().take(MOST_DAYS_COUNTED);
        let counted = latest.map(|day| (day, self.departures(day)));
        let days: BTreeMap<Date, f64> = counted.filter(|&(_, count)| count > 0.0).collect();
        let ends = spans.iter().flatten().chain(&added_days);
        Some(Season {
            first: *ends.clone().min()?,
            last: *ends.max()?,
            typical_departures: typical_departures(&days)?,
            days,
        })
    }
}

/// From the departures of each day. Weekends count only where nothing else runs.
fn typical_departures(days: &BTreeMap<Date, f64>) -> Option<f64> {
    let is_weekday = |day: Date| part_of_week(day) != PartOfWeek::Weekend;
    let has_weekday = days.keys().any(|&day| is_weekday(day));
    let compared = days.iter().filter(|&(&day, _)| is_weekday(day) || !has_weekday);
    let mut counts: Vec<f64> = compared.map(|(_, &count)| count).collect();
    counts.sort_by(f64::total_cmp);
    let busiest = *counts.last()?;
    counts.retain(|&count| count >= LEAST_SHARE_OF_THE_BUSIEST * busiest);
    Some(counts[counts.len() / 2])
}

/// The most typical first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum PartOfWeek {
    Midweek,
    MondayOrFriday,
    Weekend,
}

fn part_of_week(day: Date) -> PartOfWeek {
    match day.weekday() {
        Weekday::Saturday | Weekday::Sunday => PartOfWeek::Weekend,
        Weekday::Monday | Weekday::Friday => PartOfWeek::MondayOrFriday,
        _ => PartOfWeek::Midweek,
    }
}

/// Feeds often leave these days as ordinary ones, though they are not.
fn is_holiday(day: Date) -> bool {
    matches!((day.month(), day.day()), (1, 1) | (12, 25))
}

fn is_often_quiet(day: Date) -> bool {
    matches!((day.month(), day.day()), (1, ..=6) | (5, 1) | (12, 24..))
}

/// When a feed has service.
pub struct Season {
    pub first: Date,
    pub last: Date,
    /// On a full weekday.
    pub typical_departures: f64,
    days: BTreeMap<Date, f64>,
}

impl Season {
    pub fn contains(&self, day: Date) -> bool {
        (self.first..=self.last).contains(&day)
    }

    pub fn advice(&self, good: Date) -> String {
        format!(
            "the feed runs from {} to {}; a good date is {}",
            self.first,
            self.last,
            named(good)
        )
    }
}

/// How far a day is from a typical weekday. The fields are in order of weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Oddness {
    is_holiday: bool,
    is_weekend: bool,
    /// How far its departures are from the typical number, in steps of 2%.
    deviation: u32,
    is_often_quiet: bool,
    part_of_week: PartOfWeek,
}

/// `None` unless the day is a full one in every feed.
fn oddness(day: Date, feeds: &[(&Calendar, &Season)]) -> Option<Oddness> {
    let mut deviation = 0.0;
    for (calendar, season) in feeds {
        let share = calendar.departures(day) / season.typical_departures;
        if !season.contains(day) || share < LEAST_SHARE_OF_A_FULL_DAY {
            return None;
        }
        deviation += (share - 1.0).abs();
    }
    Some(Oddness {
        is_holiday: is_holiday(day),
        is_weekend: part_of_week(day) == PartOfWeek::Weekend,
        deviation: (deviation * 50.0) as u32,
        is_often_quiet: is_often_quiet(day),
        part_of_week: part_of_week(day),
    })
}

/// The day that is most nearly a typical weekday in all these feeds, if there is one when all run.
pub fn typical_day(feeds: &[(&Calendar, &Season)]) -> Option<Date> {
    let days = feeds.iter().flat_map(|(_, season)| season.days.keys().copied());
    let rated = days.filter_map(|day| Some((oddness(day, feeds)?, day)));
    rated.min().map(|(_, day)| day)
}

/// "Tuesday 2024-09-24".
pub fn named(day: Date) -> String {
    format!("{:?} {day}", day.weekday())
}
