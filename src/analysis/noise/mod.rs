//! The paper's addNoise: how the choice holds up when no cost is known exactly.
//!
//! A timetable is taken as known, so only rides by headway move here. [`commute`] makes the runs
//! late.

pub mod commute;
mod plan;
mod replay;
#[cfg(test)]
mod tests;
mod true_cost;

pub use true_cost::true_cost;

use super::inquiry::{Gaps, Inquiry, excess_percent};
use super::pairs::random_stream;
use crate::error::Error;
use crate::network::{Line, Service, Timing};
use crate::progress::Progress;
use crate::routing::{Prepared, Router, Trip, TripSummary, Way};
use rand::Rng;
use rayon::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Noise {
    /// Every link and hop is scaled by a factor of its own, uniform within ± this.
    pub percent: f64,
    /// Parking times move by up to ± this, or by a lot's own `spread` where that is more.
    pub spread_min: f64,
    pub seed: u64,
}

/// Whether noise moves a line's hops.
pub fn moves(line: &Line, timing: Timing) -> bool {
    timing == Timing::Headways && !matches!(line.service, Service::Runs(_))
}

impl Noise {
    /// The network in one draw. The attributes stay as they were, as in the paper.
    pub fn applied(self, prepared: &Prepared, timing: Timing, draw: u64) -> Arc<Prepared> {
        let mut network = prepared.network.copy_for_other_costs();
        let mut random = random_stream(self.seed, draw);
        let mut shift = move || -> f64 { random.random_range(-1.0..=1.0) };
        let mut factor = || 1.0 + shift() * self.percent / 100.0;
        for (_, cost) in network.links.iter_mut().flat_map(|link| &mut link.costs) {
            *cost = *cost * factor();
        }
        // The copy shares the lines until one is changed, and a city's runs are dear to copy.
        for position in 0..network.lines.len() {
            if !moves(&network.lines[position], timing) {
                continue;
            }
            let line = &mut network.lines[position];
            let factors: Vec<f64> = line.hops.iter().map(|_| factor()).collect();
            for hops in line.hop_lists() {
                for (hop, &factor) in hops.iter_mut().zip(&factors) {
                    *hop = *hop * factor;
                }
            }
        }
        for parking in network.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
            let spread_min = parking.spread_min.max(self.spread_min);
            parking.cost.time = (parking.cost.time + shift() * spread_min).max(0.0);
        }
        prepared.with_other_costs(Arc::new(network))
    }
}

/// The trip chosen in one draw.
pub struct Draw {
    /// With its costs under the noise.
    pub trip: Trip,
    /// `None` if without the noise it misses a run.
    pub true_total: Option<f64>,
}

impl Draw {
    pub fn new(inquiry: &Inquiry, noise: Noise, draw: u64) -> Option<Self> {
        let settings = &inquiry.settings.without_window();
        let noisy = noise.applied(&inquiry.prepared, settings.timing, draw);
        let trip = inquiry.ask(&mut Router::new(&noisy), settings)?;
        let true_total = true_cost(&trip, &noisy.network, inquiry.network(), settings)
            .map(|cost| settings.weights.normalised().of(cost));
        Some(Self { trip, true_total })
    }
}

/// What is kept of a [`Draw`].
struct Chosen {
    way: Way,
    total: f64,
    true_total: Option<f64>,
}

impl From<Draw> for Chosen {
    fn from(Draw { trip, true_total }: Draw) -> Self {
        Self { way: TripSummary::of(&trip).way(), total: trip.total, true_total }
    }
}

pub struct Robustness {
    /// With no noise.
    pub optimum: Option<Trip>,
    /// Each winner with its number of draws, the commonest first. `None` is no trip.
    pub wins: Vec<(Option<Way>, usize)>,
    /// The chosen trips' totals under the noise, in order of size.
    pub totals: Vec<f64>,
    pub gaps: Gaps,
    /// The draws whose trip misses a run without the noise.
    pub missing_a_run: usize,
    /// Whether some line is left as it is.
    pub has_still_lines: bool,
}

impl Robustness {
    pub fn new(
        inquiry: &Inquiry,
        noise: Noise,
        draw_count: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        inquiry.check_ends()?;
        progress.begin("Routing under noise", draw_count)?;
        let optimum =
            inquiry.ask(&mut Router::new(&inquiry.prepared), &inquiry.settings.without_window());
        let chosen = |number: usize| {
            progress.check()?;
            let draw = Draw::new(inquiry, noise, number as u64).map(Chosen::from);
            progress.step().map(|()| draw)
        };
        let draws: Vec<Option<Chosen>> =
            (0..draw_count).into_par_iter().map(chosen).collect::<Result<_, Error>>()?;
        let mut winners: Vec<Option<Way>> =
            draws.iter().map(|draw| draw.as_ref().map(|draw| draw.way)).collect();
        winners.sort_unstable();
        let mut wins: Vec<(Option<Way>, usize)> =
            winners.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect();
        wins.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut totals: Vec<f64> = draws.iter().flatten().map(|draw| draw.total).collect();
        totals.sort_by(f64::total_cmp);
        let gaps = optimum
            .iter()
            .flat_map(|optimum| {
                draws.iter().map(|draw| excess_percent(draw.as_ref()?.true_total?, optimum.total))
            })
            .collect();
        let missing_a_run = draws.iter().flatten().filter(|draw| draw.true_total.is_none()).count();
        let has_still_lines =
            inquiry.network().lines.iter().any(|line| !moves(line, inquiry.settings.timing));
        Ok(Self { optimum, wins, totals, gaps, missing_a_run, has_still_lines })
    }

    pub fn draw_count(&self) -> usize {
        self.wins.iter().map(|(_, count)| count).sum()
    }

    /// The total that this share of the draws do not exceed.
    pub fn percentile(&self, share: f64) -> Option<f64> {
        self.totals
            .get((share * self.totals.len().checked_sub(1)? as f64).round() as usize)
            .copied()
    }
}
