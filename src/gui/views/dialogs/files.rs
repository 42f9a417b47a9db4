//! Choosing a file: by the system's dialog where there is one, else by a browser of our own.

use crate::gui::model::job::Job;
use crate::gui::state::file_dialog::{Entry, FileDialog};
use crate::gui::theme::{self, aside};
use crate::gui::widgets::modal::{buttons, modal};
use eframe::egui::{Button, Context, Key, ScrollArea, TextEdit, Ui};
use lucide_icons::Icon;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::Duration;

/// With no system dialog, rfd answers as for Cancel, but sooner than anyone could press it.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

pub enum Picked {
    Pending,
    Cancelled,
    Chosen(PathBuf),
}

pub fn show(context: &Context, dialog: &mut FileDialog) -> Picked {
    if let Some(picked) = await_the_system(context, dialog) {
        return picked;
    }
    let title = dialog.purpose.wording().title;
    match modal(context, title, 560.0, |ui| browser(ui, dialog)) {
        (Picked::Pending, true) => Picked::Cancelled,
        (picked, _) => picked,
    }
}

/// `None` where our own browser is to be shown instead.
fn await_the_system(context: &Context, dialog: &mut FileDialog) -> Option<Picked> {
    let wording = dialog.purpose.wording();
    let started = dialog.system.as_ref()?.started;
    match Job::finish(&mut dialog.system) {
        Some(Ok(Some(path))) if wording.writes && path.extension().is_none() => {
            let extension = Path::new(&dialog.typed).extension().unwrap_or_default();
            let whole = path.with_extension(extension);
            if !whole.exists() {
                return Some(Picked::Chosen(whole));
            }
            // The system's dialog did not ask about replacing this name, so ours does.
            dialog.typed = whole.display().to_string();
            dialog.replacing = Some(whole);
            None
        }
        Some(Ok(Some(path))) => Some(Picked::Chosen(path)),
        Some(Ok(None)) if started.elapsed() > QUICKEST_CANCEL => Some(Picked::Cancelled),
        Some(_) => None,
        None => {
            let (gives_up, _) = modal(context, wording.title, 420.0, |ui| {
                ui.label("Choose the file in the system's dialog.");
                buttons(ui, |ui| ui.button("Choose it here instead").clicked())
            });
            if gives_up {
                dialog.system = None;
            }
            Some(Picked::Pending)
        }
    }
}

fn browser(ui: &mut Ui, dialog: &mut FileDialog) -> Picked {
    let wording = dialog.purpose.wording();
    let folder = dialog.folder.display().to_string();
    ui.label(aside(format!("{}{MAIN_SEPARATOR}", folder.trim_end_matches(MAIN_SEPARATOR))));
    let mut is_submitted = listing(ui, dialog);
    let field = TextEdit::singleline(&mut dialog.typed).hint_text("File name or path");
    let field = ui.add(field.desired_width(f32::INFINITY));
    if std::mem::take(&mut dialog.wants_focus) {
        field.request_focus();
    }
    is_submitted |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    let path = dialog.path();
    let has_name = !dialog.typed.trim().is_empty();
    let is_warned = dialog.replacing.as_ref() == Some(&path);
    if is_warned {
        ui.colored_label(ui.visuals().warn_fg_color, "This file exists. Replace it?");
    }
    let is_cancelled = buttons(ui, |ui| {
        let verb = if is_warned { "Replace" } else { wording.verb };
        is_submitted |= ui.add_enabled(has_name, Button::new(verb)).clicked();
        ui.button("Cancel").clicked()
    });
    if !is_submitted || !has_name {
        return if is_cancelled { Picked::Cancelled } else { Picked::Pending };
    }
    dialog.wants_focus = true;
    if path.is_dir() {
        dialog.enter(&path);
        dialog.typed.clear();
    } else if wording.writes && path.exists() && !is_warned {
        dialog.replacing = Some(path);
    } else {
        return Picked::Chosen(path);
    }
    Picked::Pending
}

/// Says whether a file was double-clicked.
fn listing(ui: &mut Ui, dialog: &mut FileDialog) -> bool {
    let parent = [Entry { name: "..".to_owned(), is_file: false }];
    let entries: Vec<&Entry> = parent.iter().chain(dialog.entries.iter().flatten()).collect();
    let mut clicked = None;
    let area = ScrollArea::vertical().max_height(240.0).min_scrolled_height(240.0);
    area.auto_shrink(false).show_rows(ui, 20.0, entries.len(), |ui, rows| {
        for &entry in &entries[rows] {
            let icon = theme::icon(if entry.is_file { Icon::File } else { Icon::Folder });
            let row = Button::selectable(dialog.typed == entry.name, (icon, entry.name.as_str()));
            let row = ui.add_sized([ui.available_width(), 20.0], row.right_text("").truncate());
            let row = row.accessible_name(&entry.name);
            if row.clicked() {
                clicked = Some((entry.clone(), row.double_clicked()));
            }
        }
    });
    if let Err(cause) = &dialog.entries {
        ui.colored_label(ui.visuals().error_fg_color, cause);
    }
    let Some((entry, is_double)) = clicked else { return false };
    if entry.is_file {
        dialog.typed = entry.name;
    } else {
        dialog.enter(&dialog.folder.join(entry.name));
    }
    entry.is_file && is_double
}
