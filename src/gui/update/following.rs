//! The analyses that belong to the state rather than to a tab, kept up to date on each frame.

use crate::gui::app::App;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::Outbox;
use crate::gui::model::workspace::Workspace;
use crate::gui::state::TripsByLot;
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

    /// Works out the sliders' bands while they are in view.
    pub fn follow_bands(&mut self) {
        let state = &mut self.state;
        if !state.shows_bands() {
            return state.bands.stop();
        }
        let outcome =
            state.bands.follow(&self.context, &state.city, &state.engine, &state.settings);
        if let Err(error) = outcome {
            self.report("The bands under the sliders could not be worked out", &error);
        }
    }

    /// Runs the study while a tab that shows it is open: first the loads, then the variations.
    pub fn follow_plan(&mut self, ui: &Ui, outbox: &mut Outbox) {
        let state = &mut self.state;
        if !state.shows_study() {
            return;
        }
        let inputs = state.study_inputs();
        let plan = &mut state.plan;
        let runner = Arc::clone(&plan.runner);
        let loads = plan.study.follow(ui, &state.city, outbox, inputs.clone(), {
            move |inputs, progress| runner.run_without_variations(&inputs, progress)
        });
        let mut is_fresh = loads.is_some();
        if plan.study.is_working() || plan.study.result.is_none() {
            // Variations of other inputs must never stand beside these loads.
            plan.varied = Follower::default();
        } else {
            let runner = Arc::clone(&plan.runner);
            let varied = plan.varied.follow(ui, &state.city, outbox, inputs, {
                move |inputs, progress| runner.run(&inputs, progress)
            });
            is_fresh |= varied.is_some();
        }
        if is_fresh {
            ui.ctx().request_repaint();
        }
        state.warnings.of_demand =
            plan.study.result.as_ref().map(|findings| findings.notes.clone()).unwrap_or_default();
    }

    /// Finds the trips through the other lots, while the featured trip's lot is probably full.
    pub fn follow_full_lot(&mut self, ui: &Ui, outbox: &mut Outbox) {
        let state = &mut self.state;
        let is_full = state.featured().is_some_and(|(_, trip)| state.full_lot_of(trip).is_some());
        if !is_full || !matches!(state.workspace(), Workspace::Trip | Workspace::Paper) {
            return;
        }
        let asked = match (&state.picked, &state.engine.shown) {
            (Some(picked), _) => picked.settings.clone(),
            (None, Some(shown)) => shown.settings.clone(),
            (None, None) => return,
        };
        let prepared = Arc::clone(&state.city.prepared);
        state.trips_by_lot.follow(ui, &state.city, outbox, asked, move |settings, _| {
            let mut trips = Router::new(&prepared).trips_by_lot(&settings.without_window());
            trips.sort_by(|a, b| a.total.total_cmp(&b.total));
            Ok(TripsByLot { settings, trips })
        });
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
