//! Names in scripts that the built-in font lacks, or that run from right to left.

use crate::export::fonts;
use eframe::egui::{FallbackRequest, FontData, FontInsert};
use unicode_bidi::{BidiClass, ParagraphBidiInfo, bidi_class};

pub fn system_font(request: &FallbackRequest) -> Option<FontInsert> {
    let face = fonts::face_for(
        request.cluster.chars().next().filter(|&letter| fonts::is_foreign(letter))?,
    )?;
    Some(FontInsert::new(
        &face.post_script_name,
        FontData::from_blob(fonts::file_of(face)?, face.index),
        Vec::new(),
    ))
}

/// egui shapes a right-to-left word properly, but sets words from left to right. This puts them as
/// they are read.
pub fn in_reading_order(text: impl Into<String>) -> String {
    let text = text.into();
    let runs_leftward = |letter: char| matches!(bidi_class(letter), BidiClass::R | BidiClass::AL);
    if text.is_ascii() || !text.chars().any(runs_leftward) {
        return text;
    }
    let is_in_word = |letter: char| {
        runs_leftward(letter) || matches!(bidi_class(letter), BidiClass::NSM | BidiClass::BN)
    };
    let mirrored = |letter: char| "()[]".find(letter).map_or(letter, |at| char::from(b")(]["[at]));
    let (levels, runs) = ParagraphBidiInfo::new(&text, None).visual_runs(0..text.len());
    let mut ordered = String::new();
    for run in runs {
        if levels[run.start].is_rtl() {
            let letters: Vec<char> = text[run].chars().map(mirrored).collect();
            ordered
                .extend(letters.chunk_by(|&a, &b| is_in_word(a) && is_in_word(b)).rev().flatten());
        } else {
            ordered += &text[run];
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::in_reading_order;

    #[test]
    fn the_words_of_a_right_to_left_name_change_places() {
        let [station, north] = ["محطة", "الشمال"];
        assert_eq!(
            in_reading_order(format!("Walk to {station} {north}")),
            format!("Walk to {north} {station}")
        );
        assert_eq!(in_reading_order("São Bento (東)"), "São Bento (東)");
    }
}
