//! A route's day of departures, and changing it in one step.

use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::tabs::TabUi;

#[derive(Default)]
pub struct RoutesTab {}

impl RoutesTab {
    pub fn show(&mut self, _: TabUi, _: &State, _: &mut Outbox) {}
}
