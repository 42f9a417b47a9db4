//! Editing a copy, so that a half-typed value makes no edit.

use crate::gui::state::State;
use eframe::egui::{Id, Ui};
use std::sync::Arc;

/// Lets `edit` work on a copy of `actual`, and gives the copy once it differs and the user has let
/// go: of a text field, or in a large network of the pointer too.
pub fn drafted<T: Clone + PartialEq + Send + Sync + 'static>(
    ui: &mut Ui,
    state: &State,
    actual: &T,
    edit: impl FnOnce(&mut Ui, &mut T),
) -> Option<T> {
    let (id, key) = (
        Id::unique(std::any::type_name::<T>()),
        (state.selection, Arc::as_ptr(&state.city).addr()),
    );
    let kept = ui
        .data_mut(|data| {
            data.get_temp::<Option<((Option<crate::gui::model::tool::Selection>, usize), T)>>(id)
        })
        .flatten();
    let mut draft = kept.filter(|kept| kept.0 == key).map_or_else(|| actual.clone(), |kept| kept.1);
    ui.push_id(state.selection, |ui| edit(ui, &mut draft));
    let is_held = ui.ctx().text_edit_focused()
        || (state.city.basemap.is_dense && ui.input(|input| input.pointer.any_down()));
    ui.data_mut(|data| data.insert_temp(id, is_held.then(|| (key, draft.clone()))));
    (!is_held && draft != *actual).then_some(draft)
}
