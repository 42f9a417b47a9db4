//! Step 2: the trips between the zones.

use super::parts::chosen_file;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::purpose::Purpose;
use crate::gui::model::table_file::TableFile;
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::{NumberField, grouped, section, spread, whole_amount};
use crate::study::{DemandSource, Findings, Recipe, land_use_fields};
use eframe::egui::{ComboBox, Label, Ui};

pub fn show(
    ui: &mut Ui,
    state: &State,
    outcome: Option<&Findings>,
    recipe: &mut Recipe,
    outbox: &mut Outbox,
) {
    section(ui, "2  Demand", "Trips between the zones: CSV, a workbook, LODES or OMX.", |ui| {
        if ui.button("Open a table…").clicked() {
            outbox.push(Message::ChooseFile(Purpose::Demand));
        }
    });
    let loaded_trips = outcome.map(|outcome| outcome.comparison.base.assignment.demand.trips());
    match &mut recipe.demand {
        DemandSource::Table { file, table, layout } => {
            let in_use = TableFile::Demand {
                file: file.clone(),
                table: table.clone(),
                layout: layout.clone(),
            };
            let is_removed = chosen_file(ui, in_use, "Estimate the demand instead", outbox);
            ui.label(aside(loaded_trips.map_or("…".to_owned(), |trips| {
                format!("{} trips in the peak", grouped(trips))
            })));
            if is_removed {
                recipe.demand = DemandSource::default();
            }
        }
        DemandSource::Estimate { homes, jobs, trips, .. } => {
            ui.label(aside("An estimate, by a gravity model."));
            let zoning = recipe.zones.as_ref().and_then(|source| state.plan.runner.zoning(source));
            if let Some(zoning) = zoning {
                let [homes_in_use, jobs_in_use] = land_use_fields(&zoning, [homes, jobs]);
                field_list(ui, "Homes", &zoning.fields, homes_in_use, homes);
                field_list(ui, "Jobs", &zoning.fields, jobs_in_use, jobs);
            }
            trips_in_all(ui, trips, loaded_trips);
        }
    }
}

fn field_list(
    ui: &mut Ui,
    name: &str,
    fields: &[String],
    in_use: Option<String>,
    chosen: &mut Option<String>,
) {
    let shown = in_use.unwrap_or("Choose…".to_owned());
    let list = ComboBox::from_id_salt(name).width(130.0).truncate().selected_text(shown);
    spread(ui, name, |ui| {
        let list = list.show_ui(ui, |ui| {
            for field in fields {
                ui.selectable_value(chosen, Some(field.clone()), field);
            }
        });
        list.response.accessible_name(format!("{name} field"));
    });
}

/// Shows the trips that were loaded until the user gives a number.
fn trips_in_all(ui: &mut Ui, given: &mut Option<f64>, loaded: Option<f64>) {
    let Some(before) = given.or(loaded) else {
        // The row keeps its room, so that nothing moves under the pointer when a result arrives.
        spread(ui, "Trips in the peak", |ui| _ = ui.add_sized([80.0, 20.0], Label::new("…")));
        return;
    };
    let field = NumberField { range: 1.0..=1e8, speed: 100.0, show: &grouped, read: &whole_amount };
    let mut typed = before;
    spread(ui, "Trips in the peak", |ui| {
        field.show(ui, 80.0, &mut typed).accessible_name("Trips in all");
    });
    if typed != before {
        *given = Some(typed);
    }
}
