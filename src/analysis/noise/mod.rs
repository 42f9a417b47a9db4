//! The paper's addNoise: how the choice holds up when no cost is known exactly.
//!
//! A timetable is taken as known, so only rides by headway move here. [`commute`] makes the runs
//! late.

pub mod commute;
mod plan;
mod replay;
#[cfg(test)]
mod tests;

use super::inquiry::{Gaps, Inquiry, excess_percent};
use super::pairs::random_stream;
use crate::error::Error;
use crate::network::{Cost, Line, Means, Network, Service, Settings, Timing};
use crate::progress::Progress;
use crate::routing::{Action, DirectedLink, Leg, Prepared, Ride, Router, Trip, TripSummary, Way};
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
        let (mut network, mut random) =
            (prepared.network.skeleton(), random_stream(self.seed, draw));
        let mut shift = move || random.random_range(-1.0..=1.0);
        for (_, cost) in network.links.iter_mut().flat_map(|link| &mut link.costs) {
            *cost = *cost * (1.0 + shift() * self.percent / 100.0);
        }
        for line in network.lines.iter_mut().filter(|line| moves(line, timing)) {
            let factors: Vec<f64> =
                line.hops.iter().map(|_| 1.0 + shift() * self.percent / 100.0).collect();
            for hops in line.hop_lists() {
                hops.iter_mut().zip(&factors).for_each(|(hop, &factor)| *hop = *hop * factor);
            }
        }
        for parking in
            network.interchanges.iter_mut().flat_map(|interchange| &mut interchange.parking)
        {
            parking.cost.time =
                (parking.cost.time + shift() * parking.spread_min.max(self.spread_min)).max(0.0);
        }
        prepared.with_other_costs(Arc::new(network))
    }
}

/// What a trip found on `noisy` costs on `network`; `None` if it there misses a run, or the hour to
/// arrive by.
pub fn true_cost(
    trip: &Trip,
    noisy: &Network,
    network: &Network,
    settings: &Settings,
) -> Option<Cost> {
    let back = settings.return_at.map(|time| Settings {
        time,
        arrives_by: false,
        return_at: None,
        ..settings.clone()
    });
    let half_cost = |(half, settings): (&Trip, &Settings)| {
        let true_leg = |(position, leg): (usize, &Leg)| {
            let mut cost =
                leg.cost - noisy_part(leg, noisy, settings) + noisy_part(leg, network, settings);
            if settings.timing == Timing::Headways
                && let Some(least_min) = least_change_min(&half.legs, position, network)
            {
                cost.time = noisy_part(leg, network, settings).time.max(least_min);
            }
            Leg { cost, ..leg.clone() }
        };
        half.cost_with(half.legs.iter().enumerate().map(true_leg).collect(), network, settings)
    };
    trip.halves().zip(std::iter::once(settings).chain(&back)).map(half_cost).sum()
}

/// For a walk between two rides, what the network's transfers ask of it.
fn least_change_min(legs: &[Leg], position: usize, network: &Network) -> Option<f64> {
    let is_ride = |leg: &Leg| matches!(leg.action, Action::Ride(_));
    let [before, walk, after] = legs.get(position.checked_sub(1)?..position + 2)? else {
        return None;
    };
    (is_ride(before) && !is_ride(walk) && is_ride(after))
        .then(|| plan::transfer_min(network, walk.from, walk.to))?
}

/// The part of a leg's cost that noise can change.
fn noisy_part(leg: &Leg, network: &Network, settings: &Settings) -> Cost {
    let along = |path: &[DirectedLink], means: Means| {
        let factor = |step: &DirectedLink| {
            if means == Means::Walk {
                1.0
            } else {
                network.factor(network[step.link()].profile, settings.time)
            }
        };
        path.iter()
            .filter_map(|step| Some(network[step.link()].cost(means)?.slowed(factor(step))))
            .sum()
    };
    match &leg.action {
        Action::Drive { mode, path } => along(path, Means::Vehicle(*mode)),
        Action::Walk { path } => along(path, Means::Walk),
        Action::Park { mode, interchange, .. } => interchange
            .and_then(|lot| {
                network[lot]
                    .parking_cost(network[lot].parking_for(*mode)?, network, settings.stay())
                    .ok()
            })
            .unwrap_or_default(),
        Action::Ride(Ride { schedule: Some(_), .. }) => Cost::ZERO,
        Action::Ride(ride) => {
            let frequencies = ride.frequencies_per_min.iter().copied();
            let aboard =
                ride.passages.iter().zip(frequencies.clone()).filter_map(|(passage, frequency)| {
                    let hops =
                        &network[passage.line].running_at(settings.time)?.hops[passage.hops()];
                    Some(
                        hops.iter()
                            .copied()
                            .sum::<Cost>()
                            .slowed(network.factor(network[passage.line].profile, settings.time))
                            * frequency,
                    )
                });
            aboard.sum::<Cost>() * frequencies.sum::<f64>().recip()
        }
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
            let draw = Draw::new(inquiry, noise, number as u64)
                .map(|draw| (TripSummary::of(&draw.trip).way(), draw.trip.total, draw.true_total));
            progress.step().map(|()| draw)
        };
        let draws: Vec<Option<(Way, f64, Option<f64>)>> =
            (0..draw_count).into_par_iter().map(chosen).collect::<Result<_, Error>>()?;
        let mut winners: Vec<Option<Way>> =
            draws.iter().map(|draw| draw.map(|draw| draw.0)).collect();
        winners.sort_unstable();
        let mut wins: Vec<(Option<Way>, usize)> =
            winners.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect();
        wins.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut totals: Vec<f64> = draws.iter().flatten().map(|draw| draw.1).collect();
        totals.sort_by(f64::total_cmp);
        let gaps = optimum
            .iter()
            .flat_map(|optimum| {
                draws.iter().map(|draw| excess_percent(draw.as_ref()?.2?, optimum.total))
            })
            .collect();
        let missing_a_run = draws.iter().flatten().filter(|draw| draw.2.is_none()).count();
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
