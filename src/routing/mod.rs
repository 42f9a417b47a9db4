//! One question, one answer.
//!
//! [`Prepared`] holds what never changes for a network and is shared between threads. A [`Router`]
//! holds one thread's search memory, and redoes only the searches that a changed setting touches.
//! Every search runs on one number, the key of [`scale::Scale`].

mod attributes;
mod drive;
mod explanation;
mod graph;
mod heuristic;
mod limits;
mod lots;
mod places;
mod prepared;
pub mod remedy;
mod router;
pub mod scale;
#[cfg(test)]
mod tests;
mod transit;
pub mod trip;
pub mod verdict;
mod walk;

pub use explanation::Explanation;
pub use heuristic::{Candidate, passes};
pub use limits::check_walks;
pub use prepared::Prepared;
pub use router::{Answer, Choice, Method, Rides, Router, Start, Way, Winner};
pub use trip::{Action, Leg, Ride, Step, Trip, TripKind};
