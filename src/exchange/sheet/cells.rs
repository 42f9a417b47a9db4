//! A table's cells, under its headings.

use super::heading::Heading;
use super::numbers::{self, Marks};
use super::page::Page;
use super::reading::Reading;
use super::records::Records;
use super::role::Role;
use super::search::{self, Found, Test};
use crate::error::Error;
use crate::network::notes::named;
use crate::network::validate::check_amount;
use std::collections::BTreeMap;

const MOST_ROWS: usize = 10_000_000;
const MOST_CELLS: usize = 100_000_000;
const BYTES_A_STEP: usize = 1 << 16;

#[derive(Default)]
pub struct Sheet {
    source: String,
    /// As written. A column with cells but no heading has an empty one.
    pub headings: Vec<String>,
    /// For each column, whether any row has something in it.
    is_filled: Vec<bool>,
    /// Every cell, end to end, and where each starts: a table may have millions.
    cells: String,
    cell_starts: Vec<u32>,
    records: Vec<Record>,
    decimal_mark: Option<char>,
    pub(super) roles: BTreeMap<Role, Column>,
    /// What was guessed in opening it.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub index: usize,
    /// What its numbers are multiplied by.
    pub scale: f64,
}

#[derive(Clone, Copy)]
struct Record {
    line: u32,
    first_cell: u32,
    /// Up to the last that holds something.
    cell_count: u32,
    follows_a_gap: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    record: Record,
}

impl Sheet {
    /// `None` if no row near the top is the headings.
    pub fn find(page: &Page, reading: &Reading, is_headings: Test) -> Result<Option<Self>, Error> {
        let found = search::find(page, &reading.layout, is_headings)?;
        found.map(|found| Self::under(found, page, reading)).transpose()
    }

    /// A bare list, one value a line, as one column under `heading`.
    pub fn headless(page: &Page, reading: &Reading, heading: &str) -> Result<Self, Error> {
        let headings = vec![heading.to_owned()];
        Self::under(Found { delimiter: b',', headings, ..Found::default() }, page, reading)
    }

    fn under(found: Found, page: &Page, reading: &Reading) -> Result<Self, Error> {
        reading.see_rows(page, Some(found.delimiter));
        reading.seen.borrow_mut().heading_row = Some(found.line);
        reading.seen.borrow_mut().headings.clone_from(&found.headings);
        let mut sheet = Self {
            source: page.source.clone(),
            headings: found.headings.clone(),
            is_filled: vec![false; found.headings.len()],
            cell_starts: vec![0],
            ..Self::default()
        };
        sheet.fill(&found, page, reading)?;
        if sheet.records.is_empty() {
            return Err(sheet.error("there are no rows under the headings"));
        }
        for title in &found.titles {
            sheet.notes.extend(sheet.note_of_scale(title));
        }
        Ok(sheet)
    }

    fn fill(&mut self, found: &Found, page: &Page, reading: &Reading) -> Result<(), Error> {
        let progress = reading.progress;
        progress.begin(&format!("Reading {}", page.source), page.text.len() / BYTES_A_STEP)?;
        let mut records = Records::new(&page.text, &page.source, found.delimiter);
        let width = found.headings.len();
        let mut steps = 0;
        let mut marks = Marks::default();
        while records.advance()? {
            while steps < records.start_byte / BYTES_A_STEP {
                steps += 1;
                progress.step()?;
            }
            if records.line <= found.line {
                continue;
            }
            if self.records.len() == MOST_ROWS || self.cell_starts.len() > MOST_CELLS {
                let cause =
                    "the table has more than the limit of 10 million rows or 100 million cells";
                return Err(Error::too_large(&self.source, cause));
            }
            let row = self.push(&records, &mut marks);
            if records.has_open_quote(width) {
                let cause = "a cell runs over several rows; is a quotation mark left open?";
                return Err(row.error(cause));
            }
            // A cell that a stray delimiter pushed out lies right beside the last column.
            if !page.is_workbook && !row.cell(width).is_empty() && !row.is_footnote() {
                return Err(row.error(
                    "the row has more cells than there are headings; is a comma in a name or \
                     number unquoted?",
                ));
            }
        }
        self.headings.resize(self.is_filled.len(), String::new());
        self.decimal_mark = marks.decimal(found.delimiter);
        Ok(())
    }

