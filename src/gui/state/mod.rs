//! What the window knows, and every view may read.

pub mod dialog;
pub mod file_dialog;
mod full_lots;
pub mod import_form;
pub mod plan;
mod scenarios;
pub mod table_dialog;
mod totals;
mod unsaved;

use super::follower::{Follower, Shared};
use super::message::{Departure, Pointed};
use super::model::bands::Bands;
use super::model::city::City;
use super::model::document::Document;
use super::model::engine::Engine;
use super::model::export::Export;
use super::model::hints::Hints;
use super::model::tool::{Selection, Sketch, Tool};
use super::model::workspace::{Side, Tab, Workspace};
use crate::analysis::departures::TimedTrip;
use crate::import::Report;
use crate::network::edit::history::History;
use crate::network::snap::End;
use crate::network::{Network, NodeId, Settings};
use crate::routing::{Answer, Choice, Trip};
use crate::scene::camera::Camera;
use crate::scene::palette::Palette;
use crate::scene::roles::{Role, mark_unusable, roles_beside};
use crate::scene::thematic::Thematic;
use crate::scene::{Layers, Scene};
use crate::words::measure::Unit;
use dialog::Dialog;
use import_form::ImportForm;
use plan::Plan;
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
    /// For each [`Side`].
    pub folded: [bool; 3],
    /// For each [`Workspace`], the unit of its totals, once one has been chosen.
    pub units: [Option<Unit>; 4],
    pub hints: Hints,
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
    Choice(Choice),
}

/// The answer comes with the baseline that gave it.
type BaselineFollower = Follower<(Settings, Shared<City>), (Shared<City>, Option<Answer>)>;

#[derive(Default)]
pub struct Warnings {
    pub check: Follower<(), Vec<String>>,
    /// Kept while an edited network is checked again.
    pub of_network: Arc<Vec<String>>,
    pub of_import: Vec<String>,
    pub of_demand: Vec<String>,
}

/// The cheapest trips through each lot.
pub struct TripsByLot {
    /// The question that they answer.
    pub settings: Settings,
    /// The cheapest first.
    pub trips: Vec<Trip>,
}

pub struct State {
    pub city: Arc<City>,
    pub document: Document,
    pub history: History,
    /// When the pointer was pressed for the last edit.
    pub gesture: Option<f64>,
    pub selection: Option<Selection>,
    pub baseline: Option<Arc<City>>,
    /// The question put to the baseline.
    pub baseline_follower: BaselineFollower,
    pub plan: Plan,
    /// Followed while the featured trip's lot is probably full.
    pub trips_by_lot: Follower<Settings, TripsByLot>,
    /// What the open tab lays over the map.
    pub thematic: Option<Arc<Thematic>>,
    /// Waiting for its file to be chosen.
    pub export: Option<Export>,
    /// What to do once the save under way succeeds.
    pub after_saving: Option<Departure>,
    pub settings: Settings,
    pub engine: Engine,
    pub bands: Bands,
    /// The end that the next click on the map sets.
    pub armed: End,
    pub selected: Selected,
    /// A trip from the departures, shown in place of the selected one.
    pub picked: Option<Arc<TimedTrip>>,
    /// Whether the analyses apply the thresholds.
    pub is_screened: bool,
    /// What the pointer rests on, with its trip if it has one.
    pub pointed: Option<(Pointed, Option<Trip>)>,
    pub revealed: Option<NodeId>,
    pub tab: Tab,
    /// For each workspace, the tab that it was left on.
    pub last_tabs: [Tab; 4],
    pub preferences: Preferences,
    pub dialog: Option<Dialog>,
    pub import_form: ImportForm,
    /// The report of an import, until its guesses have been looked over.
    pub review: Option<Report>,
    pub tool: Tool,
    pub sketch: Sketch,

    /// A line for the top bar, until the next change.
    pub notice: Option<String>,
    pub warnings: Warnings,
    pub has_system_dialogs: bool,
}

