//! A demand with origins down the first column, and destinations along the first row.

use super::places::Gathered;
use crate::error::Error;
use crate::exchange::sheet::asides::{Asides, is_sum};
use crate::exchange::sheet::{Reading, Row, Sheet};
use crate::network::demand::PairTrips;
use crate::network::snap::End;
use rustc_hash::FxHashSet;

/// What a column right of the origins holds.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    TripsTo(u32),
    Totals,
    /// Numbers with no heading, which must prove to be totals.
    Unheaded,
    Remarks,
}

pub fn is_headings(cells: &[&str], gathered: &Gathered) -> bool {
    let labels = cells.iter().skip(1).filter(|cell| !cell.is_empty() && !gathered.is_total(cell));
    let labels: Vec<&&str> = labels.take(9).collect();
    2 * labels.iter().filter(|cell| gathered.knows(cell)).count() > labels.len()
}

pub fn read(sheet: &Sheet, reading: &Reading, gathered: &mut Gathered) -> Result<(), Error> {
    let origins = (0..sheet.headings.len()).find(|&column| sheet.is_filled(column)).unwrap_or(0);
    let corner = &sheet.headings[origins];
    if gathered.knows(corner) {
        return Err(sheet.error(format!(
            "the row that starts with \"{corner}\" could be a pair in a list, or a matrix's \
             headings; head a list from, to, trips, or leave a matrix's corner empty; or {}",
            reading.kind.how_to_lay_out()
        )));
    }
    reading.seen.borrow_mut().is_matrix = true;
    gathered.notes.extend(sheet.notes.iter().cloned().chain(sheet.note_of_scale(corner)));
    let contents = contents(sheet, origins, gathered)?;
    let remarks = (0..contents.len()).filter(|&column| contents[column] == Content::Remarks);
    gathered.notes.extend(sheet.note_of_unused(remarks.filter(|&column| column != origins)));

    let mut seen = FxHashSet::default();
    let mut asides = Asides::default();
    for row in sheet.watched_rows(reading)? {
        let row = row?;
        let label = row.cell(origins);
        let from = match gathered.place(label, End::Origin) {
            Ok(from) if !gathered.is_total(label) => from,
            _ if label.is_empty() && seen.is_empty() && !has_numbers(row) => {
                let note = format!("line {} is skipped, as a second row of headings", row.line());
                gathered.notes.push(sheet.note(note));
                gathered.notes.extend(row.cells().filter_map(|cell| sheet.note_of_scale(cell)));
                continue;
            }
            _ if asides.skips(row, &[label], row_sum(row, &contents).ok()) => continue,
            found => found.map_err(|cause| row.error(cause))?,
        };
        if !seen.insert(label) {
            return Err(row.error(format!(
                "\"{label}\" has a second row; if this is a list, head it from, to, trips"
            )));
        }
        asides.count(read_row(row, from, &contents, &mut gathered.flows)?);
    }
    if contents.iter().any(|content| matches!(content, Content::Totals | Content::Unheaded)) {
        gathered.notes.push(sheet.note("the totals were skipped, in their column"));
    }
    gathered.notes.extend(asides.notes(sheet));
    Ok(())
}

/// One for each column.
fn contents(sheet: &Sheet, origins: usize, gathered: &mut Gathered) -> Result<Vec<Content>, Error> {
    let mut contents = vec![Content::Remarks; origins + 1];
    let mut seen = FxHashSet::default();
    for (column, heading) in sheet.headings.iter().enumerate().skip(origins + 1) {
        let has_numbers =
            || sheet.is_filled(column) && sheet.rows().any(|row| row.number_at(column).is_ok());
        contents.push(if gathered.is_total(heading) {
            Content::Totals
        } else if !gathered.knows(heading) && !has_numbers() {
            Content::Remarks
        } else if heading.is_empty() {
            Content::Unheaded
        } else if !seen.insert(heading.as_str()) {
            return Err(sheet.error(format!("two columns are headed \"{heading}\"; keep one")));
        } else {
            let to = gathered.place(heading, End::Destination);
            Content::TripsTo(to.map_err(|cause| sheet.error(format!("in the headings: {cause}")))?)
        });
    }
    Ok(contents)
}

fn has_numbers(row: Row) -> bool {
    (0..row.width()).any(|column| row.number_at(column).is_ok())
}

fn row_sum(row: Row, contents: &[Content]) -> Result<f64, Error> {
    read_row(row, 0, contents, &mut Vec::new())
}

/// Gives the row's trips in all.
fn read_row(
    row: Row,
    from: u32,
    contents: &[Content],
    flows: &mut Vec<PairTrips>,
) -> Result<f64, Error> {
    let mut sum = 0.0;
    for (column, content) in contents.iter().enumerate().take(row.width()) {
        match *content {
            Content::TripsTo(to) => {
                if let Some(trips) = row.amount_at(column)?.filter(|&trips| trips > 0.0) {
                    flows.push(PairTrips { from, to, trips });
                    sum += trips;
                }
            }
            Content::Unheaded if row.amount_at(column)?.is_some_and(|it| !is_sum(it, sum)) => {
                return Err(row.error(format!(
                    "column {} has trips but no heading, and they are not the row's total",
                    column + 1
                )));
            }
            _ => {}
        }
    }
    Ok(sum)
}
