//! The paper's tables, with its figures beside ours.

use crate::analysis::experiments::{
    AtSize, Design, GRAPHS_SEARCHED_EXHAUSTIVELY, NoiseLevel, Size, TABLE_1, TABLE_4, UnderNoise,
};
use crate::error::Error;
use crate::progress::Progress;
use crate::words::table::{Cell, Table};

fn note(design: Design) -> String {
    format!(
        "k = {}, no thresholds. The gap is the mean over the cases that are not optimal. The \
         paper gives neither its k nor its generator.",
        design.k
    )
}

pub fn random_note(design: Design) -> String {
    format!(
        "{} The exhaustive search is timed on {GRAPHS_SEARCHED_EXHAUSTIVELY} graphs a size.",
        note(design)
    )
}

pub fn noise_note(design: Design) -> String {
    format!(
        "{} A choice is unchanged if the heuristic keeps its lot and last stop under the noise.",
        note(design)
    )
}

pub fn random(design: Design, progress: &Progress) -> Result<Table, Error> {
    let columns = [
        ("nodes", "Nodes"),
        ("arcs", "Arcs"),
        ("graphs", "Graphs"),
        ("optimal_percent", "Optimal %"),
        ("paper_optimal_percent", "(paper)"),
        ("gap_percent", "Gap %"),
        ("paper_gap_percent", "(paper)"),
        ("mean_gap_percent", "Overall gap %"),
        ("heuristic_ms", "Heuristic ms"),
        ("paper_heuristic_ms", "(paper)"),
        ("exact_ms", "Exact ms"),
        ("exhaustive_ms", "Exhaustive ms"),
        ("paper_exhaustive_ms", "(paper)"),
    ];
    let row = |(ours, paper): (AtSize, &Size)| {
        let AtSize { gaps, heuristic_ms, exact_ms, exhaustive_ms } = ours;
        [
            Cell::count(paper.nodes),
            Cell::count(paper.arcs),
            Cell::count(gaps.cases),
            Cell::maybe(gaps.optimal_percent(), 1),
            Cell::Number(paper.optimal_percent, 0),
            Cell::maybe(gaps.gap_percent(), 2),
            Cell::amount(paper.gap_percent),
            Cell::maybe(gaps.overall_gap_percent(), 2),
            Cell::amount(heuristic_ms),
            Cell::maybe(paper.heuristic_ms, 0),
            Cell::amount(exact_ms),
            Cell::Number(exhaustive_ms, 1),
            Cell::Number(paper.exhaustive_ms, 0),
        ]
    };
    Ok(Table::new(columns, design.random(progress)?.into_iter().zip(&TABLE_1).map(row)))
}

pub fn noise(design: Design, progress: &Progress) -> Result<Table, Error> {
    let columns = [
        ("noise_percent", "Noise %"),
        ("graphs", "Graphs"),
        ("optimal_percent", "Optimal %"),
        ("paper_optimal_percent", "(paper)"),
        ("gap_percent", "Gap %"),
        ("paper_gap_percent", "(paper)"),
        ("mean_gap_percent", "Overall gap %"),
        ("exact_optimal_percent", "Exact search optimal %"),
        ("exact_gap_percent", "Its gap %"),
        ("unchanged_percent", "Choice unchanged %"),
    ];
    let row = |(ours, paper): (UnderNoise, NoiseLevel)| {
        let UnderNoise { heuristic: gaps, exact, unchanged } = ours;
        [
            Cell::Number(paper.noise_percent, 0),
            Cell::count(gaps.cases),
            Cell::maybe(gaps.optimal_percent(), 1),
            Cell::Number(paper.optimal_percent, 0),
            Cell::maybe(gaps.gap_percent(), 2),
            Cell::amount(paper.gap_percent),
            Cell::maybe(gaps.overall_gap_percent(), 2),
            Cell::maybe(exact.optimal_percent(), 1),
            Cell::maybe(exact.gap_percent(), 2),
            Cell::maybe(gaps.share_percent(unchanged), 1),
        ]
    };
    Ok(Table::new(columns, design.noise(progress)?.into_iter().zip(TABLE_4).map(row)))
}
