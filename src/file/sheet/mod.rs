//! CSV files as people save them: any common encoding, delimiter and decimal mark, headings in any
//! case or order, a title above them, and empty rows.

mod numbers;

use super::read_bytes;
use super::text::{self, unquoted};
use crate::error::Error;
use crate::network::lookup::fold;
use crate::network::validate::{check_amount, check_point};
use crate::network::{Coordinates, Point};
use std::path::Path;

const LARGEST_SHEET_BYTES: u64 = 128 << 20;
const MOST_CELLS: usize = 20_000_000;
/// The headings are looked for in this many rows.
const MOST_TITLE_ROWS: usize = 30;

/// The names that one column may have, folded; the first is its usual one.
pub type Heading = &'static [&'static str];
pub const LATITUDE: Heading = &["lat", "latitude"];
pub const LONGITUDE: Heading = &["lon", "longitude", "lng", "long"];

pub struct Sheet {
    source: String,
    /// As written.
    pub headings: Vec<String>,
    folded: Vec<String>,
    /// Each with its line number.
    records: Vec<(u64, csv::StringRecord)>,
    decimal_mark: Option<char>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    line: u64,
    cells: &'a csv::StringRecord,
}

pub fn read_text(path: &Path) -> Result<String, Error> {
    decoded(path, &read_csv_bytes(path)?)
}

fn read_csv_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = read_bytes(path, LARGEST_SHEET_BYTES)?;
    let is_workbook = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]);
    if is_workbook { Err(Error::in_file(path.display(), "this is a workbook; save it as CSV")) } else { Ok(bytes) }
}

fn decoded(path: &Path, bytes: &[u8]) -> Result<String, Error> {
    text::decode(bytes).map(String::from).map_err(|cause| Error::in_file(path.display(), cause))
}

/// A heading without any unit in brackets.
fn folded(heading: &str) -> String {
    fold(heading.split(['(', '[']).next().unwrap_or_default())
}

/// Whether a row has all the headings of one of these layouts.
pub fn fits(cells: &[&str], layouts: &[&[Heading]]) -> bool {
    let cells: Vec<String> = cells.iter().map(|cell| folded(cell)).collect();
    layouts.iter().any(|layout| layout.iter().all(|heading| cells.iter().any(|cell| heading.contains(&cell.as_str()))))
}

impl Sheet {
    /// Reads a file whose headings fit one of `layouts`. Also gives its legacy code page, if one had to be guessed.
    pub fn read(path: &Path, layouts: &[&[Heading]]) -> Result<(Self, Option<text::CodePage>), Error> {
        let (source, bytes) = (path.display().to_string(), read_csv_bytes(path)?);
        let code_page = text::guess_code_page(&bytes);
        let text = match code_page {
            Some(code_page) => text::decode_in(code_page, &bytes).into_owned(),
            None => decoded(path, &bytes)?,
        };
        let sheet = Self::find(&text, &source, |cells| fits(cells, layouts))?.ok_or_else(|| {
            let wanted: Vec<String> = layouts
                .iter()
                .map(|layout| layout.iter().map(|heading| heading[0]).collect::<Vec<_>>().join(", "))
                .collect();
            Error::in_file(&source, format!("no row has the headings {}", wanted.join("; or ")))
        })?;
        Ok((sheet, code_page))
    }

    /// `None` if no row near the top is the headings. Where several delimiters give one, the most columns win.
    pub fn find(text: &str, source: &str, is_headings: impl Fn(&[&str]) -> bool) -> Result<Option<Self>, Error> {
        // A lone carriage return ends a line too, and must count as one in messages.
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let records = |delimiter: u8| {
            let reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .trim(csv::Trim::All)
                .delimiter(delimiter)
                .from_reader(text.as_bytes());
            reader.into_records().map_while(Result::ok).filter(|record| record.iter().any(|cell| !cell.is_empty()))
        };
        let headed = [b'|', b'\t', b';', b','].into_iter().filter_map(|delimiter| {
            let (title_rows, headings) = records(delimiter)
                .take(MOST_TITLE_ROWS)
                .enumerate()
                .find(|(_, record)| is_headings(&record.iter().map(unquoted).collect::<Vec<_>>()))?;
            Some((delimiter, title_rows, headings))
        });
        let Some((delimiter, title_rows, headings)) = headed.max_by_key(|(_, _, headings)| headings.len()) else {
            return Ok(None);
        };
        let headings: Vec<String> = headings.iter().map(|cell| unquoted(cell).to_owned()).collect();
        let mut sheet = Self {
            source: source.to_owned(),
            folded: headings.iter().map(|cell| folded(cell)).collect(),
            headings,
            records: Vec::new(),
            decimal_mark: None,
        };
        sheet.fill(&text, records(delimiter).skip(title_rows + 1), delimiter)?;
        Ok(Some(sheet))
    }

