//! `parkride check`: validate and summarise a network.

use super::output::{print, print_json, warn};
use crate::error::Error;
use crate::file;
use crate::network::warnings::warnings;
use crate::words::counted;
use clap::Args;
use serde_json::json;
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
        let warnings: Vec<String> = warnings(&network).iter().map(ToString::to_string).collect();
        warnings.iter().for_each(|warning| warn(format_args!("{}: {warning}", self.file.display())));
        let (nodes, links, lines, interchanges) =
            (network.nodes.len(), network.links.len(), network.lines.len(), network.interchanges.len());
        let stops = network.stop_flags().iter().filter(|&&is_stop| is_stop).count();
        if self.json {
            return print_json(&json!({
                "name": network.name, "nodes": nodes, "links": links, "lines": lines, "stops": stops,
                "interchanges": interchanges, "warnings": warnings,
            }));
        }
        let lots = network.interchanges.iter().filter(|interchange| !interchange.parking.is_empty()).count();
        let counts =
            [(nodes, "node"), (links, "link"), (lines, "line"), (stops, "stop"), (interchanges, "interchange")]
                .map(|(count, noun)| counted(count, noun));
        print(format_args!(
            "{}: valid, {}\n{} ({lots} with parking)\n",
            network.name,
            counted(warnings.len(), "warning"),
            counts.join(", ")
        ))
    }
}
