//! The right panel: what came of the study, and taking it away.

use super::steps::{entry, file_button};
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::purpose::PlanFile;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold};
use crate::gui::widgets::{scrolling, section, spread};
use crate::report::{self, appraisal};
use crate::routing::TripKind;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::Scenario;
use crate::study::{Findings, Recipe};
use crate::tolerance::LEAST_DIVISOR;
use crate::words::table::Cell;
use crate::words::{self, percent};
use eframe::egui::{Button, Frame, Label, Margin, Sense, Stroke, Ui, UiBuilder};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let plan = &state.plan;
    let outcome = state.plan.study.result.as_deref();
    scrolling(ui, "appraisal", |ui| {
        section(ui, "5  Results", appraisal::EQUIVALENT_MINUTES, |ui| {
            let report = ui.add_enabled(
                outcome.is_some() && !plan.study.is_working(),
                Button::new("Write the report…"),
            );
            if report.clicked() {
                outbox.push(Message::Plan(PlanMessage::WriteReport));
            }
        });
        if let Some(question) = entry(
            ui,
            "The study's question",
            &plan.recipe.question,
            "The question, for the report's title",
            ui.available_width(),
        ) {
            outbox.push(Message::Plan(PlanMessage::Revise(
                Recipe { question, ..plan.recipe.clone() }.into(),
            )));
        }
        match (outcome, plan.study.failure()) {
            (_, Some(failure)) => {
                ui.colored_label(
                    ui.visuals().warn_fg_color,
                    words::capitalised(&failure.to_string()),
                );
            }
            (Some(outcome), _) => {
                ui.add_enabled_ui(!plan.study.is_slow(), |ui| results(ui, state, outcome, outbox));
            }
            (None, _) => _ = ui.label(aside("Working the study out…")),
        }
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            file_button(ui, "Save the study…", PlanFile::SaveStudy, outbox);
            if ui.button("Copy its commands").clicked() {
                outbox.push(Message::Plan(PlanMessage::CopyCommands));
            }
            if ui.button("Read its files again").clicked() {
                outbox.push(Message::Plan(PlanMessage::Reread));
            }
        });
    });
}

fn results(ui: &mut Ui, state: &State, outcome: &Findings, outbox: &mut Outbox) {
    let comparison = &outcome.comparison;
    let shown = state.plan.shown_in(outcome);
    ui.label(report::verdict::headline(outcome));
    for (position, (option, found)) in (1..).zip(&comparison.options) {
        card(ui, &option.name, shown == position, outbox, |ui| change(ui, option, found));
    }
    card(ui, &comparison.base.name, shown == 0, outbox, |ui| today(ui, &comparison.base));
    let base = &comparison.base.assignment;
    let standing = report::standing::sentence(&base.demand, base.model.standing);
    ui.label(aside(standing));
    for caution in report::verdict::faults(outcome) {
        ui.colored_label(ui.visuals().warn_fg_color, caution);
    }
}

/// A click puts its scenario on the map.
fn card(
    ui: &mut Ui,
    name: &str,
    is_shown: bool,
    outbox: &mut Outbox,
    figures: impl FnOnce(&mut Ui),
) {
    let palette = theme::palette(ui);
    let edge = Stroke::new(
        if is_shown { 1.5 } else { 1.0 },
        theme::colour(if is_shown { palette.accent } else { palette.rule }),
    );
    let card = ui.scope_builder(UiBuilder::new().id_salt(name).sense(Sense::click()), |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.style_mut().interaction.selectable_labels = false;
        Frame::NONE.stroke(edge).corner_radius(6.0).inner_margin(Margin::symmetric(8, 5)).show(
            ui,
            |ui| {
                ui.add(Label::new(bold(name)).truncate());
                figures(ui);
            },
        );
    });
    if card.response.clicked() {
        outbox.push(Message::Plan(PlanMessage::Show(name.to_owned())));
    }
}

fn figure(ui: &mut Ui, label: &str, value: String) {
    spread(ui, aside(label), |ui| _ = ui.label(value));
}

fn change(ui: &mut Ui, option: &Scenario, found: &Appraisal) {
    let signed = |value: f64| Cell::Change(value, 0).grouped();
    let money = found
        .benefit_money
        .map(|money| format!(", or {}", words::totals::sum_of_money(&option.network, money)));
    figure(
        ui,
        "Benefit",
        found.benefit_min.map_or("–".to_owned(), |minutes| {
            format!("{} min{}", signed(minutes), money.unwrap_or_default())
        }),
    );
    for kind in [TripKind::ParkAndRide, TripKind::Drive, TripKind::Transit] {
        figure(ui, kind.label(), format!("{} trips", signed(found.trips[kind as usize])));
    }
    figure(
        ui,
        "Driving",
        format!("{} km, {} kg of CO₂", signed(found.vehicle_km), signed(found.co2_kg)),
    );
}

fn today(ui: &mut Ui, Scenario { assignment, .. }: &Scenario) {
    let all = assignment.trips.iter().sum::<f64>().max(LEAST_DIVISOR);
    let kinds = TripKind::ALL.map(TripKind::label).into_iter().zip(assignment.trips);
    for (label, trips) in kinds.filter(|&(_, trips)| trips >= 0.5) {
        figure(
            ui,
            label,
            format!("{} trips, {}", Cell::Number(trips, 0).grouped(), percent(trips / all)),
        );
    }
    if assignment.unserved_trips >= 0.5 {
        figure(
            ui,
            "With no way to go",
            format!("{} trips", Cell::Number(assignment.unserved_trips, 0).grouped()),
        );
    }
    let full_count = assignment.loads.iter().filter(|load| load.price > 0.0).count();
    figure(ui, "Full lots", format!("{full_count} of {}", assignment.loads.len()));
}
