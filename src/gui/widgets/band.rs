//! A thin strip of colours under a slider's rail.

use crate::gui::theme::colour;
use crate::scene::canvas::Paint;
use eframe::egui::{
    CursorIcon, Rangef, Rect, Response, Role, Sense, Ui, WidgetInfo, remap_clamp, vec2,
};
use std::ops::RangeInclusive;

/// A rail's ends are this far in, for the handles.
pub const RAIL_INSET: f32 = 6.0;
/// With the space below it, which also takes the pointer.
pub const HEIGHT: f32 = 7.0;
const THICKNESS: f32 = 5.0;
/// So that a winner at a single position is seen.
const LEAST_WIDTH: f32 = 1.5;
const STALE_OPACITY: f32 = 0.3;
/// Slow enough that a strip which is soon brought up to date does not flicker.
const FADE_SECONDS: f32 = 0.4;

/// Where a slider was drawn, and the positions that it takes.
#[derive(Clone)]
pub struct Track {
    pub rect: Rect,
    pub range: RangeInclusive<f64>,
    pub step: f64,
}

impl Track {
    fn ends_x(&self) -> RangeInclusive<f64> {
        f64::from(self.rect.left() + RAIL_INSET)..=f64::from(self.rect.right() - RAIL_INSET)
    }

    fn x_of(&self, position: f64) -> f32 {
        remap_clamp(position, self.range.clone(), self.ends_x()) as f32
    }

    /// The nearest of the slider's steps.
    fn position_at(&self, x: f32) -> f64 {
        let position = remap_clamp(f64::from(x), self.ends_x(), self.range.clone());
        // Rounded again, so that 35 steps of 0.01 are the 0.35 that one would type.
        ((position / self.step).round() * self.step * 1e6).round() / 1e6
    }
}

pub struct Patch {
    pub from: f64,
    pub to: f64,
    pub paint: Paint,
    /// Drawn as a hairline.
    pub is_thin: bool,
}

pub struct Pointing {
    pub position: f64,
    pub response: Response,
}

/// Draws the patches just below `track`, taking no room. A stale strip fades and ignores the
/// pointer.
pub fn show(
    ui: &Ui,
    name: &str,
    track: &Track,
    patches: &[Patch],
    is_stale: bool,
) -> Option<Pointing> {
    let area = Rect::from_min_size(track.rect.left_bottom(), vec2(track.rect.width(), HEIGHT));
    let id = ui.scope_id().with(name);
    let response = ui.interact(area, id, Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, !is_stale, name));
    let staleness = ui.ctx().animate_bool_with_time(id, is_stale, FADE_SECONDS);
    let opacity = 1.0 - staleness * (1.0 - STALE_OPACITY);
    let across =
        |patch: &Patch| Rangef::new(track.x_of(patch.from).round(), track.x_of(patch.to).round());
    let (narrow, wide): (Vec<_>, Vec<_>) =
        patches.iter().partition(|patch| across(patch).span() < LEAST_WIDTH);
    for patch in wide.into_iter().chain(narrow) {
        let across = across(patch);
        let width = across.span().max(LEAST_WIDTH);
        let thickness = if patch.is_thin { 1.0 } else { THICKNESS };
        let centre = [across.center(), area.top().round() + THICKNESS / 2.0];
        let rect = Rect::from_center_size(centre.into(), vec2(width, thickness));
        ui.painter().rect_filled(rect, 0.0, colour(patch.paint).gamma_multiply(opacity));
    }
    let pointer = response.hover_pos().filter(|_| !is_stale)?;
    let response = response.on_hover_cursor(CursorIcon::PointingHand);
    Some(Pointing { position: track.position_at(pointer.x), response })
}
