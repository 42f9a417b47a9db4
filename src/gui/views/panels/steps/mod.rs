//! The left panel: a study's steps. Each has a default, so none must be taken.

mod area;
mod calibration;
mod choice_model;
mod demand;
mod money;
mod options;
mod parts;
mod zones;

pub use parts::file_button;

use super::question;
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::state::State;
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::scrolling;
use crate::study::document;
use eframe::egui::{CollapsingHeader, Ui};

pub fn show(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let mut recipe = state.plan.recipe.clone();
    let outcome = state.plan.study.result.as_deref();
    scrolling(ui, "steps", |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        zones::show(ui, state, &mut recipe, outbox);
        ui.separator();
        demand::show(ui, state, outcome, &mut recipe, outbox);
        ui.separator();
        calibration::show(ui, outcome, &mut recipe, outbox);
        ui.separator();
        options::show(ui, state, outcome, outbox);
        ui.separator();
        CollapsingHeader::new("Years, discount and other costs")
            .show_unindented(ui, |ui| money::show(ui, state, outcome, &mut recipe.money));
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
