//! The Step through tab, and the step now shown.

use super::candidates;
use super::layout::TabUi;
use super::player::Player;
use crate::analysis::replay::{Replay, Step};
use crate::gui::follower::Follower;
use crate::gui::message::{Message, Outbox};
use crate::gui::state::State;
use crate::gui::theme::{aside, bold};
use crate::gui::widgets::empty_state;
use crate::gui::widgets::table::TableView;
use crate::network::{Network, Settings};
use crate::report::replay as words;
use crate::scene::replay::Moment;
use eframe::egui::Ui;
use std::sync::Arc;

#[derive(Default)]
pub struct StepThrough {
    follower: Follower<Settings, Replay>,
    /// What the player's position is in.
    replay: Option<Arc<Replay>>,
    player: Player,
    table: TableView,
    tabled: Option<Step>,
    /// The search that the map was last fitted to, or none for the table and after.
    framed: Option<Option<usize>>,
    /// The number and time of the last frame in which the tab was shown.
    last_frame: (u64, f64),
}

impl StepThrough {
    /// `None` while there is no replay on this network.
    pub fn moment(&self, network: &Network) -> Option<Moment<'_>> {
        let replay = self
            .replay
            .as_deref()
            .filter(|replay| std::ptr::eq(replay.network.as_ptr(), network))?;
        Some(Moment {
            replay,
            step: replay.steps[self.player.position],
            share: self.player.spread_share(),
        })
    }

    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let prepared = Arc::clone(&state.city.prepared);
        self.follower.follow(
            body,
            &state.city,
            outbox,
            state.settings.without_window(),
            move |settings, progress| Replay::new(&prepared, &settings, progress),
        );
        let Some(replay) = self.follower.status(body) else {
            self.replay = None;
            self.tabled = None;
            self.framed = None;
            return self.player.go_to(0);
        };
        if let Some(old) =
            self.replay.replace(Arc::clone(&replay)).filter(|old| !Arc::ptr_eq(old, &replay))
        {
            self.player.carry(&old, &replay);
            self.tabled = None;
            self.framed = None;
        }
        let frame = body.ctx().cumulative_frame_nr();
        let now_s = body.input(|input| input.time);
        let (last, last_s) = std::mem::replace(&mut self.last_frame, (frame, now_s));
        // No time passes for the replay while another tab is shown.
        self.player.advance(body, &replay, if frame == last + 1 { now_s - last_s } else { 0.0 });
        self.player.controls(body, &replay);
        let step = replay.steps[self.player.position];
        let before = self.tabled.replace(step);
        if before != Some(step) {
            self.table.set(words::table(state.network(), &replay, step));
            // On a whole city a search is a speck. A changed question leaves the map alone, as the
            // user may be at work on it.
            let search = Replay::search_of(step);
            if before.is_some()
                && state.city.basemap.is_dense
                && self.framed.replace(search) != Some(search)
            {
                let extent = self
                    .moment(state.network())
                    .map(|moment| moment.extent(state.network(), &state.city.basemap));
                outbox.extend(extent.map(Message::Frame));
            }
        }
        self.table.measure(candidates::TOTALS, state.measure_by(replay.settings.weights));
        match step {
            Step::Begin { .. } => empty_state(
                body,
                "Press play, or step on. Each interchange is listed here as it is tested.",
            ),
            _ => _ = self.table.show(body, "steps", outbox),
        }
    }

    pub fn panel(&self, ui: &mut Ui, state: &State) {
        let network = state.network();
        let Some(Moment { replay, step, .. }) = self.moment(network) else {
            return empty_state(
                ui,
                "The paper's algorithm is shown here, a step at a time, once a trip has both ends.",
            );
        };
        let measure = state.measure_by(replay.settings.weights);
        let stage = words::stage_name(replay.stage(step));
        ui.label(aside(format!(
            "Step {} of {} · {stage}",
            self.player.position + 1,
            replay.steps.len()
        )));
        ui.label(bold(words::title(network, replay, step)).size(16.0));
        ui.scope(|ui| {
            // Room for most sentences, so that what follows stays still.
            ui.set_min_height(130.0);
            ui.label(words::sentence(network, &measure, replay, step));
        });
        ui.separator();
        let begun = Replay::search_of(step).map_or(replay.searches.len(), |search| search + 1);
        for (number, search) in replay.searches[..begun].iter().enumerate() {
            ui.label(bold(words::set_name(network, search)));
            ui.label(words::members(network, replay.tests_by(step, number)));
        }
        if let Some(leader) = words::leader(network, &measure, replay, step) {
            ui.label(bold("Cheapest so far"));
            ui.label(leader);
        }
        ui.separator();
        ui.label(aside(
            "A total is minutes, money and discomfort, summed by the weights. Move a weight, β, α \
             or k, and the steps follow.",
        ));
    }
}
