//! Numbers as people type them, read by the rules of the tables. Where "200,000" could be read
//! two ways, the comma groups thousands, since that is how the window prints them.

use crate::exchange::sheet::numbers;
use crate::words::table::Cell;

/// "2,400,000".
pub fn grouped(value: f64) -> String {
    Cell::Number(value, 0).grouped()
}

/// A number with no word after it, since dropping one could change its meaning. A field takes off
/// its own unit first, with [`without_unit`].
pub fn bare_number(text: &str) -> Option<f64> {
    read(text, Some('.'))
}

fn read(text: &str, usual_mark: Option<char>) -> Option<f64> {
    // A space may group thousands, but "1 30" is not 130.
    let digits_at_start = |word: &str| word.bytes().take_while(u8::is_ascii_digit).count();
    let mut later_groups = text.split_whitespace().skip_while(|word| !has_digits(word)).skip(1);
    if later_groups.any(|word| has_digits(word) && digits_at_start(word) != 3) {
        return None;
    }
    numbers::read(text.trim(), usual_mark).ok()
}

fn has_digits(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

/// The bare number that `text` means in a field that shows its values like `example`.
pub fn without_unit(text: &str, example: &str) -> Option<String> {
    let number = example.trim_end_matches(|letter: char| !letter.is_ascii_digit());
    match example[number.len()..].trim() {
        "min" => duration_min(text).map(|minutes| minutes.to_string()),
        unit => text.trim().strip_suffix(unit).map(str::to_owned),
    }
}

/// "90 min", "1.5 h", "8 h 30", "8:30", "45 s" or "2 days"; a bare number is minutes.
pub fn duration_min(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    if text.starts_with(['-', '−']) && text.contains(['h', ':', 'd']) {
        return None;
    }
    let is_of_a_unit = |letter: char| letter.is_alphabetic() || letter == ':';
    let mut rest = text.as_str();
    let mut total_min = 0.0;
    let mut last_unit_min = f64::INFINITY;
    loop {
        let (number, tail) = rest.split_at(rest.find(is_of_a_unit).unwrap_or(rest.len()));
        rest = tail.trim_start_matches(is_of_a_unit);
        let unit_min = match &tail[..tail.len() - rest.len()] {
            "d" | "day" | "days" => 1_440.0,
            ":" | "h" | "hr" | "hrs" | "hour" | "hours" => 60.0,
            "m" | "min" | "mins" | "minute" | "minutes" => 1.0,
            "s" | "sec" | "secs" | "second" | "seconds" => 1.0 / 60.0,
            // After days, a bare number could be hours.
            "" if last_unit_min != 1_440.0 => 1.0,
            _ => return None,
        };
        if unit_min >= last_unit_min {
            return None;
        }
        total_min += bare_number(number)? * unit_min;
        last_unit_min = unit_min;
        if rest.is_empty() {
            return Some(total_min);
        }
    }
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
    Some((read(digits, usual_mark)? * scale).round())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_groups_thousands_unless_it_cannot() {
        for (text, value) in [
            ("200,000", 200_000.0),
            ("2,400,000", 2_400_000.0),
            ("€ 1,5", 1.5),
            ("0,125", 0.125),
            ("1.125", 1.125),
            ("1 200", 1_200.0),
            ("-5", -5.0),
        ] {
            assert_eq!(bare_number(text), Some(value), "{text}");
        }
        for text in ["1,2,3", "1 30", "2 h", "5k", "50 cents", "40%"] {
            assert_eq!(bare_number(text), None, "{text}");
        }
    }

    #[test]
    fn a_unit_is_converted_or_refused_but_never_dropped() {
        for text in ["90", "90 min", "1,5 h", "1 h 30", "1h30m", "1:30", "1.5 Hours", "5400 s"] {
            assert_eq!(duration_min(text), Some(90.0), "{text}");
        }
        assert_eq!(duration_min("2 days"), Some(2_880.0));
        for text in ["2 km", "2 weeks", "1 h 30 h", "5 min 30", "1 d 3", "-1 h 30", "h", ""] {
            assert_eq!(duration_min(text), None, "{text}");
        }
        assert_eq!(without_unit("2 h", "0 min").as_deref(), Some("120"));
        assert_eq!(without_unit("40%", "0%").as_deref(), Some("40"));
        assert_eq!(without_unit("40 min", "0%"), None);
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
