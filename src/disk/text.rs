//! From bytes to text, whichever way an editor or a spreadsheet saved them.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

pub type CodePage = &'static Encoding;

/// More adds time and no certainty.
const MOST_LINES_WEIGHED: usize = 5_000;

pub const GZIP: &[u8] = b"\x1f\x8b";
pub const ZIP: &[u8] = b"PK\x03\x04";
/// Of an `.xls` workbook, and of any Office file with a password.
pub const OFFICE: &[u8] = b"\xd0\xcf\x11\xe0";
pub const HDF5: &[u8] = b"\x89HDF\r\n";
pub const SQLITE: &[u8] = b"SQLite format 3\0";
pub const SHAPEFILE: &[u8] = b"\0\0\x27\x0a\0\0";

/// What a file is, where its first bytes tell that it is no text.
pub fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    let kinds = [
        (GZIP, "a gzip archive"),
        (ZIP, "a zip archive or a workbook"),
        (HDF5, "an HDF5 file, such as OMX"),
        (SQLITE, "an SQLite database, such as a GeoPackage"),
        (SHAPEFILE, "a shapefile"),
        (OFFICE, "an Office file, such as an .xls workbook"),
        (b"PAR1\x15", "a Parquet file"),
    ];
    kinds.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| kind)
}

/// UTF-8 or UTF-16, with or without a byte-order mark; anything else is read as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    if let Some(kind) = binary_kind(bytes) {
        return Err(format!("this is not a text file but {kind}"));
    }
    let (encoding, mark_length) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark_length..];
    if encoding == UTF_8 && is_another_code_page(body) {
        let guess = guess_code_page(body).filter(|&guess| guess != WINDOWS_1252);
        let hint =
            guess.map(|guess| format!(" (it looks like {})", guess.name())).unwrap_or_default();
        return Err(format!(
            "the text is neither Unicode nor Windows-1252{hint}; save it as UTF-8"
        ));
    }
    let text = if encoding == UTF_8 {
        Some(decode_field(body))
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(body)
    };
    let text =
        text.ok_or_else(|| format!("the file starts as {} text but is damaged", encoding.name()))?;
    if text.contains('\0') { Err("this is not a text file".to_owned()) } else { Ok(text) }
}

/// Western words never have four accented letters in a row, and other alphabets nearly always do.
fn is_another_code_page(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_err()
        && bytes.split(u8::is_ascii).any(|run| run.len() >= 4 && std::str::from_utf8(run).is_err())
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let is_mostly_zero = |parity: usize| {
        head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else {
        UTF_8
    }
}

/// Whether this is text in a legacy code page, and not Unicode with a few stray bytes.
pub fn is_legacy(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).is_none() && !bytes.contains(&0) && !is_mostly_utf_8(bytes)
}

/// The likeliest legacy code page; `None` for Unicode.
pub fn guess_code_page(bytes: &[u8]) -> Option<CodePage> {
    if !is_legacy(bytes) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(MOST_LINES_WEIGHED) {
        detector.feed(line, false);
    }
    detector.feed(b"\n", true);
    Some(detector.guess(None, Utf8Detection::Deny))
}

pub fn guess_warning(code_page: CodePage) -> String {
    format!(
        "its text is not UTF-8, and is read as {}; if names look wrong, save it as UTF-8",
        code_page.name()
    )
}

/// The two-byte codes of East Asia pass for UTF-8 here and there, but not half the time.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let sound: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|letter| !letter.is_ascii()).count())
        .sum();
    sound >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// UTF-8, else Windows-1252.
pub fn decode_field(bytes: &[u8]) -> Cow<'_, str> {
    decode_in(WINDOWS_1252, bytes)
}

/// UTF-8, else `code_page`. Text that is mostly UTF-8 has only its stray bytes read the second way.
pub fn decode_in(code_page: CodePage, bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| code_page.decode_without_bom_handling(bytes).0;
    match std::str::from_utf8(bytes) {
        // A short name in a two-byte code may be sound UTF-8 by chance.
        _ if !code_page.is_single_byte() => legacy(bytes),
        Ok(text) => text.into(),
        Err(_) if is_mostly_utf_8(bytes) => {
            let pieces = bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]);
            pieces.collect::<String>().into()
        }
        Err(_) => legacy(bytes),
    }
}

/// A space after a CSV's delimiter hides a cell's quotation marks from the parser, and spreadsheets
/// guard text as `="007"`.
pub fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('=')
        .unwrap_or(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell)
        .trim()
}
