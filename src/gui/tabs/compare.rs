//! The open network against a pinned baseline.

use super::study::{Shared, Study};
use super::{TabUi, columns};
use crate::file::changes::{self, Change};
use crate::gui::city::City;
use crate::gui::command::Command;
use crate::gui::dialogs::files::Purpose;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::widgets::empty_state;
use crate::gui::widgets::table::TableView;
use crate::report;
use std::sync::Arc;

#[derive(Default)]
pub struct CompareTab {
    study: Study<Shared<City>, Vec<Change>>,
    changes: TableView,
    ways: TableView,
}

impl CompareTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        let Some(baseline) = &state.baseline else {
            empty_state(
                body,
                "Pin a baseline, then edit. The trip, the catchments and the loads will show before, after and the difference.",
            );
            body.vertical_centered(|ui| {
                outbox.extend(ui.button("Pin this network").clicked().then_some(Message::Command(Command::Pin)));
                outbox.extend(
                    ui.button("Take the baseline from a file…")
                        .clicked()
                        .then_some(Message::ChooseFile(Purpose::Baseline)),
                );
            });
            return;
        };
        outbox.extend(tools.button("Unpin").clicked().then_some(Message::Unpin));
        let [mut left, mut right] = columns(body, [0.4, 0.6]);
        let city = Arc::clone(&state.city);
        if let Some(found) = self.study.follow(&left, state, outbox, Shared(Arc::clone(baseline)), move |old, _| {
            Ok(changes::between(old.0.network(), city.network()))
        }) {
            self.changes.set(report::compare::changes_in_words(&found));
        }
        match self.study.status(&mut left) {
            Some(found) if found.is_empty() => empty_state(&mut left, "No edits yet. Make some in the Edit workspace."),
            Some(_) => _ = self.changes.show(&mut left, "edits", outbox),
            None => {}
        }
        match state.engine.answer().zip(state.baseline_answer()) {
            Some((after, before)) => {
                self.ways.set(report::compare::ways((state.network(), after), (baseline.network(), before)));
                self.ways.show(&mut right, "trips", outbox);
            }
            None => empty_state(&mut right, "Choose an origin and a destination that both networks have."),
        }
    }
}
