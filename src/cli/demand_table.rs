//! The flags that name an origin–destination table.

use super::output::warn_of_far_points;
use crate::error::Error;
use crate::file;
use crate::network::Network;
use crate::network::demand::Demand;
use crate::network::lookup::Finder;
use clap::Args;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args)]
pub struct DemandTable {
    /// A CSV of from, to and trips, or a matrix; or genoa or genoa-city, for their illustrative tables
    #[arg(long, value_name = "FILE")]
    demand: Option<PathBuf>,
}

impl DemandTable {
    /// `None` where no table is named.
    pub fn read_if_given(&self, network: &Network) -> Result<Option<Arc<Demand>>, Error> {
        let finder = Finder::new(network);
        let demand = self.demand.as_deref().map(|path| file::demand::read(path, &finder)).transpose()?;
        warn_of_far_points(&finder);
        Ok(demand.map(Arc::new))
    }

    pub fn read(&self, network: &Network) -> Result<Arc<Demand>, Error> {
        self.read_if_given(network)?
            .ok_or_else(|| Error::request("this needs --demand FILE; with no table, `parkride demand` estimates one"))
    }

    /// The files that are read, which no output may replace.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.demand.iter()
    }
}
