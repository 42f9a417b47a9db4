//! The panels while editing: the tools, and the fields of what is selected.

mod catalogue;
mod draft;
mod group;
mod line;
mod link;
mod node;
pub mod review;
pub mod toolbox;
mod zones;

use crate::gui::message::Outbox;
use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use crate::gui::widgets::scrolling;
use eframe::egui::{Ui, vec2};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    // What is newly selected is shown from its top.
    scrolling(ui, &format!("inspector of {:?}", state.selection), |ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
        match state.selection {
            Some(Selection::Node(id)) => node::show(ui, state, id, outbox),
            Some(Selection::Link(id)) => link::show(ui, state, id, outbox),
            Some(Selection::Line(id)) => line::show(ui, state, id, outbox),
            Some(Selection::Zone(_)) => zones::show(ui, state, outbox),
            None if state.tool.is_for_zones() => zones::show(ui, state, outbox),
            None => catalogue::show(ui, state, outbox),
        }
    });
}
