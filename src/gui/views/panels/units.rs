//! The switch that shows every total in minutes, money or points.

use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::chip;
use crate::words::measure::{Rates, Unit};
use eframe::egui::{Frame, Margin, Ui};

const UNITS: [(Unit, &str, &str); 3] = [
    (Unit::Minutes, "minutes", "The time that your weights count the same as the whole trip"),
    (Unit::Money, "money", "The money that your weights count the same as the whole trip"),
    (
        Unit::Points,
        "points",
        "The paper's weighted sum: minutes, money and discomfort, each times its weight",
    ),
];

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let rates = Rates::of(state.settings.weights);
    let shown = state.measure_at(rates).unit;
    let frame = Frame::NONE.inner_margin(Margin { left: 12, right: 12, top: 6, bottom: 0 });
    frame.show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.label(aside("Show totals in")).on_hover_text(
                "A trip's total is its time, money and discomfort as one figure. Less is better.",
            );
            ui.spacing_mut().item_spacing.x = 3.0;
            for (unit, name, help) in UNITS {
                let lack = rates.lack(unit);
                let chip = ui.add_enabled_ui(lack.is_none(), |ui| chip(ui, unit == shown, name));
                let chip = chip.inner.on_hover_text(help);
                let chip = chip.on_disabled_hover_text(lack.unwrap_or_default());
                if chip.accessible_name(format!("Totals in {name}")).clicked() {
                    outbox.push(Message::SetUnit(unit));
                }
            }
        });
        if let Some(lack) = rates.lack(state.wanted_unit()) {
            let (_, name, _) = UNITS[shown as usize];
            ui.label(aside(format!("{lack}, so totals are shown in {name}.")));
        }
    });
    ui.add_space(-ui.spacing().item_spacing.y);
}
