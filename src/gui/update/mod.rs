//! Applying messages to the state.

mod editing;
mod exporting;
mod files;
mod following;
mod planning;
mod safety;
mod study_files;
mod tables;

use super::app::App;
use super::message::{Departure, Message, Outbox, Pointed};
use super::model::command::Command;
use super::model::export::FileKind;
use super::model::hints::Hints;
use super::model::index::{Found, Target};
use super::model::purpose::Purpose;
use super::model::tool::Tool;
use super::model::workspace::{Side, Tab, Workspace};
use super::state::Selected;
use super::state::dialog::Dialog;
use super::views::panels::top_bar;
use crate::error::Error;
use crate::network::edit::history::Toward;
use crate::network::lookup::as_home;
use crate::network::snap::End;
use crate::network::{Settings, Spot};
use eframe::egui::Theme;
use std::sync::Arc;

impl App {
    /// Applies the messages, then brings the answer up to date.
    pub fn apply(&mut self, messages: Outbox) {
        let city = Arc::downgrade(&self.state.city);
        for message in messages {
            // An edit renumbers things, so what the same view pointed at may be gone.
            if message.is_standing() && city.as_ptr() != Arc::as_ptr(&self.state.city) {
                continue;
            }
            if !message.is_standing() {
                // Panels drawn earlier in this frame still show the old state.
                self.context.request_repaint();
            }
            self.handle(message);
        }
        if let Err(error) = self.state.engine.refresh(&self.context, &self.state.settings) {
            self.report("The question could not be answered", &error);
        }
        self.state.mark_featured_lot();
    }

    pub fn report(&mut self, title: &str, error: &Error) {
        self.state.dialog =
            Some(Dialog::Error { title: title.to_owned(), text: error.to_string() });
    }

    /// Finds the trip of whatever the pointer has moved onto.
    pub fn settle_pointer(&mut self) {
        let state = &mut self.state;
        let pointed = self.pointed_now.take();
        state.thematic = self.thematic_now.take();
        if let Some(Pointed::Candidate(candidate)) = &pointed {
            let found = state.engine.candidate_trip(&self.context, candidate);
            match found {
                Ok(trip) => state.pointed = pointed.map(|pointed| (pointed, trip)),
                Err(error) => self.report("The trip could not be found", &error),
            }
            return;
        }
        state.engine.stop_pointing();
        if state.pointed.as_ref().map(|(known, _)| known) != pointed.as_ref() {
            let trip = match &pointed {
                Some(Pointed::Choice(choice)) => {
                    state.engine.answer().and_then(|answer| answer.trip(*choice)).cloned()
                }
                Some(Pointed::Trip(trip)) => Some(trip.clone()),
                Some(Pointed::Node(_) | Pointed::Candidate(_)) | None => None,
            };
            state.pointed = pointed.map(|pointed| (pointed, trip));
        }
    }

    fn handle(&mut self, message: Message) {
        match message {
            Message::Command(command) => self.run(command),
            Message::Ask(settings) => self.ask(settings),
            Message::Pick(spot) => {
                let end = self.state.armed;
                self.set_end(end, spot);
                self.state.armed = if end == End::Origin { End::Destination } else { End::Origin };
            }
            Message::SetEnd(end, spot) => self.set_end(end, spot),
            Message::Arm(end) => self.state.armed = end,
            Message::Frame(extent) => self.map.frame(extent),
            Message::Reveal(node) => {
                self.state.revealed = Some(node);
                self.map.reveal(&self.state, node);
            }
            Message::Select(choice) => {
                self.select(choice.map_or(Selected::Recommended, Selected::Choice))
            }
            Message::FollowBest => self.select(if self.state.is_screened {
                Selected::Recommended
            } else {
                Selected::Best
            }),
            Message::PickTrip(picked) => self.state.picked = picked,
            Message::Screen(is_screened) => self.state.is_screened = is_screened,
            Message::Working => self.is_analysing = true,
            Message::Watching(progress) => self.watched_now.push(progress),
            Message::Point(pointed) => self.pointed_now = Some(pointed),
            Message::WantEveryPair(is_wanted) => self.state.engine.want_every_pair(is_wanted),
            Message::SetLayers(layers) => self.state.preferences.layers = layers,
            Message::SetUnit(unit) => {
                let workspace = self.state.workspace();
                self.state.preferences.units[workspace as usize] = Some(unit);
            }
            Message::ShowLever(lot, mode) => {
                self.tabs.levers.selected = Some((lot, mode));
                self.handle(Message::ShowTab(Tab::Levers));
            }
            Message::SetHints(hints) => self.state.preferences.hints = hints,
            Message::ShowTab(tab) => {
                self.state.preferences.folded[Side::Bottom as usize] = false;
                self.show_tab(tab);
            }
            Message::ShowWorkspace(workspace) => self.show_tab(self.state.tab_of(workspace)),
            Message::GoTo(found) => self.go_to(found),
            Message::ChooseFile(purpose) => self.choose_file(purpose),
            Message::FileChosen(purpose, path) => self.use_file(purpose, path),
            Message::NoFileChosen(purpose) => self.forgo_file(purpose),
            Message::CheckTable(table) => self.check_table(*table),
            Message::UseTable(table) => self.use_table(*table),
            Message::Leave(departure) => self.leave(departure),
            Message::SaveThen(departure) => {
                self.state.after_saving = Some(departure);
                self.save_network();
            }
            Message::Depart(departure) => self.depart(departure),
            Message::SaveAnyway(path) => self.save_to(path, true),
            Message::Reload => self.reload(),
            Message::Recover(shelf) => self.recover(shelf),
            Message::Abandon(shelf) => shelf.clear(),
            Message::Export(export) => self.export(export),
            Message::Offer(_) => {}
            Message::Theme(thematic) => self.thematic_now = Some(thematic),
            Message::Plan(message) => self.update_plan(message),
            Message::Unpin => self.state.baseline = None,
            Message::Inspect(selection) => self.state.selection = selection,
            Message::Edit(edit) => self.edit(edit),
            Message::TakeTool(tool) => self.take_tool(tool),
            Message::UseTool(click) => self.use_tool(click),
            Message::FinishDrawing => self.finish_drawing(),
        }
    }

