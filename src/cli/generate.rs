//! `parkride generate`.

use super::destination::{Kind, Outputs};
use crate::analysis::generate::{Family, generate};
use crate::error::Error;
use crate::file;
use clap::Args;
use std::path::PathBuf;

/// How a random network departs from the usual one.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct FamilyFlags {
    /// How much the lots' costs differ, from 0 (all alike) to 1 [default: 1]
    #[arg(long, value_name = "SHARE")]
    lot_spread: Option<f64>,
    /// Multiply the cost of driving by this [default: 1]
    #[arg(long, value_name = "FACTOR")]
    driving_factor: Option<f64>,
    /// The share of nodes that are interchanges [default: 46 in 56]
    #[arg(long, value_name = "SHARE")]
    interchange_share: Option<f64>,
}

impl FamilyFlags {
    /// `None` if no flag is given.
    pub fn given(&self) -> Option<Family> {
        self.lot_spread.or(self.driving_factor).or(self.interchange_share).map(|_| Family {
            lot_spread: self.lot_spread.unwrap_or(Family::USUAL.lot_spread),
            driving_factor: self.driving_factor.unwrap_or(Family::USUAL.driving_factor),
            interchange_share: self.interchange_share.unwrap_or(Family::USUAL.interchange_share),
        })
    }
}

/// Write a random multimodal network
#[derive(Args)]
#[command(
    after_help = "Example:\n  parkride generate --nodes 100 --arcs 2500 --seed 1 -o random.ron"
)]
pub struct Generate {
    #[arg(long, value_name = "N")]
    nodes: usize,
    /// Each direction of a street is one arc, and so is each hop of a line
    #[arg(long, value_name = "M")]
    arcs: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    family: FamilyFlags,
    /// The network to write: .ron or .parkride
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

impl Generate {
    pub fn run(self) -> Result<(), Error> {
        Outputs::sparing([]).claim(&self.output, Kind::Network)?;
        let family = self.family.given().unwrap_or(Family::USUAL);
        let network = generate(self.nodes, self.arcs, self.seed, family)?;
        file::save(&network, &self.output)
    }
}
