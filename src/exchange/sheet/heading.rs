//! The grammar of a heading: a role's name, then perhaps a unit, and words that change nothing.
//! A heading with anything else in it is not understood.

use super::role::Role;
use crate::network::lookup::fold;

const LONGEST_HEADING_BYTES: usize = 300;
/// Any other sign, such as %, counts as a word.
const PUNCTUATION: &str = "_-–.,:;/\\()[]'’\"#*°$€£¥";
const CURRENCIES: [&str; 12] =
    ["eur", "euro", "euros", "gbp", "usd", "chf", "cad", "aud", "sek", "nok", "dkk", "pln"];
#[rustfmt::skip]
const THOUSANDS: [&str; 9] = [
    "thousands", "thousand", "000", "000s", "1000", "1000s", "x1000", "k", "tsd",
];
#[rustfmt::skip]
const OTHER_SCALES: [&str; 13] = [
    "hundreds", "million", "millions", "percent", "percentage", "pct", "share", "migliaia",
    "milliers", "milhares", "tausend", "annual", "yearly",
];

/// A heading, word by word.
pub struct Heading {
    words: Vec<String>,
    /// How many stand before any bracket.
    unbracketed: usize,
}

#[derive(Clone, Copy)]
pub struct Meaning {
    /// Of its name, among the role's.
    pub rank: usize,
    pub is_bare: bool,
    /// What its numbers are multiplied by; `None` where its brackets are not understood.
    pub scale: Option<f64>,
}

fn words_of(text: &str) -> Vec<String> {
    let mut plain = String::new();
    for letter in text.chars() {
        match letter {
            '%' => plain.push_str(" percent "),
            '×' => plain.push_str(" x "),
            _ if letter.is_whitespace() || PUNCTUATION.contains(letter) => plain.push(' '),
            // A combining accent belongs to its letter.
            _ if letter.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&letter) => {
                plain.push(letter);
            }
            _ => plain.push_str(" sign "),
        }
    }
    fold(&plain).split_whitespace().map(str::to_owned).collect()
}

/// Without any unit in brackets.
pub fn folded(heading: &str) -> String {
    fold(heading.split(['(', '[']).next().unwrap_or_default())
}

/// As "Homes (thousands)" does.
pub fn counts_in_multiples(heading: &str) -> bool {
    Heading::new(heading).closing_scale(Role::Trips).is_some()
}

#[rustfmt::skip]
fn changes_nothing(word: &str, role: Role) -> bool {
    let of_role: &[&str] = match role {
        Role::Trips => &[
            "trips", "person", "persons", "people", "no", "number", "am", "pm", "peak", "morning",
        ],
        Role::Vehicles => &["vehicles", "cars", "parked", "counted", "no", "number"],
        Role::Capacity => &["spaces", "cars", "vehicles", "no", "number", "total"],
        Role::Fee => &["per", "a", "day", "daily"],
        Role::HourlyFee => &["per", "an"],
        Role::X | Role::Y => &["m", "metres", "meters", "deg", "degrees"],
        Role::Lat | Role::FromLat | Role::ToLat => &[
            "deg", "degrees", "decimal", "dd", "wgs84", "wgs", "84", "n", "y",
        ],
        Role::Lon | Role::FromLon | Role::ToLon => &[
            "deg", "degrees", "decimal", "dd", "wgs84", "wgs", "84", "e", "x",
        ],
        Role::RidersOnly => &["yes", "no", "y", "n"],
        _ => &[],
    };
    let is_money = matches!(role, Role::Fee | Role::HourlyFee);
    of_role.contains(&word)
        || (role.is_number() && ["in", "of"].contains(&word))
        || (is_money && CURRENCIES.contains(&word))
}

/// The scale that the words after `name` give, if all of them are understood.
fn scale_of(words: &[String], role: Role, name: &str) -> Option<f64> {
    let telling = words.iter().filter(|word| !changes_nothing(word, role));
    let unit: String = telling.map(String::as_str).collect();
    match (role, unit.as_str()) {
        (Role::HourlyFee, "h" | "hr" | "hour" | "hourly") => Some(1.0),
        (Role::HourlyFee, _) if !name.starts_with("hourly") => None,
        (_, "") => Some(1.0),
        (Role::Fee, "cents" | "pence") => Some(0.01),
        (Role::Trips | Role::Vehicles | Role::Capacity, unit) => match unit {
            "hundreds" | "x100" => Some(100.0),
            "million" | "millions" => Some(1e6),
            _ => THOUSANDS.contains(&unit).then_some(1e3),
        },
        _ => None,
    }
}

impl Heading {
    pub fn new(text: &str) -> Self {
        if text.is_empty() || text.len() > LONGEST_HEADING_BYTES {
            return Self { words: Vec::new(), unbracketed: 0 };
        }
        let (name, rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
        let mut words = words_of(name);
        let unbracketed = words.len();
        words.extend(words_of(rest));
        Self { words, unbracketed }
    }

    /// `None` unless it is understood whole as this role, or all but its brackets are.
    pub fn meaning(&self, role: Role) -> Option<Meaning> {
        let mut name = String::new();
        let mut in_part = None;
        for (word, length) in self.words.iter().zip(1..) {
            name.push_str(word);
            let Some(rank) = role.names().iter().position(|known| *known == name) else { continue };
            let rest = &self.words[length..];
            let scale = scale_of(rest, role, &name);
            let meaning = Meaning { rank, is_bare: rest.is_empty(), scale };
            if scale.is_some() {
                return Some(meaning);
            }
            let is_a_days_fee = role == Role::HourlyFee && !name.starts_with("hourly");
            if length == self.unbracketed && !is_a_days_fee {
                in_part = Some(meaning);
            }
        }
        in_part
    }

    pub fn is_wholly(&self, role: Role) -> bool {
        self.meaning(role).is_some_and(|meaning| meaning.scale.is_some())
    }

    /// The scale at the end of a heading with any name, as in "Commuters (thousands)".
    pub fn closing_scale(&self, role: Role) -> Option<f64> {
        let ends = (1..self.words.len()).map(|start| &self.words[start..]);
        ends.filter_map(|end| scale_of(end, role, "")).find(|&scale| scale != 1.0)
    }

    pub fn speaks_of_a_scale(&self) -> bool {
        let is_scale = |word: &str| THOUSANDS.contains(&word) || OTHER_SCALES.contains(&word);
        // Alone, 1000 or K is rather a zone's id.
        let is_alone = self.words.len() == 1;
        let could_be_an_id = |word: &str| is_alone && word.len() < 5;
        self.words.iter().any(|word| is_scale(word) && !could_be_an_id(word))
    }

    pub fn names_a_currency(&self) -> bool {
        self.words.iter().any(|word| CURRENCIES.contains(&word.as_str()))
    }
}
