//! The open network and the baseline, as the inputs of an analysis or a study.

use super::State;
use crate::analysis::inquiry::Inquiry;
use crate::gui::model::city::City;
use crate::network::Settings;
use crate::study::money::GivenCosts;
use crate::study::{Alternative, Inputs};
use crate::words;
use std::path::PathBuf;
use std::sync::Arc;

/// The open network, while it differs from the base and has not been kept.
const UNKEPT: &str = "Your edits";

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
    pub fn source(&self) -> Option<PathBuf> {
        let source = self
            .document
            .path
            .clone()
            .or(self.document.built_in.map(|built_in| built_in.name.into()));
        source.filter(|_| !self.has_unsaved_work())
    }

    /// The open network as an option, while it differs from the base.
    pub fn unkept_option(&self) -> Option<Alternative> {
        if !self.has_unkept_option() {
            return None;
        }
        let source = self.source();
        let stem = source.as_ref().and_then(|source| source.file_stem());
        Some(Alternative {
            name: stem.map_or(UNKEPT.to_owned(), |stem| stem.display().to_string()),
            prepared: Arc::clone(&self.city.prepared),
            source,
            costs: self.plan.unkept_costs,
        })
    }

    pub fn study_inputs(&self) -> Inputs {
        let base = self.base();
        let plan = &self.plan;
        let known = plan
            .base_source
            .as_ref()
            .filter(|(city, _)| Arc::ptr_eq(city, base))
            .map(|(_, source)| source.clone());
        let source = known.or_else(|| self.source().filter(|_| !self.has_unkept_option()));
        let asked = self.settings.carried(self.network(), base.network());
        let usual = &base.network().defaults;
        Inputs {
            recipe: plan.recipe.clone(),
            base: Alternative {
                name: words::BASE.to_owned(),
                prepared: Arc::clone(&base.prepared),
                source,
                costs: GivenCosts::default(),
            },
            options: plan.options.iter().cloned().chain(self.unkept_option()).collect(),
            settings: Settings { from: usual.from, to: usual.to, ..asked },
            is_screened: self.is_screened,
        }
    }

    pub fn inquiry(&self) -> Inquiry {
        Inquiry::new(&self.city.prepared, &self.settings, self.is_screened)
    }

    pub fn baseline_inquiry(&self) -> Option<Inquiry> {
        let baseline = self.baseline.as_ref()?;
        let settings = self.settings.carried(self.network(), baseline.network());
        Some(Inquiry::new(&baseline.prepared, &settings, self.is_screened))
    }
}
