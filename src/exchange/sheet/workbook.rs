//! An `.xlsx` workbook's sheets as CSV text, so that one reader serves both.

use super::page::{LARGEST_TABLE_BYTES, too_large};
use crate::disk::guard::unless_it_panics;
use crate::error::Error;
use calamine::{DataRef, Reader, SheetType, Xlsx};
use std::io::{Cursor, Read};

/// The name and text of each sheet that holds something. A row keeps its number as a line.
pub fn sheets(bytes: &[u8], source: &str) -> Result<Vec<(String, String)>, Error> {
    check_archive(bytes, source)?;
    let damaged = |cause: calamine::XlsxError| {
        Error::in_file(source, format!("the workbook is damaged: {cause}"))
    };
    unless_it_panics(source, || {
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let worksheets =
            workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let mut sheets = Vec::new();
        let mut room = LARGEST_TABLE_BYTES as usize;
        for name in worksheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
            let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
            let mut text = String::new();
            let mut last = (0, 0);
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                let value = written(cell.get_value());
                if value.is_empty() {
                    continue;
                } else if !text.is_empty() && (row, column) <= last {
                    return Err(Error::in_file(
                        source,
                        "the workbook is damaged: its cells are out of order",
                    ));
                }
                let line_feeds = (row - last.0) as usize;
                let commas = (column - if row > last.0 { 0 } else { last.1 }) as usize;
                room = room
                    .checked_sub(line_feeds + commas + value.len())
                    .ok_or_else(|| too_large(source))?;
                text.extend(
                    std::iter::repeat_n('\n', line_feeds).chain(std::iter::repeat_n(',', commas)),
                );
                text.push_str(&value);
                last = (row, column);
            }
            if !text.is_empty() {
                sheets.push((name, text));
            }
        }
        Ok(sheets)
    })
}

/// The sizes that an archive states may be false, so it is unpacked once to count.
fn check_archive(bytes: &[u8], source: &str) -> Result<(), Error> {
    let damaged = |cause: &dyn std::fmt::Display| {
        Error::in_file(source, format!("the archive is damaged or cut short: {cause}"))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    if archive.by_name("xl/workbook.xml").is_err() {
        return Err(Error::in_file(
            source,
            "this archive is no .xlsx workbook; unpack it, or save it as .xlsx or CSV",
        ));
    }
    let mut room = LARGEST_TABLE_BYTES;
    for position in 0..archive.len() {
        let entry = archive.by_index(position).map_err(|cause| damaged(&cause))?;
        let size = std::io::copy(&mut entry.take(room + 1), &mut std::io::sink())
            .map_err(|cause| damaged(&cause))?;
        room = room.checked_sub(size).ok_or_else(|| too_large(source))?;
    }
    Ok(())
}

fn written(value: &DataRef) -> String {
    let quoted =
        |text: &str| format!("\"{}\"", text.replace('"', "\"\"").replace(['\r', '\n'], " "));
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => {
            // Three decimals could pass for thousands.
            let text = number.to_string();
            if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
                text + "0"
            } else {
                text
            }
        }
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quoted(text)
        }
        DataRef::SharedString(text) => quoted(text),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(_) => "a date".to_owned(),
        DataRef::Error(error) => error.to_string(),
    }
}
