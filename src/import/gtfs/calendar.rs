//! Which services run on which days, and choosing a day.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::progress::Progress;
use jiff::civil::{Date, Weekday};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A calendar that runs for ever is searched for this long from each service's start.
const DAYS_SEARCHED: usize = 400;
const MOST_DAYS_COUNTED: usize = 3_000;

#[derive(Default)]
struct Service {
    /// Monday first, with the first and last day.
    weekly: Vec<([bool; 7], Date, Date)>,
    exceptions: FxHashMap<Date, bool>,
    departures: f64,
}

impl Service {
    fn runs(&self, day: Date) -> bool {
        let is_usual = |(days, first, last): &([bool; 7], Date, Date)| {
            (*first..=*last).contains(&day) && days[day.weekday().to_monday_zero_offset() as usize]
        };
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
        let mut services: FxHashMap<String, Service> = FxHashMap::default();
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
            match fields::date(first).zip(fields::date(last)) {
                Some((first, last)) => services.entry(id.to_owned()).or_default().weekly.push((
                    days.map(|day| fields::code(day) == "1"),
                    first,
                    last,
                )),
                None => report.skip("calendar rows with an unreadable date", id),
            }
        })?;
        archive.rows(
            "calendar_dates.txt",
            ["service_id", "date", "exception_type"],
            3,
            progress,
            |[id, day, kind]| match fields::date(day)
                .filter(|_| matches!(fields::code(kind), "1" | "2"))
            {
                Some(day) => {
                    _ = services
                        .entry(id.to_owned())
                        .or_default()
                        .exceptions
                        .insert(day, fields::code(kind) == "1")
                }
                None => report.skip("calendar exceptions with an unreadable date or type", id),
            },
        )?;
        let mut stated = [None; 2];
        archive.rows(
            "feed_info.txt",
            ["feed_start_date", "feed_end_date"],
            0,
            progress,
            |ends| {
                stated = ends.map(fields::date);
                for (end, _) in
                    ends.iter().zip(stated).filter(|(end, day)| day.is_none() && !end.is_empty())
                {
                    report.skip("unreadable dates in feed_info.txt", end);
                }
            },
        )?;
        Ok(Self { services, stated })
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
        self.season_within(self.stated[0].unwrap_or(Date::MIN), self.stated[1].unwrap_or(Date::MAX))
            .or_else(|| {
                report.warnings.push(
                    "nothing runs between the dates in feed_info.txt, so they are not used"
                        .to_owned(),
                );
                self.season_within(Date::MIN, Date::MAX)
            })
    }

    fn season_within(&self, from: Date, to: Date) -> Option<Season> {
        let used = || self.services.values().filter(|service| service.departures > 0.0);
        let added = || {
            used()
                .flat_map(|service| &service.exceptions)
                .filter_map(|(&day, &runs)| (runs && (from..=to).contains(&day)).then_some(day))
        };
        let mut spans: Vec<(Date, Date)> = used()
            .flat_map(|service| &service.weekly)
            .map(|&(_, first, last)| (first.max(from), last.min(to)))
            .filter(|(first, last)| first <= last)
            .collect();
        spans.sort_unstable();
        spans.dedup();
        let mut days: Vec<Date> = spans
            .iter()
            .flat_map(|&(first, last)| {
                first
                    .series(jiff::Span::new().days(1))
                    .take(DAYS_SEARCHED)
                    .take_while(move |&day| day <= last)
            })
            .chain(added())
            .collect();
        days.sort_unstable();
        days.dedup();
        let counted =
            days.into_iter().rev().take(MOST_DAYS_COUNTED).map(|day| (day, self.departures(day)));
        let days: BTreeMap<Date, f64> = counted.filter(|day| day.1 > 0.0).collect();
        let has_weekday = days.keys().any(|&day| rank(day) < 2);
        let mut full: Vec<f64> = days
            .iter()
            .filter(|(day, _)| rank(**day) < 2 || !has_weekday)
            .map(|(_, &count)| count)
            .collect();
        full.sort_by(f64::total_cmp);
        let busiest = *full.last()?;
        full.retain(|&count| count >= 0.7 * busiest);
        let ends = spans.iter().flat_map(|span| [span.0, span.1]).chain(added());
        Some(Season {
            first: ends.clone().min()?,
            last: ends.max()?,
            typical_departures: full[full.len() / 2],
            days,
        })
    }
}

/// Midweek is 0, Monday and Friday 1, and the weekend 2.
fn rank(day: Date) -> u8 {
    match day.weekday() {
        Weekday::Saturday | Weekday::Sunday => 2,
        Weekday::Monday | Weekday::Friday => 1,
        _ => 0,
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

/// The day that is most nearly a typical weekday in all these feeds, if there is one when all run.
pub fn typical_day(feeds: &[(&Calendar, &Season)]) -> Option<Date> {
    let rating = |day: Date| {
        let shares = feeds.iter().map(|(calendar, season)| {
            if season.contains(day) {
                calendar.departures(day) / season.typical_departures
            } else {
                0.0
            }
        });
        let (least, strayed) = shares.fold((f64::INFINITY, 0.0), |(least, strayed), share| {
            (share.min(least), strayed + (share - 1.0).abs())
        });
        (least >= 0.5).then_some((
            is_holiday(day),
            rank(day) == 2,
            (strayed * 50.0) as u32,
            is_often_quiet(day),
            rank(day),
            day,
        ))
    };
    feeds
        .iter()
        .flat_map(|(_, season)| season.days.keys().copied())
        .filter_map(rating)
        .min()
        .map(|best| best.5)
}

/// "Tuesday 2024-09-24".
pub fn named(day: Date) -> String {
    format!("{:?} {day}", day.weekday())
}
