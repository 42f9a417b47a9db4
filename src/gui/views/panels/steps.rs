//! The left panel: a study's steps. Each has a default, so none must be taken.

use super::{choice_model, question};
use crate::file::built_in;
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::command::Command;
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::model::workspace::Tab;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold};
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::{NumberField, leading_number, scrolling, section, spread};
use crate::report;
use crate::routing::TripKind;
use crate::study::{DemandSource, Findings, Recipe, ZoneSource, document, land_use_fields};
use crate::tolerance::LEAST_DIVISOR;
use crate::words::{counted, trimmed};
use eframe::egui::{CollapsingHeader, ComboBox, Grid, Label, TextEdit, Ui};
use lucide_icons::Icon;
use std::path::Path;
use std::sync::Arc;

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut recipe = state.plan.recipe.clone();
    let outcome = state.plan.study.result.as_deref();
    scrolling(ui, "steps", |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        zones(ui, state, &mut recipe, outbox);
        ui.separator();
        demand(ui, state, outcome, &mut recipe, outbox);
        ui.separator();
        calibration(ui, outcome, &mut recipe, outbox);
        ui.separator();
        options(ui, state, outbox);
        ui.separator();
        CollapsingHeader::new("Time, weights and limits").show_unindented(ui, |ui| {
            question::of_demand(ui, state, outbox);
            screening_toggle(ui, state, outbox);
        });
        CollapsingHeader::new("How people choose")
            .show_unindented(ui, |ui| choice_model::show(ui, state, &mut recipe));
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            file_button(ui, "Open a study…", PlanFile::OpenStudy, outbox);
            let worked =
                Message::FileChosen(Purpose::Plan(PlanFile::OpenStudy), document::WORKED.into());
            if ui.button("Genoa's worked study").clicked() {
                outbox.push(worked);
            }
        });
    });
    if recipe != state.plan.recipe {
        outbox.insert(0, Message::Plan(PlanMessage::Revise(recipe.into())));
    }
}

pub fn file_button(ui: &mut Ui, label: &str, kind: PlanFile, outbox: &mut Outbox) {
    if ui.button(label).clicked() {
        outbox.push(Message::ChooseFile(Purpose::Plan(kind)));
    }
}

/// Gives the new text once it is entered, so that no half-typed value starts work.
pub fn entry(ui: &mut Ui, name: &str, text: &str, hint: &str, width: f32) -> Option<String> {
    let id = ui.scope_id().with(name);
    let mut draft = ui.data(|data| data.get_temp::<String>(id)).unwrap_or(text.to_owned());
    let field = ui
        .add(TextEdit::singleline(&mut draft).hint_text(hint).desired_width(width))
        .accessible_name(name);
    let has_focus = field.has_focus();
    ui.data_mut(|data| {
        if has_focus { _ = data.insert_temp(id, draft.clone()) } else { data.remove::<String>(id) }
    });
    (field.lost_focus() && draft != text).then(|| draft.trim().to_owned())
}

fn optional_entry(ui: &mut Ui, name: &str, value: &mut Option<String>, hint: &str) {
    spread(ui, name, |ui| {
        if let Some(text) =
            entry(ui, &format!("{name} field"), value.as_deref().unwrap_or_default(), hint, 130.0)
        {
            *value = Some(text).filter(|text| !text.is_empty());
        }
    });
}

/// Says whether its cross was clicked.
fn chosen_file(ui: &mut Ui, path: &Path, remove: &str) -> bool {
    let mut is_removed = false;
    let name = built_in::named(path)
        .map_or(path.file_name().unwrap_or_default().display().to_string(), |_| {
            "Illustrative morning peak".to_owned()
        });
    spread(ui, name, |ui| {
        is_removed = ui
            .small_button(theme::icon(Icon::X))
            .on_hover_text(remove)
            .accessible_name(remove)
            .clicked()
    });
    is_removed
}

fn zones(ui: &mut Ui, state: &State, recipe: &mut Recipe, outbox: &mut Outbox) {
    section(
        ui,
        "1  Zones",
        "Where trips start and end: CSV, GeoJSON, a shapefile or a GeoPackage.",
        |ui| file_button(ui, "Open zones…", PlanFile::Zones, outbox),
    );
    let Some(source) = &mut recipe.zones else {
        let is_estimate = matches!(recipe.demand, DemandSource::Estimate { .. });
        ui.label(aside(if is_estimate {
            "A grid over the map."
        } else {
            "The places that the table names."
        }));
        return;
    };
    let zoning = state.plan.runner.zoning(source);
    let is_removed = chosen_file(ui, &source.file, "Use no zones");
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
    if is_removed {
        recipe.zones = None;
    }
}

