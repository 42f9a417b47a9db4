//! All that the running window holds.

use super::message::Pointed;
use super::model::autosave::Autosave;
use super::model::job::Job;
use super::state::State;
use super::state::dialog::Dialog;
use super::state::plan::Contents;
use super::views::map::view::MapView;
use super::views::tabs::Tabs;
use crate::progress::Progress;
use crate::scene::thematic::Thematic;
use eframe::egui::Context;
use std::sync::Arc;

/// What a file job leaves to be done in the window.
pub type Followup = Box<dyn FnOnce(&mut App) + Send>;

pub struct App {
    pub context: Context,
    pub state: State,
    pub map: MapView,
    pub tabs: Tabs,
    /// What the pointer was seen to rest on during this frame.
    pub pointed_now: Option<Pointed>,
    /// Whether an analysis was seen at work during this frame.
    pub is_analysing: bool,
    /// The analyses that a view followed during this frame.
    pub watched_now: Vec<Arc<Progress>>,
    /// What a tab was seen to lay over the map during this frame.
    pub thematic_now: Option<Arc<Thematic>>,
    /// Opening, saving and the like; one at a time.
    pub file_job: Option<Job<Followup>>,
    pub autosave: Autosave,
    /// The study as the recovery copy has it.
    pub copied_study: Option<Contents>,
    pub is_asked_to_close: bool,
    pub is_quitting: bool,
    pub title: String,
}

impl App {
    /// Whether any worker has yet to report.
    pub fn is_busy(&self) -> bool {
        self.is_analysing
            || self.autosave.job.is_some()
            || self.file_job.is_some()
            || matches!(&self.state.dialog, Some(Dialog::Table(check)) if check.reading.is_some())
            || self.state.engine.is_answering()
            || self.state.engine.is_explaining()
            || self.state.engine.is_pointing()
    }

    /// Whether no dialog is open and no file job is under way.
    pub fn is_free(&self) -> bool {
        self.state.dialog.is_none() && self.file_job.is_none()
    }
}
