//! The test suite's random networks, for tests of what the library does not export.

#[path = "../tests/suite/naive/mod.rs"]
#[allow(dead_code, unused_imports, reason = "only the generators are used here")]
mod naive;

use crate::Question;
use crate::file::ron_text;
use crate::network::Settings;
use crate::network::lookup::Finder;
use crate::routing::Prepared;
use std::sync::Arc;

pub fn random_question(network_seed: u64, question_seed: u64) -> (Arc<Prepared>, Settings) {
    question(&naive::random_network(network_seed), naive::random_flags(network_seed, question_seed))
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
    question(
        &naive::random_clock_network(network_seed),
        naive::random_clock_flags(network_seed, question_seed),
    )
}
