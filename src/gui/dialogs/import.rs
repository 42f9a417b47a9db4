//! File → Import: the form.

use super::files::Purpose;
use super::{buttons, modal};
use crate::error::Error;
use crate::gui::message::{Departure, Message, Outbox};
use crate::gui::theme::aside;
use crate::gui::widgets::NumberField;
use crate::gui::widgets::leading_number;
use crate::import::assumptions::{ASSUMPTIONS, Assumptions};
use crate::import::{Request, parse_date};
use crate::network::validate::{LARGEST_VALUE, check_amount};
use eframe::egui::{Button, Context, Grid, ScrollArea, TextEdit, Ui};
use std::path::{Path, PathBuf};

const FIELD_WIDTH: f32 = 380.0;

/// Kept while the window is open, so that a failed import can be mended and tried again.
#[derive(Default)]
pub struct ImportForm {
    map: String,
    feeds: Vec<String>,
    lots: String,
    date: String,
    fare: String,
    assumptions: Assumptions,
    pub failure: Option<Error>,
}

impl ImportForm {
    pub fn fill(&mut self, purpose: Purpose, path: &Path) {
        let is_table = purpose == Purpose::Feed
            && path.extension().is_some_and(|extension| extension == "txt");
        let text = path.parent().filter(|_| is_table).unwrap_or(path).display().to_string();
        match purpose {
            Purpose::Map => self.map = text,
            Purpose::Feed => self.feeds.push(text),
            _ => self.lots = text,
        }
    }

    fn request(&self) -> Result<Request, String> {
        let filled = |text: &String| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        let fare = |text: String| {
            leading_number(&text)
                .filter(|&fare| check_amount(fare).is_ok())
                .ok_or(format!("\"{text}\" is not a fare; write it like 1.50"))
        };
        Ok(Request {
            map: filled(&self.map).map(PathBuf::from),
            feeds: self.feeds.iter().filter_map(filled).map(PathBuf::from).collect(),
            lots: filled(&self.lots).map(PathBuf::from),
            date: filled(&self.date).as_deref().map(parse_date).transpose()?,
            fare: filled(&self.fare).map(fare).transpose()?,
            assumptions: self.assumptions.clone(),
            ..Request::default()
        })
    }

    /// Says whether the dialog stays open.
    pub fn show(&mut self, context: &Context, outbox: &mut Outbox) -> bool {
        let (is_cancelled, is_dismissed) = modal(context, "Import a city", 560.0, |ui| {
            ui.label(aside(
                "Give an OpenStreetMap extract, one or more GTFS feeds, or both. The rest is \
                 optional.",
            ));
            let height = context.content_rect().height() - 240.0;
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink([false, true])
                .show(ui, |ui| {
                    Grid::new("sources")
                        .min_col_width(76.0)
                        .spacing([6.0, 6.0])
                        .show(ui, |ui| self.sources(ui, outbox));
                    ui.collapsing("Estimates", |ui| {
                        Grid::new("estimates").striped(true).show(ui, |ui| self.estimates(ui))
                    });
                });
            if let Some(failure) = &self.failure {
                ui.colored_label(ui.visuals().error_fg_color, failure.to_string());
            }
            buttons(ui, |ui| {
                let has_source = !self.map.trim().is_empty()
                    || self.feeds.iter().any(|feed| !feed.trim().is_empty());
                if ui.add_enabled(has_source, Button::new("Import")).clicked() {
                    self.failure = self
                        .request()
                        .map(|request| {
                            outbox.push(Message::Leave(Departure::Import(Box::new(request))))
                        })
                        .err()
                        .map(Error::request);
                }
                ui.button("Cancel").clicked()
            })
        });
        !(is_cancelled || is_dismissed) && outbox.is_empty()
    }

    fn sources(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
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
        row(ui, "Map", ".osm.pbf or .osm", &mut self.map, Some(Purpose::Map));
        // There is always one empty row, for a further feed.
        self.feeds.retain(|feed| !feed.is_empty());
        self.feeds.push(String::new());
        for (feed, number) in self.feeds.iter_mut().zip(1..) {
            let purpose = feed.is_empty().then_some(Purpose::Feed);
            row(ui, &format!("Feed {number}"), "A GTFS zip or folder", feed, purpose);
        }
        row(
            ui,
            "Car parks",
            "A CSV of name, lat, lon; else the map's own",
            &mut self.lots,
            Some(Purpose::Lots),
        );
        row(ui, "Date", "YYYY-MM-DD; else a typical weekday", &mut self.date, None);
        row(ui, "Fare", "One price for all lines; else the feeds' own", &mut self.fare, None);
    }

    fn estimates(&mut self, ui: &mut Ui) {
        for assumption in &ASSUMPTIONS {
            let mut value = self.assumptions.value(assumption.which);
            ui.scope(|ui| {
                ui.set_width(FIELD_WIDTH + 60.0);
                ui.add(eframe::egui::Label::new(assumption.meaning).wrap());
            });
            let field = NumberField {
                range: 0.0..=LARGEST_VALUE,
                speed: 0.02,
                show: &|value| crate::words::trimmed(value, 3),
                read: &leading_number,
            };
            if field.show(ui, 54.0, &mut value).accessible_name(assumption.meaning).changed() {
                self.assumptions.given[assumption.which as usize] = Some(value);
            }
            ui.end_row();
        }
    }
}
