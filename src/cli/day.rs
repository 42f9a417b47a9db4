//! `parkride day`.

use super::flags::Analysis;
use super::output::with_progress;
use crate::analysis::day::{Day, USUAL_STEP_MIN};
use crate::error::Error;
use crate::report;
use clap::Args;
use serde_json::json;

/// The cost of each kind of trip, and of the leading lots, through the day
#[derive(Args)]
#[command(after_help = "Example:\n  parkride day genoa --step 30 --csv")]
pub struct DayCommand {
    /// Minutes between rows
    #[arg(long, value_name = "MINUTES", default_value_t = USUAL_STEP_MIN)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=720))]
    step: u32,

    #[command(flatten)]
    analysis: Analysis,
}

impl DayCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.trip_inquiry()?;
        let day = with_progress(|progress| Day::new(&inquiry, self.step, progress))?;
        let table = report::day::table(inquiry.network(), &day);
        let spells = report::day::spells(inquiry.network(), &day);
        self.analysis.format.print(
            &table,
            format!("{spells}\n{}", report::day::scope(&day)).trim_end(),
            || json!({ "rows": table.json(), "winners": spells.json() }),
        )
    }
}
