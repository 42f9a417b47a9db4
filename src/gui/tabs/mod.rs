//! The tabs under the map.

mod candidates;
mod day;
mod interchanges;
mod levers;
mod robustness;
mod study;
mod tradeoffs;
mod trial;

use super::message::Outbox;
use super::state::State;
use eframe::egui::{Align, Frame, Layout, Margin, Rect, Ui, UiBuilder};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Candidates,
    Interchanges,
    Tradeoffs,
    Levers,
    Day,
    Robustness,
    Trial,
}

impl Tab {
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Candidates, "Candidates", "The paper's Ω × Δ table: one trip for each pair of shortlisted interchanges"),
        (Self::Interchanges, "Interchanges", "Every interchange, with its attributes and its verdict"),
        (Self::Tradeoffs, "Trade-offs", "Every trip that is the best for some weights"),
        (Self::Levers, "What it takes", "The cut in fee or parking time at which each lot would win"),
        (Self::Day, "Day", "The trip at every time of day"),
        (Self::Robustness, "Robustness", "The choice when no cost is known exactly"),
        (Self::Trial, "Trial", "How often the heuristic finds the optimum, for each k"),
    ];
}

/// What each tab keeps between frames.
#[derive(Default)]
pub struct Tabs {
    candidates: candidates::CandidatesTab,
    interchanges: interchanges::InterchangesTab,
    tradeoffs: tradeoffs::TradeoffsTab,
    levers: levers::LeversTab,
    day: day::DayTab,
    robustness: robustness::RobustnessTab,
    trial: trial::TrialTab,
}

/// The two places where a tab draws.
pub struct TabUi<'a> {
    /// Right of the tab strip; laid out from the right.
    pub tools: &'a mut Ui,
    pub body: &'a mut Ui,
}

impl Tabs {
    pub fn show(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 6, bottom: 4 }).show(ui, |ui| {
            let strip = ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (tab, name, help) in Tab::ALL {
                    if ui.selectable_label(state.tab == tab, name).on_hover_text(help).clicked() {
                        outbox.push(super::message::Message::ShowTab(tab));
                    }
                }
                ui.available_rect_before_wrap()
            });
            let mut tools = ui.new_child(
                UiBuilder::new()
                    .id_salt(("tools", state.tab as u8))
                    .max_rect(strip.inner)
                    .layout(Layout::right_to_left(Align::Center)),
            );
            let mut body = ui.new_child(
                UiBuilder::new().id_salt(("body", state.tab as u8)).max_rect(ui.available_rect_before_wrap()),
            );
            let tab_ui = TabUi { tools: &mut tools, body: &mut body };
            match state.tab {
                Tab::Candidates => self.candidates.show(tab_ui, state, outbox),
                Tab::Interchanges => self.interchanges.show(tab_ui, state, outbox),
                Tab::Tradeoffs => self.tradeoffs.show(tab_ui, state, outbox),
                Tab::Levers => self.levers.show(tab_ui, state, outbox),
                Tab::Day => self.day.show(tab_ui, state, outbox),
                Tab::Robustness => self.robustness.show(tab_ui, state, outbox),
                Tab::Trial => self.trial.show(tab_ui, state, outbox),
            }
        });
    }
}

/// Splits what is left of `ui` into columns with these shares of the width.
pub fn columns<const N: usize>(ui: &mut Ui, shares: [f32; N]) -> [Ui; N] {
    const GAP: f32 = 12.0;
    let room = ui.available_rect_before_wrap();
    let width = (room.width() - GAP * (N - 1) as f32).max(0.0);
    let mut left = room.left();
    std::array::from_fn(|index| {
        let rect = Rect::from_x_y_ranges(left..=left + width * shares[index], room.y_range());
        left = rect.right() + GAP;
        let mut column = ui.new_child(UiBuilder::new().id_salt(index).max_rect(rect));
        column.shrink_clip_rect(rect.expand(3.0));
        column
    })
}
