//! Finding a table's delimiter and headings.

use super::Heading;
use crate::disk::text::unquoted;
use crate::network::lookup::fold;
use std::borrow::Cow;

/// The headings are looked for in this many rows.
const MOST_TITLE_ROWS: usize = 30;
const TOTALS: [&str; 13] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "all",
    "row total",
    "column total",
    "totale",
    "totale complessivo",
    "total geral",
    "total general",
    "summe",
    "gesamtergebnis",
];

/// A heading without any unit in brackets.
pub fn folded(heading: &str) -> String {
    fold(heading.split(['(', '[']).next().unwrap_or_default())
}

/// Whether a row has all the headings of one of these layouts.
pub fn fits(cells: &[&str], layouts: &[&[Heading]]) -> bool {
    let cells: Vec<String> = cells.iter().map(|cell| folded(cell)).collect();
    layouts.iter().any(|layout| {
        layout.iter().all(|heading| cells.iter().any(|cell| heading.contains(&cell.as_str())))
    })
}

/// A lone carriage return ends a line too, and must count as one in messages.
pub(super) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

pub(super) fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

pub(super) fn is_blank(cells: &csv::StringRecord) -> bool {
    cells.as_slice().trim_start().is_empty()
}

/// The delimiter, the rows above the headings, and the headings. Where several delimiters give
/// some, the most columns win.
pub(super) fn find_headings(
    text: &str,
    is_headings: impl Fn(&[&str]) -> bool,
) -> Option<(u8, usize, Vec<String>)> {
    let headed = [b'|', b'\t', b';', b','].into_iter().filter_map(|delimiter| {
        let rows = reader(text, delimiter)
            .into_records()
            .map_while(Result::ok)
            .filter(|cells| !is_blank(cells));
        rows.take(MOST_TITLE_ROWS).enumerate().find_map(|(title_rows, cells)| {
            let cells: Vec<&str> = cells.iter().map(|cell| unquoted(cell.trim())).collect();
            is_headings(&cells).then(|| {
                (delimiter, title_rows, cells.into_iter().map(str::to_owned).collect::<Vec<_>>())
            })
        })
    });
    headed.max_by_key(|(_, _, headings)| headings.len())
}

/// The first row near the top that `is_headings` takes.
pub fn headings(text: &str, is_headings: impl Fn(&[&str]) -> bool) -> Option<Vec<String>> {
    find_headings(&with_line_feeds(text), is_headings).map(|(_, _, headings)| headings)
}

/// Whether this is how a spreadsheet labels its sums.
pub fn is_total(label: &str) -> bool {
    TOTALS.contains(&folded(label).as_str())
}
