//! CSV files as people save them: any common encoding, delimiter and decimal mark, headings in any
//! case or order, a title above them, and empty rows.

mod layout;
pub mod numbers;
pub mod page;
pub mod workbook;

use crate::disk::text;
use crate::disk::text::unquoted;
use crate::error::Error;

use crate::network::notes::named;
use crate::network::validate::{check_amount, check_point};
use crate::network::{Coordinates, Point};
use layout::{find_headings, is_blank, reader, with_line_feeds};
pub use layout::{fits, folded, headings, is_total};
use page::Page;
use std::path::Path;

const MOST_ROWS: usize = 10_000_000;
const MOST_CELLS: usize = 100_000_000;

/// The names that one column may have, folded; the first is its usual one.
pub type Heading = &'static [&'static str];
pub const LATITUDE: Heading = &["lat", "latitude"];
pub const LONGITUDE: Heading = &["lon", "longitude", "lng", "long"];

pub struct Sheet {
    source: String,
    /// As written.
    pub headings: Vec<String>,
    folded: Vec<String>,
    /// Every cell, end to end, and where each starts: a table may have millions.
    cells: String,
    cell_starts: Vec<u32>,
    records: Vec<Record>,
    decimal_mark: Option<char>,
    /// What was guessed in opening it.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy)]
struct Record {
    line: u32,
    first_cell: u32,
    cell_count: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    record: Record,
}

impl Sheet {
    /// Reads a file whose headings fit one of `layouts`. Also gives its legacy code page, if one
    /// had to be guessed.
    pub fn read(
        path: &Path,
        layouts: &[&[Heading]],
    ) -> Result<(Self, Option<text::CodePage>), Error> {
        let is_headings = |cells: &[&str]| fits(cells, layouts);
        let bytes = page::read_unpacked(path)?;
        let code_page =
            text::guess_code_page(&bytes).filter(|_| text::binary_kind(&bytes).is_none());
        let source = path.display().to_string();
        let Page { text, source, notes } = match code_page {
            Some(code_page) => Page {
                text: text::decode_in(code_page, &bytes).into_owned(),
                source,
                notes: Vec::new(),
            },
            None => Page::of(bytes, &source, None, "keep one", is_headings)?,
        };
        let sheet = Self::find(&text, &source, is_headings)?.ok_or_else(|| {
            let wanted: Vec<String> = layouts
                .iter()
                .map(|layout| {
                    layout.iter().map(|heading| heading[0]).collect::<Vec<_>>().join(", ")
                })
                .collect();
            Error::in_file(&source, format!("no row has the headings {}", wanted.join("; or ")))
        })?;
        Ok((Self { notes, ..sheet }, code_page))
    }

    /// `None` if no row near the top is the headings.
    pub fn find(
        text: &str,
        source: &str,
        is_headings: impl Fn(&[&str]) -> bool,
    ) -> Result<Option<Self>, Error> {
        let text = with_line_feeds(text);
        let Some((delimiter, title_rows, headings)) = find_headings(&text, is_headings) else {
            return Ok(None);
        };

        let mut sheet = Self {
            source: source.to_owned(),
            folded: headings.iter().map(|cell| folded(cell)).collect(),
            headings,
            cells: String::new(),
            cell_starts: vec![0],
            records: Vec::new(),
            decimal_mark: None,
            notes: Vec::new(),
        };
        sheet.fill(&text, title_rows + 1, delimiter)?;
        Ok(Some(sheet))
    }

    /// A bare list, one value a line, as one column under `heading`.
    pub fn headless(text: &str, source: &str, heading: &str) -> Result<Self, Error> {
        let mut sheet = Self::find(
            &format!("{heading}\n{}", text.trim_start_matches('\u{feff}')),
            source,
            |_| true,
        )?
        .ok_or_else(|| Error::in_file(source, "the file is empty"))?;
        for record in &mut sheet.records {
            record.line -= 1;
        }
        Ok(sheet)
    }

