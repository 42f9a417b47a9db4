//! One question, one answer.
//!
//! [`Prepared`] holds what never changes for a network and is shared between threads. A [`Router`]
//! holds one thread's search memory, and redoes only the searches that a changed setting touches.
//! Every search runs on one number, the key of [`scale::Scale`].
//!
//! The modules are declared in layers, and each uses only those before it.

mod basics;

mod streets;

mod rides;

mod prepared;

mod search;

mod exact;

mod heuristic;

mod all_to_one;

mod answer;

mod router;

mod probes;

mod explain;

#[cfg(test)]
mod tests;

pub use all_to_one::{Access, Origins};
pub use answer::{Answer, Choice};
pub use basics::scale;
pub use basics::summary::{TripSummary, Way};
pub use basics::trip::{Action, DirectedLink, Leg, Passage, Ride, Rides, Trip, TripKind};
pub use exact::MeanWay;
pub use explain::explanation::Explanation;
#[cfg(feature = "gui")]
pub use explain::spread::Spread;
pub use explain::{obstacles, remedy, verdict};
pub use heuristic::{Candidate, Pairs, passes};
pub use prepared::Prepared;
pub use prepared::limits::{check_limits, check_timetable};
pub use probes::Method;
pub use router::Router;
pub use search::egress::{Drive, Egress};
