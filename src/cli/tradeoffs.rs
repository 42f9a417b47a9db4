//! `parkride tradeoffs`.

use super::flags::Analysis;
use super::output::with_progress;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::error::Error;
use crate::export::json::{merged, trip};
use crate::words::studies;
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
        let mut table = studies::tradeoffs(network, found.routes.iter().map(|route| (route, route.share())));
        table.add_column(
            "weights",
            "At weights",
            found
                .routes
                .iter()
                .map(|route| Cell::Text(route.middle().parts().map(|part| format!("{part:.4}")).join(","))),
        );
        self.analysis.format.print(&table, &studies::holding(network, &found, weights), || {
            let routes = found.routes.iter().map(|route| {
                merged(trip(network, &route.trip), json!({ "weights": route.middle().parts(), "region": route.cell, "share": route.share(), "group": route.group }))
            });
            let [time, money, discomfort] = [0, 1, 2].map(|criterion| found.holding_range(weights, criterion));
            json!({ "routes": routes.collect::<Value>(), "holds": { "time": time, "money": money, "discomfort": discomfort } })
        })
    }
}
