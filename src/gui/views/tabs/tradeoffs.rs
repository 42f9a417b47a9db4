//! The weight triangle, and the trips that win in it.

use super::layout::{TabUi, columns};
use crate::analysis::tradeoffs::{Region, Tradeoffs};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, empty_state};
use crate::network::{Settings, Weights};
use crate::report;
use crate::report::tradeoffs::{group_paint, time_and_money, triangle, weights_at};

#[derive(Default)]
pub struct TradeoffsTab {
    follower: Follower<(Settings, bool), Tradeoffs>,
    table: TableView,
}

impl TradeoffsTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        screening_toggle(tools, state, outbox);
        let network = state.network();
        let weights = state.settings.weights;
        let palette = theme::palette(body);
        let inquiry = state.inquiry();
        let key = (
            Settings { weights: Weights::TIME_ONLY, ..inquiry.settings.clone() },
            inquiry.is_screened,
        );
        if let Some(found) =
            self.follower.follow(body, &state.city, outbox, key, move |_, progress| {
                Tradeoffs::new(&inquiry, progress)
            })
        {
            self.table.set(report::tradeoffs::table(network, found.groups().into_iter()));
        }
        let Some(found) = self.follower.status(body) else { return };
        if found.regions.is_empty() {
            return empty_state(body, "There is no trip under any weights.");
        }
        let [mut left, mut middle, mut right] = columns(body, [0.23, 0.25, 0.52]);
        let on_triangle =
            chart::show(&mut left, &triangle(network, &found, weights, palette), false, outbox);
        let on_plot = chart::show(
            &mut middle,
            &time_and_money(network, &found, weights, palette),
            false,
            outbox,
        );
        right.small(report::tradeoffs::holding(network, &found, weights));
        let groups = found.groups();
        self.table.swatches = (0..groups.len()).map(|group| group_paint(group, palette)).collect();
        let in_table = self.table.show(&mut right, "tradeoffs", outbox);
        let dot = on_plot
            .nearest(
                found.regions.iter().map(|region| [region.trip.cost.time, region.trip.cost.money]),
            )
            .map(|position| &found.regions[position]);
        let pointed = dot
            .or(in_table.hovered.map(|row| groups[row].0))
            .or(on_triangle.hovered.and_then(|at| found.winner(weights_at(at))));
        if let Some(region) = pointed {
            outbox.push(Message::Point(Pointed::Trip(region.trip.clone())));
        }
        let clicked =
            dot.filter(|_| on_plot.pressed.is_some()).or(in_table.clicked.map(|row| groups[row].0));
        if let Some(weights) = clicked
            .map(Region::middle)
            .or(on_triangle.pressed.map(weights_at))
            .filter(|&chosen| chosen != weights)
        {
            outbox.extend([
                Message::Ask(Settings { weights, ..state.settings.clone() }),
                Message::FollowBest,
            ]);
        }
    }
}
