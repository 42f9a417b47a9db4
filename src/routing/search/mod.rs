//! One question's searches, which the exact search and the heuristic both read.

pub mod assembly;
pub mod egress;
pub mod ends;
pub mod lots;
pub mod query;
pub mod searches;
pub mod tracing;
pub mod trees;
