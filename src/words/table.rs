//! A table of results, which can be printed, shown, or written as CSV or JSON.

use super::rounded;
use serde_json::Value;
use std::cmp::Ordering;
use std::fmt;

/// One very long cell does not widen its whole column beyond this.
const MOST_PADDED_CHARS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Text(String),
    /// The value, and the decimals that a person sees.
    Number(f64, usize),
    /// The same, shown with its sign.
    Change(f64, usize),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// A number shown to two decimals.
    pub fn amount(value: f64) -> Self {
        Self::Number(value, 2)
    }

    pub fn count(count: usize) -> Self {
        Self::Number(count as f64, 0)
    }

    pub fn maybe(value: Option<f64>, decimals: usize) -> Self {
        value.map_or(Self::Empty, |value| Self::Number(value, decimals))
    }

    /// How far it is from 0.
    pub fn size(&self) -> f64 {
        if let Self::Number(value, _) | Self::Change(value, _) = self { value.abs() } else { 0.0 }
    }

    /// With commas between a number's thousands.
    pub fn grouped(&self) -> String {
        let mut text = self.to_string();
        let mut end = if self.size() > 0.0 { text.find('.').unwrap_or(text.len()) } else { 0 };
        while end > 3 && text.as_bytes()[end - 4].is_ascii_digit() {
            end -= 3;
            text.insert(end, ',');
        }
        text
    }

    /// Numbers first, then text, then empty cells.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Number(a, _) | Self::Change(a, _), Self::Number(b, _) | Self::Change(b, _)) => {
                a.total_cmp(b)
            }
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Empty, Self::Empty) => Ordering::Equal,
            (Self::Number(..) | Self::Change(..), _) | (_, Self::Empty) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }

    fn json(&self) -> Value {
        match self {
            Self::Empty => Value::Null,
            Self::Text(text) => text.as_str().into(),
            Self::Number(value, 0) if value.fract() == 0.0 => (*value as i64).into(),
            Self::Number(value, _) | Self::Change(value, _) => (*value).into(),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => out.pad("–"),
            Self::Text(text) => out.pad(text),
            Self::Number(value, decimals) => out.pad(&rounded(*value, *decimals)),
            Self::Change(value, decimals) => {
                let digits = rounded(*value, *decimals);
                let is_rise = *value > 0.0 && digits != rounded(0.0, *decimals);
                out.pad(&if is_rise { format!("+{digits}") } else { digits })
            }
        }
    }
}

/// A column's key in CSV and JSON, and its heading for a person.
pub type Column = (String, String);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new<const N: usize>(
        columns: [(&str, &str); N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Self {
        Self {
            columns: columns.map(|(key, heading)| (key.to_owned(), heading.to_owned())).into(),
            rows: rows.into_iter().map(Vec::from).collect(),
        }
    }

    pub fn add_column(&mut self, key: &str, heading: &str, cells: impl Iterator<Item = Cell>) {
        self.columns.push((key.to_owned(), heading.to_owned()));
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }

    /// The cells under a key.
    #[cfg(feature = "gui")]
    pub fn column(&self, key: &str) -> impl Iterator<Item = &Cell> {
        let position = self.columns.iter().position(|column| column.0 == key);
        self.rows.iter().filter_map(move |row| row.get(position?))
    }

    /// Only these columns, in this order.
    pub fn keeping(&self, keys: &[&str]) -> Self {
        let kept: Vec<usize> = keys
            .iter()
            .filter_map(|key| self.columns.iter().position(|column| column.0 == *key))
            .collect();
        let rows =
            self.rows.iter().map(|row| kept.iter().map(|&column| row[column].clone()).collect());
        Self {
            columns: kept.iter().map(|&column| self.columns[column].clone()).collect(),
            rows: rows.collect(),
        }
    }

    /// With every number shown whole.
    pub fn whole(mut self) -> Self {
        for cell in self.rows.iter_mut().flatten() {
            if let Cell::Number(_, decimals) | Cell::Change(_, decimals) = cell {
                *decimals = 0;
            }
        }
        self
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        !self.rows.iter().any(|row| matches!(row[column], Cell::Text(_)))
    }

    /// One JSON object a row.
    pub fn objects(&self) -> impl Iterator<Item = Value> {
        self.rows.iter().map(|row| {
            self.columns
                .iter()
                .zip(row)
                .map(|(column, cell)| (column.0.clone(), cell.json()))
                .collect()
        })
    }

    pub fn json(&self) -> Value {
        self.objects().collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heading = self.columns.iter().map(|column| column.1.to_owned()).collect();
        let lines: Vec<Vec<String>> = std::iter::once(heading)
            .chain(self.rows.iter().map(|row| row.iter().map(Cell::to_string).collect()))
            .collect();
        let layout = |column: usize| {
            let widest = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            (widest.min(MOST_PADDED_CHARS), self.is_numeric(column))
        };
        let layouts: Vec<(usize, bool)> = (0..self.columns.len()).map(layout).collect();
        for line in &lines {
            let padded = line.iter().zip(&layouts).map(|(text, &(width, is_numeric))| {
                if is_numeric { format!("{text:>width$}") } else { format!("{text:<width$}") }
            });
            writeln!(out, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}