    fn fill(&mut self, text: &str, mut rows_above: usize, delimiter: u8) -> Result<(), Error> {
        let mut reader = reader(text, delimiter);
        let mut cells = csv::StringRecord::new();
        let mut marks = [false; 2];
        while reader.read_record(&mut cells).map_err(|cause| self.error(cause))? {
            if is_blank(&cells) {
                continue;
            } else if rows_above > 0 {
                rows_above -= 1;
                continue;
            }
            // The parser gives the place where it began to look, before any blank lines.
            let blank_lines = |at: &csv::Position| {
                text.bytes().skip(at.byte() as usize).take_while(|&byte| byte == b'\n').count()
                    as u64
            };
            let record = Record {
                line: cells.position().map_or(0, |at| at.line() + blank_lines(at)) as u32,
                first_cell: self.cell_starts.len() as u32 - 1,
                cell_count: cells.len().min(self.headings.len()) as u32,
            };
            if self.records.len() == MOST_ROWS || self.cell_starts.len() > MOST_CELLS {
                let cause =
                    "the table has more than the limit of 10 million rows or 100 million cells";
                return Err(Error::too_large(&self.source, cause));
            }
            if cells.iter().skip(self.headings.len()).any(|cell| !cell.trim().is_empty()) {
                return Err(Row { sheet: self, record }.error(
                    "the row has more cells than there are headings; is a comma in a name or \
                     number unquoted?",
                ));
            }
            let runs_on = |cell: &str| {
                cell.matches('\n').count() > 1
                    || (cell.contains('\n') && cell.contains(char::from(delimiter)))
            };
            if cells.as_slice().contains('\n') && cells.iter().map(str::trim).any(runs_on) {
                return Err(Row { sheet: self, record }
                    .error("a cell runs over several rows; is a quotation mark left open?"));
            }
            for cell in cells.iter().take(self.headings.len()).map(|cell| unquoted(cell.trim())) {
                if !(marks[1] && numbers::is_plain(cell)) {
                    numbers::decimal_mark(cell)
                        .into_iter()
                        .for_each(|mark| marks[usize::from(mark == '.')] = true);
                }
                self.cells.push_str(cell);
                self.cell_starts.push(self.cells.len() as u32);
            }
            self.records.push(record);
        }
        self.decimal_mark = match marks {
            [true, false] => Some(','),
            [false, true] => Some('.'),
            // Only a locale with decimal points parts its cells with commas.
            [false, false] if delimiter == b',' => Some('.'),
            _ => None,
        };
        if self.records.is_empty() {
            Err(self.error("there are no rows under the headings"))
        } else {
            Ok(())
        }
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

    pub fn column(&self, heading: Heading) -> Option<usize> {
        self.columns(heading).next()
    }

    /// Names the columns that hold something, other than these.
    pub fn note_of_unused(&self, used: &[usize]) -> Option<String> {
        let is_unused = |column: &usize| {
            !used.contains(column) && self.rows().any(|row| !row.cell(*column).is_empty())
        };
        let name = |column: usize| match self.headings[column].as_str() {
            "" => format!("column {}", column + 1),
            heading => heading.to_owned(),
        };
        let names = named((0..self.headings.len()).filter(is_unused).map(name));
        (!names.is_empty()).then(|| self.note(format_args!("columns not used: {names}")))
    }

    pub fn note(&self, text: impl std::fmt::Display) -> String {
        format!("{}: {text}", self.source)
    }

    pub fn has(&self, heading: Heading) -> bool {
        self.columns(heading).next().is_some()
    }

    /// Refuses a sheet in which one of these headings stands twice.
    pub fn check_unique(&self, headings: &[Heading]) -> Result<(), Error> {
        let repeated = headings.iter().find(|heading| self.columns(heading).count() > 1);
        repeated.map_or(Ok(()), |heading| {
            Err(self.error(format!("two columns are headed \"{}\"; keep one", heading[0])))
        })
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.records.iter().map(|&record| Row { sheet: self, record })
    }
}

impl<'a> Row<'a> {
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(format!("{}:{}", self.sheet.source, self.line()), cause)
    }

    pub fn line(self) -> u32 {
        self.record.line
    }

    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.record.cell_count as usize {
            return "";
        }
        let starts = &self.sheet.cell_starts[self.record.first_cell as usize + column..];
        &self.sheet.cells[starts[0] as usize..starts[1] as usize]
    }

    /// Of any sign.
    pub fn number_at(self, column: usize) -> Result<f64, String> {
        numbers::read(self.cell(column), self.sheet.decimal_mark)
    }

    /// A coordinate has no thousands unless it shows both marks, or one twice.
    pub fn coordinate_at(self, column: usize) -> Result<f64, Error> {
        numbers::degrees(self.cell(column))
            .or_else(|_| self.number_at(column))
            .map_err(|cause| self.error(format!("{}: {cause}", self.sheet.headings[column])))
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
        let Some(text) = Some(self.cell(column)).filter(|text| !matches!(*text, "" | "-")) else {
            return Ok(None);
        };
        let value = numbers::read(text, self.sheet.decimal_mark)
            .and_then(|value| check_amount(value).map(|()| Some(value)));
        value.map_err(|cause| self.error(format!("{}: {cause}", self.sheet.headings[column])))
    }

    pub fn point(
        self,
        first: Heading,
        second: Heading,
        coordinates: Coordinates,
    ) -> Result<Point, Error> {
        let [first, second] = [first, second].map(|heading| {
            numbers::degrees(self.text(heading))
                .map_err(|cause| self.error(format!("{}: {cause}", heading[0])))
        });
        let point = [first?, second?];
        check_point(coordinates, point).map(|()| point).map_err(|cause| self.error(cause))
    }
}
