//! The panels round the map.

mod answer;
mod appraisal;
mod bands;
mod diagnosis;
mod full_lot;
mod inspector;
mod itinerary;
mod question;
mod steps;
mod terms;
mod thresholds;
pub mod top_bar;
mod units;
mod unusable;
mod warnings;
mod ways;
mod weights;
mod when;
mod why;

use super::tabs::Tabs;
use crate::gui::message::Outbox;
use crate::gui::model::workspace::{Tab, Workspace};
use crate::gui::state::State;
use crate::gui::widgets::scrolling;
use eframe::egui::Ui;

/// What to ask, or to do.
pub fn left(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    match state.workspace() {
        _ if state.review.is_some() => inspector::review::guesses(ui, state, outbox),
        Workspace::Trip => question::of_trip(ui, state, outbox),
        Workspace::Plan if state.tab == Tab::Catchments => {
            question::of_catchments(ui, state, outbox)
        }
        Workspace::Plan => steps::show(ui, state, outbox),
        Workspace::Paper => question::of_paper(ui, state, outbox),
        Workspace::Edit => {
            inspector::toolbox::show(ui, state, outbox);
            answer::compact(ui, state, outbox);
        }
    }
}

/// What came of it.
pub fn right(ui: &mut Ui, state: &State, tabs: &mut Tabs, outbox: &mut Outbox) {
    if state.review.is_none() {
        units::show(ui, state, outbox);
    }
    match (&state.review, state.workspace()) {
        (Some(report), _) => inspector::review::findings(ui, state, report, outbox),
        (None, Workspace::Trip) => answer::show(ui, state, outbox),
        (None, Workspace::Plan) if state.tab != Tab::Catchments => {
            appraisal::show(ui, state, outbox)
        }
        (None, Workspace::Plan) => answer::compact(ui, state, outbox),
        (None, Workspace::Edit) => inspector::show(ui, state, outbox),
        (None, Workspace::Paper) => match state.tab {
            Tab::StepThrough => scrolling(ui, "step", |ui| tabs.step_through.panel(ui, state)),
            Tab::Experiments => scrolling(ui, "experiment", |ui| tabs.experiments.panel(ui)),
            _ => answer::show(ui, state, outbox),
        },
    }
}
