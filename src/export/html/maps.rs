//! The page's maps, which all show the same ground.

use super::markup;
use crate::export::picture;
use crate::network::Network;
use crate::network::snap::Snapper;
use crate::scene::basemap::Basemap;
use crate::scene::camera::Camera;
use crate::scene::canvas::Extent;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::{Stage, Thematic};
use crate::scene::tiles::{Tiles, tiles};
use crate::scene::{Layers, Scene};
use crate::study::comparison::Scenario;

const SIZE: [f32; 2] = [900.0, 620.0];
/// Trips that span less of the network than this, either way, are shown with all of it.
const LEAST_SHARE_SPANNED: f32 = 0.1;

pub struct Maps<'a> {
    network: &'a Network,
    basemap: Basemap,
    tiles: Tiles,
    camera: Camera,
}

impl<'a> Maps<'a> {
    pub fn new(base: &'a Scenario) -> Self {
        let network = &*base.network;
        let basemap = Basemap::new(network);
        let tiles = tiles(&basemap, &Snapper::new(network).origins());
        let spots = base.assignment.demand.spots(network).into_iter().flatten();
        let ends = Extent::of(spots.map(|spot| basemap.nodes[spot.node.index()]));
        let is_wide =
            |axis: usize| ends.size()[axis] > LEAST_SHARE_SPANNED * basemap.extent.size()[axis];
        let extent = if is_wide(0) && is_wide(1) { ends } else { basemap.extent };
        Self { network, basemap, tiles, camera: Camera::above_a_legend(extent, SIZE) }
    }

    pub fn stage(&self) -> Stage<'_> {
        Stage { network: self.network, basemap: &self.basemap, tiles: &self.tiles, palette: &LIGHT }
    }

    pub fn figure(&self, thematic: &Thematic) -> String {
        let scene = Scene {
            network: self.network,
            basemap: &self.basemap,
            camera: &self.camera,
            palette: &LIGHT,
            layers: Layers::default(),
            thematic: Some(thematic),
        };
        markup::figure("map", &picture::map(scene, Overlay::default(), &self.network.name))
    }
}
