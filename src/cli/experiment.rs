//! `parkride experiment`: the paper's Tables 1 and 4, with its figures beside ours.

use super::flags::count_up_to;
use super::output::{Format, with_progress};
use crate::analysis::experiments::{Design, GRAPHS_SEARCHED_EXHAUSTIVELY};
use crate::error::Error;
use crate::network::Shortlist;
use crate::report;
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
            if self.which == Which::Random {
                report::experiments::random(design, progress)
            } else {
                report::experiments::noise(design, progress)
            }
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
