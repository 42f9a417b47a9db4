//! `parkride what-would-it-take`.

use super::flags::{Subject, missing_end};
use super::output::Format;
use crate::analysis::levers::{Lever, Levers, Prospect};
use crate::error::Error;
use crate::export::json::merged;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::network::{Network, Settings};
use crate::report;
use crate::words::settings;
use clap::Args;
use serde_json::{Value, json};

/// For each lot, the cut in its fee or parking time at which it would win this trip
#[derive(Args)]
#[command(
    visible_alias = "whatif",
    after_help = "Example:\n  parkride what-would-it-take genoa --interchange \"San Benigno\""
)]
pub struct WhatWouldItTake {
    /// Only this interchange: a node's id or name
    #[arg(long, value_name = "PLACE")]
    interchange: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    subject: Subject,
}

impl WhatWouldItTake {
    pub fn run(self) -> Result<(), Error> {
        let (prepared, question) = self.subject.load()?;
        let network = &prepared.network;
        let mut found = Levers::new(&prepared, &question).map_err(|_| missing_end(&question))?;
        let mut note = String::new();
        if let Some(text) = &self.interchange {
            let node = Finder::new(network)
                .find(text, End::Destination)
                .map_err(|cause| Error::request(format!("--interchange: {cause}")))?
                .node;
            found.levers.retain(|lever| network[lever.lot].node == node);
            if found.levers.is_empty() {
                note = format!(
                    "No cut is enough: {} has no parking for an allowed mode.",
                    network[node].label()
                );
            }
        }
        let table = report::levers::table(network, &found);
        self.format.print(&table, &note, || {
            let rows = found.levers.iter().zip(table.objects());
            let rows = rows.map(|(lever, row)| merged(row, details(network, &question, lever)));
            json!({ "best_total": found.best_total, "rows": rows.collect::<Value>() })
        })
    }
}

/// What a lever's JSON has beyond its row of the table.
fn details(network: &Network, question: &Settings, lever: &Lever) -> Value {
    let flags =
        lever.admitting.as_ref().map(|admitting| settings::flags(network, question, admitting));
    let obstacle = match lever.prospect {
        Prospect::Obstructed(obstacle) => Some(obstacle.key()),
        _ => None,
    };
    json!({
        "node": network.site(lever.lot).id,
        "mode": network[lever.mode].id,
        "total": lever.total,
        "wins": lever.prospect == Prospect::Wins,
        "flags": flags,
        "fee": lever.fee,
        "obstacle": obstacle,
    })
}
