//! The open network, with all that the window derives from it.

use crate::error::Error;
use crate::network::Network;
use crate::network::lookup::NameIndex;
use crate::network::snap::Snapper;
use crate::routing::{Prepared, check_limits};
use crate::scene::basemap::Basemap;
use crate::scene::tiles::{Tile, tiles};
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// One state of a network. It never changes; opening or editing makes another.
pub struct City {
    pub prepared: Arc<Prepared>,
    pub basemap: Basemap,
    pub snapper: Snapper,
    pub names: NameIndex,
    /// If no font has some letter of its names.
    pub font_warning: Option<String>,
    tiles: OnceLock<Arc<Vec<Tile>>>,
}

impl City {
    pub fn new(network: Network) -> Arc<Self> {
        let network = Arc::new(network);
        let for_the_map = || (Basemap::new(&network), Snapper::new(&network), NameIndex::new(&network));
        let (prepared, (basemap, snapper, names)) = rayon::join(|| Prepared::new(Arc::clone(&network)), for_the_map);
        let font_warning = crate::export::fonts::warning_for(&network);
        Arc::new(Self { prepared, basemap, snapper, names, font_warning, tiles: OnceLock::new() })
    }

    /// Made when a catchment is first drawn.
    pub fn tiles(&self) -> &Arc<Vec<Tile>> {
        self.tiles.get_or_init(|| Arc::new(tiles(&self.basemap, &self.snapper.origins())))
    }

    pub fn open(path: &Path) -> Result<Arc<Self>, Error> {
        let network = crate::file::open(path)?;
        check_limits(&network, &network.defaults).map(|()| Self::new(network))
    }

    pub fn network(&self) -> &Network {
        &self.prepared.network
    }
}
