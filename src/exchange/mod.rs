//! Other people's files: tables of trips and counts, lists of points, and zones.

pub mod counts;
pub mod demand;
pub mod lots;
pub mod outline;
pub mod points;
#[cfg(any(test, feature = "gui"))]
pub mod preview;
pub mod sheet;
#[cfg(test)]
mod tests;
pub mod zones;
