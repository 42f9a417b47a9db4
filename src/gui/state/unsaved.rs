//! Whether the study differs from its file, and which of the two documents Save means.

use super::State;
use super::plan::{Contents, Setup};
use crate::gui::follower::Shared;
use crate::gui::model::workspace::Workspace;
use crate::network::Settings;
use crate::study::Inputs;
use std::sync::Arc;

impl State {
    pub fn study_contents(&self) -> Contents {
        let setup = Setup {
            base: Shared(Arc::clone(self.base())),
            open_file: self.document.path.clone(),
            open_version: self.history.version,
            settings: Settings { from: None, to: None, ..self.settings.clone() },
            is_screened: self.is_screened,
        };
        Contents {
            recipe: self.plan.recipe.clone(),
            options: self.plan.options.clone(),
            unkept_costs: self.plan.unkept_costs,
            setup: Some(setup),
        }
    }

    /// Until a study has a file, a moved slider or an edited network is no change to it.
    pub fn mark_study_saved(&mut self) {
        let mut contents = self.study_contents();
        contents.setup.take_if(|_| self.plan.path.is_none());
        self.plan.saved = Some(contents);
    }

    pub fn has_unsaved_study(&self) -> bool {
        let Some(saved) = &self.plan.saved else { return true };
        let mut contents = self.study_contents();
        contents.setup.take_if(|_| saved.setup.is_none());
        contents != *saved
    }

    /// Whether Save and the title mean the study rather than the network.
    pub fn is_study_in_hand(&self) -> bool {
        let has_a_study = self.plan.path.is_some() || self.has_unsaved_study();
        let is_network_in_hand =
            self.workspace() == Workspace::Edit || (self.has_unsaved_work() && !self.shows_study());
        has_a_study && !is_network_in_hand
    }

    pub fn study_name(&self) -> String {
        match self.plan.path.as_ref().and_then(|path| path.file_name()) {
            Some(name) => name.display().to_string(),
            None => format!("The study of {}", self.document_name()),
        }
    }

    /// What is in hand, with a star while anything is unsaved.
    pub fn starred_name(&self) -> String {
        let name = if self.is_study_in_hand() { self.study_name() } else { self.document_name() };
        let star = if self.has_unsaved_work() || self.has_unsaved_study() { "*" } else { "" };
        name + star
    }

    /// With the trip's ends, which no result of a study reads.
    pub fn study_to_save(&self) -> Inputs {
        let settings = self.settings.carried(self.network(), self.base().network());
        Inputs { settings, ..self.study_inputs() }
    }
}
