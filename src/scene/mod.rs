//! The map as a picture, drawn on any [`canvas::Canvas`]. It knows no window.
//!
//! The ground ([`ground`]) changes only with the camera; the trip, the symbols, the labels and the
//! legend go on top. Lengths on a canvas are points from its top left corner.

pub mod basemap;
pub mod camera;
pub mod canvas;
pub mod charts;
pub mod furniture;
pub mod ground;
mod labels;
mod lanes;
mod legend;
mod lost_stops;
mod naming;
pub mod overlay;
pub mod palette;
pub mod polylines;
pub mod replay;
pub mod roles;
mod route_numbers;
mod shading;
pub mod street_map;
mod street_names;
mod strokes;
pub mod symbols;
pub mod thematic;
pub mod tiles;
pub mod transit_map;

use crate::network::Network;
use basemap::Basemap;
use camera::Camera;
use palette::Palette;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layers {
    pub streets: bool,
    pub footways: bool,
    pub lines: bool,
    pub interchanges: bool,
    pub labels: bool,
    pub legend: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            streets: true,
            footways: true,
            lines: true,
            interchanges: true,
            labels: true,
            legend: true,
        }
    }
}

/// What every part of the map is drawn from.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub network: &'a Network,
    pub basemap: &'a Basemap,
    pub camera: &'a Camera,
    pub palette: &'a Palette,
    pub layers: Layers,
    pub thematic: Option<&'a thematic::Thematic>,
}
