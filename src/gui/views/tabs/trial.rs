//! The heuristic on trial.

use super::layout::{TabUi, columns};
use crate::analysis::trial::{Trial, USUAL_PAIRS};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::chart;
use crate::gui::widgets::table::TableView;
use crate::network::{Settings, Shortlist};
use crate::report;
use std::sync::Arc;

#[derive(Default)]
pub struct TrialTab {
    follower: Follower<Settings, Trial>,
    table: TableView,
}

impl TrialTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let prepared = Arc::clone(&state.city.prepared);
        let key = Settings { from: None, to: None, k: Shortlist::All, ..state.settings.clone() };
        if let Some(trial) =
            self.follower.follow(body, &state.city, outbox, key, move |settings, progress| {
                Trial::new(&prepared, &settings, USUAL_PAIRS, 1, progress)
            })
        {
            self.table.set(report::trial::table(&trial));
        }
        let Some(trial) = self.follower.status(body) else { return };
        let [mut left, mut right] = columns(body, [0.5, 0.5]);
        let on_plot = chart::show(
            &mut left,
            &report::trial::plot(&trial, theme::palette(body)),
            true,
            outbox,
        );
        right.small(format!("{} A click sets k.", report::trial::scope(&trial)));
        let row = self
            .table
            .show(&mut right, "trial", outbox)
            .clicked
            .or(on_plot.pressed.map(|[step, _]| step.round() as usize));
        if let Some(&(k, _)) = row.and_then(|row| trial.rows.get(row)) {
            outbox.push(Message::Ask(Settings { k, ..state.settings.clone() }));
        }
    }
}
