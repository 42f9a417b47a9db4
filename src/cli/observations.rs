//! The flags that say what was observed, for a calibration.

use super::table_layout::CountsLayout;
use crate::network::choice::parse_by_kind;
use crate::study::Recipe;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Observations {
    /// Today's shares of the trips, such as park_and_ride=0.05,drive=0.6,transit=0.33,walk=0.02
    #[arg(long, value_name = "KIND=SHARE,…", value_parser = parse_by_kind, requires = "demand")]
    shares: Option<[Option<f64>; 4]>,
    /// A CSV of lots, by node or name, and the vehicles counted in each
    #[arg(long, value_name = "FILE", requires = "demand")]
    pub counts: Option<PathBuf>,
    #[command(flatten)]
    counts_layout: CountsLayout,
}

impl Observations {
    pub fn added_to(&self, recipe: Recipe) -> Recipe {
        Recipe {
            shares: self.shares.unwrap_or_default(),
            counts: self.counts.clone(),
            counts_layout: self.counts_layout.0.clone(),
            ..recipe
        }
    }
}
