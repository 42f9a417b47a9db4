//! `parkride study`.

use super::destination;
use super::output::{Format, warn, with_progress};
use crate::disk::atomic;
use crate::error::Error;
use crate::export::html::{self, Brief};
use crate::export::json;
use crate::report;
use crate::study::{Runner, document};
use clap::Args;
use std::path::PathBuf;

/// Run a saved study: its demand, its calibration and its options
#[derive(Args)]
#[command(after_help = "Example:\n  parkride study genoa-study --report genoa.html")]
pub struct StudyCommand {
    /// A .study file, or genoa-study for the worked one
    study: PathBuf,
    /// Also write the appraisal as one web page
    #[arg(long, value_name = "OUT.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    format: Format,
}

impl StudyCommand {
    pub fn run(self) -> Result<(), Error> {
        self.report
            .iter()
            .try_for_each(|path| destination::check(path, &["html", "htm"], [&self.study]))?;
        let inputs = with_progress(|progress| document::open(&self.study, progress))?;
        let outcome = with_progress(|progress| Runner::default().run(&inputs, progress))?;
        let (comparison, base) = (&outcome.comparison, &outcome.comparison.base.assignment);
        let misses =
            outcome.calibration.as_deref().map(report::calibration::misses).unwrap_or_default();
        outcome
            .notes
            .iter()
            .chain(&misses)
            .chain(&report::appraisal::cautions(comparison))
            .for_each(warn);
        let brief = Brief {
            question: &inputs.recipe.question,
            settings: &inputs.settings,
            calibration: outcome.calibration.as_deref(),
            notes: &outcome.notes,
        };
        self.report.iter().try_for_each(|path| {
            atomic::write(path, |out| out.write_all(html::page(comparison, brief).as_bytes()))
        })?;
        let standing = report::standing::sentence(&base.demand, base.is_calibrated);
        self.format.warn_beside_csv(&standing);
        let note = format!("{}\n{standing}", report::appraisal::verdict(comparison));
        self.format.print(&report::appraisal::side_by_side(comparison), &note, || {
            json::study::comparison(comparison)
        })
    }
}