    /// A bare list, one value a line, as one column under `heading`.
    pub fn headless(text: &str, source: &str, heading: &str) -> Result<Self, Error> {
        let mut sheet = Self::find(&format!("{heading}\n{}", text.trim_start_matches('\u{feff}')), source, |_| true)?
            .ok_or_else(|| Error::in_file(source, "the file is empty"))?;
        sheet.records.iter_mut().for_each(|(line, _)| *line -= 1);
        Ok(sheet)
    }

    fn fill(
        &mut self,
        text: &str,
        records: impl Iterator<Item = csv::StringRecord>,
        delimiter: u8,
    ) -> Result<(), Error> {
        let (mut marks, mut cell_count) = ([false; 2], 0);
        for record in records {
            // The parser gives the place where it began to look, before any blank lines.
            let blank_lines = |at: &csv::Position| {
                text.bytes().skip(at.byte() as usize).take_while(|&byte| byte == b'\n').count() as u64
            };
            let line = record.position().map_or(0, |at| at.line() + blank_lines(at));
            cell_count += record.len() + 8;
            if cell_count > MOST_CELLS {
                return Err(self.error("the table has more than the limit of 20 million cells or 2 million rows"));
            }
            if record.iter().skip(self.headings.len()).any(|cell| !cell.is_empty()) {
                return Err(Row { sheet: self, line, cells: &record }.error(
                    "the row has more cells than there are headings; is a comma in a name or number unquoted?",
                ));
            }
            if record.iter().any(|cell| {
                cell.matches('\n').count() > 1 || (cell.contains('\n') && cell.contains(char::from(delimiter)))
            }) {
                return Err(Row { sheet: self, line, cells: &record }
                    .error("a cell runs over several rows; is a quotation mark left open?"));
            }
            record.iter().filter_map(numbers::decimal_mark).for_each(|mark| marks[usize::from(mark == '.')] = true);
            self.records.push((line, record));
        }
        self.decimal_mark = match marks {
            [true, false] => Some(','),
            [false, true] => Some('.'),
            // Only a locale with decimal points parts its cells with commas.
            [false, false] if delimiter == b',' => Some('.'),
            _ => None,
        };
        if self.records.is_empty() { Err(self.error("there are no rows under the headings")) } else { Ok(()) }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.source, cause)
    }

    fn columns(&self, heading: Heading) -> impl Iterator<Item = usize> {
        let name = heading.iter().find(|name| self.folded.iter().any(|found| found == *name));
        self.folded
            .iter()
            .enumerate()
            .filter(move |(_, found)| name.is_some_and(|name| found == name))
            .map(|(column, _)| column)
    }

    pub fn has(&self, heading: Heading) -> bool {
        self.columns(heading).next().is_some()
    }

    /// Refuses a sheet in which one of these headings stands twice.
    pub fn check_unique(&self, headings: &[Heading]) -> Result<(), Error> {
        let repeated = headings.iter().find(|heading| self.columns(heading).count() > 1);
        repeated
            .map_or(Ok(()), |heading| Err(self.error(format!("two columns are headed \"{}\"; keep one", heading[0]))))
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.records.iter().map(|(line, cells)| Row { sheet: self, line: *line, cells })
    }
}

impl<'a> Row<'a> {
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(format!("{}:{}", self.sheet.source, self.line), cause)
    }

    pub fn cell(self, column: usize) -> &'a str {
        unquoted(self.cells.get(column).unwrap_or_default())
    }

    /// Empty where the sheet has no such column.
    pub fn text(self, heading: Heading) -> &'a str {
        self.sheet.columns(heading).next().map_or("", |column| self.cell(column))
    }

    /// A number, 0 or more; `None` for an empty cell.
    pub fn amount(self, heading: Heading) -> Result<Option<f64>, Error> {
        self.sheet.columns(heading).next().map_or(Ok(None), |column| self.amount_at(column))
    }

    pub fn amount_at(self, column: usize) -> Result<Option<f64>, Error> {
        let Some(text) = Some(self.cell(column)).filter(|text| !matches!(*text, "" | "-")) else { return Ok(None) };
        let value =
            numbers::read(text, self.sheet.decimal_mark).and_then(|value| check_amount(value).map(|()| Some(value)));
        value.map_err(|cause| self.error(format!("{}: {cause}", self.sheet.headings[column])))
    }

    pub fn point(self, first: Heading, second: Heading, coordinates: Coordinates) -> Result<Point, Error> {
        let [first, second] = [first, second].map(|heading| {
            numbers::degrees(self.text(heading)).map_err(|cause| self.error(format!("{}: {cause}", heading[0])))
        });
        let point = [first?, second?];
        check_point(coordinates, point).map(|()| point).map_err(|cause| self.error(cause))
    }
}
