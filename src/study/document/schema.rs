//! The text of a `.study` file, field for field.

use super::options::OptionRecord;
use crate::error::Error;
use crate::exchange::sheet::TableLayout;
use crate::file::ron_text;
use crate::network::Network;
use crate::network::choice::{ChoiceChanges, PLAIN_CONSTANTS_MIN, parse_by_kind, spell_by_kind};
use crate::network::validate::check_amount;
use crate::study::gravity::Layout;
use crate::study::money::{GivenCosts, MoneyTerms};
use crate::study::recipe::{DemandSource, Recipe, ZoneSource};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

const FORMAT: u32 = 2;
const MOST_OPTIONS: usize = 20;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Study {
    format: u32,
    question: String,
    caveat: String,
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
    drive_weight: Option<f64>,
    search_when_full: Option<f64>,
    centre_pull: Option<f64>,
    shares: String,
    counts: Option<PathBuf>,
    #[serde(skip_serializing_if = "TableLayout::is_guessed")]
    counts_layout: TableLayout,
    co2: Option<f64>,
    /// One for each option, or none. `None` asks for the estimate.
    pub(super) build_cost: Vec<Option<f64>>,
    pub(super) running_cost: Vec<Option<f64>>,
    periods: Option<f64>,
    years: Option<u32>,
    discount: Option<f64>,
    km_cost: Option<f64>,
    /// What the import of the base warned of, which its network does not hold.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) import_warnings: Vec<String>,
}

pub fn parse(text: &str, source: &str) -> Result<Study, Error> {
    let study: Study = ron_text::parse_record(text, source, FORMAT)?;
    study.check().map_err(|cause| Error::in_file(source, cause))?;
    Ok(study)
}

impl Study {
    pub(super) fn check(&self) -> Result<(), String> {
        if !(1..=FORMAT).contains(&self.format) {
            return Err(format!("a study starts with `format: {FORMAT}`"));
        }
        if self.base.as_os_str().is_empty() {
            return Err("it names no `base` network".to_owned());
        }
        if self.options.len() > MOST_OPTIONS {
            return Err(format!("it has more than the limit of {MOST_OPTIONS} options"));
        }
        self.costs()?;
        self.money().check()?;
        self.co2.map_or(Ok(()), check_amount).map_err(|cause| format!("co2: {cause}"))
    }

    pub(super) fn costs(&self) -> Result<Vec<GivenCosts>, String> {
        GivenCosts::of_each(&self.build_cost, &self.running_cost, self.options.len())
    }

    fn money(&self) -> MoneyTerms {
        let usual = MoneyTerms::default();
        MoneyTerms {
            periods: self.periods.unwrap_or(usual.periods),
            years: self.years.unwrap_or(usual.years),
            discount: self.discount.unwrap_or(usual.discount),
            km_cost: self.km_cost,
        }
    }

    /// Format 1 meant the plain model and the even grid wherever it gave no other. Spelled out, they
    /// keep its figures.
    pub(super) fn migrate(&self, recipe: &mut Recipe, base: &Network) {
        if self.format > 1 {
            return;
        }
        if base.calibration.is_none() && recipe.choice.dispersion.is_none() {
            for (given, plain) in recipe.choice.constants_min.iter_mut().zip(PLAIN_CONSTANTS_MIN) {
                given.get_or_insert(plain);
            }
        }
        if let DemandSource::Estimate { layout, .. } = &mut recipe.demand
            && *layout == Layout::default()
            && recipe.zones.is_none()
        {
            *layout = Layout::of_format_1();
        }
    }

    /// With its paths as they are written.
    pub(super) fn recipe(&self) -> Result<Recipe, String> {
        let by_kind = |field: &str, text: &str| {
            parse_by_kind(text).map_err(|cause| format!("{field}: {cause}"))
        };
        Ok(Recipe {
            question: self.question.clone(),
            caveat: self.caveat.clone(),
            money: self.money(),
            zones: self.zones.clone(),
            demand: self.demand.clone(),
            choice: ChoiceChanges {
                sensitivity: self.sensitivity,
                lot_sensitivity: self.lot_sensitivity,
                dispersion: self.dispersion,
                constants_min: by_kind("constants", &self.constants)?,
                car_share: self.car_share,
                occupancy: self.occupancy,
                drive_weight: self.drive_weight,
                search_when_full_min: self.search_when_full,
                centre_pull_min: self.centre_pull,
            },
            shares: by_kind("shares", &self.shares)?,
            counts: self.counts.clone(),
            counts_layout: self.counts_layout.clone(),
            co2_g_per_km: self.co2.unwrap_or(Recipe::default().co2_g_per_km),
        })
    }

    /// With no network and no flags yet. Every field is named, so that a new one cannot go unsaved.
    pub(super) fn of(recipe: Recipe) -> Self {
        let Recipe {
            question,
            caveat,
            zones,
            demand,
            choice,
            shares,
            counts,
            counts_layout,
            co2_g_per_km,
            money,
        } = recipe;
        let MoneyTerms { periods, years, discount, km_cost } = money;
        let ChoiceChanges {
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants_min,
            car_share,
            occupancy,
            drive_weight,
            search_when_full_min,
            centre_pull_min,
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
            counts_layout,
            co2: Some(co2_g_per_km),
            caveat,
            drive_weight,
            search_when_full: search_when_full_min,
            centre_pull: centre_pull_min,
            periods: Some(periods),
            years: Some(years),
            discount: Some(discount),
            km_cost,
            ..Self::default()
        }
    }
}
