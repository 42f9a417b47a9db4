//! Every way of making the trip, one row each.

use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::{Selected, State};
use crate::gui::theme::{self, aside, bold};
use crate::gui::widgets::section;
use crate::routing::{Answer, Choice, Trip, TripKind};
use crate::words::{self, absurd, plain};
use eframe::egui::{Button, Response, Ui};

pub fn show(ui: &mut Ui, state: &State, answer: &Answer, outbox: &mut Outbox) {
    let help = "Point at one to see it on the map; click it for its itinerary.";
    section(ui, "All ways", help, |ui| {
        ui.add_space(ui.spacing().button_padding.x);
        ui.label(bold("feels like").small());
        ui.label(aside("takes · costs  "));
    });
    let is_ruled_out = |choice: Choice| {
        let needs_no_vehicle = matches!(choice, Choice::Transit | Choice::Walk);
        state.settings.must_park && needs_no_vehicle && answer.trip(choice).is_none()
    };
    let mut choices = Choice::ALL.to_vec();
    choices.retain(|&choice| choice != Choice::Exact || answer.missed_optimum().is_some());
    choices.retain(|&choice| !is_ruled_out(choice));
    choices.sort_by_key(|&choice| steps_back(answer, choice));
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for choice in choices {
            row(ui, state, answer, choice, outbox);
        }
        if is_ruled_out(Choice::Transit) {
            ui.label(aside("Every way starts by vehicle: you are already driving."));
        }
    });
}

/// Whether a way is absurd and loses too, and so gets little room.
pub fn steps_back(answer: &Answer, choice: Choice) -> bool {
    let mut winners = answer.recommended().into_iter().chain(answer.best());
    let wins = winners.any(|(winner, _)| winner == choice);
    !wins && answer.trip(choice).is_some_and(|trip| absurd::remark(answer, trip).is_some())
}

fn name(state: &State, answer: &Answer, choice: Choice) -> &'static str {
    match (choice, answer.trip(choice)) {
        (Choice::Heuristic, _) if answer.missed_optimum().is_none() => {
            TripKind::ParkAndRide.label()
        }
        (Choice::Drive, Some(trip)) => words::modes::kind(state.network(), trip),
        _ => plain::way(choice),
    }
}

fn row(ui: &mut Ui, state: &State, answer: &Answer, choice: Choice, outbox: &mut Outbox) {
    let response = button(ui, state, answer, choice);
    let response = match choice {
        Choice::Heuristic => response.on_hover_text(
            "The best through the shortlisted lots and stops (the paper's heuristic). Where some \
             other lot does better, it has a row of its own.",
        ),
        Choice::Exact => response
            .on_hover_text("The best with no thresholds and no shortlist (the exact optimum)"),
        _ => response,
    };
    if response.hovered() {
        outbox.push(Message::Point(Pointed::Choice(choice)));
    }
    if response.clicked() {
        let was_selected = state.selected == Selected::Choice(choice) && state.picked.is_none();
        let is_recommended = answer.recommended().is_some_and(|(other, _)| other == choice);
        // A second click goes back to the recommended trip.
        outbox.push(Message::Select((!was_selected && !is_recommended).then_some(choice)));
    }
}

fn button(ui: &mut Ui, state: &State, answer: &Answer, choice: Choice) -> Response {
    let name = name(state, answer, choice);
    let featured = match state.featured().and_then(|(choice, _)| choice) {
        Some(Choice::Exact) if answer.missed_optimum().is_none() => Some(Choice::Heuristic),
        featured => featured,
    };
    let size = [ui.available_width(), 20.0].into();
    let labelled = |label| Button::selectable(featured == Some(choice), label).min_size(size);
    let takes = |trip: &Trip| words::minutes(absurd::takes_min(trip));
    match answer.trip(choice) {
        None => {
            let button = labelled(theme::plain(name)).right_text(aside("none"));
            ui.add_enabled(false, button.truncate()).accessible_name(format!("{name}: none"))
        }
        Some(trip) if steps_back(answer, choice) => {
            let remark = format!("far too slow: {}", takes(trip));
            let button = labelled(theme::plain(name).weak()).right_text(aside(&remark));
            let response = ui.add(button.truncate()).on_hover_text(absurd::RULE);
            response.accessible_name(format!("{name}, {remark}"))
        }
        Some(trip) => {
            let worth = state.measure().amount(trip.total);
            let money = words::money(state.network(), trip.cost.money);
            let figures = (aside(format!("{} · {money} ", takes(trip))), bold(&worth));
            let button = labelled(theme::plain(name)).right_text(figures);
            ui.add(button.truncate()).accessible_name(format!("{name}, feels like {worth}"))
        }
    }
}
