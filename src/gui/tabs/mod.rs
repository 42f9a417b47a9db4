//! The tabs under the map.

mod candidates;
mod catchments;
mod changes;
mod compare;
mod day;
mod demand;
mod departures;
mod interchanges;
mod levers;
mod lots;
mod robustness;
mod routes;
mod sites;
pub mod study;
mod tradeoffs;
mod trial;

use super::export::{self, Exhibit};
use super::message::{Message, Outbox};
use super::state::State;
use super::theme;
use super::workspace::Side;
use crate::network::Settings;
use eframe::egui::{
    Align, Button, Frame, Layout, Margin, Rect, RichText, TextWrapMode, Ui, UiBuilder,
};

const FOLDED_BODY_HEIGHT: f32 = 200.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Candidates,
    Interchanges,
    Departures,
    Tradeoffs,
    Levers,
    Day,
    Robustness,
    Trial,
    Catchments,
    Demand,
    Sites,
    Compare,
    Routes,
    Lots,
    Changes,
    StepThrough,
    Experiments,
}

impl Tab {
    pub const ALL: [(Self, &str, &str); 17] = [
        (
            Self::Candidates,
            "Candidates",
            "The paper's Ω × Δ table: one trip for each pair of shortlisted interchanges",
        ),
        (
            Self::Interchanges,
            "Interchanges",
            "Every interchange, with its attributes and its verdict",
        ),
        (
            Self::Departures,
            "Departures",
            "The next trips through each leading lot, on one time axis",
        ),
        (Self::Tradeoffs, "Trade-offs", "Every trip that is the best for some weights"),
        (
            Self::Levers,
            "What it takes",
            "The cut in fee or parking time at which each lot would win",
        ),
        (Self::Day, "Day", "The trip at every time of day"),
        (Self::Robustness, "Robustness", "The choice when no cost is known exactly"),
        (Self::Trial, "Trial", "How often the heuristic finds the optimum, for each k"),
        (Self::Catchments, "Catchments", "What wins from everywhere to the destination"),
        (Self::Demand, "Demand", "An origin–destination table, loaded onto the lots"),
        (Self::Sites, "Sites", "Where a new lot would bring most"),
        (Self::Compare, "Compare", "The base and its options, side by side"),
        (Self::Routes, "Routes", "A route's day of departures, to change in one step"),
        (Self::Lots, "Lots", "Every lot's spaces, fee and hours, to change many at once"),
        (Self::Changes, "Changes", "What has been edited"),
        (Self::StepThrough, "Step through", "The heuristic on this trip, one step at a time"),
        (Self::Experiments, "Experiments", "The paper's tables, rerun on random networks"),
    ];
}

/// What each tab keeps between frames.
#[derive(Default)]
pub struct Tabs {
    candidates: candidates::CandidatesTab,
    interchanges: interchanges::InterchangesTab,
    departures: departures::DeparturesTab,
    tradeoffs: tradeoffs::TradeoffsTab,
    levers: levers::LeversTab,
    day: day::DayTab,
    robustness: robustness::RobustnessTab,
    trial: trial::TrialTab,
    catchments: catchments::CatchmentsTab,
    demand: demand::DemandTab,
    sites: sites::SitesTab,
    compare: compare::CompareTab,
    routes: routes::RoutesTab,
    lots: lots::LotsTab,
    changes: changes::ChangesTab,
    pub paper: super::paper::Paper,
}

/// The two places where a tab draws.
pub struct TabUi<'a> {
    /// Right of the tab strip; laid out from the right.
    pub tools: &'a mut Ui,
    pub body: &'a mut Ui,
}

