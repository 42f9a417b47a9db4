//! A table that the user has chosen, and how it is to be read.

use super::purpose::{PlanFile, Purpose};
use crate::error::Error;
use crate::exchange::preview::{Preview, Subject, preview};
use crate::exchange::sheet::{Role, TableLayout};
use crate::progress::Progress;
use crate::study::{Inputs, Runner, ZoneSource};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub enum TableFile {
    /// `table` is a study's short way to name a matrix, a sheet or a column.
    Demand {
        file: PathBuf,
        table: Option<String>,
        layout: TableLayout,
    },
    Zones(ZoneSource),
    Counts {
        file: PathBuf,
        layout: TableLayout,
    },
    Lots {
        file: PathBuf,
        layout: TableLayout,
    },
}

/// What the user says of a table, against what was guessed.
pub enum Correction {
    Sheet(String),
    /// 0 where it has no headings.
    HeadingRow(u32),
    /// A column from 0, and its role if it has one.
    Column(usize, Option<Role>),
    Coordinates(Option<String>),
    /// Takes back all that was said of this sheet's rows and columns.
    GuessAgain,
}

impl TableFile {
    pub fn path(&self) -> &Path {
        match self {
            Self::Zones(source) => &source.file,
            Self::Demand { file, .. } | Self::Counts { file, .. } | Self::Lots { file, .. } => file,
        }
    }

    pub fn purpose(&self) -> Purpose {
        match self {
            Self::Demand { .. } => Purpose::Demand,
            Self::Zones(_) => Purpose::Plan(PlanFile::Zones),
            Self::Counts { .. } => Purpose::Plan(PlanFile::Counts),
            Self::Lots { .. } => Purpose::Lots,
        }
    }

    pub fn layout(&self) -> &TableLayout {
        match self {
            Self::Zones(ZoneSource { layout, .. })
            | Self::Demand { layout, .. }
            | Self::Counts { layout, .. }
            | Self::Lots { layout, .. } => layout,
        }
    }

    fn layout_mut(&mut self) -> &mut TableLayout {
        match self {
            Self::Zones(ZoneSource { layout, .. })
            | Self::Demand { layout, .. }
            | Self::Counts { layout, .. }
            | Self::Lots { layout, .. } => layout,
        }
    }

    /// Reads it whole, as `study` would.
    pub fn preview(
        &self,
        study: &Inputs,
        runner: &Runner,
        progress: &Progress,
    ) -> Result<Preview, Error> {
        let network = study.base_network();
        let read = |subject: Subject| {
            let found = preview(self.path(), subject, self.layout(), progress)?;
            Ok(with_what_was_said(found, self.layout()))
        };
        match self {
            Self::Demand { table, .. } => {
                let zones = study.recipe.zones.as_ref();
                let zones = zones.map(|source| runner.read_zones(source, network, progress));
                let zoning = zones.transpose()?.map(|(zoning, _)| zoning);
                read(Subject::Demand { network, zoning: zoning.as_ref(), table: table.as_deref() })
            }
            Self::Zones(source) => {
                read(Subject::Zones { hints: &source.hints(), coordinates: network.coordinates })
            }
            Self::Counts { .. } => read(Subject::Counts { network, settings: &study.settings }),
            Self::Lots { .. } => read(Subject::Lots),
        }
    }

    /// `shown` is what the user was looking at.
    pub fn correct(&mut self, correction: Correction, shown: &Preview) {
        self.spell_out(shown);
        let layout = self.layout_mut();
        // No correction may move the guess to another sheet.
        let on_this_sheet = TableLayout { sheet: shown.sheet.clone(), ..TableLayout::default() };
        match correction {
            Correction::Sheet(name) => *layout = TableLayout { sheet: Some(name), ..on_this_sheet },
            Correction::HeadingRow(line) => {
                *layout = TableLayout { heading_row: Some(line), ..on_this_sheet }
            }
            Correction::GuessAgain => *layout = on_this_sheet,
            Correction::Column(column, role) => {
                layout.sheet = on_this_sheet.sheet;
                layout.heading_row = shown.heading_row;
                give_role(layout, column, role, shown);
            }
            Correction::Coordinates(code) => {
                if let Self::Zones(source) = self {
                    source.crs = code;
                }
            }
        }
    }

    /// Moves into the layout what a study's shorter fields say, so that they cannot contradict it.
    fn spell_out(&mut self, shown: &Preview) {
        let (names_sheet, role) = match self {
            Self::Demand { table, .. } => {
                let is_named = table.take().is_some();
                (is_named, (is_named && shown.sheets.is_empty()).then_some(Role::Trips))
            }
            Self::Zones(ZoneSource { layer, id, .. }) => {
                (layer.take().is_some(), id.take().map(|_| Role::Id))
            }
            Self::Counts { .. } | Self::Lots { .. } => return,
        };
        let layout = self.layout_mut();
        if names_sheet {
            layout.sheet.clone_from(&shown.sheet);
        }
        if let Some((&role, &column)) = role.and_then(|role| shown.columns.get_key_value(&role)) {
            layout.columns.insert(role, shown.column_name(column));
        }
    }
}

/// A reader finds no headings until every column that it needs has been named. The user names them
/// one at a time, and must see each.
fn with_what_was_said(mut found: Preview, layout: &TableLayout) -> Preview {
    if found.heading_row.is_some() || layout.heading_row.is_none() {
        return found;
    }
    found.heading_row = layout.heading_row;
    let headings = found.rows.iter().find(|row| Some(row.line) == layout.heading_row);
    found.headings = headings.map(|row| row.cells.clone()).unwrap_or_default();
    for (&role, name) in &layout.columns {
        let column = (0..found.width()).find(|&column| found.column_name(column) == *name);
        found.columns.extend(column.map(|column| (role, column)));
    }
    found
}

/// Where the role was another column's, the two columns swap roles.
fn give_role(layout: &mut TableLayout, column: usize, role: Option<Role>, shown: &Preview) {
    if let Some(displaced) = shown.role_of(column) {
        let vacated = role.and_then(|role| shown.columns.get(&role));
        let name = vacated.map_or(TableLayout::NO_COLUMN.to_owned(), |&at| shown.column_name(at));
        layout.columns.insert(displaced, name);
    }
    if let Some(role) = role {
        layout.columns.insert(role, shown.column_name(column));
    }
}
