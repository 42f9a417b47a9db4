//! One question, one answer.
//!
//! [`Prepared`] holds what never changes for a network and is shared between threads. A [`Router`]
//! holds one thread's search memory, and redoes only the searches that a changed setting touches.
//! Every search runs on one number, the key of [`scale::Scale`].
//!
//! The modules are declared in layers, and each uses only those before it.

mod graph;

pub mod scale;

pub mod trip;

mod drive;
mod joins;
mod walk;

mod places;

mod rides;

mod limits;

mod attributes;

mod vehicle;

mod prepared;

mod lots;
mod query;

mod trees;

mod searches;

mod ends;
mod summary;
mod tracing;

mod egress;
mod exact;

mod heuristic;
pub mod obstacles;

mod all_to_one;
mod answer;

pub mod verdict;

mod router;

mod probes;
pub mod remedy;
#[cfg(feature = "gui")]
mod spread;

mod explanation;

#[cfg(test)]
mod tests;

pub use all_to_one::{Access, Origins};
pub use answer::{Answer, Choice};
pub use egress::{Drive, Egress};
pub use exact::MeanWay;
pub use explanation::Explanation;
pub use heuristic::{Candidate, Pairs, passes};
pub use limits::{check_limits, check_timetable};
pub use prepared::Prepared;
pub use probes::Method;
pub use router::Router;
#[cfg(feature = "gui")]
pub use spread::Spread;
pub use summary::{TripSummary, Way};
pub use trip::{Action, DirectedLink, Leg, Passage, Ride, Rides, Trip, TripKind};
