//! Editing a copy, so that a half-typed value makes no edit.

use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use eframe::egui::{Id, Ui};
use std::sync::Arc;

/// What a draft is of. It is dropped when either changes.
#[derive(Clone, Copy, PartialEq)]
struct Subject {
    selection: Option<Selection>,
    city_address: usize,
}

/// Lets `edit` work on a copy of `actual`, and gives the copy once it differs and the user has let
/// go: of a text field, or in a large network of the pointer too.
pub fn drafted<T: Clone + PartialEq + Send + Sync + 'static>(
    ui: &mut Ui,
    state: &State,
    actual: &T,
    edit: impl FnOnce(&mut Ui, &mut T),
) -> Option<T> {
    let id = Id::unique(std::any::type_name::<T>());
    let key = Subject { selection: state.selection, city_address: Arc::as_ptr(&state.city).addr() };
    let kept = ui.data_mut(|data| data.get_temp::<Option<(Subject, T)>>(id)).flatten();
    let mut draft = match kept {
        Some((subject, draft)) if subject == key => draft,
        _ => actual.clone(),
    };
    ui.push_id(state.selection, |ui| edit(ui, &mut draft));
    let is_held = ui.ctx().text_edit_focused()
        || (state.city.basemap.is_dense && ui.input(|input| input.pointer.any_down()));
    ui.data_mut(|data| data.insert_temp(id, is_held.then(|| (key, draft.clone()))));
    (!is_held && draft != *actual).then_some(draft)
}
