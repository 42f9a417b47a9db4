//! The next trips through each leading lot.

use super::layout::{TabUi, columns};
use crate::analysis::departures::Departures;
use crate::analysis::inquiry::Inquiry;
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, empty_state};
use crate::network::{Settings, Timing};
use crate::report;
use crate::words::measure::TotalColumn;
use eframe::egui::Ui;
use std::sync::Arc;

const TOTALS: &[TotalColumn] = &[TotalColumn::Whole("total", "Total")];

#[derive(Default)]
pub struct DeparturesTab {
    follower: Follower<Settings, Departures>,
    table: TableView,
    /// The row whose bar is under the pointer.
    pointed_bar: Option<usize>,
}

impl DeparturesTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        if state.settings.timing == Timing::Headways {
            return by_headways(body, state, outbox);
        }
        let network = state.network();
        let inquiry = Inquiry::new(&state.city.prepared, &state.settings, false);
        let asked = inquiry.settings.clone();
        let work = move |_, progress: &_| Departures::new(&inquiry, progress);
        if let Some(departures) =
            self.follower.follow(body, &state.city, outbox, asked.clone(), work)
        {
            self.table.hidden = vec!["money", "rides"];
            self.table.set(report::departures::table(network, &departures));
        }
        let Some(departures) = self.follower.status(body) else { return };
        self.table.measure(TOTALS, state.measure_by(departures.asked.weights));
        let trips = &departures.trips;
        if trips.is_empty() {
            return empty_state(
                body,
                "No lot has a trip at this time. The yellow box at the right says why.",
            );
        }
        tools.label(aside("Click a trip to see it"));
        let [mut left, mut right] = columns(body, [0.63, 0.37]);
        let in_table = self.table.show(&mut right, "departures", outbox);
        let featured = state.featured().and_then(|(_, shown)| departures.position_of(shown));
        let lit: Vec<usize> =
            featured.into_iter().chain(in_table.hovered.or(self.pointed_bar)).collect();
        let plot = report::departures::plot(network, &departures, &lit, theme::palette(body));
        let on_plot = chart::show(&mut left, &plot, true, outbox);
        self.pointed_bar = on_plot.row().filter(|&row| row < trips.len());
        // Until the worker catches up, the rows are those of an earlier question.
        if departures.asked == asked {
            let pointed = in_table.hovered.or(self.pointed_bar);
            if let Some(row) = pointed {
                outbox.push(Message::Point(Pointed::Trip(trips[row].trip.clone())));
            }
            let clicked = in_table.clicked.or(on_plot.pressed.and(self.pointed_bar));
            if let Some(row) = clicked {
                outbox.push(Message::PickTrip(Some(Arc::clone(&trips[row]))));
            }
        }
    }
}

fn by_headways(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    empty_state(
        ui,
        "By headways there are no departures: every wait is half the time between two runs.",
    );
    ui.vertical_centered(|ui| {
        if state.network().lines.iter().all(|line| line.runs().is_empty()) {
            ui.weak(
                "This network has no timetable, so its runs would be estimates, evenly spaced by \
                 each line's headway.",
            );
        }
        if ui.button("Use the timetable").clicked() {
            outbox.push(Message::Ask(Settings {
                timing: Timing::Timetable,
                ..state.settings.clone()
            }));
        }
    });
}
