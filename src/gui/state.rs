//! What the window knows.

use super::city::City;
use super::dialogs::Dialog;
use super::dialogs::import::ImportForm;
use super::engine::Engine;
use super::job::Job;
use super::message::Pointed;
use super::tabs::Tab;
use super::tool::Tool;
use crate::network::snap::End;
use crate::network::{Network, NodeId, Point, Settings};
use crate::routing::{Choice, Trip};
use crate::scene::Layers;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::sync::Arc;

const RECENT_FILES: usize = 8;

/// Kept between runs, beside the window's size and theme.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub recent: Vec<PathBuf>,
    pub layers: Layers,
}

impl Preferences {
    pub fn remember(&mut self, path: PathBuf) {
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT_FILES);
    }
}

/// Which trip the itinerary shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Selected {
    Recommended,
    Best,
    Way(Choice),
}

/// What a file job leaves to be done in the window.
pub type Followup = Box<dyn FnOnce(&mut super::app::App) + Send>;

pub struct State {
    pub city: Arc<City>,
    /// `None` for a network that has no file yet.
    pub path: Option<PathBuf>,
    pub settings: Settings,
    pub engine: Engine,
    /// The end that the next click on the map sets.
    pub armed: End,
    pub selected: Selected,
    /// Whether the analyses apply the thresholds.
    pub is_screened: bool,
    /// What the pointer rests on, with its trip if it has one.
    pub pointed: Option<(Pointed, Option<Trip>)>,
    pub revealed: Option<NodeId>,
    pub tab: Tab,
    pub preferences: Preferences,
    pub dialog: Option<Dialog>,
    pub import_form: ImportForm,
    pub tool: Tool,
    /// The clicks so far of an outline being drawn.
    pub sketch: Vec<Point>,
    /// Opening, saving and the like; one at a time.
    pub file_job: Option<Job<Followup>>,
    /// A line for the top bar, until the next change.
    pub notice: Option<String>,
    pub has_system_dialogs: bool,
}

impl State {
    pub fn new(city: Arc<City>, preferences: Preferences) -> Self {
        Self {
            path: None,
            settings: city.network().defaults.clone(),
            engine: Engine::new(&city.prepared),
            city,
            armed: End::Origin,
            selected: Selected::Recommended,
            is_screened: false,
            pointed: None,
            revealed: None,
            tab: Tab::Candidates,
            preferences,
            dialog: None,
            import_form: ImportForm::default(),
            tool: Tool::Ask,
            sketch: Vec::new(),
            file_job: None,
            notice: None,
            has_system_dialogs: std::env::var_os("PARKRIDE_OWN_DIALOGS").is_none(),
        }
    }

    pub fn network(&self) -> &Network {
        self.city.network()
    }

    /// The trip in the itinerary: the one selected, else the recommended one, else the best.
    pub fn featured(&self) -> Option<(Choice, &Trip)> {
        let answer = self.engine.answer()?;
        let selected = match self.selected {
            Selected::Recommended => None,
            Selected::Best => answer.overlooked().and(answer.best()),
            Selected::Way(choice) => answer.trip(choice).map(|trip| (choice, trip)),
        };
        selected.or(answer.recommended()).or(answer.best())
    }

    /// The trip on the map: the one pointed at, else the featured one.
    pub fn drawn_trip(&self) -> Option<&Trip> {
        self.pointed.as_ref().and_then(|(_, trip)| trip.as_ref()).or(self.featured().map(|(_, trip)| trip))
    }
}
