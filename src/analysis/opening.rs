//! The question that an imported city opens with: a k that is large enough, and a first trip.

use super::pairs::{Routers, seeded_pairs};
use crate::error::Error;
use crate::network::geometry::distance_m;
use crate::network::snap::{End, Snapper};
use crate::network::{Bounds, Network, NodeId, Preset, RoadClass, Settings, Shortlist, zone};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared, Router, Trip};
use crate::words::itinerary::place;
use std::sync::Arc;

const PAIRS_TRIED: usize = 120;
const ORIGINS_TRIED: usize = 60;
const SHORTLISTS: [usize; 4] = [5, 10, 20, 30];
const CLOSE_GAP_PERCENT: f64 = 2.0;
/// Well above the nine in ten that is promised, since a sample this small may flatter a k.
const CLOSE_SHARE: f64 = 0.99;
const DESTINATIONS_TRIED: usize = 8;
const DESTINATIONS_APART_M: f64 = 400.0;
const PRESETS: usize = 4;

/// The network with its bounds open, and its k, first trip and presets chosen.
pub fn with_opening_question(mut network: Network, progress: &Progress) -> Result<Network, Error> {
    progress.begin("Choosing the opening question", PAIRS_TRIED + ORIGINS_TRIED)?;
    // On a whole city, any bound that bites rejects the best lot of some trip.
    network.defaults.bounds = [Bounds::ANY; 3];
    let network = Arc::new(network);
    let (k, trips) = {
        let routers = Routers::new(&Prepared::new(Arc::clone(&network)));
        let pairs = seeded_pairs(&network, PAIRS_TRIED, 1);
        (
            least_k(&routers, &network.defaults, &pairs, progress)?,
            trips_to_the_centre(&routers, &network, &pairs, progress)?,
        )
    };
    let mut network = Arc::unwrap_or_clone(network);
    (network.defaults.k, network.defaults.from, network.defaults.to) =
        (k, trips.first().map(|trip| trip.0), trips.first().map(|trip| trip.1));
    let preset = |(from, to): (NodeId, NodeId)| Preset {
        name: format!("{} to {}", place(&network, from), place(&network, to)),
        from,
        to,
        must_park: false,
    };
    network.presets = trips.into_iter().map(preset).collect();
    Ok(network)
}

fn least_k(
    routers: &Routers,
    settings: &Settings,
    pairs: &[(NodeId, NodeId)],
    progress: &Progress,
) -> Result<Shortlist, Error> {
    let closeness = routers.map(pairs, progress, |router, &(from, to)| {
        let mut is_close = |k: usize| {
            let answer = router.answer(&Settings { k: Shortlist::First(k), ..settings.between(from, to) })?;
            answer.trip(Choice::Exact).map(|_| answer.gap_percent().is_some_and(|gap| gap <= CLOSE_GAP_PERCENT))
        };
        SHORTLISTS.map(&mut is_close)
    })?;
    let is_enough = |step: &usize| {
        let judged: Vec<bool> = closeness.iter().filter_map(|own| own[*step]).collect();
        judged.iter().filter(|&&is_close| is_close).count() as f64 >= CLOSE_SHARE * judged.len() as f64
    };
    Ok((0..SHORTLISTS.len()).find(is_enough).map_or(Shortlist::All, |step| Shortlist::First(SHORTLISTS[step])))
}

/// The most telling first, each through a lot of its own.
fn trips_to_the_centre(
    routers: &Routers,
    network: &Network,
    pairs: &[(NodeId, NodeId)],
    progress: &Progress,
) -> Result<Vec<(NodeId, NodeId)>, Error> {
    let mut fallback = Vec::new();
    for centre in central_stops(network) {
        let (trips, is_park_and_ride) = trips_to(centre, routers, network, pairs, progress)?;
        if is_park_and_ride {
            return Ok(trips);
        }
        fallback = if fallback.is_empty() { trips } else { fallback };
    }
    Ok(fallback)
}

