//! The panels round the map.

mod answer;
mod inspector;
mod itinerary;
mod question;
pub mod top_bar;
mod unusable;
mod weights;
mod when;

use super::message::{Message, Outbox};
use super::state::State;
use super::tool::Tool;
use eframe::egui::{Button, Frame, Margin, Ui, vec2};

/// The question, or the editor.
pub fn left(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    if state.review.is_some() {
        return inspector::review::guesses(ui, state, outbox);
    }
    let is_editing = state.tool != Tool::Ask;
    Frame::NONE.inner_margin(Margin { left: 12, right: 12, top: 8, bottom: 0 }).show(ui, |ui| {
        ui.columns(2, |halves| {
            for (ui, (tool, name)) in halves.iter_mut().zip([(Tool::Ask, "Ask"), (Tool::Select, "Edit network")]) {
                let button = Button::selectable(is_editing == (tool != Tool::Ask), name).frame_when_inactive(true);
                outbox.extend(
                    ui.add_sized(vec2(ui.available_width(), 20.0), button).clicked().then_some(Message::TakeTool(tool)),
                );
            }
        });
    });
    if is_editing { inspector::show(ui, state, outbox) } else { question::show(ui, state, outbox) }
}

/// The answer, or what an import found.
pub fn right(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    match &state.review {
        Some(report) => inspector::review::findings(ui, state, report, outbox),
        None => answer::show(ui, state, outbox),
    }
}
