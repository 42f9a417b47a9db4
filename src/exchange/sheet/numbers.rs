//! Numbers as spreadsheets write them, in any locale.

/// Without currency signs, and the spaces or apostrophes that group digits.
fn bare(text: &str) -> String {
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || "€$£¥".contains(letter));
    text.chars()
        .filter(|letter| !letter.is_whitespace() && !"'’".contains(*letter))
        .map(|letter| if letter == '−' { '-' } else { letter })
        .collect()
}

fn other(mark: char) -> char {
    if mark == ',' { '.' } else { ',' }
}

/// Whether `mark` parts these digits into thousands, as in 12,345,678.
fn groups(digits: &str, mark: char) -> bool {
    let mut parts = digits.trim_start_matches(['-', '+']).split(mark);
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    parts.next().is_some_and(|first| {
        (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0')
    }) && parts.all(|part| part.len() == 3 && is_digits(part))
}

fn with_decimal_mark(bare: &str, mark: char) -> Option<f64> {
    let whole = bare.split(mark).next()?;
    if (whole.contains(other(mark)) && !groups(whole, other(mark)))
        || bare[whole.len()..].contains(other(mark))
    {
        return None;
    }
    bare.replace(other(mark), "")
        .replace(mark, ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// Digits, with a sign and one point at most. Most cells of a large table are, and need no closer
/// look.
fn is_plain(text: &str) -> bool {
    let mut marks =
        text.strip_prefix('-').unwrap_or(text).bytes().filter(|byte| !byte.is_ascii_digit());
    text.len() < 40 && matches!((marks.next(), marks.next()), (None | Some(b'.'), None))
}

/// The decimal mark that this text must have, if it is a number that can be read only one way.
fn decimal_mark(text: &str) -> Option<char> {
    let bare = Some(text).filter(|text| text.len() < 40 && text.contains([',', '.'])).map(bare)?;
    match [',', '.'].map(|mark| with_decimal_mark(&bare, mark)) {
        [Some(_), None] => Some(','),
        [None, Some(_)] => Some('.'),
        _ => None,
    }
}

/// `usual_mark` settles a number such as 1,234, which could be read either way.
pub fn read(text: &str, usual_mark: Option<char>) -> Result<f64, String> {
    if is_plain(text)
        && (usual_mark == Some('.') || !text.contains('.'))
        && let Ok(value) = text.parse()
    {
        return Ok(value);
    }
    let bare = bare(text);
    match ([',', '.'].map(|mark| with_decimal_mark(&bare, mark)), usual_mark) {
        ([Some(a), Some(b)], None) if a != b => Err(format!(
            "\"{text}\" could be {a} or {b}; write it with no mark for thousands, and not three \
             decimals"
        )),
        ([Some(value), _], Some(',')) | ([_, Some(value)] | [Some(value), None], _) => Ok(value),
        ([None, None], _) => Err(format!("\"{text}\" is not a number")),
    }
}

/// Degrees have no thousands, so either mark is the decimal one.
pub fn degrees(text: &str) -> Result<f64, String> {
    bare(text)
        .trim_end_matches('°')
        .replace(',', ".")
        .parse()
        .map_err(|_| format!("\"{text}\" is not a number"))
}

/// The decimal marks of the numbers that can be read only one way.
#[derive(Default)]
pub struct Marks {
    has_comma: bool,
    has_point: bool,
}

impl Marks {
    pub fn see(&mut self, cell: &str) {
        if !(self.has_point && is_plain(cell)) {
            let mark = decimal_mark(cell);
            self.has_comma |= mark == Some(',');
            self.has_point |= mark == Some('.');
        }
    }

    pub fn decimal(&self, delimiter: u8) -> Option<char> {
        match (self.has_comma, self.has_point) {
            (true, false) => Some(','),
            (false, true) => Some('.'),
            // Only a locale with decimal points parts its cells with commas.
            (false, false) if delimiter == b',' => Some('.'),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_one_way_or_refused() {
        for (text, value) in [
            ("1,5", 1.5),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("€ 2,50", 2.5),
            ("1 200", 1200.0),
            ("0,125", 0.125),
            ("1.2E+03", 1200.0),
        ] {
            assert_eq!(read(text, None), Ok(value), "{text}");
        }
        assert_eq!([read("1,234", Some(',')), read("1,234", Some('.'))], [Ok(1.234), Ok(1234.0)]);
        assert!(read("1,234", None).unwrap_err().contains("could be 1.234 or 1234"));
        assert!(["1,2,3", "NaN", "many"].iter().all(|text| read(text, Some('.')).is_err()));
    }
}
