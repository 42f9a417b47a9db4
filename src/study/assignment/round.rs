//! One round of loading: how the whole demand chooses at given prices.

use super::choosing::Chooser;
use super::logit::{Logit, Prices};
use super::logsum::add_each;
use crate::study::skims::Column;

pub struct Round {
    /// For each of the skims' lots.
    pub vehicles: Vec<f64>,
    /// For each kind.
    pub trips: [f64; 4],
}

impl Round {
    pub fn at(logit: &Logit, prices: &Prices) -> Self {
        let empty = || Self { vehicles: vec![0.0; logit.terms.len()], trips: [0.0; 4] };
        let mut whole = empty();
        for part in logit.in_parts(empty, |part, column| part.add_column(logit, prices, column)) {
            add_each(&mut whole.vehicles, &part.vehicles);
            add_each(&mut whole.trips, &part.trips);
        }
        whole
    }

    fn add_column<'a>(&mut self, logit: &Logit<'a>, prices: &Prices, column: &'a Column) {
        let mut chooser = Chooser::new(logit, column, prices);
        let mut by_egress = chooser.nests.each_ref().map(|nest| vec![0.0; nest.weights.len()]);
        for pair in &column.pairs {
            let trips = chooser.split(pair).shares.map(|share| pair.trips * share);
            add_each(&mut self.trips, &trips);
            for (kind, nest) in chooser.nests.iter().enumerate() {
                let per_weight = trips[kind] * nest.per_weight;
                for (travellers, weight) in by_egress[kind].iter_mut().zip(&nest.weights) {
                    *travellers += per_weight * weight;
                }
            }
        }
        for (nest, by_egress) in chooser.nests.iter().zip(by_egress) {
            for (&lot, travellers) in nest.lots.iter().zip(by_egress) {
                self.vehicles[lot] += travellers / logit.model.occupancy;
            }
        }
    }
}
