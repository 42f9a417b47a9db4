//! The grammar of opening hours, and what its rules leave open on a day.
//!
//! ```text
//! hours = rules { "||" rules }
//! rules = rule { (";" | ",") rule }
//! rule  = [days] [times] ["open" | "off"] [comment]
//! ```

use super::days::Days;
use super::tokens::Token::{self, Sign};
use super::tokens::tokens;
use crate::import::osm::cursor::Cursor;
use jiff::civil::Date;

pub const DAY_MIN: u32 = 24 * 60;

/// Minutes from a day's midnight. The end may lie in the next day.
pub type Span = [u32; 2];

/// Each list of rules opens what those before it leave closed.
pub struct Hours(Vec<Vec<Rule>>);

struct Rule {
    days: Days,
    /// Empty for the whole day.
    times: Vec<Span>,
    closes: bool,
    has_comment: bool,
    /// It follows a comma, so it does not replace the rules before it.
    adds: bool,
}

impl Hours {
    /// `None` unless all of the text is understood.
    pub fn parse(text: &str) -> Option<Self> {
        let tokens = tokens(text)?;
        let mut lists = tokens.split(|&token| token == Token::Otherwise);
        let first = lists.next()?;
        // What is left to a comment, as in `|| "by appointment"`, is not open to a commuter.
        let fallbacks = lists.filter(|&list| list != [Token::Comment]);
        std::iter::once(first).chain(fallbacks).map(rules).collect::<Option<_>>().map(Self)
    }

    /// Merged and in order. `None` if a comment qualifies the day's hours.
    pub fn spans(&self, date: Date) -> Option<Vec<Span>> {
        let mut spans = Vec::new();
        for (position, rules) in self.0.iter().enumerate() {
            // Hours that say only what is closed leave the rest open.
            let starts_open = position == 0 && rules.iter().all(|rule| rule.closes);
            let mut open = if starts_open { vec![[0, DAY_MIN]] } else { Vec::new() };
            for rule in rules {
                rule.apply(&mut open, date)?;
            }
            spans.extend(open);
        }
        spans.sort_unstable();
        spans.dedup_by(|next, kept| {
            let touches = next[0] <= kept[1];
            if touches {
                kept[1] = kept[1].max(next[1]);
            }
            touches
        });
        Some(spans)
    }
}

impl Rule {
    fn apply(&self, open: &mut Vec<Span>, date: Date) -> Option<()> {
        if self.closes {
            self.close(open, date);
        } else if self.days.include(date) {
            if self.has_comment {
                return None;
            }
            if !self.adds {
                open.clear();
            }
            open.extend(if self.times.is_empty() { &[[0, DAY_MIN]] } else { &self.times[..] });
        }
        Some(())
    }

    /// Times run past midnight, so what is closed on the days before and after counts too.
    fn close(&self, open: &mut Vec<Span>, date: Date) {
        let [yesterday, today, tomorrow] = [date.yesterday(), Ok(date), date.tomorrow()]
            .map(|day| day.is_ok_and(|day| self.days.include(day)));
        if today && self.times.is_empty() {
            open.clear();
        }
        for &[from, to] in &self.times {
            if yesterday && to > DAY_MIN {
                remove(open, [0, to - DAY_MIN]);
            }
            if today {
                remove(open, [from, if to == DAY_MIN { u32::MAX } else { to }]);
            }
            if tomorrow {
                remove(open, [from + DAY_MIN, to + DAY_MIN]);
            }
        }
    }
}

fn remove(open: &mut Vec<Span>, [start, end]: Span) {
    let parts = open.iter().flat_map(|&[from, to]| [[from, to.min(start)], [from.max(end), to]]);
    *open = parts.filter(|[from, to]| from < to).collect();
}

fn rules(tokens: &[Token]) -> Option<Vec<Rule>> {
    let cursor = &mut Cursor { rest: tokens };
    let mut found = vec![rule(cursor, false)?];
    while !matches!(cursor.rest, [] | [Sign(';' | ',')]) {
        let next = if cursor.take(Sign(';')) {
            rule(cursor, false)?
        } else if cursor.take(Sign(',')) {
            rule(cursor, true)?
        } else {
            // The separator may be missing between whole rules, as in "Sa off Su off".
            let is_whole =
                |rule: &Rule| rule.days.are_named() && (rule.closes || !rule.times.is_empty());
            rule(cursor, true)
                .filter(|next| is_whole(next) && found.last().is_some_and(is_whole))?
        };
        found.push(next);
    }
    Some(found)
}

fn rule(cursor: &mut Cursor<Token>, adds: bool) -> Option<Rule> {
    let length_before = cursor.rest.len();
    let days = Days::parse(cursor)?;
    let mut times = Vec::from_iter(cursor.attempt(span));
    while let Some(next) = cursor.attempt(|cursor| {
        times.last()?;
        cursor.take(Sign(','));
        span(cursor)
    }) {
        times.push(next);
    }
    let closes = !cursor.take(Token::Open) && cursor.take(Token::Closed);
    let has_comment = cursor.take(Token::Comment);
    (cursor.rest.len() < length_before).then_some(Rule { days, times, closes, has_comment, adds })
}

/// "07:00-12:00", "7-19" or "24/7". An open end counts for what is sure: "19:00+" lasts until
/// midnight, and "13:00-18:00+" until 18:00.
fn span(cursor: &mut Cursor<Token>) -> Option<Span> {
    if cursor.take(Token::Always) {
        return Some([0, DAY_MIN]);
    }
    let minutes = |token: Token| match token {
        Token::Minutes(minutes) => Some(minutes),
        Token::Number(hours @ 0..=24) => Some(hours as u32 * 60),
        _ => None,
    };
    let from = cursor.take_as(minutes).filter(|&from| from <= DAY_MIN)? % DAY_MIN;
    if !cursor.take(Sign('-')) {
        return cursor.take(Sign('+')).then_some([from, DAY_MIN]);
    }
    let to = cursor.take_as(minutes)?;
    cursor.take(Sign('+'));
    Some([from, if to <= from { to + DAY_MIN } else { to }])
}
