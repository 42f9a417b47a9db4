//! A workbook's sheets as CSV text, so that one reader serves both: `.xlsx`, `.xls` and `.ods`.

mod archive;
mod writer;

pub use writer::check_calculated;

use super::page::LARGEST_TABLE_BYTES;
use crate::disk::guard::unless_it_panics;
use crate::disk::text;
use crate::error::Error;
use archive::Packed;
use calamine::{Data, DataRef, Ods, Reader, SheetType, Xls, Xlsx};
use std::fmt::Display;
use std::io::Cursor;
use writer::Writer;

/// Whether [`sheets`] is the reader for these bytes. It refuses an archive of anything else.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(text::ZIP) || bytes.starts_with(text::OFFICE)
}

/// The name and text of each sheet that holds something. A row keeps its number as a line. The
/// sheet that is used must pass [`check_calculated`].
pub fn sheets(bytes: &[u8], source: &str) -> Result<Vec<(String, String)>, Error> {
    let mut writer = Writer::new(source, LARGEST_TABLE_BYTES as usize);
    unless_it_panics(source, || {
        if bytes.starts_with(text::OFFICE) {
            let workbook = Xls::new(Cursor::new(bytes)).map_err(|cause| {
                let remedy = "save it as .xlsx or CSV, with no password";
                Error::in_file(source, format!("this is no readable workbook ({cause}); {remedy}"))
            })?;
            return read_whole(workbook, &mut writer, source);
        }
        match archive::check(bytes, source)? {
            Packed::Xlsx { awaits_calculation } => {
                read_xlsx(bytes, awaits_calculation, &mut writer, source)
            }
            Packed::Ods => {
                let workbook = Ods::new(Cursor::new(bytes)).map_err(damaged(source))?;
                read_whole(workbook, &mut writer, source)
            }
        }
    })?;
    Ok(writer.into_sheets())
}

fn damaged<Cause: Display>(source: &str) -> impl Fn(Cause) -> Error {
    move |cause| Error::in_file(source, format!("the workbook is damaged: {cause}"))
}

fn worksheets<'a>(workbook: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let all = workbook.sheets_metadata().iter();
    all.filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| sheet.name.clone()).collect()
}

/// Cell by cell, since a sheet may have a million rows.
fn read_xlsx(
    bytes: &[u8],
    awaits_calculation: bool,
    writer: &mut Writer,
    source: &str,
) -> Result<(), Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged(source))?;
    for name in worksheets(&workbook) {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged(source))?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged(source))? {
            // A program that cannot calculate stores nothing; or 0, and asks for a calculation.
            let lacks_value = match cell.value {
                DataRef::Empty => true,
                DataRef::Float(number) => number == 0.0 && awaits_calculation,
                _ => false,
            };
            if lacks_value && cell.formula.is_some() {
                writer.uncalculated(cell.pos)?;
            } else {
                writer.cell(cell.pos, &cell.value.into())?;
            }
        }
        writer.end_sheet(name);
    }
    Ok(())
}

fn read_whole<'a, Workbook: Reader<Cursor<&'a [u8]>>>(
    mut workbook: Workbook,
    writer: &mut Writer,
    source: &str,
) -> Result<(), Error>
where
    Workbook::Error: Display,
{
    for name in worksheets(&workbook) {
        let values = workbook.worksheet_range(&name).map_err(damaged(source))?;
        let formulas = workbook.worksheet_formula(&name).map_err(damaged(source))?;
        let ends = [values.end(), formulas.end()];
        let last_row = ends.iter().flatten().map(|(row, _)| *row).max().unwrap_or(0);
        let last_column = ends.iter().flatten().map(|(_, column)| *column).max().unwrap_or(0);
        archive::check_extent(u64::from(last_row) + 1, u64::from(last_column) + 1, source)?;
        let cells = || (0..=last_row).flat_map(|row| (0..=last_column).map(move |col| (row, col)));
        let value_at = |at| values.get_value(at).unwrap_or(&Data::Empty);
        let has_formula = |at| formulas.get_value(at).is_some_and(|formula| !formula.is_empty());
        // An `.xls` must store something, so a program that cannot calculate stores empty text.
        let is_calculated = cells().any(|at| has_formula(at) && *value_at(at) != "");
        for at in cells() {
            let value = value_at(at);
            if has_formula(at) && (*value == Data::Empty || !is_calculated) {
                writer.uncalculated(at)?;
            } else {
                writer.cell(at, value)?;
            }
        }
        writer.end_sheet(name);
    }
    Ok(())
}
