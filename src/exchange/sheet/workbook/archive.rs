//! What kind of workbook a zip archive holds, and whether it can be read within the limits.

use crate::error::Error;
use crate::exchange::sheet::page::{LARGEST_TABLE_BYTES, inflated, too_large};
use quick_xml::events::{BytesStart, Event};
use std::fmt::Display;
use std::io::{Cursor, Read};

/// Of `.xls` and `.ods`, which are held in memory whole, empty cells included.
const MOST_CELLS: u64 = 10_000_000;

pub enum Packed {
    /// It awaits calculation if it asks a spreadsheet to work out every formula on opening.
    Xlsx {
        awaits_calculation: bool,
    },
    Ods,
}

pub fn check(bytes: &[u8], source: &str) -> Result<Packed, Error> {
    let damaged = |cause: &dyn Display| {
        Error::in_file(source, format!("the archive is damaged or cut short: {cause}"))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    let mut part = |name| archive.by_name(name).ok().map(|part| inflated(part, source)).transpose();
    let packed = if let Some(workbook) = part("xl/workbook.xml")? {
        let workbook = String::from_utf8_lossy(&workbook);
        let asks = |truth| workbook.contains(&format!("fullCalcOnLoad=\"{truth}\""));
        Packed::Xlsx { awaits_calculation: asks("1") || asks("true") }
    } else if let Some(content) = part("content.xml")? {
        check_repeats(&content, source)?;
        Packed::Ods
    } else {
        let cause = "this archive is no .xlsx workbook; unpack it, or save it as .xlsx or CSV";
        return Err(Error::in_file(source, cause));
    };
    // The sizes that an archive states may be false, so it is unpacked once to count.
    let mut room = LARGEST_TABLE_BYTES;
    for position in 0..archive.len() {
        let entry = archive.by_index(position).map_err(|cause| damaged(&cause))?;
        let size = std::io::copy(&mut entry.take(room + 1), &mut std::io::sink())
            .map_err(|cause| damaged(&cause))?;
        room = room.checked_sub(size).ok_or_else(|| too_large(source))?;
    }
    Ok(packed)
}

pub fn check_extent(rows: u64, columns: u64, source: &str) -> Result<(), Error> {
    if rows.saturating_mul(columns) <= MOST_CELLS {
        return Ok(());
    }
    let cause =
        "it is past the limit of 10 million cells for .xls and .ods; save it as .xlsx or CSV";
    Err(Error::too_large(source, cause))
}

/// In an `.ods` a few bytes can repeat a cell a billion times, so the repeats are counted first.
/// The sheets are measured as if stacked.
fn check_repeats(content: &[u8], source: &str) -> Result<(), Error> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    // Of the earlier sheets.
    let mut rows_above = 0;
    // The cell being read.
    let mut row = 0;
    let mut column = 0;
    let mut row_repeats = 1;
    let mut cell_repeats = 1;
    let mut cell_start = 0;
    let mut is_filled = false;
    // The filled cells so far.
    let mut last_row = 0;
    let mut last_column = 0;
    let mut filled_bytes = 0_u64;
    loop {
        let start = reader.buffer_position();
        match reader.read_event().map_err(super::damaged(source))? {
            Event::Start(element) => match element.local_name().as_ref() {
                b"table" => {
                    rows_above += last_row;
                    row = 0;
                    last_row = 0;
                }
                b"table-row" => {
                    row_repeats = repeats(&element, "table:number-rows-repeated");
                    row += row_repeats;
                    column = 0;
                }
                b"table-cell" | b"covered-table-cell" => {
                    cell_repeats = repeats(&element, "table:number-columns-repeated");
                    column += cell_repeats;
                    cell_start = start;
                    is_filled = holds_something(&element);
                }
                _ => {}
            },
            Event::End(element)
                if is_filled && element.name().as_ref().ends_with(b"table-cell") =>
            {
                last_row = row;
                last_column = last_column.max(column);
                check_extent(rows_above + last_row, last_column, source)?;
                let copies = row_repeats.saturating_mul(cell_repeats);
                filled_bytes =
                    filled_bytes.saturating_add(copies.saturating_mul(start - cell_start));
                if filled_bytes > LARGEST_TABLE_BYTES {
                    return Err(too_large(source));
                }
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn repeats(element: &BytesStart, attribute: &str) -> u64 {
    let stated = element.try_get_attribute(attribute).ok().flatten();
    let count = stated.and_then(|stated| str::from_utf8(&stated.value).ok()?.parse::<u64>().ok());
    count.map_or(1, |count| count.min(u32::MAX.into()))
}

fn holds_something(cell: &BytesStart) -> bool {
    cell.attributes().flatten().any(|attribute| {
        let name = attribute.key.as_ref();
        [&b"value"[..], b"value-type", b"formula"].iter().any(|ending| name.ends_with(ending))
    })
}
