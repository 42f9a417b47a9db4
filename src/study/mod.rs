//! A whole study: zones, demand, calibration and options in, an appraisal out.
//!
//! A [`Recipe`] says where the inputs come from, and a [`Runner`] works out the rest, keeping what
//! a change leaves alone. The window and every command on a demand run one. Its steps, in order:
//!
//! | Module | Step |
//! |---|---|
//! | [`gravity`] | Estimates a demand, where there is no table |
//! | [`skims`] | Searches for every pair's trips. No later step searches. |
//! | [`assignment`] | Shares the demand among those trips |
//! | [`calibration`] | Fits the choice's constants to what was observed |
//! | [`appraisal`], [`comparison`] | Set each option against the base |
//! | [`money`] | Sets each option's benefits against its costs |
//! | [`variations`], [`verdict`] | Change one assumption at a time, and say which option wins |
//! | [`sites`] | Ranks the places for a new lot |

pub mod appraisal;
pub mod assignment;
pub mod calibration;
mod commands;
pub mod comparison;
pub mod document;
pub mod gravity;
pub mod money;
mod recipe;
mod running;
pub mod sites;
pub mod skims;
#[cfg(test)]
mod tests;
pub mod variations;
pub mod verdict;

pub use commands::commands;
pub use recipe::{Alternative, DemandSource, Inputs, Recipe, ZoneSource, land_use_fields};
pub use running::{Findings, Given, Runner};
