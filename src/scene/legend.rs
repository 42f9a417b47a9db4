//! The legend: which entries a map needs, and how they are laid out.

use super::canvas::{Canvas, Extent, Font, Paint, Pen, Position};
use super::overlay::{Overlay, WAY_BACK_STRENGTH};
use super::palette::{ModeStyle, Pattern};
use super::roles::{Look, Role};
use super::symbols::Symbol;
use super::{Scene, lost_stops, strokes, transit_map};
use crate::network::{ModeId, SceneryKind};

/// From the canvas's edge.
pub const MARGIN: f32 = 8.0;
const ROW_HEIGHT: f32 = 16.0;
const KEY_WIDTH: f32 = 22.0;
const MOST_MODES: usize = 12;

/// The sample beside a legend entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Line(ModeStyle),
    Band(Paint),
    /// Some of the colours of a mode's routes.
    Stripes([Paint; 4]),
    Swatch(Paint),
    /// A disc of an analysis.
    Dot(Paint),
    Symbol(Role, Look),
    LostStop,
}

type Entry = (Key, String);

/// For a map with no analysis on it: only what is in view.
pub fn usual_entries(scene: Scene, overlay: Overlay, shown: &[Symbol]) -> Vec<Entry> {
    let Scene { network, palette, .. } = scene;
    let mut entries = symbol_entries(shown);
    if overlay.trip.is_some_and(|trip| trip.back.is_some()) {
        let paint = palette.land.toward(palette.ink, WAY_BACK_STRENGTH);
        let pale = ModeStyle { paint, pattern: Pattern::Solid };
        entries.push((Key::Line(pale), "Way back".to_owned()));
    }
    if overlay.optimum.is_some() {
        entries.push((Key::Band(palette.optimum), "Best of all lots".to_owned()));
    }
    entries.extend(mode_entries(scene, overlay));
    if network.scenery.iter().any(|item| item.kind == SceneryKind::Restricted) {
        entries.push((Key::Swatch(palette.restricted), "No cars".to_owned()));
    }
    if network.street_parking.iter().any(|entry| !entry.outline.is_empty()) {
        let dashed = ModeStyle { paint: palette.zone.faded(0.7), pattern: Pattern::Dashed };
        entries.push((Key::Line(dashed), "Parking zone".to_owned()));
    }
    if lost_stops::in_view(scene).next().is_some() {
        entries.push((Key::LostStop, "Stop lost on import".to_owned()));
    }
    entries
}

fn symbol_entries(shown: &[Symbol]) -> Vec<Entry> {
    let roles = [
        (Role::Chosen, "Chosen"),
        (Role::Optimum, "Best lot"),
        (Role::InOriginSet, "Near A (Ω)"),
        (Role::InDestinationSet, "Near B (Δ)"),
        (Role::RejectedLot, "Fails a threshold"),
        (Role::Lot, "Other parking"),
        (Role::UnusableLot, "Cannot be used"),
    ];
    let mut entries = Vec::new();
    for (role, text) in roles {
        if shown.iter().any(|symbol| symbol.role == role) {
            entries.push((Key::Symbol(role, Look::default()), text.to_owned()));
        }
    }
    if shown.iter().any(|symbol| symbol.look.is_proposed) {
        let look = Look { is_proposed: true, is_drop_off: false };
        entries.push((Key::Symbol(Role::Lot, look), "Proposed site".to_owned()));
    }
    if shown.iter().any(|symbol| symbol.look.is_drop_off && symbol.role >= Role::InOriginSet) {
        let look = Look { is_proposed: false, is_drop_off: true };
        entries.push((Key::Symbol(Role::InOriginSet, look), "Get out here".to_owned()));
    }
    entries
}

/// The modes that the trips use or whose routes are in view, then walking.
fn mode_entries(scene: Scene, overlay: Overlay) -> Vec<Entry> {
    let Scene { network, palette, .. } = scene;
    let mut entries = Vec::new();
    let halves = overlay.trip.into_iter().chain(overlay.optimum).flat_map(|trip| trip.halves());
    let on_trips: Vec<Option<ModeId>> =
        halves.flat_map(|half| &half.legs).map(|leg| leg.mode()).collect();
    let drawn = transit_map::paints_in_view(scene);
    for mode in ModeId::all(&network.modes).take(MOST_MODES) {
        let style = palette.mode(network, Some(mode));
        if on_trips.contains(&Some(mode)) || drawn.contains(&(mode, style.paint)) {
            entries.push((Key::Line(style), network[mode].label()));
        }
        let others: Vec<Paint> = drawn
            .iter()
            .filter(|&&(other, paint)| other == mode && paint != style.paint)
            .map(|&(_, paint)| paint)
            .collect();
        if !others.is_empty() {
            let stripes = std::array::from_fn(|stripe| others[stripe * others.len() / 4]);
            entries.push((Key::Stripes(stripes), format!("{} routes", network[mode].label())));
        }
    }
    if on_trips.contains(&None) {
        entries.push((Key::Line(palette.mode(network, None)), "Walk".to_owned()));
    }
    entries
}

/// Entries run down short columns, so that the legend lies along the bottom and hides little.
pub fn draw(canvas: &mut dyn Canvas, scene: Scene, entries: &[Entry], bottom: f32) -> Extent {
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
    let across = [[left, middle], [left + KEY_WIDTH, middle]];
    let centre = [left + KEY_WIDTH / 2.0, middle];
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
        Key::Dot(paint) => canvas.disc(centre, 6.0, paint.faded(0.55), Pen::solid(paint, 1.2)),
        Key::LostStop => lost_stops::cross(canvas, centre, scene.palette),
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