impl Tabs {
    pub fn show(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let is_folded = state.is_folded(Side::Bottom);
        Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 6, bottom: 4 }).show(
            ui,
            |ui| {
                let strip = ui.horizontal_wrapped(|ui| {
                    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) =
                        (2.0, 7.0);
                    let entry = |tab: &Tab| Tab::ALL.into_iter().find(|entry| entry.0 == *tab);
                    for (tab, name, help) in state.workspace().tabs().iter().filter_map(entry) {
                        if ui
                            .add(
                                Button::selectable(
                                    state.tab == tab && !is_folded,
                                    RichText::new(name).size(12.5),
                                )
                                .wrap_mode(TextWrapMode::Extend),
                            )
                            .on_hover_text(help)
                            .clicked()
                        {
                            outbox.push(Message::ShowTab(tab));
                        }
                    }
                    ui.available_rect_before_wrap()
                });
                let (rest, corner) = strip.inner.split_left_right_at_x(strip.inner.right() - 32.0);
                let [mut tools, mut export] =
                    [("tools", rest), ("export", corner)].map(|(name, room)| {
                        ui.new_child(
                            UiBuilder::new()
                                .id_salt((name, state.tab as u8))
                                .max_rect(room)
                                .layout(Layout::right_to_left(Align::Center)),
                        )
                    });
                tools.shrink_clip_rect(rest.expand2([0.0, 4.0].into()));
                let mut room = ui.available_rect_before_wrap();
                if is_folded {
                    room.set_height(FOLDED_BODY_HEIGHT);
                }
                let mut body = ui
                    .new_child(UiBuilder::new().id_salt(("body", state.tab as u8)).max_rect(room));
                if is_folded {
                    // The tab goes on unseen, so that what it lays over the map stays there.
                    tools.set_invisible();
                    body.set_invisible();
                }
                let tab_ui = TabUi { tools: &mut tools, body: &mut body };
                match state.tab {
                    Tab::Candidates => self.candidates.show(tab_ui, state, outbox),
                    Tab::Interchanges => self.interchanges.show(tab_ui, state, outbox),
                    Tab::Departures => self.departures.show(tab_ui, state, outbox),
                    Tab::Tradeoffs => self.tradeoffs.show(tab_ui, state, outbox),
                    Tab::Levers => self.levers.show(tab_ui, state, outbox),
                    Tab::Day => self.day.show(tab_ui, state, outbox),
                    Tab::Robustness => self.robustness.show(tab_ui, state, outbox),
                    Tab::Trial => self.trial.show(tab_ui, state, outbox),
                    Tab::Catchments => self.catchments.show(tab_ui, state, outbox),
                    Tab::Demand => self.demand.show(tab_ui, state, outbox),
                    Tab::Sites => self.sites.show(tab_ui, state, outbox),
                    Tab::Compare => self.compare.show(tab_ui, state, outbox),
                    Tab::Routes => self.routes.show(tab_ui, state, outbox),
                    Tab::Lots => self.lots.show(tab_ui, state, outbox),
                    Tab::Changes => self.changes.show(tab_ui, state, outbox),
                    Tab::StepThrough => self.paper.step_through(tab_ui, state, outbox),
                    Tab::Experiments => self.paper.experiments(tab_ui, state, outbox),
                }
                if is_folded && outbox.iter().any(|message| matches!(message, Message::Working)) {
                    export.spinner().on_hover_text("This tab is at work");
                } else {
                    export_menu(&mut export, state, outbox);
                }
            },
        );
    }
}

/// Offers all that the tab has just shown.
fn export_menu(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
    let offers = outbox.extract_if(.., |message| matches!(message, Message::Offer(_)));
    let exhibits: Vec<Exhibit> = offers
        .filter_map(
            |message| if let Message::Offer(exhibit) = message { Some(exhibit) } else { None },
        )
        .collect();
    ui.add_enabled_ui(!exhibits.is_empty(), |ui| {
        let palette = theme::palette(ui);
        let menu = ui.menu_button(theme::icon(lucide_icons::Icon::Download), |ui| {
            let is_of_many_trips = matches!(state.tab, Tab::Trial | Tab::Demand | Tab::Sites);
            let [from, to] = [state.settings.from, state.settings.to]
                .map(|end| end.filter(|_| !is_of_many_trips));
            export::menu(
                ui,
                exhibits,
                &state.city.prepared.network,
                &Settings { from, to, ..state.settings.clone() },
                palette,
                outbox,
            )
        });
        menu.response.on_hover_text("Export this tab's tables and plots").accessible_name("Export");
    });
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
