//! A table's first rows and what was read from it, to accept or correct.

use crate::exchange::preview::{Preview, PreviewRow};
use crate::gui::message::{Message, Outbox};
use crate::gui::model::table_file::{Correction, TableFile};
use crate::gui::state::table_dialog::TableDialog;
use crate::gui::theme::{self, aside, bold, plain};
use crate::gui::widgets::modal::{buttons, modal};
use crate::gui::widgets::{self, entry};
use eframe::egui::{
    Align, Button, ComboBox, Context, Frame, Grid, Label, Layout, ScrollArea, Ui, vec2,
};
use std::path::Path;

const WIDEST: f32 = 900.0;
const COLUMN_WIDTH: f32 = 116.0;
const ROW_HEIGHT: f32 = 18.0;
const FINDINGS_HEIGHT: f32 = 104.0;
/// Of all but the rows: the title, the choices, the findings, the buttons and the margins.
const SURROUNDINGS_HEIGHT: f32 = FINDINGS_HEIGHT + 270.0;
const NOT_USED: &str = "Not used";

/// Says whether the dialog stays open.
pub fn show(context: &Context, dialog: &mut TableDialog, outbox: &mut Outbox) -> bool {
    dialog.catch_up();
    let title = match dialog.table {
        TableFile::Demand { .. } => "Check the demand",
        TableFile::Zones(_) => "Check the zones",
        TableFile::Counts { .. } => "Check the counts",
        TableFile::Lots { .. } => "Check the car parks",
    };
    let width = WIDEST.min(context.content_rect().width() - 80.0);
    let mut correction = None;
    let (answer, is_dismissed) = modal(context, title, width, |ui| {
        let name = dialog.table.path().file_name().unwrap_or_default().display().to_string();
        ui.add(Label::new(aside(name)).truncate());
        if let Some(preview) = dialog.preview() {
            // A correction is made to what is shown, so that must be up to date.
            ui.add_enabled_ui(dialog.reading.is_none(), |ui| {
                choices(ui, &dialog.table, preview, &mut correction);
                rows(ui, preview, &mut correction);
            });
        }
        findings(ui, dialog);
        answer(ui, dialog)
    });
    if let Some(correction) = correction {
        dialog.correct(context, correction);
    }
    match answer {
        Answer::Pending if !is_dismissed => return true,
        Answer::Accepted => outbox.push(Message::UseTable(Box::new(dialog.table.clone()))),
        _ => outbox.push(Message::NoFileChosen(dialog.table.purpose())),
    }
    false
}

enum Answer {
    Pending,
    Cancelled,
    Accepted,
}

fn answer(ui: &mut Ui, dialog: &TableDialog) -> Answer {
    if let Some(job) = &dialog.reading {
        ui.add_space(8.0);
        let is_cancelled = widgets::progress(ui, &job.progress);
        return if is_cancelled { Answer::Cancelled } else { Answer::Pending };
    }
    buttons(ui, |ui| {
        let is_read = dialog.preview().is_some_and(|preview| preview.total.is_ok());
        // A demand may be opened before the zones that it names.
        if ui.button(if is_read { "Use this table" } else { "Use it anyway" }).clicked() {
            Answer::Accepted
        } else if ui.button("Cancel").clicked() {
            Answer::Cancelled
        } else {
            Answer::Pending
        }
    })
}

fn choices(ui: &mut Ui, table: &TableFile, preview: &Preview, correction: &mut Option<Correction>) {
    ui.horizontal(|ui| {
        if !preview.sheets.is_empty() {
            sheets(ui, preview, correction);
        }
        if preview.rows.is_empty() {
            return;
        }
        heading_rows(ui, preview, correction);
        if let TableFile::Zones(source) = table {
            ui.label("Coordinates");
            let code = source.crs.as_deref().unwrap_or_default();
            if let Some(code) = entry(ui, "Table's coordinates", code, "EPSG:32632", 100.0) {
                *correction = Some(Correction::Coordinates((!code.is_empty()).then_some(code)));
            }
        }
        let layout = table.layout();
        let is_corrected = layout.heading_row.is_some() || !layout.columns.is_empty();
        if is_corrected && ui.button("Guess again").clicked() {
            *correction = Some(Correction::GuessAgain);
        }
    });
}

fn sheets(ui: &mut Ui, preview: &Preview, correction: &mut Option<Correction>) {
    let noun = if preview.rows.is_empty() && preview.is_matrix { "Matrix" } else { "Sheet" };
    ui.label(noun);
    let shown = preview.sheet.as_deref().unwrap_or("Choose…");
    let list = ComboBox::from_id_salt("sheet").width(150.0).selected_text(plain(shown));
    let list = list.show_ui(ui, |ui| {
        for name in &preview.sheets {
            if ui.selectable_label(preview.sheet.as_ref() == Some(name), plain(name)).clicked() {
                *correction = Some(Correction::Sheet(name.clone()));
            }
        }
    });
    list.response.accessible_name("Sheet field");
}

fn heading_rows(ui: &mut Ui, preview: &Preview, correction: &mut Option<Correction>) {
    let spelled = |line| if line == 0 { "No headings".to_owned() } else { format!("Row {line}") };
    ui.label("Headings");
    let shown = preview.heading_row.map_or("Choose…".to_owned(), spelled);
    let list = ComboBox::from_id_salt("headings").width(110.0).selected_text(shown);
    let list = list.show_ui(ui, |ui| {
        for line in std::iter::once(0).chain(preview.rows.iter().map(|row| row.line)) {
            if ui.selectable_label(preview.heading_row == Some(line), spelled(line)).clicked() {
                *correction = Some(Correction::HeadingRow(line));
            }
        }
    });
    list.response.accessible_name("Headings field");
}

