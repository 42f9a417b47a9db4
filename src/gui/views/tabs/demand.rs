//! One scenario's demand, loaded onto the lots.

use super::findings::{self, Map, StudyMap};
use super::layout::{TabUi, columns};
use crate::export::geojson;
use crate::gui::follower::Shared;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold, plain};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chips, empty_state};
use crate::report;
use crate::study::Findings;
use crate::study::comparison::Scenario;
use crate::words::places;
use eframe::egui::{ScrollArea, Ui};
use std::sync::Arc;

/// The share of the width that the table of loads takes.
const TABLE_SHARE: f32 = 0.62;
/// With less room, the table has fewer columns.
const WIDE_TABLE: f32 = 640.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    FullLots,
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
                    (View::FullLots, "Full lots"),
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
        let [mut middle, mut right] = columns(&mut rest, [TABLE_SHARE, 1.0 - TABLE_SHARE]);
        let mut hidden = self.hidden_columns(before.is_some(), middle.available_width());
        if assignment.loads.iter().all(|load| load.mode == assignment.loads[0].mode) {
            hidden.push("mode");
        }
        self.loads.hidden = hidden;
        self.map =
            self.loads.show(&mut middle, "loads", outbox).clicked.map_or(self.map, Map::Users);
        match self.view {
            View::FullLots => full_lots(&mut right, outcome.comparison.scenario(position)),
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

    /// The columns that are exported but not shown. Prices go with the plots of the equilibrium.
    fn hidden_columns(&self, is_compared: bool, width: f32) -> Vec<&'static str> {
        let shows_prices = matches!(self.view, View::Lots | View::Convergence);
        let mut hidden = vec!["node"];
        if shows_prices {
            hidden.extend(["wanted", "fills_at", "clearing_fee"]);
        } else {
            hidden.extend(["price", "price_before"]);
        }
        if is_compared {
            hidden.extend(["full_percent", "clearing_fee"]);
        }
        if width < WIDE_TABLE {
            hidden.push("full_percent");
            if is_compared && shows_prices {
                hidden.extend(["capacity", "before"]);
            }
        }
        hidden
    }
}

/// Each in a sentence, the one that turns most away first.
fn full_lots(ui: &mut Ui, scenario: &Scenario) {
    let (network, assignment) = scenario.loaded();
    let mut full: Vec<_> = assignment.loads.iter().filter(|load| load.is_full()).collect();
    if full.is_empty() {
        return empty_state(ui, "No lot fills in the peak.");
    }
    full.sort_by(|a, b| b.turned_away().total_cmp(&a.turned_away()));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for load in full {
            let Some(sentence) = report::assignment::filling(network, load) else { continue };
            ui.label(bold(places::site(network, load.lot)).small());
            ui.add_space(-ui.spacing().item_spacing.y);
            ui.label(plain(sentence).size(12.5));
        }
    });
}
