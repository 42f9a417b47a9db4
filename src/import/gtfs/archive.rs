//! A feed's tables, from a zip or a folder, one row at a time.

use crate::disk::text;
use crate::error::Error;
use crate::progress::Progress;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use zip::ZipArchive;

const LARGEST_TABLE_BYTES: u64 = 8 << 30;
/// Timetables shrink about twentyfold.
const MOST_EXPANSION: u64 = 250;
const ALWAYS_ALLOWED_BYTES: u64 = 16 << 20;
/// The format allows none, but descriptions sometimes have a few.
const MOST_LINES_IN_A_FIELD: usize = 20;
const LONGEST_ROW_BYTES: usize = 1 << 20;
/// The tables whose names show which code page a feed is in, and how much of each is looked at.
const TABLES_WITH_NAMES: [&str; 5] =
    ["stops.txt", "routes.txt", "trips.txt", "agency.txt", "feed_info.txt"];
const SAMPLE_BYTES: u64 = 8 << 20;

enum Store {
    Folder(PathBuf),
    Zip(ZipArchive<BufReader<File>>),
}

pub struct Archive {
    source: String,
    store: Store,
    /// The paths of the tables within the store.
    entries: Vec<String>,
    most_bytes: u64,
    /// Of the tables that are not UTF-8, if there are any.
    pub code_page: Option<text::CodePage>,
    /// Those tables.
    legacy_tables: Vec<&'static str>,
}

fn file_name(entry: &str) -> &str {
    entry.rsplit(['/', '\\']).next().unwrap_or(entry)
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let source = path.display().to_string();
        let failure = |cause: io::Error| Error::io("read", path, &cause);
        let (store, entries, most_bytes) = if path.is_dir() {
            (
                Store::Folder(path.to_owned()),
                folder_entries(path).map_err(failure)?,
                LARGEST_TABLE_BYTES,
            )
        } else {
            let file = File::open(path).map_err(failure)?;
            let most_bytes = (file.metadata().map_err(failure)?.len() * MOST_EXPANSION)
                .clamp(ALWAYS_ALLOWED_BYTES, LARGEST_TABLE_BYTES);
            let zip = ZipArchive::new(BufReader::new(file)).map_err(|cause| {
                Error::in_file(
                    &source,
                    format!("a feed is a zip or a folder, and this is neither ({cause})"),
                )
            })?;
            let entries = zip.file_names().flatten().map(|name| name.into_owned()).collect();
            (Store::Zip(zip), entries, most_bytes)
        };
        let mut archive =
            Self { source, store, entries, most_bytes, code_page: None, legacy_tables: Vec::new() };
        archive.keep_the_feeds_folder()?;
        let lacks = |table: &&str| {
            !archive.entries.iter().any(|entry| file_name(entry).eq_ignore_ascii_case(table))
        };
        if let Some(table) = ["routes.txt", "trips.txt", "stop_times.txt"].into_iter().find(lacks) {
            return Err(archive.error(format!("the feed has no service: it lacks {table}")));
        }
        archive.guess_code_page();
        Ok(archive)
    }

    /// One guess from all the tables that need one, since a short table gives little to go on.
    fn guess_code_page(&mut self) {
        let mut evidence = Vec::new();
        for table in TABLES_WITH_NAMES {
            let mut sample = Vec::new();
            // A table that cannot be read is refused when its rows are asked for.
            if let Ok(Some(bytes)) = self.bytes(table) {
                _ = bytes.take(SAMPLE_BYTES).read_to_end(&mut sample);
            }
            if text::is_legacy(&sample) {
                self.legacy_tables.push(table);
                evidence.extend(sample.into_iter().chain([b'\n']));
            }
        }
        self.code_page = text::guess_code_page(&evidence);
    }

    /// `None` if the table is absent.
    fn bytes(&mut self, table: &str) -> io::Result<Option<Box<dyn Read + '_>>> {
        let Some(entry) =
            self.entries.iter().find(|entry| file_name(entry).eq_ignore_ascii_case(table))
        else {
            return Ok(None);
        };
        Ok(Some(match &mut self.store {
            Store::Folder(folder) => Box::new(File::open(folder.join(entry))?),
            Store::Zip(zip) => Box::new(zip.by_name(entry).map_err(io::Error::other)?),
        }))
    }

    pub fn too_large(&self, cause: impl std::fmt::Display) -> Error {
        Error::too_large(&self.source, cause)
    }

    /// The tables may lie in a folder of their own, beside the litter of an archiver.
    fn keep_the_feeds_folder(&mut self) -> Result<(), Error> {
        let folder = |entry: &str| entry[..entry.len() - file_name(entry).len()].to_owned();
        let stops = self.entries.iter().filter(|entry| {
            !entry.contains("__MACOSX") && file_name(entry).eq_ignore_ascii_case("stops.txt")
        });
        let mut folders: Vec<String> = stops.map(|entry| folder(entry)).collect();
        folders.sort();
        match &folders[..] {
            [] => return Err(self.error("this is not a GTFS feed: it has no stops.txt")),
            [first, second, ..] if !first.is_empty() => {
                return Err(self.error(format!(
                    "it holds several feeds, in {first} and {second}; give each its own --gtfs"
                )));
            }
            [first, ..] => self.entries.retain(|entry| folder(entry) == *first),
        }
        Ok(())
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.source, cause)
    }

    /// Gives `take` these columns of each row, trimmed; the first `needed` must exist, and the
    /// others read as empty if they do not. A table that is absent has no rows.
    pub fn rows<const N: usize>(
        &mut self,
        table: &str,
        columns: [&str; N],
        needed: usize,
        progress: &Progress,
        mut take: impl FnMut([&str; N]),
    ) -> Result<(), Error> {
        let source = format!("{}: {table}", self.source);
        let most_bytes = self.most_bytes;
        let code_page = self.code_page.unwrap_or(encoding_rs::WINDOWS_1252);
        let is_legacy = self.legacy_tables.contains(&table);
        let failure = |cause: &dyn std::fmt::Display| Error::in_file(&source, cause);
        let Some(raw) = self.bytes(table).map_err(|cause| failure(&cause))? else { return Ok(()) };
        let row_bytes = Cell::new(0);
        let guard = Guard { inner: raw, bytes_left: most_bytes, row_bytes: &row_bytes };
        let mut reader = csv_reader(guard).map_err(|cause| failure(&cause))?;
        let mut record = csv::ByteRecord::new();
        let mut positions: Option<[Option<usize>; N]> = None;
        while reader.read_byte_record(&mut record).map_err(|cause| failure(&cause))? {
            row_bytes.set(0);
            progress.check()?;
            check_quotation_marks(&record).map_err(|cause| failure(&cause))?;
            let is_blank = record.iter().all(|field| field.trim_ascii().is_empty());
            // A spreadsheet may name its delimiter above the headings.
            if is_blank || (positions.is_none() && record[0].starts_with(b"sep=")) {
                continue;
            }
            let Some(positions) = positions else {
                let found = find_columns(&record, columns, needed);
                positions = Some(found.map_err(|cause| failure(&cause))?);
                continue;
            };
            let fields = positions.map(|position| {
                let bytes = position.and_then(|position| record.get(position)).unwrap_or_default();
                match std::str::from_utf8(bytes) {
                    Ok(field) if !is_legacy => field.into(),
                    _ => text::decode_in(code_page, bytes),
                }
            });
            take(fields.each_ref().map(|field| text::unquoted(field.trim())));
        }
        Ok(())
    }
}

