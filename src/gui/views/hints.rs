//! The hints for a first-time user. Each takes room beside its subject, and so covers nothing.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::hints::{Hint, Hints};
use crate::gui::model::workspace::Workspace;
use crate::gui::state::State;
use crate::gui::theme::{self, colour};
use crate::network::snap::End;
use eframe::egui::{Button, Frame, Label, Margin, RichText, Stroke, Ui};
use lucide_icons::Icon;

const CLOSE_BUTTON_WIDTH: f32 = 24.0;

pub fn is_due(state: &State, hint: Hint) -> bool {
    state.workspace() == Workspace::Trip && state.preferences.hints.due() == Some(hint)
}

/// Shows nothing unless it is this hint's turn.
pub fn show(ui: &mut Ui, state: &State, hint: Hint, outbox: &mut Outbox) {
    if !is_due(state, hint) {
        return;
    }
    let palette = theme::palette(ui);
    let frame = Frame::NONE
        .fill(colour(palette.paper.toward(palette.accent, 0.16)))
        .stroke(Stroke::new(1.0, colour(palette.accent)))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(8, 4));
    let text = format!("Tip {} of {}: {}", hint as usize + 1, Hint::ALL.len(), advice(state, hint));
    frame.show(ui, |ui| {
        ui.horizontal_top(|ui| {
            ui.scope(|ui| {
                ui.set_max_width((ui.available_width() - CLOSE_BUTTON_WIDTH).max(0.0));
                ui.add(Label::new(RichText::new(text).color(colour(palette.ink))).wrap());
            });
            let close = ui.add(Button::new(theme::icon(Icon::X)).frame(false).small());
            let close = close.on_hover_text("Dismiss the tips. Help has them again.");
            if close.accessible_name("Dismiss the tips").clicked() {
                outbox.push(Message::SetHints(Hints::DISMISSED));
            }
        });
    });
}

fn advice(state: &State, hint: Hint) -> &'static str {
    match hint {
        Hint::Places if state.armed == End::Origin => {
            "click two places on the map. First, where you start."
        }
        Hint::Places => "now click where you are going.",
        Hint::Weight => "drag a weight above, and watch the best trip change.",
        Hint::Threshold => "tighten a threshold above, to rule some lots out.",
    }
}
