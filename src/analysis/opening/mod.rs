//! The question that an imported city opens with: a k that is large enough, and a first trip.

mod commutes;
mod ends;
mod lots;

use super::pairs::{Routers, seeded_pairs};
use crate::error::Error;
use crate::network::{Bounds, Network, NodeId, Parking, Preset, Settings, Shortlist};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared, Router};
use commutes::{Selection, trips_to_the_centre};
use lots::{Lots, Standing};
use std::sync::Arc;

const PAIRS_TRIED: usize = 144;
const DESTINATIONS_AN_ORIGIN: usize = 8;
const SHORTLISTS: [usize; 4] = [5, 10, 20, 30];
const CLOSE_GAP_PERCENT: f64 = 2.0;
/// Well above the nine in ten that is promised, since a sample this small may flatter a k.
const CLOSE_SHARE: f64 = 0.99;

/// The network with its bounds open, and its k, first trip and presets chosen.
/// If that trip uses no real lot, or passes over a more fitting one, also a sentence that says so, which the network's `about` ends
/// with.
pub fn with_opening_question(
    mut network: Network,
    progress: &Progress,
) -> Result<(Network, Option<String>), Error> {
    progress.begin("Choosing the opening question", PAIRS_TRIED / DESTINATIONS_AN_ORIGIN)?;
    // On a whole city, any bound that bites rejects the best lot of some trip.
    network.defaults.bounds = [Bounds::ANY; 3];
    let network = Arc::new(network);
    let lots = Lots::new(&network);
    let (k, selection) = choose(&network, &lots, progress)?;
    let mut network = Arc::unwrap_or_clone(network);
    network.defaults.k = k;
    network.defaults.from = selection.trips.first().map(|&(from, _)| from.into());
    network.defaults.to = selection.trips.first().map(|&(_, to)| to.into());
    network.presets = presets(&network, &selection);
    let remark = match selection.standing {
        None => why_no_lot(&network),
        Some(standing) => why_no_better_lot(standing, &lots),
    };
    if let (Some(about), Some(remark)) = (&mut network.about, remark) {
        *about = format!("{about} {remark}");
    }
    Ok((network, remark.map(str::to_owned)))
}

fn choose(
    network: &Arc<Network>,
    lots: &Lots,
    progress: &Progress,
) -> Result<(Shortlist, Selection), Error> {
    let prepared = Prepared::new(Arc::clone(network));
    let pairs = seeded_pairs(network, PAIRS_TRIED, 1);
    // The gap is between trips of the question's time, so a window would only slow the search.
    let at_one_time = Settings { window_min: 0, ..network.defaults.clone() };
    std::thread::scope(|scope| {
        // The network keeps the contraction's recipe, so that its file opens at full speed.
        scope.spawn(|| prepared.speed_up_if_large(&at_one_time, || progress.is_wanted()));
        let k = least_k(&Routers::new(&prepared), &at_one_time, &pairs, progress)?;
        let settings = Settings { k, ..network.defaults.clone() };
        let mut router = Router::new(&prepared);
        Ok((k, trips_to_the_centre(&mut router, network, &settings, &pairs, lots)))
    })
}

fn presets(network: &Network, selection: &Selection) -> Vec<Preset> {
    let preset = |&(from, to): &(NodeId, NodeId)| Preset {
        name: format!("{} to {}", network.place_name(from), network.place_name(to)),
        from,
        to,
        must_park: false,
    };
    selection.trips.iter().map(preset).collect()
}

fn why_no_better_lot(used: Standing, lots: &Lots) -> Option<&'static str> {
    match used {
        Standing::InnerCity => Some(
            "The opening trip parks within a parking zone: no lot outside wins any of the \
             commutes that were tried.",
        ),
        Standing::Ordinary if lots.best_standing() > Some(used) => Some(
            "The opening trip uses an ordinary car park: those that are meant for park and ride, \
             or stand at rail, win none of the commutes that were tried.",
        ),
        _ => None,
    }
}

/// `None` where there is no driving or no transit, so that nobody expects park and ride.
fn why_no_lot(network: &Network) -> Option<&'static str> {
    if network.lines.is_empty() || network.street_parking.is_empty() {
        return None;
    }
    let is_offered = |parking: &Parking| !network.defaults.without.contains(&parking.mode);
    let has_lots = network
        .interchanges
        .iter()
        .any(|site| !site.is_proposed && site.parking.iter().any(is_offered));
    Some(if has_lots {
        "The opening trip uses no lot: park and ride wins none of the commutes that were tried."
    } else {
        "The opening trip uses no lot: no real car park is known near a stop."
    })
}

/// The least of [`SHORTLISTS`] with which the heuristic is close to the optimum for nearly every
/// pair.
fn least_k(
    routers: &Routers,
    settings: &Settings,
    pairs: &[(NodeId, NodeId)],
    progress: &Progress,
) -> Result<Shortlist, Error> {
    // The drive is the dear part of a question, so several destinations share each origin.
    let batches: Vec<&[(NodeId, NodeId)]> = pairs.chunks(DESTINATIONS_AN_ORIGIN).collect();
    let closeness = routers.map(&batches, progress, |router, batch| {
        let (from, _) = batch[0];
        let by_k = |&(_, to): &(NodeId, NodeId)| {
            SHORTLISTS.map(|k| {
                is_close(router, &Settings { k: Shortlist::First(k), ..settings.between(from, to) })
            })
        };
        batch.iter().map(by_k).collect::<Vec<_>>()
    })?;
    for (step, k) in SHORTLISTS.into_iter().enumerate() {
        let judged: Vec<bool> = closeness.iter().flatten().filter_map(|by_k| by_k[step]).collect();
        let close_count = judged.iter().filter(|&&is_close| is_close).count();
        if close_count as f64 >= CLOSE_SHARE * judged.len() as f64 {
            return Ok(Shortlist::First(k));
        }
    }
    Ok(Shortlist::All)
}

/// Whether the heuristic comes close to the optimum; `None` if there is no park-and-ride trip.
fn is_close(router: &mut Router, settings: &Settings) -> Option<bool> {
    let answer = router.answer(settings)?;
    answer.trip(Choice::Exact)?;
    Some(answer.gap_percent().is_some_and(|gap| gap <= CLOSE_GAP_PERCENT))
}
