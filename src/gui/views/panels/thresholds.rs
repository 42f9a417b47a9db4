//! The sliders for the bounds α and β, and for k.

use super::bands::BandView;
use crate::analysis::bands::{LARGEST_K, Rail};
use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::theme::{self, colour};
use crate::gui::widgets::band::{self, Track};
use crate::gui::widgets::{SliderRow, bounds, chip, section};
use crate::network::{Attribute, Bounds, InterchangeId, Screen, Settings, Shortlist};
use crate::words::trimmed;
use eframe::egui::{Align2, FontId, Sense, Ui, vec2};
use std::cell::Cell;

const CAPTION_SIZE: f32 = 10.0;

pub fn show(ui: &mut Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
    let network = state.network();
    let help = "Rule out lots and stops that are not good enough. The recommended trip uses only \
                those between each pair of handles, which the paper calls β and α.";
    section(ui, "Thresholds", help, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let presets = [
            ("None", [Bounds::ANY; 3], "Rule nothing out"),
            ("40%", Bounds::PAPER, "The paper's bounds: at least 40% for the first two"),
            ("Default", network.defaults.bounds, "This network's own bounds"),
        ];
        for (name, preset, help) in presets {
            if chip(ui, settings.bounds == preset, name).on_hover_text(help).clicked() {
                settings.bounds = preset;
            }
        }
    });
    let values: Vec<[f64; 3]> = InterchangeId::all(&network.interchanges)
        .map(|id| state.city.prepared.attributes(id, settings.time))
        .collect();
    for attribute in Attribute::ALL {
        let spread: Vec<f64> = values.iter().map(|three| three[attribute as usize]).collect();
        let present = &mut settings.bounds[attribute as usize];
        let (changed, track) = bounds::show(ui, attribute, *present, &spread);
        *present = changed.unwrap_or(*present);
        if state.shows_bands() {
            bands_of_bounds(ui, state, attribute, track, settings, outbox);
        }
    }
    ui.add_space(2.0);
    shortlist(ui, state, settings, outbox);
    let mut checks_all = settings.screen == Screen::All;
    let help = "Otherwise the lot is checked for direct rides and its queue, and the last stop for \
                being easy to reach.";
    ui.checkbox(&mut checks_all, "Check all three at both ends").on_hover_text(help);
    settings.screen = if checks_all { Screen::All } else { Screen::BySide };
}

/// One band for each handle, the lower bound's first.
fn bands_of_bounds(
    ui: &mut Ui,
    state: &State,
    attribute: Attribute,
    mut track: Track,
    settings: &mut Settings,
    outbox: &mut Outbox,
) {
    let height = 2.0 * band::HEIGHT - ui.spacing().item_spacing.y;
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let handles = [
        (Rail::LowerBound(attribute), "at least", Align2::LEFT_CENTER),
        (Rail::UpperBound(attribute), "at most", Align2::RIGHT_CENTER),
    ];
    for (rail, caption, side) in handles {
        let ink = colour(theme::palette(ui).soft_ink);
        let at = side.pos_in_rect(&row.shrink2(vec2(5.0, 0.0)));
        ui.painter().text(at, side, caption, FontId::proportional(CAPTION_SIZE), ink);
        let handle = bounds::handle_name(matches!(rail, Rail::UpperBound(_)));
        let describe = |bound: f64| {
            let name = attribute.label().to_lowercase();
            if bound.is_finite() {
                format!("With {name} {caption} {}", bounds::spelled(attribute, bound))
            } else {
                format!("With no upper bound on {name}")
            }
        };
        let name = format!("{} {handle}", attribute.label());
        BandView { rail, name: &name, track: track.clone(), describe: &describe }
            .show(ui, state, settings, outbox);
        track.rect = track.rect.translate(vec2(0.0, band::HEIGHT));
    }
}

fn shortlist(ui: &mut Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
    let k = settings.k;
    let all = (LARGEST_K + 1) as f64;
    let shown = k.limit().min(LARGEST_K + 1) as f64;
    // A typed k may lie past the end of the slider.
    let typed = Cell::new(None);
    let row = SliderRow {
        label: "Shortlist k",
        help: "How many of the nearest lots (Ω) and of the stops nearest the destination (Δ) are \
               tried. A short list can miss the best trip.",
        range: 1.0..=all,
        step: 1.0,
        show: &|value| if value == shown { k.to_string() } else { trimmed(value, 0) },
        read: &|text| {
            typed.set(text.parse::<Shortlist>().ok());
            typed.get().map(|typed| (typed.limit() as f64).min(all))
        },
    };
    let (moved, rect) = row.show_with_rail(ui, shown);
    if let Some(position) = moved {
        *settings = Rail::Shortlist.moved(settings, position);
    }
    settings.k = typed.get().unwrap_or(settings.k);
    let band = BandView {
        rail: Rail::Shortlist,
        name: "Shortlist k",
        track: Track { rect, range: 1.0..=all, step: 1.0 },
        describe: &|k| {
            if k < all {
                format!("With a shortlist of {k}")
            } else {
                "With no shortlist".to_owned()
            }
        },
    };
    band.show(ui, state, settings, outbox);
    ui.add_space(2.0);
}
