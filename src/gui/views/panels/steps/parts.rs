//! Controls that several steps share.

use crate::file::built_in;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::theme;
use crate::gui::widgets::{entry, spread};
use eframe::egui::Ui;
use lucide_icons::Icon;
use std::path::Path;

pub fn file_button(ui: &mut Ui, label: &str, kind: PlanFile, outbox: &mut Outbox) {
    if ui.button(label).clicked() {
        outbox.push(Message::ChooseFile(Purpose::Plan(kind)));
    }
}

pub fn optional_entry(ui: &mut Ui, name: &str, value: &mut Option<String>, hint: &str) {
    spread(ui, name, |ui| {
        if let Some(text) =
            entry(ui, &format!("{name} field"), value.as_deref().unwrap_or_default(), hint, 130.0)
        {
            *value = Some(text).filter(|text| !text.is_empty());
        }
    });
}

/// Says whether its cross was clicked.
pub fn chosen_file(ui: &mut Ui, path: &Path, remove: &str) -> bool {
    let mut is_removed = false;
    let name = built_in::named(path)
        .map_or(path.file_name().unwrap_or_default().display().to_string(), |_| {
            "Illustrative morning peak".to_owned()
        });
    spread(ui, name, |ui| {
        is_removed = ui
            .small_button(theme::icon(Icon::X))
            .on_hover_text(remove)
            .accessible_name(remove)
            .clicked()
    });
    is_removed
}
