//! The stops that the import could not keep, as crosses.

use super::Scene;
use super::canvas::{Canvas, Pen, Position};
use super::palette::Palette;
use crate::network::losses::LostKind;
use rustc_hash::FxHashSet;

const ARM: f32 = 2.5;
/// One cross stands for all in a square of this side.
const SPACING: f32 = 10.0;

/// None on a map of an analysis, whose legend is its own.
pub fn in_view(scene: Scene<'_>) -> impl Iterator<Item = Position> {
    let Scene { network, basemap, camera, layers, thematic, .. } = scene;
    let is_shown = layers.interchanges && thematic.is_none();
    let losses = network.losses.iter().filter(move |loss| is_shown && loss.kind == LostKind::Stop);
    let places = losses.flat_map(|loss| &loss.places);
    let positions = places.map(move |place| camera.to_canvas(basemap.flatten(place.at)));
    positions.filter(move |&at| camera.canvas().holds(at))
}

pub fn draw(canvas: &mut dyn Canvas, scene: Scene) {
    let mut taken_squares = FxHashSet::default();
    for at in in_view(scene) {
        if taken_squares.insert(at.map(|along| (along / SPACING) as i32)) {
            cross(canvas, at, scene.palette);
        }
    }
}

pub fn cross(canvas: &mut dyn Canvas, [x, y]: Position, palette: &Palette) {
    for rise in [ARM, -ARM] {
        canvas
            .stroke(&[[x - ARM, y - rise], [x + ARM, y + rise]], Pen::solid(palette.rejected, 1.4));
    }
}
