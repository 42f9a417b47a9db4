//! `parkride tradeoffs`.

use super::flags::Analysis;
use super::output::with_progress;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::error::Error;
use crate::export::json::{merged, trip};
use crate::network::{Network, Weights};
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
        let network = inquiry.network();
        let weights = inquiry.settings.weights;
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
        let note = report::tradeoffs::holding(network, &found, weights);
        self.analysis.format.print(&table, &note, || as_json(network, &found, weights))
    }
}

fn as_json(network: &Network, found: &Tradeoffs, weights: Weights) -> Value {
    let routes = found.regions.iter().map(|region| {
        let wins = json!({
            "weights": region.middle().parts(),
            "region": region.cell,
            "share": region.share(),
            "group": region.group,
        });
        merged(trip(network, &region.trip), wins)
    });
    let [time, money, discomfort] =
        [0, 1, 2].map(|criterion| found.holding_range(weights, criterion));
    json!({
        "routes": routes.collect::<Value>(),
        "holds": { "time": time, "money": money, "discomfort": discomfort },
        "complete": found.is_complete,
    })
}
