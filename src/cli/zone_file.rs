//! The flags that name a file of zones, and say how to read it.

use super::output::warn;
use super::table_layout::ZonesLayout;
use crate::error::Error;
use crate::exchange::zones::{self, Hints};
use crate::network::Network;
use crate::network::zoning::Zoning;
use crate::study::ZoneSource;
use clap::Args;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

#[derive(Args)]
pub struct ZoneHints {
    /// The coordinate system of the zones, such as a CSV's X and Y; it overrules the file's own
    #[arg(long, value_name = "EPSG:CODE")]
    crs: Option<String>,
    /// The field that holds the zones' ids, where that is not plain
    #[arg(long, value_name = "FIELD")]
    zone_id: Option<String>,
    /// The zones' layer, shapefile or sheet, in a file that has several
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    #[command(flatten)]
    layout: ZonesLayout,
}

impl ZoneHints {
    pub fn hints(&self) -> Hints {
        Hints {
            crs: self.crs.clone(),
            id_field: self.zone_id.clone(),
            layer: self.layer.clone(),
            layout: self.layout.0.clone(),
        }
    }
}

#[derive(Args)]
pub struct ZoneFile {
    /// Zones, as points or polygons: CSV, GeoJSON, a shapefile (loose or zipped) or a GeoPackage
    #[arg(long, value_name = "FILE")]
    zones: Option<PathBuf>,
    #[command(flatten)]
    hints: ZoneHints,
    #[arg(skip)]
    companions: OnceLock<Vec<PathBuf>>,
}

impl ZoneFile {
    /// `None` where no file is named.
    pub fn source(&self) -> Result<Option<ZoneSource>, Error> {
        let hints = self.hints.hints();
        let Some(file) = self.zones.clone() else {
            return match hints == Hints::default() {
                true => Ok(None),
                false if !hints.layout.is_guessed() => {
                    Err(Error::request("a layout for the zones needs --zones FILE"))
                }
                false => Err(Error::request("--crs, --zone-id and --layer need --zones FILE")),
            };
        };
        Ok(Some(ZoneSource {
            file,
            crs: hints.crs,
            id: hints.id_field,
            layer: hints.layer,
            layout: hints.layout,
        }))
    }

    /// `None` where no file is named.
    pub fn read(&self, network: &Network) -> Result<Option<Arc<Zoning>>, Error> {
        let Some(source) = self.source()? else { return Ok(None) };
        let (zoning, notes) = zones::read(&source.file, &source.hints(), network.coordinates)?;
        notes.iter().for_each(warn);
        Ok(Some(Arc::new(zoning)))
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.zones.iter().chain(
            self.companions
                .get_or_init(|| self.zones.as_deref().map(zones::companions).unwrap_or_default()),
        )
    }
}