/// With whether the first is won by park and ride.
fn trips_to(
    centre: NodeId,
    routers: &Routers,
    network: &Network,
    pairs: &[(NodeId, NodeId)],
    progress: &Progress,
) -> Result<(Vec<(NodeId, NodeId)>, bool), Error> {
    // Most commuters do not live at a stop.
    let mut reaches_m: Vec<f64> = pairs.iter().map(|pair| distance_m(network[pair.0].at, network[centre].at)).collect();
    reaches_m.sort_by(f64::total_cmp);
    let reach_m = reaches_m.get(reaches_m.len() * 9 / 10).copied().unwrap_or(f64::INFINITY);
    let streets = network
        .links
        .iter()
        .filter(|link| link.name.is_some() && link.is_road() && link.class == Some(RoadClass::Street));
    let streets: Vec<NodeId> = streets
        .map(|link| link.from)
        .filter(|&node| distance_m(network[node].at, network[centre].at) <= reach_m)
        .collect();
    let homes = streets.iter().copied().step_by(streets.len().div_ceil(ORIGINS_TRIED).max(1));
    let origins: Vec<NodeId> =
        homes.chain(pairs.iter().map(|pair| pair.0)).filter(|&from| from != centre).take(ORIGINS_TRIED).collect();
    let merits =
        routers.map(&origins, progress, |router, &from| merit(router, &network.defaults.between(from, centre)))?;
    let mut ranked: Vec<_> = merits.into_iter().zip(origins).collect();
    ranked.sort_by(|a, b| b.0.0.total_cmp(&a.0.0));
    let mut lots = Vec::new();
    ranked.retain(|((_, lot), _)| {
        lots.push(*lot);
        !lots[..lots.len() - 1].contains(lot)
    });
    let is_park_and_ride = ranked.first().is_some_and(|((_, lot), _)| lot.is_some());
    Ok((ranked.into_iter().take(PRESETS).map(|(_, from)| (from, centre)).collect(), is_park_and_ride))
}

/// How well a trip shows what the product is for, and where it parks.
fn merit(router: &mut Router, settings: &Settings) -> (f64, Option<NodeId>) {
    let Some(answer) = router.answer(&settings.unscreened()) else { return (0.0, None) };
    let Some((choice, best)) = answer.best() else { return (0.0, None) };
    // A real drive and a real ride, with no change between rides.
    let balance =
        |trip: &Trip| trip.columns()[0].time.min(trip.columns()[2].time).min(20.0) / trip.rides().count() as f64;
    match choice {
        Choice::Exact => (1_000.0 + balance(best), best.parked().map(|parked| parked.1)),
        _ => (1.0 + best.cost.time.min(40.0), None),
    }
}

/// Busy stops near the middle of the central zone, some way apart; with no zone, any busy stops.
fn central_stops(network: &Network) -> Vec<NodeId> {
    let outline = zone::outline(network);
    let middle = (!outline.is_empty())
        .then(|| [0, 1].map(|axis| outline.iter().map(|corner| corner[axis]).sum::<f64>() / outline.len() as f64));
    let mut calls = vec![0.0; network.nodes.len()];
    network.lines.iter().flat_map(|line| &line.stops).for_each(|stop| calls[stop.index()] += 1.0);
    let merit = |node: NodeId| {
        calls[node.index()] / (200.0 + middle.map_or(0.0, |middle| distance_m(middle, network[node].at))).powi(2)
    };
    let mut stops: Vec<NodeId> = NodeId::all(&network.nodes).filter(|node| calls[node.index()] > 0.0).collect();
    stops.sort_by(|&a, &b| merit(b).total_cmp(&merit(a)));
    let mut apart: Vec<NodeId> = Vec::new();
    for stop in stops {
        if apart.len() < DESTINATIONS_TRIED
            && apart.iter().all(|&other| distance_m(network[other].at, network[stop].at) > DESTINATIONS_APART_M)
        {
            apart.push(stop);
        }
    }
    if apart.is_empty() {
        middle
            .and_then(|middle| Snapper::new(network).nearest(middle, End::Destination))
            .map(|found| found.0)
            .into_iter()
            .collect()
    } else {
        apart
    }
}
