//! What a user gives a study.

use super::appraisal::USUAL_CO2_G_PER_KM;
use super::gravity::Layout;
use super::money::{GivenCosts, MoneyTerms};
use crate::analysis::inquiry::Inquiry;
use crate::exchange::sheet::TableLayout;
use crate::exchange::zones::Hints;
use crate::network::choice::ChoiceChanges;
use crate::network::zoning::Zoning;
use crate::network::{Network, Settings};
use crate::routing::Prepared;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ZoneSource {
    pub file: PathBuf,
    pub crs: Option<String>,
    pub id: Option<String>,
    pub layer: Option<String>,
    #[serde(default, skip_serializing_if = "TableLayout::is_guessed")]
    pub layout: TableLayout,
}

impl ZoneSource {
    pub fn hints(&self) -> Hints {
        Hints {
            crs: self.crs.clone(),
            id_field: self.id.clone(),
            layer: self.layer.clone(),
            layout: self.layout.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum DemandSource {
    Table {
        file: PathBuf,
        table: Option<String>,
        #[serde(default, skip_serializing_if = "TableLayout::is_guessed")]
        layout: TableLayout,
    },
    /// By the gravity model. A field that is not named is guessed from the zones' headings.
    Estimate {
        homes: Option<String>,
        jobs: Option<String>,
        trips: Option<f64>,
        #[serde(default)]
        layout: Layout,
    },
}

impl Default for DemandSource {
    fn default() -> Self {
        Self::Estimate { homes: None, jobs: None, trips: None, layout: Layout::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// What the study is to settle.
    pub question: String,
    /// What its author wants said beside every verdict, such as where the costs come from.
    pub caveat: String,
    pub zones: Option<ZoneSource>,
    pub demand: DemandSource,
    pub choice: ChoiceChanges,
    /// Today's, by kind.
    pub shares: [Option<f64>; 4],
    pub counts: Option<PathBuf>,
    pub counts_layout: TableLayout,
    pub co2_g_per_km: f64,
    pub money: MoneyTerms,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            question: String::new(),
            caveat: String::new(),
            zones: None,
            demand: DemandSource::default(),
            choice: ChoiceChanges::default(),
            shares: [None; 4],
            counts: None,
            counts_layout: TableLayout::default(),
            co2_g_per_km: USUAL_CO2_G_PER_KM,
            money: MoneyTerms::default(),
        }
    }
}

impl Recipe {
    pub fn has_observations(&self) -> bool {
        self.shares != [None; 4] || self.counts.is_some()
    }
}

/// The base, or an option.
#[derive(Clone)]
pub struct Alternative {
    pub name: String,
    pub prepared: Arc<Prepared>,
    /// The file, or the built-in network's name, that holds just this network.
    pub source: Option<PathBuf>,
    pub costs: GivenCosts,
}

impl Alternative {
    /// Named after its file.
    pub fn from_file(source: &Path, prepared: Arc<Prepared>) -> Self {
        let name = source.file_stem().unwrap_or_default().display().to_string();
        Self { name, prepared, source: Some(source.to_owned()), costs: GivenCosts::default() }
    }
}

impl PartialEq for Alternative {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && self.costs == other.costs
            && Arc::ptr_eq(&self.prepared, &other.prepared)
    }
}

#[derive(Clone, PartialEq)]
pub struct Inputs {
    pub recipe: Recipe,
    pub base: Alternative,
    pub options: Vec<Alternative>,
    /// In the base's ids.
    pub settings: Settings,
    pub is_screened: bool,
}

impl Inputs {
    pub fn base_network(&self) -> &Arc<Network> {
        &self.base.prepared.network
    }

    /// The same without all that only the verdict reads, so that a new cost loads nothing again.
    pub(super) fn as_loaded(&self) -> Self {
        let mut loaded = self.clone();
        let Recipe {
            question,
            caveat,
            money,
            zones: _,
            demand: _,
            choice: _,
            shares: _,
            counts: _,
            counts_layout: _,
            co2_g_per_km: _,
        } = &mut loaded.recipe;
        question.clear();
        caveat.clear();
        *money = MoneyTerms::default();
        for option in &mut loaded.options {
            option.costs = GivenCosts::default();
        }
        loaded
    }

    /// The study's question, put to the base or to an option.
    pub fn inquiry(&self, side: &Alternative) -> Inquiry {
        let settings = match Arc::ptr_eq(&side.prepared, &self.base.prepared) {
            true => self.settings.clone(),
            false => self.settings.carried(self.base_network(), &side.prepared.network),
        };
        Inquiry::new(&side.prepared, &settings, self.is_screened)
    }
}

/// The zones' fields for homes and for jobs: those named, else the first with a telling heading.
pub fn land_use_fields(zoning: &Zoning, named: [&Option<String>; 2]) -> [Option<String>; 2] {
    let first_with = |words: &[&str]| {
        let is_telling =
            |field: &&String| words.iter().any(|word| field.to_lowercase().contains(word));
        zoning.fields.iter().find(is_telling).cloned()
    };
    let [homes, jobs] = named;
    [
        homes.clone().or_else(|| first_with(&["home", "household", "pop", "resid"])),
        jobs.clone().or_else(|| first_with(&["job", "emp", "work"])),
    ]
}
