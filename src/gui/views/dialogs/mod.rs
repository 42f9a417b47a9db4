//! What opens over the window, one thing at a time.

mod files;
mod help;
mod import;
mod table;

use crate::gui::message::{Message, Outbox};
use crate::gui::model::job::Job;
use crate::gui::state::State;
use crate::gui::state::dialog::Dialog;
use crate::gui::widgets::modal::{buttons, modal};
use crate::gui::{theme, widgets};
use eframe::egui::{Color32, Context, Frame, Id, Label, Modal, ScrollArea, Ui};

const UNSEEN_WAIT: std::time::Duration = std::time::Duration::from_millis(500);

/// Holds input back while a job runs. Says whether Cancel was pressed.
pub fn wait_for<T>(context: &Context, job: &Job<T>) -> bool {
    if job.started.elapsed() < UNSEEN_WAIT {
        // A quick job flashes no dialog.
        let unseen = Modal::new(Id::unique("quiet wait")).backdrop_color(Color32::TRANSPARENT);
        unseen.frame(Frame::NONE).show(context, |_| {});
        context.request_repaint_after(UNSEEN_WAIT);
        return false;
    }
    let (is_cancelled, _) =
        modal(context, "One moment", 420.0, |ui| widgets::progress(ui, &job.progress));
    is_cancelled
}

pub fn show(context: &Context, state: &mut State, outbox: &mut Outbox) {
    let Some(mut dialog) = state.dialog.take() else { return };
    let stays_open = match &mut dialog {
        Dialog::Error { title, text } => notice(context, title, |ui| {
            ui.add(Label::new(text.as_str()).selectable(true));
            ui.weak(format!("The open network, {}, is as it was.", state.document_name()));
        }),
        Dialog::File(chooser) => match files::show(context, chooser) {
            files::Picked::Pending => true,
            files::Picked::Cancelled => {
                outbox.push(Message::NoFileChosen(chooser.purpose));
                false
            }
            files::Picked::Chosen(path) => {
                outbox.push(Message::FileChosen(chooser.purpose, path));
                false
            }
        },
        Dialog::Ask { title, text, choices } => ask(context, title, text, choices, outbox),
        Dialog::Table(check) => table::show(context, check, outbox),
        Dialog::Import => import::show(context, &mut state.import_form, outbox),
        Dialog::Help => notice(context, "Mouse and keyboard", help::controls),
        Dialog::About => notice(context, "Parkride", |ui| help::about(ui, state.network())),
    };
    if stays_open {
        state.dialog = Some(dialog);
    } else {
        context.request_repaint();
    }
}

/// Something to read and close. Says whether it stays open.
fn notice(context: &Context, title: &str, contents: impl FnOnce(&mut Ui)) -> bool {
    let (is_closed, is_dismissed) = modal(context, title, 540.0, |ui| {
        let height = context.content_rect().height() - 180.0;
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink([false, true])
            .show(ui, contents);
        buttons(ui, |ui| ui.button("Close").clicked())
    });
    !(is_closed || is_dismissed)
}

/// Says whether it stays open.
fn ask(
    context: &Context,
    title: &str,
    text: &str,
    choices: &mut [(&str, Option<Message>)],
    outbox: &mut Outbox,
) -> bool {
    let (is_answered, is_dismissed) = modal(context, title, 440.0, |ui| {
        ui.label(theme::plain(text));
        buttons(ui, |ui| {
            let mut is_answered = false;
            for (label, message) in choices {
                if ui.button(*label).clicked() {
                    outbox.extend(message.take());
                    is_answered = true;
                }
            }
            is_answered
        })
    });
    !(is_answered || is_dismissed)
}
