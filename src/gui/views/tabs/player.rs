//! Where a replay stands, and the controls that move it.

use crate::analysis::replay::{Replay, Stage, Step};
use crate::gui::theme::{aside, icon};
use crate::gui::widgets::{chip, slim};
use crate::report;
use eframe::egui::{Button, Slider, Ui};
use lucide_icons::Icon;
use std::time::Duration;

const STEP_S: f64 = 2.4;
/// A long row of like steps is hurried, to take about this long in all.
const LONGEST_SERIES_S: f64 = 45.0;
/// The search spreads for this share of a step, and then rests so that the sentence can be read.
const SPREADING_SHARE: f64 = 0.4;

#[derive(Default)]
pub struct Player {
    /// In the replay's steps.
    pub position: usize,
    /// How much of the step has been played; `None` while paused.
    played_share: Option<f64>,
}

fn duration_s(replay: &Replay, step: Step) -> f64 {
    let alike = match step {
        Step::Test { search, .. } => replay.searches[search].tests.len(),
        Step::Price { .. } => replay.pricings.len(),
        _ => 1,
    };
    STEP_S.min(LONGEST_SERIES_S / alike as f64)
}

fn start_of(replay: &Replay, stage: Stage) -> usize {
    replay.steps.partition_point(|&step| replay.stage(step) < stage)
}

impl Player {
    /// How much of the step's spreading is to be seen.
    pub fn spread_share(&self) -> f64 {
        self.played_share.map_or(1.0, |share| (share / SPREADING_SHARE).min(1.0))
    }

    pub fn go_to(&mut self, position: usize) {
        *self = Self { position, played_share: None };
    }

    /// Stays as far into the same stage, when the question changes.
    pub fn carry(&mut self, old: &Replay, new: &Replay) {
        let stage = old.stage(old.steps[self.position]);
        let start = start_of(new, stage);
        let end = new.steps.partition_point(|&step| new.stage(step) <= stage);
        self.position =
            (start + self.position - start_of(old, stage)).min(end.saturating_sub(1)).max(start);
    }

    /// Asks for another frame only when there is something new to show in it.
    pub fn advance(&mut self, ui: &Ui, replay: &Replay, elapsed_s: f64) {
        let Some(share) = &mut self.played_share else { return };
        *share += elapsed_s / duration_s(replay, replay.steps[self.position]);
        if *share >= 1.0 {
            self.position += 1;
            *share = 0.0;
        }
        if self.position + 1 >= replay.steps.len() {
            return self.go_to(replay.steps.len() - 1);
        }
        let step = replay.steps[self.position];
        let is_spreading = *share < SPREADING_SHARE && replay.reach_during(step).is_some();
        let rest_s = if is_spreading { 0.0 } else { (1.0 - *share) * duration_s(replay, step) };
        ui.ctx().request_repaint_after(Duration::from_secs_f64(rest_s));
    }

    pub fn controls(&mut self, ui: &mut Ui, replay: &Replay) {
        let last = replay.steps.len() - 1;
        let button = |ui: &mut Ui, symbol: Icon, name: &str, is_enabled: bool| {
            ui.add_enabled(is_enabled, Button::new(icon(symbol)))
                .on_hover_text(name)
                .accessible_name(name)
                .clicked()
        };
        ui.horizontal(|ui| {
            if button(ui, Icon::ChevronLeft, "Previous step", self.position > 0) {
                self.go_to(self.position - 1);
            }
            let (symbol, name) = if self.played_share.is_some() {
                (Icon::Pause, "Pause")
            } else {
                (Icon::Play, "Play")
            };
            if button(ui, symbol, name, true) && self.played_share.take().is_none() {
                // The step on show has been seen, so play goes on from the next.
                *self = Self {
                    position: (self.position + 1) % replay.steps.len(),
                    played_share: Some(0.0),
                };
                ui.ctx().request_repaint();
            }
            if button(ui, Icon::ChevronRight, "Next step", self.position < last) {
                self.go_to(self.position + 1);
            }
            for stage in Stage::ALL {
                let start = start_of(replay, stage);
                let has_steps = replay.stage(replay.steps[start]) == stage;
                let is_current = replay.stage(replay.steps[self.position]) == stage;
                if has_steps && chip(ui, is_current, report::replay::stage_name(stage)).clicked() {
                    self.go_to(start);
                }
            }
            let mut position = self.position;
            ui.spacing_mut().slider_width = (ui.available_width() - 80.0).max(40.0);
            if slim(ui, Slider::new(&mut position, 0..=last).show_value(false))
                .accessible_name("Step")
                .changed()
            {
                self.go_to(position);
            }
            ui.label(aside(format!("{} of {}", self.position + 1, last + 1)));
        });
    }
}
