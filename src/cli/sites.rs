//! `parkride sites`.

use super::assign::{DEMAND_HELP, read_demand};
use super::flags::{Subject, parse_amount};
use super::output::{Format, with_progress};
use crate::analysis::assignment::sites::{Sites, USUAL_PARKING};
use crate::error::Error;
use crate::network::Cost;
use crate::report;
use crate::words::{self};
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Rank the stops without parking by what a lot there would save
#[derive(Args)]
#[command(after_help = "Example:\n  parkride sites genoa-city --demand genoa-city --fee 2")]
pub struct SitesCommand {
    #[arg(long, value_name = "FILE", help = DEMAND_HELP)]
    demand: PathBuf,
    /// The new lot's fee
    #[arg(long, default_value_t = USUAL_PARKING.money, value_parser = parse_amount, allow_negative_numbers = true)]
    fee: f64,
    /// The minutes to park in it
    #[arg(long, default_value_t = USUAL_PARKING.time, value_parser = parse_amount, allow_negative_numbers = true)]
    minutes: f64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    subject: Subject,
}

impl SitesCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.subject.inquiry(false)?;
        let (network, demand) = (inquiry.network(), read_demand(&self.demand, inquiry.network())?);
        let sites =
            with_progress(|progress| Sites::new(&inquiry, &demand, Cost::new(self.minutes, self.fee, 0.0), progress))?;
        let table = report::sites::table(network, &sites);
        let note = format!(
            "{}. Each saving is for one new lot alone, at {}. Stops that nobody would drive to are left out. {}",
            demand.title,
            words::cost(network, sites.parking),
            report::assignment::scope(&inquiry.settings)
        );
        let window_min = inquiry.settings.window_min;
        self.format.print(
            &table,
            note.trim_end(),
            || json!({ "mode": network[sites.mode].id, "window": window_min, "rows": table.json() }),
        )
    }
}
