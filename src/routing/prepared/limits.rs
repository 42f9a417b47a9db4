//! Refusing a question whose table of walks, or whose timetable, would not fit in memory.

use crate::error::{Error, ErrorKind};
use crate::network::validate::MOST_STOP_TIMES;
use crate::network::{Network, Settings, Timing};
use crate::routing::basics::graph::Direction;
use crate::routing::rides::stop_time_count;
use crate::routing::streets::places::Places;
use crate::routing::streets::walk::{WalkGraph, WalkTree};

const MOST_WALKS: usize = 12_000_000;
const SAMPLE_SIZE: usize = 16;
/// No real city is near the limit at this, the window's longest.
const ALWAYS_SAFE_MIN: f64 = 15.0;
const MOST_PLACES_UNCHECKED: usize = 3_000;

/// Checks the network's own defaults too.
pub fn check_limits(network: &Network, settings: &Settings) -> Result<(), Error> {
    check_timetable(network, settings)?;
    check_timetable(network, &network.defaults)?;
    check_walks(network, settings.change_walk_min)
}

/// Quick enough for every question.
pub fn check_timetable(network: &Network, settings: &Settings) -> Result<(), Error> {
    if settings.timing == Timing::Timetable && stop_time_count(network) > MOST_STOP_TIMES as f64 {
        let cause = format!(
            "the lines' headways would give more than the limit of {MOST_STOP_TIMES} stop times; \
             use headways, or give the lines longer ones"
        );
        return Err(Error::too_large("no timetable can be made", cause));
    }
    Ok(())
}

/// The count is estimated from a sample of the places.
fn check_walks(network: &Network, change_walk_min: f64) -> Result<(), Error> {
    let places = Places::new(network);
    let limit_min =
        change_walk_min.max(network.attributes_walk_min).max(network.defaults.change_walk_min);
    let is_street_map = network.nodes.len() > 5 * places.count();
    if places.count() <= MOST_PLACES_UNCHECKED || (is_street_map && limit_min <= ALWAYS_SAFE_MIN) {
        return Ok(());
    }
    let graph = WalkGraph::new(network);
    let mut tree = WalkTree::new(&graph);
    let sampled = (0..SAMPLE_SIZE).map(|draw| {
        tree.grow(
            &graph,
            places.nodes[draw * places.count() / SAMPLE_SIZE],
            Direction::Outward,
            limit_min,
        );
        places.within(&tree).count()
    });
    match sampled.sum::<usize>() * places.count() / SAMPLE_SIZE {
        ..=MOST_WALKS => Ok(()),
        _ => Err(Error::new(
            ErrorKind::TooLarge,
            format!(
                "walks of {limit_min} min join more than the limit of {MOST_WALKS} pairs of \
                 places; lower change_walk or attributes_walk"
            ),
        )),
    }
}
