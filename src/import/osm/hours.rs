//! The `opening_hours` syntax, and conditional values. No day is taken for a public or school
//! holiday.

use crate::network::{Clock, OpenSpan};
use jiff::civil::Date;

const DAY_MIN: u32 = 24 * 60;
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// The hours that the syntax gives to the sun where no place is known.
const SUN_MIN: [(&str, u32); 4] =
    [("dawn", 330), ("sunrise", 360), ("sunset", 1080), ("dusk", 1110)];

/// When the map's conditions are read.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub date: Date,
    pub clock: Clock,
}

impl Moment {
    /// With no date, an ordinary Wednesday: always the same, so that an import can be repeated.
    pub fn morning_of(date: Option<Date>) -> Self {
        Self { date: date.unwrap_or(Date::constant(2025, 10, 15)), clock: Clock::MORNING_PEAK }
    }
}

/// The spans that a day's rules open, in order: empty if it is closed, and 00:00 to 24:00 if it
/// never closes. One that runs past midnight wraps. `None` if the text cannot be read.
pub fn open_spans(text: &str, date: Date) -> Option<Vec<OpenSpan>> {
    let span = |[from, to]: [u32; 2]| {
        let [from, to] = if to - from >= DAY_MIN {
            [0, DAY_MIN]
        } else {
            [from % DAY_MIN, (to - 1) % DAY_MIN + 1]
        };
        OpenSpan { from: Clock::from_minutes(from), to: Clock::from_minutes(to) }
    };
    Some(spans_min(text, date)?.into_iter().map(span).collect())
}

/// Whether a condition such as "Mo-Fr 07:00-10:00" holds; `None` if that depends on more than the
/// time.
pub fn holds(condition: &str, Moment { date, clock }: Moment) -> Option<bool> {
    let covers = |text: &str, date: Date, at_min: u32| {
        Some(spans_min(text, date)?.iter().any(|&[from, to]| (from..to).contains(&at_min)))
    };
    let at_min = clock.0 / 60;
    let part = |text: &str| {
        let text = text.trim().trim_start_matches('(').trim_end_matches(')');
        Some(covers(text, date, at_min)? || covers(text, date.yesterday().ok()?, at_min + DAY_MIN)?)
    };
    let parts: Vec<Option<bool>> = condition.to_lowercase().split(" and ").map(part).collect();
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        parts.into_iter().all(|part| part.is_some()).then_some(true)
    }
}

/// Each value and its condition, from "no @ (Mo-Fr 07:00-10:00); yes @ Su".
pub fn clauses(text: &str) -> Vec<(&str, &str)> {
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some((value, after)) = rest.split_once('@') {
        let mut depth = 0;
        let ends_clause = |&(position, letter): &(usize, char)| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            letter == ';' && depth <= 0 && after[position..].contains('@')
        };
        let end =
            after.char_indices().find(ends_clause).map_or(after.len(), |(position, _)| position);
        let condition = after[..end].trim().trim_end_matches(';');
        found.push((
            value.trim_matches([';', ' ']),
            condition.trim_start_matches('(').trim_end_matches(')'),
        ));
        rest = &after[end..];
    }
    found
}

/// The value of the last clause that is known to hold.
pub fn conditional(text: &str, moment: Moment) -> Option<&str> {
    clauses(text)
        .into_iter()
        .rfind(|(_, condition)| holds(condition, moment) == Some(true))
        .map(|(value, _)| value)
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Weekday(i16),
    Month(i16),
    Year(i16),
    Number(i16),
    Minutes(u32),
    Holiday,
    IsOpen(bool),
    Sign(char),
}

fn word(text: &str) -> Option<Token> {
    if let Some((hours, minutes)) = text.split_once([':', '.']) {
        let [hours, minutes] = [hours.parse::<u32>().ok()?, minutes.parse().ok()?];
        return (hours <= 48 && minutes < 60).then(|| Token::Minutes(hours * 60 + minutes));
    }
    let weekday = WEEKDAYS.iter().position(|name| text.len() > 1 && name.starts_with(text));
    let named = (weekday.map(|day| Token::Weekday(day as i16)))
        .or(MONTHS
            .iter()
            .position(|&name| name == text)
            .map(|month| Token::Month(month as i16 + 1)))
        .or(SUN_MIN.iter().find(|sun| sun.0 == text).map(|sun| Token::Minutes(sun.1)));
    named.or_else(|| match text {
        "ph" | "sh" | "easter" => Some(Token::Holiday),
        "off" | "closed" => Some(Token::IsOpen(false)),
        "open" => Some(Token::IsOpen(true)),
        _ => text
            .parse()
            .ok()
            .map(|number| if number > 1900 { Token::Year(number) } else { Token::Number(number) }),
    })
}

