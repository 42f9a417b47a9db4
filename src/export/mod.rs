//! Results out to other programs.

pub mod csv;
pub mod json;
