//! Amounts of money and lengths of time.

use super::tokens::Token;
use crate::currencies;
use crate::import::osm::cursor::Cursor;

const LARGEST: f64 = 1e7;
/// Below this price level, "1.500" may as well be one and a half as 1,500.
const LEAST_LEVEL_WITH_THOUSANDS: f64 = 5.0;

pub struct Money<'a> {
    pub value: f64,
    pub currency: Option<&'a str>,
    /// It is in cents, or is the word "free".
    pub is_marked: bool,
}

/// "1.50 EUR", "£4", "50p", "2" or "free".
pub fn amount<'a>(cursor: &mut Cursor<Token<'a>>) -> Option<Money<'a>> {
    if cursor.take(Token::Free) {
        return Some(Money { value: 0.0, currency: None, is_marked: true });
    }
    let code = |token| if let Token::Currency(code) = token { Some(code) } else { None };
    let mut currency = cursor.take_as(code);
    if currency == Some("r") {
        // Brazil's "R$".
        cursor.take(Token::Currency("$"));
    }
    let digits = digits(cursor)?;
    let is_in_cents = currency.is_none() && cursor.take(Token::Cents);
    // A code may say which dollar is meant, as in "$5 CAD".
    if !is_in_cents && matches!(currency, None | Some("$")) {
        currency = cursor.take_as(code).or(currency);
    }
    let level = currency.and_then(currencies::price_level);
    let has_thousands = level.is_none_or(|level| level >= LEAST_LEVEL_WITH_THOUSANDS);
    let value = decimal(digits).or_else(|| grouped(digits).filter(|_| has_thousands))?;
    let value = if is_in_cents { value / 100.0 } else { value };
    Some(Money { value, currency, is_marked: is_in_cents })
}

/// In minutes, from "hour", "90 min" or "1 h 30 min".
pub fn duration(cursor: &mut Cursor<Token>) -> Option<f64> {
    let count = digits(cursor).map_or(Some(1.0), decimal)?;
    let unit_min = cursor
        .take_as(|token| if let Token::Unit(minutes) = token { Some(minutes) } else { None })?;
    let mut minutes = count * unit_min;
    if let [Token::Number(more), Token::Unit(1.0), ..] = *cursor.rest
        && unit_min == 60.0
    {
        minutes += decimal(more)?;
        cursor.skip(2);
    }
    (1.0..LARGEST).contains(&minutes).then_some(minutes)
}

fn digits<'a>(cursor: &mut Cursor<Token<'a>>) -> Option<&'a str> {
    cursor.take_as(|token| if let Token::Number(digits) = token { Some(digits) } else { None })
}

/// "2", "1,50" or "0.125"; not "1.200", whose mark may part thousands.
pub fn decimal(digits: &str) -> Option<f64> {
    let may_be_grouped =
        digits.split_once(['.', ',']).is_some_and(|(whole, rest)| whole != "0" && rest.len() == 3);
    let value: f64 = digits.replace(',', ".").parse().ok()?;
    (!may_be_grouped && value < LARGEST).then_some(value)
}

/// "1,200", "1.200.000" or "1,200.50".
fn grouped(digits: &str) -> Option<f64> {
    let (mark, point) = match digits.chars().find(|letter| !letter.is_ascii_digit())? {
        ',' => (',', '.'),
        _ => ('.', ','),
    };
    let (whole, fraction) = digits.split_once(point).unwrap_or((digits, "0"));
    let is_regular = whole.split(mark).skip(1).all(|group| group.len() == 3);
    let value: f64 = format!("{}.{fraction}", whole.replace(mark, "")).parse().ok()?;
    (is_regular && value < LARGEST).then_some(value)
}