fn tokens(text: &str) -> Option<Vec<Token>> {
    let uncommented: String = text.split('"').step_by(2).collect();
    let mut spaced = uncommented
        .to_lowercase()
        .replace("24/7", "00:00-24:00")
        .replace('–', "-")
        .replace('+', "-24:00");
    for sign in ["-", ",", ";", "[", "]"] {
        spaced = spaced.replace(sign, &format!(" {sign} "));
    }
    let words = spaced
        .split_whitespace()
        .map(|text| text.trim_end_matches(':'))
        .filter(|text| !text.is_empty());
    let sign = |text: &str| text.parse().ok().filter(char::is_ascii_punctuation).map(Token::Sign);
    words
        .map(|text| sign(text).or_else(|| word(text)))
        .collect::<Option<Vec<_>>>()
        .filter(|all| !all.is_empty())
}

/// Minutes from the day's midnight, merged and in order. An end may lie in the next day.
fn spans_min(text: &str, date: Date) -> Option<Vec<[u32; 2]>> {
    let tokens = tokens(text)?;
    let (mut rest, mut spans, mut replaces) = (&tokens[..], Vec::new(), true);
    let mut has_opened = false;
    while !rest.is_empty() {
        let before = rest.len();
        let applies = dates(&mut rest, date)? & weekdays(&mut rest, date);
        let mut times = times(&mut rest);
        let is_open = !take(&mut rest, Token::IsOpen(false));
        take(&mut rest, Token::IsOpen(true));
        if times.is_empty() {
            times.push([0, DAY_MIN]);
        }
        if !is_open && !has_opened {
            // Hours that start with what is closed leave the rest open.
            spans.push([0, DAY_MIN]);
        }
        has_opened = true;
        if applies && is_open {
            spans.retain(|_| !replaces);
            spans.extend(times);
        } else if applies {
            for [start, end] in times {
                let end = if end == DAY_MIN { u32::MAX } else { end };
                let parts = spans
                    .iter()
                    .flat_map(|&[from, to]| [[from, to.min(start)], [from.max(end), to]]);
                spans = parts.filter(|[from, to]| from < to).collect();
            }
        }
        if rest.len() == before {
            return None;
        }
        replaces = take(&mut rest, Token::Sign(';'));
        take(&mut rest, Token::Sign(','));
    }
    spans.sort_unstable();
    spans.dedup_by(|next, kept| {
        let touches = next[0] <= kept[1];
        kept[1] = if touches { kept[1].max(next[1]) } else { kept[1] };
        touches
    });
    Some(spans)
}

fn take(rest: &mut &[Token], token: Token) -> bool {
    rest.strip_prefix(&[token]).map(|after| *rest = after).is_some()
}

fn is_within<T: Ord>(value: T, first: T, last: T) -> bool {
    if first <= last { first <= value && value <= last } else { first <= value || value <= last }
}

/// A year, a month and a day, each if it is there.
fn date_parts(rest: &mut &[Token]) -> [Option<i16>; 3] {
    [0, 1, 2].map(|part| {
        let ((0, Token::Year(value)) | (1, Token::Month(value)) | (2, Token::Number(value))) =
            (part, *rest.first()?)
        else {
            return None;
        };
        *rest = &rest[1..];
        Some(value)
    })
}

/// Reads "Apr-Oct", "Dec 24-26" or "2024 May 01-2025 Jan 31". With none, every date is meant.
fn dates(rest: &mut &[Token], date: Date) -> Option<bool> {
    let today = [date.year(), date.month().into(), date.day().into()];
    let mut matches = None;
    while matches!(rest, [Token::Year(_) | Token::Month(_), ..]) {
        let first = date_parts(rest);
        let last = if take(rest, Token::Sign('-')) { date_parts(rest) } else { first };
        last.iter().flatten().next()?;
        let year = first[0].unwrap_or(today[0]);
        let start = [year, first[1].unwrap_or(1), first[2].unwrap_or(1)];
        let end = [
            last[0].unwrap_or(year),
            last[1].or(last[2].and(first[1])).unwrap_or(12),
            last[2].unwrap_or(31),
        ];
        *matches.get_or_insert(false) |=
            is_within(today, start, end) && (first[0].is_none() || start <= end);
        take(rest, Token::Sign(','));
    }
    Some(matches.unwrap_or(true))
}

