//! One scenario's demand, loaded onto the lots.

use super::layout::{TabUi, columns};
use crate::export::geojson;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::city::City;
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chip, chips};
use crate::report;
use crate::scene::palette::Palette;
use crate::scene::thematic::{Stage, Thematic};
use crate::study::Findings;
use eframe::egui::{ScrollArea, Ui};
use std::sync::{Arc, LazyLock};

/// With less room, a comparison leaves out the prices.
const WHOLE_COMPARISON_WIDTH: f32 = 1000.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Split,
    Lots,
    Convergence,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Map {
    #[default]
    Fullness,
    Flows,
    /// Of the load at this position.
    Users(usize),
    Gains,
}

/// A map of one of a study's scenarios, drawn on a worker.
#[derive(Default)]
pub struct StudyMap(Follower<(Shared<Findings>, usize, Map, bool), Arc<Thematic>>);

#[derive(Default)]
pub struct DemandTab {
    shown: Option<(Shared<Findings>, usize)>,
    view: View,
    map: Map,
    thematic: StudyMap,
    loads: TableView,
    split: TableView,
}

/// Says so where the costs are means, or of round trips.
pub fn scope(ui: &mut Ui, state: &State) {
    remark(ui, report::assignment::scope(&state.settings));
}

fn remark(ui: &mut Ui, text: String) {
    if !text.is_empty() {
        ui.label(aside(text));
    }
}

/// The study's outcome; until there is one, its progress or its failure.
pub fn outcome(ui: &mut Ui, state: &State, outbox: &mut Outbox) -> Option<Arc<Findings>> {
    outbox.extend(
        state.plan.study.watch(ui).map(|request| Message::Plan(PlanMessage::Steer(request))),
    );
    // Until there is a result to draw, the map shows no trip that could pass for one.
    static BLANK: LazyLock<Arc<Thematic>> = LazyLock::new(Arc::default);
    outbox.push(Message::Theme(Arc::clone(&BLANK)));
    state.plan.study.result.clone()
}

/// Chips that choose the scenario on the map.
pub fn scenarios(ui: &mut Ui, state: &State, outcome: &Findings, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (position, scenario) in outcome
            .comparison
            .scenarios()
            .enumerate()
            .filter(|_| !outcome.comparison.options.is_empty())
        {
            let chip = chip(
                ui,
                position == state.plan.shown_in(outcome),
                &crate::scene::charts::short(&scenario.name),
            );
            let is_chosen = chip.accessible_name(format!("Show {}", scenario.name)).clicked();
            outbox
                .extend(is_chosen.then(|| Message::Plan(PlanMessage::Show(scenario.name.clone()))));
        }
    });
}

impl StudyMap {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        outcome: &Arc<Findings>,
        map: Map,
        outbox: &mut Outbox,
    ) {
        let (city, palette): (Arc<City>, &'static Palette) =
            (Arc::clone(&state.city), theme::palette(ui));
        let key = (Shared(Arc::clone(outcome)), state.plan.shown_in(outcome), map, palette.is_dark);
        self.0.follow(
            ui,
            &state.city,
            outbox,
            key,
            move |(Shared(outcome), position, map, _), progress| {
                let (comparison, (network, basemap)) =
                    (&outcome.comparison, (city.network(), &city.basemap));
                let (scenario, stage) = (
                    comparison.scenario(position),
                    Stage { network, basemap, tiles: city.tiles(), palette },
                );
                Ok(Arc::new(match (map, position.checked_sub(1)) {
                    (Map::Flows, _) => {
                        scenario.assignment.trace(&outcome.skims[position], progress)?;
                        Thematic::flows((network, basemap), scenario.loaded(), palette)
                            .of_scenario(&scenario.name)
                    }
                    (Map::Users(row), _) if row < scenario.assignment.loads.len() => {
                        Thematic::users(stage, scenario, &scenario.assignment.loads[row])
                    }
                    (Map::Gains, Some(option)) => {
                        Thematic::gains(stage, scenario, &comparison.options[option].1)
                    }
                    _ => Thematic::fullness(stage, scenario),
                }))
            },
        );
        outbox.extend(self.0.status(ui).map(|thematic| Message::Theme(Arc::clone(&*thematic))));
    }
}

impl DemandTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(outcome) = outcome(body, state, outbox) else { return };
        let (position, palette) = (state.plan.shown_in(&outcome), theme::palette(body));
        let loaded @ (network, assignment) = outcome.comparison.scenario(position).loaded();
        let before = (position > 0).then(|| outcome.comparison.base.loaded());
        if self.shown.replace((Shared(Arc::clone(&outcome)), position)) != self.shown {
            self.loads.set(report::assignment::loads(loaded, before));
            self.split.set(report::assignment::split(loaded, before.map(|(_, base)| base)).whole());
            self.map = if self.map == Map::Flows { Map::Flows } else { Map::Fullness };
        }
        let [mut left, mut rest] = columns(body, [0.2, 0.8]);
        ScrollArea::vertical().show(&mut left, |ui| {
            scenarios(ui, state, &outcome, outbox);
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
            remark(
                ui,
                report::assignment::unavailable(
                    network,
                    &outcome.skims[position].inquiry.settings,
                    assignment,
                ),
            );
            scope(ui, state);
        });
        let (table_share, mut hidden) = match (before.is_some(), self.view == View::Split) {
            (false, true) => (0.66, vec![]),
            (false, false) => (0.52, vec!["full_percent", "price"]),
            (true, _) if rest.available_width() >= WHOLE_COMPARISON_WIDTH => {
                (0.64, vec!["full_percent"])
            }
            (true, true) => (0.52, vec!["full_percent", "price", "price_before"]),
            (true, false) => (0.64, vec!["full_percent", "capacity", "before"]),
        };
        hidden.push("node");
        hidden.extend(
            assignment
                .loads
                .iter()
                .all(|load| load.mode == assignment.loads[0].mode)
                .then_some("mode"),
        );
        self.loads.hidden = hidden;
        let [mut middle, mut right] = columns(&mut rest, [table_share, 1.0 - table_share]);
        self.map =
            self.loads.show(&mut middle, "loads", outbox).clicked.map_or(self.map, Map::Users);
        match self.view {
            View::Split => _ = self.split.show(&mut right, "trips", outbox),
            View::Lots => {
                _ = chart::show(
                    &mut right,
                    &report::assignment::loads_plot(network, assignment, palette),
                    true,
                    outbox,
                )
            }
            View::Convergence => {
                _ = chart::show(
                    &mut right,
                    &report::assignment::convergence_plot(assignment, palette),
                    false,
                    outbox,
                )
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
}
