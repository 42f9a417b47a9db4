//! From a workbook's cells to CSV text.

use crate::error::Error;
use crate::exchange::sheet::asides::is_total;
use crate::exchange::sheet::page::too_large;
use crate::network::notes::named;
use calamine::Data;
use rustc_hash::FxHashSet;
use std::iter::repeat_n;

/// Stands in a cell, before the cell's name.
const UNCALCULATED: &str = "\"#no value in ";
/// Totals are skipped, so they need no value. A reader that does want this one refuses the text.
const UNCALCULATED_TOTAL: &str = "\"a formula with no stored value\"";

/// A row and a column, from 0.
type Position = (u32, u32);

/// Refuses a sheet's text where it has formulas that no spreadsheet has worked out.
pub fn check_calculated(text: &str) -> Result<(), String> {
    let after_each = text.split(UNCALCULATED).skip(1);
    let cells = named(after_each.filter_map(|rest| rest.split('"').next()));
    if cells.is_empty() {
        return Ok(());
    }
    Err(format!(
        "the formulas in {cells} have no stored value; open the workbook in a spreadsheet, \
         recalculate it and save it"
    ))
}

pub struct Writer<'a> {
    source: &'a str,
    room_bytes: usize,
    sheets: Vec<(String, String)>,
    sheet: Sheet,
}

#[derive(Default)]
struct Sheet {
    text: String,
    last: Position,
    row_of_totals: Option<u32>,
    columns_of_totals: FxHashSet<u32>,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a str, room_bytes: usize) -> Self {
        Self { source, room_bytes, sheets: Vec::new(), sheet: Sheet::default() }
    }

    pub fn cell(&mut self, (row, column): Position, value: &Data) -> Result<(), Error> {
        if matches!(value, Data::String(label) if is_total(label)) {
            if self.sheet.text.is_empty() || row > self.sheet.last.0 {
                self.sheet.row_of_totals = Some(row);
            } else {
                self.sheet.columns_of_totals.insert(column);
            }
        }
        self.put((row, column), &written(value))
    }

    /// A formula with no stored value.
    pub fn uncalculated(&mut self, (row, column): Position) -> Result<(), Error> {
        if self.sheet.row_of_totals == Some(row) || self.sheet.columns_of_totals.contains(&column) {
            return self.put((row, column), UNCALCULATED_TOTAL);
        }
        let name = format!("{}{}", column_letters(column), u64::from(row) + 1);
        self.put((row, column), &format!("{UNCALCULATED}{name}\""))
    }

    fn put(&mut self, (row, column): Position, value: &str) -> Result<(), Error> {
        let Sheet { text, last, .. } = &mut self.sheet;
        if value.is_empty() {
            return Ok(());
        } else if !text.is_empty() && (row, column) <= *last {
            let cause = "the workbook is damaged: its cells are out of order";
            return Err(Error::in_file(self.source, cause));
        }
        let line_feeds = (row - last.0) as usize;
        let commas = (column - if row > last.0 { 0 } else { last.1 }) as usize;
        self.room_bytes = (self.room_bytes.checked_sub(line_feeds + commas + value.len()))
            .ok_or_else(|| too_large(self.source))?;
        text.extend(repeat_n('\n', line_feeds).chain(repeat_n(',', commas)));
        text.push_str(value);
        *last = (row, column);
        Ok(())
    }

    pub fn end_sheet(&mut self, name: String) {
        let Sheet { text, .. } = std::mem::take(&mut self.sheet);
        if !text.is_empty() {
            self.sheets.push((name, text));
        }
    }

    pub fn into_sheets(self) -> Vec<(String, String)> {
        self.sheets
    }
}

/// A to Z, then AA.
fn column_letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

fn written(value: &Data) -> String {
    match value {
        Data::Empty => String::new(),
        Data::Int(number) => number.to_string(),
        Data::Float(number) => {
            // Three decimals could pass for thousands.
            let text = number.to_string();
            if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
                text + "0"
            } else {
                text
            }
        }
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            format!("\"{}\"", text.replace('"', "\"\"").replace(['\r', '\n'], " "))
        }
        Data::Bool(value) => value.to_string(),
        Data::DateTime(_) => "a date".to_owned(),
        Data::Error(error) => error.to_string(),
    }
}
