//! The words of prices and durations, in several languages.

use crate::currencies;
use crate::import::osm::cursor::{length_while, number_length};
use crate::import::tariff::DAY_MIN;

/// Each unit's minutes, and its names.
const UNITS: [(f64, &str); 6] = [
    (1.0, "min mins minute minutes minuten minuti minuto minutos minut"),
    (60.0, "h hr hrs hour hours hourly st std stunde stunden ora ore hora horas heure heures"),
    (60.0, "uur uren godz godzina godzinę godziny hod"),
    (DAY_MIN, "d day days daily tag tage giorno giorni jour jours dia dias día días dag dagen"),
    (7.0 * DAY_MIN, "w week weeks weekly woche wochen semaine semana settimana"),
    (30.0 * DAY_MIN, "month months monthly monat monate mes mês mese mois maand"),
];
const YEARS: &str = "y year years yearly jahr anno ano año jaar";
const PER: &str = "per pro je par por a an al all l la the each every for";
const FIRST: &str = "first 1st erste ersten prima primera primeira première eerste";
const FREE: &str = "free gratis gratuit gratuito gratuita kostenlos frei";
const CURRENCY_NAMES: &str = "kr zł zl kč ft lei лв руб р грн 円 元 rs rp rm r dollar dollars";
const CARS: &str = "motorcar motorcars car cars auto pkw";
/// Those whose price is never a commuter's.
const OTHER_USERS: &str = "hgv lkw truck trucks goods bus buses coach minibus tourist_bus psv taxi \
                           caravan motorhome camper trailer bicycle foot moped mofa disabled \
                           resident residents student students adult child agricultural";

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// As written, with its marks.
    Number(&'a str),
    /// Its code, or the sign or name that several currencies share.
    Currency(&'a str),
    Cents,
    Free,
    /// In minutes.
    Unit(f64),
    /// In kilometres.
    Distance(f64),
    /// An entry, a crossing or a trip.
    Visit,
    Per,
    First,
    Then,
    Least,
    Most,
    /// As in `rules::NAMES`, for a car or a motorcycle.
    User(&'a str),
    /// What follows an `@`.
    Condition(&'a str),
    Sign(char),
}

/// From a text in lower case. `None` if any word is unknown.
pub fn tokens(text: &str) -> Option<Vec<Token<'_>>> {
    // An apostrophe parts "l'ora", and some write "_" for a space.
    let is_gap = |letter: char| letter.is_whitespace() || "_'’".contains(letter);
    let mut rest = text.trim_start_matches(is_gap);
    let mut found = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            '/' => (Token::Per, 1),
            ';' | ',' | ':' => (Token::Sign(first), 1),
            '@' => condition(rest)?,
            '€' | '£' | '$' | '¥' | '₹' | '₽' | '₩' | '₺' | '₪' | '₴' | '฿' | '₱' =>
            {
                let length = first.len_utf8();
                (Token::Currency(currencies::code(&rest[..length])), length)
            }
            '0'..='9' if !rest.starts_with("1st ") => {
                let length = number_length(rest, ['.', ',']);
                (Token::Number(&rest[..length]), length)
            }
            _ => {
                let is_in_word = |letter: char| letter.is_alphabetic() || letter == '_';
                let start = usize::from(first == '1');
                let length = start + length_while(&rest[start..], is_in_word);
                let has_stop = rest[length..].starts_with('.');
                (word(rest[..length].trim_end_matches('_'))?, length + usize::from(has_stop))
            }
        };
        found.push(token);
        rest = rest[length..].trim_start_matches(is_gap);
    }
    Some(found)
}

/// "@ (Sa; Su)", or without brackets up to the next semicolon.
fn condition(text: &str) -> Option<(Token<'_>, usize)> {
    let mut depth = 0;
    let length = text.find(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ';' && depth == 0
    });
    let length = length.unwrap_or(text.len());
    (depth == 0).then(|| (Token::Condition(text[1..length].trim()), length))
}

pub fn is_other_user(name: &str) -> bool {
    name == "motorcycle" || OTHER_USERS.split(' ').any(|other| other == name)
}

fn word(text: &str) -> Option<Token<'_>> {
    let is_in = |names: &str| names.split(' ').any(|name| name == text);
    if let Some(&(minutes, _)) = UNITS.iter().find(|(_, names)| is_in(names)) {
        return Some(Token::Unit(minutes));
    }
    Some(match text {
        _ if is_in(YEARS) => Token::Unit(365.0 * DAY_MIN),
        _ if is_in(PER) => Token::Per,
        _ if is_in(FIRST) => Token::First,
        _ if is_in(FREE) => Token::Free,
        _ if is_in(CARS) => Token::User("motorcar"),
        _ if is_in(CURRENCY_NAMES) => Token::Currency(text),
        _ if is_other_user(text) => Token::User(text),
        "motor_vehicle" | "vehicle" => Token::User(text),
        "space" => Token::User("vehicle"),
        "euro" | "euros" => Token::Currency("EUR"),
        "p" | "c" | "ct" | "cent" | "cents" | "pence" => Token::Cents,
        "km" => Token::Distance(1.0),
        "mi" | "mile" => Token::Distance(1.609_344),
        "entry" | "trip" | "crossing" | "passage" => Token::Visit,
        "then" | "danach" | "poi" | "puis" => Token::Then,
        "minimum" => Token::Least,
        "max" | "maximum" | "maximal" => Token::Most,
        _ => {
            let code = currencies::code(text);
            currencies::price_level(code).map(|_| Token::Currency(code))?
        }
    })
}
