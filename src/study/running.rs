//! Working a study out. Each step is kept, and done again only when something that it reads has
//! changed.

use super::calibration::{Calibration, Observed};
use super::comparison::{Comparison, Scenario};
use super::gravity;
use super::gravity::LandUse;
use super::skims::Skims;
use super::{Alternative, DemandSource, Recipe, ZoneSource, land_use_fields};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::exchange;
use crate::exchange::zones::Hints;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::notes::Noted;
use crate::network::zoning::Zoning;
use crate::network::{Network, Settings};
use crate::progress::Progress;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, PartialEq)]
pub struct Inputs {
    pub recipe: Recipe,
    pub base: Alternative,
    pub options: Vec<Alternative>,
    /// In the base's ids.
    pub settings: Settings,
    pub is_screened: bool,
}

pub struct Findings {
    pub comparison: Comparison,
    /// The base's, then each option's.
    pub skims: Vec<Arc<Skims>>,
    pub calibration: Option<Arc<Calibration>>,
    /// What was guessed, ignored or left out.
    pub notes: Vec<String>,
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
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .as_ref()
            .filter(|kept| kept.0 == *key)
            .map(|kept| kept.1.clone())
    }

    fn recall(&self, key: K, make: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let made = self.known(&key).map_or_else(make, Ok)?;
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((key, made.clone()));
        Ok(made)
    }
}

type CalibrationKey = (Alternative, Settings, bool, Arc<Demand>, ChoiceModel, Observed);
type DemandKey = (Alternative, Option<ZoneSource>, DemandSource);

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

    /// An option that is the same as the base is left out.
    pub fn run(&self, inputs: &Inputs, progress: &Progress) -> Result<Findings, Error> {
        let (Inputs { recipe, base, settings, is_screened, .. }, network) =
            (inputs, &base_of(inputs));
        let model = recipe.choice.applied(network.calibration).map_err(Error::request)?;
        let (demand, mut notes) = self.demand(inputs, progress)?;
        let counted = recipe
            .counts
            .as_deref()
            .map(|path| exchange::counts::read(path, network, settings))
            .transpose()?
            .unwrap_or_default();
        notes.extend(counted.notes);
        let observed = recipe
            .has_observations()
            .then_some(Observed { shares: recipe.shares, counts: counted.counts });
        observed.iter().try_for_each(|observed| observed.checked_shares().map(drop))?;

        let mut skims = vec![self.skims(
            &Inquiry::new(&base.prepared, settings, *is_screened),
            &demand,
            progress,
        )?];
        let calibrate = |observed: Observed| {
            let key = (
                base.clone(),
                settings.clone(),
                *is_screened,
                Arc::clone(&demand),
                model,
                observed.clone(),
            );
            self.calibration.recall(key, || {
                Calibration::new(&skims[0], network, &model, &observed, progress).map(Arc::new)
            })
        };
        let calibration = observed.map(calibrate).transpose()?;
        let fitted = calibration
            .as_ref()
            .map_or_else(|| Arc::clone(network), |found| Arc::new(found.network.clone()));
        let model = fitted.calibration.filter(|_| calibration.is_some()).unwrap_or(model);
        let mut comparison = Comparison::new(
            Scenario::new(&base.name, &skims[0], &fitted, &model, progress)?,
            recipe.co2_g_per_km,
        );
        for option in inputs.options.iter().filter(|option| option.prepared.network != *network) {
            let changed = &option.prepared.network;
            let found = self.skims(
                &Inquiry::new(&option.prepared, &settings.carried(network, changed), *is_screened),
                &demand,
                progress,
            )?;
            comparison.add(
                &option.name,
                &found,
                &Arc::new((**changed).clone().calibrated_like(&fitted)),
                progress,
            )?;
            skims.push(found);
        }
        self.skims.lock().unwrap_or_else(PoisonError::into_inner).clone_from(&skims);
        Ok(Findings { comparison, skims, calibration, notes })
    }

    fn demand(
        &self,
        inputs @ Inputs { recipe, base, .. }: &Inputs,
        progress: &Progress,
    ) -> Result<Noted<Arc<Demand>>, Error> {
        let network = &base_of(inputs);
        let read_zones = |source: &ZoneSource| {
            self.zoning.recall(source.clone(), || {
                progress.begin("Reading the zones", 0)?;
                let hints = Hints {
                    crs: source.crs.clone(),
                    id_field: source.id.clone(),
                    layer: source.layer.clone(),
                };
                exchange::zones::read(&source.file, &hints, network.coordinates)
                    .map(|(zoning, notes)| (Arc::new(zoning), notes))
            })
        };
        let (zoning, zone_notes) = recipe.zones.as_ref().map(read_zones).transpose()?.unzip();
        self.demand.recall((base.clone(), recipe.zones.clone(), recipe.demand.clone()), || {
            progress.begin("Reading the demand", 0)?;
            let (demand, notes) = match (&recipe.demand, &zoning) {
                (DemandSource::Table { file, table }, _) => {
                    exchange::demand::read_table(file, table.as_deref(), zoning.as_ref(), network)?
                }
                (DemandSource::Estimate { trips, .. }, None) => {
                    gravity::estimate(network, None, *trips, progress)?
                }
                (DemandSource::Estimate { homes, jobs, trips }, Some(zoning)) => {
                    let [Some(homes), Some(jobs)] = &land_use_fields(zoning, [homes, jobs]) else {
                        return Err(Error::request(
                            "to estimate a demand, choose the zones' fields for homes and for \
                             jobs; or open a table of trips",
                        ));
                    };
                    let (demand, notes) = gravity::estimate(
                        network,
                        Some(LandUse { zoning, homes, jobs }),
                        *trips,
                        progress,
                    )?;
                    (
                        demand,
                        [
                            vec![format!(
                                "{}: homes are read from \"{homes}\", and jobs from \"{jobs}\"",
                                zoning.title
                            )],
                            notes,
                        ]
                        .concat(),
                    )
                }
            };
            Ok((Arc::new(demand), [zone_notes.unwrap_or_default(), notes].concat()))
        })
    }

    /// Any that serve, else new ones.
    fn skims(
        &self,
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        progress: &Progress,
    ) -> Result<Arc<Skims>, Error> {
        let mut known = self.skims.lock().unwrap_or_else(PoisonError::into_inner);
        known.retain(|skims| Arc::ptr_eq(&skims.demand, demand));
        if let Some(skims) = known.iter().find(|skims| skims.answer(inquiry)) {
            return Ok(Arc::clone(skims));
        }
        drop(known);
        let skims = Arc::new(Skims::new(inquiry, demand, progress)?);
        self.skims.lock().unwrap_or_else(PoisonError::into_inner).push(Arc::clone(&skims));
        Ok(skims)
    }
}

fn base_of(inputs: &Inputs) -> Arc<Network> {
    Arc::clone(&inputs.base.prepared.network)
}
