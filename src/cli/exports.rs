//! The flags that write a result's map or features to files.

use super::destination::{self, Kind, Outputs};
use super::output;
use crate::disk::atomic;
use crate::error::Error;
use crate::export::{fonts, picture};
use crate::network::Network;
use crate::scene::basemap::Basemap;
use crate::scene::camera::Camera;
use crate::scene::canvas::Extent;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::Thematic;
use crate::scene::{Layers, Scene};
use crate::words;
use clap::Args;
use std::path::{Path, PathBuf};

const MAP_SIZE: [f32; 2] = [1_200.0, 800.0];

#[derive(Args)]
pub struct Exports {
    /// Also draw the map, with its legend and credits, as SVG
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The same as PNG
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Also write the result as GeoJSON
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
}

/// What a map shows, beyond the ground.
pub struct Figure {
    pub extent: Extent,
    pub thematic: Option<Thematic>,
}

impl Exports {
    pub fn are_wanted(&self) -> bool {
        [&self.svg, &self.png, &self.geojson].iter().any(|output| output.is_some())
    }

    /// The last of `inputs` is the network.
    pub fn write(
        &self,
        inputs: &[&PathBuf],
        network: &Network,
        overlay: Overlay,
        figure: impl FnOnce(&Basemap) -> Figure,
        geojson: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        Outputs::sparing(inputs.iter().copied())
            .claim(&self.svg, Kind::Svg)?
            .claim(&self.png, Kind::Png)?
            .claim(&self.geojson, Kind::GeoJson)?;
        destination::warn_if_on_a_plane(network, self.geojson.as_ref());
        if self.svg.is_some() || self.png.is_some() {
            let basemap = Basemap::new(network);
            let Figure { extent, thematic } = figure(&basemap);
            let camera = Camera::above_a_legend(extent, MAP_SIZE);
            let scene = Scene {
                network,
                basemap: &basemap,
                camera: &camera,
                palette: &LIGHT,
                layers: Layers::default(),
                thematic: thematic.as_ref(),
            };
            let source = words::scenario(network, inputs.last().map(|path| path.as_path()));
            let svg = picture::map(scene, overlay, &source);
            if let Some(warning) = fonts::warning([svg.as_str()]) {
                output::warn(warning);
            }
            save_picture(&svg, self.svg.as_deref(), self.png.as_deref())?;
        }
        if let Some(path) = &self.geojson {
            save(path, geojson().as_bytes())?;
        }
        Ok(())
    }
}

/// Writes a picture in each of the forms that has a path.
pub fn save_picture(
    svg: &str,
    svg_path: Option<&Path>,
    png_path: Option<&Path>,
) -> Result<(), Error> {
    if let Some(path) = svg_path {
        save(path, svg.as_bytes())?;
    }
    if let Some(path) = png_path {
        save(path, &picture::png(svg)?)?;
    }
    Ok(())
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    atomic::write(path, |out| out.write_all(bytes))
}
