//! Where a new lot for park and ride would bring most: one candidate at each station.
//!
//! Every candidate is first *screened*: its figures are estimated with the other lots' prices held.
//! The leading ones are then loaded in full, as an option would be.

mod candidates;
mod city;
mod ranking;
mod screening;
mod site;

pub use candidates::SiteSkims;
pub use site::{Design, Site, USUAL_PARKING, USUAL_SPACES};

use super::assignment::logit::Logit;
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::network::choice::{ChoiceModel, Standing};
use crate::network::demand::Demand;
use crate::network::{ModeId, Network};
use crate::progress::Progress;
use city::LoadedCity;
use ranking::Ranking;
use std::sync::Arc;

/// So many of the leading rows are always loaded in full.
const LEAST_LOADED: usize = 5;

pub struct Sites {
    pub mode: ModeId,
    pub design: Design,
    /// The generalized cost of an equivalent minute.
    pub minute: f64,
    /// The generalized cost of a unit of money.
    pub money: f64,
    pub standing: Standing,
    /// Each alone, the highest potential first.
    pub ranked: Vec<Site>,
    /// Those that do best together. Each one's figures are what it adds to those before it.
    pub chosen: Vec<Site>,
}

impl Sites {
    pub fn new(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        model: &ChoiceModel,
        design: Design,
        choose: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let skims = SiteSkims::new(inquiry, demand, design.parking, progress)?;
        Self::of(&skims, inquiry.network(), model, design, choose, progress)
    }

    /// Needs no search. `choose` is how many sites to pick together.
    pub fn of(
        skims: &SiteSkims,
        network: &Network,
        model: &ChoiceModel,
        design: Design,
        choose: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let logit = Logit::new(&skims.skims, network, model)?;
        let mut sites = Self {
            mode: skims.mode,
            design,
            minute: logit.minute,
            money: logit.cost_of_money(1.0),
            standing: model.standing,
            ranked: Vec::new(),
            chosen: Vec::new(),
        };
        if let Some(terms) = logit.terms_of(design.parking.money, Some(design.spaces), 0.0) {
            progress.begin("Filling the lots", 0)?;
            let today = LoadedCity::new(logit.clone(), &logit.first_prices(), progress)?;
            let ranking = Ranking { skims, terms, progress };
            sites.ranked = ranking.rank(&today, LEAST_LOADED)?;
            sites.chosen = ranking.choose(&today, &sites.ranked, choose)?;
        }
        Ok(sites)
    }

    /// `None` with no weight on time.
    pub fn in_minutes(&self, benefit: f64) -> Option<f64> {
        (self.minute > 0.0).then(|| benefit / self.minute)
    }

    pub fn chosen_potential(&self) -> f64 {
        self.chosen.iter().map(|site| site.potential).sum()
    }

    pub fn chosen_benefit(&self) -> f64 {
        self.chosen.iter().map(|site| site.benefit).sum()
    }
}
