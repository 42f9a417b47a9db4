//! The system's fonts, for the letters that Inter lacks. They are not looked for until there is
//! such a letter.

use crate::words::counted;
use damascene_fonts_inter::INTER_VARIABLE;
use resvg::usvg::fontdb::{Database, FaceInfo, ID, Stretch, Style};
use rustc_hash::FxHashMap;
use skrifa::charmap::Charmap;
use skrifa::{FontRef, MetadataProvider};
use std::collections::BTreeSet;
use std::sync::{LazyLock, Mutex, PoisonError};

static INTER: LazyLock<Charmap> =
    LazyLock::new(|| FontRef::new(INTER_VARIABLE).expect("Inter is a font").charmap());

static SYSTEM: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// Whether Inter cannot draw it.
pub fn is_foreign(letter: char) -> bool {
    // Joiners, marks of direction, variation selectors and the byte order mark.
    let is_formatting = matches!(
        letter,
        '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
    );
    let is_invisible = letter.is_control() || letter.is_whitespace() || is_formatting;
    !letter.is_ascii() && !is_invisible && INTER.map(letter).is_none()
}

fn draws(face: ID, letter: char) -> bool {
    let look_up = |data: &[u8], index| FontRef::from_index(data, index).ok()?.charmap().map(letter);
    SYSTEM.with_face_data(face, look_up).flatten().is_some()
}

pub fn family(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |family| &family.0)
}

/// The plainest of the system's faces that has the letter.
pub fn face_for(letter: char) -> Option<&'static FaceInfo> {
    static PLAINEST_FIRST: LazyLock<Vec<&FaceInfo>> = LazyLock::new(|| {
        // macOS has a face that answers for every letter with a box.
        let mut faces: Vec<&FaceInfo> =
            SYSTEM.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        faces.sort_by_key(|&face| {
            let is_styled = face.style != Style::Normal || face.stretch != Stretch::Normal;
            (
                is_styled,
                face.weight.0.abs_diff(400),
                face.monospaced,
                !family(face).contains("Sans"),
                family(face),
            )
        });
        faces
    });
    static FOUND: LazyLock<Mutex<FxHashMap<char, Option<&FaceInfo>>>> =
        LazyLock::new(Mutex::default);
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = found.get(&letter) {
        return known;
    }
    // A neighbour's face comes first: it keeps a script in one font, and spares opening all the
    // others.
    let block = u32::from(letter) & !0xff;
    let of_neighbour =
        (block..block + 0x100).filter_map(char::from_u32).find_map(|other| *found.get(&other)?);
    let face = of_neighbour
        .into_iter()
        .chain(PLAINEST_FIRST.iter().copied())
        .find(|face| draws(face.id, letter));
    found.insert(letter, face);
    face
}

/// A face's file, read once.
#[cfg(feature = "gui")]
pub fn file_of(face: &FaceInfo) -> Option<std::sync::Arc<Vec<u8>>> {
    type Files = FxHashMap<ID, Option<std::sync::Arc<Vec<u8>>>>;
    static READ: LazyLock<Mutex<Files>> = LazyLock::new(Mutex::default);
    let read = || SYSTEM.with_face_data(face.id, |data, _| data.to_vec().into());
    READ.lock().unwrap_or_else(PoisonError::into_inner).entry(face.id).or_insert_with(read).clone()
}

/// Inter, and the system's faces that this text needs.
pub fn for_text(text: &str) -> Database {
    let mut fonts = Database::new();
    fonts.load_font_data(INTER_VARIABLE.to_vec());
    let inter = fonts.faces().next().map(|face| family(face).to_owned());
    fonts.set_sans_serif_family(inter.unwrap_or_default());
    let mut added = BTreeSet::new();
    for face in foreign_letters([text]).into_iter().filter_map(face_for) {
        if added.insert(face.id) {
            fonts.push_face_info(face.clone());
        }
    }
    fonts
}

fn foreign_letters<'a>(texts: impl IntoIterator<Item = &'a str>) -> BTreeSet<char> {
    texts
        .into_iter()
        .filter(|text| !text.is_ascii())
        .flat_map(str::chars)
        .filter(|&letter| is_foreign(letter))
        .collect()
}

/// Says so if no font has some letter of these texts.
pub fn warning<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let lacking: Vec<char> =
        foreign_letters(texts).into_iter().filter(|&letter| face_for(letter).is_none()).collect();
    let first = lacking.first()?;
    Some(format!(
        "names will show boxes: no font on this system has {} in them, such as {first} \
         (U+{:04X}); install one for that script, such as Noto Sans",
        counted(lacking.len(), "letter"),
        u32::from(*first)
    ))
}

/// The same for the names of a network's places, streets, lines and zones.
#[cfg(feature = "gui")]
pub fn warning_for(network: &crate::network::Network) -> Option<String> {
    let names = (network.nodes.iter().map(|node| &node.name))
        .chain(network.lines.iter().map(|line| &line.name))
        .chain(network.scenery.iter().map(|item| &item.name))
        .chain(network.street_parking.iter().map(|entry| &entry.name));
    let streets = network.links.iter().filter_map(|link| link.name.as_deref());
    warning(names.flatten().chain([&network.name]).map(String::as_str).chain(streets))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_letter_that_no_font_has_is_warned_of() {
        assert_eq!(warning(["São Bento", "Вокзал", "Πλατεία Ηρώων"]), None);
        assert!("東محस".chars().all(is_foreign));
        // Unicode has no letter here, so no font has.
        assert!(
            warning(["Stop \u{50000}"])
                .unwrap()
                .contains("has 1 letter in them, such as \u{50000} (U+50000)")
        );
    }
}
