//! A demand with origins down the first column, and destinations along the first row.

use super::places::Gathered;
use crate::error::Error;
use crate::exchange::sheet::Sheet;
use crate::network::demand::PairTrips;
use crate::network::snap::End;
use rustc_hash::FxHashSet;

pub fn is_headings(cells: &[&str], gathered: &Gathered) -> bool {
    let labels =
        cells.iter().skip_while(|cell| cell.is_empty()).skip(usize::from(!cells[0].is_empty()));
    let labels: Vec<&&str> =
        labels.filter(|cell| !cell.is_empty() && !gathered.is_total(cell)).take(9).collect();
    2 * labels.iter().filter(|cell| gathered.knows(cell)).count() > labels.len()
}

pub fn read(sheet: &Sheet, gathered: &mut Gathered) -> Result<(), Error> {
    let is_filled = |column: &usize| sheet.rows().any(|row| !row.cell(*column).is_empty());
    let origins = (0..sheet.headings.len()).find(is_filled).unwrap_or(0);
    if gathered.knows(&sheet.headings[origins]) {
        return Err(sheet.error(format!(
            "the row that starts with \"{}\" could be a pair in a list, or a matrix's headings; \
             head a list from, to, trips, or leave a matrix's corner empty",
            sheet.headings[origins]
        )));
    }
    let mut destinations = Vec::new();
    let mut has_totals = false;
    let mut seen = FxHashSet::default();
    let mut remarks = Vec::new();
    for (column, heading) in sheet.headings.iter().enumerate().skip(origins + 1) {
        if gathered.is_total(heading) {
            has_totals = true;
        } else if heading.is_empty() {
            destinations.push((column, None));
        } else if !gathered.knows(heading) && sheet.rows().all(|row| row.number_at(column).is_err())
        {
            remarks.push(column);
        } else if !seen.insert(heading.as_str()) {
            return Err(sheet.error(format!("two columns are headed \"{heading}\"; keep one")));
        } else {
            let to = gathered.place(heading, End::Destination);
            destinations.push((
                column,
                Some(to.map_err(|cause| sheet.error(format!("in the headings: {cause}")))?),
            ));
        }
    }
    let used: Vec<usize> =
        (0..sheet.headings.len()).filter(|column| !remarks.contains(column)).collect();
    gathered.notes.extend(sheet.note_of_unused(&used));
    seen.clear();
    for row in sheet.rows() {
        let label = row.cell(origins);
        if gathered.is_total(label) {
            has_totals = true;
            continue;
        }
        let from = gathered.place(label, End::Origin).map_err(|cause| row.error(cause))?;
        if !seen.insert(label) {
            return Err(row.error(format!(
                "\"{label}\" has a second row; if this is a list, head it from, to, trips"
            )));
        }
        for &(column, to) in &destinations {
            if let Some(trips) = row.amount_at(column)? {
                let to = to.ok_or_else(|| {
                    row.error(format!("column {} has trips but no heading", column + 1))
                })?;
                if trips > 0.0 {
                    gathered.flows.push(PairTrips { from, to, trips });
                }
            }
        }
    }
    if has_totals {
        gathered.notes.push(sheet.note("the totals were skipped"));
    }
    Ok(())
}
