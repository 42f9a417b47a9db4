//! The text of a `.study` file, field for field.

use super::options::OptionRecord;
use crate::error::Error;
use crate::file::ron_text;
use crate::network::choice::{ChoiceChanges, parse_by_kind, spell_by_kind};
use crate::network::validate::check_amount;
use crate::study::recipe::{DemandSource, Recipe, ZoneSource};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

const FORMAT: u32 = 1;
const MOST_OPTIONS: usize = 20;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Study {
    format: u32,
    question: String,
    pub(super) base: PathBuf,
    pub(super) options: Vec<OptionRecord>,
    /// Those of `parkride route`.
    pub(super) flags: Vec<String>,
    pub(super) screened: bool,
    zones: Option<ZoneSource>,
    demand: DemandSource,
    sensitivity: Option<f64>,
    lot_sensitivity: Option<f64>,
    dispersion: Option<f64>,
    constants: String,
    car_share: Option<f64>,
    occupancy: Option<f64>,
    shares: String,
    counts: Option<PathBuf>,
    co2: Option<f64>,
}

pub fn parse(text: &str, source: &str) -> Result<Study, Error> {
    let study: Study = ron_text::parse_record(text, source, FORMAT)?;
    study.check().map_err(|cause| Error::in_file(source, cause))?;
    Ok(study)
}

impl Study {
    fn check(&self) -> Result<(), String> {
        if self.format != FORMAT {
            return Err(format!("a study starts with `format: {FORMAT}`"));
        }
        if self.base.as_os_str().is_empty() {
            return Err("it names no `base` network".to_owned());
        }
        if self.options.len() > MOST_OPTIONS {
            return Err(format!("it has more than the limit of {MOST_OPTIONS} options"));
        }
        self.co2.map_or(Ok(()), check_amount).map_err(|cause| format!("co2: {cause}"))
    }

    /// With its paths as they are written.
    pub(super) fn recipe(&self) -> Result<Recipe, String> {
        let by_kind = |field: &str, text: &str| {
            parse_by_kind(text).map_err(|cause| format!("{field}: {cause}"))
        };
        Ok(Recipe {
            question: self.question.clone(),
            zones: self.zones.clone(),
            demand: self.demand.clone(),
            choice: ChoiceChanges {
                sensitivity: self.sensitivity,
                lot_sensitivity: self.lot_sensitivity,
                dispersion: self.dispersion,
                constants_min: by_kind("constants", &self.constants)?,
                car_share: self.car_share,
                occupancy: self.occupancy,
            },
            shares: by_kind("shares", &self.shares)?,
            counts: self.counts.clone(),
            co2_g_per_km: self.co2.unwrap_or(Recipe::default().co2_g_per_km),
        })
    }

    /// With no network and no flags yet. Every field is named, so that a new one cannot go unsaved.
    pub(super) fn of(recipe: Recipe) -> Self {
        let Recipe { question, zones, demand, choice, shares, counts, co2_g_per_km } = recipe;
        let ChoiceChanges {
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants_min,
            car_share,
            occupancy,
        } = choice;
        Self {
            format: FORMAT,
            question,
            zones,
            demand,
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants: spell_by_kind(constants_min),
            car_share,
            occupancy,
            shares: spell_by_kind(shares),
            counts,
            co2: Some(co2_g_per_km),
            ..Self::default()
        }
    }
}
