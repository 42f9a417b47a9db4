//! Many questions put to one router.

#[cfg(feature = "gui")]
pub mod bands;
pub mod catchment;
pub mod day;
#[cfg(feature = "gui")]
pub mod departures;
pub mod experiments;
pub mod generate;
pub mod inquiry;
pub mod levers;
pub mod matrix;
pub mod noise;
pub mod opening;
pub mod pairs;
#[cfg(test)]
mod planning_tests;
#[cfg(feature = "gui")]
pub mod replay;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod tradeoffs;
pub mod trial;
