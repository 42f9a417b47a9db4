//! From a file to a sheet that has the columns which its reader needs.

use super::cells::Sheet;
use super::heading::folded;
use super::layout::TableLayout;
use super::numbers;
use super::page::{self, Page};
use super::reading::Reading;
use super::role::Role;
use super::search::fits;
use crate::error::Error;
use crate::network::notes::named;
use std::path::Path;

/// Words that tell a second row of headings from a row of the table.
const LOWER_HEADINGS: [&str; 7] = ["zone", "id", "name", "code", "no", "number", "taz"];

impl Sheet {
    /// Reads a file in any code page, which must have a column for each role of one of the sets.
    pub fn read(path: &Path, reading: &Reading, sets: &[&[Role]]) -> Result<Self, Error> {
        Self::parse(page::read_unpacked(path)?, &path.display().to_string(), reading, sets)
    }

    pub fn parse(
        bytes: Vec<u8>,
        source: &str,
        reading: &Reading,
        sets: &[&[Role]],
    ) -> Result<Self, Error> {
        let is_headings = |cells: &[&str]| fits(cells, &reading.layout, sets);
        let page = Page::in_any_code_page(bytes, source, reading, &is_headings)?;
        let mut sheet = Self::with_roles(&page, reading, sets)?;
        sheet.notes.extend(page.notes);
        Ok(sheet)
    }

    pub fn with_roles(page: &Page, reading: &Reading, sets: &[&[Role]]) -> Result<Self, Error> {
        let is_headings = |cells: &[&str]| fits(cells, &reading.layout, sets);
        let Some(mut sheet) = Self::find(page, reading, &is_headings)? else {
            let remedy = reading.kind.how_to_lay_out();
            let cause = format!("{}; {remedy}", missing_headings(&reading.layout, sets));
            return Err(Error::in_file(&page.source, cause));
        };
        sheet.assign_roles(&reading.layout.columns, reading)?;
        // A column that the user gave to one role may be the one that another needed.
        let lacking = |set: &&[Role]| set.iter().copied().find(|&it| sheet.column(it).is_none());
        if let Some(roles) = sets.iter().map(lacking).collect::<Option<Vec<Role>>>() {
            return Err(sheet.lacks(roles[0], reading));
        }
        Ok(sheet)
    }

    /// A row of units, or of the parts of a merged heading, becomes part of the headings.
    pub(super) fn join_lower_headings(&mut self) {
        let (Some(row), Some(next)) = (self.rows().next(), self.rows().nth(1)) else { return };
        let lower: Vec<String> = row.cells().map(str::to_owned).collect();
        let filled = || lower.iter().filter(|cell| !cell.is_empty());
        let is_heading = |cell: &String| {
            cell.starts_with(['(', '[']) || LOWER_HEADINGS.contains(&folded(cell).as_str())
        };
        let has_numbers = filled().any(|cell| numbers::read(cell, Some('.')).is_ok());
        let holds_units = row.cell(0).is_empty()
            && (0..lower.len()).any(|it| !lower[it].is_empty() && next.number_at(it).is_ok());
        if has_numbers || !(holds_units || filled().all(is_heading)) {
            return;
        }
        let mut upper = String::new();
        for (heading, lower) in self.headings.iter_mut().zip(&lower) {
            if !heading.is_empty() {
                upper.clone_from(heading);
            }
            if !lower.is_empty() {
                *heading = format!("{upper} ({})", lower.trim_matches(['(', ')', '[', ']']));
            }
        }
        self.notes.push(self.note("the headings are read from two rows"));
        self.drop_first_row();
    }
}

/// The start of a refusal, with the names that the user gave.
pub fn missing_headings(layout: &TableLayout, sets: &[&[Role]]) -> String {
    let name = |role: &Role| layout.columns.get(role).map_or(role.key(), String::as_str);
    let sets: Vec<String> = sets.iter().map(|set| named(set.iter().map(name))).collect();
    match layout.heading_row {
        None => format!("no row has the headings {}", sets.join("; or ")),
        Some(0) => format!("with no headings, give a #NUMBER for each of {}", sets.join("; or ")),
        Some(line) => format!("row {line} does not have the headings {}", sets.join("; or ")),
    }
}
