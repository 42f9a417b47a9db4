//! The trip through the day.

use super::layout::{TabUi, columns};
use crate::analysis::day::{Day, USUAL_STEP_MIN};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::chart;
use crate::gui::widgets::table::TableView;
use crate::network::{Clock, Settings};
use crate::report;
use crate::words::table::Table;
use std::sync::Arc;

#[derive(Default)]
pub struct DayTab {
    follower: Follower<(Settings, bool), Day>,
    table: TableView,
    /// The plot's figures, for export.
    rows: Arc<Table>,
}

impl DayTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        screening_toggle(tools, state, outbox);
        let network = state.network();
        let inquiry = state.inquiry();
        let key = (inquiry.settings.at(Clock(0)), inquiry.is_screened);
        if let Some(day) =
            self.follower.follow(body, &state.city, outbox, key, move |_, progress| {
                Day::new(&inquiry, USUAL_STEP_MIN, progress)
            })
        {
            self.table.set(report::day::spells(network, &day));
            self.rows = Arc::new(report::day::table(network, &day));
        }
        let Some(day) = self.follower.status(body) else { return };
        let measure = state.measure_by(day.settings.weights);
        let [mut left, mut right] = columns(body, [0.72, 0.28]);
        let on_plot = chart::show(
            &mut left,
            &report::day::plot(network, &day, state.settings.time, &measure, theme::palette(body)),
            true,
            outbox,
        );
        if let Some(scope) = Some(report::day::scope(&day)).filter(|scope| !scope.is_empty()) {
            right.small(scope);
        }
        let in_table = self.table.show(&mut right, "winners", outbox);
        outbox.push(Message::Offer(Exhibit::Table("totals".to_owned(), Arc::clone(&self.rows))));
        let pressed = on_plot.pressed.map(|[hours, _]| nearest_five_minutes(hours));
        if let Some(time) = pressed
            .or(in_table.clicked.map(|row| day.spells[row].0))
            .filter(|&time| time != state.settings.time)
        {
            outbox.extend([Message::Ask(state.settings.at(time)), Message::FollowBest]);
        }
    }
}

/// No later than 23:55.
fn nearest_five_minutes(hours: f64) -> Clock {
    let minutes = (hours * 12.0).round() as u32 * 5;
    Clock::from_minutes(minutes.min(24 * 60 - 5))
}
