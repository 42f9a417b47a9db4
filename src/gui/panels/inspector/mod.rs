//! The panels while editing: the tools, and the fields of what is selected.

mod catalogue;
pub mod fees;
pub mod fields;
mod group;
mod line;
mod link;
mod node;
pub mod review;
mod zones;

use crate::gui::command::Command;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::tool::{Selection, Tool};
use crate::gui::widgets::scrolling;
use crate::network::edit::history::Toward;

use eframe::egui::{Button, Frame, Margin, Ui, vec2};
use lucide_icons::Icon;

const TOOLS: [(Tool, &str, Icon); 6] = [
    (Tool::Select, "Select", Icon::MousePointer2),
    (Tool::Node, "Node", Icon::CirclePlus),
    (Tool::Link, "Link", Icon::Spline),
    (Tool::Line, "Line", Icon::Bus),
    (Tool::Lot, "Lot", Icon::SquareParking),
    (Tool::Zone, "Zone", Icon::Lasso),
];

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

pub fn toolbox(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    Frame::NONE.inner_margin(Margin::symmetric(12, 8)).show(ui, |ui| tools(ui, state, outbox));
    ui.separator();
}

fn tools(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let width = (ui.available_width() - 2.0 * ui.spacing().item_spacing.x) / 3.0;
    for row in TOOLS.chunks(3) {
        ui.horizontal(|ui| {
            for &(tool, name, icon) in row {
                let button = Button::selectable(state.tool == tool, (theme::icon(icon), name))
                    .frame_when_inactive(true)
                    .min_size(vec2(width, 22.0));
                let response = ui.add(button).on_hover_text(tool.hint());
                outbox.extend(
                    response
                        .accessible_name(format!("{name} tool"))
                        .clicked()
                        .then_some(Message::TakeTool(tool)),
                );
            }
        });
    }
    ui.horizontal(|ui| {
        undo_and_redo(ui, state, outbox);
        ui.add_enabled_ui(state.selection.is_some(), |ui| Command::Delete.icon_button(ui, outbox));
        let is_elsewhere = state.selection.is_some() || state.tool.is_for_zones();
        let whole = ui.add_enabled(is_elsewhere, Button::new("Whole network"));
        if whole.on_hover_text("Fares, profiles, modes and street parking").clicked() {
            outbox.push(if state.tool.is_for_zones() {
                Message::TakeTool(Tool::Select)
            } else {
                Message::Inspect(None)
            });
        }
    });
}

fn undo_and_redo(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    for (command, toward) in [(Command::Undo, Toward::Past), (Command::Redo, Toward::Future)] {
        ui.add_enabled_ui(state.history.next(toward).is_some(), |ui| {
            command.icon_button(ui, outbox)
        });
    }
}
