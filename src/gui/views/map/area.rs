//! The study's area on the map: the cells of its grid, and the outline that the user drew.

use crate::gui::state::State;
use crate::network::Point;
use crate::scene::Scene;
use crate::scene::canvas::{Canvas, Pen, Position};
use crate::study::DemandSource;
use crate::study::gravity::layout::Area;

pub fn draw(canvas: &mut dyn Canvas, scene: Scene, state: &State) {
    if !state.shows_study() {
        return;
    }
    let on_canvas = |corner: &Point| scene.camera.to_canvas(scene.basemap.flatten(*corner));
    // A shaded map shows the cells already.
    let is_shaded = scene.thematic.is_some_and(|thematic| thematic.is_shaded());
    if let Some(grid) = state.plan.grid().filter(|_| !is_shaded) {
        let pen = Pen::solid(scene.palette.accent.faded(0.3), 0.8);
        for ring in grid.zones.iter().flat_map(|cell| &cell.polygons).flatten() {
            let corners: Vec<Position> = ring.iter().map(on_canvas).collect();
            canvas.stroke(&corners, pen);
        }
    }
    if let DemandSource::Estimate { layout, .. } = &state.plan.recipe.demand
        && let Area::Outline(outline) = &layout.area
    {
        let ring: Vec<Position> = outline.iter().chain(outline.first()).map(on_canvas).collect();
        canvas.stroke(&ring, Pen::solid(scene.palette.accent, 2.0));
    }
}
