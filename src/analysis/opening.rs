//! The question that an imported city opens with: a k that is large enough, and a first trip.

use super::pairs::{Routers, seeded_pairs};
use crate::error::Error;
use crate::network::geometry::distance_m;
use crate::network::snap::{End, Snapper};
use crate::network::{
    Bounds, Network, NodeId, Parking, Preset, RoadClass, Settings, Shortlist, zone,
};
use crate::progress::Progress;
use crate::routing::{Access, Choice, Prepared, Router, TripKind, TripSummary};
use std::collections::BTreeSet;
use std::sync::Arc;

const PAIRS_TRIED: usize = 144;
const DESTINATIONS_AN_ORIGIN: usize = 8;
const ORIGINS_TRIED: usize = 150;
const SHORTLISTS: [usize; 4] = [5, 10, 20, 30];
const CLOSE_GAP_PERCENT: f64 = 2.0;
/// Well above the nine in ten that is promised, since a sample this small may flatter a k.
const CLOSE_SHARE: f64 = 0.99;
const DESTINATIONS_TRIED: usize = 8;
const DESTINATIONS_APART_M: f64 = 400.0;
const PRESETS: usize = 4;
const LARGE_LOT_SPACES: f64 = 400.0;

/// The network with its bounds open, and its k, first trip and presets chosen.
/// If that trip uses no real lot, also a sentence that says so, which the network's `about` ends
/// with.
pub fn with_opening_question(
    mut network: Network,
    progress: &Progress,
) -> Result<(Network, Option<String>), Error> {
    progress.begin("Choosing the opening question", PAIRS_TRIED / DESTINATIONS_AN_ORIGIN)?;
    // On a whole city, any bound that bites rejects the best lot of some trip.
    network.defaults.bounds = [Bounds::ANY; 3];
    let network = Arc::new(network);
    let (k, (trips, uses_a_lot)) = {
        let (prepared, pairs) =
            (Prepared::new(Arc::clone(&network)), seeded_pairs(&network, PAIRS_TRIED, 1));
        // The gap is between trips of the question's time, so a window would only slow the search.
        let at_one_time = Settings { window_min: 0, ..network.defaults.clone() };
        let choose = || {
            let k = least_k(&Routers::new(&prepared), &at_one_time, &pairs, progress)?;
            let settings = Settings { k, ..network.defaults.clone() };
            Ok::<_, Error>((
                k,
                trips_to_the_centre(&mut Router::new(&prepared), &network, &settings, &pairs),
            ))
        };
        // The network keeps the contraction's recipe, so that its file opens at full speed.
        std::thread::scope(|scope| {
            scope.spawn(|| prepared.speed_up_if_large(&at_one_time, || progress.is_wanted()));
            choose()
        })?
    };
    let mut network = Arc::unwrap_or_clone(network);
    (network.defaults.k, network.defaults.from, network.defaults.to) =
        (k, trips.first().map(|trip| trip.0.into()), trips.first().map(|trip| trip.1.into()));
    let preset = |(from, to): (NodeId, NodeId)| Preset {
        name: format!("{} to {}", network.place_name(from), network.place_name(to)),
        from,
        to,
        must_park: false,
    };
    network.presets = trips.into_iter().map(preset).collect();
    let remark = (!uses_a_lot).then(|| why_no_lot(&network)).flatten();
    if let (Some(about), Some(remark)) = (&mut network.about, remark) {
        *about = format!("{about} {remark}");
    }
    Ok((network, remark.map(str::to_owned)))
}

/// `None` where there is no driving or no transit, so that nobody expects park and ride.
fn why_no_lot(network: &Network) -> Option<&'static str> {
    let is_offered = |parking: &Parking| !network.defaults.without.contains(&parking.mode);
    let has_lots = network
        .interchanges
        .iter()
        .any(|site| !site.is_proposed && site.parking.iter().any(is_offered));
    (!network.lines.is_empty() && !network.street_parking.is_empty()).then_some(match has_lots {
        true => {
            "The opening trip uses no lot: park and ride wins none of the commutes that were tried."
        }
        false => "The opening trip uses no lot: no real car park is known near a stop.",
    })
}

