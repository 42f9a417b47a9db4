//! File → Import: the form.

use crate::error::Error;
use crate::gui::message::{Departure, Message, Outbox};
use crate::gui::model::purpose::Purpose;
use crate::gui::model::table_file::TableFile;
use crate::gui::state::import_form::ImportForm;
use crate::gui::theme::aside;
use crate::gui::widgets::modal::{buttons, modal};
use crate::gui::widgets::{NumberField, bare_number};
use crate::import::assumptions::ASSUMPTIONS;
use crate::network::validate::LARGEST_VALUE;
use eframe::egui::{Button, Context, Grid, Label, ScrollArea, TextEdit, Ui};

const FIELD_WIDTH: f32 = 380.0;

/// Says whether the dialog stays open.
pub fn show(context: &Context, form: &mut ImportForm, outbox: &mut Outbox) -> bool {
    let (is_cancelled, is_dismissed) = modal(context, "Import a city", 560.0, |ui| {
        ui.label(aside(
            "Give an OpenStreetMap extract, one or more GTFS feeds, or both. The rest is optional.",
        ));
        let height = context.content_rect().height() - 240.0;
        let area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        area.auto_shrink([false, true]).show(ui, |ui| {
            let grid = Grid::new("sources").min_col_width(76.0).spacing([6.0, 6.0]);
            grid.show(ui, |ui| sources(ui, form, outbox));
            ui.collapsing("Estimates", |ui| {
                Grid::new("estimates").striped(true).show(ui, |ui| estimates(ui, form))
            });
        });
        if let Some(failure) = &form.failure {
            ui.colored_label(ui.visuals().error_fg_color, failure.to_string());
        }
        buttons(ui, |ui| {
            if ui.add_enabled(form.has_source(), Button::new("Import")).clicked() {
                submit(form, outbox);
            }
            ui.button("Cancel").clicked()
        })
    });
    !(is_cancelled || is_dismissed) && outbox.is_empty()
}

fn submit(form: &mut ImportForm, outbox: &mut Outbox) {
    match form.request() {
        Ok(request) => {
            form.failure = None;
            outbox.push(Message::Leave(Departure::Import(Box::new(request))));
        }
        Err(cause) => form.failure = Some(Error::request(cause)),
    }
}

fn sources(ui: &mut Ui, form: &mut ImportForm, outbox: &mut Outbox) {
    let mut to_check = None;
    let mut row =
        |ui: &mut Ui, label: &str, hint: &str, text: &mut String, purpose: Option<Purpose>| {
            ui.label(label);
            ui.add_sized([FIELD_WIDTH, 20.0], TextEdit::singleline(text).hint_text(hint))
                .accessible_name(format!("{label} field"));
            if let Some(purpose) = purpose.filter(|_| {
                ui.button("Choose…").accessible_name(format!("Choose {label}")).clicked()
            }) {
                outbox.push(Message::ChooseFile(purpose));
            }
            ui.end_row();
        };
    row(ui, "Map", ".osm.pbf or .osm", &mut form.map, Some(Purpose::Map));
    // There is always one empty row, for a further feed.
    form.feeds.retain(|feed| !feed.is_empty());
    form.feeds.push(String::new());
    for (feed, number) in form.feeds.iter_mut().zip(1..) {
        let purpose = feed.is_empty().then_some(Purpose::Feed);
        row(ui, &format!("Feed {number}"), "A GTFS zip or folder", feed, purpose);
    }
    row(
        ui,
        "Car parks",
        "A table of name, lat, lon; else the map's own",
        &mut form.lots,
        Some(Purpose::Lots),
    );
    if !form.lots.trim().is_empty() {
        let table = TableFile::Lots { file: form.lots.trim().into(), layout: form.lots_layout() };
        ui.label("");
        to_check = ui.button("Check how it is read…").clicked().then_some(table);
        ui.end_row();
    }
    row(ui, "Date", "YYYY-MM-DD; else a typical weekday", &mut form.date, None);
    row(ui, "Fare", "One price for all lines; else the feeds' own", &mut form.fare, None);
    form.centres.retain(|centre| !centre.is_empty());
    form.centres.push(String::new());
    for (centre, number) in form.centres.iter_mut().zip(1..) {
        let hint = "LAT,LON,METRES,price=8,name=Old Town; else guessed";
        row(ui, &format!("Centre {number}"), hint, centre, None);
    }
    outbox.extend(to_check.map(|table| Message::CheckTable(Box::new(table))));
}

fn estimates(ui: &mut Ui, form: &mut ImportForm) {
    for assumption in &ASSUMPTIONS {
        let mut value = form.assumptions.value(assumption.which);
        ui.scope(|ui| {
            ui.set_width(FIELD_WIDTH + 60.0);
            ui.add(Label::new(assumption.meaning).wrap());
        });
        let field = NumberField {
            range: 0.0..=LARGEST_VALUE,
            speed: 0.02,
            show: &|value| crate::words::trimmed(value, 3),
            read: &bare_number,
        };
        if field.show(ui, 54.0, &mut value).accessible_name(assumption.meaning).changed() {
            form.assumptions.given[assumption.which as usize] = Some(value);
        }
        ui.end_row();
    }
}
