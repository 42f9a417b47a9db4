//! What a trip that was chosen under noise costs without it.

use super::plan::transfer_min;
use crate::network::{Cost, Means, Network, Settings, Timing};
use crate::routing::{Action, Leg, LinkShare, Ride, Trip};

/// What a trip found on `noisy` costs on `network`; `None` if it there misses a run, or the hour to
/// arrive by.
pub fn true_cost(
    trip: &Trip,
    noisy: &Network,
    network: &Network,
    settings: &Settings,
) -> Option<Cost> {
    let out = cost_of_half(trip, noisy, network, settings)?;
    match trip.back.as_deref().zip(settings.way_back()) {
        Some((back, settings)) => Some(out + cost_of_half(back, noisy, network, &settings)?),
        None => Some(out),
    }
}

fn cost_of_half(
    half: &Trip,
    noisy: &Network,
    network: &Network,
    settings: &Settings,
) -> Option<Cost> {
    let mut legs = half.legs.clone();
    for (position, leg) in legs.iter_mut().enumerate() {
        let true_part = moving_part(leg, network, settings);
        leg.cost = leg.cost - moving_part(leg, noisy, settings) + true_part;
        if settings.timing == Timing::Headways
            && let Some(least_min) = least_change_min(&half.legs, position, network)
        {
            leg.cost.time = true_part.time.max(least_min);
        }
    }
    let mut cost = half.cost_with(legs, network, settings)?;
    if let Some((escort, (mode, _))) = half.escort.zip(half.parked()) {
        let on = |network| {
            along(half.escort_links.iter().copied(), Means::Vehicle(mode), network, settings)
        };
        cost += escort - on(noisy) + on(network);
    }
    Some(cost)
}

/// For a walk between two rides, what the network's transfers ask of it.
fn least_change_min(legs: &[Leg], position: usize, network: &Network) -> Option<f64> {
    let is_ride = |leg: &Leg| matches!(leg.action, Action::Ride(_));
    match legs.get(position.checked_sub(1)?..position + 2)? {
        [before, walk, after] if is_ride(before) && !is_ride(walk) && is_ride(after) => {
            transfer_min(network, walk.from, walk.to)
        }
        _ => None,
    }
}

/// The part of a leg's cost that noise can change.
fn moving_part(leg: &Leg, network: &Network, settings: &Settings) -> Cost {
    match &leg.action {
        Action::Drive { mode, .. } => along(leg.links(), Means::Vehicle(*mode), network, settings),
        Action::Walk { .. } => along(leg.links(), Means::Walk, network, settings),
        Action::Park { mode, interchange: Some(lot), .. } => {
            network.lot_cost(*lot, *mode, settings).unwrap_or_default()
        }
        Action::Ride(ride) if ride.schedule.is_none() => aboard(ride, network, settings),
        Action::Park { .. } | Action::Ride(_) => Cost::ZERO,
    }
}

fn along(
    links: impl Iterator<Item = LinkShare>,
    means: Means,
    network: &Network,
    settings: &Settings,
) -> Cost {
    let cost = |LinkShare { link, share }| {
        Some(network.link_cost(&network[link], means, settings.time)? * share)
    };
    links.filter_map(cost).sum()
}

/// The hops of a ride on headways: the mean of its common lines, weighted by their frequencies.
fn aboard(ride: &Ride, network: &Network, settings: &Settings) -> Cost {
    let mut weighted = Cost::ZERO;
    for (passage, &frequency) in ride.passages.iter().zip(&ride.frequencies_per_min) {
        let line = &network[passage.line];
        if let Some(running) = line.running_at(settings.time) {
            let hops: Cost = running.hops[passage.hops()].iter().copied().sum();
            weighted += hops.slowed(network.factor(line.profile, settings.time)) * frequency;
        }
    }
    weighted * ride.frequencies_per_min.iter().sum::<f64>().recip()
}
