//! What has been edited, in plain words.

use super::layout::TabUi;
use crate::file::changes;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::Outbox;
use crate::gui::model::city::City;
use crate::gui::state::State;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chip, empty_state};
use crate::report;
use crate::words::ids::without_ids;
use crate::words::table::{Cell, Table};
use std::sync::Arc;

#[derive(Default)]
pub struct ChangesTab {
    ignores_baseline: bool,
    follower: Follower<Option<Shared<City>>, Table>,
    table: TableView,
}

impl ChangesTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        let baseline = state.baseline.clone().filter(|_| !self.ignores_baseline);
        let against = tools.add_enabled_ui(state.baseline.is_some(), |ui| {
            chip(ui, baseline.is_some(), "Against the baseline")
        });
        if against.inner.on_disabled_hover_text("Edit → Pin as the baseline keeps one.").clicked()
        {
            self.ignores_baseline = false;
        }
        self.ignores_baseline |=
            chip(tools, baseline.is_none(), "Since it was opened").clicked() && baseline.is_some();
        let none = match baseline {
            Some(_) => "The network is the same as the baseline.",
            None => "Nothing has been edited since the network was opened.",
        };
        let city = Arc::clone(&state.city);
        let past = state.history.past().to_vec();
        let found = self.follower.follow(
            body,
            &state.city,
            outbox,
            baseline.map(Shared),
            move |baseline, progress| {
                let mut opened = None;
                for step in past.iter().rev().filter(|_| baseline.is_none()) {
                    progress.check()?;
                    opened = Some(step.applied(opened.as_ref().unwrap_or(city.network())));
                }
                let before = baseline.as_ref().map(|pinned| pinned.0.network()).or(opened.as_ref());
                let found = before.map(|before| changes::between(before, city.network()));
                let mut table = report::compare::changes_in_words(&found.unwrap_or_default());
                for cell in table.rows.iter_mut().flatten() {
                    if let Cell::Text(text) = cell {
                        *text = without_ids(city.network(), text);
                    }
                }
                Ok(table)
            },
        );
        if let Some(table) = found {
            self.table.set(Table::clone(&table));
        }
        match self.follower.status(body) {
            Some(table) if table.rows.is_empty() => empty_state(body, none),
            Some(_) => _ = self.table.show(body, "edits", outbox),
            None => {}
        }
    }
}
