//! The switch that every analysis of the best trip shares.

use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use eframe::egui::Ui;

pub fn screening_toggle(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut is_screened = state.is_screened;
    let help = "Use only the lots and stops that pass the thresholds, however far down the \
                shortlist (k = all).";
    if ui.checkbox(&mut is_screened, "Apply thresholds").on_hover_text(help).changed() {
        outbox.push(Message::Screen(is_screened));
    }
}
