//! The Plan workspace's study: what the user has chosen, and its outcome as that follows on a
//! worker.

pub mod appraisal;
pub mod steps;
mod update;

use super::city::City;
use super::message::Departure;
use super::state::State;
use super::tabs::study::{Request, Study};
use crate::file::built_in::BuiltIn;
use crate::network::Settings;
use crate::study::{Alternative, DemandSource, Findings, Inputs, Recipe, Runner};
use crate::words;
use std::path::PathBuf;
use std::sync::Arc;

/// The open network, while it differs from the base and has not been kept.
const UNKEPT: &str = "Your edits";

pub struct Plan {
    pub recipe: Recipe,
    pub options: Vec<Alternative>,
    /// The network before any edit.
    pub opened: Arc<City>,
    /// What the base was opened from, while the study knows that.
    base_source: Option<(Arc<City>, PathBuf)>,
    /// The study's own file.
    pub path: Option<PathBuf>,
    pub runner: Arc<Runner>,
    pub study: Study<Inputs, Findings>,
    /// The scenario on the map, by name; with none, the last.
    pub shown: Option<String>,
}

pub enum PlanMessage {
    Revise(Box<Recipe>),
    Show(String),
    /// Makes the open network's edits an option, and goes back to the base.
    Keep,
    Rename(usize, String),
    Remove(usize),
    /// Pins the network as it was opened.
    CompareWithOpened,
    Steer(Request),
    CopyCommands,
    WriteReport,
    /// Reads the study's files again.
    Reread,
    /// Leaves although the options are in no file.
    Forsake(Departure),
}

/// A file that a study reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanFile {
    Zones,
    Counts,
    Option,
    OpenStudy,
    SaveStudy,
}

impl Plan {
    pub fn new(city: &Arc<City>, path: Option<&PathBuf>, built_in: Option<&BuiltIn>) -> Self {
        let table = built_in
            .filter(|built_in| built_in.demand.is_some())
            .map(|built_in| DemandSource::Table { file: built_in.name.into(), table: None });
        Self {
            recipe: Recipe { demand: table.unwrap_or_default(), ..Recipe::default() },
            options: Vec::new(),
            opened: Arc::clone(city),
            base_source: path
                .cloned()
                .or(built_in.map(|built_in| built_in.name.into()))
                .map(|source| (Arc::clone(city), source)),
            path: None,
            runner: Arc::default(),
            study: Study::default(),
            shown: None,
        }
    }

    /// This study, for another scenario of its city that has just been opened. With no base pinned,
    /// that is the new base.
    pub fn carried(self, fresh: Self, has_a_pinned_base: bool) -> Self {
        Self {
            opened: fresh.opened,
            base_source: if has_a_pinned_base { self.base_source } else { fresh.base_source },
            shown: None,
            ..self
        }
    }

    pub fn has_unsaved_options(&self) -> bool {
        self.options.iter().any(|option| option.source.is_none())
    }

    /// The position of the scenario on the map: 0 for the base, then the options.
    pub fn shown_in(&self, outcome: &Findings) -> usize {
        let named = outcome
            .comparison
            .scenarios()
            .position(|scenario| Some(&scenario.name) == self.shown.as_ref());
        named.unwrap_or(outcome.comparison.options.len())
    }
}

impl State {
    /// The pinned baseline, or else the open network.
    pub fn base(&self) -> &Arc<City> {
        self.baseline.as_ref().unwrap_or(&self.city)
    }

    /// Whether the open network differs from the base. Only one that has been edited, or opened,
    /// can.
    pub fn has_unkept_option(&self) -> bool {
        !Arc::ptr_eq(self.base(), &self.city)
    }

    /// The open network's file, if that holds just what is open.
    fn source(&self) -> Option<PathBuf> {
        let source = self
            .document
            .path
            .clone()
            .or(self.document.built_in.map(|built_in| built_in.name.into()));
        source.filter(|_| !self.has_unsaved_work())
    }

    pub fn study_inputs(&self) -> Inputs {
        let (base, plan) = (self.base(), &self.plan);
        let known = plan
            .base_source
            .as_ref()
            .filter(|(city, _)| Arc::ptr_eq(city, base))
            .map(|(_, source)| source.clone());
        let source = known.or_else(|| self.source().filter(|_| !self.has_unkept_option()));
        let unkept = self.has_unkept_option().then(|| {
            let name =
                self.source().and_then(|source| Some(source.file_stem()?.display().to_string()));
            Alternative {
                name: name.unwrap_or(UNKEPT.to_owned()),
                prepared: Arc::clone(&self.city.prepared),
                source: self.source(),
            }
        });
        let (asked, usual) =
            (self.settings.carried(self.network(), base.network()), &base.network().defaults);
        Inputs {
            recipe: plan.recipe.clone(),
            base: Alternative {
                name: words::BASE.to_owned(),
                prepared: Arc::clone(&base.prepared),
                source,
            },
            options: plan.options.iter().cloned().chain(unkept).collect(),
            settings: Settings { from: usual.from, to: usual.to, ..asked },
            is_screened: self.is_screened,
        }
    }
}
