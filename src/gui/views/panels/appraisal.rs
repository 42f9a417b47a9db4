//! The right panel: what came of the study, and taking it away.

use super::steps::file_button;
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::purpose::PlanFile;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold};
use crate::gui::widgets::{entry, grouped, scrolling, section, spread};
use crate::report::{self, verdict};
use crate::routing::TripKind;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::Scenario;
use crate::study::verdict::Valuation;
use crate::study::{Findings, Recipe};
use crate::tolerance::LEAST_DIVISOR;
use crate::words::table::Cell;
use crate::words::{self, percent};
use eframe::egui::{Button, Frame, Label, Margin, Sense, Stroke, Ui, UiBuilder};

const GAIN_HELP: &str = "The travellers' gain is time, money and discomfort as one figure, at the \
                         study's weights, summed over all travellers in one peak.";

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let plan = &state.plan;
    let outcome = state.plan.study.result.as_deref();
    scrolling(ui, "appraisal", |ui| {
        section(ui, "5  Results", GAIN_HELP, |ui| {
            let report = ui
                .add_enabled(plan.varied.result.is_some(), Button::new("Write the report…"))
                .on_disabled_hover_text("The report waits for the results and their variations.");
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
        ui.horizontal_wrapped(|ui| {
            file_button(ui, "Save the study…", PlanFile::SaveStudy, outbox);
            if ui.button("Copy its commands").clicked() {
                outbox.push(Message::Plan(PlanMessage::CopyCommands));
            }
            if ui.button("Read its files again").clicked() {
                outbox.push(Message::Plan(PlanMessage::Reread));
            }
        });
        ui.separator();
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
    });
}

fn results(ui: &mut Ui, state: &State, outcome: &Findings, outbox: &mut Outbox) {
    let comparison = &outcome.comparison;
    let shown = state.plan.shown_in(outcome);
    the_verdict(ui, state, outcome, outbox);
    let options = comparison.options.iter().zip(&outcome.verdict.valuations);
    for (position, ((option, found), valuation)) in (1..).zip(options) {
        card(ui, &option.name, shown == position, outbox, |ui| {
            value_for_money(ui, option, valuation, outcome.verdict.rates.years);
            change(ui, state, &comparison.base, found);
        });
    }
    // With no option there is no verdict to qualify, but the loads can still be at fault.
    let has_options = !comparison.options.is_empty();
    for caution in if has_options { verdict::cautions(outcome) } else { verdict::faults(outcome) } {
        ui.label(aside(caution).color(ui.visuals().warn_fg_color));
    }
    card(ui, &comparison.base.name, shown == 0, outbox, |ui| today(ui, &comparison.base));
    let base = &comparison.base.assignment;
    ui.label(aside(report::standing::sentence(&base.demand, base.model.standing)));
}

/// Whether it holds is said only once the variations are in.
fn the_verdict(ui: &mut Ui, state: &State, outcome: &Findings, outbox: &mut Outbox) {
    if outcome.comparison.options.is_empty() {
        ui.label("Add an option, to see what it gains and whether it repays its cost.");
        return;
    }
    let headline = verdict::headline(outcome);
    let (result, figures) = first_sentence(&headline);
    ui.label(bold(result));
    if !figures.is_empty() {
        ui.label(figures);
    }
    let varied = &state.plan.varied;
    if let Some(findings) = &varied.result {
        ui.label(verdict::doubts(findings));
    } else {
        ui.label(aside("Not yet tried under other assumptions."));
        if let Some(request) = varied.watch(ui) {
            outbox.push(Message::Plan(PlanMessage::SteerVariations(request)));
        }
    }
}

/// The first sentence, and the rest. An option's name stands in quotes, and may hold a full stop.
fn first_sentence(text: &str) -> (&str, &str) {
    let is_outside_quotes =
        |&end: &usize| text[..end].matches(['“', '”']).count().is_multiple_of(2);
    let end = text.match_indices(". ").map(|(end, _)| end).find(is_outside_quotes);
    end.map_or((text, ""), |end| (&text[..=end], &text[end + 2..]))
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

fn value_for_money(ui: &mut Ui, option: &Scenario, valuation: &Valuation, years: u32) {
    let money = |amount: f64| words::totals::sum_of_money(&option.network, amount);
    let cost = |amount: f64, is_estimate: bool| {
        money(amount) + if is_estimate { ", an estimate" } else { "" }
    };
    let costs = &valuation.costs;
    figure(ui, "To build", cost(costs.build, costs.is_build_estimated));
    figure(ui, "To run a year", cost(costs.running, costs.is_running_estimated));
    let Some(worth) = &valuation.worth else { return };
    figure(ui, "Benefit a year", money(worth.annual_benefit));
    let ratio =
        worth.benefit_cost_ratio.map_or("no cost".to_owned(), |ratio| format!("{ratio:.2}"));
    let span = words::counted(years as usize, "year");
    figure(ui, &format!("Benefit over cost, {span}"), ratio);
}

fn change(ui: &mut Ui, state: &State, base: &Scenario, found: &Appraisal) {
    let signed = |value: f64| Cell::Change(value, 0).grouped();
    if let Some(gain) = found.benefit(&base.assignment) {
        let measure = state.measure_of(&base.assignment);
        let gain = signed(measure.value(gain));
        figure(ui, "Travellers' gain", format!("{gain} {} a peak", measure.symbol()));
    }
    for kind in [TripKind::ParkAndRide, TripKind::Drive, TripKind::Transit] {
        figure(ui, kind.label(), format!("{} trips a peak", signed(found.trips[kind as usize])));
    }
    figure(ui, "Driving", format!("{} km a peak", signed(found.vehicle_km)));
}

fn today(ui: &mut Ui, Scenario { assignment, .. }: &Scenario) {
    let all = assignment.trips.iter().sum::<f64>().max(LEAST_DIVISOR);
    let kinds = TripKind::ALL.map(TripKind::label).into_iter().zip(assignment.trips);
    for (label, trips) in kinds.filter(|&(_, trips)| trips >= 0.5) {
        figure(ui, label, format!("{} trips a peak, {}", grouped(trips), percent(trips / all)));
    }
    if assignment.unserved_trips >= 0.5 {
        figure(
            ui,
            "With no way to go",
            format!("{} trips a peak", grouped(assignment.unserved_trips)),
        );
    }
    let full_count = assignment.loads.iter().filter(|load| load.is_full()).count();
    figure(ui, "Full lots", format!("{full_count} of {}", assignment.loads.len()));
}
