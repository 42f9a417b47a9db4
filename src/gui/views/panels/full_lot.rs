//! The warning that a trip's lot is probably full, with the next best lot.

use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::network::Settings;
use crate::routing::Trip;
use crate::words::{self, clock, places};
use eframe::egui::Ui;

pub fn show(ui: &mut Ui, state: &State, settings: &Settings, trip: &Trip, outbox: &mut Outbox) {
    let Some(full) = state.full_lot_of(trip) else { return };
    let network = state.network();
    let warning = format!(
        "{} is probably full when you reach it at {}: with the study's demand it fills at about \
         {}.",
        places::site(network, full.lot),
        clock(full.reached_at_min),
        clock(full.fills_at_min),
    );
    ui.colored_label(ui.visuals().warn_fg_color, warning);

    if let Some(failure) = state.trips_by_lot.failure() {
        ui.label(aside(failure.to_string()));
        return;
    }
    let others = state.trips_by_lot.result.as_deref();
    let Some(others) = others.filter(|others| others.settings == *settings) else {
        ui.label(aside("Looking for a lot with room…"));
        return;
    };
    let next = state.next_best(trip, others);
    let Some((next, lot)) = next.and_then(|next| Some((next, next.lot()?))) else {
        ui.label("No other lot on the way is likely to have room.");
        return;
    };
    let advice = format!(
        "The next best lot with room is {}: it takes {}, costs {} and feels like {}.",
        places::site(network, lot),
        words::minutes(words::absurd::takes_min(next)),
        words::money(network, next.cost.money),
        state.measure_by(settings.weights).amount(next.total),
    );
    if ui.label(advice).contains_pointer() {
        outbox.push(Message::Point(Pointed::Node(network[lot].node)));
    }
}
