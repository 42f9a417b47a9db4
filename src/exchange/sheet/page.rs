//! From a file to the text of one table: plain, gzipped, or a workbook's sheet.

use super::workbook;
use crate::disk::{read_bytes, text};
use crate::error::Error;
use crate::network::notes::named;
use std::io::Read;
use std::path::Path;

/// Of a table or a file of zones, both as it is stored and unpacked.
pub const LARGEST_TABLE_BYTES: u64 = 512 << 20;

pub struct Page {
    pub text: String,
    /// Names it in messages.
    pub source: String,
    pub notes: Vec<String>,
}

pub fn read_unpacked(path: &Path) -> Result<Vec<u8>, Error> {
    unpacked(read_bytes(path, LARGEST_TABLE_BYTES)?, &path.display().to_string())
}

/// Without any gzip layer.
pub fn unpacked(bytes: Vec<u8>, source: &str) -> Result<Vec<u8>, Error> {
    if bytes.starts_with(text::GZIP) {
        inflated(flate2::read::MultiGzDecoder::new(&bytes[..]), source)
    } else {
        Ok(bytes)
    }
}

pub fn inflated(packed: impl Read, source: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let outcome = packed.take(LARGEST_TABLE_BYTES + 1).read_to_end(&mut bytes);
    outcome.map_err(|cause| {
        Error::in_file(source, format!("the archive is damaged or cut short: {cause}"))
    })?;
    if bytes.len() as u64 > LARGEST_TABLE_BYTES { Err(too_large(source)) } else { Ok(bytes) }
}

pub(super) fn too_large(source: &str) -> Error {
    Error::too_large(
        source,
        format!("unpacked, it is larger than the limit of {} MiB", LARGEST_TABLE_BYTES >> 20),
    )
}

/// The position of the wanted name, or of the only one. `remedy` says how to choose among several.
pub fn choose(
    names: &[String],
    wanted: Option<&str>,
    noun: &str,
    remedy: &str,
) -> Result<usize, String> {
    match (wanted, names) {
        (_, []) => Err(format!("it has no {noun}")),
        (None, [_]) => Ok(0),
        (None, _) => Err(format!("it has several {noun}s ({}); {remedy}", named(names))),
        (Some(wanted), _) => (names.iter().position(|name| name == wanted))
            .or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()))
            .ok_or_else(|| format!("it has no {noun} \"{wanted}\", only {}", named(names))),
    }
}

impl Page {
    /// Of a workbook: the wanted sheet, else the only one with headings. `remedy` says how to
    /// choose among several.
    pub fn of(
        bytes: Vec<u8>,
        source: &str,
        wanted: Option<&str>,
        remedy: &str,
        is_headings: impl Fn(&[&str]) -> bool,
    ) -> Result<Self, Error> {
        if !workbook::is_workbook(&bytes) {
            return Self::of_text(bytes, source);
        }
        let mut sheets = workbook::sheets(&bytes, source)?;
        let all: Vec<String> = sheets.iter().map(|(name, _)| name.clone()).collect();
        let is_headed =
            |(_, text): &(String, String)| super::headings(text, &is_headings).is_some();
        if wanted.is_none() && sheets.iter().any(is_headed) {
            sheets.retain(is_headed);
        }
        let names: Vec<String> = sheets.iter().map(|(name, _)| name.clone()).collect();
        let chosen = choose(&names, wanted, "sheet", remedy)
            .map_err(|cause| Error::in_file(source, cause))?;
        let (name, text) = sheets.swap_remove(chosen);
        workbook::check_calculated(&text)
            .map_err(|cause| Error::in_file(format!("{source}[{name}]"), cause))?;
        let others = named(all.iter().filter(|other| **other != name));
        let note = (wanted.is_none() && all.len() > 1)
            .then(|| format!("{source}: the sheet {name} is read, and not {others}"));
        let source = if all.len() > 1 { format!("{source}[{name}]") } else { source.to_owned() };
        Ok(Self { text, source, notes: note.into_iter().collect() })
    }

    fn of_text(bytes: Vec<u8>, source: &str) -> Result<Self, Error> {
        let is_legacy = text::is_legacy(&bytes);
        let note = is_legacy
            .then(|| format!("{source}: {}", text::guess_warning(encoding_rs::WINDOWS_1252)));
        let decoded = text::decode(&bytes).map_err(|cause| Error::in_file(source, cause))?;
        // A large table is nearly always UTF-8 already, and is not copied.
        let text = match decoded {
            std::borrow::Cow::Borrowed(_) => {
                String::from_utf8(bytes).map_err(|cause| Error::in_file(source, cause))?
            }
            std::borrow::Cow::Owned(text) => text,
        };
        Ok(Self { text, source: source.to_owned(), notes: note.into_iter().collect() })
    }
}
