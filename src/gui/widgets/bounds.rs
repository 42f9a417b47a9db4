//! The β and α of one attribute, over a histogram of its values.

use super::band::{RAIL_INSET, Track};
use super::{NumberField, bare_number, slim, spread};
use crate::gui::theme::{self, aside, colour};
use crate::network::settings::PAPER_BOUND;
use crate::network::{Attribute, Bounds};
use crate::tolerance::SLACK;
use crate::words::trimmed;
use eframe::egui::{Align, Layout, RangeSlider, Rect, Sense, SliderClamping, Ui, pos2, vec2};

const BINS: usize = 24;
const FIELD_WIDTH: f32 = 46.0;
const HISTOGRAM_HEIGHT: f32 = 18.0;
const STEPS: f64 = 200.0;

/// What the attribute means in plain words, the paper's symbol, and a tooltip.
fn description(attribute: Attribute) -> [&'static str; 3] {
    match attribute {
        Attribute::Connectivity => [
            "Direct rides",
            "δ¹",
            "The share of all stops and lots that you can reach from a lot without changing. Raise \
             the left handle to rule out poorly served lots.",
        ],
        Attribute::Accessibility => [
            "Easy to reach",
            "δ²",
            "How quickly a stop is reached from everywhere else; the best one scores 100%. Raise \
             the left handle to get off only at central stops.",
        ],
        Attribute::ExpectedTime => [
            "Queue to park",
            "δ³",
            "The minutes spent waiting to get into a lot at this time of day. Lower the right \
             handle to rule out lots with long queues.",
        ],
    }
}

/// How many of the numbers shown make one of the attribute's own, and their unit.
fn unit(attribute: Attribute) -> (f64, &'static str) {
    if attribute == Attribute::ExpectedTime { (1.0, " min") } else { (100.0, "%") }
}

/// A bound with its unit.
pub fn spelled(attribute: Attribute, bound: f64) -> String {
    let (per_unit, unit) = unit(attribute);
    trimmed(bound * per_unit, usize::from(bound * per_unit < 9.95)) + unit
}

pub fn handle_name(is_upper: bool) -> &'static str {
    if is_upper { "upper bound α" } else { "lower bound β" }
}

fn heading(ui: &mut Ui, attribute: Attribute, bounds: Bounds, values: &[f64]) {
    let [meaning, symbol, help] = description(attribute);
    let failing = values.iter().filter(|&&value| !bounds.admit(value)).count();
    let count = if failing == 0 { "all pass".to_owned() } else { format!("{failing} out") };
    ui.horizontal(|ui| {
        ui.label(meaning).on_hover_text(help);
        spread(ui, aside(format!("{} {symbol}", attribute.label().to_lowercase())), |ui| {
            ui.label(aside(count)).on_hover_text(format!(
                "{} of the {} lots and stops are within these bounds. The bars show how they are \
                 spread.",
                values.len() - failing,
                values.len()
            ));
        })
        .on_hover_text(help);
    });
}

/// The new bounds, if the user changed them, and the slider's track. α at the end of its rail means
/// no upper bound.
pub fn show(
    ui: &mut Ui,
    attribute: Attribute,
    bounds: Bounds,
    values: &[f64],
) -> (Option<Bounds>, Track) {
    heading(ui, attribute, bounds, values);
    let largest = values.iter().copied().fold(0.0, f64::max);
    let top = match attribute {
        Attribute::ExpectedTime => (largest / 5.0).floor() * 5.0 + 5.0,
        _ => (largest.max(PAPER_BOUND) * 10.0).ceil() / 10.0,
    };
    let (per_unit, _) = unit(attribute);
    let mut track = Track { rect: Rect::NOTHING, range: 0.0..=top, step: top / STEPS };
    let shown = [bounds.min, if bounds.max.is_finite() { bounds.max } else { top.max(bounds.min) }];
    let [mut low, mut high] = shown;
    let field = |ui: &mut Ui, value: &mut f64, is_upper: bool| {
        let name = handle_name(is_upper);
        let text = |value: f64| {
            if is_upper && bounds.max.is_infinite() && value >= top {
                "any".to_owned()
            } else {
                spelled(attribute, value)
            }
        };
        let read = |text: &str| {
            let typed = if text.trim() == "any" { top } else { bare_number(text)? / per_unit };
            // An α past the rail passes every value, as its end does.
            Some(if is_upper { typed.min(top) } else { typed })
        };
        NumberField { range: 0.0..=top, speed: top / STEPS, show: &text, read: &read }
            .show(ui, FIELD_WIDTH, value)
            .on_hover_text(format!(
                "The {} allowed: the {name}",
                if is_upper { "most" } else { "least" }
            ))
            .accessible_name(format!("{} {name}", attribute.label()));
    };
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), HISTOGRAM_HEIGHT + 15.0),
        Layout::left_to_right(Align::Max),
        |ui| {
            ui.spacing_mut().button_padding.x = 2.0;
            field(ui, &mut low, false);
            let width = ui.available_width() - FIELD_WIDTH - ui.spacing().item_spacing.x;
            ui.vertical(|ui| {
                ui.spacing_mut().slider_width = width;
                ui.spacing_mut().item_spacing.y = 0.0;
                let (area, _) =
                    ui.allocate_exact_size(vec2(width, HISTOGRAM_HEIGHT), Sense::hover());
                histogram(
                    ui,
                    area.shrink2(vec2(RAIL_INSET, 0.0)).translate(vec2(0.0, 3.0)),
                    values,
                    top,
                    bounds,
                );
                let slider = RangeSlider::new(&mut low, &mut high, 0.0..=top)
                    .show_value(false)
                    .clamping(SliderClamping::Edits)
                    .step_by(track.step)
                    .smart_aim(false);
                let name = format!("{} bounds", attribute.label());
                track.rect = slim(ui, slider).accessible_name(name).rect;
            });
            field(ui, &mut high, true);
        },
    );
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    let changed = match (low != shown[0], high != shown[1]) {
        (false, false) => None,
        (_, false) => Some(Bounds { min: rounded(low).min(bounds.max), max: bounds.max }),
        (_, true) => Some(Bounds {
            min: rounded(low.min(high)),
            max: if high >= top - SLACK { f64::INFINITY } else { rounded(high) },
        }),
    };
    (changed, track)
}

fn histogram(ui: &Ui, area: Rect, values: &[f64], top: f64, bounds: Bounds) {
    let palette = theme::palette(ui);
    // For each bin: all its values, and those that pass.
    let mut bins = [[0.0_f32; 2]; BINS];
    for &value in values {
        let bin = &mut bins[((value / top * BINS as f64) as usize).min(BINS - 1)];
        bin[0] += 1.0;
        bin[1] += f32::from(u8::from(bounds.admit(value)));
    }
    // Square roots keep a lone interchange visible beside a bin of thousands.
    let tallest = bins.iter().map(|bin| bin[0].sqrt()).fold(1.0, f32::max);
    let width = area.width() / BINS as f32;
    for (index, [all, passing]) in bins.into_iter().enumerate().filter(|(_, bin)| bin[0] > 0.0) {
        let left = area.left() + index as f32 * width;
        let height = (area.height() * all.sqrt() / tallest).max(1.5);
        for (share, paint) in
            [(1.0, palette.rule), (passing / all, palette.paper.toward(palette.accent, 0.55))]
        {
            ui.painter().rect_filled(
                Rect::from_min_max(
                    pos2(left, area.bottom() - height * share),
                    pos2(left + width - 1.0, area.bottom()),
                ),
                0.0,
                colour(paint),
            );
        }
    }
}
