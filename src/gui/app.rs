//! One frame: the panels in the order that lets a change be answered in the frame it happens.

use super::city::City;
use super::command::Command;
use super::dialogs::files::Purpose;
use super::document::Document;
use super::map::MapView;
use super::message::{Message, Outbox, Pointed};
use super::state::State;
use super::tabs::Tabs;
use super::update::safety::Autosave;
use super::{dialogs, panels, theme};
use crate::error::Error;
use crate::file;
use crate::scene::thematic::Thematic;
use eframe::egui::{CentralPanel, Context, Frame, Margin, Panel, Rect, Ui, UiBuilder, ViewportCommand};
use std::path::PathBuf;
use std::sync::Arc;

const PREFERENCES_KEY: &str = "preferences";

pub struct App {
    pub context: Context,
    pub state: State,
    pub map: MapView,
    pub tabs: Tabs,
    /// What the pointer was seen to rest on during this frame.
    pub pointed_now: Option<Pointed>,
    /// Whether an analysis was seen at work during this frame.
    pub is_studying: bool,
    /// What a tab was seen to lay over the map during this frame.
    pub thematic_now: Option<Arc<Thematic>>,
    pub autosave: Autosave,
    pub is_asked_to_close: bool,
    pub is_quitting: bool,
    title: String,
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
        let preferences = storage.and_then(|storage| eframe::get_value(storage, PREFERENCES_KEY)).unwrap_or_default();
        let first = &file::built_in::BUILT_IN[0];
        let document = Document { built_in: Some(first), saved_version: Some(0), ..Document::default() };
        let state =
            State { preferences, ..State::new(City::new(file::ron_text::parse(first.text, first.name)?), document) };
        let mut app = Self {
            context: context.clone(),
            state,
            map: MapView::new(context),
            tabs: Tabs::default(),
            pointed_now: None,
            is_studying: false,
            thematic_now: None,
            autosave: Autosave::default(),
            is_asked_to_close: false,
            is_quitting: false,
            title: String::new(),
        };
        app.autosave.root = recovery_root;
        app.offer_recovery();
        app.apply(path.map(|path| Message::FileChosen(Purpose::Open, path)).into_iter().collect());
        Ok(app)
    }

    pub fn frame(&mut self, ui: &mut Ui) {
        self.is_studying = false;
        self.finish_file_job();
        if self.state.dialog.is_none() && self.state.file_job.is_none() {
            // The save that it waited for was cancelled, or failed.
            self.state.after_saving = None;
        }
        self.keep_safe();
        self.apply(self.shortcuts_and_drops());
        let plain = Frame::NONE.fill(ui.visuals().panel_fill);
        Panel::top("menus")
            .frame(plain.inner_margin(Margin::symmetric(8, 5)))
            .show(ui, |ui| self.view(|app, outbox| panels::top_bar::show(ui, &app.state, outbox)));
        let left = Panel::left("question").frame(plain).resizable(false).exact_size(288.0);
        left.show(ui, |ui| self.view(|app, outbox| panels::left(ui, &app.state, outbox)));
        // The panels of results get their room now and their contents once the map has had its say.
        let (height, width) = (ui.available_height(), ui.available_width());
        let bottom = Panel::bottom("tabs")
            .frame(plain)
            .resizable(true)
            .default_size(height * 0.33)
            .size_range(120.0..=(height * 0.7).max(120.0));
        // A review gives the map the tabs' room.
        let has_tabs = self.state.review.is_none();
        let bottom = if has_tabs { bottom.show(ui, reserve).inner } else { Rect::ZERO };
        let right = Panel::right("answer")
            .frame(plain)
            .resizable(false)
            .exact_size((width * 0.25).clamp(312.0, 390.0))
            .show(ui, reserve)
            .inner;
        let map = CentralPanel::no_frame().show(ui, reserve).inner;
        let [mut map_ui, mut right_ui, mut bottom_ui] =
            [("map", map), ("answer", right), ("tabs", bottom)].map(|(name, rect)| {
                let mut child = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
                child.set_clip_rect(rect);
                child
            });
        let response = self.view(|app, outbox| app.map.interact(&mut map_ui, &app.state, outbox));
        self.view(|app, outbox| app.follow_baseline(ui, outbox));
        if has_tabs {
            self.view(|app, outbox| app.tabs.show(&mut bottom_ui, &app.state, outbox));
        }
        self.view(|app, outbox| panels::right(&mut right_ui, &app.state, &mut app.tabs.paper, outbox));
        self.settle_pointer();
        self.view(|app, outbox| app.map.paint(&mut map_ui, &response, &app.state, &app.tabs.paper, outbox));
        self.view(|app, outbox| dialogs::show(ui.ctx(), &mut app.state, outbox));
        self.retitle();
    }

    /// Whether any worker has yet to report.
    pub fn is_busy(&self) -> bool {
        self.is_studying
            || self.autosave.job.is_some()
            || self.state.file_job.is_some()
            || self.state.engine.is_answering()
            || self.state.engine.is_explaining()
    }

    /// Runs a view, then applies what it asked for.
    fn view<R>(&mut self, show: impl FnOnce(&mut Self, &mut Outbox) -> R) -> R {
        let mut outbox = Outbox::new();
        let shown = show(self, &mut outbox);
        self.apply(outbox);
        shown
    }

    fn shortcuts_and_drops(&self) -> Outbox {
        let is_free = self.state.dialog.is_none() && self.state.file_job.is_none();
        let commands = if is_free { Command::pressed(&self.context) } else { Vec::new() };
        let dropped = self.context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        let purpose = |path: &PathBuf| {
            if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
                Purpose::Demand
            } else {
                Purpose::Open
            }
        };
        let opening = dropped.filter(|_| is_free).map(|path| Message::FileChosen(purpose(&path), path));
        commands.into_iter().map(Message::Command).chain(opening).collect()
    }

    /// The title carries the answer, for a task bar or a screen reader.
    fn retitle(&mut self) {
        let network = self.state.network();
        let trip = self
            .state
            .featured()
            .map(|(_, trip)| format!("{} ({:.2}) – ", crate::words::itinerary::summary(network, trip), trip.total));
        let title = format!("{}{} – Parkride", trip.unwrap_or_default(), network.name);
        if title != self.title {
            self.context.send_viewport_cmd(ViewportCommand::Title(title.replace(char::is_control, " ")));
            self.title = title;
        }
    }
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
