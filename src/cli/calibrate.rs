//! `parkride calibrate`.

use super::choice::Choice;
use super::demand_table::DemandTable;
use super::destination;
use super::flags::Analysis;
use super::output::{warn, with_progress};
use crate::error::Error;
use crate::exchange;
use crate::export::json;
use crate::network::choice::parse_by_kind;
use crate::study::calibration::{Calibration, Observed};
use crate::study::skims::Skims;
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
    /// Today's shares of the trips, such as park_and_ride=0.05,drive=0.6,transit=0.33,walk=0.02
    #[arg(long, value_name = "KIND=SHARE,…", value_parser = parse_by_kind)]
    shares: Option<[Option<f64>; 4]>,
    /// A CSV of lots, by node or name, and the vehicles counted in each
    #[arg(long, value_name = "FILE")]
    counts: Option<PathBuf>,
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
        destination::check(
            &self.output,
            destination::NETWORK,
            self.demand.paths().chain(&self.counts),
        )?;
        let (inquiry, source) = (self.analysis.inquiry()?, &self.analysis.subject.network);
        let network = inquiry.network();
        let counted = self
            .counts
            .as_deref()
            .map(|path| exchange::counts::read(path, network, &inquiry.settings))
            .transpose()?
            .unwrap_or_default();
        counted.notes.iter().for_each(warn);
        let observed = Observed { shares: self.shares.unwrap_or_default(), counts: counted.counts };
        observed.checked_shares()?;
        let (model, demand) = (self.choice.model(network)?, self.demand.read(network)?);
        let calibration = with_progress(|progress| {
            Calibration::new(
                &Skims::new(&inquiry, &demand, progress)?,
                network,
                &model,
                &observed,
                progress,
            )
        })?;
        if file::has_comments(source) {
            warn(format_args!("the comments in {} are not carried over", source.display()));
        }
        if !inquiry.settings.prices_trips_like(&network.defaults) {
            warn(
                "the constants are fitted to this command's question, which is not the network's \
                 default; give later commands the same flags",
            );
        }
        file::save(&calibration.network, &self.output)?;
        let (table, misses) =
            (report::calibration::table(&calibration), report::calibration::misses(&calibration));
        misses.iter().for_each(warn);
        let note = report::paragraph([
            report::calibration::summary(&calibration),
            report::standing::sentence(&demand, true),
        ]);
        self.analysis.format.print(&table, &note, || {
            json::merged(
                json::study::calibration(&calibration),
                json::study::standing(&demand, true),
            )
        })
    }
}
