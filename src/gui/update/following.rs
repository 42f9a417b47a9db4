//! The analyses that belong to the state rather than to a tab, kept up to date on each frame.

use crate::gui::app::App;
use crate::gui::follower::Shared;
use crate::gui::message::Outbox;
use crate::gui::model::workspace::{Tab, Workspace};
use crate::network::warnings::warnings;
use crate::routing::Router;
use eframe::egui::Ui;
use std::sync::Arc;

impl App {
    /// Puts the question to the baseline too.
    pub fn follow_baseline(&mut self, ui: &Ui, outbox: &mut Outbox) {
        let state = &mut self.state;
        let Some(baseline) = state.baseline.clone() else { return };
        let settings = state.settings.carried(state.network(), baseline.network());
        let key = (settings, Shared(baseline));
        state.baseline_follower.follow(ui, &state.city, outbox, key, |(settings, city), _| {
            let answer = Router::new(&city.0.prepared).answer(&settings);
            Ok((city, answer))
        });
    }

    /// Runs the study while a tab that shows it is open.
    pub fn follow_plan(&mut self, ui: &Ui, outbox: &mut Outbox) {
        let state = &mut self.state;
        if state.workspace() != Workspace::Plan
            || state.tab == Tab::Catchments
            || state.review.is_some()
        {
            return;
        }
        let inputs = state.study_inputs();
        let runner = Arc::clone(&state.plan.runner);
        let study = &mut state.plan.study;
        let fresh = study.follow(ui, &state.city, outbox, inputs, move |inputs, progress| {
            runner.run(&inputs, progress)
        });
        if fresh.is_some() {
            ui.ctx().request_repaint();
        }
        state.warnings.of_demand =
            study.result.as_ref().map(|findings| findings.notes.clone()).unwrap_or_default();
    }

    /// Checks each state of the network once, on a worker.
    pub fn follow_warnings(&mut self, ui: &Ui, outbox: &mut Outbox) {
        let state = &mut self.state;
        let city = Arc::clone(&state.city);
        let fresh = state.warnings.check.follow(ui, &state.city, outbox, (), move |(), _| {
            let mut problems = warnings(city.network());
            // The bounds that matter here are the question's, which may differ from the file's.
            problems.retain(|problem| !problem.path.starts_with("defaults."));
            Ok(problems.into_iter().map(|problem| problem.cause).collect())
        });
        if let Some(causes) = fresh {
            state.warnings.of_network = causes;
            ui.ctx().request_repaint();
        }
    }
}
