//! A whole study: zones, demand, calibration and options in, an appraisal out.
//!
//! A [`Recipe`] says where the inputs come from, and a [`Runner`] works out the rest, keeping what
//! a change leaves alone. The window and `parkride study` both run one.

pub mod appraisal;
pub mod assignment;
pub mod calibration;
mod commands;
pub mod comparison;
pub mod document;
pub mod gravity;
mod running;
pub mod sites;
pub mod skims;
#[cfg(test)]
mod tests;

pub use commands::commands;
pub use running::{Findings, Inputs, Runner};

use crate::network::choice::ChoiceChanges;
use crate::network::zoning::Zoning;
use crate::routing::Prepared;
use crate::study::appraisal::USUAL_CO2_G_PER_KM;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ZoneSource {
    pub file: PathBuf,
    pub crs: Option<String>,
    pub id: Option<String>,
    pub layer: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum DemandSource {
    Table {
        file: PathBuf,
        table: Option<String>,
    },
    /// By the gravity model. A field that is not named is guessed from the zones' headings.
    Estimate {
        homes: Option<String>,
        jobs: Option<String>,
        trips: Option<f64>,
    },
}

impl Default for DemandSource {
    fn default() -> Self {
        Self::Estimate { homes: None, jobs: None, trips: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// What the study is to settle.
    pub question: String,
    pub zones: Option<ZoneSource>,
    pub demand: DemandSource,
    pub choice: ChoiceChanges,
    /// Today's, by kind.
    pub shares: [Option<f64>; 4],
    pub counts: Option<PathBuf>,
    pub co2_g_per_km: f64,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            question: String::new(),
            zones: None,
            demand: DemandSource::default(),
            choice: ChoiceChanges::default(),
            shares: [None; 4],
            counts: None,
            co2_g_per_km: USUAL_CO2_G_PER_KM,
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
}

impl PartialEq for Alternative {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && Arc::ptr_eq(&self.prepared, &other.prepared)
    }
}

/// The zones' fields for homes and for jobs: those named, else the first with a telling heading.
pub fn land_use_fields(zoning: &Zoning, named: [&Option<String>; 2]) -> [Option<String>; 2] {
    let telling: [&[&str]; 2] = [&["home", "household", "pop", "resid"], &["job", "emp", "work"]];
    std::array::from_fn(|side| {
        let is_telling =
            |field: &&String| telling[side].iter().any(|word| field.to_lowercase().contains(word));
        named[side].clone().or_else(|| zoning.fields.iter().find(is_telling).cloned())
    })
}
