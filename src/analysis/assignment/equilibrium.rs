//! The shadow prices at which no lot is over its capacity, and only full lots have one.
//!
//! Each step moves a lot's price by the logarithm of its load over its capacity. Momentum, dropped
//! whenever it points the wrong way, speeds the case in which all lots must rise together.

use super::logit::{Logit, NESTING, Target};
use super::options::Options;
use crate::error::Error;
use crate::progress::Progress;
use rayon::prelude::*;

pub const TOLERANCE: f64 = 1e-4;
const MOST_ITERATIONS: usize = 5_000;
const LONGEST_STEP: f64 = 3.0;

pub struct Equilibrium {
    pub prices: Vec<f64>,
    /// For each lot, the share of its drivers that it lets in: 1, unless the prices have not settled.
    pub admitted: Vec<f64>,
    pub convergence: Vec<f64>,
}

fn loads(options: &Options, dispersion: f64, prices: &[f64]) -> Vec<f64> {
    // Summed in a fixed order, so that the result is the same on any number of threads.
    let parts = options.columns.par_chunks(8).map(|columns| {
        let (mut logit, mut loads) = (Logit::new(options, dispersion, prices), vec![0.0; prices.len()]);
        for (column, pair) in columns.iter().flat_map(|column| column.pairs.iter().map(move |pair| (column, pair))) {
            for alternative in logit.shares(column, pair) {
                if let Target::Lot(egress) = alternative.target {
                    loads[column.egresses[egress].lot] += pair.trips * alternative.share;
                }
            }
        }
        loads
    });
    let parts: Vec<Vec<f64>> = parts.collect();
    (0..prices.len()).map(|lot| parts.iter().map(|part| part[lot]).sum()).collect()
}

pub fn find(options: &Options, dispersion: f64, progress: &Progress) -> Result<Equilibrium, Error> {
    progress.begin("Filling the lots", 0)?;
    let capacities: Vec<f64> =
        options.lots.iter().map(|lot| lot.capacity.filter(|&spaces| spaces > 0.0).unwrap_or(f64::INFINITY)).collect();
    let (mut prices, mut settled) = (vec![0.0; capacities.len()], vec![0.0; capacities.len()]);
    let (mut convergence, mut steps_in_a_row) = (Vec::new(), 0.0);
    loop {
        progress.check()?;
        let fullness: Vec<f64> = loads(options, dispersion, &prices)
            .into_iter()
            .zip(&capacities)
            .map(|(load, capacity)| load / capacity)
            .collect();
        let off = fullness
            .iter()
            .zip(&prices)
            .map(|(full, &price)| if price > 0.0 { (full - 1.0).abs() } else { full - 1.0 })
            .fold(0.0, f64::max);
        convergence.push(off);
        if off <= TOLERANCE || convergence.len() == MOST_ITERATIONS {
            let admitted =
                fullness.iter().map(|&full| if full > 1.0 + TOLERANCE { full.recip() } else { 1.0 }).collect();
            return Ok(Equilibrium { prices, admitted, convergence });
        }
        let step = |(price, full): (&f64, &f64)| {
            (price + full.ln().clamp(-LONGEST_STEP, LONGEST_STEP) / (NESTING * dispersion)).max(0.0)
        };
        let next: Vec<f64> = prices.iter().zip(&fullness).map(step).collect();
        let moved = (0..next.len()).filter(|&lot| next[lot] != settled[lot]);
        let agreement: f64 =
            moved.map(|lot| capacities[lot] * (next[lot] - prices[lot]) * (next[lot] - settled[lot])).sum();
        steps_in_a_row = if agreement < 0.0 { 0.0 } else { steps_in_a_row + 1.0 };
        let momentum = steps_in_a_row / (steps_in_a_row + 3.0);
        prices = next.iter().zip(&settled).map(|(next, before)| (next + momentum * (next - before)).max(0.0)).collect();
        settled = next;
    }
}
