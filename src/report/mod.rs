//! Each result as tables, sentences and plots. `report/NAME.rs` shows what `analysis/NAME.rs` computes.

pub mod answer;
pub mod assignment;
pub mod catchment;
pub mod compare;
pub mod day;
#[cfg(feature = "gui")]
pub mod departures;
pub mod experiments;
pub mod levers;
pub mod noise;
#[cfg(feature = "gui")]
pub mod replay;
pub mod sites;
pub mod sweep;
pub mod tradeoffs;
pub mod trial;
