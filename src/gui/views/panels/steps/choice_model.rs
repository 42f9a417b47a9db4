//! The sliders for how the people of a study choose.

use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::{SliderRow, bare_number};
use crate::network::choice::{ChoiceChanges, ChoiceModel};
use crate::routing::TripKind;
use crate::study::Recipe;
use crate::words::{percent, trimmed};
use eframe::egui::Ui;
use std::ops::RangeInclusive;

pub fn show(ui: &mut Ui, state: &State, recipe: &mut Recipe) {
    let is_calibrated = recipe.has_observations();
    // The sliders show the model in force. The recipe holds only what the user has set.
    let model = recipe.choice.applied(state.base().network()).unwrap_or_default();
    let given = &mut recipe.choice;

    let owners = SliderRow {
        label: "Have a vehicle",
        help: "The rest choose between public transport and walking.",
        range: 0.0..=1.0,
        step: 0.01,
        show: &percent,
        read: &|text| Some(bare_number(text)? / 100.0),
    };
    given.car_share = owners.show(ui, model.car_share).or(given.car_share);
    let occupancy = slider("In a vehicle", "Travellers in a vehicle.", 1.0..=3.0, 0.05);
    given.occupancy = occupancy.show(ui, model.occupancy).or(given.occupancy);

    let help = "The sensitivity λ to a minute, among the four kinds of trip.";
    let kinds = slider("Among kinds", help, 0.005..=model.lot_sensitivity, 0.005);
    if let Some(sensitivity) = kinds.show(ui, model.sensitivity) {
        given.sensitivity = Some(sensitivity);
        given.dispersion = None;
    }
    let help = "The sensitivity μ to a minute, among parking places.";
    let lots = slider("Among lots", help, model.sensitivity..=0.6, 0.005);
    if let Some(sensitivity) = lots.show(ui, model.lot_sensitivity) {
        given.lot_sensitivity = Some(sensitivity);
        given.dispersion = None;
    }

    ui.label(aside(if is_calibrated {
        "Minutes added to each kind, before calibration"
    } else {
        "Minutes added to each kind, for liking and habit"
    }));
    constants(ui, &model, given);
    ui.label(aside("In park and ride"));
    terms(ui, &model, given);
    slider("CO₂, g a km", "What a vehicle gives off.", 0.0..=400.0, 5.0)
        .edit(ui, &mut recipe.co2_g_per_km);
}

/// Constants and terms belong together: giving one alone would reset the rest, so each slider
/// first pins them all as they stand.
fn constants(ui: &mut Ui, model: &ChoiceModel, given: &mut ChoiceChanges) {
    for kind in TripKind::ALL {
        let label = ["Park and ride", "Drive", "Transit", "Walk"][kind as usize];
        let row = slider(label, "", -120.0..=240.0, 1.0);
        if let Some(minutes) = row.show(ui, model.constants_min[kind as usize]) {
            given.pin_constants(model);
            given.constants_min[kind as usize] = Some(minutes);
        }
    }
}

fn terms(ui: &mut Ui, model: &ChoiceModel, given: &mut ChoiceChanges) {
    let help = "How many times a minute of driving to the lot counts.";
    let row = slider("Drive weight", help, 1.0..=4.0, 0.1);
    if let Some(weight) = row.show(ui, model.terms.drive_weight) {
        given.pin_constants(model);
        given.drive_weight = Some(weight);
    }
    let help = "Minutes spent looking for a space in a full lot. An emptier lot takes far fewer.";
    let row = slider("Search, min", help, 0.0..=60.0, 1.0);
    if let Some(minutes) = row.show(ui, model.terms.search_when_full_min) {
        given.pin_constants(model);
        given.search_when_full_min = Some(minutes);
    }
    let help = "Minutes off park and ride's constant, for a destination in a parking zone.";
    let row = slider("Centre's pull", help, 0.0..=120.0, 1.0);
    if let Some(minutes) = row.show(ui, model.terms.centre_pull_min) {
        given.pin_constants(model);
        given.centre_pull_min = Some(minutes);
    }
}

fn slider<'a>(
    label: &'a str,
    help: &'a str,
    range: RangeInclusive<f64>,
    step: f64,
) -> SliderRow<'a> {
    SliderRow { label, help, range, step, show: &|value| trimmed(value, 3), read: &bare_number }
}
