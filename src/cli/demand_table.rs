//! The flags that name an origin–destination table, and the study that a command makes of them.

use super::output::{warn, with_progress};
use super::table_layout::DemandLayout;
use super::zone_file::ZoneFile;
use crate::error::Error;
use crate::network::Settings;
use crate::routing::Prepared;
use crate::study::{Alternative, DemandSource, Given, Inputs, Recipe, Runner};
use clap::Args;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Args)]
pub struct DemandTable {
    /// A list of from, to and trips, or a matrix: CSV, .csv.gz, .xlsx, LODES or OMX; or genoa or
    /// genoa-city, for their illustrative tables
    #[arg(long, value_name = "FILE")]
    demand: Option<PathBuf>,
    /// Which of the demand's matrices, sheets or columns holds the trips, where it has several
    #[arg(long, value_name = "NAME", requires = "demand")]
    table: Option<String>,
    #[command(flatten)]
    layout: DemandLayout,
    #[command(flatten)]
    zones: ZoneFile,
}

impl DemandTable {
    /// With this demand and its zones; `None` where no table is named.
    pub fn recipe_if_given(&self) -> Result<Option<Recipe>, Error> {
        match (&self.demand, self.zones.source()?) {
            (None, None) => Ok(None),
            (None, Some(_)) => Err(Error::request(
                "--zones needs --demand FILE; with no table, `parkride demand` estimates one",
            )),
            (Some(file), zones) => {
                let demand = DemandSource::Table {
                    file: file.clone(),
                    table: self.table.clone(),
                    layout: self.layout.0.clone(),
                };
                Ok(Some(Recipe { zones, demand, ..Recipe::default() }))
            }
        }
    }

    pub fn recipe(&self) -> Result<Recipe, Error> {
        self.recipe_if_given()?.ok_or_else(|| {
            Error::request(
                "this needs --demand FILE; with no table, `parkride demand` estimates one",
            )
        })
    }

    /// The files that are read, which no output may replace.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.demand.iter().chain(self.zones.paths())
    }
}

/// A study with no options.
pub fn study_of(
    source: &Path,
    (prepared, settings): (Arc<Prepared>, Settings),
    is_screened: bool,
    recipe: Recipe,
) -> Inputs {
    let base = Alternative::from_file(source, prepared);
    Inputs { recipe, base, options: Vec::new(), settings, is_screened }
}

/// Reads a study's files, and warns of what was guessed before the long work starts.
pub fn read(runner: &Runner, inputs: &Inputs) -> Result<Given, Error> {
    let mut notes = Vec::new();
    let given = with_progress(|progress| runner.read(inputs, &mut notes, progress));
    notes.iter().for_each(warn);
    given
}
