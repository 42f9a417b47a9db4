//! How far each assumption moves the result: a view of the Compare tab.

use super::layout::columns;
use crate::gui::message::{Message, Outbox, PlanMessage};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chips, empty_state};
use crate::report;
use eframe::egui::Ui;

#[derive(Default)]
pub struct VariationsView {
    table: TableView,
    shows_chart: bool,
}

impl VariationsView {
    pub fn show(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let varied = &state.plan.varied;
        if let Some(request) = varied.watch(ui) {
            outbox.push(Message::Plan(PlanMessage::SteerVariations(request)));
        }
        let Some(findings) = varied.result.as_deref() else { return };
        if findings.comparison.options.is_empty() {
            return empty_state(ui, "Add an option, to see how far its result can be trusted.");
        }
        let [mut left, mut right] = columns(ui, [0.12, 0.88]);
        chips(&mut left, &mut self.shows_chart, &[(false, "Table"), (true, "Chart")]);
        if !self.shows_chart {
            self.table.set_if_changed(&report::verdict::variations_table(findings));
            self.table.show(&mut right, "variations", outbox);
        } else {
            let plot = report::variations::chart(findings, theme::palette(ui));
            chart::show(&mut right, &plot, true, outbox);
        }
    }
}
