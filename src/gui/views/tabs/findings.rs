//! What the tabs of a study share: its findings, the choice of scenario, and that scenario's map.

use crate::error::Error;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::model::city::City;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::chip;
use crate::progress::Progress;
use crate::report;
use crate::scene::palette::Palette;
use crate::scene::thematic::{Stage, Thematic};
use crate::study::Findings;
use crate::words::measure::Measure;
use eframe::egui::Ui;
use std::sync::{Arc, LazyLock};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Map {
    #[default]
    Fullness,
    Flows,
    /// Of the load at this position.
    Users(usize),
    Gains,
}

/// Says so where the costs are means, or of round trips.
pub fn scope(ui: &mut Ui, state: &State) {
    remark(ui, report::assignment::scope(&state.settings));
}

pub fn remark(ui: &mut Ui, text: String) {
    if !text.is_empty() {
        ui.label(aside(text));
    }
}

/// The study's outcome; until there is one, its progress or its failure.
pub fn outcome(ui: &mut Ui, state: &State, outbox: &mut Outbox) -> Option<Arc<Findings>> {
    if let Some(request) = state.plan.study.watch(ui) {
        outbox.push(Message::Plan(PlanMessage::Steer(request)));
    }
    // Until there is a result to draw, the map shows no trip that could pass for one.
    static BLANK: LazyLock<Arc<Thematic>> = LazyLock::new(Arc::default);
    outbox.push(Message::Theme(Arc::clone(&BLANK)));
    state.plan.study.result.clone()
}

/// Chips that choose the scenario on the map.
pub fn scenarios(ui: &mut Ui, state: &State, outcome: &Findings, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if outcome.comparison.options.is_empty() {
            return;
        }
        let shown = state.plan.shown_in(outcome);
        for (position, scenario) in outcome.comparison.scenarios().enumerate() {
            let chip = chip(ui, position == shown, &crate::scene::charts::short(&scenario.name));
            if chip.accessible_name(format!("Show {}", scenario.name)).clicked() {
                outbox.push(Message::Plan(PlanMessage::Show(scenario.name.clone())));
            }
        }
    });
}

/// All that a scenario's map depends on, beside the network.
#[derive(Clone, PartialEq)]
struct MapKey {
    findings: Shared<Findings>,
    /// 0 for the base, then the options.
    position: usize,
    map: Map,
    measure: Measure,
    is_dark: bool,
}

/// A map of one of a study's scenarios, drawn on a worker.
#[derive(Default)]
pub struct StudyMap {
    follower: Follower<MapKey, Arc<Thematic>>,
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
        let city = Arc::clone(&state.city);
        let palette = theme::palette(ui);
        let key = MapKey {
            findings: Shared(Arc::clone(outcome)),
            position: state.plan.shown_in(outcome),
            map,
            measure: state.measure_of(&outcome.comparison.base.assignment),
            is_dark: palette.is_dark,
        };
        self.follower.follow(ui, &state.city, outbox, key, move |key, progress| {
            draw(&key, &city, palette, progress).map(Arc::new)
        });
        if let Some(thematic) = self.follower.status(ui) {
            outbox.push(Message::Theme(Arc::clone(&*thematic)));
        }
    }
}

fn draw(
    key: &MapKey,
    city: &City,
    palette: &'static Palette,
    progress: &Progress,
) -> Result<Thematic, Error> {
    let Findings { comparison, skims, .. } = &*key.findings.0;
    let network = city.network();
    let basemap = &city.basemap;
    let scenario = comparison.scenario(key.position);
    let stage = Stage { network, basemap, tiles: city.tiles(), palette };
    let loads = &scenario.assignment.loads;
    Ok(match (key.map, key.position.checked_sub(1)) {
        (Map::Flows, _) => {
            scenario.assignment.trace(&skims[key.position], progress)?;
            Thematic::flows((network, basemap), scenario.loaded(), palette)
                .of_scenario(&scenario.name)
        }
        (Map::Users(row), _) if row < loads.len() => Thematic::users(stage, scenario, &loads[row]),
        (Map::Gains, Some(option)) => {
            let changes =
                crate::file::changes::between(&comparison.base.network, &scenario.network);
            crate::report::gains::map(stage, comparison, option, &changes, &key.measure)
        }
        _ => Thematic::fullness(stage, scenario),
    })
}
