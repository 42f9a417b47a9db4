//! `parkride assign`.

use super::choice::Choice;
use super::demand_table::{self, DemandTable, study_of};
use super::exports::{Exports, Figure};
use super::flags::Analysis;
use super::output::{warn, with_progress};
use crate::error::Error;
use crate::export::{geojson, json};
use crate::report;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::Thematic;
use crate::study::{Recipe, Runner};
use clap::Args;
use std::path::PathBuf;

/// Share an origin–destination table among the kinds of trip and the lots
#[derive(Args)]
#[command(
    after_help = "Example:\n  parkride assign genoa-city --demand genoa-city --png flows.png"
)]
pub struct Assign {
    #[command(flatten)]
    demand: DemandTable,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    choice: Choice,
}

impl Assign {
    pub fn run(self) -> Result<(), Error> {
        let Analysis { subject, screening, .. } = &self.analysis;
        let loaded = subject.load()?;
        let recipe = Recipe { choice: self.choice.changes(), ..self.demand.recipe()? };
        let inputs = study_of(&subject.network, loaded, screening.screened, recipe);
        let runner = Runner::default();
        let given = demand_table::read(&runner, &inputs)?;
        let findings = with_progress(|progress| runner.compare(&inputs, &given, progress))?;
        let (network, assignment) = findings.comparison.base.loaded();
        let settings = &inputs.settings;
        if self.exports.are_wanted() {
            with_progress(|progress| assignment.trace(&findings.skims[0], progress))?;
        }
        if !assignment.has_converged {
            warn(report::assignment::convergence(assignment));
        }
        let figure = |basemap: &_| Figure {
            thematic: Some(Thematic::flows((network, basemap), (network, assignment), &LIGHT)),
            extent: basemap.extent,
        };
        let inputs: Vec<&PathBuf> =
            self.demand.paths().chain([&self.analysis.subject.network]).collect();
        self.exports.write(&inputs, network, Overlay::default(), figure, || {
            geojson::loads(network, assignment)
        })?;
        let standing = report::standing::sentence(&assignment.demand, assignment.model.standing);
        let sentences = [
            standing.clone(),
            report::assignment::possible(assignment),
            report::assignment::convergence(assignment),
            report::assignment::scope(settings),
            report::assignment::unavailable(network, settings, assignment),
        ];
        let note = format!(
            "{}{}\n{}",
            report::assignment::full_lots(network, assignment),
            report::assignment::split((network, assignment), None),
            report::paragraph(sentences)
        );
        self.analysis.format.warn_beside_csv(&standing);
        self.analysis.format.print(
            &report::assignment::loads((network, assignment), None),
            &note,
            || {
                json::merged(
                    json::study::assignment(network, assignment),
                    serde_json::json!({ "window": settings.window_min }),
                )
            },
        )
    }
}
