//! `parkride generate`.

use super::destination;
use crate::analysis::generate::generate;
use crate::error::Error;
use crate::file;
use clap::Args;
use std::path::PathBuf;

/// Write a random multimodal network
#[derive(Args)]
#[command(after_help = "Example:\n  parkride generate --nodes 100 --arcs 2500 --seed 1 -o random.ron")]
pub struct Generate {
    #[arg(long, value_name = "N")]
    nodes: usize,
    /// Each direction of a street is one arc, and so is each hop of a line
    #[arg(long, value_name = "M")]
    arcs: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The network to write: .ron or .parkride
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

impl Generate {
    pub fn run(self) -> Result<(), Error> {
        destination::check(&self.output, destination::NETWORK, [])?;
        file::save(&generate(self.nodes, self.arcs, self.seed)?, &self.output)
    }
}
