//! The nested logit's parameters, in generalized cost so that it also works with no weight on time.

use super::crowding::Crowding;
use super::logsum::Factors;
use crate::error::Error;
use crate::network::choice::ChoiceModel;
use crate::network::{Cost, Network};
use crate::routing::TripKind;
use crate::study::skims::{Column, DriveSkim, Skims};
use rayon::prelude::*;
use std::sync::Arc;

/// With a dispersion, how many times sharper the choice among one kind's lots is than that among
/// the kinds.
pub const NESTING: f64 = 2.0;
/// A lot of so many spaces draws what the street does at the same cost.
const USUAL_SPACES: f64 = 100.0;
/// The columns are summed in so many parts, so that the result is the same on any number of
/// threads.
const PARTS: usize = 8;
/// Below this, threads cost more than they save.
const LEAST_WORK_SHARED: usize = 50_000;

/// Positions in every list by kind of trip.
pub const PARK_AND_RIDE: usize = TripKind::ParkAndRide as usize;
pub const DRIVE: usize = TripKind::Drive as usize;
pub const TRANSIT: usize = TripKind::Transit as usize;
pub const WALK: usize = TripKind::Walk as usize;
/// The kinds that park. They come first, so a kind's position is also its nest's.
pub const NESTS: [usize; 2] = [PARK_AND_RIDE, DRIVE];

/// A lot that can be chosen.
#[derive(Clone, Copy)]
pub struct LotTerms {
    pub fee: f64,
    /// `None` with no limit.
    pub crowding: Option<Crowding>,
    /// Its fee, its constant and its size, as generalized cost.
    pub extra: f64,
}

/// What is added to the costs.
#[derive(Clone, Debug, PartialEq)]
pub struct Prices {
    /// For each lot, its search for a space and its shadow price.
    pub lots: Vec<f64>,
    /// For each kind, its constant.
    pub kinds: [f64; 4],
}

#[derive(Clone)]
pub struct Logit<'a> {
    pub skims: &'a Skims,
    pub model: ChoiceModel,
    /// The generalized cost of a minute.
    pub minute: f64,
    /// Among the kinds of trip, for a unit of generalized cost.
    pub lambda: f64,
    /// Among the parking places of one kind.
    pub mu: f64,
    /// For each of the skims' lots; `None` for one that cannot be chosen.
    pub terms: Vec<Option<LotTerms>>,
    /// For each origin and each of [`NESTS`], of its drives to the lots.
    pub drive_factors: Arc<Vec<[Factors; 2]>>,
    /// For each of the demand's places, whether it pulls as a centre.
    pub centres: Arc<[bool]>,
}

impl<'a> Logit<'a> {
    /// `network` gives the fees, capacities and constants, and must be one that the skims serve.
    pub fn new(skims: &'a Skims, network: &Network, model: &ChoiceModel) -> Result<Self, Error> {
        let minute = skims.inquiry.settings.weights.normalised().time;
        let (lambda, mu) = match model.dispersion {
            Some(dispersion) => (dispersion, NESTING * dispersion),
            None if minute > 0.0 => (model.sensitivity / minute, model.lot_sensitivity / minute),
            None => {
                return Err(Error::request(
                    "with no weight on time there are no equivalent minutes, so only --dispersion \
                     works; give it, or some weight to time",
                ));
            }
        };
        let mut logit = Self {
            skims,
            model: *model,
            minute,
            lambda,
            mu,
            terms: Vec::new(),
            drive_factors: Arc::default(),
            centres: Arc::clone(&skims.centres),
        };
        let factors = |drives: &Vec<DriveSkim>| {
            NESTS.map(|kind| {
                let costs = drives.iter().map(|drive| drive.total + logit.dislike(kind, drive));
                Factors::of(mu, costs)
            })
        };
        logit.drive_factors = Arc::new(skims.drives.par_iter().map(factors).collect());
        let has_constants = model.uses_lot_constants_of(network);
        let terms = skims.lots.iter().map(|lot| {
            let parking = network[lot.interchange?].parking_for(lot.mode)?;
            let constant_min = if has_constants { parking.constant_min } else { 0.0 };
            logit.terms_of(skims.fee(network, lot)?, parking.capacity, constant_min)
        });
        logit.terms = terms.collect();
        Ok(logit)
    }

    /// `None` for a lot with no spaces.
    pub fn terms_of(&self, fee: f64, capacity: Option<f64>, constant_min: f64) -> Option<LotTerms> {
        let size = capacity.map_or(1.0, |spaces| spaces / USUAL_SPACES);
        if size <= 0.0 {
            return None;
        }
        let extra = self.cost_of_money(fee) + self.minute * constant_min - size.ln() / self.mu;
        let search_when_full = self.minute * self.model.terms.search_when_full_min;
        let crowding = capacity.map(|spaces| Crowding { spaces, search_when_full });
        Some(LotTerms { fee, crowding, extra })
    }

    pub fn crowding(&self, lot: usize) -> Option<Crowding> {
        self.terms[lot]?.crowding
    }

    /// What the choice adds to a drive's total, in a kind of trip.
    pub fn dislike(&self, kind: usize, drive: &DriveSkim) -> f64 {
        match kind {
            PARK_AND_RIDE => (self.model.terms.drive_weight - 1.0) * self.minute * drive.time_min,
            _ => 0.0,
        }
    }

    /// The kinds' constants for the trips to one destination.
    pub fn constants_at(&self, column: &Column, prices: &Prices) -> [f64; 4] {
        let mut constants = prices.kinds;
        if self.centres[column.destination] {
            constants[PARK_AND_RIDE] -= self.minute * self.model.terms.centre_pull_min;
        }
        constants
    }

    pub fn cost_of_money(&self, amount: f64) -> f64 {
        self.skims.scale.total(Cost::price(amount))
    }

    /// With no lot full.
    pub fn first_prices(&self) -> Prices {
        Prices {
            lots: vec![0.0; self.terms.len()],
            kinds: self.model.constants_min.map(|minutes| minutes * self.minute),
        }
    }

    /// One sum for each part of the columns, in order.
    pub fn in_parts<S: Send>(
        &self,
        start: impl Fn() -> S + Sync,
        add: impl Fn(&mut S, &'a Column) + Sync,
    ) -> Vec<S> {
        let columns = &self.skims.columns;
        let part_count = if self.skims.work() < LEAST_WORK_SHARED { 1 } else { PARTS };
        let sum_of_part = |part: &'a [Column]| {
            let mut sum = start();
            for column in part {
                add(&mut sum, column);
            }
            sum
        };
        columns.par_chunks(columns.len().div_ceil(part_count).max(1)).map(sum_of_part).collect()
    }
}
