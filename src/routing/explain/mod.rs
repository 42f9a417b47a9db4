//! Why the answer is what it is, and what would change it.

pub mod explanation;
pub mod obstacles;
pub mod remedy;
#[cfg(feature = "gui")]
pub mod spread;
pub mod verdict;
