//! Why the answer is what it is, and what would change it.

pub mod explanation;
pub mod quicker_drive;
pub mod remedy;
#[cfg(feature = "gui")]
pub mod spread;
pub mod verdict;
