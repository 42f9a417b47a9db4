//! Finding a table's delimiter and headings.

use super::heading::Heading;
use super::layout::{TableLayout, position};
use super::page::Page;
use super::records::{DELIMITERS, Records};
use super::role::Role;
use crate::error::Error;

/// The headings are looked for in this many rows.
const MOST_TITLE_ROWS: usize = 30;

/// Tells whether a row is the headings.
pub type Test<'a> = &'a dyn Fn(&[&str]) -> bool;

#[derive(Default)]
pub struct Found {
    pub delimiter: u8,
    /// 0 where the table has no headings.
    pub line: u32,
    pub headings: Vec<String>,
    /// The cells above them.
    pub titles: Vec<String>,
}

/// Whether a row has a column, named by the user or by its heading, for each role of some set.
pub fn fits(cells: &[&str], layout: &TableLayout, sets: &[&[Role]]) -> bool {
    let headings: Vec<Heading> = cells.iter().map(|cell| Heading::new(cell)).collect();
    let has = |role: &Role| match layout.columns.get(role) {
        None => headings.iter().any(|heading| heading.meaning(*role).is_some()),
        Some(given) => match position(given) {
            Some(number) => (1..=cells.len()).contains(&number),
            None => cells.iter().any(|cell| is_upper_part(cell, given)),
        },
    };
    sets.iter().any(|set| set.iter().all(has))
}

/// A heading of two rows is written "Upper (lower)".
fn is_upper_part(cell: &str, heading: &str) -> bool {
    let (cell, heading) = (cell.to_lowercase(), heading.to_lowercase());
    heading.strip_prefix(&cell).is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("))
}

/// Where several delimiters give headings, the most columns win.
pub fn find(page: &Page, layout: &TableLayout, is_headings: Test) -> Result<Option<Found>, Error> {
    let mut all = Vec::new();
    let mut refusal = None;
    for delimiter in DELIMITERS {
        match find_with(delimiter, page, layout.heading_row, is_headings) {
            Ok(found) => all.extend(found),
            Err(error) => refusal = Some(error),
        }
        // A row that is too long under one delimiter is seldom a table under another.
        if refusal.is_some() && all.is_empty() && delimiter == DELIMITERS[0] {
            break;
        }
    }
    match (all.into_iter().max_by_key(|found| found.headings.len()), refusal) {
        (None, Some(refusal)) => Err(refusal),
        (found, _) => Ok(found),
    }
}

fn find_with(
    delimiter: u8,
    page: &Page,
    given_line: Option<u32>,
    is_headings: Test,
) -> Result<Option<Found>, Error> {
    let mut records = Records::new(&page.text, &page.source, delimiter);
    let mut found = Found { delimiter, ..Found::default() };
    let mut above: Vec<String> = Vec::new();
    let mut rows_seen = 0;
    while (given_line.is_some() || rows_seen < MOST_TITLE_ROWS) && records.advance()? {
        rows_seen += 1;
        let cells: Vec<&str> = records.cells().collect();
        let candidates = match given_line {
            Some(0) => vec![vec![""; cells.len()]],
            Some(line) if records.line > line => break,
            Some(line) if records.line < line => Vec::new(),
            _ => [cells.clone()].into_iter().chain(with_merged_cells(&cells, &above)).collect(),
        };
        // A cell that is merged over both rows heads its column, even if the lower row would do.
        if let Some(headings) = candidates.iter().rev().find(|cells| is_headings(cells)) {
            found.headings = headings.iter().map(|&cell| cell.to_owned()).collect();
            found.line = given_line.unwrap_or(records.line);
            return Ok(Some(found));
        }
        if given_line == Some(0) {
            break;
        }
        above = cells.into_iter().map(str::to_owned).collect();
        if rows_seen <= MOST_TITLE_ROWS {
            found.titles.extend(above.iter().filter(|cell| !cell.is_empty()).cloned());
        }
    }
    Ok(None)
}

/// The row with its gaps filled from the one above, as under cells that are merged downwards.
/// `None` unless both are rows of words, and the upper is more than a title.
fn with_merged_cells<'a>(cells: &[&'a str], above: &'a [String]) -> Option<Vec<&'a str>> {
    let is_number = |cell: &str| cell.parse::<f64>().is_ok();
    if above.iter().filter(|cell| !cell.is_empty()).count() < 2
        || above.iter().any(|cell| is_number(cell))
        || cells.iter().any(|cell| is_number(cell))
    {
        return None;
    }
    let merged = |column: usize| match cells.get(column) {
        Some(cell) if !cell.is_empty() => *cell,
        _ => above.get(column).map_or("", String::as_str),
    };
    Some((0..cells.len().max(above.len())).map(merged).collect())
}