/// A quotation mark that is left open swallows the lines after it.
fn check_quotation_marks(record: &csv::ByteRecord) -> Result<(), String> {
    let line_count = |field: &[u8]| field.iter().filter(|&&byte| byte == b'\n').count();
    if record.iter().any(|field| line_count(field) > MOST_LINES_IN_A_FIELD) {
        let line = record.position().map_or(0, csv::Position::line);
        return Err(format!("line {line}: a quotation mark is left open"));
    }
    Ok(())
}

/// The position of each column among the headings. The first `needed` must be there.
fn find_columns<const N: usize>(
    headings: &csv::ByteRecord,
    columns: [&str; N],
    needed: usize,
) -> Result<[Option<usize>; N], String> {
    let plain =
        |name: &[u8]| text::decode_field(name).trim_matches(['\u{feff}', '"', ' ']).to_lowercase();
    let names: Vec<String> = headings.iter().map(plain).collect();
    let found = columns.map(|column| names.iter().position(|name| name == column));
    match found[..needed].iter().position(Option::is_none) {
        Some(missing) => Err(format!("its first row names no column {}", columns[missing])),
        None => Ok(found),
    }
}

/// The files in a folder and in its own folders.
fn folder_entries(folder: &Path) -> io::Result<Vec<String>> {
    let top_level = names_in(folder)?;
    let mut entries = Vec::new();
    for inner in &top_level {
        for name in names_in(&folder.join(inner)).unwrap_or_default() {
            entries.push(format!("{inner}/{name}"));
        }
    }
    entries.extend(top_level);
    Ok(entries)
}

fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let entries = std::fs::read_dir(folder)?.flatten();
    Ok(entries.filter_map(|entry| entry.file_name().into_string().ok()).collect())
}

/// A table that has been through a spreadsheet may be UTF-16, and parted by semicolons or tabs.
fn csv_reader<'a>(guard: Guard<'a>) -> io::Result<csv::Reader<Box<dyn BufRead + 'a>>> {
    let row_bytes = guard.row_bytes;
    let mut bytes: Box<dyn BufRead + 'a> = Box::new(BufReader::with_capacity(1 << 16, guard));
    if bytes.fill_buf()?.iter().take(8).any(|&byte| byte == 0) {
        let mut whole = Vec::new();
        while bytes.read_until(b'\n', &mut whole)? > 0 {
            row_bytes.set(0);
        }
        bytes = Box::new(Cursor::new(text::decode(&whole).map_err(io::Error::other)?.into_owned()));
    }
    let first_line = bytes
        .fill_buf()?
        .trim_ascii_start()
        .split(|&byte| byte == b'\n' || byte == b'\r')
        .next()
        .unwrap_or_default();
    let delimiter = [b',', b';', b'\t']
        .into_iter()
        .find(|delimiter| first_line.contains(delimiter))
        .unwrap_or(b',');
    Ok(csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes))
}

/// Stops a table that expands without end, or a row that never does.
struct Guard<'a> {
    inner: Box<dyn Read + 'a>,
    bytes_left: u64,
    row_bytes: &'a Cell<usize>,
}

impl Read for Guard<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        let too_large = || {
            io::Error::other(format!(
                "it expands past the limit of {MOST_EXPANSION} times the zip's size, or {} GiB",
                LARGEST_TABLE_BYTES >> 30
            ))
        };
        self.bytes_left = self.bytes_left.checked_sub(count as u64).ok_or_else(too_large)?;
        if self.row_bytes.replace(self.row_bytes.get() + count) > LONGEST_ROW_BYTES {
            return Err(io::Error::other(
                "a row is longer than the limit of 1 MiB; is a quotation mark left open?",
            ));
        }
        Ok(count)
    }
}
