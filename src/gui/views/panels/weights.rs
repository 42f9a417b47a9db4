//! The sliders for ω.

use super::bands::BandView;
use crate::analysis::bands::Rail;
use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::band::Track;
use crate::gui::widgets::{SliderRow, bare_number, section};
use crate::network::{Settings, Weights};
use crate::tolerance::SLACK;
use crate::words;
use eframe::egui::Ui;

const CRITERIA: [(&str, &str); 3] = [
    ("Time", "How much each minute counts. Raise it to favour quick trips."),
    ("Money", "How much fuel, parking and fares count. Raise it to favour cheap trips."),
    (
        "Discomfort",
        "How much crowding, climbing, waiting and changing count. Raise it to favour easy trips.",
    ),
];

const PRESETS: [(&str, [f64; 3]); 4] = [
    ("Quickest", [1.0, 0.0, 0.0]),
    ("Cheapest", [0.0, 1.0, 0.0]),
    ("Balanced", [0.2, 0.7, 0.1]),
    ("Easiest", [0.15, 0.15, 0.7]),
];

pub fn show(ui: &mut Ui, state: &State, settings: &mut Settings, outbox: &mut Outbox) {
    let (network, weights) = (state.network(), settings.weights);
    let help = "What matters to the traveller. The three always sum to 100%, and the trip with the \
                least weighted sum wins. For a single trip, the colours under a slider show where \
                the winner changes: point at them.";
    section(ui, "Weights ω", help, |ui| {
        let worth =
            weights.value_of_time_per_hour().map_or("money does not count".to_owned(), |value| {
                format!("an hour is worth {}", words::money(network, value))
            });
        ui.label(aside(worth))
            .on_hover_text("What someone with these weights would pay to save an hour");
    });
    for (criterion, (label, help)) in CRITERIA.into_iter().enumerate() {
        let row = SliderRow {
            label,
            help,
            range: 0.0..=100.0,
            step: 1.0,
            show: &|share| format!("{share:.0}%"),
            read: &bare_number,
        };
        let rail = Rail::Weight(criterion);
        let share = settings.weights.normalised().parts()[criterion];
        let (moved, rect) = row.show_with_rail(ui, 100.0 * share);
        if let Some(percent) = moved {
            *settings = rail.moved(settings, percent / 100.0);
        }
        let band = BandView {
            rail,
            name: label,
            track: Track { rect, range: 0.0..=1.0, step: 0.01 },
            describe: &|share| format!("With {} at {:.0}%", label.to_lowercase(), 100.0 * share),
        };
        band.show(ui, state, settings, outbox);
        ui.add_space(2.0);
    }
    presets(ui, &mut settings.weights);
}

fn presets(ui: &mut Ui, weights: &mut Weights) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (name, parts) in PRESETS {
            let is_current = weights
                .normalised()
                .parts()
                .iter()
                .zip(parts)
                .all(|(share, preset)| (share - preset).abs() < SLACK);
            if crate::gui::widgets::chip(ui, is_current, name).clicked() {
                *weights = Weights::from_parts(parts);
            }
        }
    });
}