fn least_k(
    routers: &Routers,
    settings: &Settings,
    pairs: &[(NodeId, NodeId)],
    progress: &Progress,
) -> Result<Shortlist, Error> {
    // The drive is the dear part of a question, so several destinations share each origin.
    let batches: Vec<&[(NodeId, NodeId)]> = pairs.chunks(DESTINATIONS_AN_ORIGIN).collect();
    let closeness = routers.map(&batches, progress, |router, batch| {
        let mut is_close = |to: NodeId, k: usize| {
            let answer = router
                .answer(&Settings { k: Shortlist::First(k), ..settings.between(batch[0].0, to) })?;
            answer
                .trip(Choice::Exact)
                .map(|_| answer.gap_percent().is_some_and(|gap| gap <= CLOSE_GAP_PERCENT))
        };
        batch.iter().map(|&(_, to)| SHORTLISTS.map(|k| is_close(to, k))).collect::<Vec<_>>()
    })?;
    let is_enough = |step: &usize| {
        let judged: Vec<bool> = closeness.iter().flatten().filter_map(|by_k| by_k[*step]).collect();
        judged.iter().filter(|&&is_close| is_close).count() as f64
            >= CLOSE_SHARE * judged.len() as f64
    };
    Ok((0..SHORTLISTS.len())
        .find(is_enough)
        .map_or(Shortlist::All, |step| Shortlist::First(SHORTLISTS[step])))
}

/// The most telling first, each through a lot of its own; to the first central stop that park and
/// ride wins a trip to, with no change of rides if there is such a stop. Also whether the first is
/// by park and ride.
fn trips_to_the_centre(
    router: &mut Router,
    network: &Network,
    settings: &Settings,
    pairs: &[(NodeId, NodeId)],
) -> (Vec<(NodeId, NodeId)>, bool) {
    let centres = central_stops(network);
    let accesses: Vec<Access> = centres
        .first()
        .map(|&centre| homes(network, centre, pairs))
        .into_iter()
        .flatten()
        .map(|node| router.access(settings, node.into()))
        .collect();
    let mut fallback = (Vec::new(), false);
    for centre in centres {
        let mut to_one = router.all_to_one(settings, centre.into(), false);
        let best = to_one.best(&accesses.iter().collect::<Vec<_>>());
        let mut trips: Vec<(NodeId, TripSummary)> = accesses
            .iter()
            .zip(best)
            .filter(|(access, _)| access.spot.node != centre)
            .filter_map(|(access, trip)| Some((access.spot.node, trip?)))
            .collect();
        let ride_count = |trip: &TripSummary| {
            to_one
                .egresses
                .iter()
                .find(|egress| egress.place().parked == trip.parked)
                .map_or(1, |egress| egress.rides_after(trip.drive_min)[0].iter().count().max(1))
        };
        let spaces = |trip: &TripSummary| network[trip.lot?].parking_for(trip.parked?.0)?.capacity;
        let thrift = |trip: &TripSummary| {
            let fee =
                || network[trip.lot?].parking_for(trip.parked?.0)?.cost_of(settings.stay()).ok();
            1.0 - fee().map_or(0.0, |fee| 0.9 * fee.money / trip.cost.money.max(f64::MIN_POSITIVE))
        };
        // Best of all is a real drive to a large, cheap lot and a real ride, with no change between
        // rides.
        let merit = |trip: &TripSummary| match trip.kind {
            TripKind::ParkAndRide => {
                let size =
                    (spaces(trip).unwrap_or(LARGE_LOT_SPACES) / LARGE_LOT_SPACES).min(1.0).sqrt();
                1_000.0
                    + size
                        * thrift(trip)
                        * trip.drive_min.min(trip.cost.time - trip.drive_min).min(20.0)
                        / ride_count(trip) as f64
            }
            _ => trip.cost.time.min(40.0),
        };
        trips.sort_by(|a, b| merit(&b.1).total_cmp(&merit(&a.1)));
        let direct: Vec<NodeId> =
            trips.iter().filter(|(_, trip)| ride_count(trip) == 1).map(|trip| trip.0).collect();
        let mut lots = BTreeSet::new();
        trips.retain(|(_, trip)| lots.insert(trip.lot));
        let ends = trips.iter().map(|&(from, _)| (from, centre));
        let commutes =
            trips.iter().take_while(|(_, trip)| trip.kind == TripKind::ParkAndRide).count();
        // What wins over the window may lose at the very time that the city opens on.
        let is_shown = |&(from, to): &(NodeId, NodeId)| {
            let answer = router.answer(&Settings { window_min: 0, ..settings.between(from, to) });
            answer
                .is_some_and(|answer| matches!(answer.recommended(), Some((Choice::Heuristic, _))))
        };
        let shown: Vec<(NodeId, NodeId)> =
            ends.clone().take(commutes).filter(is_shown).take(PRESETS).collect();
        let others = ends.filter(|trip| !shown.contains(trip));
        let telling =
            (shown.iter().copied().chain(others).take(PRESETS).collect(), !shown.is_empty());
        if shown.first().is_some_and(|(from, _)| direct.contains(from)) {
            return telling;
        }
        if fallback.0.is_empty() || (telling.1 && !fallback.1) {
            fallback = telling;
        }
    }
    fallback
}

