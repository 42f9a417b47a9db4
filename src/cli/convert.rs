//! `parkride convert`: between the text and compact forms.

use super::destination::{Kind, Outputs};
use super::output::warn;
use crate::error::Error;
use crate::file;
use crate::routing::{Prepared, check_limits};
use clap::Args;
use std::path::PathBuf;
use std::sync::Arc;

/// Convert a network between .ron and .parkride
#[derive(Args)]
#[command(after_help = "Examples:
  parkride convert porto.parkride porto.ron
  parkride convert genoa my-genoa.ron")]
pub struct Convert {
    /// A network file, or the name of a built-in one such as genoa
    input: PathBuf,
    /// The file to write: compact if it ends in .parkride, else text
    output: PathBuf,
}

impl Convert {
    pub fn run(self) -> Result<(), Error> {
        // A network may be rewritten in place.
        Outputs::sparing([]).claim(&self.output, Kind::Network)?;
        let network = Arc::new(file::open(&self.input)?);
        if file::has_comments(&self.input) {
            warn(format_args!("the comments in {} are not carried over", self.input.display()));
        }
        if file::is_compact(&self.output) {
            check_limits(&network, &network.defaults)?;
            // Fills the memo, so that the file opens quickly.
            Prepared::new(Arc::clone(&network)).speed_up_if_large(&network.defaults, || true);
        }
        file::save(&network, &self.output)
    }
}
