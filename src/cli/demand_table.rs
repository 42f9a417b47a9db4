//! The flags that name an origin–destination table.

use super::output::warn;
use super::zone_file::ZoneFile;
use crate::error::Error;
use crate::exchange;
use crate::network::Network;
use crate::network::demand::Demand;

use clap::Args;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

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
    zones: ZoneFile,
    #[arg(skip)]
    notes: OnceLock<Vec<String>>,
}

impl DemandTable {
    /// `None` where no table is named.
    pub fn read_if_given(&self, network: &Network) -> Result<Option<Arc<Demand>>, Error> {
        if self.demand.is_none() && self.zones.is_given() {
            return Err(Error::request(
                "--zones needs --demand FILE; with no table, `parkride demand` estimates one",
            ));
        }
        let zoning = self.zones.read(network)?;
        let Some(path) = &self.demand else { return Ok(None) };
        let (demand, notes) =
            exchange::demand::read_table(path, self.table.as_deref(), zoning.as_ref(), network)?;
        self.notes.get_or_init(|| notes).iter().for_each(warn);
        Ok(Some(Arc::new(demand)))
    }

    pub fn read(&self, network: &Network) -> Result<Arc<Demand>, Error> {
        self.read_if_given(network)?.ok_or_else(|| {
            Error::request(
                "this needs --demand FILE; with no table, `parkride demand` estimates one",
            )
        })
    }

    /// What was guessed or left out in reading it.
    pub fn notes(&self) -> &[String] {
        self.notes.get().map_or(&[], Vec::as_slice)
    }

    /// The files that are read, which no output may replace.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.demand.iter().chain(self.zones.paths())
    }
}
