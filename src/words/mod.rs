//! Results in plain words, shared by the window, the command line and the exports.

pub mod itinerary;
pub mod modes;
pub mod places;
pub mod reasons;
pub mod settings;
pub mod table;
#[cfg(feature = "gui")]
pub mod timeline;
pub mod totals;
pub mod warnings;

pub use crate::phrases::*;
