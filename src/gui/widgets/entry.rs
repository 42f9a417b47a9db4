//! A line of text that counts only once it is entered, so that no half-typed value starts work.

use eframe::egui::{Id, Key, Response, TextEdit, Ui};

/// Gives the new text once it is entered.
pub fn entry(ui: &mut Ui, name: &str, text: &str, hint: &str, width: f32) -> Option<String> {
    entry_with_response(ui, Id::NULL, name, text, hint, width).1
}

/// Text typed for one `owner` is never entered for another.
pub(super) fn entry_with_response(
    ui: &mut Ui,
    owner: Id,
    name: &str,
    text: &str,
    hint: &str,
    width: f32,
) -> (Response, Option<String>) {
    // By name, so that the field keeps the focus when a result adds a line above it.
    let id = Id::unique(("entry", owner, name));
    let mut draft = ui.data(|data| data.get_temp::<String>(id)).unwrap_or(text.to_owned());
    let edit = TextEdit::singleline(&mut draft).id(id).hint_text(hint).desired_width(width);
    let field = ui.add(edit).accessible_name(name);
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, draft.clone()));
    } else {
        ui.data_mut(|data| data.remove::<String>(id));
    }
    let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
    let is_entered = field.lost_focus() && !is_cancelled && draft != text;
    (field, is_entered.then(|| draft.trim().to_owned()))
}
