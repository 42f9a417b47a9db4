//! Results out to other programs.

pub mod json;
