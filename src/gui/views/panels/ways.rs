//! Every way of making the trip, one row each.

use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::{Selected, State};
use crate::gui::theme::{aside, bold};
use crate::gui::widgets::section;
use crate::routing::{Answer, Choice, Trip};
use crate::words;
use eframe::egui::{Button, Ui};

pub fn show(ui: &mut Ui, state: &State, answer: &Answer, outbox: &mut Outbox) {
    let gap = match answer.gap_percent() {
        None => String::new(),
        Some(0.0) => "the heuristic finds the best P+R".to_owned(),
        Some(gap) => format!("heuristic {gap:.1}% over exact P+R"),
    };
    let help = "Point at one to see it on the map; click it for its itinerary.";
    section(ui, "All ways", help, |ui| {
        ui.label(aside(gap))
            .on_hover_text("How much dearer the heuristic's trip is than the exact optimum");
    });
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for choice in Choice::ALL {
            row(ui, state, answer, choice, outbox);
        }
    });
}

fn row(ui: &mut Ui, state: &State, answer: &Answer, choice: Choice, outbox: &mut Outbox) {
    let network = state.network();
    let trip = answer.trip(choice);
    let needs_no_vehicle = matches!(choice, Choice::Transit | Choice::Walk);
    let figures = match trip {
        Some(Trip { cost, .. }) => {
            format!("{} · {}", words::minutes(cost.time), words::money(network, cost.money))
        }
        None if state.settings.must_park && needs_no_vehicle => {
            "you are already driving".to_owned()
        }
        None => "none".to_owned(),
    };
    let total = trip.map(|trip| format!("{:.2}", trip.total)).unwrap_or_default();
    let label = match (choice, trip) {
        (Choice::Heuristic, _) => "P+R, heuristic",
        (Choice::Exact, _) => "P+R, exact",
        (Choice::Drive, Some(trip)) => words::modes::kind(network, trip),
        _ => choice.label(),
    };
    let featured = state.featured().and_then(|(choice, _)| choice);
    let row = Button::selectable(featured == Some(choice), label)
        .right_text((aside(figures), bold(&total)))
        .min_size([ui.available_width(), 20.0].into());
    let response = ui.add_enabled(trip.is_some(), row.truncate());
    let response = response.accessible_name(format!("{} {total}", choice.label()));
    if response.hovered() {
        outbox.push(Message::Point(Pointed::Choice(choice)));
    }
    if response.clicked() {
        let was_selected = state.selected == Selected::Choice(choice) && state.picked.is_none();
        let is_recommended = answer.recommended().is_some_and(|(other, _)| other == choice);
        // A second click goes back to the recommended trip.
        outbox.push(Message::Select(if was_selected || is_recommended {
            None
        } else {
            Some(choice)
        }));
    }
}
