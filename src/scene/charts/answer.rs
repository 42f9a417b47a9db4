//! The plot of one answer.

use super::{Axis, Chart, Mark, Series};
use crate::routing::Candidate;
use crate::scene::palette::Palette;

const COLUMN_NAMES: [&str; 4] = ["Private", "Interchange", "Transit", "Walk"];

/// One stacked bar for each candidate, at x = 0, 1, …; all but `lit` are dimmed.
pub fn candidates(candidates: &[&Candidate], lit: Option<usize>, palette: &Palette) -> Chart {
    let paints = [
        palette.ink.toward(palette.paper, 0.2),
        palette.paper.toward(palette.accent, 0.5),
        palette.hue(1),
        palette.soft_ink.toward(palette.paper, 0.4),
    ];
    let bars = |column: usize, are_lit: bool| {
        let own =
            candidates.iter().enumerate().filter(|(position, _)| lit.is_none_or(|lit| lit == *position) == are_lit);
        let corners = own.flat_map(|(position, candidate)| {
            let base: f64 = candidate.columns[..column].iter().sum();
            [[position as f64 - 0.38, base], [position as f64 + 0.38, base + candidate.columns[column]]]
        });
        Series::new(COLUMN_NAMES[column], paints[column].faded(if are_lit { 1.0 } else { 0.35 }), Mark::Boxes, corners)
    };
    let series = [true, false]
        .into_iter()
        .flat_map(|are_lit| (0..4).map(move |column| (column, are_lit)))
        .map(|(column, are_lit)| bars(column, are_lit));
    Chart::new(
        "The candidates' totals, in the table's order",
        Axis::Hidden,
        Axis::Numbers(String::new()),
        series.collect(),
    )
}
