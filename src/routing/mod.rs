//! One question, one answer.
//!
//! [`Prepared`] holds what never changes for a network and is shared between threads. A [`Router`]
//! holds one thread's search memory, and redoes only the searches that a changed setting touches.
//! Every search runs on one number, the key of [`scale::Scale`].
//!
//! Each module uses only those above it here:
//!
//! | Module | Holds |
//! |---|---|
//! | `basics` | Trips and their legs, the key, and flat graphs |
//! | `streets` | Walks and drives, and how a position joins them |
//! | `rides` | Rides, on headways and on the timetable |
//! | `prepared` | A network made ready for questions, with the paper's δ¹ and δ² |
//! | `search` | One question's searches, and the trips put together from them |
//! | `exact` | **The exact search:** the cheapest trip of each kind |
//! | `heuristic` | **The paper's heuristic:** Ω, Δ and their table |
//! | `all_to_one` | The same searches for every origin at once |
//! | `answer` | The five trips that a question gets back |
//! | `router` | The way in, and what is kept from one question to the next |
//! | `explain` | **The explanations:** each interchange's verdict, and the remedies |

mod all_to_one;
mod answer;
mod basics;
mod exact;
mod explain;
mod heuristic;
mod prepared;
mod rides;
mod router;
mod search;
mod streets;
#[cfg(test)]
mod tests;

pub use all_to_one::{Access, AllToOne, Origins};
pub use answer::{Answer, Choice};
pub use basics::scale;
pub use basics::summary::{TripSummary, Way};
pub use basics::trip::{
    Action, DirectedLink, Leg, LinkShare, Passage, Ride, Rides, Trip, TripKind,
};
pub use exact::{MeanWay, obstacles};
pub use explain::explanation::Explanation;
pub use explain::quicker_drive::QuickerDrive;
#[cfg(feature = "gui")]
pub use explain::spread::Spread;
pub use explain::{remedy, verdict};
pub use heuristic::passes;
pub use heuristic::table::{Candidate, Pairs};
pub use prepared::Prepared;
pub use prepared::limits::{check_limits, check_timetable};
pub use router::Router;
pub use router::probes::Method;
pub use search::egress::{Drive, Egress};
