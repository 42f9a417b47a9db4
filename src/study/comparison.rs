//! A base and its options, loaded with one demand and one model.

use super::appraisal::Appraisal;
use super::assignment::Assignment;
use super::skims::Skims;
use crate::error::Error;
use crate::network::Network;
use crate::progress::Progress;
use std::sync::Arc;

#[derive(Clone)]
pub struct Scenario {
    /// What a reader knows it by, such as its file's name.
    pub name: String,
    pub network: Arc<Network>,
    pub assignment: Arc<Assignment>,
}

#[derive(Clone)]
pub struct Comparison {
    pub base: Scenario,
    pub options: Vec<(Scenario, Appraisal)>,
    pub co2_g_per_km: f64,
}

impl Scenario {
    pub fn loaded(&self) -> (&Network, &Assignment) {
        (&self.network, &self.assignment)
    }
}

impl Comparison {
    pub fn new(base: Scenario, co2_g_per_km: f64) -> Self {
        Self { base, options: Vec::new(), co2_g_per_km }
    }

    /// The base, then the options.
    pub fn scenarios(&self) -> impl Iterator<Item = &Scenario> {
        std::iter::once(&self.base).chain(self.options.iter().map(|(option, _)| option))
    }

    pub fn scenario(&self, position: usize) -> &Scenario {
        self.scenarios().nth(position).unwrap_or(&self.base)
    }

    /// The option's network must be [calibrated like](Network::calibrated_like) the base's.
    pub fn add(
        &mut self,
        name: &str,
        skims: &Skims,
        network: &Arc<Network>,
        progress: &Progress,
    ) -> Result<(), Error> {
        let assignment = Arc::new(self.base.assignment.of_option(skims, network, progress)?);
        let option = Scenario { name: name.to_owned(), network: Arc::clone(network), assignment };
        let appraisal = Appraisal::new(self.base.loaded(), option.loaded(), self.co2_g_per_km);
        self.options.push((option, appraisal));
        Ok(())
    }
}
