//! The open network and the baseline, as the inputs of an analysis or a study.

use super::State;
use crate::analysis::inquiry::Inquiry;
use crate::gui::model::city::City;
use crate::network::Settings;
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

    pub fn study_inputs(&self) -> Inputs {
        let base = self.base();
        let plan = &self.plan;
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
                costs: Default::default(),
            }
        });
        let asked = self.settings.carried(self.network(), base.network());
        let usual = &base.network().defaults;
        Inputs {
            recipe: plan.recipe.clone(),
            base: Alternative {
                name: words::BASE.to_owned(),
                prepared: Arc::clone(&base.prepared),
                source,
                costs: Default::default(),
            },
            options: plan.options.iter().cloned().chain(unkept).collect(),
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
