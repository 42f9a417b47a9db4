//! `parkride noise`.

use super::flags::{Analysis, count_up_to, parse_amount};
use super::output::with_progress;
use crate::analysis::noise::{Noise, Robustness};
use crate::error::Error;
use crate::report;
use clap::Args;
use serde_json::json;

/// How often each choice wins when every arc's cost is uncertain
#[derive(Args)]
#[command(after_help = "Example:\n  parkride noise genoa --percent 20 --runs 500 --seed 7")]
pub struct NoiseCommand {
    /// Each arc's cost moves by up to ± this, 0 to 100
    #[arg(long, default_value_t = 10.0, value_parser = parse_percent, allow_negative_numbers = true)]
    percent: f64,
    /// Each lot's parking time moves by up to ± this
    #[arg(long, value_name = "MINUTES", default_value_t = 0.0, value_parser = parse_amount, allow_negative_numbers = true)]
    spread: f64,
    #[arg(long, default_value_t = 100, value_parser = count_up_to(1_000_000))]
    runs: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,

    #[command(flatten)]
    analysis: Analysis,
}

fn parse_percent(text: &str) -> Result<f64, String> {
    Some(parse_amount(text.trim_end_matches('%'))?)
        .filter(|&percent| percent <= 100.0)
        .ok_or("above 100% a cost could turn negative".to_owned())
}

impl NoiseCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.trip_inquiry()?;
        let noise = Noise { percent: self.percent, spread_min: self.spread, seed: self.seed };
        let found = with_progress(|progress| Robustness::new(&inquiry, noise, self.runs, progress))?;
        let table = report::noise::table(inquiry.network(), &found);
        self.analysis.format.print(&table, &report::noise::summary(&found), || {
            let [min, p05, median, p95, max] = [0.0, 0.05, 0.5, 0.95, 1.0].map(|share| found.percentile(share));
            json!({
                "percent": self.percent, "runs": self.runs, "seed": self.seed, "rows": table.json(),
                "optimum": found.optimum.as_ref().map(|trip| trip.total),
                "total": { "min": min, "p05": p05, "median": median, "p95": p95, "max": max },
                "optimal_percent": found.gaps.optimal_percent(),
                "gap_percent": found.gaps.gap_percent(),
                "mean_gap_percent": found.gaps.overall_gap_percent(),
            })
        })
    }
}
