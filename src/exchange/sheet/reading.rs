//! One reading of a table: what the user said of it, and what has been seen so far.

use super::layout::TableLayout;
use super::page::Page;
use super::records::{DELIMITERS, Records};
use super::role::{Role, TableKind};
use crate::progress::Progress;
use std::cell::RefCell;
use std::collections::BTreeMap;

const ROWS_SHOWN: usize = 40;
const COLUMNS_SHOWN: usize = 60;
const LETTERS_SHOWN: usize = 200;
const BYTES_SHOWN: usize = 1 << 20;

pub struct Reading<'a> {
    pub kind: TableKind,
    pub layout: TableLayout,
    pub progress: &'a Progress,
    /// Outlasts a refusal, so that the user can be shown what to correct.
    pub seen: RefCell<Seen>,
}

#[derive(Default)]
pub struct Seen {
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub rows: Vec<PreviewRow>,
    pub heading_row: Option<u32>,
    pub headings: Vec<String>,
    pub columns: BTreeMap<Role, usize>,
    pub is_matrix: bool,
}

#[derive(Clone, Debug)]
pub struct PreviewRow {
    pub line: u32,
    pub cells: Vec<String>,
}

impl<'a> Reading<'a> {
    pub fn new(kind: TableKind, layout: &TableLayout, progress: &'a Progress) -> Self {
        Self { kind, layout: layout.clone(), progress, seen: RefCell::default() }
    }

    /// Until the headings tell the delimiter, it is the one that parts the most cells.
    pub(super) fn see_rows(&self, page: &Page, delimiter: Option<u8>) {
        let delimiters = DELIMITERS.into_iter().filter(|&one| delimiter.is_none_or(|it| it == one));
        let cell_count = |rows: &Vec<PreviewRow>| rows.iter().map(|row| row.cells.len()).sum();
        let rows = delimiters.map(|one| first_rows(page, one)).max_by_key::<usize, _>(cell_count);
        self.seen.borrow_mut().rows = rows.unwrap_or_default();
    }
}

fn first_rows(page: &Page, delimiter: u8) -> Vec<PreviewRow> {
    let top = (0..=BYTES_SHOWN).rev().find_map(|end| page.text.get(..end.min(page.text.len())));
    let mut records = Records::new(top.unwrap_or_default(), &page.source, delimiter);
    let mut rows = Vec::new();
    while rows.len() < ROWS_SHOWN && records.advance() == Ok(true) {
        let shortened = |cell: &str| cell.chars().take(LETTERS_SHOWN).collect();
        let cells = records.cells().take(COLUMNS_SHOWN).map(shortened).collect();
        rows.push(PreviewRow { line: records.line, cells });
    }
    rows
}
