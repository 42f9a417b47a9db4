//! Rows that are no part of a table: totals and footnotes. A row is only looked at here once it has
//! failed to be read, and each that is skipped is told of.

use super::cells::{Row, Sheet};
use super::heading::folded;
use crate::network::lookup::fold;
use crate::network::notes::named;

#[rustfmt::skip]
const TOTALS: [&str; 16] = [
    "total", "totals", "grand total", "subtotal", "sub total", "sum", "all", "row total",
    "column total", "totale", "totale complessivo", "total geral", "total general", "summe",
    "gesamt", "gesamtergebnis",
];
/// As in "North Total" and "Totale 101".
const SUBTOTALS: [&str; 6] = ["total", "subtotal", "totale", "sum", "summe", "ergebnis"];
#[rustfmt::skip]
const FOOTNOTES: [&str; 11] = [
    "source", "sources", "note", "notes", "nb", "fonte", "fuente", "quelle", "bron", "nota",
    "anmerkung",
];
/// A name is seldom so long.
const FEWEST_WORDS_IN_A_SENTENCE: usize = 6;

/// Whether this is how a spreadsheet labels its sums.
pub fn is_total(label: &str) -> bool {
    TOTALS.contains(&folded(label).as_str())
}

/// The same, or the sum of a group.
pub fn is_any_total(label: &str) -> bool {
    let words = fold(label);
    let ends = [words.split(' ').next(), words.rsplit(' ').next()];
    is_total(label) || ends.into_iter().flatten().any(|word| SUBTOTALS.contains(&word))
}

/// Allows for parts that were rounded after they were summed.
pub fn is_sum(stated: f64, sum: f64) -> bool {
    (stated - sum).abs() <= 1e-3 * sum
}

impl Row<'_> {
    /// Whether it starts as a footnote does, or is a text that stands alone.
    pub fn is_footnote(self) -> bool {
        let mut filled = self.cells().filter(|cell| !cell.is_empty());
        let Some(first) = filled.next() else { return true };
        let is_introduced =
            first.split_once(':').is_some_and(|(word, _)| FOOTNOTES.contains(&fold(word).as_str()));
        let stands_out = self.follows_a_gap()
            || first.starts_with(['*', '#', '(', '[', '©', '†'])
            || first.split_whitespace().count() >= FEWEST_WORDS_IN_A_SENTENCE;
        is_introduced
            || (filled.next().is_none() && stands_out && first.contains(char::is_alphabetic))
    }
}

#[derive(Default)]
pub struct Asides {
    total_lines: Vec<String>,
    /// The line and the amount of each total that is not the sum of the rows above it.
    odd_totals: Vec<(u32, f64)>,
    footnotes: Vec<String>,
    /// Of the amounts in all the rows that were read, and in those since the last total.
    sum: f64,
    sum_of_group: f64,
}

impl Asides {
    /// Tells of the amount in a row that was read.
    pub fn count(&mut self, amount: f64) {
        self.sum += amount;
        self.sum_of_group += amount;
    }

    /// Whether to skip a row that could not be read. `labels` are the cells that should have named
    /// something. A row with none is a total only if its `amount` is the sum of those above.
    pub fn skips(&mut self, row: Row, labels: &[&str], amount: Option<f64>) -> bool {
        let filled: Vec<&str> = labels.iter().copied().filter(|label| !label.is_empty()).collect();
        let sums_up = |amount| is_sum(amount, self.sum) || is_sum(amount, self.sum_of_group);
        let is_a_total = is_total(row.cell(0))
            || match filled[..] {
                [] => amount.is_some_and(sums_up),
                [only] => is_any_total(only),
                _ => filled.iter().any(|label| is_total(label)),
            };
        if is_a_total {
            let odd = amount.filter(|&amount| !sums_up(amount));
            self.odd_totals.extend(odd.map(|amount| (row.line(), amount)));
            self.total_lines.push(row.line().to_string());
            self.sum_of_group = 0.0;
        } else if row.is_footnote() {
            let text = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
            let start: String = text.chars().take(80).collect();
            self.footnotes.push(format!("\"{start}\" in line {}", row.line()));
        } else {
            return false;
        }
        true
    }

    pub fn notes(self, sheet: &Sheet) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.total_lines.is_empty() {
            let lines = named(self.total_lines);
            notes.push(sheet.note(format_args!("the totals were skipped, in line {lines}")));
        }
        // A grand total may stand above its rows.
        let odd = self.odd_totals.iter().filter(|&&(_, amount)| !is_sum(amount, self.sum));
        let odd = named(odd.map(|(line, _)| line.to_string()));
        if !odd.is_empty() {
            notes.push(sheet.note(format_args!(
                "the total in line {odd} is not the sum of the rows above it; are rows missing?"
            )));
        }
        if !self.footnotes.is_empty() {
            notes.push(sheet.note(format_args!("skipped as notes: {}", named(self.footnotes))));
        }
        notes
    }
}
