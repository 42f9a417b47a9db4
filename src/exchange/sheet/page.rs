//! From a file to the text of one table: plain, gzipped, or a workbook's sheet.

use super::reading::Reading;
use super::search::{self, Test};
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
    pub is_workbook: bool,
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
    /// Of a workbook: the layout's sheet, else the one called `perhaps`, else the only one with
    /// headings.
    pub fn of(
        bytes: Vec<u8>,
        source: &str,
        reading: &Reading,
        perhaps: Option<&str>,
        is_headings: Test,
    ) -> Result<Self, Error> {
        if !workbook::is_workbook(&bytes) {
            return Self::of_text(bytes, source)?.without_sheets(reading);
        }
        reading.progress.begin(&format!("Opening {source}"), 0)?;
        let sheets = workbook::sheets(&bytes, source)?;
        let names: Vec<String> = sheets.iter().map(|(name, _)| name.clone()).collect();
        let page_of = |(name, text): (String, String)| {
            let source = if names.len() > 1 { format!("{source}[{name}]") } else { source.into() };
            Self { text, source, is_workbook: true, notes: Vec::new() }
        };
        let mut pages: Vec<Self> = sheets.into_iter().map(page_of).collect();
        let is_a_sheet = |name: &&str| choose(&names, Some(name), "sheet", "").is_ok();
        let wanted = reading.layout.sheet.as_deref().or(perhaps.filter(is_a_sheet));
        let is_headed = |&sheet: &usize| {
            matches!(search::find(&pages[sheet], &reading.layout, is_headings), Ok(Some(_)))
        };
        let mut likely: Vec<usize> =
            (0..pages.len()).filter(|_| wanted.is_none()).filter(is_headed).collect();
        if likely.is_empty() {
            likely.extend(0..pages.len());
        }
        let likely_names: Vec<String> = likely.iter().map(|&sheet| names[sheet].clone()).collect();
        let remedy = format!("name one with --{}-sheet", reading.kind.flag());
        reading.seen.borrow_mut().sheets.clone_from(&names);
        let chosen = likely[choose(&likely_names, wanted, "sheet", &remedy)
            .map_err(|cause| Error::in_file(source, cause))?];

        let mut page = pages.swap_remove(chosen);
        let name = &names[chosen];
        reading.seen.borrow_mut().sheet = Some(name.clone());
        reading.see_rows(&page, Some(b','));
        workbook::check_calculated(&page.text)
            .map_err(|cause| Error::in_file(format!("{source}[{name}]"), cause))?;
        if wanted.is_none() && names.len() > 1 {
            let others = named(names.iter().filter(|other| *other != name));
            page.notes.push(format!("{source}: the sheet {name} is read, and not {others}"));
        }
        Ok(page)
    }

    /// For a table whose names need not match any others, so that a wrong guess does little harm.
    pub fn in_any_code_page(
        bytes: Vec<u8>,
        source: &str,
        reading: &Reading,
        is_headings: Test,
    ) -> Result<Self, Error> {
        match text::guess_code_page(&bytes).filter(|_| text::binary_kind(&bytes).is_none()) {
            Some(code_page) => Self::in_code_page(code_page, &bytes, source, reading),
            None => Self::of(bytes, source, reading, None, is_headings),
        }
    }

    pub fn in_code_page(
        code_page: text::CodePage,
        bytes: &[u8],
        source: &str,
        reading: &Reading,
    ) -> Result<Self, Error> {
        let text = text::decode_in(code_page, bytes).into_owned();
        let notes = vec![format!("{source}: {}", text::guess_warning(code_page))];
        Self { text, source: source.to_owned(), is_workbook: false, notes }.without_sheets(reading)
    }

    /// Readies a text file's page.
    fn without_sheets(mut self, reading: &Reading) -> Result<Self, Error> {
        reading.progress.check()?;
        if let Some(sheet) = &reading.layout.sheet {
            let note = format!("{}: it has no sheets, so \"{sheet}\" is not used", self.source);
            self.notes.push(note);
        }
        let marks_bytes = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        self.text.drain(..marks_bytes);
        // A lone carriage return ends a line too, and must count as one in messages.
        if self.text.contains('\r') {
            self.text = self.text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if !self.is_json() {
            reading.see_rows(&self, None);
        }
        Ok(self)
    }

    pub fn is_json(&self) -> bool {
        self.text.trim_start().starts_with('{')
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
        let notes = note.into_iter().collect();
        Ok(Self { text, source: source.to_owned(), is_workbook: false, notes })
    }
}