    fn push(&mut self, records: &Records, marks: &mut Marks) -> Row<'_> {
        let first_cell = self.cell_starts.len() - 1;
        let mut cell_count = 0;
        for (column, cell) in records.cells().enumerate() {
            if !cell.is_empty() {
                cell_count = column + 1;
                self.is_filled.resize(self.is_filled.len().max(cell_count), false);
                self.is_filled[column] = true;
                marks.see(cell);
            }
            self.cells.push_str(cell);
            self.cell_starts.push(self.cells.len() as u32);
        }
        self.cell_starts.truncate(first_cell + cell_count + 1);
        let record = Record {
            line: records.line,
            first_cell: first_cell as u32,
            cell_count: cell_count as u32,
            follows_a_gap: self.records.last().is_some_and(|last| last.line + 1 < records.line),
        };
        self.records.push(record);
        Row { sheet: self, record }
    }

    pub(super) fn drop_first_row(&mut self) {
        self.records.remove(0);
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.source, cause)
    }

    pub fn note(&self, text: impl std::fmt::Display) -> String {
        format!("{}: {text}", self.source)
    }

    /// For a title or a heading whose scale is not applied.
    pub fn note_of_scale(&self, text: &str) -> Option<String> {
        Heading::new(text).speaks_of_a_scale().then(|| {
            self.note(format_args!("\"{text}\" may state a scale, but no number is scaled by it"))
        })
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.get(&role).map(|column| column.index)
    }

    pub fn is_filled(&self, column: usize) -> bool {
        self.is_filled[column]
    }

    /// In messages.
    pub fn name_of(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => format!("column {}", column + 1),
            heading => heading.to_owned(),
        }
    }

    /// Names those of these columns that hold something.
    pub fn note_of_unused(&self, columns: impl IntoIterator<Item = usize>) -> Option<String> {
        let filled = columns.into_iter().filter(|&column| self.is_filled(column));
        let names = named(filled.map(|column| self.name_of(column)));
        (!names.is_empty()).then(|| self.note(format_args!("columns not used: {names}")))
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.records.iter().map(|&record| Row { sheet: self, record })
    }

    /// The same, as a stage of the work that may be cancelled.
    pub fn watched_rows<'a>(
        &'a self,
        reading: &'a Reading,
    ) -> Result<impl Iterator<Item = Result<Row<'a>, Error>>, Error> {
        reading.progress.begin(&format!("Checking {}", self.source), self.records.len())?;
        Ok(self.rows().map(|row| reading.progress.step().map(|()| row)))
    }
}

impl<'a> Row<'a> {
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(format!("{}:{}", self.sheet.source, self.line()), cause)
    }

    pub fn line(self) -> u32 {
        self.record.line
    }

    /// Up to the last cell that holds something.
    pub fn width(self) -> usize {
        self.record.cell_count as usize
    }

    pub(super) fn follows_a_gap(self) -> bool {
        self.record.follows_a_gap
    }

    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width() {
            return "";
        }
        let starts = &self.sheet.cell_starts[self.record.first_cell as usize + column..];
        &self.sheet.cells[starts[0] as usize..starts[1] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// Of any sign.
    pub fn number_at(self, column: usize) -> Result<f64, String> {
        numbers::read(self.cell(column), self.sheet.decimal_mark)
    }

    /// A coordinate has no thousands unless it shows both marks, or one twice.
    pub fn coordinate_at(self, column: usize) -> Result<f64, Error> {
        numbers::degrees(self.cell(column))
            .or_else(|_| self.number_at(column))
            .map_err(|cause| self.error_in(column, cause))
    }

    pub fn error_in(self, column: usize, cause: impl std::fmt::Display) -> Error {
        self.error(format!("{}: {cause}", self.sheet.name_of(column)))
    }

    /// Empty where the sheet has no such column.
    pub fn text(self, role: Role) -> &'a str {
        self.sheet.column(role).map_or("", |column| self.cell(column))
    }

    /// A number, 0 or more, at its heading's scale; `None` for an empty cell.
    pub fn amount(self, role: Role) -> Result<Option<f64>, Error> {
        self.sheet.roles.get(&role).map_or(Ok(None), |&column| self.scaled_amount(column))
    }

    pub fn amount_at(self, column: usize) -> Result<Option<f64>, Error> {
        self.scaled_amount(Column { index: column, scale: 1.0 })
    }

    fn scaled_amount(self, Column { index, scale }: Column) -> Result<Option<f64>, Error> {
        if matches!(self.cell(index), "" | "-") {
            return Ok(None);
        }
        let mut value = self.number_at(index).map_err(|cause| self.error_in(index, cause))?;
        if scale != 1.0 {
            // 1.1 thousand spaces must be a whole number.
            value = (value * scale * 1e6).round() / 1e6;
        }
        check_amount(value).map(|()| Some(value)).map_err(|cause| self.error_in(index, cause))
    }
}
