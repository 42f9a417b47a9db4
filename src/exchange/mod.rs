//! Other people's files: tables of trips and counts, lists of points, and zones.

pub mod counts;
pub mod demand;
pub mod outline;
pub mod points;
pub mod sheet;
pub mod zones;
