//! `parkride tradeoffs`.

use super::flags::Analysis;
use super::output::with_progress;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::error::Error;
use crate::export::json::{merged, trip};
use crate::report;
use crate::words::table::Cell;
use clap::Args;
use serde_json::{Value, json};

/// List every trip that is the best for some weights
#[derive(Args)]
#[command(after_help = "Example:\n  parkride tradeoffs genoa --from Staglieno")]
pub struct TradeoffsCommand {
    #[command(flatten)]
    analysis: Analysis,
}

impl TradeoffsCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.trip_inquiry()?;
        let (network, weights) = (inquiry.network(), inquiry.settings.weights);
        let found = with_progress(|progress| Tradeoffs::new(&inquiry, progress))?;
        let mut table = report::tradeoffs::table(
            network,
            found.regions.iter().map(|region| (region, region.share())),
        );
        table.add_column(
            "weights",
            "At weights",
            found.regions.iter().map(|region| {
                Cell::Text(region.middle().parts().map(|part| format!("{part:.4}")).join(","))
            }),
        );
        self.analysis.format.print(&table, &report::tradeoffs::holding(network, &found, weights), || {
            let regions = found.regions.iter().map(|region| {
                merged(trip(network, &region.trip), json!({ "weights": region.middle().parts(), "region": region.cell, "share": region.share(), "group": region.group }))
            });
            let [time, money, discomfort] = [0, 1, 2].map(|criterion| found.holding_range(weights, criterion));
            let holds = json!({ "time": time, "money": money, "discomfort": discomfort });
json!({ "routes": regions.collect::<Value>(), "holds": holds, "complete": found.is_complete })
        })
    }
}
