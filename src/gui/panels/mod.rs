//! The panels round the map.

pub mod answer;
mod itinerary;
pub mod question;
pub mod top_bar;
mod weights;
