//! One scenario's demand, loaded onto the lots.

use super::findings::{self, Map, StudyMap};
use super::layout::{TabUi, columns};
use crate::export::geojson;
use crate::gui::follower::Shared;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chips};
use crate::report;
use crate::study::Findings;
use eframe::egui::ScrollArea;
use std::sync::Arc;

/// With less room, a comparison leaves out the prices.
const WHOLE_COMPARISON_WIDTH: f32 = 1000.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Split,
    Lots,
    Convergence,
}

#[derive(Default)]
pub struct DemandTab {
    shown: Option<(Shared<Findings>, usize)>,
    view: View,
    map: Map,
    thematic: StudyMap,
    loads: TableView,
    split: TableView,
}

impl DemandTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(outcome) = findings::outcome(body, state, outbox) else { return };
        let position = state.plan.shown_in(&outcome);
        let palette = theme::palette(body);
        let loaded @ (network, assignment) = outcome.comparison.scenario(position).loaded();
        let before = (position > 0).then(|| outcome.comparison.base.loaded());
        let showing = Some((Shared(Arc::clone(&outcome)), position));
        if self.shown != showing {
            self.shown = showing;
            self.loads.set(report::assignment::loads(loaded, before));
            self.split.set(report::assignment::split(loaded, before.map(|(_, base)| base)).whole());
            self.map = if self.map == Map::Flows { Map::Flows } else { Map::Fullness };
        }
        let [mut left, mut rest] = columns(body, [0.2, 0.8]);
        ScrollArea::vertical().show(&mut left, |ui| {
            findings::scenarios(ui, state, &outcome, outbox);
            chips(ui, &mut self.map, &[(Map::Fullness, "How full"), (Map::Flows, "Flows")]);
            ui.label(aside("Click a lot to see where its users come from."));
            self.thematic.show(ui, state, &outcome, self.map, outbox);
            chips(
                ui,
                &mut self.view,
                &[
                    (View::Split, "Split"),
                    (View::Lots, "Loads"),
                    (View::Convergence, "Convergence"),
                ],
            );
            ui.label(aside(report::assignment::convergence(assignment)));
            findings::remark(
                ui,
                report::assignment::unavailable(
                    network,
                    &outcome.skims[position].inquiry.settings,
                    assignment,
                ),
            );
            findings::scope(ui, state);
        });
        let (table_share, mut hidden) = self.table_layout(before.is_some(), rest.available_width());
        hidden.push("node");
        if assignment.loads.iter().all(|load| load.mode == assignment.loads[0].mode) {
            hidden.push("mode");
        }
        self.loads.hidden = hidden;
        let [mut middle, mut right] = columns(&mut rest, [table_share, 1.0 - table_share]);
        self.map =
            self.loads.show(&mut middle, "loads", outbox).clicked.map_or(self.map, Map::Users);
        match self.view {
            View::Split => _ = self.split.show(&mut right, "trips", outbox),
            View::Lots => {
                chart::show(
                    &mut right,
                    &report::assignment::loads_plot(network, assignment, palette),
                    true,
                    outbox,
                );
            }
            View::Convergence => {
                chart::show(
                    &mut right,
                    &report::assignment::convergence_plot(assignment, palette),
                    false,
                    outbox,
                );
            }
        }
        let outcome = Arc::clone(&outcome);
        let features = move || {
            let (network, assignment) = outcome.comparison.scenario(position).loaded();
            // Nothing cancels it, and without the flows the lots are still worth having.
            let _ = assignment.trace(&outcome.skims[position], &Default::default());
            geojson::loads(network, assignment)
        };
        outbox.push(Message::Offer(Exhibit::Features("The lots and flows", Arc::new(features))));
    }

    /// The share of the width that the table of loads takes, and the columns that it leaves out.
    fn table_layout(&self, is_compared: bool, width: f32) -> (f32, Vec<&'static str>) {
        match (is_compared, self.view == View::Split) {
            (false, true) => (0.66, vec![]),
            (false, false) => (0.52, vec!["full_percent", "price"]),
            (true, _) if width >= WHOLE_COMPARISON_WIDTH => (0.64, vec!["full_percent"]),
            (true, true) => (0.52, vec!["full_percent", "price", "price_before"]),
            (true, false) => (0.64, vec!["full_percent", "capacity", "before"]),
        }
    }
}
