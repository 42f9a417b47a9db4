//! The legend, the scale bar and the credits.

use super::canvas::{Canvas, Extent, Font, Paint, Pen, Position};
use super::overlay::{Overlay, WAY_BACK_STRENGTH};
use super::palette::{ModeStyle, Pattern};
use super::roles::{Look, Role};
use super::symbols::Symbol;
use super::{Scene, strokes};
use crate::network::{ModeId, SceneryKind};
use crate::words::trimmed;

const MARGIN: f32 = 8.0;
const ROW_HEIGHT: f32 = 16.0;
const KEY_WIDTH: f32 = 22.0;
const LONGEST_SCALE_BAR: f64 = 110.0;

/// The sample beside a legend entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Line(ModeStyle),
    Band(Paint),
    /// Some of the colours of a mode's routes.
    Stripes([Paint; 4]),
    Swatch(Paint),
    Symbol(Role, Look),
}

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
        let usual = usual_entries(scene, overlay, shown);
        covered.push(legend(
            canvas,
            scene,
            scene.thematic.map_or(&usual, |thematic| &thematic.legend),
            scale.min[1].min(credits.min[1]) - 4.0,
        ));
    }
    covered
}

fn usual_entries(scene: Scene, overlay: Overlay, shown: &[Symbol]) -> Vec<(Key, String)> {
    let Scene { network, palette, .. } = scene;
    let is_shown = |role: Role| shown.iter().any(|symbol| symbol.role == role);
    let symbols = [
        (Role::Chosen, "Chosen"),
        (Role::Optimum, "Best lot"),
        (Role::InOriginSet, "Near A (Ω)"),
        (Role::InDestinationSet, "Near B (Δ)"),
        (Role::RejectedLot, "Fails a bound"),
        (Role::Lot, "Other parking"),
    ];
    let mut entries: Vec<(Key, String)> = symbols
        .into_iter()
        .filter(|&(role, _)| is_shown(role))
        .map(|(role, text)| (Key::Symbol(role, Look::default()), text.to_owned()))
        .collect();
    if is_shown(Role::UnusableLot) {
        entries
            .push((Key::Symbol(Role::UnusableLot, Look::default()), "Cannot be used".to_owned()));
    }
    if shown.iter().any(|symbol| symbol.look.is_proposed) {
        entries.push((
            Key::Symbol(Role::Lot, Look { is_proposed: true, is_drop_off: false }),
            "Proposed site".to_owned(),
        ));
    }
    if shown.iter().any(|symbol| symbol.look.is_drop_off && symbol.role >= Role::InOriginSet) {
        entries.push((
            Key::Symbol(Role::InOriginSet, Look { is_proposed: false, is_drop_off: true }),
            "Get out here".to_owned(),
        ));
    }
    if overlay.trip.is_some_and(|trip| trip.back.is_some()) {
        let pale = ModeStyle {
            paint: palette.land.toward(palette.ink, WAY_BACK_STRENGTH),
            pattern: Pattern::Solid,
        };
        entries.push((Key::Line(pale), "Way back".to_owned()));
    }
    entries
        .extend(overlay.optimum.map(|_| (Key::Band(palette.optimum), "Exact optimum".to_owned())));
    let halves = overlay.trip.into_iter().chain(overlay.optimum).flat_map(|trip| trip.halves());
    let on_trips: Vec<Option<ModeId>> =
        halves.flat_map(|half| &half.legs).map(|leg| leg.mode()).collect();
    let drawn = super::transit_map::paints_in_view(scene);
    for mode in ModeId::all(&network.modes).take(12) {
        let style = palette.mode(network, Some(mode));
        if on_trips.contains(&Some(mode)) || drawn.contains(&(mode, style.paint)) {
            entries.push((Key::Line(style), network[mode].label()));
        }
        let others: Vec<Paint> = drawn
            .iter()
            .filter(|drawn| drawn.0 == mode && drawn.1 != style.paint)
            .map(|drawn| drawn.1)
            .collect();
        if !others.is_empty() {
            let stripes = std::array::from_fn(|stripe| others[stripe * others.len() / 4]);
            entries.push((Key::Stripes(stripes), format!("{} routes", network[mode].label())));
        }
    }
    entries.extend(
        on_trips
            .contains(&None)
            .then(|| (Key::Line(palette.mode(network, None)), "Walk".to_owned())),
    );
    if network.scenery.iter().any(|item| item.kind == SceneryKind::Restricted) {
        entries.push((Key::Swatch(palette.restricted), "No cars".to_owned()));
    }
    if network.street_parking.iter().any(|entry| !entry.outline.is_empty()) {
        entries.push((
            Key::Line(ModeStyle { paint: palette.zone.faded(0.7), pattern: Pattern::Dashed }),
            "Parking zone".to_owned(),
        ));
    }
    entries
}

