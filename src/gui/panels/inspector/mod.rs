//! The left panel while editing: the tools, and the fields of what is selected.

mod catalogue;
mod fees;
mod fields;
mod line;
mod link;
mod node;

use crate::gui::command::Command;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::tool::{Selection, Tool};
use crate::gui::widgets::scrolling;
use crate::network::edit::history::Toward;
use crate::network::zone;
use eframe::egui::{Button, Ui, vec2};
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
    scrolling(ui, "inspector", |ui| {
        tools(ui, state, outbox);
        ui.separator();
        ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
        match state.selection {
            Some(Selection::Node(id)) => node::show(ui, state, id, outbox),
            Some(Selection::Link(id)) => link::show(ui, state, id, outbox),
            Some(Selection::Line(id)) => line::show(ui, state, id, outbox),
            None => catalogue::show(ui, state, outbox),
        }
    });
}

fn tools(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let width = (ui.available_width() - 2.0 * ui.spacing().item_spacing.x) / 3.0;
    for row in TOOLS.chunks(3) {
        ui.horizontal(|ui| {
            for &(tool, name, icon) in row {
                let button = Button::selectable(state.tool == tool, (theme::icon(icon), name))
                    .frame_when_inactive(true)
                    .min_size(vec2(width, 22.0));
                let is_usable = tool != Tool::Zone || !zone::outline(state.network()).is_empty();
                let response = ui
                    .add_enabled(is_usable, button)
                    .on_hover_text(tool.hint())
                    .on_disabled_hover_text("This network has no central zone");
                outbox.extend(
                    response.accessible_name(format!("{name} tool")).clicked().then_some(Message::TakeTool(tool)),
                );
            }
        });
    }
    ui.horizontal(|ui| {
        for (command, toward) in [(Command::Undo, Toward::Past), (Command::Redo, Toward::Future)] {
            ui.add_enabled_ui(state.history.next(toward).is_some(), |ui| command.icon_button(ui, outbox));
        }
        ui.add_enabled_ui(state.selection.is_some(), |ui| {
            Command::Delete.icon_button(ui, outbox);
            outbox.extend(
                ui.button("Whole network")
                    .on_hover_text("Fares, profiles, modes and street parking")
                    .clicked()
                    .then_some(Message::Inspect(None)),
            );
        });
    });
}
