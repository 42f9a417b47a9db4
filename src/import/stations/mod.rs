//! Changing vehicles: the walks within a station, and the feeds' rules.

mod declared;
pub mod namesakes;
pub mod stated;

pub use declared::Stations;
