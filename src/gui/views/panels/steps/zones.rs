//! Step 1: where trips start and end.

use super::area;
use super::parts::{chosen_file, file_button, optional_entry};
use crate::gui::message::Outbox;
use crate::gui::model::purpose::PlanFile;
use crate::gui::model::table_file::TableFile;
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::section;
use crate::study::{DemandSource, Recipe, ZoneSource};
use crate::words::counted;
use eframe::egui::{CollapsingHeader, Ui};

pub fn show(ui: &mut Ui, state: &State, recipe: &mut Recipe, outbox: &mut Outbox) {
    let help = "Where trips start and end: CSV, GeoJSON, a shapefile or a GeoPackage.";
    section(ui, "1  Zones", help, |ui| file_button(ui, "Open zones…", PlanFile::Zones, outbox));
    let is_estimate = matches!(recipe.demand, DemandSource::Estimate { .. });
    match &mut recipe.zones {
        Some(source) => {
            if own_zones(ui, state, source, outbox) {
                recipe.zones = None;
            }
        }
        None if is_estimate => _ = ui.label(aside("A grid over the study's area.")),
        None => _ = ui.label(aside("The places that the table names.")),
    }
    if let DemandSource::Estimate { layout, .. } = &mut recipe.demand {
        area::choice(ui, state, layout, outbox);
        if recipe.zones.is_none() {
            area::cells(ui, state, layout);
        }
    }
}

/// Says whether the user removed them.
fn own_zones(ui: &mut Ui, state: &State, source: &mut ZoneSource, outbox: &mut Outbox) -> bool {
    let zoning = state.plan.runner.zoning(source);
    let is_removed = chosen_file(ui, TableFile::Zones(source.clone()), "Use no zones", outbox);
    let summary = zoning
        .as_ref()
        .map_or("How to read them".to_owned(), |zoning| counted(zoning.zones.len(), "zone"));
    let is_stuck = zoning.is_none() && state.plan.study.failure().is_some();
    CollapsingHeader::new(aside(summary))
        .id_salt("zone hints")
        .open(is_stuck.then_some(true))
        .show_unindented(ui, |ui| {
            let ZoneSource { crs, id, layer, .. } = source;
            optional_entry(
                ui,
                "Id",
                id,
                zoning.as_ref().and_then(|zoning| zoning.id_field.as_deref()).unwrap_or_default(),
            );
            optional_entry(ui, "Coordinates", crs, "EPSG:32632");
            optional_entry(ui, "Layer", layer, "");
        });
    is_removed
}
