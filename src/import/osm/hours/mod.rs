//! The `opening_hours` syntax, and conditional values. No day is taken for a public or school
//! holiday.

mod days;
mod rules;
mod tokens;

use crate::network::{Clock, OpenSpan};
use jiff::civil::Date;
use rules::{DAY_MIN, Hours};
use tokens::Token;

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
    Some(Hours::parse(text)?.spans(date)?.into_iter().map(span).collect())
}

/// Whether a condition such as "Mo-Fr 07:00-10:00" holds; `None` if that depends on more than the
/// time.
pub fn holds(condition: &str, Moment { date, clock }: Moment) -> Option<bool> {
    let covers = |hours: &Hours, date: Date, at_min: u32| {
        Some(hours.spans(date)?.iter().any(|&[from, to]| (from..to).contains(&at_min)))
    };
    let at_min = clock.0 / 60;
    let part = |text: &str| {
        let hours = Hours::parse(text)?;
        let yesterday = date.yesterday().ok()?;
        Some(covers(&hours, date, at_min)? || covers(&hours, yesterday, at_min + DAY_MIN)?)
    };
    let condition = condition.to_lowercase();
    let texts = condition.split(" and ").map(|text| text.trim().trim_matches(['(', ')']));
    // By the syntax "Sa and Su" never holds, which its writer did not mean.
    if texts.clone().filter(|text| names_a_weekday(text)).count() > 1 {
        return None;
    }
    let parts: Vec<Option<bool>> = texts.map(part).collect();
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        parts.into_iter().all(|part| part.is_some()).then_some(true)
    }
}

fn names_a_weekday(text: &str) -> bool {
    tokens::tokens(text).iter().flatten().any(|token| matches!(token, Token::Weekday(_)))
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

/// Whether a conditional value has clauses, and the time alone decides each.
pub fn is_timed(text: &str, moment: Moment) -> bool {
    let clauses = clauses(text);
    !clauses.is_empty() && clauses.iter().all(|(_, condition)| holds(condition, moment).is_some())
}

/// The value of the last clause that is known to hold.
pub fn conditional(text: &str, moment: Moment) -> Option<&str> {
    clauses(text)
        .into_iter()
        .rfind(|(_, condition)| holds(condition, moment) == Some(true))
        .map(|(value, _)| value)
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
            ("Sa,Su off, Mo-Fr 08:00-18:00", Some("08:00-18:00")),
            ("PH off; Sa 08:00-12:00", Some("")),
            ("24/7; 22:00-06:00 off", Some("06:00-22:00")),
            ("24/7; We 22:00-06:00 off", Some("06:00-24:00")),
            ("24/7; 2023 Nov 01-Oct 01 off", Some("")),
            ("24/7; 2024 Nov 01-Oct 01 off", Some("00:00-24:00")),
            ("Jun,Jul,Sep Mo-Fr 06:30-20:30", Some("06:30-20:30")),
            ("Mo-We 08:00-12:00; SH Th 13:00-18:00", Some("")),
            ("We 08:00-09:00 Th 10:00-11:00, Sa Off Su Off", Some("10:00-11:00")),
            ("Th 17:30-19:00 || \"by appointment\"", Some("17:30-19:00")),
            ("Sa 08:00-12:00 || 09:00-10:00 || closed", Some("09:00-10:00")),
            ("Th 19:00+", Some("19:00-24:00")),
            ("Th 13:00-20:00+; 19:00+ off", Some("13:00-19:00")),
            ("Mo-Su 24/7", Some("00:00-24:00")),
            ("closed", Some("")),
            ("Mo-Fr 08:00-18:00; Su \"on match days\"", Some("08:00-18:00")),
            ("Mo-Fr 08:00-18:00 \"staff only\"", None),
            ("08:00-18:00 Mo-Fr", None),
            ("24/7; Sep 45 off", None),
            ("24/7 \"", None),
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
            ("no @ (Th AND 07:00-09:00)", Some("no")),
            ("no @ (Mo-Fr AND weight>7.5)", None),
        ];
        for (text, expected) in cases {
            assert_eq!(conditional(text, Moment::morning_of(Some(THURSDAY))), expected, "{text}");
        }
    }
}
