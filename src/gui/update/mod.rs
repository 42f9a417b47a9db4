//! Applying messages to the state.

mod editing;
mod files;

use super::app::App;
use super::command::Command;
use super::dialogs::Dialog;
use super::dialogs::files::Purpose;
use super::message::{Message, Outbox, Pointed};
use super::panels::top_bar;
use super::state::Selected;
use super::tool::Tool;
use crate::error::Error;
use crate::network::snap::End;
use crate::network::{NodeId, Settings};
use eframe::egui::{Theme, ViewportCommand};

impl App {
    /// Applies the messages, then brings the answer up to date.
    pub fn apply(&mut self, messages: Outbox) {
        for message in messages {
            if !matches!(message, Message::Point(_) | Message::Working) {
                // Panels drawn earlier in this frame still show the old state.
                self.context.request_repaint();
            }
            self.handle(message);
        }
        if let Err(error) = self.state.engine.refresh(&self.context, &self.state.settings) {
            self.report("The question could not be answered", &error);
        }
    }

    pub fn report(&mut self, title: &str, error: &Error) {
        self.state.dialog = Some(Dialog::Error { title: title.to_owned(), text: error.to_string() });
    }

    /// Finds the trip of whatever the pointer has moved onto.
    pub fn settle_pointer(&mut self) {
        let (state, pointed) = (&mut self.state, self.pointed_now.take());
        if state.pointed.as_ref().map(|(known, _)| known) != pointed.as_ref() {
            let trip = match &pointed {
                Some(Pointed::Way(choice)) => state.engine.answer().and_then(|answer| answer.trip(*choice)).cloned(),
                Some(Pointed::Candidate(candidate)) => state.engine.candidate_trip(candidate),
                Some(Pointed::Trip(trip)) => Some(trip.clone()),
                Some(Pointed::Node(_)) | None => None,
            };
            state.pointed = pointed.map(|pointed| (pointed, trip));
        }
    }

    fn handle(&mut self, message: Message) {
        match message {
            Message::Run(command) => self.run(command),
            Message::Ask(settings) => self.ask(settings),
            Message::Pick(node) => {
                let end = self.state.armed;
                self.set_end(end, node);
                self.state.armed = if end == End::Origin { End::Destination } else { End::Origin };
            }
            Message::SetEnd(end, node) => self.set_end(end, node),
            Message::Arm(end) => self.state.armed = end,
            Message::Reveal(node) => {
                self.state.revealed = Some(node);
                self.map.reveal(&self.state, node);
            }
            Message::Select(choice) => self.state.selected = choice.map_or(Selected::Recommended, Selected::Way),
            Message::FollowBest => {
                self.state.selected = if self.state.is_screened { Selected::Recommended } else { Selected::Best }
            }
            Message::Screen(is_screened) => self.state.is_screened = is_screened,
            Message::Working => self.is_studying = true,
            Message::Point(pointed) => self.pointed_now = Some(pointed),
            Message::SetLayers(layers) => self.state.preferences.layers = layers,
            Message::ShowTab(tab) => self.state.tab = tab,
            Message::ChooseFile(purpose) => self.choose_file(purpose),
            Message::FileChosen(purpose, path) => self.use_file(purpose, path),
            Message::NoFileChosen(purpose) => self.forgo_file(purpose),
            Message::Import(request) => self.import(*request),
            Message::Edit(edit) => self.edit(edit),
            Message::TakeTool(tool) => self.take_tool(tool),
            Message::UseTool(point) => self.use_tool(point),
            Message::FinishDrawing => self.finish_drawing(),
        }
    }

    fn ask(&mut self, settings: Settings) {
        let state = &mut self.state;
        if (settings.from, settings.to) != (state.settings.from, state.settings.to) {
            (state.selected, state.revealed) = (Selected::Recommended, None);
        }
        (state.settings, state.pointed, state.notice) = (settings, None, None);
    }

    fn set_end(&mut self, end: End, node: NodeId) {
        let mut settings = self.state.settings.clone();
        *(if end == End::Origin { &mut settings.from } else { &mut settings.to }) = Some(node);
        self.ask(settings);
    }

    fn run(&mut self, command: Command) {
        let settings = &self.state.settings;
        match command {
            Command::Open => self.choose_file(Purpose::Open),
            Command::Import => self.state.dialog = Some(Dialog::Import),
            Command::RedrawZone => self.take_tool(Tool::Zone),
            Command::Save => self.save(),
            Command::SaveAs => self.choose_file(Purpose::Save),
            Command::Quit => self.context.send_viewport_cmd(ViewportCommand::Close),
            Command::Find => self.context.memory_mut(|memory| memory.request_focus(top_bar::search_id())),
            Command::Swap => self.ask(Settings { from: settings.to, to: settings.from, ..settings.clone() }),
            Command::ResetSettings => self.ask(self.state.network().defaults.clone()),
            Command::FitMap => self.map.fit_network(),
            Command::FitTrip => self.map.fit_trip(&self.state),
            Command::ZoomIn => self.map.zoom_by(&self.state, 1.5),
            Command::ZoomOut => self.map.zoom_by(&self.state, 1.0 / 1.5),
            Command::SwitchTheme => {
                self.context.set_theme(if self.context.theme() == Theme::Dark { Theme::Light } else { Theme::Dark })
            }
            Command::Help => self.state.dialog = Some(Dialog::Help),
            Command::About => self.state.dialog = Some(Dialog::About),
        }
    }
}
