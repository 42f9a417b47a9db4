//! The legend, the scale bar and the credits.

use super::Scene;
use super::canvas::{Canvas, Extent, Font, Pen};
pub use super::legend::Key;
use super::legend::{self, MARGIN};
use super::overlay::Overlay;
use super::symbols::Symbol;
use crate::words::trimmed;

const LONGEST_SCALE_BAR: f64 = 110.0;

/// Returns the parts of the canvas that it covers.
pub fn draw(
    canvas: &mut dyn Canvas,
    scene: Scene,
    overlay: Overlay,
    shown: &[Symbol],
) -> Vec<Extent> {
    let scale = scale_bar(canvas, scene);
    let credits = credits(canvas, scene, scale.max[0] + MARGIN);
    let mut covered = vec![scale, credits];
    if scene.layers.legend {
        let usual = legend::usual_entries(scene, overlay, shown);
        let entries = scene.thematic.map_or(&usual, |thematic| &thematic.legend);
        let bottom = scale.min[1].min(credits.min[1]) - 4.0;
        covered.push(legend::draw(canvas, scene, entries, bottom));
    }
    covered
}

fn scale_bar(canvas: &mut dyn Canvas, scene: Scene) -> Extent {
    let Scene { camera, palette, .. } = scene;
    let longest = LONGEST_SCALE_BAR * camera.units_per_point;
    let power = 10_f64.powf(longest.log10().floor());
    let length = [5.0, 2.0]
        .into_iter()
        .map(|step| step * power)
        .find(|&length| length <= longest)
        .unwrap_or(power);
    let text = match scene.basemap.is_in_metres {
        true if length >= 1000.0 => format!("{} km", trimmed(length / 1000.0, 0)),
        true => format!("{} m", trimmed(length, 2)),
        false => format!("{} units", trimmed(length, 6)),
    };
    let left = MARGIN + 1.0;
    let right = left + (length / camera.units_per_point) as f32;
    let base = camera.size[1] - 7.0;
    for stroke in [
        [[left, base - 5.0], [left, base]],
        [[left, base], [right, base]],
        [[right, base], [right, base - 5.0]],
    ] {
        canvas.stroke(&stroke, Pen::solid(palette.soft_ink, 1.3));
    }
    let font = Font::plain(10.5, palette.soft_ink).haloed(palette.land.faded(0.6));
    let [width, height] = canvas.measure(&text, font);
    canvas.text([right + 5.0, base - height + 3.0], &text, font);
    Extent { min: [0.0, base - height + 2.0], max: [right + 5.0 + width, camera.size[1]] }
}

/// Right-aligned, on as many lines as it takes to stay right of `left`.
fn credits(canvas: &mut dyn Canvas, scene: Scene, left: f32) -> Extent {
    let Scene { network, camera, palette, .. } = scene;
    let font = Font::plain(9.5, palette.soft_ink);
    let mut lines: Vec<String> = Vec::new();
    for word in network.credits.join(" · ").split_whitespace().take(200) {
        match lines.last_mut() {
            Some(line)
                if canvas.measure(&format!("{line} {word}"), font)[0] + 8.0
                    <= camera.size[0] - left =>
            {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    let mut covered = Extent::around(camera.size, 0.0);
    for line in lines.iter().rev() {
        let [width, height] = canvas.measure(line, font);
        let extent = Extent::sized(
            [camera.size[0] - width - 8.0, covered.min[1] - height - 2.0],
            [width + 8.0, height + 2.0],
        );
        canvas.panel(extent, 0.0, palette.paper.faded(0.75), Pen::NONE);
        canvas.text([extent.min[0] + 4.0, extent.min[1] + 1.0], line, font);
        covered = Extent::of([covered.min, covered.max, extent.min]);
    }
    covered
}
