//! What opens over the window, one thing at a time.

pub mod files;
mod help;
pub mod import;

use super::message::{Message, Outbox};
use super::state::State;
use super::widgets;

use eframe::egui::{Align, Color32, Context, Frame, Id, Label, Layout, Modal, ScrollArea, Ui};

const UNSEEN_WAIT: std::time::Duration = std::time::Duration::from_millis(500);

pub enum Dialog {
    Error {
        title: String,
        text: String,
    },
    File(files::FileDialog),
    /// The first choice is the safe one. A choice with no message just closes it.
    Ask {
        title: &'static str,
        text: String,
        choices: Vec<(&'static str, Option<Message>)>,
    },
    Import,

    Help,
    About,
}

pub fn show(context: &Context, state: &mut State, outbox: &mut Outbox) {
    if let Some(job) = &state.file_job {
        if job.started.elapsed() < UNSEEN_WAIT {
            // Input is held back, but a quick job flashes no dialog.
            Modal::new(Id::unique("quiet wait"))
                .backdrop_color(Color32::TRANSPARENT)
                .frame(Frame::NONE)
                .show(context, |_| {});
            return context.request_repaint_after(UNSEEN_WAIT);
        }
        let (is_cancelled, _) =
            modal(context, "One moment", 420.0, |ui| widgets::progress(ui, &job.progress));
        state.file_job.take_if(|_| is_cancelled);
        return;
    }
    let Some(mut dialog) = state.dialog.take() else { return };
    let stays_open = match &mut dialog {
        Dialog::Error { title, text } => notice(context, title, |ui| {
            ui.add(Label::new(text.as_str()).selectable(true));
            ui.weak(format!("The open network, {}, is as it was.", state.document_name()));
        }),
        Dialog::File(chooser) => match chooser.show(context) {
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
        Dialog::Import => state.import_form.show(context, outbox),
        Dialog::Help => notice(context, "Mouse and keyboard", help::controls),
        Dialog::About => notice(context, "Parkride", |ui| help::about(ui, state.network())),
    };
    if stays_open {
        state.dialog = Some(dialog);
    } else {
        context.request_repaint();
    }
}

/// Returns what `contents` returns, and whether the user dismissed the dialog.
fn modal<R>(
    context: &Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui) -> R,
) -> (R, bool) {
    let frame = Frame::popup(&context.global_style()).inner_margin(16).corner_radius(8);
    let shown = Modal::new(Id::unique(("dialog", title))).frame(frame).show(context, |ui| {
        ui.set_width(width);
        ui.heading(title);
        ui.add_space(6.0);
        contents(ui)
    });
    let is_dismissed = shown.should_close();
    (shown.inner, is_dismissed)
}

/// A row of buttons, laid out from the right.
fn buttons<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(8.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), contents).inner).inner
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
        ui.label(super::theme::plain(text));
        buttons(ui, |ui| {
            let clicked = choices
                .iter_mut()
                .filter_map(|(label, message)| ui.button(*label).clicked().then(|| message.take()))
                .last();
            clicked.map(|message| outbox.extend(message)).is_some()
        })
    });
    !(is_answered || is_dismissed)
}
