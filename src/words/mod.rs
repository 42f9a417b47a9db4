//! Results in plain words, shared by the window, the command line and the exports.

#[cfg(feature = "gui")]
pub mod absurd;
#[cfg(feature = "gui")]
pub mod ids;
pub mod itinerary;
pub mod losses;
pub mod measure;
pub mod modes;
pub mod places;
#[cfg(feature = "gui")]
pub mod plain;
pub mod reasons;
pub mod settings;
pub mod table;
#[cfg(feature = "gui")]
pub mod timeline;
pub mod totals;
pub mod warnings;

pub use crate::phrases::*;

use crate::network::Network;
use std::path::Path;

/// What a study calls the network that its options are measured against.
pub const BASE: &str = "Today";

/// "Porto (new-lot.ron)": a network, told from its other scenarios by its file.
pub fn scenario(network: &Network, path: Option<&Path>) -> String {
    let file = path.filter(|path| path.extension().is_some()).and_then(|path| path.file_name());
    file.map_or(network.name.clone(), |file| format!("{} ({})", network.name, file.display()))
}
