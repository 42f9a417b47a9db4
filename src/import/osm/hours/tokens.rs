//! The words of opening hours.

use crate::import::osm::cursor::{length_while, number_length};

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// The hours that the syntax gives to the sun where no place is known.
const SUN_MIN: [(&str, u32); 4] =
    [("dawn", 330), ("sunrise", 360), ("sunset", 1080), ("dusk", 1110)];

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// Monday is 0.
    Weekday(i16),
    /// January is 1.
    Month(i16),
    Year(i16),
    Number(i16),
    Minutes(u32),
    /// `24/7`
    Always,
    Holiday,
    Open,
    Closed,
    /// Free text in quotation marks.
    Comment,
    /// `||`
    Otherwise,
    Sign(char),
}

/// `None` if any word is not one of the syntax.
pub fn tokens(text: &str) -> Option<Vec<Token>> {
    let text = text.to_lowercase().replace(['–', '—'], "-");
    let mut rest = text.trim_start();
    let mut found = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            '"' => (Token::Comment, rest[1..].find('"')? + 2),
            '-' | ',' | ';' | ':' | '+' | '[' | ']' => (Token::Sign(first), 1),
            _ if rest.starts_with("||") => (Token::Otherwise, 2),
            _ if rest.starts_with("24/7") => (Token::Always, 4),
            '0'..='9' => {
                let length = number_length(rest, [':', '.']);
                (number(&rest[..length])?, length)
            }
            _ => {
                let length = length_while(rest, char::is_alphabetic);
                (word(&rest[..length])?, length)
            }
        };
        found.push(token);
        rest = rest[length..].trim_start();
    }
    Some(found)
}

fn number(text: &str) -> Option<Token> {
    let Some((hours, minutes)) = text.split_once([':', '.']) else {
        let number = text.parse().ok().filter(|&number| number < 3000)?;
        return Some(if number > 1900 { Token::Year(number) } else { Token::Number(number) });
    };
    if minutes.len() != 2 {
        return None;
    }
    let hours: u32 = hours.parse().ok()?;
    let minutes: u32 = minutes.parse().ok()?;
    (hours <= 48 && minutes < 60).then(|| Token::Minutes(hours * 60 + minutes))
}

fn word(text: &str) -> Option<Token> {
    if let Some(day) = WEEKDAYS.iter().position(|name| text.len() > 1 && name.starts_with(text)) {
        return Some(Token::Weekday(day as i16));
    }
    if let Some(month) = MONTHS.iter().position(|&name| name == text) {
        return Some(Token::Month(month as i16 + 1));
    }
    match text {
        "ph" | "sh" | "easter" => Some(Token::Holiday),
        "off" | "closed" => Some(Token::Closed),
        "open" => Some(Token::Open),
        _ => SUN_MIN.iter().find(|(name, _)| *name == text).map(|&(_, at)| Token::Minutes(at)),
    }
}
