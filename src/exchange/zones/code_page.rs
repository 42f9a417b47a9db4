//! Which code page a shapefile's table is in.

use crate::disk::text::{self, CodePage};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// The code pages that a `.dbf`'s language byte stands for, by their numbers.
const LANGUAGES: [(&[u8], &str); 14] = [
    (&[0x03, 0x58, 0x59], "1252"),
    (&[0x13, 0x7b], "932"),
    (&[0x26, 0x65], "866"),
    (&[0x4d, 0x7a], "936"),
    (&[0x4e, 0x79], "949"),
    (&[0x4f, 0x78], "950"),
    (&[0x50, 0x7c], "874"),
    (&[0x7d], "1255"),
    (&[0x7e], "1256"),
    (&[0xc8], "1250"),
    (&[0xc9], "1251"),
    (&[0xca], "1254"),
    (&[0xcb], "1253"),
    (&[0xcc], "1257"),
];
/// Whichever code page the writer's Windows had. GDAL writes it for Western text.
const ANSI: u8 = 0x57;

/// That of the `.cpg`, else of the language byte, else a guess, with a note. `text` is all that
/// the table holds.
pub fn choose(label: Option<&str>, language: u8, text: &[u8]) -> (CodePage, Option<String>) {
    let label = label.map(|label| label.trim_matches('\u{feff}').trim());
    let stated = match label.filter(|label| !label.is_empty()) {
        Some(label) => labelled(label),
        None => LANGUAGES
            .iter()
            .find(|(bytes, _)| bytes.contains(&language))
            .and_then(|(_, number)| labelled(number)),
    };
    match stated {
        Some(code_page) if code_page != UTF_8 => (code_page, None),
        _ => match text::guess_code_page(text) {
            None => (WINDOWS_1252, None),
            Some(guess) => {
                let guess = if stated.is_none() && language == ANSI { WINDOWS_1252 } else { guess };
                (guess, Some(text::guess_warning(guess)))
            }
        },
    }
}

/// Esri writes `932`, `88592` or `ANSI 1251`, where others write a name such as `Shift_JIS`.
fn labelled(label: &str) -> Option<CodePage> {
    let number: String = label.chars().filter(char::is_ascii_digit).collect();
    let name = match number.as_str() {
        "65001" => "utf-8".to_owned(),
        "866" => "ibm866".to_owned(),
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        _ => match number.strip_prefix("8859") {
            Some(part) => format!("iso-8859-{part}"),
            None => format!("windows-{number}"),
        },
    };
    [label, &name]
        .into_iter()
        .find_map(|name| Encoding::for_label(name.as_bytes()))
        .filter(|code_page| code_page.is_ascii_compatible())
}
