//! One frame: the panels in the order that lets a change be answered in the frame it happens.

use super::app::App;
use super::message::{Message, Outbox};
use super::model::autosave::Autosave;
use super::model::city::City;
use super::model::command::Command;
use super::model::document::Document;
use super::model::job::Job;
use super::model::purpose::{Purpose, ends_in};
use super::model::workspace::Side;
use super::state::State;
use super::theme;
use super::views::map::view::MapView;
use super::views::tabs::Tabs;
use super::views::{dialogs, panels};
use crate::error::Error;
use crate::file;
use crate::progress::Progress;
use eframe::egui::{
    CentralPanel, Context, Frame, Margin, Panel, Rect, Ui, UiBuilder, ViewportCommand,
};
use std::path::PathBuf;
use std::sync::Arc;

const PREFERENCES_KEY: &str = "preferences";
/// Folded tabs leave their names in view.
const TAB_STRIP_HEIGHT: f32 = 32.0;

/// Where the results are drawn; `None` for a panel that is hidden.
struct Rooms {
    map: Ui,
    right: Option<Ui>,
    tabs: Option<Ui>,
}

impl App {
    /// Copies of unsaved work are kept under `recovery_root`.
    pub fn new(
        context: &Context,
        storage: Option<&dyn eframe::Storage>,
        path: Option<PathBuf>,
        recovery_root: Option<PathBuf>,
    ) -> Result<Self, Error> {
        theme::install(context);
        let preferences = storage
            .and_then(|storage| eframe::get_value(storage, PREFERENCES_KEY))
            .unwrap_or_default();
        let first = &file::built_in::BUILT_IN[0];
        let document =
            Document { built_in: Some(first), saved_version: Some(0), ..Document::default() };
        let state = State {
            preferences,
            ..State::new(City::new(file::ron_text::parse(first.text, first.name)?), document)
        };
        let mut app = Self {
            context: context.clone(),
            state,
            map: MapView::new(context),
            tabs: Tabs::default(),
            pointed_now: None,
            is_analysing: false,
            watched_now: Vec::new(),
            thematic_now: None,
            file_job: None,
            autosave: Autosave { root: recovery_root, ..Autosave::default() },
            copied_study: None,
            is_asked_to_close: false,
            is_quitting: false,
            title: String::new(),
        };

        app.offer_recovery();
        let opening = path.map(|path| Message::FileChosen(Purpose::Open, path));
        app.apply(Vec::from_iter(opening));
        Ok(app)
    }

    pub fn frame(&mut self, ui: &mut Ui) {
        self.is_analysing = false;
        let watched_before = std::mem::take(&mut self.watched_now);
        self.finish_file_job();
        if self.is_free() {
            // The save that it waited for was cancelled, or failed.
            self.state.after_saving = None;
        }
        self.keep_safe();
        self.apply(self.shortcuts_and_drops());
        self.show_controls(ui);
        // The panels of results get their room now and their contents once the map has had its say.
        let Rooms { mut map, tabs, right } = self.reserve_rooms(ui);
        let response = self.view(|app, outbox| app.map.interact(&mut map, &app.state, outbox));
        self.view(|app, outbox| app.follow_baseline(ui, outbox));
        self.view(|app, outbox| app.follow_plan(ui, outbox));
        self.view(|app, outbox| app.follow_warnings(ui, outbox));
        if let Some(mut room) = tabs {
            self.view(|app, outbox| app.tabs.show(&mut room, &app.state, outbox));
        }
        self.view(|app, outbox| app.follow_full_lot(ui, outbox));
        if let Some(mut room) = right {
            self.view(|app, outbox| panels::right(&mut room, &app.state, &mut app.tabs, outbox));
        }
        self.settle_pointer();
        self.view(|app, outbox| {
            app.map.paint(&mut map, &response, &app.state, &app.tabs.step_through, outbox)
        });
        self.view(|app, outbox| app.show_dialog(ui.ctx(), outbox));
        self.follow_bands();
        self.retitle();
        self.stop_unwatched(watched_before);
    }

    /// The top bar and the left panel.
    fn show_controls(&mut self, ui: &mut Ui) {
        let top = Panel::top("menus").frame(plain_frame(ui).inner_margin(Margin::symmetric(8, 5)));
        top.show(ui, |ui| self.view(|app, outbox| panels::top_bar::show(ui, &app.state, outbox)));
        if !self.state.is_folded(Side::Left) {
            let left = Panel::left("question").frame(plain_frame(ui));
            let left = left.resizable(false).exact_size(panels::top_bar::LEFT_PANEL_WIDTH);
            left.show(ui, |ui| self.view(|app, outbox| panels::left(ui, &app.state, outbox)));
        }
    }