fn rows(ui: &mut Ui, preview: &Preview, correction: &mut Option<Correction>) {
    if preview.rows.is_empty() {
        return;
    }
    let height = (ui.ctx().content_rect().height() - SURROUNDINGS_HEIGHT).clamp(80.0, 320.0);
    let area = ScrollArea::both().id_salt("rows").max_height(height).min_scrolled_height(height);
    ui.add_space(4.0);
    Frame::group(ui.style()).show(ui, |ui| {
        area.auto_shrink(false).show(ui, |ui| {
            let grid = Grid::new("rows").striped(true).min_col_width(0.0).spacing([6.0, 2.0]);
            grid.show(ui, |ui| {
                ui.label(aside("Row"));
                for column in 0..preview.width() {
                    role(ui, preview, column, correction);
                }
                ui.end_row();
                for row in &preview.rows {
                    cells(ui, preview, row, correction);
                    ui.end_row();
                }
            });
        });
    });
    ui.label(aside(match preview.heading_row {
        None => "Click the number of the row that holds the headings.",
        Some(_) if preview.is_matrix => {
            "A matrix: origins down the side, destinations along the top. Give columns their \
             roles to read it as a list."
        }
        Some(_) => "The first rows. Choose each column's role above it; a row's number makes it the headings.",
    }));
}

fn role(ui: &mut Ui, preview: &Preview, column: usize, correction: &mut Option<Correction>) {
    let held = preview.role_of(column);
    let shown = match held {
        Some(role) => bold(role.label()).color(theme::colour(theme::palette(ui).accent)),
        None => aside(if preview.is_matrix { "Matrix" } else { NOT_USED }),
    };
    let list = ComboBox::from_id_salt(("role", column)).width(COLUMN_WIDTH).height(320.0);
    let list = ui.add_enabled_ui(preview.heading_row.is_some(), |ui| {
        list.selected_text(shown).show_ui(ui, |ui| {
            for role in preview.kind.roles().iter().copied().map(Some).chain([None]) {
                let label = role.map_or(NOT_USED, |role| role.label());
                if ui.selectable_label(role == held, label).clicked() && role != held {
                    *correction = Some(Correction::Column(column, role));
                }
            }
        })
    });
    list.inner.response.accessible_name(format!("Role of column {}", column + 1));
}

fn cells(ui: &mut Ui, preview: &Preview, row: &PreviewRow, correction: &mut Option<Correction>) {
    let is_headings = preview.heading_row == Some(row.line);
    let number = ui.add(Button::selectable(is_headings, aside(row.line.to_string())).small());
    let action = format!("Take row {} as the headings", row.line);
    if number.on_hover_text(&action).accessible_name(action).clicked() && !is_headings {
        *correction = Some(Correction::HeadingRow(row.line));
    }
    let is_below_headings = preview.heading_row.is_none_or(|line| row.line > line);
    for (column, cell) in row.cells.iter().enumerate() {
        let is_used = preview.is_matrix || preview.role_of(column).is_some();
        let text = match is_headings {
            true => bold(cell),
            false if is_below_headings && is_used => plain(cell),
            false => plain(cell).weak(),
        };
        let size = vec2(COLUMN_WIDTH, ROW_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(text).truncate())
        });
    }
}

/// The total or the refusal, and what was skipped. Its room is kept, so that nothing jumps.
fn findings(ui: &mut Ui, dialog: &TableDialog) {
    ui.add_space(6.0);
    let area = ScrollArea::vertical().id_salt("findings").auto_shrink(false);
    area.max_height(FINDINGS_HEIGHT).min_scrolled_height(FINDINGS_HEIGHT).show(ui, |ui| {
        let Some(outcome) = dialog.outcome.as_ref().filter(|_| dialog.reading.is_none()) else {
            return;
        };
        let brief = |text: &str| plain(for_the_window(text, dialog.table.path()));
        match outcome.as_ref().and_then(|preview| preview.total.as_ref()) {
            Ok(total) => ui.label(bold(format!("Read {total}."))),
            Err(refusal) => {
                ui.label(brief(&refusal.to_string()).color(ui.visuals().error_fg_color));
                ui.label(aside(remedy(dialog)))
            }
        };
        for note in outcome.iter().flat_map(|preview| &preview.notes) {
            ui.label(brief(note).color(ui.visuals().warn_fg_color));
        }
    });
}

/// Without the file's path, and without the remedies that are flags, which have controls here.
fn for_the_window(message: &str, path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().display().to_string();
    let path = path.display().to_string();
    let message = message.replace(&format!("{path}: "), "").replace(&path, &name);
    let mut clauses = message.split("; ");
    let cause = clauses.next();
    let remedies = clauses.filter(|clause| !clause.split(' ').any(|word| word.starts_with("--")));
    cause.into_iter().chain(remedies).collect::<Vec<_>>().join("; ")
}

fn remedy(dialog: &TableDialog) -> &'static str {
    match dialog.table {
        _ if dialog.preview().is_none() => "The study's zones cannot be read. Mend them first.",
        TableFile::Demand { .. } if !dialog.has_zones() => {
            "Correct it above, or mend the file. If it names zones, open those too."
        }
        _ => "Correct it above, or mend the file.",
    }
}
