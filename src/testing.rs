//! The test suite's random networks, for tests of what the library does not export.

#[path = "../tests/suite/naive/mod.rs"]
#[allow(dead_code, unused_imports, reason = "only the generators are used here")]
mod naive;

use crate::Question;
use crate::file::ron_text;
use crate::network::lookup::Finder;
use crate::network::{Settings, Spot};
use crate::routing::Prepared;
use std::sync::Arc;

pub fn random_question(network_seed: u64, question_seed: u64) -> (Arc<Prepared>, Settings) {
    let network = naive::Network::random(network_seed);
    let asked = naive::Question::random(&network, network_seed, question_seed);
    question(&network.to_ron(), asked.flags(&network))
}

pub fn question(
    text: &str,
    flags: impl IntoIterator<Item = impl AsRef<str>>,
) -> (Arc<Prepared>, Settings) {
    let network = ron_text::parse(text, "test").unwrap();
    let settings = Question::from_flags(flags).unwrap().settings(&Finder::new(&network)).unwrap();
    (Prepared::new(Arc::new(network)), settings)
}

/// One that uses the timetable, returns, windows, fees and zone fares.
pub fn random_clock_question(network_seed: u64, question_seed: u64) -> (Arc<Prepared>, Settings) {
    let network = naive::Network::random_with_clock(network_seed);
    let asked = naive::Question::random_with_clock(&network, network_seed, question_seed);
    question(&network.to_ron(), asked.flags(&network))
}

/// A question about a network with drop-offs, modes that ignore profiles, no-through roads, lots for
/// riders only and proposed sites.
pub struct StreetMap {
    pub prepared: Arc<Prepared>,
    pub settings: Settings,
    /// Every node, and then a few positions.
    pub ends: Vec<Spot>,
}

/// Those of odd seeds use the clock.
pub fn random_street_map(network_seed: u64, question_seed: u64) -> StreetMap {
    let network = naive::Network::random_street_map(network_seed);
    let asked = naive::Question::random_on_street_map(&network, network_seed, question_seed);
    let (prepared, settings) = question(&network.to_ron(), asked.flags(&network));
    let finder = Finder::new(&prepared.network);
    let spot = |end: usize| {
        let from_there = Question::from_flags(["--from", &network.name_of(end)]).unwrap();
        from_there.settings(&finder).unwrap().from.unwrap()
    };
    let ends = (0..network.ends()).map(spot).collect();
    StreetMap { prepared: Arc::clone(&prepared), settings, ends }
}
