//! Controls that several steps share.

use crate::file::built_in;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::purpose::{PlanFile, Purpose, is_a_layer};
use crate::gui::model::table_file::TableFile;
use crate::gui::theme;
use crate::gui::widgets::{entry, spread};
use eframe::egui::Ui;
use lucide_icons::Icon;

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
pub fn chosen_file(ui: &mut Ui, table: TableFile, remove: &str, outbox: &mut Outbox) -> bool {
    let path = table.path();
    let mut is_removed = false;
    let name = built_in::named(path)
        .map_or(path.file_name().unwrap_or_default().display().to_string(), |_| {
            "Illustrative morning peak".to_owned()
        });
    let has_rows = !is_a_layer(path) && built_in::named(path).is_none();
    let icon_button = |ui: &mut Ui, icon, action: &str| {
        ui.small_button(theme::icon(icon)).on_hover_text(action).accessible_name(action).clicked()
    };
    spread(ui, &name, |ui| {
        is_removed = icon_button(ui, Icon::X, remove);
        if has_rows && icon_button(ui, Icon::Table, &format!("Check how {name} is read")) {
            outbox.push(Message::CheckTable(Box::new(table)));
        }
    });
    is_removed
}
