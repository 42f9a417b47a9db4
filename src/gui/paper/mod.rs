//! The Paper workspace: the heuristic step by step, and the experiments.

use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::tabs::TabUi;
use crate::scene::Scene;
use crate::scene::canvas::Canvas;
use crate::scene::overlay::{self, Overlay};
use eframe::egui::Ui;

#[derive(Default)]
pub struct Paper {}

impl Paper {
    pub fn step_through(&mut self, _: TabUi, _: &State, _: &mut Outbox) {}

    pub fn experiments(&mut self, _: TabUi, _: &State, _: &mut Outbox) {}

    /// The right panel, under any of this workspace's tabs.
    pub fn panel(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        super::panels::answer::show(ui, state, outbox);
    }

    /// All that lies over the ground while stepping through. `overlay` is what any other tab would show.
    pub fn draw(&self, canvas: &mut dyn Canvas, scene: Scene, overlay: Overlay) {
        overlay::draw(canvas, scene, overlay);
    }
}
