//! A tariff, and opening hours.

use super::fields;
use crate::gui::theme::aside;
use crate::network::Clock;
use crate::network::fees::{OpenSpan, TariffStep};
use crate::network::validate::LARGEST_VALUE;
use eframe::egui::Ui;
use lucide_icons::Icon;

const FIRST_STEP: TariffStep = TariffStep { up_to_min: 1_440.0, price: 0.0 };
const USUAL_HOURS: OpenSpan =
    OpenSpan { from: Clock::from_minutes(6 * 60), to: Clock::from_minutes(22 * 60) };

/// A row that sums a list up. Says whether its + was clicked.
fn heading(ui: &mut Ui, label: &str, summary: &str, adding: &str) -> bool {
    fields::row(ui, label, |ui| {
        let is_clicked = fields::icon_button(ui, Icon::Plus, adding);
        ui.label(aside(summary));
        is_clicked
    })
}

pub fn tariff(ui: &mut Ui, tariff: &mut Vec<TariffStep>) {
    let summary = if tariff.is_empty() { "none" } else { "on top of the fee" };
    if heading(ui, "Tariff", summary, "Add a step to the tariff") {
        let longer = |last: &TariffStep| TariffStep {
            up_to_min: (last.up_to_min + 60.0).min(LARGEST_VALUE),
            ..*last
        };
        tariff.push(tariff.last().map_or(FIRST_STEP, longer));
    }
    let mut removed = None;
    for position in 0..tariff.len() {
        // Its neighbours bound each step, so that they stay in order.
        let least_min =
            position.checked_sub(1).map_or(0.0, |before| tariff[before].up_to_min + 1.0);
        let most_min =
            tariff.get(position + 1).map_or(LARGEST_VALUE, |after| after.up_to_min - 1.0);
        let step = &mut tariff[position];
        let range = least_min.min(step.up_to_min)..=most_min.max(step.up_to_min);
        ui.horizontal(|ui| {
            ui.label(aside("   up to"));
            fields::number_within(
                ui,
                "Longest stay at this price",
                &mut step.up_to_min,
                range,
                1.0,
            );
            ui.label(aside("min costs"));
            fields::number(ui, "Price of the stay", &mut step.price, 0.0);
            if fields::icon_button(ui, Icon::X, "Remove the step") {
                removed = Some(position);
            }
        });
    }
    if let Some(position) = removed {
        tariff.remove(position);
    }
}

pub fn hours(ui: &mut Ui, spans: &mut Vec<OpenSpan>) {
    let summary = if spans.is_empty() { "always open" } else { "a stay must fit one span" };
    if heading(ui, "Hours", summary, "Add opening hours") {
        spans.push(USUAL_HOURS);
    }
    spans.retain_mut(|span| {
        let row = ui.horizontal(|ui| {
            ui.label(aside("   open from"));
            fields::clock(ui, "Opens at", &mut span.from);
            ui.label(aside("to"));
            fields::clock(ui, "Closes at", &mut span.to);
            !fields::icon_button(ui, Icon::X, "Remove these hours")
        });
        row.inner
    });
}
