//! Text that was written for other places, or by other people, made fit for the page.

use quick_xml::escape::escape;

/// The characters that change the direction of whatever follows them.
pub fn turns_text(letter: char) -> bool {
    matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub fn without_controls(text: &str) -> String {
    text.replace(turns_text, "").replace(char::is_control, " ")
}

/// The blocks that Unicode keeps for scripts such as Hebrew and Arabic.
fn is_right_to_left(letter: char) -> bool {
    matches!(
        letter,
        '\u{590}'..='\u{8ff}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefc}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}'
    )
}

/// Escaped, with each name that runs from right to left isolated, so that the figures after it
/// keep their order.
pub fn as_markup(text: &str) -> String {
    let text = without_controls(text);
    let mut markup = String::new();
    let mut rest = text.as_str();
    while let Some(start) = rest.find(is_right_to_left) {
        let (before, from_name) = rest.split_at(start);
        let is_beyond = |letter: char| {
            !is_right_to_left(letter) && (letter.is_alphabetic() || ",:;".contains(letter))
        };
        let stretch = &from_name[..from_name.find(is_beyond).unwrap_or(from_name.len())];
        let name = stretch.trim_end_matches(|letter| !is_right_to_left(letter));
        markup += &format!("{}<bdi>{}</bdi>", escape(before), escape(name));
        rest = &from_name[name.len()..];
    }
    markup + &*escape(rest)
}

/// Where the first flag of the command line starts.
fn find_flag(text: &str) -> Option<usize> {
    text.match_indices("--").map(|(start, _)| start).find(|&start| {
        let starts_a_word = !text[..start].ends_with(|letter: char| letter.is_alphanumeric());
        starts_a_word && text[start + 2..].starts_with(|letter: char| letter.is_ascii_lowercase())
    })
}

/// A note without its advice for the command line: each clause that names a flag is left out.
pub fn without_flags(note: &str) -> String {
    let mut note = note.to_owned();
    while let Some(flag) = find_flag(&note) {
        let (before, after) = note.split_at(flag);
        let open = before.rfind(" (").filter(|&open| !before[open..].contains(')'));
        if let Some((open, close)) = open.zip(after.find(')')) {
            note.replace_range(open..=flag + close, "");
            continue;
        }
        let start =
            ["; ", ". ", ", so ", ", or "].iter().filter_map(|mark| before.rfind(mark)).max();
        let end = ["; ", ". "].iter().filter_map(|mark| after.find(mark)).min();
        let clause = match (start, end) {
            (Some(start), Some(end)) => start..flag + end,
            (Some(start), None) => start..note.strip_suffix('.').unwrap_or(&note).len(),
            (None, Some(end)) => 0..flag + end + 2,
            (None, None) => 0..note.len(),
        };
        note.replace_range(clause, "");
    }
    note
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_keeps_its_facts_and_loses_its_flags() {
        let cases = [
            ("the ids are taken from A; --zone-id names another", "the ids are taken from A"),
            ("it names its system, so --crs is not used", "it names its system"),
            ("Too few. Give --trips 2.5 or --zones. It is set aside.", "Too few. It is set aside."),
            ("Too few spaces. Add lots, or lower --trips.", "Too few spaces. Add lots."),
            ("Lower the trips (--trips) a little.", "Lower the trips a little."),
            ("Give --zones. Homes are guessed.", "Homes are guessed."),
            ("--zones is better", ""),
            ("Stoke--on--Trent -- a town", "Stoke--on--Trent -- a town"),
        ];
        for (note, expected) in cases {
            assert_eq!(without_flags(note), expected);
        }
    }

    #[test]
    fn no_name_can_turn_the_figures_after_it() {
        assert_eq!(as_markup("Lot\u{202e} <A> gains 120"), "Lot &lt;A&gt; gains 120");
        assert_eq!(
            as_markup("At תל אביב: 120, חיפה 3 to 4"),
            "At <bdi>תל אביב</bdi>: 120, <bdi>חיפה</bdi> 3 to 4"
        );
    }
}