impl State {
    pub fn new(city: Arc<City>, document: Document) -> Self {
        Self {
            plan: Plan::new(&city, document.path.as_ref(), document.built_in),
            document,
            history: History::default(),
            gesture: None,
            selection: None,
            baseline: None,
            baseline_follower: Follower::default(),
            trips_by_lot: Follower::default(),
            thematic: None,
            export: None,
            after_saving: None,
            settings: city.network().defaults.clone(),
            engine: Engine::new(&city.prepared),
            bands: Bands::default(),
            city,
            armed: End::Origin,
            selected: Selected::Recommended,
            picked: None,
            is_screened: false,
            pointed: None,
            revealed: None,
            tab: Tab::Candidates,
            last_tabs: Workspace::ALL.map(|(workspace, ..)| workspace.first_tab()),
            preferences: Preferences::default(),
            dialog: None,
            import_form: ImportForm::default(),
            review: None,
            tool: Tool::Ask,
            sketch: Sketch::default(),

            notice: None,
            warnings: Warnings::default(),
            has_system_dialogs: std::env::var_os("PARKRIDE_OWN_DIALOGS").is_none(),
        }
    }

    pub fn network(&self) -> &Network {
        self.city.network()
    }

    pub fn workspace(&self) -> Workspace {
        Workspace::of(self.tab)
    }

    /// Whether the study's steps and results are in view.
    pub fn shows_study(&self) -> bool {
        self.workspace() == Workspace::Plan && self.tab != Tab::Catchments && self.review.is_none()
    }

    /// Whether the sliders in view are those of a single trip.
    pub fn shows_bands(&self) -> bool {
        matches!(self.workspace(), Workspace::Trip | Workspace::Paper)
            && self.review.is_none()
            && !self.is_folded(Side::Left)
    }

    /// The tab that a workspace was left on.
    pub fn tab_of(&self, workspace: Workspace) -> Tab {
        self.last_tabs[workspace as usize]
    }

    pub fn open_tab(&mut self, tab: Tab) {
        self.tab = tab;
        self.last_tabs[Workspace::of(tab) as usize] = tab;
    }

    /// A review needs both side panels.
    pub fn is_folded(&self, side: Side) -> bool {
        self.preferences.folded[side as usize] && self.review.is_none()
    }

    /// The name of the open file; `None` for a network that has none.
    pub fn file_name(&self) -> Option<String> {
        Some(self.document.path.as_ref()?.file_name()?.display().to_string())
    }

    /// What the title and the prompts call the open network: its file, where it has one.
    pub fn document_name(&self) -> String {
        self.file_name().unwrap_or_else(|| self.network().name.clone())
    }

    /// Moves the mark of the chosen lot to wherever the trip in the itinerary parks.
    pub fn mark_featured_lot(&mut self) {
        let (Some(shown), Some((_, trip))) = (&self.engine.shown, self.featured()) else { return };
        let marked = self.engine.roles.iter().position(|&role| role == Role::Chosen);
        if marked == trip.lot().map(|lot| lot.index()) {
            return;
        }
        let answer = shown.answer.as_ref();
        let mut roles = roles_beside(&self.city.prepared, &shown.settings, answer, Some(trip));
        mark_unusable(&mut roles, &self.engine.explanation.verdicts);
        self.engine.roles = roles;
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.document.saved_version != Some(self.history.version)
    }

    pub fn baseline_answer(&self) -> Option<&Answer> {
        let (city, answer) = self.baseline_follower.result.as_deref()?;
        answer
            .as_ref()
            .filter(|_| self.baseline.as_ref().is_some_and(|pinned| Arc::ptr_eq(pinned, &city.0)))
    }

    pub fn scene<'a>(&'a self, camera: &'a Camera, palette: &'a Palette) -> Scene<'a> {
        Scene {
            network: self.network(),
            basemap: &self.city.basemap,
            camera,
            palette,
            layers: self.preferences.layers,
            thematic: self.thematic.as_deref(),
        }
    }

    /// The trip in the itinerary: the one picked, which is none of the answer's; else the one
    /// selected, the recommended one or the best.
    pub fn featured(&self) -> Option<(Option<Choice>, &Trip)> {
        if let Some(picked) = &self.picked {
            return Some((None, &picked.trip));
        }
        let answer = self.engine.answer()?;
        let selected = match self.selected {
            Selected::Recommended => None,
            Selected::Best => answer.overlooked().and(answer.best()),
            Selected::Choice(choice) => answer.trip(choice).map(|trip| (choice, trip)),
        };
        selected
            .or(answer.recommended())
            .or(answer.best())
            .map(|(choice, trip)| (Some(choice), trip))
    }

    /// The trip on the map: the one pointed at, else the featured one.
    pub fn drawn_trip(&self) -> Option<&Trip> {
        self.pointed
            .as_ref()
            .and_then(|(_, trip)| trip.as_ref())
            .or(self.featured().map(|(_, trip)| trip))
    }
}
