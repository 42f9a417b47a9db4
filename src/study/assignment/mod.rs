//! Demand shared among the kinds of trip and the lots, with no lot over its capacity.
//!
//! The choice is a nested logit ([`logit`], [`choosing`]) in which a lot draws in proportion to its
//! spaces. A lot that fills gets a price ([`crowding`]), which [`equilibrium`] finds in
//! [rounds](round) of loading. The [`tally`] then sums what everyone does.

pub(super) mod choosing;
pub(super) mod crowding;
pub(super) mod equilibrium;
mod flows;
mod loads;
pub(super) mod logit;
pub(super) mod logsum;
mod round;
pub(super) mod tally;
pub(super) mod wanted;

pub use flows::Flow;
pub use loads::{Load, PEAK_MIN};

use super::skims::Skims;
use crate::error::Error;
use crate::network::Network;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::progress::Progress;
use crate::tolerance::{LEAST_DIVISOR, SLACK};
use choosing::Expected;
use equilibrium::{Equilibrium, Targets};
use logit::{Logit, Prices};
use std::sync::{Arc, OnceLock};
use tally::Tally;

pub struct Assignment {
    pub demand: Arc<Demand>,
    pub model: ChoiceModel,
    /// The generalized cost of an equivalent minute.
    pub minute: f64,
    /// The generalized cost of a unit of money.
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
    /// In generalized cost.
    scarcity: f64,
    pub(super) prices: Prices,
    /// For each of the demand's places, whether it pulls as a centre.
    pub(super) centres: Arc<[bool]>,
    flows: OnceLock<Vec<Flow>>,
    pub(super) tally: Tally,
}

impl Assignment {
    /// Needs no search. `network` must be one that the skims [answer](Skims::answer).
    pub fn of(
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let logit = Logit::new(skims, network, model)?;
        progress.begin("Filling the lots", 0)?;
        Self::settled(&logit, network, &logit.first_prices().lots, progress)
    }

    /// An option, loaded as this one was. A centre pulls by what it is, so an option that only moves
    /// a parking zone moves no pull.
    pub fn of_option(
        &self,
        skims: &Skims,
        network: &Network,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let mut logit = Logit::new(skims, network, &self.model)?;
        logit.centres = Arc::clone(&self.centres);
        progress.begin("Filling the lots", 0)?;
        Self::settled(&logit, network, &logit.first_prices().lots, progress)
    }

    /// The same skims under another model. It starts from these prices, so it settles sooner.
    pub(super) fn again(
        &self,
        skims: &Skims,
        network: &Network,
        model: &ChoiceModel,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let mut logit = Logit::new(skims, network, model)?;
        logit.centres = Arc::clone(&self.centres);
        Self::settled(&logit, network, &self.prices.lots, progress)
    }

    pub(super) fn settled(
        logit: &Logit,
        network: &Network,
        first_lot_prices: &[f64],
        progress: &Progress,
    ) -> Result<Self, Error> {
        let start = Prices { lots: first_lot_prices.to_vec(), ..logit.first_prices() };
        let found = equilibrium::find(logit, &start, &Targets::default(), progress)?;
        Ok(Self::at(logit, network, found))
    }

    fn at(logit: &Logit, network: &Network, found: Equilibrium) -> Self {
        let Logit { skims, model, .. } = *logit;
        let tally = Tally::new(logit, &found);
        let mut lot_fees = 0.0;
        for (lot, terms) in logit.terms.iter().enumerate() {
            lot_fees += terms.map_or(0.0, |terms| terms.fee * tally.parked_in(lot));
        }
        let all_trips = skims.demand.trips();
        let left_trips = all_trips - tally.served();
        Self {
            demand: Arc::clone(&skims.demand),
            model,
            minute: logit.minute,
            money: logit.cost_of_money(1.0),
            loads: loads::loads(logit, network, &tally, &found),
            trips: tally.trips,
            unserved_trips: if left_trips > SLACK * all_trips { left_trips } else { 0.0 },
            total: tally.total + logit.cost_of_money(lot_fees),
            driving_min: tally.driving_min / model.occupancy,
            vehicle_km: tally.driving_km / model.occupancy,
            driving_saved_min: tally.driving_saved_min / model.occupancy,
            parking_revenue: (lot_fees + tally.street_fees) / model.occupancy,
            fare_revenue: tally.fares,
            boardings: boardings(network, &tally),
            has_converged: found.has_converged(),
            scarcity: tally.scarcity(logit, &found.prices),
            convergence: found.convergence,
            prices: found.prices,
            centres: Arc::clone(&logit.centres),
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
        let flows = self.demand.flows.iter().zip(&self.tally.expected);
        let costs = flows.map(|(flow, expected)| {
            flow.trips * expected.fall_to(Expected::NOTHING, self.model.car_share)
        });
        self.in_minutes(costs.sum())
    }

    /// What the lots' users lose to one another, and a fee on scarce spaces could collect.
    pub fn scarcity_min(&self) -> Option<f64> {
        self.in_minutes(self.scarcity)
    }

    /// Of the served trips, by kind.
    pub fn shares(&self) -> [f64; 4] {
        self.trips.map(|trips| self.share_of_served(trips))
    }

    /// By kind, the share of the served trips that could be made that way.
    pub fn possible_shares(&self) -> [f64; 4] {
        self.tally.possible.map(|trips| self.share_of_served(trips).min(1.0))
    }

    pub(super) fn share_of_served(&self, trips: f64) -> f64 {
        trips / self.tally.served().max(LEAST_DIVISOR)
    }

    /// For each of the demand's places, the vehicles that it sends to a lot.
    pub fn vehicles_from(&self, load: &Load) -> impl Iterator<Item = f64> + use<'_> {
        let position = load.position;
        self.tally.parked.iter().map(move |by_lot| by_lot[position] / self.model.occupancy)
    }
}

fn boardings(network: &Network, tally: &Tally) -> Vec<f64> {
    // Summed in a fixed order, so that the last digits do not depend on a hash.
    let passages: std::collections::BTreeMap<_, _> = tally.passages.iter().collect();
    let mut by_line = vec![0.0; network.lines.len()];
    for (passage, trips) in passages {
        by_line[passage.line.index()] += trips;
    }
    let routes = network.groups().routes.iter();
    routes.map(|route| route.lines.iter().map(|line| by_line[line.index()]).sum()).collect()
}
