//! The Ω × Δ table, and its stacked bars.

use super::layout::{TabUi, columns};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, empty_state, spinner};
use crate::report;
use crate::routing::{Candidate, Explanation, Pairs};
use crate::words::measure::TotalColumn;
use std::sync::Arc;

const MOST_BARS: usize = 24;
pub(super) const TOTALS: &[TotalColumn] = &[
    TotalColumn::Whole("total", "Total"),
    TotalColumn::Part("private", "of it: drive"),
    TotalColumn::Part("interchange", "parking"),
    TotalColumn::Part("transit", "ride"),
    TotalColumn::Part("walk", "walk"),
    TotalColumn::Part("back", "way back"),
];

#[derive(Default)]
pub struct CandidatesTab {
    shown: Arc<Explanation>,
    table: TableView,
    /// The row whose bar is under the pointer.
    pointed_bar: Option<usize>,
}

impl CandidatesTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        if !Arc::ptr_eq(&self.shown, &state.engine.explanation) {
            self.shown = Arc::clone(&state.engine.explanation);
            self.table.set(report::answer::candidates(state.network(), &self.shown.candidates));
        }
        if let Some(answer) = state.engine.answer() {
            outbox.push(Message::Offer(Exhibit::Table(
                "ways".to_owned(),
                Arc::new(report::answer::ways(state.network(), answer)),
            )));
            let window = report::answer::window(state.network(), answer);
            if let Some(table) = window {
                outbox.push(Message::Offer(Exhibit::Table(
                    "ways over the window".to_owned(),
                    Arc::new(table),
                )));
            }
        }
        if self.shown.candidates.is_empty() {
            return empty_state(
                body,
                match state.engine.answer() {
                    _ if state.engine.is_explaining() || state.engine.is_answering() => {
                        "Working out the table…"
                    }
                    None => "Choose an origin and a destination to see the candidates.",
                    Some(_) => {
                        "No pair of shortlisted interchanges has a trip. The yellow box at the \
                         right says why."
                    }
                },
            );
        }
        let measure = state.measure();
        self.table.measure(TOTALS, measure.clone());
        self.table.filter_field(tools);
        let mut wants_every_pair = state.engine.wants_every_pair;
        if wants_every_pair || self.shown.pairs == Pairs::BestOfEachLot {
            let switch = tools.checkbox(&mut wants_every_pair, "Every pair");
            let switch = switch.on_hover_text(
                "Without this, each lot is listed with its best last stop alone, which is quicker.",
            );
            if switch.changed() {
                outbox.push(Message::WantEveryPair(wants_every_pair));
            }
        }
        if state.engine.is_explaining() {
            spinner(tools);
        }
        let [mut left, mut right] = columns(body, [0.68, 0.32]);
        let in_table = self.table.show(&mut left, "candidates", outbox).hovered;
        let rows = &self.table.order()[..self.table.order().len().min(MOST_BARS)];
        let bars: Vec<&Candidate> = rows.iter().map(|&row| &self.shown.candidates[row]).collect();
        let lit = rows.iter().position(|&row| Some(row) == in_table.or(self.pointed_bar));
        let on_plot = chart::show(
            &mut right,
            &report::answer::candidates_plot(&bars, lit, &measure, theme::palette(body)),
            true,
            outbox,
        );
        self.pointed_bar = on_plot.hovered.and_then(|[x, _]| rows.get(x.round() as usize).copied());
        if let Some(row) = in_table.or(self.pointed_bar) {
            outbox.push(Message::Point(Pointed::Candidate(self.shown.candidates[row].clone())));
        }
    }
}
