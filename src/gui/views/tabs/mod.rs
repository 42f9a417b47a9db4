//! The tabs under the map.

mod candidates;
mod catchments;
mod changes;
mod compare;
mod day;
mod demand;
mod departures;
mod experiments;
mod findings;
mod interchanges;
mod layout;
mod levers;
mod lots;
mod player;
mod robustness;
mod routes;
mod sites;
pub mod step_through;
mod tradeoffs;
mod trial;
mod variations;

use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::model::workspace::{Side, Tab};
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::widgets::{export_menu, spinner};
use crate::network::Settings;
use eframe::egui::{
    Align, Button, Frame, Layout, Margin, Rect, RichText, TextWrapMode, Ui, UiBuilder,
};
use layout::TabUi;

const FOLDED_BODY_HEIGHT: f32 = 200.0;

/// What each tab keeps between frames.
#[derive(Default)]
pub struct Tabs {
    candidates: candidates::CandidatesTab,
    interchanges: interchanges::InterchangesTab,
    departures: departures::DeparturesTab,
    tradeoffs: tradeoffs::TradeoffsTab,
    pub levers: levers::LeversTab,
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
    pub step_through: step_through::StepThrough,
    pub experiments: experiments::Experiments,
}

impl Tabs {
    pub fn show(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let frame = Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 6, bottom: 4 });
        frame.show(ui, |ui| self.show_inside(ui, state, outbox));
    }

    fn show_inside(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) {
        let is_folded = state.is_folded(Side::Bottom);
        let beside_strip = ui.horizontal_wrapped(|ui| strip(ui, state, outbox)).inner;
        let (rest, corner) = beside_strip.split_left_right_at_x(beside_strip.right() - 32.0);
        let area = |name: &str, room: Rect| {
            UiBuilder::new().id_salt((name, state.tab as u8)).max_rect(room)
        };
        let from_right = Layout::right_to_left(Align::Center);
        let mut tools = ui.new_child(area("tools", rest).layout(from_right));
        let mut export = ui.new_child(area("export", corner).layout(from_right));
        tools.shrink_clip_rect(rest.expand2([0.0, 4.0].into()));
        let mut room = ui.available_rect_before_wrap();
        if is_folded {
            room.set_height(FOLDED_BODY_HEIGHT);
        }
        let mut body = ui.new_child(area("body", room));
        if is_folded {
            // The tab goes on unseen, so that what it lays over the map stays there.
            tools.set_invisible();
            body.set_invisible();
        }
        self.show_open_tab(TabUi { tools: &mut tools, body: &mut body }, state, outbox);
        if is_folded && outbox.iter().any(|message| matches!(message, Message::Working)) {
            spinner(&mut export).on_hover_text("This tab is at work");
        } else {
            export_button(&mut export, state, outbox);
        }
    }

    fn show_open_tab(&mut self, tab_ui: TabUi, state: &State, outbox: &mut Outbox) {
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
            Tab::StepThrough => self.step_through.show(tab_ui, state, outbox),
            Tab::Experiments => self.experiments.show(tab_ui, state, outbox),
        }
    }
}

/// The names of the workspace's tabs. Gives the room that is left beside them.
fn strip(ui: &mut Ui, state: &State, outbox: &mut Outbox) -> Rect {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 7.0;
    let entry = |tab: &Tab| Tab::ALL.into_iter().find(|(listed, ..)| listed == tab);
    for (tab, name, help) in state.workspace().tabs().iter().filter_map(entry) {
        let is_open = state.tab == tab && !state.is_folded(Side::Bottom);
        let button = Button::selectable(is_open, RichText::new(name).size(12.5));
        if ui.add(button.wrap_mode(TextWrapMode::Extend)).on_hover_text(help).clicked() {
            outbox.push(Message::ShowTab(tab));
        }
    }
    ui.available_rect_before_wrap()
}

/// Offers all that the tab has just shown.
fn export_button(ui: &mut Ui, state: &State, outbox: &mut Outbox) {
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
            export_menu::show(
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
