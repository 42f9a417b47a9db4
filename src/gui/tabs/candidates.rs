//! The Ω × Δ table, and its stacked bars.

use super::{TabUi, columns};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, colour};
use crate::gui::widgets::empty_state;
use crate::gui::widgets::table::TableView;
use crate::routing::{Candidate, Explanation};
use crate::words::answer_tables;
use eframe::egui::{RichText, Ui};
use egui_plot::{Bar, BarChart, Plot};
use std::sync::Arc;

const MOST_BARS: usize = 24;
const COLUMN_NAMES: [&str; 4] = ["Private", "Interchange", "Transit", "Walk"];

#[derive(Default)]
pub struct CandidatesTab {
    shown: Arc<Explanation>,
    table: TableView,
}

impl CandidatesTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        if !Arc::ptr_eq(&self.shown, &state.engine.explanation) {
            self.shown = Arc::clone(&state.engine.explanation);
            self.table.set(answer_tables::candidates(state.network(), &self.shown.candidates));
        }
        if self.shown.candidates.is_empty() {
            return empty_state(
                body,
                match state.engine.answer() {
                    _ if state.engine.is_explaining() || state.engine.is_answering() => "Working out the table…",
                    None => "Choose an origin and a destination to see the candidates.",
                    Some(_) => "No pair of shortlisted interchanges has a trip. Widen the thresholds or raise k.",
                },
            );
        }
        self.table.filter_field(tools);
        if state.engine.is_explaining() {
            tools.spinner();
        }
        let [mut left, mut right] = columns(body, [0.68, 0.32]);
        let in_table = self.table.show(&mut left, "candidates").hovered;
        let in_plot = bars(&mut right, &self.shown.candidates, self.table.order(), in_table);
        outbox.extend(
            in_table.or(in_plot).map(|row| Message::Point(Pointed::Candidate(self.shown.candidates[row].clone()))),
        );
    }
}

/// One bar for each of the table's first rows. Returns the row under the pointer.
fn bars(ui: &mut Ui, candidates: &[Candidate], order: &[usize], highlighted: Option<usize>) -> Option<usize> {
    let palette = theme::palette(ui);
    let paints = [
        palette.ink.toward(palette.paper, 0.2),
        palette.paper.toward(palette.accent, 0.5),
        palette.hue(1),
        palette.soft_ink.toward(palette.paper, 0.4),
    ];
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (name, paint) in COLUMN_NAMES.into_iter().zip(paints) {
            ui.label(RichText::new("■").small().color(colour(paint)));
            ui.label(theme::aside(format!("{name} ")));
        }
    });
    let rows = &order[..order.len().min(MOST_BARS)];
    let plot = Plot::new("candidate bars")
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false);
    let plot = plot
        .show_axes([false, true])
        .show_grid([false, true])
        .show_background(false)
        .grid_color(colour(palette.rule))
        .show_x(false)
        .show_y(false)
        .grid_spacing(16.0..=90.0)
        .min_size([40.0, 30.0].into());
    let shown = plot.include_y(0.0).show(ui, |plot| {
        let pointed = plot
            .pointer_coordinate()
            .filter(|_| plot.response().hovered())
            .and_then(|at| rows.get((at.x + 0.5).floor() as usize).copied());
        for (column, name) in COLUMN_NAMES.into_iter().enumerate() {
            let bar = |(position, &row): (usize, &usize)| {
                let parts = candidates[row].columns;
                let opacity = if pointed.or(highlighted).is_none_or(|lit| lit == row) { 1.0 } else { 0.35 };
                Bar::new(position as f64, parts[column])
                    .base_offset(parts[..column].iter().sum())
                    .width(0.75)
                    .fill(colour(paints[column].faded(opacity)))
                    .stroke(eframe::egui::Stroke::NONE)
            };
            plot.bar_chart(BarChart::new(name, rows.iter().enumerate().map(bar).collect()).allow_hover(false));
        }
        pointed
    });
    shown.response.accessible_name("The candidates' costs as stacked bars, in the table's order");
    shown.inner
}