    fn go_to(&mut self, found: Found) {
        let state = &mut self.state;
        let target = match (&found.target, found.target.node(state.network())) {
            // The stop that carries the station's symbol.
            (Target::Station(_), Some(stop)) => {
                Target::Node(state.city.basemap.transit.main_stop(stop))
            }
            _ => found.target,
        };
        state.revealed = target.node(state.network());
        if state.workspace() == Workspace::Edit {
            state.selection = target.selection(state.network());
        }
        self.map.show_found(state, &target);
    }

    fn show_tab(&mut self, tab: Tab) {
        let is_for_editing = Workspace::of(tab) == Workspace::Edit;
        self.state.open_tab(tab);
        let is_area_abandoned = self.state.tool == Tool::Area && !self.state.shows_study();
        if is_for_editing != self.state.tool.edits() || is_area_abandoned {
            self.take_tool(if is_for_editing { Tool::Select } else { Tool::Ask });
        }
    }

    fn ask(&mut self, mut settings: Settings) {
        let state = &mut self.state;
        if (settings.from, settings.to) != (state.settings.from, state.settings.to) {
            state.selected = Selected::Recommended;
            state.revealed = None;
        }
        state.pointed = None;
        state.picked = None;
        state.notice = None;
        state.preferences.hints.note(&state.settings, &settings);
        if settings.check_return().is_err() {
            // A time that overtakes the return pushes it along.
            settings.return_at = state.settings.at(settings.time).return_at;
            state.notice = settings.return_at.map(|back| format!("The return has moved to {back}"));
        }
        if settings.return_at.is_some()
            && (settings.from != state.settings.from || state.settings.return_at.is_none())
        {
            settings.from = settings.from.map(|from| as_home(state.network(), from));
        }
        state.settings = settings;
    }

    /// Also brings back all that the hints speak of.
    fn restart_hints(&mut self) {
        self.state.preferences.hints = Hints::default();
        self.state.preferences.folded[Side::Left as usize] = false;
        self.state.armed = End::Origin;
        self.show_tab(self.state.tab_of(Workspace::Trip));
    }

    fn select(&mut self, selected: Selected) {
        self.state.selected = selected;
        self.state.picked = None;
    }

    fn set_end(&mut self, end: End, spot: Spot) {
        let mut settings = self.state.settings.clone();
        match end {
            End::Origin => settings.from = Some(spot),
            End::Destination => {
                settings.to = Some(spot);
                self.state.preferences.hints.note_destination();
            }
        }
        self.ask(settings);
    }

    fn run(&mut self, command: Command) {
        let settings = &self.state.settings;
        match command {
            Command::Open => self.choose_file(Purpose::Open),
            Command::Import => self.state.dialog = Some(Dialog::Import),
            Command::EditZones => self.take_tool(Tool::Zone),
            Command::Save => self.save(),
            Command::SaveAs => self.save_as(),
            Command::Quit => self.leave(Departure::Quit),
            Command::New => self.leave(Departure::New),
            Command::MapAsPng => self.export_map(FileKind::Png),
            Command::MapAsSvg => self.export_map(FileKind::Svg),
            Command::TripAsGeoJson => self.export_trip(),
            Command::CopyQuestion => self.copy_command(),
            Command::Undo => self.step_through_history(Toward::Past),
            Command::Redo => self.step_through_history(Toward::Future),
            Command::Delete => self.delete_selection(),
            Command::SwitchEditing => {
                self.take_tool(if self.state.tool.edits() { Tool::Ask } else { Tool::Select })
            }
            Command::Pin => self.pin(),
            Command::Find => {
                self.context.memory_mut(|memory| memory.request_focus(top_bar::search_id()))
            }
            Command::Swap => {
                self.ask(Settings { from: settings.to, to: settings.from, ..settings.clone() })
            }
            Command::ResetSettings => self.ask(self.state.network().defaults.clone()),
            Command::FitMap => self.map.fit_network(),
            Command::FitTrip => self.map.fit_trip(&self.state),
            Command::ZoomIn => self.map.zoom_by(&self.state, 1.5),
            Command::ZoomOut => self.map.zoom_by(&self.state, 1.0 / 1.5),
            Command::Show(workspace) => self.handle(Message::ShowWorkspace(workspace)),
            Command::Fold(side) => self.state.preferences.folded[side as usize] ^= true,
            Command::SwitchTheme => {
                self.context.set_theme(if self.context.theme() == Theme::Dark {
                    Theme::Light
                } else {
                    Theme::Dark
                })
            }
            Command::Help => self.state.dialog = Some(Dialog::Help),
            Command::ShowHints => self.restart_hints(),
            Command::About => self.state.dialog = Some(Dialog::About),
        }
    }
}
