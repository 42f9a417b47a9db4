//! Drives: least generalized cost over one private mode's links, taking no banned turn.
//!
//! A search runs Dijkstra's algorithm over the graph's *core*, and reaches any other vertex on
//! demand from the ones above it, which is lazy RPHAST (Strasser and Zeitz). A plain graph is all
//! core. A contracted one has a small core and gives the same answers for every weighting and time
//! of day.

mod contraction;
mod remaining;
mod roads;
#[cfg(test)]
mod tests;
mod tree;
mod unpackings;

pub use contraction::{Contraction, Contractor};
pub use roads::DriveGraph;
pub use tree::DriveTree;
