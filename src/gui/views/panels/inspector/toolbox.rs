//! The editing tools, with undo and redo.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::commands;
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
                if response.accessible_name(format!("{name} tool")).clicked() {
                    outbox.push(Message::TakeTool(tool));
                }
            }
        });
    }
    ui.horizontal(|ui| {
        undo_and_redo(ui, state, outbox);
        ui.add_enabled_ui(state.selection.is_some(), |ui| {
            commands::icon_button(ui, Command::Delete, outbox)
        });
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

pub fn undo_and_redo(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    for (command, toward) in [(Command::Undo, Toward::Past), (Command::Redo, Toward::Future)] {
        ui.add_enabled_ui(state.history.next(toward).is_some(), |ui| {
            commands::icon_button(ui, command, outbox)
        });
    }
}
