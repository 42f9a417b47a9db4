//! The menus, the search field and the status line.

use super::warnings;
use crate::file::built_in::BUILT_IN;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::purpose::Purpose;
use crate::gui::model::workspace::{Side, Workspace};
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold, colour};
use crate::gui::views::map::controls::layer_toggles;
use crate::gui::widgets::commands;
use crate::gui::widgets::place_field::PlaceField;
use crate::network::edit::history::Toward;
use crate::network::snap::End;
use crate::words::{counted, trimmed};
use eframe::egui::{Align, Button, Frame, Id, Label, Layout, MenuBar, Ui};

/// The workspace switch starts where the left panel ends.
pub const LEFT_PANEL_WIDTH: f32 = 288.0;

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        ui.menu_button("File", |ui| file_menu(ui, state, outbox));
        ui.menu_button("Edit", |ui| {
            for (command, toward) in
                [(Command::Undo, Toward::Past), (Command::Redo, Toward::Future)]
            {
                let step = state.history.next(toward);
                ui.add_enabled_ui(step.is_some(), |ui| commands::menu_item(ui, command, outbox))
                    .response
                    .on_hover_text(step.map_or("Nothing yet", |step| step.kind.label));
            }
            ui.separator();
            items(
                ui,
                &[Command::Find, Command::Swap, Command::ResetSettings, Command::CopyQuestion],
                outbox,
            );
            ui.separator();
            items(ui, &[Command::SwitchEditing, Command::EditZones, Command::Pin], outbox);
        });
        ui.menu_button("View", |ui| {
            items(
                ui,
                &[
                    Command::ZoomIn,
                    Command::ZoomOut,
                    Command::FitMap,
                    Command::FitTrip,
                    Command::SwitchTheme,
                ],
                outbox,
            );
            ui.separator();
            items(ui, &Workspace::ALL.map(|(workspace, ..)| Command::Show(workspace)), outbox);
            ui.separator();
            items(ui, &Side::ALL.map(Command::Fold), outbox);
            ui.separator();
            layer_toggles(ui, state, outbox);
        });
        ui.menu_button("Help", |ui| {
            items(ui, &[Command::Help, Command::ShowHints, Command::About], outbox)
        });
        ui.add_space((LEFT_PANEL_WIDTH - ui.cursor().left()).max(0.0));
        workspace_switch(ui, state, outbox);
        ui.add_space(6.0);
        search_field(ui, state, outbox);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            commands::icon_button(ui, Command::SwitchTheme, outbox);
            fold_switches(ui, state, outbox);
            warnings::menu(ui, state);
            ui.add(Label::new(aside(status(state))).truncate()).on_hover_text(workings(state));
        });
    });
}

fn workspace_switch(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let palette = theme::palette(ui);
    let track = Frame::NONE
        .fill(colour(palette.paper.toward(palette.ink, 0.07)))
        .corner_radius(7)
        .inner_margin(2);
    track.show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 9.0;
        for (workspace, name, help) in Workspace::ALL {
            let command = Command::Show(workspace);
            let is_open = state.workspace() == workspace;
            let paint = colour(if is_open { palette.paper } else { palette.ink });
            let button = Button::new((
                theme::icon(command.icon()).size(13.0).color(paint),
                bold(name).color(paint),
            ));
            let button = if is_open { button.fill(colour(palette.accent)) } else { button };
            let keys = command.shortcut_text(ui.ctx()).unwrap_or_default();
            let response = ui.add(button).on_hover_text(format!("{help} ({keys})"));
            let is_clicked = response.accessible_name(format!("{name} workspace")).clicked();
            if is_clicked {
                outbox.push(Message::ShowWorkspace(workspace));
            }
        }
    });
}

/// From the right. A folded panel's icon is faint.
fn fold_switches(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    for side in Side::ALL.into_iter().rev() {
        ui.scope(|ui| {
            ui.spacing_mut().button_padding.x = 3.0;
            ui.multiply_opacity(if state.is_folded(side) { 0.45 } else { 1.0 });
            commands::icon_button(ui, Command::Fold(side), outbox);
        });
    }
}

fn items(ui: &mut Ui, listed: &[Command], outbox: &mut Outbox) {
    for &command in listed {
        commands::menu_item(ui, command, outbox);
    }
}

fn file_menu(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    items(ui, &[Command::New, Command::Open], outbox);
    let recent = &state.preferences.recent;
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for path in recent {
                if ui
                    .button(path.file_name().unwrap_or_default().to_string_lossy())
                    .on_hover_text(path.to_string_lossy())
                    .clicked()
                {
                    outbox.push(Message::FileChosen(Purpose::Open, path.clone()));
                }
            }
        });
    });
    ui.menu_button("Open built-in", |ui| {
        for built_in in BUILT_IN {
            if ui.button(built_in.title).clicked() {
                outbox.push(Message::FileChosen(Purpose::Open, built_in.name.into()));
            }
        }
    });
    items(ui, &[Command::Import], outbox);
    ui.separator();
    items(ui, &[Command::Save, Command::SaveAs], outbox);
    ui.separator();
    items(ui, &[Command::MapAsPng, Command::MapAsSvg, Command::TripAsGeoJson], outbox);
    ui.separator();
    items(ui, &[Command::Quit], outbox);
}

fn status(state: &State) -> String {
    let network = state.network();
    let parts = [
        state.notice.clone(),
        state.file_name(),
        Some(format!(
            "{}{}",
            network.name,
            if state.has_unsaved_work() { " (unsaved)" } else { "" }
        )),
        network.currency.as_ref().map(|currency| format!("prices in {currency}")),
        state.engine.is_answering().then(|| "answering…".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
}

/// The network's size, and how long the answer took.
fn workings(state: &State) -> String {
    let size = counted(state.network().nodes.len(), "node");
    let Some(shown) = state.engine.shown.as_ref().filter(|shown| shown.answer.is_some()) else {
        return size;
    };
    let took_ms = (shown.took.as_secs_f64() * 1e3).max(0.01);
    format!("{size}; answered in {} ms", trimmed(took_ms, if took_ms < 10.0 { 2 } else { 0 }))
}

pub fn search_id() -> Id {
    Id::unique("search")
}

fn search_field(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let search = PlaceField {
        id: search_id(),
        city: &state.city,
        resting: String::new(),
        hint: "Find a place",
        end: End::Destination,
        width: 240.0,
    };
    outbox.extend(search.find(ui, |_| true).map(Message::GoTo));
}