    fn reserve_rooms(&self, ui: &mut Ui) -> Rooms {
        let height = ui.available_height();
        let width = ui.available_width();
        let plain = plain_frame(ui);
        let tabs = if self.state.is_folded(Side::Bottom) {
            Panel::bottom("tab strip").resizable(false).exact_size(TAB_STRIP_HEIGHT)
        } else {
            Panel::bottom("tabs")
                .resizable(true)
                .default_size((height * 0.31).min(300.0))
                .size_range(120.0..=(height * 0.7).max(120.0))
        };
        // A review gives the map the tabs' room.
        let tabs = self.state.review.is_none().then(|| tabs.frame(plain).show(ui, reserve).inner);
        let right = Panel::right("answer").frame(plain).resizable(false);
        let right = right.exact_size((width * 0.25).clamp(312.0, 390.0));
        let right = (!self.state.is_folded(Side::Right)).then(|| right.show(ui, reserve).inner);
        let map = CentralPanel::no_frame().show(ui, reserve).inner;
        let mut room = |name: &str, rect: Rect| {
            let mut child = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
            child.set_clip_rect(rect);
            child
        };
        // A hidden room is made too, so that the others keep their automatic ids.
        let map = room("map", map);
        let right_room = room("answer", right.unwrap_or(Rect::ZERO));
        let tabs_room = room("tabs", tabs.unwrap_or(Rect::ZERO));
        Rooms { map, right: right.and(Some(right_room)), tabs: tabs.and(Some(tabs_room)) }
    }

    fn show_dialog(&mut self, context: &Context, outbox: &mut Outbox) {
        let Some(job) = &self.file_job else {
            return dialogs::show(context, &mut self.state, outbox);
        };
        if dialogs::wait_for(context, job) {
            Job::cancel(&mut self.file_job);
        }
    }

    /// Stops each analysis that no view follows any longer, as when its tab is left.
    fn stop_unwatched(&self, watched_before: Vec<Arc<Progress>>) {
        for analysis in watched_before {
            if !self.watched_now.iter().any(|watched| Arc::ptr_eq(watched, &analysis)) {
                analysis.cancel();
            }
        }
    }

    /// Runs a view, then applies what it asked for.
    fn view<R>(&mut self, show: impl FnOnce(&mut Self, &mut Outbox) -> R) -> R {
        let mut outbox = Outbox::new();
        let shown = show(self, &mut outbox);
        self.apply(outbox);
        shown
    }

    fn shortcuts_and_drops(&self) -> Outbox {
        if !self.is_free() {
            return Outbox::new();
        }
        let commands = Command::pressed(&self.context);
        let mut messages: Outbox = commands.into_iter().map(Message::Command).collect();
        let dropped = self
            .context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = dropped {
            let is_table = ends_in(&path, &Purpose::Demand.wording().extensions);
            let purpose = if is_table { Purpose::Demand } else { Purpose::Open };
            messages.push(Message::FileChosen(purpose, path));
        }
        messages
    }

    /// The title names the file and carries the answer, for a task bar or a screen reader.
    fn retitle(&mut self) {
        let network = self.state.network();
        let trip = self.state.featured().map(|(_, trip)| {
            let ends = [self.state.settings.from, self.state.settings.to];
            let [from, to] = ends.map(|end| end.map(|spot| spot.name(network)).unwrap_or_default());
            format!(
                " – {from} → {to} – {} (feels like {})",
                crate::words::itinerary::summary(network, trip),
                self.state.measure().amount(trip.total)
            )
        });
        let title = format!("{}{} – Parkride", self.state.starred_name(), trip.unwrap_or_default());
        if title != self.title {
            self.context
                .send_viewport_cmd(ViewportCommand::Title(title.replace(char::is_control, " ")));
            self.title = title;
        }
    }
}

fn plain_frame(ui: &Ui) -> Frame {
    Frame::NONE.fill(ui.visuals().panel_fill)
}

fn reserve(ui: &mut Ui) -> Rect {
    ui.take_available_space();
    ui.max_rect()
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, PREFERENCES_KEY, &self.state.preferences);
    }
}
