//! A command as an item of a menu, or as a button.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::theme;
use eframe::egui::{Button, Ui};

pub fn menu_item(ui: &mut Ui, command: Command, outbox: &mut Outbox) {
    let keys = command.shortcut_text(ui.ctx()).unwrap_or_default();
    let button = Button::new((theme::icon(command.icon()), command.label())).shortcut_text(keys);
    if ui.add(button).accessible_name(command.label()).clicked() {
        outbox.push(Message::Command(command));
    }
}

pub fn icon_button(ui: &mut Ui, command: Command, outbox: &mut Outbox) {
    let label = command.label();
    let hint = match command.shortcut_text(ui.ctx()) {
        Some(keys) => format!("{label} ({keys})"),
        None => label.to_owned(),
    };
    let button = ui.button(theme::icon(command.icon()));
    if button.on_hover_text(hint).accessible_name(label).clicked() {
        outbox.push(Message::Command(command));
    }
}
