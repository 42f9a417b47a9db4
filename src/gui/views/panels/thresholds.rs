//! The sliders for the bounds α and β, and for k.

use crate::gui::state::State;
use crate::gui::widgets::{SliderRow, bounds, chip, section};
use crate::network::{Attribute, Bounds, InterchangeId, Screen, Settings, Shortlist};
use crate::words::trimmed;
use eframe::egui::Ui;
use std::cell::Cell;

/// The slider's last step, one past this, stands for "all".
const LARGEST_K: usize = 30;

pub fn show(ui: &mut Ui, state: &State, settings: &mut Settings) {
    let network = state.network();
    let help = "The heuristic considers only interchanges whose attributes lie between a lower \
                bound β and an upper bound α.";
    section(ui, "Thresholds", help, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let presets = [
            ("None", [Bounds::ANY; 3], "No bounds"),
            ("40%", Bounds::PAPER, "The paper's bounds"),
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
        if let Some(bounds) =
            bounds::show(ui, attribute, settings.bounds[attribute as usize], &spread)
        {
            settings.bounds[attribute as usize] = bounds;
        }
    }
    ui.add_space(2.0);
    shortlist(ui, settings);
    let mut checks_all = settings.screen == Screen::All;
    let help = "Otherwise the origin side checks connectivity and expected time, and the \
                destination side accessibility.";
    ui.checkbox(&mut checks_all, "Both sides check all three").on_hover_text(help);
    settings.screen = if checks_all { Screen::All } else { Screen::BySide };
}

fn shortlist(ui: &mut Ui, settings: &mut Settings) {
    let k = settings.k;
    let all = (LARGEST_K + 1) as f64;
    let shown = k.limit().min(LARGEST_K + 1) as f64;
    // A typed k may lie past the end of the slider.
    let typed = Cell::new(None);
    let row = SliderRow {
        label: "Shortlist k",
        help: "How many passing interchanges the heuristic keeps near the origin (Ω) and near the \
               destination (Δ).",
        range: 1.0..=all,
        step: 1.0,
        show: &|value| if value == shown { k.to_string() } else { trimmed(value, 0) },
        read: &|text| {
            typed.set(text.parse::<Shortlist>().ok());
            typed.get().map(|typed| (typed.limit() as f64).min(all))
        },
    };
    if let Some(value) = row.show(ui, shown) {
        settings.k =
            if value >= all { Shortlist::All } else { Shortlist::First(value.round() as usize) };
    }
    settings.k = typed.get().unwrap_or(settings.k);
}