/// Side streets as far out as most stops are, since few commuters live at a stop; then places.
fn homes(network: &Network, centre: NodeId, pairs: &[(NodeId, NodeId)]) -> Vec<NodeId> {
    let away_m = |node: NodeId| distance_m(network[node].at, network[centre].at);
    let mut reaches_m: Vec<f64> = pairs.iter().map(|pair| away_m(pair.0)).collect();
    reaches_m.sort_by(f64::total_cmp);
    let reach_m = reaches_m.get(reaches_m.len() * 9 / 10).copied().unwrap_or(f64::INFINITY);
    let streets = network.links.iter().filter(|link| {
        link.name.is_some() && link.is_road() && link.class == Some(RoadClass::Street)
    });
    let streets: Vec<NodeId> =
        streets.map(|link| link.from).filter(|&node| away_m(node) <= reach_m).collect();
    let spread = streets.iter().copied().step_by(streets.len().div_ceil(ORIGINS_TRIED).max(1));
    spread.chain(pairs.iter().map(|pair| pair.0)).take(ORIGINS_TRIED).collect()
}

/// Busy stops near the middle of the first parking zone, some way apart; with no zone, any busy
/// stops.
fn central_stops(network: &Network) -> Vec<NodeId> {
    let outline = zone::outline(network);
    let middle = (!outline.is_empty()).then(|| {
        [0, 1].map(|axis| {
            outline.iter().map(|corner| corner[axis]).sum::<f64>() / outline.len() as f64
        })
    });
    let mut calls = vec![0.0; network.nodes.len()];
    for line in &network.lines {
        line.stops.iter().for_each(|stop| calls[stop.index()] += line.runs().len().max(1) as f64);
    }
    let merit = |node: NodeId| {
        calls[node.index()]
            / (200.0 + middle.map_or(0.0, |middle| distance_m(middle, network[node].at))).powi(2)
    };
    let mut stops: Vec<NodeId> =
        NodeId::all(&network.nodes).filter(|node| calls[node.index()] > 0.0).collect();
    stops.sort_by(|&a, &b| merit(b).total_cmp(&merit(a)));
    let mut apart: Vec<NodeId> = Vec::new();
    for stop in stops {
        if apart.len() < DESTINATIONS_TRIED
            && apart.iter().all(|&other| {
                distance_m(network[other].at, network[stop].at) > DESTINATIONS_APART_M
            })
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
