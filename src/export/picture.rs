//! Maps and charts as SVG and PNG. Neither needs a display.

use super::svg::SvgCanvas;
use crate::error::{Error, ErrorKind};
use crate::network::Network;
use crate::scene::charts::{Chart, draw};
use crate::scene::overlay::{self, Overlay};
use crate::scene::palette::Palette;
use crate::scene::{Scene, ground};
use resvg::{tiny_skia, usvg};

const CHART_SIZE: [f32; 2] = [860.0, 520.0];
const PIXELS_A_POINT: f32 = 2.0;

pub fn map(scene: Scene, overlay: Overlay) -> String {
    let mut canvas = SvgCanvas::new(scene.camera.size);
    ground::draw(&mut canvas, scene);
    overlay::draw(&mut canvas, scene, overlay);
    canvas.finish()
}

/// `caption` says what was asked.
pub fn chart(chart: &Chart, caption: &str, network: &Network, palette: &Palette) -> String {
    let mut canvas = SvgCanvas::new(CHART_SIZE);
    let credits: Vec<&str> = std::iter::once(&network.name).chain(&network.credits).map(String::as_str).collect();
    draw::draw(&mut canvas, chart, CHART_SIZE, [caption, &credits.join(" · ")], palette);
    canvas.finish()
}

pub fn png(svg: &str) -> Result<Vec<u8>, Error> {
    let failure =
        |cause: &dyn std::fmt::Display| Error::new(ErrorKind::System, format!("cannot draw the picture: {cause}"));
    let fonts = super::fonts::for_text(svg);
    let font = usvg::FontdbResolver::new(move || fonts);
    let tree =
        usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers { font: &font, ..Default::default() })
            .map_err(|cause| failure(&cause))?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * PIXELS_A_POINT) as u32);
    let mut pixels = tiny_skia::Pixmap::new(width, height).ok_or_else(|| failure(&"it has no size"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(PIXELS_A_POINT, PIXELS_A_POINT), &mut pixels.as_mut());
    pixels.encode_png().map_err(|cause| failure(&cause))
}
