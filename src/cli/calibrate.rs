//! `parkride calibrate`.

use super::choice::Choice;
use super::demand_table::{self, DemandTable, study_of};
use super::destination::{Kind, Outputs};
use super::flags::Analysis;
use super::observations::Observations;
use super::output::{warn, with_progress};
use crate::error::Error;
use crate::export::json;
use crate::study::calibration::NOTHING_OBSERVED;
use crate::study::{Recipe, Runner};
use crate::{file, report};
use clap::Args;
use std::path::PathBuf;

/// Fit the choice's constants to today's shares and lot counts, and store them in the network
#[derive(Args)]
#[command(after_help = "Example:\n  parkride calibrate genoa-city --demand genoa-city --shares \
                        park_and_ride=5%,drive=60%,transit=33%,walk=2% -o fitted.ron")]
pub struct Calibrate {
    #[command(flatten)]
    demand: DemandTable,
    #[command(flatten)]
    observations: Observations,
    /// The network to write, with the constants stored
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    choice: Choice,
}

impl Calibrate {
    pub fn run(self) -> Result<(), Error> {
        let Analysis { subject, screening, .. } = &self.analysis;
        let source = &subject.network;
        // The network is not spared: it may be given its constants in place.
        Outputs::sparing(self.demand.paths().chain(&self.observations.counts))
            .claim(&self.output, Kind::Network)?;
        let loaded = subject.load()?;
        let recipe = self
            .observations
            .added_to(Recipe { choice: self.choice.changes(), ..self.demand.recipe()? });
        let inputs = study_of(source, loaded, screening.screened, recipe);
        let runner = Runner::default();
        let given = demand_table::read(&runner, &inputs)?;
        let calibration = with_progress(|progress| runner.calibrate(&inputs, &given, progress))?
            .ok_or_else(|| Error::request(NOTHING_OBSERVED))?;
        let demand = given.demand;
        if file::has_comments(source) {
            warn(format_args!("the comments in {} are not carried over", source.display()));
        }
        if !inputs.settings.prices_trips_like(&inputs.base_network().defaults) {
            warn(
                "the constants are fitted to this command's question, which is not the network's \
                 default; give later commands the same flags",
            );
        }
        file::save(&calibration.network, &self.output)?;
        let table = report::calibration::table(&calibration);
        report::calibration::misses(&calibration).iter().for_each(warn);
        let standing = calibration.model().standing;
        let note = report::paragraph([
            report::assignment::possible(&calibration.loaded),
            report::calibration::summary(&calibration),
            report::standing::sentence(&demand, standing),
        ]);
        self.analysis.format.print(&table, &note, || {
            json::merged(
                json::study::calibration(&calibration),
                json::study::standing(&demand, standing),
            )
        })
    }
}
