//! Searches of the streets: drives and walks.

pub mod drive;
pub mod joins;
pub mod places;
pub mod walk;
