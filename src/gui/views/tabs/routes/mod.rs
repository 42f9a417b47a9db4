//! A route's day of departures, and changing it in one step. A selected line stands for its route.

mod day;
mod form;
mod list;

use super::layout::{TabUi, columns};
use crate::gui::message::Outbox;
use crate::gui::model::city::City;
use crate::gui::model::tool::Selection;
use crate::gui::state::State;
use crate::gui::widgets::empty_state;
use std::sync::{Arc, Weak};

#[derive(Default)]
pub struct RoutesTab {
    /// What the list and the day were made for.
    city: Weak<City>,
    list: list::RouteList,
    day: Option<day::Day>,
    form: form::Form,
}

impl RoutesTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        if network.lines.is_empty() {
            return empty_state(body, "This network has no routes. Draw one with the Line tool.");
        }
        if self.city.as_ptr() != Arc::as_ptr(&state.city) {
            self.city = Arc::downgrade(&state.city);
            self.day = None;
            self.list.fill(network);
        }
        let line =
            if let Some(Selection::Line(line)) = state.selection { Some(line) } else { None };
        let route = line.map(|line| network.groups().route_of(line));
        let [mut left, mut middle, mut right] = columns(body, [0.23, 0.46, 0.31]);
        self.list.show(&mut left, network, route, outbox);
        let Some(route) = route else {
            return empty_state(&mut middle, "Pick a route from the list, or click it on the map.");
        };
        if self.day.as_ref().is_none_or(|day| day.member != route.lines[0]) {
            self.day = Some(day::Day::new(network, route));
        }
        if let Some(day) = &self.day {
            if day.directions.len() < 2 {
                self.form.direction = None;
            }
            if let Some(hours) =
                day.show(&mut middle, network, self.form.hours_in_use(), self.form.direction)
            {
                self.form.use_hours(hours);
            }
            self.form.show(&mut right, state, day, outbox);
            if self.form.hours_in_use().is_some_and(|hours| !hours.contains(state.settings.time)) {
                let caution = format!(
                    "The question's time, {}, is outside these hours.",
                    state.settings.time
                );
                right.colored_label(right.visuals().warn_fg_color, caution);
            }
        }
    }
}
