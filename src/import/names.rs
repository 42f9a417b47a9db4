//! Ids for what a feed holds, and names for the zones and lots that are called after a stop.

use rustc_hash::FxHashMap;

pub const PARTICLES: [&str; 7] = ["de", "da", "do", "di", "du", "of", "am"];
const SHORTEST_WORD: usize = 3;
const LONGEST_CODE: usize = 3;

/// The network's id for a feed's stop, route or zone, which keeps two feeds' ids apart.
pub fn feed_id(feed_number: usize, id: &str) -> String {
    format!("gtfs{}:{id}", feed_number + 1)
}

/// A name that is all in capitals gets ordinary ones, and loses a word that it repeats. Any other
/// is kept.
pub fn tidied(name: &str) -> String {
    if name.chars().any(char::is_lowercase) {
        return name.to_owned();
    }
    let mut words: Vec<&str> = name.split(' ').collect();
    words.dedup();
    let word = |(position, word): (usize, &str)| match word.to_lowercase() {
        particle if position > 0 && PARTICLES.contains(&&*particle) => particle,
        _ if word.chars().all(|letter| "IVX".contains(letter)) => word.to_owned(),
        _ => word.split_inclusive(|letter: char| !letter.is_alphabetic()).map(unshouted).collect(),
    };
    words.into_iter().enumerate().map(word).collect::<Vec<_>>().join(" ")
}

/// Whether a stop's name can stand for a place: it has a real word, and no abbreviation or code.
pub fn is_whole(name: &str) -> bool {
    let is_shouted = !name.chars().any(char::is_lowercase);
    let words = || name.split([' ', '-', '/', '(', ')', ',']).filter(|word| !word.is_empty());
    let is_code = |word: &str| {
        let is_numeral = word.chars().all(|letter| "IVX".contains(letter));
        let is_short = (2..=LONGEST_CODE).contains(&word.chars().count());
        !is_shouted && is_short && !is_numeral && word.chars().all(char::is_uppercase)
    };
    let is_real = |word: &str| {
        // A script with no capitals may write a whole name in one or two signs.
        let has_case = word.chars().any(|letter| letter.is_uppercase() || letter.is_lowercase());
        let letter_count = word.chars().filter(|letter| letter.is_alphabetic()).count();
        letter_count >= if has_case { SHORTEST_WORD } else { 1 }
    };
    !name.contains(['.', '…', '_']) && !words().any(is_code) && words().any(is_real)
}

/// Tells apart the things of one name: the second gets " 2", and so on.
#[derive(Default)]
pub struct Namesakes(FxHashMap<String, usize>);

impl Namesakes {
    pub fn numbered(&mut self, name: String) -> String {
        match *self.0.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => name,
            count => format!("{name} {count}"),
        }
    }
}

fn unshouted(shouted: &str) -> String {
    let (first, rest) = shouted.split_at(shouted.ceil_char_boundary(1));
    first.to_owned() + &rest.to_lowercase()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_whole_name_has_no_abbreviation_or_code() {
        for name in ["El Paso", "GAIA", "Praça A", "Pio XII", "Saint-Ouen", "東京"] {
            assert!(super::is_whole(name), "{name}");
        }
        for name in ["Lu", "LU", "MA Wallstadt", "Zgh. Altes", "PR. D.JOÃO", "n85011", "12", ""] {
            assert!(!super::is_whole(name), "{name}");
        }
    }

    #[test]
    fn only_a_name_in_capitals_changes() {
        let names =
            ["ÁGUA DE CIMA (NORTE)", "PR. D.JOÃO II", "ALTO ALTO", "Baden Baden", "東京", ""];
        let expected = ["Água de Cima (Norte)", "Pr. D.João II", "Alto", "Baden Baden", "東京", ""];
        assert_eq!(names.map(super::tidied), expected);
    }
}
