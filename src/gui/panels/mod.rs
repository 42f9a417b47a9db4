//! The panels round the map.

pub mod answer;
pub mod inspector;
mod itinerary;
pub mod question;
pub mod top_bar;
mod unusable;
mod weights;
mod when;
mod why;

use super::message::Outbox;
use super::paper::Paper;
use super::plan;
use super::state::State;
use super::tabs::Tab;
use super::workspace::Workspace;
use eframe::egui::Ui;

/// What to ask, or to do.
pub fn left(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    match state.workspace() {
        _ if state.review.is_some() => inspector::review::guesses(ui, state, outbox),
        Workspace::Trip => question::of_trip(ui, state, outbox),
        Workspace::Plan if state.tab == Tab::Catchments => {
            question::of_catchments(ui, state, outbox)
        }
        Workspace::Plan => plan::steps::show(ui, state, outbox),
        Workspace::Paper => question::of_paper(ui, state, outbox),
        Workspace::Edit => {
            inspector::toolbox(ui, state, outbox);
            answer::compact(ui, state, outbox);
        }
    }
}

/// What came of it.
pub fn right(ui: &mut Ui, state: &State, paper: &mut Paper, outbox: &mut Outbox) {
    match (&state.review, state.workspace()) {
        (Some(report), _) => inspector::review::findings(ui, state, report, outbox),
        (None, Workspace::Trip) => answer::show(ui, state, outbox),
        (None, Workspace::Plan) if state.tab != Tab::Catchments => {
            plan::appraisal::show(ui, state, outbox)
        }
        (None, Workspace::Plan) => answer::compact(ui, state, outbox),
        (None, Workspace::Edit) => inspector::show(ui, state, outbox),
        (None, Workspace::Paper) => paper.panel(ui, state, outbox),
    }
}
