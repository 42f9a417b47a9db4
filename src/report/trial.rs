//! The heuristic against k.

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
        let k = if k.limit() == usize::MAX { Cell::text(k) } else { Cell::count(k.limit()) };
        [
            k,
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
    let figures = [("Optimal, %", palette.accent), ("Mean gap, %", palette.hue(1))]
        .into_iter()
        .enumerate()
        .flat_map(|(figure, (name, paint))| {
            let points = trial.rows.iter().zip(0..).filter_map(|((_, gaps), step)| {
                Some([
                    f64::from(step),
                    [gaps.optimal_percent(), gaps.overall_gap_percent()][figure]?,
                ])
            });
            [
                Series::new(
                    name,
                    paint,
                    Mark::Line { width: 2.0, is_dashed: false },
                    points.clone(),
                ),
                Series::new(name, paint, Mark::Dots { radius: 3.5 }, points),
            ]
        });
    Chart::new(
        "The heuristic against k",
        Axis::Names(trial.rows.iter().map(|(k, _)| format!("k {k}")).collect()),
        numbers(""),
        figures.collect(),
    )
}
