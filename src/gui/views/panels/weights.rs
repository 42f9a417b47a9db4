//! The sliders for ω.

use crate::gui::theme::aside;
use crate::gui::widgets::{SliderRow, leading_number, section};
use crate::network::{Network, Weights};
use crate::tolerance::SLACK;
use crate::words;
use eframe::egui::Ui;

const CRITERIA: [(&str, &str); 3] = [
    ("Time", "The weight of a minute."),
    ("Money", "The weight of one unit of money: fuel, parking and fares."),
    ("Discomfort", "The weight of a point of discomfort: crowding, climbing, waiting, changing."),
];

const PRESETS: [(&str, [f64; 3]); 4] = [
    ("Quickest", [1.0, 0.0, 0.0]),
    ("Cheapest", [0.0, 1.0, 0.0]),
    ("Balanced", [0.2, 0.7, 0.1]),
    ("Easiest", [0.15, 0.15, 0.7]),
];

pub fn show(ui: &mut Ui, network: &Network, weights: &mut Weights) {
    let help = "How much each criterion counts. They always sum to 100%; a trip's total is the \
                weighted sum of its minutes, money and discomfort.";
    section(ui, "Weights ω", help, |ui| {
        let worth =
            weights.value_of_time_per_hour().map_or("money does not count".to_owned(), |value| {
                format!("an hour is worth {}", words::money(network, value))
            });
        ui.label(aside(worth)).on_hover_text("The value of time that these weights imply");
    });
    for (criterion, (label, help)) in CRITERIA.into_iter().enumerate() {
        let row = SliderRow {
            label,
            help,
            range: 0.0..=100.0,
            step: 1.0,
            show: &|share| format!("{share:.0}%"),
            read: &leading_number,
        };
        if let Some(percent) = row.show(ui, 100.0 * weights.normalised().parts()[criterion]) {
            *weights = weights.with_share(criterion, percent / 100.0);
        }
    }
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
