//! The Plan workspace's study: what the user has chosen, and its outcome as that follows on a
//! worker.

use crate::file::built_in::BuiltIn;
use crate::gui::follower::{Follower, Shared};
use crate::gui::model::city::City;
use crate::gui::model::document::Stamp;
use crate::network::Settings;
use crate::network::zoning::Zoning;
use crate::study::money::GivenCosts;
use crate::study::{Alternative, DemandSource, Findings, Inputs, Recipe, Runner};
use std::path::PathBuf;
use std::sync::Arc;

/// All that the user can change of a study, to tell whether they have.
#[derive(PartialEq)]
pub struct Contents {
    pub recipe: Recipe,
    pub options: Vec<Alternative>,
    pub unkept_costs: GivenCosts,
    pub setup: Option<Setup>,
}

/// What a study takes from the rest of the window.
#[derive(PartialEq)]
pub struct Setup {
    pub base: Shared<City>,
    /// The open network, which is an option while it differs from the base.
    pub open_file: Option<PathBuf>,
    pub open_version: u64,
    /// With no ends.
    pub settings: Settings,
    pub is_screened: bool,
}

pub struct Plan {
    pub recipe: Recipe,
    pub options: Vec<Alternative>,
    /// What the user says that the open network's edits cost, until they are kept.
    pub unkept_costs: GivenCosts,
    /// The network before any edit.
    pub opened: Arc<City>,
    /// What the base was opened from, while the study knows that.
    pub base_source: Option<(Arc<City>, PathBuf)>,
    /// The study's own file.
    pub path: Option<PathBuf>,
    /// That file as it was last read or written.
    pub stamp: Stamp,
    /// The study as it was opened or saved; `None` if no file holds it so any longer.
    pub saved: Option<Contents>,
    pub runner: Arc<Runner>,
    /// The loads, with no variations.
    pub study: Follower<Inputs, Findings>,
    /// The same findings with their variations, which take longer. Empty while `study` is at work.
    pub varied: Follower<Inputs, Findings>,
    /// The scenario on the map, by name; with none, the last.
    pub shown: Option<String>,
}

impl Plan {
    pub fn new(city: &Arc<City>, path: Option<&PathBuf>, built_in: Option<&BuiltIn>) -> Self {
        let table = built_in.filter(|built_in| built_in.demand.is_some()).map(|built_in| {
            DemandSource::Table {
                file: built_in.name.into(),
                table: None,
                layout: Default::default(),
            }
        });
        let recipe = Recipe { demand: table.unwrap_or_default(), ..Recipe::default() };
        let untouched = Contents {
            recipe: recipe.clone(),
            options: Vec::new(),
            unkept_costs: GivenCosts::default(),
            setup: None,
        };
        Self {
            recipe,
            options: Vec::new(),
            unkept_costs: GivenCosts::default(),
            opened: Arc::clone(city),
            base_source: path
                .cloned()
                .or(built_in.map(|built_in| built_in.name.into()))
                .map(|source| (Arc::clone(city), source)),
            path: None,
            stamp: None,
            saved: Some(untouched),
            runner: Arc::default(),
            study: Follower::default(),
            varied: Follower::default(),
            shown: None,
        }
    }

    /// This study, for another scenario of its city that has just been opened. With no base pinned,
    /// that is the new base.
    pub fn carried(self, fresh: Self, has_a_pinned_base: bool) -> Self {
        Self {
            opened: fresh.opened,
            base_source: if has_a_pinned_base { self.base_source } else { fresh.base_source },
            unkept_costs: fresh.unkept_costs,
            shown: None,
            ..self
        }
    }

    /// Forgets every result, so that the files are read again.
    pub fn start_afresh(&mut self) {
        self.runner = Arc::default();
        self.study = Follower::default();
        self.varied = Follower::default();
    }

    /// The cells that the loaded demand was estimated on, where the study has no zones of its own.
    pub fn grid(&self) -> Option<&Zoning> {
        let demand = &self.study.result.as_ref()?.comparison.base.assignment.demand;
        demand.zoning.as_deref().filter(|_| self.recipe.zones.is_none() && demand.is_estimate)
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