/// Entries run down short columns, so that the legend lies along the bottom and hides little.
fn legend(canvas: &mut dyn Canvas, scene: Scene, entries: &[(Key, String)], bottom: f32) -> Extent {
    if entries.is_empty() {
        return Extent::EMPTY;
    }
    let palette = scene.palette;
    let font = Font::plain(11.0, palette.ink);
    let widths: Vec<f32> =
        entries.iter().map(|(_, text)| canvas.measure(text, font)[0] + KEY_WIDTH + 14.0).collect();
    let column_widths = |rows: usize| {
        widths
            .chunks(rows)
            .map(|column| column.iter().copied().fold(0.0, f32::max))
            .collect::<Vec<f32>>()
    };
    let fits = |rows: &usize| {
        column_widths(*rows).iter().sum::<f32>() <= (scene.camera.size[0] - 4.0 * MARGIN).min(560.0)
    };
    let rows = (1..entries.len()).find(fits).unwrap_or(entries.len().max(1));
    let size = [column_widths(rows).iter().sum::<f32>() + 6.0, rows as f32 * ROW_HEIGHT + 10.0];
    let extent = Extent::sized([MARGIN, bottom - size[1]], size);
    canvas.panel(extent, 6.0, palette.paper.faded(0.92), Pen::solid(palette.rule, 1.0));
    let mut left = extent.min[0] + 7.0;
    for (column, width) in entries.chunks(rows).zip(column_widths(rows)) {
        for (row, (key, text)) in column.iter().enumerate() {
            let middle = extent.min[1] + 5.0 + (row as f32 + 0.5) * ROW_HEIGHT;
            sample(canvas, scene, *key, [left, middle]);
            let height = canvas.measure(text, font)[1];
            canvas.text([left + KEY_WIDTH + 5.0, middle - height / 2.0], text, font);
        }
        left += width;
    }
    extent
}

fn sample(canvas: &mut dyn Canvas, scene: Scene, key: Key, [left, middle]: Position) {
    let (across, centre) =
        ([[left, middle], [left + KEY_WIDTH, middle]], [left + KEY_WIDTH / 2.0, middle]);
    match key {
        Key::Line(style) => strokes::styled(canvas, &across, style, 4.0, scene.palette.paper),
        Key::Band(paint) => canvas.stroke(
            &[[left + 4.0, middle], [left + KEY_WIDTH - 4.0, middle]],
            Pen::solid(paint, 8.0),
        ),
        Key::Stripes(paints) => {
            for (paint, stripe) in paints.into_iter().zip(0_u8..) {
                let corner = [left + f32::from(stripe) * KEY_WIDTH / 4.0, middle - 2.0];
                canvas.panel(Extent::sized(corner, [KEY_WIDTH / 4.0, 4.0]), 0.0, paint, Pen::NONE);
            }
        }
        Key::Swatch(Paint::CLEAR) => {}
        Key::Swatch(paint) => canvas.panel(
            Extent::sized([left + 3.0, middle - 5.0], [KEY_WIDTH - 6.0, 10.0]),
            2.0,
            paint,
            Pen::solid(scene.palette.rule, 1.0),
        ),
        Key::Symbol(role, look) => role.draw(
            canvas,
            centre,
            if look.is_proposed { 0.7 } else { (6.5 / role.radius()).min(1.0) },
            look,
            scene.palette,
        ),
    }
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
    let (left, right, base) = (
        MARGIN + 1.0,
        MARGIN + 1.0 + (length / camera.units_per_point) as f32,
        camera.size[1] - 7.0,
    );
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
