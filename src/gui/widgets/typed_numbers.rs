//! Numbers as people type them, read by the rules of the tables. Where "200,000" could be read
//! two ways, the comma groups thousands, since that is how the window prints them.

use crate::exchange::sheet::numbers;
use crate::words::table::Cell;

/// "2,400,000".
pub fn grouped(value: f64) -> String {
    Cell::Number(value, 0).grouped()
}

/// The number at the start of "12 min" or "40%".
pub fn leading_number(text: &str) -> Option<f64> {
    let digits = text.trim().trim_end_matches(|letter: char| !letter.is_ascii_digit());
    numbers::read(digits, Some('.')).ok()
}

/// A large count or sum: "2,400,000", "€2.4m" or "200k". Any other ending is refused, where
/// dropping it could be wrong a thousandfold; so is "200.000", which many write for 200,000.
pub fn whole_amount(text: &str) -> Option<f64> {
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || "€$£¥".contains(letter));
    let digits = text.trim_end_matches(|letter: char| !letter.is_ascii_digit());
    let scale = match text[digits.len()..].trim().to_lowercase().as_str() {
        "" => 1.0,
        "k" | "thousand" => 1e3,
        "m" | "million" => 1e6,
        "bn" | "billion" => 1e9,
        _ => return None,
    };
    let is_doubtful = scale == 1.0 && digits.contains('.');
    let usual_mark = if is_doubtful { None } else { Some('.') };
    Some((numbers::read(digits, usual_mark).ok()? * scale).round())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_groups_thousands_unless_it_cannot() {
        for (text, value) in [
            ("200,000", 200_000.0),
            ("2,400,000", 2_400_000.0),
            ("1,5 min", 1.5),
            ("0,125", 0.125),
            ("1.125", 1.125),
            ("40%", 40.0),
            ("-5", -5.0),
        ] {
            assert_eq!(leading_number(text), Some(value), "{text}");
        }
        assert_eq!(leading_number("1,2,3"), None);
    }

    #[test]
    fn an_amount_is_read_whole_or_refused() {
        for text in ["2,400,000", "2.400.000", "2 400 000 €", "€2.4m", "2,4 million", "2400k"] {
            assert_eq!(whole_amount(text), Some(2_400_000.0), "{text}");
        }
        assert_eq!(whole_amount(&grouped(200_000.0)), Some(200_000.0));
        for text in ["200.000", "2.4 mil", "lots", ""] {
            assert_eq!(whole_amount(text), None, "{text}");
        }
    }
}
