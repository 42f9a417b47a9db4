//! The Paper workspace: the heuristic step by step, and the experiments.

mod experiments;
mod player;
mod step_through;

use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::tabs::{Tab, TabUi};
use crate::gui::widgets::scrolling;
use crate::scene::canvas::Canvas;
use crate::scene::overlay::{self, Overlay};
use crate::scene::{Scene, replay};
use eframe::egui::Ui;

#[derive(Default)]
pub struct Paper {
    pub steps: step_through::StepThrough,
    experiments: experiments::Experiments,
}

impl Paper {
    pub fn step_through(&mut self, tab: TabUi, state: &State, outbox: &mut Outbox) {
        self.steps.show(tab, state, outbox);
    }

    pub fn experiments(&mut self, tab: TabUi, state: &State, outbox: &mut Outbox) {
        self.experiments.show(tab, state, outbox);
    }

    /// The right panel, under any of this workspace's tabs.
    pub fn panel(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        match state.tab {
            Tab::StepThrough => scrolling(ui, "step", |ui| self.steps.panel(ui, state)),
            Tab::Experiments => scrolling(ui, "experiment", |ui| self.experiments.panel(ui)),
            _ => super::panels::answer::show(ui, state, outbox),
        }
    }

    /// All that lies over the ground while stepping through. `overlay` is what any other tab would
    /// show.
    pub fn draw(&self, canvas: &mut dyn Canvas, scene: Scene, overlay: Overlay) {
        match self.steps.moment(scene.network) {
            Some(moment) => replay::draw(canvas, scene, overlay, moment),
            None => overlay::draw(canvas, scene, Overlay { trip: None, optimum: None, ..overlay }),
        }
    }
}
