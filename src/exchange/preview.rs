//! A table as its reader sees it, for the user to accept or correct.

pub use super::sheet::reading::PreviewRow;
use super::sheet::reading::Seen;
use super::sheet::{Reading, Role, Sheet, TableKind, TableLayout};
use super::zones::{self, Hints};
use super::{counts, demand, lots};
use crate::error::Error;
use crate::network::notes::Noted;
use crate::network::zoning::Zoning;
use crate::network::{Coordinates, Network, Settings};
use crate::progress::Progress;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

/// What the table should hold, with all that its reader needs.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Demand { network: &'a Network, zoning: Option<&'a Arc<Zoning>>, table: Option<&'a str> },
    Zones { hints: &'a Hints, coordinates: Coordinates },
    Counts { network: &'a Network, settings: &'a Settings },
    Lots,
}

#[derive(Clone, Debug)]
pub struct Preview {
    pub kind: TableKind,
    /// Empty unless the file is a workbook.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    /// The first that hold something, titles and headings among them.
    pub rows: Vec<PreviewRow>,
    pub heading_row: Option<u32>,
    pub headings: Vec<String>,
    /// As given or guessed, counted from 0.
    pub columns: BTreeMap<Role, usize>,
    pub is_matrix: bool,
    /// What was read in all, in words; or the refusal.
    pub total: Result<String, Error>,
    /// What was skipped or guessed.
    pub notes: Vec<String>,
}

impl Preview {
    /// How a layout names this column.
    pub fn column_name(&self, column: usize) -> String {
        let is_telling = |heading: &&String| {
            let alike = self.headings.iter().filter(|other| other.eq_ignore_ascii_case(heading));
            !heading.is_empty() && !heading.starts_with('#') && alike.count() == 1
        };
        let heading = self.headings.get(column).filter(is_telling);
        heading.cloned().unwrap_or_else(|| format!("#{}", column + 1))
    }

    /// In columns.
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
    }

    pub fn role_of(&self, column: usize) -> Option<Role> {
        self.columns.iter().find(|(_, found)| **found == column).map(|(&role, _)| role)
    }
}

/// Reads the whole file. Fails only if it is cancelled.
pub fn preview(
    path: &Path,
    subject: Subject,
    layout: &TableLayout,
    progress: &Progress,
) -> Result<Preview, Error> {
    let kind = match subject {
        Subject::Demand { .. } => TableKind::Demand,
        Subject::Zones { .. } => TableKind::Zones,
        Subject::Counts { .. } => TableKind::Counts,
        Subject::Lots => TableKind::Lots,
    };
    let reading = match subject {
        Subject::Zones { hints, .. } => {
            Hints { layout: layout.clone(), ..hints.clone() }.reading(progress)
        }
        _ => Reading::new(kind, layout, progress),
    };
    let (total, notes) = match read(path, subject, &reading) {
        Ok((total, notes)) => (Ok(total), notes),
        Err(refusal) => (Err(refusal), Vec::new()),
    };
    progress.check()?;
    let Seen { sheets, sheet, rows, heading_row, headings, columns, is_matrix } =
        reading.seen.into_inner();
    Ok(Preview {
        kind,
        sheets,
        sheet,
        rows,
        heading_row,
        headings,
        columns,
        is_matrix,
        total,
        notes,
    })
}

fn read(path: &Path, subject: Subject, reading: &Reading) -> Result<Noted<String>, Error> {
    match subject {
        Subject::Demand { network, zoning, table } => {
            let (demand, notes) = demand::read_table(path, table, reading, zoning, network)?;
            let pairs = amount(demand.flows.len() as f64, "pair");
            Ok((format!("{} between {pairs}", amount(demand.trips(), "trip")), notes))
        }
        Subject::Zones { hints, coordinates } => {
            let (zoning, notes) = zones::read_watched(path, hints, coordinates, reading)?;
            let mut seen = reading.seen.borrow_mut();
            let is_id = |heading: &String| Some(heading) == zoning.id_field.as_ref();
            let id = seen.headings.iter().position(is_id);
            seen.columns.extend(id.map(|column| (Role::Id, column)));
            Ok((amount(zoning.zones.len() as f64, "zone"), notes))
        }
        Subject::Counts { network, settings } => {
            let counts::Counted { counts, notes } = counts::read(path, reading, network, settings)?;
            let vehicles = amount(counts.iter().map(|count| count.vehicles).sum(), "vehicle");
            Ok((format!("{vehicles} in {}", amount(counts.len() as f64, "lot")), notes))
        }
        Subject::Lots => {
            let sheet = Sheet::read(path, reading, &lots::NEEDED)?;
            let (lots, notes) = lots::from_sheet(&sheet, reading)?;
            let count = amount(lots.len() as f64, "lot");
            let spaces = lots.iter().filter_map(|lot| lot.spaces).reduce(|sum, more| sum + more);
            let spaces = spaces.map(|spaces| format!(" with {}", amount(spaces, "space")));
            Ok((count + &spaces.unwrap_or_default(), notes))
        }
    }
}

/// "3,772.5 trips": to two decimals, so that it can be checked against the file's own total.
fn amount(value: f64, noun: &str) -> String {
    let mut digits = ((value * 100.0).round() / 100.0).abs().to_string();
    let mut end = digits.find('.').unwrap_or(digits.len());
    while end > 3 {
        end -= 3;
        digits.insert(end, ',');
    }
    format!("{digits} {noun}{}", if value == 1.0 { "" } else { "s" })
}
