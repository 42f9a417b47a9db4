//! A slow reference search, and random networks and questions to try it on.
//!
//! It is written from the manual and shares no code with the product, so that a mistake must be
//! made twice to hide. Start at `search`, which lists every trip from these parts:
//!
//! | Part | Modules |
//! |---|---|
//! | The streets | `walks`, `drives`, `positions` |
//! | Parking | `fees`, `attributes` |
//! | Riding | `rides` or `timetable` offers every ride; `chains` joins them; `fares` pays |
//! | The inputs | `network`, `question`; `print` and `flags` spell them for the product |
//! | Random inputs | `generate`, `generate_clock`, `generate_map`, `generate_questions` |

mod answer;
mod attributes;
mod chains;
mod cost;
pub mod dice;
mod drives;
mod fares;
mod fees;
mod flags;
mod generate;
mod generate_clock;
mod generate_map;
mod generate_questions;
pub mod network;
mod positions;
mod print;
mod question;
mod rides;
mod search;
mod timetable;
mod walks;

pub use answer::{Answer, Kind, Parked, Trip, Way};
pub use cost::{Cost, near};
pub use network::Network;
pub use question::{BUILT_IN, Question};
pub use rides::{Ride, Timing};
pub use search::answer;
pub use timetable::rides_on_runs;
