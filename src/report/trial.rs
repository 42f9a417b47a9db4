//! The heuristic against k.

use super::sweep::k_cell;
use crate::analysis::inquiry::Gaps;
use crate::analysis::trial::Trial;
use crate::scene::charts::{Axis, Chart, Mark, Series, numbers};
use crate::scene::palette::Palette;
use crate::words::table::{Cell, Table};

pub fn table(trial: &Trial) -> Table {
    let columns = [
        ("k", "k"),
        ("optimal_percent", "Optimal %"),
        ("missing_percent", "No trip %"),
        ("mean_gap_percent", "Mean gap %"),
        ("gap_percent", "Gap when not optimal %"),
    ];
    let rows = trial.rows.iter().map(|&(k, gaps)| {
        [
            k_cell(k),
            Cell::maybe(gaps.optimal_percent(), 1),
            Cell::maybe(gaps.missing_percent(), 1),
            Cell::maybe(gaps.overall_gap_percent(), 2),
            Cell::maybe(gaps.gap_percent(), 2),
        ]
    });
    Table::new(columns, rows)
}

pub fn scope(trial: &Trial) -> String {
    format!(
        "{} of {} seeded pairs have a park-and-ride trip that is not pointless.",
        trial.rows[0].1.cases, trial.pair_count
    )
}

pub fn plot(trial: &Trial, palette: &Palette) -> Chart {
    let dotted_line = |name: &str, paint, figure: fn(Gaps) -> Option<f64>| {
        let rows = trial.rows.iter().zip(0..);
        let points = rows.filter_map(|(&(_, gaps), step)| Some([f64::from(step), figure(gaps)?]));
        let marks = [Mark::Line { width: 2.0, is_dashed: false }, Mark::Dots { radius: 3.5 }];
        marks.map(|mark| Series::new(name, paint, mark, points.clone()))
    };
    let series = [
        dotted_line("Optimal, %", palette.accent, Gaps::optimal_percent),
        dotted_line("Mean gap, %", palette.hue(1), Gaps::overall_gap_percent),
    ];
    Chart::new(
        "The heuristic against k",
        Axis::Names(trial.rows.iter().map(|(k, _)| format!("k {k}")).collect()),
        numbers(""),
        series.concat(),
    )
}
