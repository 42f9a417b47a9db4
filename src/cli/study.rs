//! `parkride study`.

use super::destination::{Kind, Outputs};
use super::output::{Format, warn, with_progress};
use crate::disk::atomic;
use crate::error::Error;
use crate::export::html::{self, Brief};
use crate::export::json;
use crate::report;
use crate::study::{Findings, Runner, document};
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
        let (inputs, files) =
            with_progress(|progress| document::open_with_files(&self.study, progress))?;
        Outputs::sparing(files.iter().chain([&self.study])).claim(&self.report, Kind::Html)?;
        let findings = with_progress(|progress| Runner::default().run(&inputs, progress))?;
        findings.notes.iter().for_each(warn);
        warn_of_faults(&findings);
        if let Some(path) = &self.report {
            let brief = Brief { question: &inputs.recipe.question, settings: &inputs.settings };
            atomic::write(path, |out| out.write_all(html::page(&findings, brief).as_bytes()))?;
        }
        self.format.warn_beside_csv(&report::verdict::text(&findings));
        let table = report::appraisal::side_by_side(&findings.comparison);
        self.format.print(&table, &conclusion(&findings), || json::study::findings(&findings))
    }
}

pub fn warn_of_faults(findings: &Findings) {
    let misses = findings.calibration.as_deref().map(report::calibration::misses);
    misses.into_iter().flatten().chain(report::verdict::faults(findings)).for_each(warn);
}

/// What follows the options' figures: their worth, its variations, and the verdict.
pub fn conclusion(findings: &Findings) -> String {
    let base = &findings.comparison.base.assignment;
    let mut text = String::new();
    if !findings.comparison.options.is_empty() {
        let tables =
            [report::verdict::money_table(findings), report::verdict::variations_table(findings)];
        for table in tables.iter().filter(|table| !table.rows.is_empty()) {
            text += &format!("{table}\n");
        }
    }
    let grounds = report::paragraph([
        report::standing::sentence(&base.demand, base.model.standing),
        report::assignment::scope(&findings.settings),
    ]);
    let result =
        report::paragraph([report::verdict::headline(findings), report::verdict::doubts(findings)]);
    text += &format!("{grounds}\n\n{result}");
    for caution in report::verdict::cautions(findings) {
        text += &format!("\n- {caution}");
    }
    text
}
