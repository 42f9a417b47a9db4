//! Working a study out. Each step is kept, and done again only when something that it reads has
//! changed.

use super::calibration::{Calibration, Observed};
use super::comparison::{Comparison, Scenario};
use super::gravity::{self, LandUse};
use super::recipe::{Alternative, DemandSource, Inputs, ZoneSource, land_use_fields};
use super::skims::Skims;
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::exchange;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::notes::Noted;
use crate::network::zoning::Zoning;
use crate::network::{Network, Settings};
use crate::progress::Progress;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub struct Findings {
    pub comparison: Comparison,
    /// The base's, then each option's.
    pub skims: Vec<Arc<Skims>>,
    pub calibration: Option<Arc<Calibration>>,
    /// What was guessed, ignored or left out.
    pub notes: Vec<String>,
}

/// A study's files and parameters, read and checked. Getting this far takes no search.
pub struct Given {
    pub demand: Arc<Demand>,
    /// Before any calibration.
    pub model: ChoiceModel,
    pub observed: Option<Observed>,
    /// What was guessed, ignored or left out.
    pub notes: Vec<String>,
}

/// A worker that panicked leaves only finished results behind.
fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A step's last result, after what it was made from.
struct Kept<K, T>(Mutex<Option<(K, T)>>);

impl<K, T> Default for Kept<K, T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<K: PartialEq, T: Clone> Kept<K, T> {
    fn known(&self, key: &K) -> Option<T> {
        match &*locked(&self.0) {
            Some((made_from, result)) if made_from == key => Some(result.clone()),
            _ => None,
        }
    }

    fn recall(&self, key: K, make: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        if let Some(result) = self.known(&key) {
            return Ok(result);
        }
        let result = make()?;
        *locked(&self.0) = Some((key, result.clone()));
        Ok(result)
    }
}

#[derive(PartialEq)]
struct DemandKey {
    base: Alternative,
    zones: Option<ZoneSource>,
    source: DemandSource,
}

#[derive(PartialEq)]
struct CalibrationKey {
    base: Alternative,
    settings: Settings,
    is_screened: bool,
    demand: Arc<Demand>,
    model: ChoiceModel,
    observed: Observed,
}

#[derive(Default)]
pub struct Runner {
    zoning: Kept<ZoneSource, Noted<Arc<Zoning>>>,
    demand: Kept<DemandKey, Noted<Arc<Demand>>>,
    calibration: Kept<CalibrationKey, Arc<Calibration>>,
    skims: Mutex<Vec<Arc<Skims>>>,
}

impl Runner {
    /// If they have been read.
    pub fn zoning(&self, source: &ZoneSource) -> Option<Arc<Zoning>> {
        self.zoning.known(source).map(|(zoning, _)| zoning)
    }

