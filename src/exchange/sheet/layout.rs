//! What the user says of a table's layout.

use super::role::{Role, TableKind};
use crate::network::notes::named;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Whatever is left out is guessed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TableLayout {
    /// A workbook's sheet, or an OMX file's matrix.
    pub sheet: Option<String>,
    /// Its line, from 1; or 0 for a table with no headings.
    pub heading_row: Option<u32>,
    /// Each is a heading, a position such as `#3`, or [`Self::NO_COLUMN`].
    pub columns: BTreeMap<Role, String>,
}

impl TableLayout {
    pub const NO_COLUMN: &str = "#0";

    pub fn is_guessed(&self) -> bool {
        *self == Self::default()
    }

    /// As the words of a command line.
    pub fn flags(&self, kind: TableKind) -> Vec<String> {
        let Self { sheet, heading_row, columns } = self;
        let mut words = Vec::new();
        let mut add = |name: &str, value: String| {
            words.extend([format!("--{}-{name}", kind.flag()), value]);
        };
        if let Some(sheet) = sheet {
            add("sheet", sheet.clone());
        }
        if let Some(row) = heading_row {
            add("heading-row", row.to_string());
        }
        for (role, column) in columns {
            add("column", format!("{}={column}", role.key()));
        }
        words
    }
}

/// From a flag's `ROLE=HEADING`.
pub fn parse_column(kind: TableKind, text: &str) -> Result<(Role, String), String> {
    let (key, column) = text.split_once('=').unwrap_or((text, ""));
    let role = kind.roles().iter().find(|role| role.key().eq_ignore_ascii_case(key.trim()));
    match role {
        Some(&role) if !column.trim().is_empty() => Ok((role, column.trim().to_owned())),
        _ => Err(format!(
            "write ROLE=HEADING or ROLE=#NUMBER, where the role is one of {}",
            named(kind.roles().iter().map(|role| role.key()))
        )),
    }
}

/// The number in `#3`.
pub(super) fn position(column: &str) -> Option<usize> {
    column.strip_prefix('#')?.parse().ok()
}