fn demand(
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
        DemandSource::Table { file, table } => {
            let is_removed = chosen_file(ui, file, "Estimate the demand instead");
            if table.is_some() || state.plan.study.failure().is_some() {
                optional_entry(ui, "Table", table, "matrix, sheet or column");
            }
            ui.label(aside(
                loaded_trips
                    .map_or("…".to_owned(), |trips| format!("{} trips", trimmed(trips, 0))),
            ));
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
    let field = NumberField {
        range: 1.0..=1e8,
        speed: 100.0,
        show: &|trips| trimmed(trips, 0),
        read: &leading_number,
    };
    let mut typed = before;
    spread(ui, "Trips in the peak", |ui| {
        field.show(ui, 80.0, &mut typed).accessible_name("Trips in all");
    });
    if typed != before {
        *given = Some(typed);
    }
}

fn calibration(ui: &mut Ui, outcome: Option<&Findings>, recipe: &mut Recipe, outbox: &mut Outbox) {
    section(
        ui,
        "3  Calibration",
        "Type the shares that you know, or open a table of vehicles counted in lots.",
        |ui| file_button(ui, "Open counts…", PlanFile::Counts, outbox),
    );
    let trips = outcome.map(|outcome| outcome.comparison.base.assignment.trips);
    Grid::new("shares").num_columns(3).spacing([10.0, 2.0]).show(ui, |ui| {
        for heading in ["", "Today, %", "Model"] {
            ui.label(aside(heading));
        }
        ui.end_row();
        for (kind, share) in TripKind::ALL.into_iter().zip(&mut recipe.shares) {
            ui.label(kind.label());
            let shown = share.map(|share| trimmed(100.0 * share, 2)).unwrap_or_default();
            if let Some(text) = entry(ui, &format!("{} today", kind.label()), &shown, "", 52.0) {
                // What is no number leaves the old share in view.
                *share = if text.is_empty() {
                    None
                } else {
                    leading_number(&text).map(|typed| typed / 100.0).or(*share)
                };
            }
            let modelled = trips.map(|trips| {
                let all = trips.iter().sum::<f64>().max(LEAST_DIVISOR);
                format!("{:.1}%", 100.0 * trips[kind as usize] / all)
            });
            ui.label(modelled.unwrap_or_default());
            ui.end_row();
        }
    });
    recipe.counts.take_if(|path| chosen_file(ui, path, "Use no counts"));
    if let Some(found) = outcome.and_then(|outcome| outcome.calibration.as_deref()) {
        ui.label(aside(report::calibration::summary(found)));
        for miss in report::calibration::misses(found).into_iter().take(4) {
            ui.colored_label(ui.visuals().warn_fg_color, miss);
        }
    }
}

fn options(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    section(ui, "4  Options", "Each is the base with some edits.", |ui| {
        file_button(ui, "From a file…", PlanFile::Option, outbox)
    });
    for (position, option) in state.plan.options.iter().enumerate() {
        ui.horizontal(|ui| {
            let renamed = entry(
                ui,
                &format!("Option {}", position + 1),
                &option.name,
                "",
                ui.available_width() - 38.0,
            );
            let is_removed = ui
                .small_button(theme::icon(Icon::X))
                .accessible_name(format!("Remove {}", option.name))
                .clicked();
            if let Some(name) = renamed {
                outbox.push(Message::Plan(PlanMessage::Rename(position, name)));
            } else if is_removed {
                outbox.push(Message::Plan(PlanMessage::Remove(position)));
            }
        });
    }
    if state.has_unkept_option() {
        spread(ui, bold("The open network"), |ui| {
            let keep = ui.button("Keep as an option").on_hover_text(
                "Sets these edits aside and goes back to the base, ready for the next option.",
            );
            if keep.clicked() {
                outbox.push(Message::Plan(PlanMessage::Keep));
            }
        });
    } else if state.baseline.is_none() && !Arc::ptr_eq(&state.plan.opened, &state.city) {
        let compare = ui.button("Make my edits an option").on_hover_text(
            "They count as the base now. This makes the base the network as it was opened.",
        );
        if compare.clicked() {
            outbox.push(Message::Plan(PlanMessage::CompareWithOpened));
        }
    }
    ui.horizontal_wrapped(|ui| {
        for (label, tab) in
            [("A new lot…", Tab::Sites), ("A route…", Tab::Routes), ("Fees…", Tab::Lots)]
        {
            if ui
                .button(label)
                .on_hover_text("Make the change there, then come back to Plan.")
                .clicked()
            {
                if state.baseline.is_none() {
                    outbox.push(Message::Command(Command::Pin));
                }
                outbox.push(Message::ShowTab(tab));
            }
        }
    });
}
