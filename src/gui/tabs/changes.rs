//! What has been edited, in plain words.

use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::tabs::TabUi;

#[derive(Default)]
pub struct ChangesTab {}

impl ChangesTab {
    pub fn show(&mut self, _: TabUi, _: &State, _: &mut Outbox) {}
}
