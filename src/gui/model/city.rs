//! The open network, with all that the window derives from it.

use super::index::Index;
use crate::error::Error;
use crate::network::Network;
use crate::network::snap::Snapper;
use crate::routing::{Prepared, check_limits};
use crate::scene::basemap::Basemap;
use crate::scene::tiles::{Tiles, tiles};
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// One state of a network. It never changes; opening or editing makes another.
pub struct City {
    pub prepared: Arc<Prepared>,
    pub basemap: Basemap,
    pub snapper: Arc<Snapper>,
    /// If no font has some letter of its names.
    pub font_warning: Option<String>,
    tiles: OnceLock<Arc<Tiles>>,
    index: OnceLock<Index>,
}

impl City {
    pub fn new(network: Network) -> Arc<Self> {
        Self::derive(Arc::new(network), None, Prepared::new)
    }

    pub fn of(prepared: Arc<Prepared>) -> Arc<Self> {
        Self::derive(Arc::clone(&prepared.network), None, |_| prepared)
    }

    /// The city of an edited network. It shares with this one what the edit left unchanged.
    pub fn after_edit(&self, network: Network) -> Arc<Self> {
        Self::derive(Arc::new(network), Some(self), |network| self.prepared.after_edit(network))
    }

    fn derive(
        network: Arc<Network>,
        earlier: Option<&Self>,
        prepare: impl FnOnce(Arc<Network>) -> Arc<Prepared> + Send,
    ) -> Arc<Self> {
        let with_same_places = earlier.filter(|city| {
            let old = city.network();
            (old.coordinates, &old.modes, &old.nodes, &old.links)
                == (network.coordinates, &network.modes, &network.nodes, &network.links)
                && old.place_flags() == network.place_flags()
        });
        let basemap =
            || Basemap::reusing(&network, earlier.map(|city| (city.network(), &city.basemap)));
        let snapper = || {
            with_same_places
                .map_or_else(|| Arc::new(Snapper::new(&network)), |city| Arc::clone(&city.snapper))
        };
        let (prepared, (basemap, snapper)) =
            rayon::join(|| prepare(Arc::clone(&network)), || rayon::join(basemap, snapper));
        let font_warning = crate::export::fonts::warning_for(&network);
        let tiles = with_same_places.map(|city| city.tiles.clone()).unwrap_or_default();
        Arc::new(Self { prepared, basemap, snapper, font_warning, tiles, index: OnceLock::new() })
    }

    /// Made when something is first searched for.
    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.network()))
    }

    /// Made when a catchment is first drawn.
    pub fn tiles(&self) -> &Arc<Tiles> {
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
