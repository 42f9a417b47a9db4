//! Working a study out. Each step is kept, and done again only when something that it reads has
//! changed.

use super::assignment::Assignment;
use super::calibration::{Calibration, Observed};
use super::comparison::{Comparison, Scenario};
use super::gravity::{self, LandUse};
use super::recipe::{Alternative, DemandSource, Inputs, ZoneSource, land_use_fields};
use super::skims::Skims;
use super::variations::{Reloading, Varied};
use super::verdict::Verdict;
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::exchange;
use crate::exchange::sheet::{Reading, TableKind};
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
    pub verdict: Verdict,
    /// The question, in the base's ids.
    pub settings: Settings,
    pub caveat: String,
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

/// The files are named by the inputs, and what was read from them is here too.
#[derive(PartialEq)]
struct LoadingKey {
    inputs: Inputs,
    observed: Option<Observed>,
}

impl LoadingKey {
    fn new(inputs: &Inputs, given: &Given) -> Self {
        Self { inputs: inputs.as_loaded(), observed: given.observed.clone() }
    }
}

/// The base and its options under the demand.
#[derive(Clone)]
struct Loaded {
    comparison: Comparison,
    skims: Vec<Arc<Skims>>,
    calibration: Option<Arc<Calibration>>,
}

#[derive(Default)]
pub struct Runner {
    zoning: Kept<ZoneSource, Noted<Arc<Zoning>>>,
    demand: Kept<DemandKey, Noted<Arc<Demand>>>,
    calibration: Kept<CalibrationKey, Arc<Calibration>>,
    loaded: Kept<LoadingKey, Loaded>,
    reloadings: Kept<LoadingKey, Vec<Reloading>>,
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
        let model = recipe.choice.applied(network).map_err(Error::request)?;
        recipe.money.check().map_err(Error::request)?;
        let counted = match &recipe.counts {
            Some(path) => {
                let reading = Reading::new(TableKind::Counts, &recipe.counts_layout, progress);
                exchange::counts::read(path, &reading, network, settings)?
            }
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

    /// Calibrates, loads the base and each option, and sets them side by side. The verdict has no
    /// variations yet.
    pub fn compare(
        &self,
        inputs: &Inputs,
        given: &Given,
        progress: &Progress,
    ) -> Result<Findings, Error> {
        let load = || self.load(inputs, given, progress);
        let Loaded { comparison, skims, calibration } =
            self.loaded.recall(LoadingKey::new(inputs, given), load)?;
        Ok(Findings {
            verdict: Verdict::new(&comparison, inputs),
            comparison,
            skims,
            calibration,
            settings: inputs.settings.clone(),
            caveat: inputs.recipe.caveat.clone(),
            notes: given.notes.clone(),
        })
    }

    /// The same, with the variations.
    pub fn appraise(
        &self,
        inputs: &Inputs,
        given: &Given,
        progress: &Progress,
    ) -> Result<Findings, Error> {
        let mut findings = self.compare(inputs, given, progress)?;
        if inputs.options.is_empty() {
            return Ok(findings);
        }
        let Findings { comparison, skims, .. } = &findings;
        let varied = Varied { comparison, skims, observed: given.observed.as_ref() };
        let reload = || varied.reloadings((inputs.base_network(), &given.model), progress);
        let reloadings = self.reloadings.recall(LoadingKey::new(inputs, given), reload)?;
        findings.verdict.add_variations(&findings.comparison, &reloadings);
        Ok(findings)
    }

    /// Every step. An option that is the same as the base is left out.
    pub fn run(&self, inputs: &Inputs, progress: &Progress) -> Result<Findings, Error> {
        self.appraise(&differing(inputs), &self.read(inputs, &mut Vec::new(), progress)?, progress)
    }

    /// All but the last and longest step.
    #[cfg(any(test, feature = "gui"))]
    pub fn run_without_variations(
        &self,
        inputs: &Inputs,
        progress: &Progress,
    ) -> Result<Findings, Error> {
        self.compare(&differing(inputs), &self.read(inputs, &mut Vec::new(), progress)?, progress)
    }

    fn load(&self, inputs: &Inputs, given: &Given, progress: &Progress) -> Result<Loaded, Error> {
        let calibration = self.calibrate(inputs, given, progress)?;
        let mut skims = vec![self.skims(&inputs.inquiry(&inputs.base), &given.demand, progress)?];
        let (fitted, assignment) = match &calibration {
            Some(found) => (Arc::clone(&found.network), Arc::clone(&found.loaded)),
            None => {
                let network = inputs.base_network();
                let loaded = Assignment::of(&skims[0], network, &given.model, progress)?;
                (Arc::clone(network), Arc::new(loaded))
            }
        };
        let base =
            Scenario { name: inputs.base.name.clone(), network: Arc::clone(&fitted), assignment };
        let mut comparison = Comparison::new(base, inputs.recipe.co2_g_per_km);
        for option in &inputs.options {
            let searched = self.skims(&inputs.inquiry(option), &given.demand, progress)?;
            let network = Network::clone(&option.prepared.network);
            let network = match calibration {
                Some(_) => network.with_constants_of(&fitted),
                None => network.calibrated_like(&fitted),
            };
            comparison.add(&option.name, &searched, &Arc::new(network), progress)?;
            skims.push(searched);
        }
        locked(&self.skims).clone_from(&skims);
        Ok(Loaded { comparison, skims, calibration })
    }

    pub fn read_zones(
        &self,
        source: &ZoneSource,
        network: &Network,
        progress: &Progress,
    ) -> Result<Noted<Arc<Zoning>>, Error> {
        self.zoning.recall(source.clone(), || {
            progress.begin("Reading the zones", 0)?;
            let hints = source.hints();
            let reading = hints.reading(progress);
            let (zoning, notes) =
                exchange::zones::read_watched(&source.file, &hints, network.coordinates, &reading)?;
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

fn differing(inputs: &Inputs) -> Inputs {
    let mut differing = inputs.clone();
    differing.options.retain(|option| option.prepared.network != *inputs.base_network());
    differing
}

fn made_from(
    source: &DemandSource,
    zoning: Option<&Arc<Zoning>>,
    network: &Network,
    progress: &Progress,
) -> Result<Noted<Demand>, Error> {
    match (source, zoning) {
        (DemandSource::Table { file, table, layout }, _) => {
            let reading = Reading::new(TableKind::Demand, layout, progress);
            exchange::demand::read_table(file, table.as_deref(), &reading, zoning, network)
        }
        (DemandSource::Estimate { trips, layout, .. }, None) => {
            gravity::estimate(network, None, layout, *trips, progress)
        }
        (DemandSource::Estimate { homes, jobs, trips, layout }, Some(zoning)) => {
            let [Some(homes), Some(jobs)] = &land_use_fields(zoning, [homes, jobs]) else {
                return Err(Error::request(
                    "to estimate a demand, choose the zones' fields for homes and for jobs; or \
                     open a table of trips",
                ));
            };
            let land_use = LandUse { zoning, homes, jobs };
            let (demand, mut notes) =
                gravity::estimate(network, Some(land_use), layout, *trips, progress)?;
            let title = &zoning.title;
            notes.insert(
                0,
                format!("{title}: homes are read from \"{homes}\", and jobs from \"{jobs}\""),
            );
            Ok((demand, notes))
        }
    }
}
