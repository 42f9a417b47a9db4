//! Every interchange's verdict.

use super::layout::TabUi;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::widgets::empty_state;
use crate::gui::widgets::table::TableView;
use crate::network::NodeId;
use crate::report;
use crate::routing::Explanation;
use crate::routing::verdict::Verdict;
use crate::words::measure::{Measure, TotalColumn};
use std::sync::Arc;

const TOTALS: &[TotalColumn] = &[TotalColumn::Whole("exact_total", "Total from here")];

#[derive(Default)]
pub struct InterchangesTab {
    shown: Arc<Explanation>,
    /// What the verdicts were worded in.
    measure: Option<Measure>,
    /// The node of each row.
    nodes: Vec<NodeId>,
    table: TableView,
}

impl InterchangesTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        let measure = Some(state.measure());
        if !Arc::ptr_eq(&self.shown, &state.engine.explanation) || self.measure != measure {
            self.measure = measure;
            self.shown = Arc::clone(&state.engine.explanation);
            let mut verdicts: Vec<&Verdict> = self.shown.verdicts.iter().collect();
            let order = |verdict: &Verdict| (verdict.visit.is_none(), verdict.outcome.order());
            verdicts.sort_by(|a, b| {
                order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal)
            });
            self.nodes = verdicts.iter().map(|verdict| network[verdict.interchange].node).collect();
            let table =
                state.verdict_words().map(|words| report::answer::verdicts(&words, &verdicts));
            self.table.set(table.unwrap_or_default());
            self.table.measure(TOTALS, state.measure());
        }
        if self.nodes.is_empty() {
            let text = if network.interchanges.is_empty() {
                "This network has no interchanges."
            } else {
                "Choose an origin and a destination to see the verdicts."
            };
            return empty_state(body, text);
        }
        self.table.filter_field(tools);
        let events = self.table.show(body, "interchanges", outbox);
        if let Some(row) = events.hovered {
            outbox.push(Message::Point(Pointed::Node(self.nodes[row])));
        }
        if let Some(row) = events.clicked {
            outbox.push(Message::Reveal(self.nodes[row]));
        }
    }
}
