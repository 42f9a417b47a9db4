//! `parkride check`: validate and summarise a network.

use super::output::{print, print_json, warn};
use crate::error::Error;
use crate::export::json::merged;
use crate::file;
use crate::network::Network;
use crate::network::warnings::warnings;
use crate::routing::check_limits;
use crate::words::counted;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Validate a network, listing every problem, and summarise it
#[derive(Args)]
#[command(after_help = "Examples:\n  parkride check city.ron\n  parkride check genoa --json")]
pub struct Check {
    /// A network file, or the name of a built-in one such as genoa
    file: PathBuf,
    /// Print the counts and warnings as one JSON object
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self) -> Result<(), Error> {
        let network = file::open(&self.file)?;
        check_limits(&network, &network.defaults)
            .map_err(|cause| Error::too_large(self.file.display(), cause))?;
        let warnings: Vec<String> = warnings(&network).iter().map(ToString::to_string).collect();
        for warning in &warnings {
            warn(format_args!("{}: {warning}", self.file.display()));
        }
        let (counts, words) = summary(&network);
        if self.json {
            return print_json(&merged(counts, json!({ "warnings": warnings })));
        }
        print(format_args!(
            "{}: valid, {}\n{words}\n",
            network.name,
            counted(warnings.len(), "warning")
        ))
    }
}

/// A network's counts, as JSON and in words.
pub fn summary(network: &Network) -> (Value, String) {
    let stops = network.stop_flags().iter().filter(|&&is_stop| is_stop).count();
    let lots =
        network.interchanges.iter().filter(|interchange| !interchange.parking.is_empty()).count();
    let counts = [
        (network.nodes.len(), "node"),
        (network.links.len(), "link"),
        (network.groups().routes.len(), "route"),
        (network.lines.len(), "line"),
        (network.groups().stations.len(), "station"),
        (stops, "stop"),
        (network.interchanges.len(), "interchange"),
    ];
    let keyed = counts.iter().map(|(count, noun)| (format!("{noun}s"), json!(count)));
    let words = format!(
        "{} ({lots} with parking)",
        counts.map(|(count, noun)| counted(count, noun)).join(", ")
    );
    (merged(json!({ "name": network.name }), Value::Object(keyed.collect())), words)
}
