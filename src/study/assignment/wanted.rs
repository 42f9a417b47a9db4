//! How many would come to each lot if it alone had no search and no shadow price.
//!
//! Freeing one lot multiplies its weight, and nothing else, so each pair's new share follows from
//! its present shares with no second loading.

use super::choosing::{Chooser, Split};
use super::logit::{Logit, Prices};
use super::logsum::{add_each, share};
use crate::study::skims::Column;

/// The exponential of more would overflow.
const LARGEST_EXPONENT: f64 = 600.0;
/// Below this, three terms of a power's series are exact to ten digits.
const SMALL_RISE: f64 = 1e-3;

/// What freeing one lot does to one pair, in the weights of its kinds, which sum to 1 before.
#[derive(Clone, Copy, Default)]
struct Freed {
    /// The lot's own weight.
    drawn: f64,
    /// The rise in the sum of all.
    rise: f64,
}

/// In vehicles, for each of the skims' lots.
pub fn vehicles(logit: &Logit, prices: &Prices) -> Vec<f64> {
    let boost = |price: &f64| (logit.mu * price).min(LARGEST_EXPONENT).exp();
    let boosts: Vec<f64> = prices.lots.iter().map(boost).collect();
    let empty = || vec![0.0; boosts.len()];
    let add = |wanted: &mut Vec<f64>, column| add_column(logit, prices, &boosts, column, wanted);
    let mut wanted = empty();
    for part in logit.in_parts(empty, add) {
        add_each(&mut wanted, &part);
    }
    wanted
}

fn add_column<'a>(
    logit: &Logit<'a>,
    prices: &Prices,
    boosts: &[f64],
    column: &'a Column,
    wanted: &mut [f64],
) {
    let nesting = logit.lambda / logit.mu;
    let mut chooser = Chooser::new(logit, column, prices);
    // One lot may serve both kinds that park, so they are summed before they are shared out.
    let mut freed = vec![Freed::default(); boosts.len()];
    for pair in &column.pairs {
        let Split { costs, expected, .. } = chooser.split(pair);
        for (nest, cost) in chooser.nests.iter().zip(costs) {
            let kind_share = share(logit.lambda, cost, expected.with_vehicle);
            for (&lot, weight) in nest.lots.iter().zip(&nest.weights) {
                let lot_share = weight * nest.per_weight;
                let nest_rise = lot_share * (boosts[lot] - 1.0);
                let kind_rise = rise_of_power(nest_rise, nesting);
                let new_lot_share = lot_share * boosts[lot] / (1.0 + nest_rise);
                freed[lot].drawn += kind_share * (1.0 + kind_rise) * new_lot_share;
                freed[lot].rise += kind_share * kind_rise;
            }
        }
        let vehicles = pair.trips * logit.model.car_share / logit.model.occupancy;
        for &lot in chooser.nests.iter().flat_map(|nest| &nest.lots) {
            let Freed { drawn, rise } = std::mem::take(&mut freed[lot]);
            wanted[lot] += vehicles * drawn / (1.0 + rise);
        }
    }
}

/// (1 + rise)^power − 1. Most lots are far from most pairs, and the series spares them a `powf`.
fn rise_of_power(rise: f64, power: f64) -> f64 {
    if rise < SMALL_RISE {
        power * rise * (1.0 + (power - 1.0) * rise / 2.0)
    } else {
        (1.0 + rise).powf(power) - 1.0
    }
}
