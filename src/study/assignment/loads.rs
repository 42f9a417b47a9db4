//! How each lot fares: its vehicles, those who want it, and when it fills.

use super::equilibrium::Equilibrium;
use super::logit::Logit;
use super::tally::Tally;
use super::wanted;
use crate::network::{InterchangeId, ModeId, Network};
use crate::tolerance::LEAST_DIVISOR;

/// Arrivals at a lot are taken to rise evenly for half of this time, and then to fall evenly.
pub const PEAK_MIN: f64 = 180.0;

#[derive(Clone, Debug)]
pub struct Load {
    pub lot: InterchangeId,
    pub mode: ModeId,
    pub vehicles: f64,
    pub capacity: Option<f64>,
    /// For the question's stay.
    pub fee: f64,
    /// What a driver would have to be charged, in generalized cost, for the lot to be just full.
    pub price: f64,
    /// The same in money; `None` if money has no weight.
    pub clearing_fee: Option<f64>,
    /// The vehicles that would come if this lot alone always had a space at hand.
    pub wanted: f64,
    /// An estimate, in minutes after midnight; `None` for a lot that does not fill.
    pub fills_at_min: Option<f64>,
    /// Its position among the skims' lots.
    pub(in crate::study) position: usize,
}

impl Load {
    pub fn is_full(&self) -> bool {
        self.price > 0.0 && self.vehicles > 0.0
    }

    pub fn turned_away(&self) -> f64 {
        if self.is_full() { self.wanted - self.vehicles } else { 0.0 }
    }
}

/// The busiest first.
pub fn loads(logit: &Logit, network: &Network, tally: &Tally, found: &Equilibrium) -> Vec<Load> {
    let wanted = wanted::vehicles(logit, &found.prices);
    let money = logit.cost_of_money(1.0);
    let asked_min = logit.skims.inquiry.settings.time.minutes();
    let mut loads = Vec::new();
    for (position, place) in logit.skims.lots.iter().enumerate() {
        let Some(lot) = place.interchange else { continue };
        let Some(parking) = network[lot].parking_for(place.mode) else { continue };
        let travellers = tally.parked_in(position);
        let vehicles = travellers / logit.model.occupancy;
        let crowding = logit.crowding(position);
        let price =
            crowding.map_or(0.0, |crowding| crowding.shadow_price(found.prices.lots[position]));
        let mut load = Load {
            lot,
            mode: place.mode,
            vehicles,
            capacity: parking.capacity,
            fee: logit.terms[position].map_or(0.0, |terms| terms.fee),
            price,
            clearing_fee: (money > 0.0).then(|| price / money),
            wanted: wanted[position].max(vehicles),
            fills_at_min: None,
            position,
        };
        if load.is_full() {
            let busiest_min =
                asked_min + tally.arrivals_min[position] / travellers.max(LEAST_DIVISOR);
            load.fills_at_min = Some(arrived_by_min(vehicles / load.wanted, busiest_min).max(0.0));
        }
        loads.push(load);
    }
    loads.sort_by(|a, b| b.vehicles.total_cmp(&a.vehicles));
    loads
}

/// When this share of a peak's arrivals has come.
fn arrived_by_min(share: f64, busiest_min: f64) -> f64 {
    let half_min = PEAK_MIN / 2.0;
    if share <= 0.5 {
        busiest_min - half_min * (1.0 - (2.0 * share).sqrt())
    } else {
        busiest_min + half_min * (1.0 - (2.0 * (1.0 - share)).sqrt())
    }
}
