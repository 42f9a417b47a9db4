//! The menu that offers what a tab shows as files.

use crate::export::{csv, picture};
use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::{Content, Exhibit, Export, FileKind};
use crate::network::lookup::fold;
use crate::network::{Network, Settings};
use crate::scene::palette::Palette;
use eframe::egui::{Grid, Ui};
use std::sync::Arc;

pub fn show(
    ui: &mut Ui,
    exhibits: Vec<Exhibit>,
    network: &Arc<Network>,
    asked: &Settings,
    palette: &'static Palette,
    outbox: &mut Outbox,
) {
    let mut offer = |ui: &mut Ui, label: &str, name: &str, kind: FileKind, content: &Content| {
        if ui.button(label).accessible_name(format!("{name} as {label}")).clicked() {
            outbox.push(Message::Export(Export {
                kind,
                name: fold(name).replace(' ', "-"),
                content: Arc::clone(content),
            }));
        }
    };
    Grid::new("exhibits").show(ui, |ui| {
        for exhibit in exhibits {
            match exhibit {
                Exhibit::Table(name, table) => {
                    ui.label(format!("Table of {name}"));
                    let shared = Arc::clone(&table);
                    let content: Content = Arc::new(move || csv::table(&shared, b','));
                    offer(ui, "CSV", &name, FileKind::Csv, &content);
                    if ui.button("Copy").accessible_name(format!("Copy {name}")).clicked() {
                        ui.ctx().copy_text(csv::table(&table, b'\t'));
                    }
                }
                Exhibit::Chart(chart) => {
                    let title = chart.title.clone();
                    let network = Arc::clone(network);
                    ui.label(&title);
                    let caption = crate::words::settings::caption(&network, asked);
                    let content: Content =
                        Arc::new(move || picture::chart(&chart, &caption, &network, palette));
                    offer(ui, "PNG", &title, FileKind::Png, &content);
                    offer(ui, "SVG", &title, FileKind::Svg, &content);
                }
                Exhibit::Features(name, content) => {
                    ui.label(name);
                    offer(ui, "GeoJSON", name, FileKind::GeoJson, &content);
                }
            }
            ui.end_row();
        }
    });
}
