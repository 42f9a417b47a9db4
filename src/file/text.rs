//! From bytes to text, whichever way an editor or a spreadsheet saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// UTF-8 or UTF-16, with or without a byte-order mark; anything else is read as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark_length..];
    if encoding == UTF_8 && is_another_code_page(body) {
        return Err("the text is neither Unicode nor Windows-1252; save it as UTF-8".to_owned());
    }
    let text = match encoding {
        _ if encoding == UTF_8 => Some(decode_field(body)),
        _ => encoding.decode_without_bom_handling_and_without_replacement(body),
    };
    let text = text.ok_or_else(|| format!("the file starts as {} text but is damaged", encoding.name()))?;
    if text.contains('\0') { Err("this is not a text file".to_owned()) } else { Ok(text) }
}

/// Western words never have four accented letters in a row, and other alphabets nearly always do.
fn is_another_code_page(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_err()
        && bytes.split(u8::is_ascii).any(|run| run.len() >= 4 && std::str::from_utf8(run).is_err())
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let is_mostly_zero =
        |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len();
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else {
        UTF_8
    }
}

/// UTF-8, else Windows-1252. Text that is mostly UTF-8 has only its stray bytes read the second way.
pub fn decode_field(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    std::str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
        let sound: usize =
            bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|letter| !letter.is_ascii()).count()).sum();
        match sound >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
            true => bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
                .collect::<String>()
                .into(),
            false => legacy(bytes),
        }
    })
}

/// A space after a CSV's delimiter hides a cell's quotation marks from the parser, and spreadsheets guard text as `="007"`.
pub fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('=')
        .unwrap_or(cell)
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell)
        .trim()
}
