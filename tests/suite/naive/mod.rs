//! A slow reference search, and random networks and questions to try it on.
//! It is written from the model alone and shares no code with the product, so that a mistake must
//! be made twice to hide.

mod attributes;
mod chains;
mod cost;
mod dice;
mod fares;
mod fees;
mod generate;
mod generate_clock;
pub mod network;
mod paths;
mod print;
mod question;
mod rides;
mod search;
mod timetable;

pub use cost::{Cost, near};
pub use network::Network;
pub use question::{BUILT_IN, Question};
pub use rides::{Ride, Timing};
pub use search::{Answer, Trip, Way, answer};
pub use timetable::rides_on_runs;

/// The text of a network file with 6 to 14 nodes, whose ids are `n0`, `n1`, …
pub fn random_network(seed: u64) -> String {
    Network::random(seed).to_ron()
}

/// The flags of a question about `random_network(network_seed)`, always with `--from` and `--to`.
pub fn random_flags(network_seed: u64, question_seed: u64) -> Vec<String> {
    Question::random(network_seed, question_seed).flags()
}

/// The text of a format 2 file with 5 to 9 nodes. About two in three have lines with `runs`.
pub fn random_clock_network(seed: u64) -> String {
    Network::random_with_clock(seed).to_ron()
}

/// The flags of a question about `random_clock_network(network_seed)`, always with `--from` and
/// `--to`.
pub fn random_clock_flags(network_seed: u64, question_seed: u64) -> Vec<String> {
    Question::random_with_clock(network_seed, question_seed).flags()
}
