//! The grammar of `charge` and `maxstay`. A value is understood whole, or not at all.
//!
//! ```text
//! prices = price { (";" | ",") price }
//! price  = ["min" | "max" | "then"] parts ["@" condition]
//! parts  = an amount, and at most one basis and one user, in any order
//! basis  = [per] ["first"] duration | per ("km" | "mile" | "trip")
//! ```

mod numbers;
pub mod parking;
mod tokens;

pub use tokens::is_other_user;

use super::cursor::Cursor;
use super::rules::NAMES;
use crate::currencies;
use crate::import::tariff::DAY_MIN;
use numbers::{amount, duration};
use tokens::Token::{self, Per, Sign};
use tokens::tokens;

/// Bounds the work on a value that is no real tariff.
const MOST_PRICES: usize = 50;

/// What an amount pays for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Unstated,
    Visit,
    /// So many minutes.
    Period(f64),
    FirstPeriod(f64),
    /// So many kilometres.
    Distance(f64),
    /// It is the least that is paid.
    Minimum,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Price {
    pub amount: f64,
    pub basis: Basis,
}

/// A price, and whom and when it is for.
struct Entry<'a> {
    price: Price,
    currency: Option<&'a str>,
    user: Option<&'a str>,
    condition: Option<&'a str>,
}

/// The prices that one of [`NAMES`]' users pays, one for each basis. A price that names the user
/// replaces a general one, and so does one whose condition `holds`. `None` unless all of the text
/// is understood and agrees with itself.
pub fn read(
    text: &str,
    user: usize,
    mut holds: impl FnMut(&str) -> Option<bool>,
) -> Option<Vec<Price>> {
    let text = text.to_lowercase();
    let names = NAMES[user];
    let mut ranked = Vec::new();
    let mut currency = None;
    for entry in entries(&tokens(&text)?)? {
        let level = match entry.user {
            Some(user) => names.iter().position(|&name| name == user),
            None => Some(names.len()),
        };
        let Some(level) = level else { continue };
        if entry.currency.is_some_and(|code| *currency.get_or_insert(code) != code) {
            return None;
        }
        if entry.condition.map_or(Some(true), &mut holds)? {
            ranked.push(((level, entry.condition.is_none()), entry.price));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let mut prices: Vec<Price> = Vec::new();
    for &(rank, price) in &ranked {
        let &(best_rank, best) = ranked.iter().find(|(_, other)| other.basis == price.basis)?;
        if rank == best_rank && price != best {
            return None;
        }
        if !prices.contains(&best) {
            prices.push(best);
        }
    }
    Some(prices)
}

/// The codes of the currencies that a value names. A sign such as "$" stands for several, and gives
/// none.
pub fn currency_codes(text: &str) -> Vec<String> {
    let text = text.to_lowercase();
    let code = |token: Token| match token {
        Token::Currency(code) => currencies::price_level(code).map(|_| code.to_owned()),
        _ => None,
    };
    tokens(&text).into_iter().flatten().filter_map(code).collect()
}

/// From "1 hour", "90 min", "1 h 30 min" or "02:30". A number alone is read only where its unit
/// is plain: under 10 as hours, and a multiple of 30 as minutes.
pub fn duration_min(text: &str) -> Option<f64> {
    let text = text.to_lowercase();
    let tokens = tokens(&text)?;
    let minutes = match tokens[..] {
        [Token::Number(digits)] => match numbers::decimal(digits)? {
            hours @ ..10.0 => hours * 60.0,
            minutes if minutes % 30.0 == 0.0 => minutes,
            _ => return None,
        },
        [Token::Number(hours), Sign(':'), Token::Number(minutes)]
        | [Token::Number(hours), Token::Unit(60.0), Token::Number(minutes)] => {
            let minutes = minutes.parse::<u8>().ok().filter(|&minutes| minutes < 60)?;
            f64::from(hours.parse::<u16>().ok()?) * 60.0 + f64::from(minutes)
        }
        _ => {
            let cursor = &mut Cursor { rest: &tokens[..] };
            duration(cursor).filter(|_| cursor.is_at_end())?
        }
    };
    (minutes > 0.0).then_some(minutes)
}

fn entries<'a>(tokens: &[Token<'a>]) -> Option<Vec<Entry<'a>>> {
    let cursor = &mut Cursor { rest: tokens };
    let mut found = vec![entry(cursor)?];
    while !matches!(cursor.rest, [] | [Sign(';')]) {
        let is_parted = cursor.take(Sign(';'))
            || cursor.take(Sign(','))
            || matches!(cursor.rest, [Token::Most | Token::Then, ..]);
        if !is_parted || found.len() == MOST_PRICES {
            return None;
        }
        let follows_on = cursor.take(Token::Then);
        // "1 EUR/hour, then 2 EUR/hour" does not say when.
        if follows_on && !matches!(found.last()?.price.basis, Basis::FirstPeriod(_)) {
            return None;
        }
        found.push(entry(cursor)?);
    }
    Some(found)
}

fn entry<'a>(cursor: &mut Cursor<Token<'a>>) -> Option<Entry<'a>> {
    // Before an amount, "min" is no minute.
    let is_least = cursor.take(Token::Least) || cursor.take(Token::Unit(1.0));
    let is_most = !is_least && cursor.take(Token::Most);
    let mut money = None;
    let mut paid_for = None;
    let mut user = None;
    loop {
        let is_repeat = if let Some(found) = cursor.attempt(basis) {
            if money.is_none() {
                cursor.take(Sign(':'));
            }
            paid_for.replace(found).is_some()
        } else if let Some(found) = cursor.attempt(named_user) {
            user.replace(found).is_some()
        } else if let Some(found) = cursor.attempt(amount) {
            // In "2 h 30", the number is no price.
            let is_bare = found.currency.is_none() && !found.is_marked;
            (is_bare && paid_for.is_some()) || money.replace(found).is_some()
        } else {
            break;
        };
        if is_repeat {
            return None;
        }
    }
    let money = money?;
    let basis = match paid_for {
        None if is_least => Basis::Minimum,
        None | Some(Basis::Period(DAY_MIN)) if is_most => Basis::Period(DAY_MIN),
        _ if is_least || is_most => return None,
        stated => stated.unwrap_or(Basis::Unstated),
    };
    let condition =
        cursor.take_as(|token| if let Token::Condition(text) = token { Some(text) } else { None });
    let price = Price { amount: money.value, basis };
    Some(Entry { price, currency: money.currency, user, condition })
}

fn basis(cursor: &mut Cursor<Token>) -> Option<Basis> {
    // As in "for the first hour".
    let mut has_per = false;
    while cursor.take(Per) {
        has_per = true;
    }
    if cursor.take(Token::First) {
        return duration(cursor).map(Basis::FirstPeriod);
    }
    cursor.attempt(duration).map(Basis::Period).or_else(|| {
        cursor.take_as(|token| match token {
            Token::Distance(km) if has_per => Some(Basis::Distance(km)),
            Token::Visit => Some(Basis::Visit),
            _ => None,
        })
    })
}

fn named_user<'a>(cursor: &mut Cursor<Token<'a>>) -> Option<&'a str> {
    cursor.take(Per);
    let name =
        cursor.take_as(|token| if let Token::User(name) = token { Some(name) } else { None });
    cursor.take(Sign(':'));
    name
}