/// Reads "Mo-Fr,Su,PH" or "Sa[1]". With none, every day is meant.
fn weekdays(rest: &mut &[Token], date: Date) -> bool {
    use Token::{Holiday, Number, Sign, Weekday};
    let today = i16::from(date.weekday().to_monday_zero_offset());
    let is_week = |week: i16, days_before: i8| i16::from(days_before / 7 + 1) == week;
    let mut matches = None;
    loop {
        let (is_today, length) = match **rest {
            [Weekday(first), Sign('-'), Weekday(last), ..] => (is_within(today, first, last), 3),
            [Weekday(day), Sign('['), Number(week), Sign(']'), ..] => {
                (day == today && is_week(week, date.day() - 1), 4)
            }
            [Weekday(day), Sign('['), Sign('-'), Number(week), Sign(']'), ..] => {
                (day == today && is_week(week, date.days_in_month() - date.day()), 5)
            }
            [Weekday(day), ..] => (day == today, 1),
            [Holiday, Weekday(_), Sign('-'), Weekday(_), ..] => (false, 4),
            [Holiday, ..] => (false, 1),
            _ => return matches.unwrap_or(true),
        };
        *matches.get_or_insert(false) |= is_today;
        *rest = &rest[length..];
        take(rest, Sign(','));
    }
}

/// Reads "07:00-12:00,14:00-02:00" or "7-19".
fn times(rest: &mut &[Token]) -> Vec<[u32; 2]> {
    let minutes = |token: Token| match token {
        Token::Minutes(minutes) => Some(minutes),
        Token::Number(hours @ 0..=24) => Some(hours as u32 * 60),
        _ => None,
    };
    let mut spans = Vec::new();
    while let [from, Token::Sign('-'), to, ..] = **rest
        && let (Some(from @ ..=DAY_MIN), Some(to)) = (minutes(from), minutes(to))
    {
        let from = from % DAY_MIN;
        spans.push([from, if to <= from { to + DAY_MIN } else { to }]);
        *rest = &rest[3..];
        if matches!(**rest, [Token::Sign(','), next, ..] if minutes(next).is_some()) {
            *rest = &rest[1..];
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    const THURSDAY: Date = Date::constant(2024, 9, 26);

    #[test]
    fn opening_hours_are_read_for_a_day() {
        let cases = [
            ("24/7", Some("00:00-24:00")),
            ("Sa-Su 10:00-18:00", Some("")),
            ("Mo-Fr 07:00-12:00,14:00-19:00; PH off", Some("07:00-12:00 14:00-19:00")),
            ("Mo-Su 06:00-22:00; Th 08:00-01:00", Some("08:00-01:00")),
            ("Mo-Fr 06:00-10:00, Th 09:00-12:00", Some("06:00-12:00")),
            ("24/7; Th 12:00-13:00 off", Some("00:00-12:00 13:00-24:00")),
            ("Apr-Sep: Mo,Th 7-19; Oct-Mar off", Some("07:00-19:00")),
            ("24/7; Sep 24-26 closed", Some("")),
            ("Th[-1] 08:00-09:00; Th[1] off", Some("08:00-09:00")),
            ("Su off", Some("00:00-24:00")),
            ("\"ask inside\"", None),
            ("Mo-Fr 08:00", None),
            ("when the shop is open", None),
        ];
        for (text, expected) in cases {
            let shown = |spans: Vec<OpenSpan>| {
                spans
                    .iter()
                    .map(|span| format!("{}-{}", span.from, span.to))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            assert_eq!(open_spans(text, THURSDAY).map(shown).as_deref(), expected, "{text}");
        }
    }

    #[test]
    fn the_last_clause_that_holds_gives_the_value() {
        let cases = [
            ("no @ (Mo-Fr 07:00-10:00)", Some("no")),
            ("no @ (06:00-08:00)", None),
            ("no @ (We 22:00-09:00)", Some("no")),
            ("no @ (Sa; Th 07:00-09:00); yes @ Su", Some("no")),
            ("no @ Mo-Fr; destination @ (2024 Sep 01-2025 Jan 31)", Some("destination")),
            ("no @ (2023 Sep 01-2024 Jan 31)", None),
            ("no @ (Mo-Fr AND weight>7.5)", None),
        ];
        for (text, expected) in cases {
            assert_eq!(conditional(text, Moment::morning_of(Some(THURSDAY))), expected, "{text}");
        }
    }
}
