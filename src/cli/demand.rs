//! `parkride demand`.

use super::area::LayoutFlags;
use super::destination::{self, Kind, Outputs};
use super::flags::parse_amount;
use super::output::{print, warn, with_progress};
use super::zone_file::ZoneFile;
use crate::disk::atomic;
use crate::error::Error;
use crate::export::{csv, geojson};
use crate::file;
use crate::study::gravity;
use crate::study::gravity::LandUse;
use crate::words::{counted, trimmed};
use clap::Args;
use std::path::PathBuf;

/// Estimate an origin–destination table by a gravity model, from zones or from the map alone
#[derive(Args)]
#[command(after_help = "Examples:\n  parkride demand city.parkride --trips 50000 -o trips.csv\n  \
                        parkride demand city.parkride --area 41.15,-8.61,6000 --cells 500 \
                        -o trips.csv\n  \
                        parkride demand city.parkride --zones zones.gpkg --homes population \
                        --jobs jobs -o trips.csv")]
pub struct DemandCommand {
    /// A network file, or the name of a built-in one such as genoa
    network: PathBuf,
    #[command(flatten)]
    zones: ZoneFile,
    /// The zones' field that counts homes or residents
    #[arg(long, value_name = "FIELD", requires = "zones")]
    homes: Option<String>,
    /// The zones' field that counts jobs
    #[arg(long, value_name = "FIELD", requires = "zones")]
    jobs: Option<String>,
    #[command(flatten)]
    layout: LayoutFlags,
    /// The trips in all [default: one for each home]
    #[arg(long, value_name = "N", value_parser = parse_amount, allow_negative_numbers = true)]
    trips: Option<f64>,
    /// The CSV to write, one row a pair
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Also write the zones, with their trips, as GeoJSON
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
}

impl DemandCommand {
    pub fn run(self) -> Result<(), Error> {
        let area_file = self.layout.path();
        Outputs::sparing(self.zones.paths().chain([&self.network]).chain(&area_file))
            .claim(&self.output, Kind::Demand)?
            .claim(&self.geojson, Kind::GeoJson)?;
        let network = file::open(&self.network)?;
        destination::warn_if_on_a_plane(&network, self.geojson.as_ref());
        let zoning = self.zones.read(&network)?;
        let land_use = match (&zoning, &self.homes, &self.jobs) {
            (None, ..) => None,
            (Some(zoning), Some(homes), Some(jobs)) => Some(LandUse { zoning, homes, jobs }),
            (Some(zoning), ..) => {
                let fields = if zoning.fields.is_empty() {
                    "none".to_owned()
                } else {
                    zoning.fields.join(", ")
                };
                return Err(Error::request(format!(
                    "--zones needs --homes FIELD and --jobs FIELD; the fields with numbers are: \
                     {fields}"
                )));
            }
        };
        let layout = self.layout.layout(network.coordinates, zoning.is_some())?;
        let (demand, notes) = with_progress(|progress| {
            gravity::estimate(&network, land_use, &layout, self.trips, progress)
        })?;
        notes.iter().for_each(warn);
        atomic::write(&self.output, |out| csv::demand(&demand, zoning.is_none(), out))?;
        if let Some(path) = &self.geojson {
            atomic::write(path, |out| {
                out.write_all(geojson::zones(&network, &demand, &[]).as_bytes())
            })?;
        }
        let summary = format!(
            "An estimate by a gravity model: {} trips among {}.{}",
            trimmed(demand.trips(), 0),
            counted(demand.ids.len(), "zone"),
            if zoning.is_some() { " Give the same --zones with it." } else { "" }
        );
        // The table itself may be going to standard output.
        if self.output.is_file() {
            return print(format_args!("{summary}\n"));
        }
        warn(summary);
        Ok(())
    }
}
