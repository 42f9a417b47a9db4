//! Demand shared among the kinds of trip and the lots, with no lot over its capacity.
//!
//! The choice is a nested logit: among the kinds with the dispersion θ, and among one kind's lots with
//! 2θ, so that many alike lots do not inflate their kind. A full lot gets a shadow price, which rises
//! until it turns away just enough drivers. Each traveller has a vehicle of their own.

mod equilibrium;
mod flows;
mod logit;
mod options;
#[cfg(test)]
mod tests;

pub use flows::Flows;

use super::inquiry::Inquiry;
use super::pairs::Routers;
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{InterchangeId, ModeId};
use crate::progress::Progress;
use logit::{Logit, Target};
use options::Options;

pub const USUAL_DISPERSION: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct Load {
    pub lot: InterchangeId,
    pub mode: ModeId,
    pub vehicles: f64,
    pub capacity: Option<f64>,
    /// What a driver would have to be charged, in generalized cost, for the lot to be just full.
    pub price: f64,
}

pub struct Assignment {
    /// The fullest first.
    pub loads: Vec<Load>,
    /// Indexed by [`crate::routing::TripKind`].
    pub trips: [f64; 4],
    pub unserved_trips: f64,
    /// Of all served trips together, without the shadow prices.
    pub total: f64,
    pub driving_min: f64,
    /// Against everyone who can driving all the way.
    pub driving_saved_min: f64,
    /// After each iteration, the most that any lot is off its capacity, as a share.
    pub convergence: Vec<f64>,
    pub has_converged: bool,
    pub flows: Flows,
}

impl Assignment {
    pub fn new(inquiry: &Inquiry, demand: &Demand, dispersion: f64, progress: &Progress) -> Result<Self, Error> {
        let routers = Routers::for_columns(&inquiry.prepared, &inquiry.settings, demand.places.len(), progress)?;
        let options = Options::new(inquiry, demand, &routers, progress)?;
        let found = equilibrium::find(&options, dispersion, progress)?;
        let loads = options.lots.iter().zip(&found.prices).map(|(lot, &price)| Load {
            lot: lot.interchange,
            mode: lot.mode,
            vehicles: 0.0,
            capacity: lot.capacity,
            price,
        });
        let mut assignment = Self {
            loads: loads.collect(),
            trips: [0.0; 4],
            unserved_trips: options.stranded_trips,
            total: 0.0,
            driving_min: 0.0,
            driving_saved_min: 0.0,
            has_converged: found.convergence.last().is_some_and(|&off| off <= equilibrium::TOLERANCE),
            convergence: found.convergence,
            flows: Flows::default(),
        };
        let (mut logit, mut tally) = (Logit::new(&options, dispersion, &found.prices), flows::Tally::default());
        for (column, pair) in
            options.columns.iter().flat_map(|column| column.pairs.iter().map(move |pair| (column, pair)))
        {
            let (alternatives, mut served) = (logit.shares(column, pair), 0.0);
            let driving_alone = alternatives
                .iter()
                .filter(|alternative| alternative.kind == crate::routing::TripKind::Drive)
                .min_by(|a, b| a.total.total_cmp(&b.total));
            for alternative in alternatives {
                let lot =
                    if let Target::Lot(egress) = alternative.target { Some(column.egresses[egress].lot) } else { None };
                let trips = pair.trips * alternative.share * lot.map_or(1.0, |lot| found.admitted[lot]);
                lot.into_iter().for_each(|lot| assignment.loads[lot].vehicles += trips);
                served += trips;
                assignment.trips[alternative.kind as usize] += trips;
                assignment.total += trips * alternative.total;
                assignment.driving_min += trips * alternative.drive_min;
                assignment.driving_saved_min +=
                    driving_alone.map_or(0.0, |alone| trips * (alone.drive_min - alternative.drive_min));
                tally.add(&options, column, pair, alternative, trips);
            }
            assignment.unserved_trips +=
                Some(pair.trips - served).filter(|&left| left > 1e-12 * pair.trips).unwrap_or(0.0);
        }
        assignment.flows = tally.traced(&options, inquiry, &routers, progress)?;
        assignment.loads.sort_by(|a, b| b.vehicles.total_cmp(&a.vehicles));
        Ok(assignment)
    }
}
