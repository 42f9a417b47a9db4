//! `parkride trial`.

use super::flags::{Subject, count_up_to};
use super::output::{Format, with_progress};
use crate::analysis::trial::{Trial, USUAL_PAIRS};
use crate::error::Error;
use crate::report;
use clap::Args;
use serde_json::json;

/// How often the heuristic finds the optimum on this network, for each k
#[derive(Args)]
#[command(after_help = "Example:\n  parkride trial genoa --connectivity 0.4.. --pairs 500")]
pub struct TrialCommand {
    /// How many seeded pairs of places to try
    #[arg(long, default_value_t = USUAL_PAIRS, value_parser = count_up_to(1_000_000))]
    pairs: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    subject: Subject,
}

impl TrialCommand {
    pub fn run(self) -> Result<(), Error> {
        let (prepared, settings) = self.subject.load()?;
        let trial = with_progress(|progress| {
            Trial::new(&prepared, &settings, self.pairs, self.seed, progress)
        })?;
        let table = report::trial::table(&trial);
        let (_, gaps) = trial.rows[0];
        let json =
            || json!({ "pairs": trial.pair_count, "judged": gaps.cases, "rows": table.json() });
        self.format.print(&table, &report::trial::scope(&trial), json)
    }
}
