//! The base and its options, side by side.

use super::findings::{self, Map, StudyMap};
use super::layout::{TabUi, columns};
use super::variations::VariationsView;
use crate::export::geojson;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::{Message, Outbox};
use crate::gui::model::command::Command;
use crate::gui::model::export::Exhibit;
use crate::gui::model::purpose::Purpose;
use crate::gui::state::State;
use crate::gui::theme::aside;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chips, empty_state};
use crate::report::{self, appraisal};
use crate::study::Findings;
use crate::words::measure::{Measure, TotalColumn};
use crate::words::plain;
use crate::words::table::Table;
use eframe::egui::{ScrollArea, Ui};
use std::sync::Arc;

const TRIP_TOTALS: &[TotalColumn] = &[
    TotalColumn::Whole("after", "Total after"),
    TotalColumn::Whole("before", "Before"),
    TotalColumn::Whole("difference", "Difference"),
];

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Figures,
    Money,
    Variations,
    Edits,
    Routes,
    Trip,
    Fit,
    Assumptions,
}

#[derive(Default)]
pub struct CompareTab {
    view: View,
    follower: Follower<(Shared<Findings>, usize, View, Measure), Table>,
    thematic: StudyMap,
    table: TableView,
    trips: TableView,
    variations: VariationsView,
}

impl CompareTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        if state.baseline.is_some() && state.plan.options.is_empty() {
            let unpin =
                tools.button("Unpin").on_hover_text("Makes the open network the base again.");
            if unpin.clicked() {
                outbox.push(Message::Unpin);
            }
        }
        let Some(outcome) = findings::outcome(body, state, outbox) else { return };
        let [mut left, mut right] = columns(body, [0.23, 0.77]);
        let position = state.plan.shown_in(&outcome);
        ScrollArea::vertical().show(&mut left, |ui| self.controls(ui, state, &outcome, outbox));
        if self.view == View::Trip {
            return self.trip(&mut right, state, outbox);
        }
        if self.view == View::Variations {
            return self.variations.show(&mut right, state, outbox);
        }
        let measure = state.measure_of(&outcome.comparison.base.assignment);
        let key = (Shared(Arc::clone(&outcome)), position, self.view, measure);
        self.follower.follow(
            &right,
            &state.city,
            outbox,
            key,
            |(Shared(outcome), position, view, measure), _| {
                Ok(table(&outcome, position, view, &measure))
            },
        );
        match self.follower.status(&mut right) {
            Some(table) if table.rows.is_empty() && self.view == View::Fit => {
                empty_state(&mut right, "Type today's shares, or open counts, under Calibration.")
            }
            Some(table) if table.rows.is_empty() => {
                empty_state(&mut right, "Nothing differs from the base.")
            }
            Some(table) => {
                self.table.set_if_changed(&table);
                self.table.show(&mut right, "comparison", outbox);
            }
            None => {}
        }
        let zones = move || geojson::gains(&outcome.comparison);
        outbox.push(Message::Offer(Exhibit::Features("Who gains, by zone", Arc::new(zones))));
    }

    fn controls(
        &mut self,
        ui: &mut Ui,
        state: &State,
        outcome: &Arc<Findings>,
        outbox: &mut Outbox,
    ) {
        let views = [
            (View::Figures, "Figures"),
            (View::Money, "Money"),
            (View::Variations, "Variations"),
            (View::Edits, "Edits"),
            (View::Routes, "Boardings"),
            (View::Trip, "One trip"),
            (View::Fit, "Fit"),
            (View::Assumptions, "Assumptions"),
        ];
        chips(ui, &mut self.view, &views);
        match state.plan.shown_in(outcome).checked_sub(1) {
            Some(option) => {
                let measure = state.measure_of(&outcome.comparison.base.assignment);
                let (_, found) = &outcome.comparison.options[option];
                ui.label(aside(appraisal::who_gains(found, &measure)));
            }
            None if state.baseline.is_none() => {
                ui.label(aside("Pin the base and then edit, or add an option under Options."));
                if ui.button("Pin this network").clicked() {
                    outbox.push(Message::Command(Command::Pin));
                }
                if ui.button("Take the base from a file…").clicked() {
                    outbox.push(Message::ChooseFile(Purpose::Baseline));
                }
            }
            None => {}
        }
        findings::scenarios(ui, state, outcome, outbox);
        self.thematic.show(ui, state, outcome, Map::Gains, outbox);
    }

    /// The Trip workspace's question, on the open network and on the base.
    fn trip(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        match state.engine.answer().zip(state.baseline_answer()) {
            Some((after, before)) => {
                self.trips.set_if_changed(&report::compare::ways_named(
                    (state.network(), after),
                    (state.base().network(), before),
                    plain::way,
                ));
                self.trips.measure(TRIP_TOTALS, state.measure());
                self.trips.show(ui, "trips", outbox);
            }
            None => empty_state(
                ui,
                "Pin the base, and in Trip choose an origin and a destination that both networks \
                 have.",
            ),
        }
    }
}

fn table(findings: &Findings, position: usize, view: View, measure: &Measure) -> Table {
    let Findings { comparison, calibration, .. } = findings;
    let option = position.checked_sub(1).map(|option| &comparison.options[option]);
    let table = match view {
        View::Figures => Some(appraisal::side_by_side_in(comparison, measure)),
        View::Money => {
            (!comparison.options.is_empty()).then(|| report::verdict::money_table(findings))
        }
        View::Trip | View::Variations => None,
        View::Edits => option.map(|(option, _)| appraisal::changes(&comparison.base, option)),
        View::Routes => option.map(|(_, found)| appraisal::routes(found)),
        View::Fit => calibration.as_deref().map(report::calibration::table),
        View::Assumptions => Some(report::assumptions::table(findings)),
    };
    table.unwrap_or_default()
}
