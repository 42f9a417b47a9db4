//! Every lot in a table, to change many at once.

use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::tabs::TabUi;

#[derive(Default)]
pub struct LotsTab {}

impl LotsTab {
    pub fn show(&mut self, _: TabUi, _: &State, _: &mut Outbox) {}
}
