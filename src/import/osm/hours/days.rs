//! The days that a rule of opening hours is for: "Apr-Oct: Mo-Fr,Su[1]".

use super::tokens::Token::{self, Holiday, Month, Number, Sign, Weekday, Year};
use crate::import::osm::cursor::Cursor;
use jiff::civil::Date;

/// An empty list stands for any.
pub struct Days {
    dates: Vec<DateRange>,
    weekdays: Vec<Weekdays>,
}

/// Each end is a month and a day.
struct DateRange {
    years: Option<[i16; 2]>,
    first: [i16; 2],
    last: [i16; 2],
}

enum Weekdays {
    Range {
        first: i16,
        last: i16,
    },
    /// A negative week counts from the month's end.
    InWeek {
        day: i16,
        week: i16,
    },
    Holidays,
}

impl Days {
    pub fn parse(cursor: &mut Cursor<Token>) -> Option<Self> {
        let mut dates: Vec<DateRange> = Vec::new();
        while matches!(cursor.rest, [Year(_) | Month(_), ..]) {
            // In "2025 Jun,Jul" the year holds for both months.
            let year = dates.last().and_then(|range| range.years).map(|[_, last]| last);
            dates.push(date_range(cursor, year)?);
            if !cursor.take(Sign(',')) {
                cursor.take(Sign(':'));
                break;
            }
        }
        let mut weekdays = Vec::new();
        while let Some(found) = weekday_range(cursor) {
            // "SH Mo-Fr" is those days of the holidays alone.
            if matches!(found, Weekdays::Holidays) && matches!(cursor.rest, [Weekday(_), ..]) {
                while weekday_range(cursor).is_some() && cursor.take(Sign(',')) {}
            }
            weekdays.push(found);
            if !cursor.take(Sign(',')) && !matches!(cursor.rest, [Weekday(_), ..]) {
                cursor.take(Sign(':'));
                break;
            }
        }
        Some(Self { dates, weekdays })
    }

    pub fn are_named(&self) -> bool {
        !self.dates.is_empty() || !self.weekdays.is_empty()
    }

    pub fn include(&self, date: Date) -> bool {
        (self.dates.is_empty() || self.dates.iter().any(|range| range.includes(date)))
            && (self.weekdays.is_empty() || self.weekdays.iter().any(|days| days.include(date)))
    }
}

impl DateRange {
    fn includes(&self, date: Date) -> bool {
        let today = [date.month().into(), date.day().into()];
        match self.years {
            Some([first_year, last_year]) => {
                ((first_year, self.first)..=(last_year, self.last)).contains(&(date.year(), today))
            }
            None => is_within(today, self.first, self.last),
        }
    }
}

impl Weekdays {
    fn include(&self, date: Date) -> bool {
        let today = i16::from(date.weekday().to_monday_zero_offset());
        let from_start = i16::from((date.day() - 1) / 7 + 1);
        let from_end = i16::from((date.days_in_month() - date.day()) / 7 + 1);
        match *self {
            Self::Range { first, last } => is_within(today, first, last),
            Self::InWeek { day, week } => day == today && (week == from_start || week == -from_end),
            Self::Holidays => false,
        }
    }
}

/// A range that ends before it starts wraps.
fn is_within<T: Ord>(value: T, first: T, last: T) -> bool {
    if first <= last { first <= value && value <= last } else { first <= value || value <= last }
}

#[derive(Clone, Copy)]
struct PartialDate {
    year: Option<i16>,
    month: Option<i16>,
    day: Option<i16>,
}

fn partial_date(cursor: &mut Cursor<Token>) -> PartialDate {
    PartialDate {
        year: cursor.take_as(|token| if let Year(year) = token { Some(year) } else { None }),
        month: cursor.take_as(|token| if let Month(month) = token { Some(month) } else { None }),
        day: cursor
            .take_as(|token| if let Number(day @ 1..=31) = token { Some(day) } else { None }),
    }
}

/// "Apr-Oct", "Dec 24-26", "2024-2026" or "2025 Nov 01-Mar 01".
fn date_range(cursor: &mut Cursor<Token>, usual_year: Option<i16>) -> Option<DateRange> {
    let start = partial_date(cursor);
    let mut end = if cursor.take(Sign('-')) { partial_date(cursor) } else { start };
    if end.year.is_none() && end.month.is_none() && end.day? >= start.day? {
        end.month = start.month;
    }
    let has_day_alone = [start, end].iter().any(|date| date.day.is_some() && date.month.is_none());
    if has_day_alone || start.month.is_some() != end.month.is_some() {
        return None;
    }
    let first = [start.month.unwrap_or(1), start.day.unwrap_or(1)];
    let last = [end.month.unwrap_or(12), end.day.unwrap_or(31)];
    let years = match (start.year.or(usual_year), end.year) {
        (None, None) => None,
        (Some(year), None) => Some([year, year + i16::from(last < first)]),
        (Some(from), Some(to)) if (from, first) <= (to, last) => Some([from, to]),
        _ => return None,
    };
    Some(DateRange { years, first, last })
}

/// "Mo", "Mo-Fr", "Sa[1]", "Su[-1]" or "PH".
fn weekday_range(cursor: &mut Cursor<Token>) -> Option<Weekdays> {
    let (found, length) = match *cursor.rest {
        [Weekday(first), Sign('-'), Weekday(last), ..] => (Weekdays::Range { first, last }, 3),
        [Weekday(day), Sign('['), Number(week @ 1..=5), Sign(']'), ..] => {
            (Weekdays::InWeek { day, week }, 4)
        }
        [Weekday(day), Sign('['), Sign('-'), Number(week @ 1..=5), Sign(']'), ..] => {
            (Weekdays::InWeek { day, week: -week }, 5)
        }
        [Weekday(day), ..] => (Weekdays::Range { first: day, last: day }, 1),
        [Holiday, ..] => (Weekdays::Holidays, 1),
        _ => return None,
    };
    cursor.skip(length);
    Some(found)
}
