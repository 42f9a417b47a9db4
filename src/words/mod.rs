//! Results in plain words, shared by the window, the command line and the exports.

pub mod answer_tables;
pub mod itinerary;
pub mod plans;
pub mod reasons;
pub mod settings;
pub mod studies;
pub mod table;

pub use crate::phrases::*;
