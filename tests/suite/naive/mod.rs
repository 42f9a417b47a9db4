//! A slow reference search, and random networks and questions to try it on.
//! It is written from the model alone and shares no code with the product, so that a mistake must be made twice to hide.

mod attributes;
mod cost;
mod dice;
mod generate;
mod network;
mod paths;
mod print;
mod question;
mod rides;
mod search;

pub use cost::{Cost, near};
pub use network::Network;
pub use question::Question;
pub use search::{Answer, Trip, answer};

/// The text of a network file with 6 to 14 nodes, whose ids are `n0`, `n1`, …
pub fn random_network(seed: u64) -> String {
    Network::random(seed).to_ron()
}

/// The flags of a question about `random_network(network_seed)`, always with `--from` and `--to`.
pub fn random_flags(network_seed: u64, question_seed: u64) -> Vec<String> {
    Question::random(network_seed, question_seed).flags()
}
