//! `parkride experiment`: the paper's Tables 1 and 4, with its figures beside ours.

use super::flags::count_up_to;
use super::output::{Format, with_progress};
use crate::analysis::experiments::{Design, GRAPHS_SEARCHED_EXHAUSTIVELY, TABLE_1, TABLE_4};
use crate::error::Error;
use crate::network::Shortlist;
use crate::progress::Progress;
use crate::words::table::{Cell, Table};
use clap::{Args, ValueEnum};
use serde_json::json;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Which {
    /// Table 1: the heuristic on random graphs of five sizes
    Random,
    /// Table 4: the heuristic under five levels of noise
    Noise,
}

/// Rerun one of the paper's experiments
#[derive(Args)]
#[command(after_help = "Examples:\n  parkride experiment random\n  parkride experiment noise --k 10 --json")]
pub struct Experiment {
    which: Which,
    /// Graphs of each size [default: 100 for random, 10 for noise]
    #[arg(long, value_parser = count_up_to(100_000))]
    graphs: Option<usize>,
    #[arg(long, default_value = "3")]
    k: Shortlist,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    format: Format,
}

impl Experiment {
    pub fn run(self) -> Result<(), Error> {
        let design = Design {
            graphs: self.graphs.unwrap_or(if self.which == Which::Random { 100 } else { 10 }),
            k: self.k,
            seed: self.seed,
        };
        let table = with_progress(|progress| {
            if self.which == Which::Random { random(design, progress) } else { noise(design, progress) }
        })?;
        let timing = if self.which == Which::Random {
            format!(" The exhaustive search is timed on {GRAPHS_SEARCHED_EXHAUSTIVELY} graphs a size.")
        } else {
            String::new()
        };
        let note = format!(
            "k = {}, no thresholds. The gap is the mean over the cases that are not optimal. The paper gives neither its k nor its generator.{timing}",
            self.k
        );
        self.format.print(&table, &note, || json!({ "k": self.k.to_string(), "seed": self.seed, "rows": table.json() }))
    }
}

fn random(design: Design, progress: &Progress) -> Result<Table, Error> {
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
    let rows = design.random(progress)?.into_iter().zip(&TABLE_1).map(
        |((gaps, [heuristic_ms, exact_ms, exhaustive_ms]), paper)| {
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
        },
    );
    Ok(Table::new(columns, rows))
}

fn noise(design: Design, progress: &Progress) -> Result<Table, Error> {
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
    ];
    let rows = design.noise(progress)?.into_iter().zip(TABLE_4).map(
        |([gaps, exact], [percent, optimal_percent, gap_percent])| {
            [
                Cell::Number(percent, 0),
                Cell::count(gaps.cases),
                Cell::maybe(gaps.optimal_percent(), 1),
                Cell::Number(optimal_percent, 0),
                Cell::maybe(gaps.gap_percent(), 2),
                Cell::amount(gap_percent),
                Cell::maybe(gaps.overall_gap_percent(), 2),
                Cell::maybe(exact.optimal_percent(), 1),
                Cell::maybe(exact.gap_percent(), 2),
            ]
        },
    );
    Ok(Table::new(columns, rows))
}