    /// The first step, which finds any fault in the inputs. `notes` gains what was guessed or left
    /// out even where a later file fails, since that may be the cause.
    pub fn read(
        &self,
        inputs: &Inputs,
        notes: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Given, Error> {
        let Inputs { recipe, settings, .. } = inputs;
        let network = inputs.base_network();
        let model = recipe.choice.applied(network.calibration).map_err(Error::request)?;
        let counted = match &recipe.counts {
            Some(path) => exchange::counts::read(path, network, settings)?,
            None => Default::default(),
        };
        notes.extend(counted.notes);
        let observed = Observed { shares: recipe.shares, counts: counted.counts };
        if recipe.has_observations() {
            observed.checked_shares()?;
        }
        let demand = self.demand(inputs, notes, progress)?;
        Ok(Given {
            demand,
            model,
            observed: recipe.has_observations().then_some(observed),
            notes: notes.clone(),
        })
    }

    /// `None` where nothing was observed.
    pub fn calibrate(
        &self,
        inputs: &Inputs,
        given: &Given,
        progress: &Progress,
    ) -> Result<Option<Arc<Calibration>>, Error> {
        let Some(observed) = &given.observed else { return Ok(None) };
        let key = CalibrationKey {
            base: inputs.base.clone(),
            settings: inputs.settings.clone(),
            is_screened: inputs.is_screened,
            demand: Arc::clone(&given.demand),
            model: given.model,
            observed: observed.clone(),
        };
        let fit = || {
            let skims = self.skims(&inputs.inquiry(&inputs.base), &given.demand, progress)?;
            Calibration::new(&skims, inputs.base_network(), &given.model, observed, progress)
                .map(Arc::new)
        };
        self.calibration.recall(key, fit).map(Some)
    }

    /// Calibrates, loads the base and each option, and sets them side by side.
    pub fn compare(
        &self,
        inputs: &Inputs,
        given: Given,
        progress: &Progress,
    ) -> Result<Findings, Error> {
        let calibration = self.calibrate(inputs, &given, progress)?;
        let (fitted, model) = match &calibration {
            Some(found) => {
                (Arc::new(found.network.clone()), found.network.calibration.unwrap_or(given.model))
            }
            None => (Arc::clone(inputs.base_network()), given.model),
        };
        let mut skims = vec![self.skims(&inputs.inquiry(&inputs.base), &given.demand, progress)?];
        let base = Scenario::new(&inputs.base.name, &skims[0], &fitted, &model, progress)?;
        let mut comparison = Comparison::new(base, inputs.recipe.co2_g_per_km);
        for option in &inputs.options {
            let searched = self.skims(&inputs.inquiry(option), &given.demand, progress)?;
            let network = Network::clone(&option.prepared.network).calibrated_like(&fitted);
            comparison.add(&option.name, &searched, &Arc::new(network), progress)?;
            skims.push(searched);
        }
        locked(&self.skims).clone_from(&skims);
        Ok(Findings { comparison, skims, calibration, notes: given.notes })
    }

    /// Every step. An option that is the same as the base is left out.
    pub fn run(&self, inputs: &Inputs, progress: &Progress) -> Result<Findings, Error> {
        let mut differing = inputs.clone();
        differing.options.retain(|option| option.prepared.network != *inputs.base_network());
        self.compare(&differing, self.read(inputs, &mut Vec::new(), progress)?, progress)
    }

    fn read_zones(
        &self,
        source: &ZoneSource,
        network: &Network,
        progress: &Progress,
    ) -> Result<Noted<Arc<Zoning>>, Error> {
        self.zoning.recall(source.clone(), || {
            progress.begin("Reading the zones", 0)?;
            let (zoning, notes) =
                exchange::zones::read(&source.file, &source.hints(), network.coordinates)?;
            Ok((Arc::new(zoning), notes))
        })
    }

    fn demand(
        &self,
        inputs: &Inputs,
        notes: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Arc<Demand>, Error> {
        let Inputs { recipe, base, .. } = inputs;
        let network = inputs.base_network();
        let zones = recipe.zones.as_ref().map(|source| self.read_zones(source, network, progress));
        let (zoning, zone_notes) = zones.transpose()?.unzip();
        notes.extend(zone_notes.into_iter().flatten());
        let key = DemandKey {
            base: base.clone(),
            zones: recipe.zones.clone(),
            source: recipe.demand.clone(),
        };
        let (demand, demand_notes) = self.demand.recall(key, || {
            progress.begin("Reading the demand", 0)?;
            let (demand, notes) = made_from(&recipe.demand, zoning.as_ref(), network, progress)?;
            Ok((Arc::new(demand), notes))
        })?;
        notes.extend(demand_notes);
        Ok(demand)
    }

    /// Any that serve, else new ones.
    fn skims(
        &self,
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        progress: &Progress,
    ) -> Result<Arc<Skims>, Error> {
        let mut known = locked(&self.skims);
        known.retain(|skims| Arc::ptr_eq(&skims.demand, demand));
        if let Some(skims) = known.iter().find(|skims| skims.answer(inquiry)) {
            return Ok(Arc::clone(skims));
        }
        drop(known);
        let skims = Arc::new(Skims::new(inquiry, demand, progress)?);
        locked(&self.skims).push(Arc::clone(&skims));
        Ok(skims)
    }
}

fn made_from(
    source: &DemandSource,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
    progress: &Progress,
) -> Result<Noted<Demand>, Error> {
    match (source, zoning) {
        (DemandSource::Table { file, table }, _) => {
            exchange::demand::read_table(file, table.as_deref(), zoning, network)
        }
        (DemandSource::Estimate { trips, .. }, None) => {
            gravity::estimate(network, None, &gravity::Layout::of_format_1(), *trips, progress)
        }
        (DemandSource::Estimate { homes, jobs, trips }, Some(zoning)) => {
            let [Some(homes), Some(jobs)] = &land_use_fields(zoning, [homes, jobs]) else {
                return Err(Error::request(
                    "to estimate a demand, choose the zones' fields for homes and for jobs; or \
                     open a table of trips",
                ));
            };
            let land_use = LandUse { zoning, homes, jobs };
            let (demand, mut notes) = gravity::estimate(
                network,
                Some(land_use),
                &gravity::Layout::of_format_1(),
                *trips,
                progress,
            )?;
            let title = &zoning.title;
            notes.insert(
                0,
                format!("{title}: homes are read from \"{homes}\", and jobs from \"{jobs}\""),
            );
            Ok((demand, notes))
        }
    }
}
