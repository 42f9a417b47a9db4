//! Demand shared among the kinds of trip and the lots, with no lot over its capacity.
//!
//! [`Skims`] holds all that needs a search. The choice is a nested logit ([`logit`]) in which a lot
//! draws in proportion to its spaces, and a full lot gets a shadow price ([`equilibrium`]).

pub(super) mod equilibrium;
mod flows;
pub(super) mod logit;
pub(super) mod tally;

pub use flows::Flow;

use crate::error::Error;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::{Cost, InterchangeId, ModeId, Network};
use crate::progress::Progress;
use crate::study::skims::Skims;
use equilibrium::{Equilibrium, Targets};
use logit::Logit;
use std::sync::{Arc, OnceLock};
use tally::Tally;

#[derive(Clone, Debug)]
pub struct Load {
    pub lot: InterchangeId,
    pub mode: ModeId,
    pub vehicles: f64,
    pub capacity: Option<f64>,
    /// What a driver would have to be charged, in generalized cost, for the lot to be just full.
    pub price: f64,
    /// Its position among the skims' lots.
    pub(super) position: usize,
}

pub struct Assignment {
    pub demand: Arc<Demand>,
    pub model: ChoiceModel,
    /// Whether the model is the one that the network's calibration stored.
    pub is_calibrated: bool,
    /// The generalized cost of an equivalent minute, and of a unit of money.
    pub minute: f64,
    pub money: f64,
    /// The busiest first.
    pub loads: Vec<Load>,
    /// Indexed by [`crate::routing::TripKind`].
    pub trips: [f64; 4],
    pub unserved_trips: f64,
    /// Of all served trips together, without constants and shadow prices.
    pub total: f64,
    /// Of all vehicles together.
    pub driving_min: f64,
    pub vehicle_km: f64,
    /// Against everyone who can driving all the way.
    pub driving_saved_min: f64,
    pub parking_revenue: f64,
    pub fare_revenue: f64,
    /// For each of the network's routes. A pooled ride counts for its quickest line.
    pub boardings: Vec<f64>,
    /// After each iteration, the most that any lot is off its capacity, as a share.
    pub convergence: Vec<f64>,
    pub has_converged: bool,
    flows: OnceLock<Vec<Flow>>,
    pub(super) tally: Tally,
}

impl Assignment {
    /// Needs no search. `network` must be one that the skims [serve](Skims::serve).
    pub fn of(
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let logit = Logit::new(skims, network, model)?;
        progress.begin("Filling the lots", 0)?;
        Ok(Self::at(
            &logit,
            network,
            equilibrium::find(&logit, &logit.first_prices(), &Targets::default(), progress)?,
        ))
    }

    pub(super) fn at(logit: &Logit, network: &Network, found: Equilibrium) -> Self {
        let (skims, model, tally) = (logit.skims, logit.model, Tally::new(logit, &found));
        let travellers =
            |position: usize| tally.parked.iter().map(|by_lot| by_lot[position]).sum::<f64>();
        let loads = skims.lots.iter().enumerate().filter_map(|(position, lot)| {
            let (site, vehicles) = (lot.interchange?, travellers(position) / model.occupancy);
            let capacity = network[site].parking_for(lot.mode)?.capacity;
            Some(Load {
                lot: site,
                mode: lot.mode,
                vehicles,
                capacity,
                price: found.prices.lots[position],
                position,
            })
        });
        let mut loads: Vec<Load> = loads.collect();
        loads.sort_by(|a, b| b.vehicles.total_cmp(&a.vehicles));
        let lot_fees: f64 = logit
            .terms
            .iter()
            .enumerate()
            .filter_map(|(position, terms)| Some(terms.as_ref()?.fee * travellers(position)))
            .sum();
        let mut by_line = vec![0.0; network.lines.len()];
        let mut passages: Vec<_> = tally.passages.iter().collect();
        passages.sort_by_key(|(passage, _)| **passage);
        passages.into_iter().for_each(|(passage, trips)| by_line[passage.line.index()] += trips);
        let all_trips = skims.demand.trips();
        Self {
            demand: Arc::clone(&skims.demand),
            model,
            is_calibrated: network.calibration == Some(model),
            minute: logit.minute,
            money: skims.scale.total(Cost::price(1.0)),
            loads,
            trips: tally.trips,
            unserved_trips: Some(all_trips - tally.trips.iter().sum::<f64>())
                .filter(|&left| left > 1e-9 * all_trips)
                .unwrap_or(0.0),
            total: tally.total + skims.scale.total(Cost::price(lot_fees)),
            driving_min: tally.driving_min / model.occupancy,
            vehicle_km: tally.driving_km / model.occupancy,
            driving_saved_min: tally.driving_saved_min / model.occupancy,
            parking_revenue: (lot_fees + tally.street_fees) / model.occupancy,
            fare_revenue: tally.fares,
            boardings: network
                .groups()
                .routes
                .iter()
                .map(|route| route.lines.iter().map(|line| by_line[line.index()]).sum())
                .collect(),
            has_converged: found.has_converged(),
            convergence: found.convergence,
            flows: OnceLock::new(),
            tally,
        }
    }

    /// Finds the trips on each link and hop, which takes a search from each origin. The skims are
    /// those that it was made of.
    pub fn trace(&self, skims: &Skims, progress: &Progress) -> Result<(), Error> {
        if self.flows.get().is_none() {
            _ = self.flows.set(flows::trace(skims, &self.tally, progress)?);
        }
        Ok(())
    }

    /// The thinnest first; none until they are [traced](Self::trace).
    pub fn flows(&self) -> &[Flow] {
        self.flows.get().map_or(&[], Vec::as_slice)
    }

    /// `None` with no weight on time.
    pub fn in_minutes(&self, total: f64) -> Option<f64> {
        (self.minute > 0.0).then(|| total / self.minute)
    }

    /// Summed over all who have a trip.
    pub fn expected_min(&self) -> Option<f64> {
        let nothing = vec![[0.0; 2]; self.tally.expected.len()];
        self.in_minutes(
            tally::benefits(
                &self.demand.flows,
                self.model.car_share,
                &self.tally.expected,
                &nothing,
            )
            .sum(),
        )
    }

    /// For each of the demand's places, the vehicles that it sends to a lot.
    pub fn vehicles_from(&self, load: &Load) -> impl Iterator<Item = f64> + use<'_> {
        let position = load.position;
        self.tally.parked.iter().map(move |by_lot| by_lot[position] / self.model.occupancy)
    }
}
