//! Maps and charts as SVG and PNG. Neither needs a display.

use super::svg::SvgCanvas;
use crate::error::{Error, ErrorKind};
use crate::network::Network;
use crate::scene::canvas::{Canvas, Extent, Font, Pen};
use crate::scene::charts::{Chart, draw};
use crate::scene::overlay::{self, Overlay};
use crate::scene::palette::Palette;
use crate::scene::{Scene, ground};
use crate::words::itinerary;
use resvg::{tiny_skia, usvg};

const CHART_SIZE: [f32; 2] = [860.0, 520.0];
const PIXELS_A_POINT: f32 = 2.0;

/// Under its title. `source` names the network or its file. A result's map goes without the trip
/// that the window had on it.
pub fn map(scene: Scene, overlay: Overlay, source: &str) -> String {
    let Scene { network, thematic, palette, .. } = scene;
    let [from, to] = [overlay.from, overlay.to].map(|end| end.map(|spot| spot.name(network)));
    let (title, overlay) = match thematic.filter(|thematic| !thematic.title.is_empty()) {
        Some(thematic) if thematic.is_of_a_destination => (
            format!("{}: to {}", thematic.title, to.unwrap_or_default()),
            Overlay {
                to: overlay.to,
                roles: overlay.roles,
                modes_off: overlay.modes_off,
                ..Overlay::default()
            },
        ),
        Some(thematic) => (thematic.title.clone(), Overlay::default()),
        None => (
            from.zip(to).map_or(network.name.clone(), |(from, to)| format!("From {from} to {to}")),
            overlay,
        ),
    };
    let scenario = thematic.and_then(|thematic| thematic.scenario.clone());
    let trip = overlay.trip.map(|trip| itinerary::summary(network, trip));
    let subtitle = [scenario, trip, Some(source.to_owned())]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · ");
    let mut canvas = SvgCanvas::new(scene.camera.size);
    let lines =
        [(title, Font::bold(16.0, palette.ink)), (subtitle, Font::plain(12.0, palette.soft_ink))];
    let lines = lines
        .map(|(text, font)| (fitted(&mut canvas, text, font, scene.camera.size[0] - 40.0), font));
    let width = lines.iter().map(|(text, font)| canvas.measure(text, *font)[0]).fold(0.0, f32::max);
    let heading = Extent::sized([8.0; 2], [width + 24.0, 52.0]);
    ground::draw(&mut canvas, scene);
    overlay::draw(&mut canvas, scene, Overlay { covered: &[heading], ..overlay });
    canvas.panel(heading, 6.0, palette.paper.faded(0.92), Pen::solid(palette.rule, 1.0));
    for ((text, font), top) in lines.iter().zip([15.0, 37.0]) {
        canvas.text([19.0, top], text, *font);
    }
    canvas.finish()
}

/// Cut short where it is wider.
fn fitted(canvas: &mut SvgCanvas, text: String, font: Font, width: f32) -> String {
    let share = width / canvas.measure(&text, font)[0];
    if share >= 1.0 {
        text
    } else {
        text.chars()
            .take((0.95 * share * text.chars().count() as f32) as usize)
            .chain(['…'])
            .collect()
    }
}

/// `caption` says what was asked.
pub fn chart(chart: &Chart, caption: &str, network: &Network, palette: &Palette) -> String {
    let mut canvas = SvgCanvas::new(CHART_SIZE);
    let credits: Vec<&str> =
        std::iter::once(&network.name).chain(&network.credits).map(String::as_str).collect();
    draw::draw(&mut canvas, chart, CHART_SIZE, [caption, &credits.join(" · ")], palette);
    canvas.finish()
}

pub fn png(svg: &str) -> Result<Vec<u8>, Error> {
    let failure = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::System, format!("cannot draw the picture: {cause}"))
    };
    let fonts = super::fonts::for_text(svg);
    let font = usvg::FontdbResolver::new(move || fonts);
    let tree = usvg::Tree::from_str(
        svg,
        &usvg::Options::default(),
        &usvg::Resolvers { font: &font, ..Default::default() },
    )
    .map_err(|cause| failure(&cause))?;
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| (side * PIXELS_A_POINT) as u32);
    let mut pixels =
        tiny_skia::Pixmap::new(width, height).ok_or_else(|| failure(&"it has no size"))?;
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(PIXELS_A_POINT, PIXELS_A_POINT),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().map_err(|cause| failure(&cause))
}
